#!/usr/bin/env python3
"""Measures gpss. Times vary between machines and runs: rely on the ratios within one table."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import memory
import pace
import scaling
import server
import speed
import startup
import threads
from measure import ROOT, Bench

SECTIONS = {
    "speed": speed.report,
    "pace": pace.report,
    "scaling": scaling.report,
    "memory": memory.report,
    "startup": startup.report,
    "threads": threads.report,
    "server": server.report,
}


def build() -> Path:
    """Cargo is asked where the binary is, as its target folder can be moved."""
    command = ["cargo", "build", "--profile=dist", "--message-format=json-render-diagnostics"]
    built = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=False)
    if built.returncode:
        sys.exit("the build failed")
    messages = map(json.loads, built.stdout.splitlines())
    return next(Path(it["executable"]) for it in messages if it.get("executable"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "sections",
        nargs="*",
        default=["speed"],
        metavar="SECTION",
        help=f"{', '.join(SECTIONS)} or all (default: speed)",
    )
    parser.add_argument("--gpss", type=Path, metavar="PATH", help="measure this, and do not build")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the best of (3)")
    parser.add_argument("--baseline", type=Path, metavar="PATH", help="an earlier gpss to compare")
    parser.add_argument("--models", type=Path, metavar="FOLDER", help="real models, for pace")
    args = parser.parse_args()
    for name in args.sections:
        if name not in [*SECTIONS, "all"]:
            parser.error(f"there is no section {name}")
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    if args.gpss and not args.gpss.is_file():
        parser.error(f"there is no file {args.gpss}")
    if sys.platform == "win32":
        parser.error("the benchmarks need Unix to read a program's processor time; use WSL")

    gpss = args.gpss.resolve() if args.gpss else build()
    with tempfile.TemporaryDirectory() as scratch:
        for name in SECTIONS if "all" in args.sections else args.sections:
            SECTIONS[name](Bench(gpss, Path(scratch), args.rounds, args.baseline, args.models))
            print()


if __name__ == "__main__":
    main()

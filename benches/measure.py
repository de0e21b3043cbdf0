"""What a program costs to run. Processor time comes from wait4, which only Unix has."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
ROOT = BENCHES.parent
WORKLOADS = BENCHES / "workloads"

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Bench:
    """What every section is given."""

    gpss: Path
    scratch: Path
    rounds: int

    def run(self, model: Path, *options: str) -> Command:
        return [self.gpss, "run", model, "--no-chains", *options]

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / f"{name}.gps"
        path.write_text(text, encoding="utf-8")
        return path


@dataclass(frozen=True)
class Cost:
    processor_seconds: float
    wall_seconds: float
    output: str


def cost(command: Command) -> Cost:
    """One run, which must succeed."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, used = os.wait4(child.pid, 0)
        wall = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            errors.seek(0)
            sys.exit(f"failed: {' '.join(map(str, command))}\n{errors.read().decode()}")
        output.seek(0)
        return Cost(used.ru_utime + used.ru_stime, wall, output.read().decode())


def best_of(rounds: int, *commands: Command) -> list[Cost]:
    """The cheapest run of each command. They take turns, so that a slow spell hits them all."""
    runs = [[cost(command) for command in commands] for _ in range(rounds)]
    return [min(costs, key=lambda it: it.processor_seconds) for costs in zip(*runs, strict=True)]


def print_row(name: str, *cells: str) -> None:
    print(f"{name:<38}" + "".join(f"{cell:>13}" for cell in cells), flush=True)

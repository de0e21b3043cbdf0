"""What a program costs to run. Processor time comes from wait4, which only Unix has."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

BENCHES = Path(__file__).resolve().parent
ROOT = BENCHES.parent
WORKLOADS = BENCHES / "workloads"


@dataclass(frozen=True)
class Typed:
    """In a command, what is sent to the program's standard input."""

    text: str


Command = Sequence[str | Path | Typed]


@dataclass(frozen=True)
class Bench:
    """What every section is given."""

    gpss: Path
    scratch: Path
    rounds: int
    baseline: Path | None
    models: Path | None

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


def try_cost(command: Command, seconds: int | None = None) -> Cost:
    """One run, which is killed after so many seconds of processor time."""

    def restrict() -> None:
        import resource  # Windows lacks it, and run.py has to say so.

        if seconds is not None:
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    with TemporaryFile() as typed, TemporaryFile() as output, TemporaryFile() as errors:
        typed.write("".join(it.text for it in command if isinstance(it, Typed)).encode())
        typed.seek(0)
        words = [it for it in command if not isinstance(it, Typed)]
        began = time.perf_counter()
        child = subprocess.Popen(
            words,
            stdin=typed,
            stdout=output,
            stderr=errors,
            preexec_fn=restrict if seconds else None,  # noqa: PLW1509 (there are no threads)
        )
        _, status, used = os.wait4(child.pid, 0)
        wall = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            errors.seek(0)
            raise subprocess.CalledProcessError(child.returncode, words, stderr=errors.read())
        output.seek(0)
        return Cost(used.ru_utime + used.ru_stime, wall, output.read().decode())


def cost(command: Command) -> Cost:
    """One run, which must succeed."""
    try:
        return try_cost(command)
    except subprocess.CalledProcessError as failure:
        sys.exit(f"failed: {' '.join(map(str, failure.cmd))}\n{failure.stderr.decode()}")


def best_of(rounds: int, *commands: Command) -> list[Cost]:
    """The cheapest run of each command. They take turns, so that a slow spell hits them all."""
    runs = [[cost(command) for command in commands] for _ in range(rounds)]
    return [min(costs, key=lambda it: it.processor_seconds) for costs in zip(*runs, strict=True)]


def print_row(name: str, *cells: str) -> None:
    print(f"{name:<38}" + "".join(f"{cell:>13}" for cell in cells), flush=True)

"""What a block entry costs in other people's models, against its cost in the limit's mm1."""

import json
import statistics
import subprocess
from pathlib import Path

from measure import Bench, best_of, print_row, try_cost
from speed import build_limit

# Each model is stretched with --until to about so many block entries.
ENTRIES = 4_000_000
TRIAL_CLOCK = 2000
SECONDS = 3
ENTRIES_IN_MM1 = 70_000_000


def report(bench: Bench) -> None:
    if bench.models is None:
        print("The pace of real models was skipped: --models names a folder of them")
        return
    [limit] = best_of(bench.rounds, [build_limit(bench), "mm1", "10000000"])
    unit = limit.processor_seconds / ENTRIES_IN_MM1
    ratios: list[float] = []
    shapes: set[tuple[str, ...]] = set()
    for model in sorted(bench.models.rglob("*.gps")):
        shape, entries, _ = run(bench, model, TRIAL_CLOCK)
        if entries < 50 or shape in shapes:
            continue
        shapes.add(shape)
        _, entries, seconds = run(bench, model, TRIAL_CLOCK * ENTRIES / entries)
        if seconds >= SECONDS:
            ratios.append(1e9)
        elif entries > ENTRIES / 4:
            ratios.append(seconds / entries / unit)
    print_row("A block entry / one of the limit", "models", "median", "90th")
    if len(ratios) > 1:
        deciles = statistics.quantiles(ratios, n=10)
        print_row("real models", str(len(ratios)), f"{deciles[4]:.1f}", f"{deciles[8]:.1f}")


def run(bench: Bench, model: Path, until: float) -> tuple[tuple[str, ...], int, float]:
    """The kinds of block in the last report, their entries, and the processor seconds."""
    options = ["--format", "json", "--start", "1000000000", "--until", f"{until:.0f}"]
    try:
        done = try_cost(bench.run(model, *options), seconds=SECONDS)
    except subprocess.CalledProcessError as failure:
        return (), 0, SECONDS if failure.returncode < 0 else 0
    reports = json.loads(done.output)["reports"]
    blocks = reports[-1]["blocks"] if reports else []
    shape = tuple(block["type"] for block in blocks)
    return shape, sum(block["entries"] for block in blocks), done.processor_seconds

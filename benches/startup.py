"""How long a small model takes, from the start of the process to its exit."""

import statistics

from measure import ROOT, Bench, cost, print_row

RUNS = 100


def report(bench: Bench) -> None:
    command = bench.run(ROOT / "models" / "shop.gps")
    times = [cost(command).wall_seconds * 1000 for _ in range(RUNS)]
    print_row("Start to exit", "best", "median")
    print_row("shop", f"{min(times):.1f} ms", f"{statistics.median(times):.1f} ms")

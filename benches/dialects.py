"""What GPSS/H's scan and generator cost, on the workloads of speed.py."""

from measure import WORKLOADS, Bench, best_of, print_row
from speed import SIZES


def report(bench: Bench) -> None:
    print_row("Processor time by dialect", "World", "GPSS/H", "ratio")
    for name in SIZES:
        commands = (bench.run(WORKLOADS / f"{name}.gps", "--dialect", it) for it in ("world", "h"))
        world, h = (run.processor_seconds for run in best_of(bench.rounds, *commands))
        print_row(name, f"{world:.2f} s", f"{h:.2f} s", f"{h / world:.1f}")

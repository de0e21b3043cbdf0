"""gpss beside a hand-specialised Rust program and SimPy, on the same workloads."""

import importlib.util
import re
import subprocess
import sys

from measure import BENCHES, WORKLOADS, Bench, Cost, best_of, print_row

PEERS = BENCHES / "peers"

# Customers, or events for hold: as many as the model in workloads/ has.
SIZES = {"mm1": 10_000_000, "hold": 10_000_000, "network": 2_000_000}

# SimPy does this fraction of the work, and its time is scaled up.
SIMPY_DIVISOR = 40


def report(bench: Bench) -> None:
    limit = bench.scratch / "limit"
    subprocess.run(["rustc", "--edition=2024", "-O", PEERS / "limit.rs", "-o", limit], check=True)
    has_simpy = importlib.util.find_spec("simpy") is not None

    print_row("Processor time", "limit", "gpss", "gpss/limit", "SimPy/limit", "SimPy/gpss")
    for name, size in SIZES.items():
        ours, best = best_of(
            bench.rounds, bench.run(WORKLOADS / f"{name}.gps"), [limit, name, str(size)]
        )
        if abs(end_time(ours) / end_time(best) - 1) > 0.01:
            sys.exit(f"{name}: the clock ends at {end_time(ours)}, the limit's at {end_time(best)}")
        gpss, floor = ours.processor_seconds, best.processor_seconds
        cells = [f"{floor:.2f} s", f"{gpss:.2f} s", f"{gpss / floor:.2f}"]
        if has_simpy:
            simpy = simpy_seconds(name, size)
            cells += [f"{simpy / floor:.0f}", f"{simpy / gpss:.0f}"]
        print_row(name, *cells)

    [ours] = best_of(bench.rounds, bench.run(WORKLOADS / "expressions.gps"))
    print_row("expressions", "", f"{ours.processor_seconds:.2f} s")
    if not has_simpy:
        print("SimPy was skipped: `pip install simpy` adds it to the table")


def end_time(run: Cost) -> float:
    """The final clock, which shows that two programs did the same work."""
    found = re.search(r"(?:clock|STORAGES\s+\S+)\s+([\d.]+)", run.output)
    if not found:
        sys.exit(f"no clock in this output:\n{run.output}")
    return float(found[1])


def simpy_seconds(name: str, size: int) -> float:
    """Starting Python and setting up the model happen once, so they are not scaled."""
    command = [sys.executable, str(PEERS / "simpy_models.py"), name]
    setup, run = best_of(1, [*command, "1"], [*command, str(size // SIMPY_DIVISOR)])
    work = run.processor_seconds - setup.processor_seconds
    return setup.processor_seconds + work * SIMPY_DIVISOR

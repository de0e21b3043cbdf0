"""gpss beside a hand-specialised Rust program and SimPy, on the same workloads."""

import importlib.util
import re
import subprocess
import sys
from pathlib import Path

from measure import BENCHES, WORKLOADS, Bench, Command, Cost, Typed, best_of, print_row

PEERS = BENCHES / "peers"

# Customers, events or months: as many as the model in workloads/ has.
SIZES = {"mm1": 10_000_000, "hold": 10_000_000, "network": 2_000_000, "stock": 1_000_000}
IN_SIMPY = ("mm1", "hold", "network")

# SimPy does this fraction of the work, and its time is scaled up.
SIMPY_DIVISOR = 40


def build_limit(bench: Bench) -> Path:
    limit = bench.scratch / "limit"
    subprocess.run(["rustc", "--edition=2024", "-O", PEERS / "limit.rs", "-o", limit], check=True)
    return limit


def report(bench: Bench) -> None:
    limit, mm1 = build_limit(bench), WORKLOADS / "mm1.gps"
    has_simpy = importlib.util.find_spec("simpy") is not None
    # Each with the limit's workload.
    cases: list[tuple[str, Command, str]] = [
        *((name, bench.run(WORKLOADS / f"{name}.gps"), name) for name in SIZES),
        ("mm1 in GPSS/H", bench.run(WORKLOADS / "mm1-h.gps"), "mm1"),
        ("mm1 in the REPL", [bench.gpss, "repl", mm1, Typed("run\n")], "mm1"),
    ]

    print_row("Processor time", "limit", "gpss", "gpss/limit", "SimPy/limit", "SimPy/gpss")
    for title, command, name in cases:
        ours, best = best_of(bench.rounds, command, [limit, name, str(SIZES[name])])
        if abs(end_time(ours) / end_time(best) - 1) > 0.01:
            sys.exit(f"{title}: the clock ends at {end_time(ours)}, not {end_time(best)}")
        gpss, floor = ours.processor_seconds, best.processor_seconds
        cells = [f"{floor:.2f} s", f"{gpss:.2f} s", f"{gpss / floor:.2f}"]
        if has_simpy and title in IN_SIMPY:
            simpy = simpy_seconds(name, SIZES[name])
            cells += [f"{simpy / floor:.0f}", f"{simpy / gpss:.0f}"]
        print_row(title, *cells)
    if not has_simpy:
        print("SimPy was skipped: `pip install simpy` adds it to the table")

    print_row("Without a limit", "gpss", "as a page", "baseline")
    for name in ("mm1", "expressions", "line", "callcentre"):
        plain = bench.run(WORKLOADS / f"{name}.gps")
        others: list[Command] = [[*plain, "--format", "html"]]
        others += [[bench.baseline, *plain[1:]]] if bench.baseline else []
        own, *rest = (it.processor_seconds for it in best_of(bench.rounds, plain, *others))
        print_row(name, f"{own:.2f} s", *(f"{other / own:.2f} times" for other in rest))


def end_time(run: Cost) -> float:
    """The final clock, which shows that two programs did the same work."""
    found = re.search(r"(?i)(?:clock:?|STORAGES\s+\S+)\s+([\d.]+)", run.output)
    if not found:
        sys.exit(f"no clock in this output:\n{run.output}")
    return float(found[1])


def simpy_seconds(name: str, size: int) -> float:
    """Starting Python and setting up the model happen once, so they are not scaled."""
    command = [sys.executable, str(PEERS / "simpy_models.py"), name]
    setup, run = best_of(1, [*command, "1"], [*command, str(size // SIMPY_DIVISOR)])
    work = run.processor_seconds - setup.processor_seconds
    return setup.processor_seconds + work * SIMPY_DIVISOR

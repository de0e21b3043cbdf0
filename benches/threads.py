"""How much sooner an experiment ends on two threads than on one. It needs two idle cores."""

import sys

from measure import WORKLOADS, Bench, cost, print_row


def report(bench: Bench) -> None:
    model = WORKLOADS / "mm1.gps"
    options = ["--replications", "400", "--start", "50000", "--format", "json"]
    rounds = [
        [cost([bench.gpss, "experiment", model, *options, "--threads", count]) for count in "12"]
        for _ in range(bench.rounds)
    ]
    if len({run.output for runs in rounds for run in runs}) != 1:
        sys.exit("the results depend on the number of threads")
    one, two = (min(run.wall_seconds for run in runs) for runs in zip(*rounds, strict=True))
    print_row("Experiment, by the wall clock", "1 thread", "2 threads", "ratio")
    print_row("400 replications", f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f}")

"""Peak resident memory of a very long run and of a very crowded one."""

import shutil
import subprocess

from measure import WORKLOADS, Bench, cost, print_row

# The owner keeps the facility, so all the others wait on its delay chain.
WAITING = """\
GENERATE ,,,1000001
QUEUE Line
SEIZE Server
DEPART Line
ADVANCE 2
RELEASE Server
TERMINATE
GENERATE 1
TERMINATE 1
START 1
"""


def report(bench: Bench) -> None:
    # The figure from wait4 would include Python's own memory, which a child starts with.
    time = gnu_time()
    if not time:
        print("Memory was skipped: it needs GNU time (the package `time`, or `gnu-time` on macOS)")
        return
    mm1 = WORKLOADS / "mm1.gps"
    runs = {
        "mm1, 1,000 customers": bench.run(mm1, "--start", "1000"),
        "mm1, 100,000,000 customers": bench.run(mm1, "--start", "100000000"),
        "1,000,000 waiting transactions": bench.run(bench.write("waiting", WAITING)),
    }
    figure = bench.scratch / "kibibytes"
    print_row("Memory", "peak")
    for name, command in runs.items():
        cost([time, "--format=%M", "--output", figure, *command])
        print_row(name, f"{int(figure.read_text()) * 1024 / 1e6:.1f} MB")


def gnu_time() -> str | None:
    for path in filter(None, map(shutil.which, ["gtime", "time"])):
        version = subprocess.run([path, "--version"], capture_output=True, check=False)
        if b"GNU" in version.stdout + version.stderr:
            return path
    return None

"""What ten times the work costs. A ratio near 10 is linear, and one near 100 quadratic."""

from collections.abc import Callable
from dataclasses import dataclass
from string import Template

from measure import BENCHES, Bench, Command, Typed, best_of, print_row

MODELS = BENCHES / "scaling"


@dataclass(frozen=True)
class Case:
    """A model in scaling/, whose work is proportional to its `Size`."""

    title: str
    model: str
    size: int
    dialect: str = "world"


CASES = [
    Case("delay chain, 10 priorities", "delay_chain", 50_000),
    Case("delay chain, all priorities differ", "delay_chain_distinct", 50_000),
    Case("delay chain of a storage", "storage_chain", 50_000),
    Case("user chain, FIFO", "user_chain_fifo", 50_000),
    Case("user chain, ordered by parameter", "user_chain_ordered", 50_000),
    Case("transactions at one instant", "one_instant", 50_000),
    Case("entities by number", "entities", 20_000),
    Case("SPLIT and ASSEMBLE", "assemble", 50_000),
    Case("parameters of one transaction", "parameters", 20_000),
    Case("future events, clustered", "future_clustered", 50_000),
    Case("future events, tied", "future_tied", 50_000),
    Case("future events, widely spread", "future_spread", 50_000),
    Case("future events, removed by PREEMPT", "future_preempted", 20_000),
    Case("user chain, by parameter and FIFO", "user_chain_mixed", 20_000),
    Case("waiting at a GATE", "gate", 20_000),
    Case("waiting at a GATE, GPSS/H", "gate", 20_000, "h"),
    Case("waiting at a TRANSFER BOTH", "both", 20_000),
    Case("waiting at a TRANSFER BOTH, GPSS/H", "both", 20_000, "h"),
    Case("MB in a crowd", "members", 20_000),
    Case("AN1 in a crowd", "set_size", 20_000, "h"),
]

# Ten lines, with names of their own so that the tables of names grow too.
SEGMENT = Template("""\
; Station $n
        GENERATE  100,20
        QUEUE     Line$n
        SEIZE     Desk$n
        DEPART    Line$n
        ADVANCE   (Exponential(1,0,5)+X$$Served$n/1000)
        RELEASE   Desk$n
        TRANSFER  .1,,Out$n
        SAVEVALUE Served$n+,1
Out$n   TERMINATE 1
""")


def report(bench: Bench) -> None:
    def checking(lines: int) -> Command:
        text = "".join(SEGMENT.substitute(n=n) for n in range(lines // 10)) + "START 1\n"
        return [bench.gpss, "check", bench.write(f"lines{lines}", text)]

    def typing(lines: int) -> Command:
        text = "".join(f"Name{n + 1} EQU Name{n}+1\n" for n in range(lines))
        return [bench.gpss, "repl", Typed(f"Name0 EQU 0\n{text}Name{lines}\n")]

    def running(case: Case) -> Callable[[int], Command]:
        model = MODELS / f"{case.model}.gps"
        return lambda size: bench.run(model, "--set", f"Size={size}", "--dialect", case.dialect)

    print_row("Scaling", "n", "time at n", "at 10n", "ratio")
    compare(bench, "lines through `gpss check`", 10_000, checking)
    compare(bench, "definitions typed into the REPL", 2_000, typing)
    for case in CASES:
        compare(bench, case.title, case.size, running(case))


def compare(bench: Bench, title: str, size: int, command: Callable[[int], Command]) -> None:
    runs = best_of(bench.rounds, command(size), command(10 * size))
    small, large = (run.processor_seconds for run in runs)
    print_row(title, f"{size:,}", f"{small:.3f} s", f"{large:.3f} s", f"{large / small:.1f}")

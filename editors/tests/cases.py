"""The texts that every editor is held to."""

import re
from pathlib import Path
from typing import NamedTuple

from gpss_pygments import keywords


class Span(NamedTuple):
    line: int
    start: int
    end: int
    kind: str


class Marked(NamedTuple):
    dialect: str
    lines: list[str]
    spans: list[Span]

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


def read(dialect: str, file: str, more: list[str]) -> Marked:
    """The lines of a file without their «class text» marks, and what the marks say."""
    marked = Marked(dialect, [], [])
    for source in (Path(__file__).parent / file).read_text(encoding="utf-8").splitlines() + more:
        line = ""
        for kind, text, plain in re.findall("«([a-z]+) (.*?)»|([^«]+)", source):
            if kind:
                marked.spans.append(Span(len(marked.lines), len(line), len(line + text), kind))
            line += text + plain
        marked.lines.append(line)
    return marked


def card(kind: str, verb: str) -> list[str]:
    size = "*8" if verb in ("CHAR", "VCHA", "VCHAR") else ""
    picture = ["«picture SEIZE»"] if verb in keywords.H_PICTURE_VERBS else []
    return [f"  «{kind} {verb.lower()}»{size} 1", *picture]


WORLD = read(
    "world",
    "cases.txt",
    [f"«block {verb}»" for verb in keywords.BLOCKS]
    + [f"«command {verb.lower()}»" for verb in keywords.COMMANDS]
    + [f"«command SHOW» «sna {sna}»" for sna in keywords.WHOLE_SNAS]
    + [f"«command SHOW» «sna {sna}1»+«sna {sna}$Имя»" for sna in keywords.SNA_CLASSES],
)
H = read(
    "h",
    "cases-h.txt",
    [line for verb in keywords.H_BLOCKS for line in card("block", verb)]
    + [line for verb in keywords.H_COMMANDS for line in card("command", verb)]
    + [f"  ADVANCE «sna {sna}»" for sna in keywords.H_WHOLE_SNAS]
    + [f"  ADVANCE «sna {sna}1»+«sna {sna}$Имя»*«sna {sna}»(2)" for sna in keywords.H_SNA_CLASSES],
)
BOTH = [WORLD, H]

# Each row of the table in docs/dialects.md, alone and against its neighbours.
SIGNS = [
    ("", "world"),
    ("GENERATE 5\nTERMINATE 1\n", "world"),
    ("PROCEDURE Both(A) RETURN A;\n BLET &A=1\n", "world"),
    (" blet &a=1 ; a comment\n ADVANCE (Uniform(1,2,3))\n", "h"),
    (" ADVANCE RVNORM(1,5,1)\n", "h"),
    ("Out FILEDEF 'a.txt'\n", "h"),
    ("* BLET &A=1\n SEIZE CPU &A Q(Line)\n", "world"),
    ("Ok BVARIABLE (F$A=0)&Free\n", "world"),
    (" SIMULATE\n ADVANCE Uniform(1,2,3)\n ADVANCE Q(Line)\n END\n", "world"),
    (' SIMULATE\n SAVEVALUE 1,"text"\n END\n', "world"),
    (" SIMULATE\n WRITE AC1,1\n END\n", "world"),
    (" SIMULATE\nOpen SEIZE Door\n END\n", "h"),
    (" SIMULATE\n SHOW 1\n END\n", "world"),
    (" TEST L Q(Line),5\n", "h"),
    (" ASSIGN 1,XID1\n", "h"),
    (" TEST L Q(Line),5 ; a slip\n", "world"),
    (" SIMULATE\n TEST L Q(Line),5 ; no slip\n", "h"),
    (" SIMULATE\n; a comment\n END\n", "world"),
    (" SIMULATE\nArea VARIABLE 2#P1\n END\n", "world"),
    (" SIMULATE\n ADVANCE (P1+1)\n END\n", "world"),
    (" SIMULATE\n SEIZE Desk  wait; then go\n END\n", "h"),
    (" SIMULATE\n GENERATE 5\n", "world"),
    (" STORAGE S1,2/S2,3\n", "h"),
    (" INITIAL X1,2/X2,3\n", "h"),
    ("1 FUNCTION RN1,D2\n.5,1/1,2\n", "h"),
    ("Area VARIABLE P1*2\n", "h"),
    ("Area VARIABLE Q*2\n", "world"),
    (" ASSIGN 1,2,PH\n", "h"),
    (" ADVANCE XL$Gap\n", "h"),
    (" GENERATE 5,,,,,4\n", "h"),
]

"""A Pygments lexer for GPSS/H and classic GPSS."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, default, include
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
    _TokenType,
)

from . import keywords
from .patterns import BLANK, NUMBER, groups, one_of

# A last `_` continues the operands, and is no part of a name.
NAME = r"\w*[^\W_]"
CLASS = f"(?:{'|'.join(keywords.H_SNA_CLASSES)})"
WIDTH = f"(?:{'|'.join(keywords.H_WIDTHS)})"
KEY = rf"(?:\d+{WIDTH}?|(?:\*[A-Z]*\$|[*$]){NAME})"
SNA = rf"(?:{'|'.join(keywords.H_WHOLE_SNAS)}|{CLASS}{KEY})(?!{NAME})|{CLASS}(?=\()"
AT_START = r"(?<![\w)])"

VERBS = keywords.H_BLOCKS + keywords.H_COMMANDS
VERB = one_of(VERBS)
WORD = r"(?:[^\W\d]|#)[\w#]*"
LONE_VERB = one_of(keywords.H_BARE_VERBS + keywords.H_OPTIONAL_VERBS)
# A word spelt like a verb is a label at the margin, if a whole statement follows.
LABEL = (
    rf"(?!{VERB}){WORD}|(?:^|(?<=^ )){WORD}(?={BLANK}+(?:{VERB}{BLANK}+[^;\s]|{LONE_VERB}))"
    rf"|{WORD}(?={BLANK}+(?:GENERATE|TERMINATE)\b)"
)
# Where operands may be left out: a star, or a plain word past the operand column.
REMARK = r"(?:\*(?!\d)|(?:(?<=.{25})|(?<=\t\t))[^\W\d_]+[,.:!?]?(?=\s)).*"

OPERAND_KEYWORDS = {
    verb: words
    for verbs, *words in map(str.split, keywords.H_OPERAND_KEYWORDS)
    for verb in verbs.split("|")
}


def verb_rule(verb: str) -> tuple[str, object, tuple[str, ...]]:
    kind = Keyword if verb in keywords.H_BLOCKS else Keyword.Declaration
    openings = {
        "bare": keywords.H_BARE_VERBS,
        "optional": keywords.H_OPTIONAL_VERBS,
        "relation": keywords.H_RELATION_VERBS,
    }
    opening = [state for state, verbs in openings.items() if verb in verbs]
    operands = "spaced" if verb in keywords.H_SPACED_VERBS else "operands"
    states = ("#pop", verb if verb in OPERAND_KEYWORDS else operands, *opening)
    return rf"({verb})\b(\*\d+)?({BLANK}*)", groups(kind, Number, Whitespace), states


class StatementLexer(RegexLexer):
    """All but pictures, whose length no pattern can follow."""

    flags = re.IGNORECASE | re.MULTILINE

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"\s+", Whitespace),
            (r"[;*].*", Comment.Single),
            (r"(?=(?:[-+./&\d]\S*)?,)", Whitespace, "data"),
            (r"\d+", Number),
            (LABEL, Name.Label, "verb"),
            default("verb"),
        ],
        "verb": [
            (f"{BLANK}+", Whitespace),
            *map(verb_rule, VERBS),
            default(("#pop", "operands")),
        ],
        "bare": [(".*", Comment.Single, "#pop")],
        "optional": [(REMARK, Comment.Single, "#pop"), default("#pop")],
        "relation": [
            (
                f"({one_of(keywords.H_RELATIONS)})({BLANK}+)",
                groups(Operator.Word, Whitespace),
                "#pop",
            ),
            default("#pop"),
        ],
        **{
            verb: [(rf"{one_of(words)}(?![$*(])", Keyword.Constant), include("operands")]
            for verb, words in OPERAND_KEYWORDS.items()
        },
        "data": [
            (NUMBER, Number.Data),
            (rf"{BLANK}+(?=[-+./,\d])", Whitespace),
            include("operands"),
        ],
        "spaced": [include("spaced sign"), include("operands")],
        "operands": [
            (r"\n", Whitespace, "#pop"),
            (";.*", Comment.Single),
            (f"({BLANK}+)(.*)", groups(Whitespace, Comment.Single)),
            include("terms"),
        ],
        "parentheses": [
            (r"\)|(?=[;\n])", Punctuation, "#pop"),
            include("spaced sign"),
            (f"{BLANK}+", Whitespace),
            include("terms"),
        ],
        "spaced sign": [
            (
                rf"(?<=[\w)'])({BLANK}*)([=<>!]+|'(?:N?E|[GL]E?)')({BLANK}*)",
                groups(Whitespace, Operator, Whitespace),
            ),
        ],
        "terms": [
            (r"_(?=\s).*(?:\s*[*;].*)*\s*", Comment.Single),
            (r"\(", Punctuation, "parentheses"),
            ("#[A-J]", Comment.Preproc),
            (r"(?<=[\w)'])'(?:N?E|[GL]E?|AND|OR)'|'NOT'(?=[\w(&])", Operator),
            (r"(?<=[) ])(?:(?:AND|OR)\b|'AND'|'OR')|NOT(?=\()", Operator),
            (r"'(?:[^'\n]|'')*'?|" + r'"[^"\n]*"?', String),
            (f"{AT_START}&{NAME}", Name.Variable),
            (rf"(?:(?<=[\d)])|\$){WIDTH}\b", Keyword.Constant),
            (rf"{SNA}|{AT_START}\*\$?{NAME}", Name.Builtin),
            (NUMBER, Number),
            (rf"{NAME}(?=\()", Name.Function),
            (NAME, Name),
            (r"[-+*/\\@^~&|=<>!]", Operator),
            # A handout may show a mistake on purpose, so nothing is marked as an error.
            (".", Punctuation),
        ],
    }


class GpssHLexer(StatementLexer):
    """Blocks, control statements, function data, macros and pictures."""

    name = "GPSS/H"
    aliases = ("gpss-h", "gpss-classic")

    def get_tokens_unprocessed(
        self, text: str, stack: Any = ("root",)
    ) -> Iterator[tuple[int, _TokenType, str]]:
        start = 0
        while start < len(text):
            offset, lines = start, 0
            for index, token, piece in super().get_tokens_unprocessed(text[offset:], stack):
                yield offset + index, token, piece
                start = offset + index + len(piece)
                if token in (Keyword, Keyword.Declaration):
                    lines = int(piece.upper() in keywords.H_PICTURE_VERBS)
                elif lines and token is Keyword.Constant and piece.upper() == "LINES":
                    count = re.match(r"=(\d{1,6})", text[start:])
                    lines = max(int(count[1]), 1) if count else 1
                elif lines and token is Whitespace and piece == "\n":
                    break
            else:
                return
            *picture, rest = text[start:].split("\n", lines)
            end = len(text) - len(rest) if len(picture) == lines else len(text)
            yield start, String, text[start:end]
            start = end

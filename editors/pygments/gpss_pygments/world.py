"""A Pygments lexer for the language of GPSS World."""

import re
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, default, include
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Whitespace

from . import keywords
from .patterns import BLANK, NUMBER, groups, one_of

WORD = r"[^\W\d]\w*\b"
PARAMETER = r"\*(?:P?\$)?\w+"
NUMBERED_SNA = rf"(?:{'|'.join(keywords.SNA_CLASSES)})(?:\d+|\$\w+|{PARAMETER})\b"
SNA = f"(?:{one_of(keywords.WHOLE_SNAS)}|{NUMBERED_SNA}|{PARAMETER})"
VERB = one_of(keywords.BLOCKS + keywords.COMMANDS)
# `Start GENERATE 5`: a verb is a label if a whole statement follows.
AFTER_LABEL = rf"(?::|{BLANK}+(?:{VERB}{BLANK}+[^;\s]|TERMINATE\b))"

# BACK or ALL is a keyword after some verbs, and an ordinary name after the others.
OPERAND_KEYWORDS = {verb: words for verb, *words in map(str.split, keywords.OPERAND_KEYWORDS)}


def verb_rule(verb: str) -> tuple[str, object, tuple[str, str]]:
    kind = Keyword if verb in keywords.BLOCKS else Keyword.Declaration
    state = ("#pop", verb if verb in OPERAND_KEYWORDS else "operands")
    if verb not in keywords.RELATION_VERBS:
        return rf"({verb})\b({BLANK}*)", groups(kind, Whitespace), state
    pattern = rf"({verb})\b({BLANK}*)(?:({one_of(keywords.RELATIONS)})(?!\S)({BLANK}*))?"
    return pattern, groups(kind, Whitespace, Operator.Word, Whitespace), state


class GpssWorldLexer(RegexLexer):
    """Blocks, commands, function data and PLUS procedures."""

    name = "GPSS World"
    aliases = ("gpss-world",)
    flags = re.IGNORECASE | re.MULTILINE

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"\s+", Whitespace),
            (r"(?:[;*#]|--).*", Comment.Single),
            include("slash comments"),
            (rf"(?!ELSE\s+RETURN\b){WORD}(?={AFTER_LABEL})", Name.Label, "verb"),
            (
                rf"(PROCEDURE|EXPERIMENT)(\s+)({WORD})",
                groups(Keyword.Reserved, Whitespace, Name.Function),
                ("procedure", "heading"),
            ),
            # A procedure is one statement, which an ELSE continues.
            (r"ELSE\b", Keyword.Reserved, "procedure"),
            (rf"(?=/?{BLANK}*[-+]?{NUMBER}{BLANK}*,)", Whitespace, "data"),
            (NUMBER, Number),
            (rf"(?!{VERB}){WORD}", Name.Label, "verb"),
            default("verb"),
        ],
        "verb": [
            (f"{BLANK}+", Whitespace),
            (":", Punctuation),
            *map(verb_rule, keywords.BLOCKS + keywords.COMMANDS),
            default(("#pop", "operands")),
        ],
        **{
            verb: [(rf"{one_of(words)}(?![$*(])", Keyword.Constant), include("operands")]
            for verb, words in OPERAND_KEYWORDS.items()
        },
        "data": [(NUMBER, Number.Data), include("operands")],
        "operands": [
            (r"\n", Whitespace, "#pop"),
            (r";.*|(?<=\s)\*[ \t*].*", Comment.Single),
            # Free text after the last operand.
            (
                rf'(?<=[\w)"])({BLANK}+)((?:\*|(?!{SNA}){WORD}).*)',
                groups(Whitespace, Comment.Single),
            ),
            (r"\(", Punctuation, "parentheses"),
            include("terms"),
        ],
        "parentheses": [
            (r"\(", Punctuation, "#push"),
            (r"\)|(?=[;\n])", Punctuation, "#pop"),
            include("terms"),
        ],
        "heading": [
            (f"{BLANK}+", Whitespace),
            (WORD + r"(?=\s*[,)])", Name),
            ("[(,)]", Punctuation),
            (";?", Punctuation, "#pop"),
        ],
        "procedure": [
            (";", Punctuation, "#pop"),
            (r"BEGIN\b", Keyword.Reserved, ("#pop", "after end", "compound")),
            include("plus"),
        ],
        "compound": [
            (r"BEGIN\b", Keyword.Reserved, "#push"),
            (r"END\b", Keyword.Reserved, "#pop"),
            include("plus"),
        ],
        "after end": [(f"{BLANK}+", Whitespace), (";?", Punctuation, "#pop")],
        "plus": [
            # Two plain words cannot begin a statement.
            (rf"(?<=;) *(?!{one_of(keywords.PLUS_KEYWORDS)}){WORD} +{WORD}.*", Comment.Single),
            (r"\s+", Whitespace),
            (one_of(keywords.PLUS_KEYWORDS), Keyword.Reserved),
            (rf"{WORD}(?={BLANK}*:)", Name.Label),
            include("terms"),
        ],
        "terms": [
            (f"{BLANK}+", Whitespace),
            include("slash comments"),
            (r'"[^"\n]*"?', String),
            (SNA, Name.Builtin),
            (NUMBER, Number),
            (rf"{WORD}(?=\()", Name.Function),
            (WORD, Name),
            (r"[-+#/\\@^~&|=<>!]|'[A-Z]+'", Operator),
            # A handout may show a mistake on purpose, so nothing is marked as an error.
            (".", Punctuation),
        ],
        "slash comments": [
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            ("//.*", Comment.Single),
        ],
    }

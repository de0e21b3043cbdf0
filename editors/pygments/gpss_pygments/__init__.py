"""Pygments lexers for GPSS World, GPSS/H and classic GPSS."""

import re
from collections.abc import Iterator
from typing import Any

from pygments.lexer import Lexer
from pygments.token import _TokenType
from pygments.util import get_choice_opt

from . import keywords
from .cards import GpssHLexer
from .world import GpssWorldLexer

__all__ = ["GpssHLexer", "GpssLexer", "GpssWorldLexer", "detect"]

SAMPLE = 200_000
VERBS = "|".join(keywords.H_BLOCKS + keywords.H_COMMANDS)


def detect(text: str) -> str:
    """The dialect that a text shows: "world" or "h"."""
    lines = [" ".join(line.split()) + " " for line in text[:SAMPLE].upper().splitlines()]
    for dialect, *signs in keywords.SIGNS:
        patterns = [re.compile(sign.replace("{verb}", VERBS)) for sign in signs]
        if all(any(map(pattern.search, lines)) for pattern in patterns):
            return dialect
    return "world"


class GpssLexer(Lexer):
    """Reads a model in the dialect that it shows, unless the option `dialect` names one."""

    name = "GPSS"
    aliases = ("gpss",)
    filenames = ("*.gps", "*.gpss", "*.GPS", "*.GPSS")

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.dialect = get_choice_opt(options, "dialect", ["auto", "world", "h", "classic"], "auto")

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, _TokenType, str]]:
        dialect = detect(text) if self.dialect == "auto" else self.dialect
        lexer = GpssWorldLexer() if dialect == "world" else GpssHLexer()
        return lexer.get_tokens_unprocessed(text)

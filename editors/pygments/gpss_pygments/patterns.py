"""The pieces of which both lexers are made."""

from collections.abc import Callable, Iterable

from pygments.lexer import bygroups

# The stubs of Pygments leave this function untyped.
groups: Callable[..., object] = bygroups


def one_of(words: Iterable[str]) -> str:
    return rf"(?:{'|'.join(words)})\b"


BLANK = r"[^\S\n]"
NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d+)?"

"""Pass over the many texts in which none of some patterns can match.

Python's `re` tries each alternative at each place. RE2 looks at each character once, however many alternatives there
are, but knows no look-arounds. So it is given looser patterns: it may keep a text too many, and never one too few.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from re import IGNORECASE
from typing import Any

import re2

from screwcode.syntax.normalise import BREAK, fold, printable
from screwcode.syntax.patterns import CATEGORIES, REPEATS, Parts, alternatives, operations, parsed

_MOST_COUNTED = 20  # RE2 writes a counted repeat out, and refuses a long one
_MEMORY_BYTES = 64 << 20  # a ceiling, which leaves room for users' own grammars
_NOT_ASCII = r"[^\n -~]"


class Sieve:
    """The patterns are for folded text, as `re` reads them. Each text is searched with a line break before it."""

    def __init__(self, patterns: Iterable[str]) -> None:
        options = re2.Options()
        options.max_mem, options.log_errors = _MEMORY_BYTES, False
        any_of_them = "|".join(_loosened(parsed(pattern)) for pattern in patterns)
        self._finditer = re2.compile(any_of_them.encode(), options).finditer

    def kept(self, texts: Sequence[str]) -> list[int]:
        """The indexes of the texts in which a pattern may match, in order."""
        ends = [*accumulate([len(text) + 1 for text in texts])]
        kept: dict[int, None] = {}
        for start, end in self._spans(fold(printable(BREAK + BREAK.join(texts)))):
            # A match that runs on into the next text may hide one of that text's own.
            for index in range(bisect_right(ends, start), min(bisect_right(ends, end - 1) + 1, len(texts))):
                kept[index] = None
        return [*kept]

    def _spans(self, folded: str) -> Iterator[tuple[int, int]]:
        """RE2 counts bytes, and this counts characters."""
        data = folded.encode()
        last = end = 0
        for found in self._finditer(data):
            first, behind = found.span()
            start = end + len(data[last:first].decode())
            last, end = behind, start + len(data[first:behind].decode())
            yield start, end


def _loosened(parts: Parts) -> str:
    return "".join(_loosened_part(operation, argument) for operation, argument in operations(parts))


def _loosened_part(operation: str, argument: Any) -> str:
    if operation == "LITERAL":
        return _character(argument)
    if operation == "IN":
        items = list(operations(argument))
        listed = f"[{''.join(_in_class(*item) for item in items)}]"
        # To RE2, only ASCII has digits, blanks and letters.
        return f"(?:{listed}|{_NOT_ASCII})" if any(kind == "CATEGORY" for kind, _ in items) else listed
    if operation in ("ANY", "NOT_LITERAL"):
        return "(?s:.)"
    if operation in REPEATS:
        return _repeated(*argument)
    if ways := alternatives(operation, argument):
        flag = "i" if operation == "SUBPATTERN" and argument[1] & IGNORECASE else ""
        return f"(?{flag}:{'|'.join(map(_loosened, ways))})"
    return "" if operation in ("ASSERT", "ASSERT_NOT", "AT", "FAILURE") else "(?s:.)*?"


def _repeated(least: int, most: int, parts: Parts) -> str:
    inner = f"(?:{_loosened(parts)})"
    is_one_character = len(parts) == 1 and next(operations(parts))[0] in ("LITERAL", "IN")
    if most <= (_MOST_COUNTED if is_one_character else 1):
        return f"{inner}{{{least},{most}}}"
    return inner + ("+" if least else "*")


def _in_class(kind: str, argument: Any) -> str:
    if kind == "RANGE":
        return "-".join(map(_character, argument))
    if kind == "CATEGORY":
        return CATEGORIES[str(argument).removeprefix("CATEGORY_")]
    return "^" if kind == "NEGATE" else _character(argument)


def _character(point: int) -> str:
    return f"\\x{{{point:x}}}"

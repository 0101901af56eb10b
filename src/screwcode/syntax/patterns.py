"""What a regular expression can match, worked out from its parts without running it."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib import import_module
from string import ascii_uppercase, digits
from typing import Any

# Python's own reader of regular expressions, which Lark uses too. It has no public name and no types.
_parser: Any = import_module("re._parser")
Parts = Any  # a sequence of (operation, argument)
UNBOUNDED = _parser.MAXREPEAT
REPEATS = ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT")
ONE_CHARACTER = ("LITERAL", "NOT_LITERAL", "IN", "ANY")
_CHARACTERS = digits + ascii_uppercase + "-.,/+_ #"
CATEGORIES = {"DIGIT": r"\d", "SPACE": r"\s", "WORD": r"\w", "NOT_DIGIT": r"\D", "NOT_SPACE": r"\S", "NOT_WORD": r"\W"}


@lru_cache(maxsize=1024)
def parsed(pattern: str) -> Parts:
    return _parser.parse(pattern)


def operations(parts: Parts) -> Iterator[tuple[str, Any]]:
    return ((operation.name, argument) for operation, argument in parts)


def alternatives(operation: str, argument: Any) -> list[Parts]:
    """The ways through a group or a branch. None for any other operation."""
    if operation == "BRANCH":
        return list(argument[1])
    if operation == "SUBPATTERN":
        return [argument[3]]
    return [argument] if operation == "ATOMIC_GROUP" else []


def examples(parts: Parts) -> Iterator[str]:
    """Texts that it may match, with each repeat at its shortest. Look-arounds are passed over."""
    if not len(parts):
        yield ""
        return
    operation, argument = next(operations(parts))
    firsts: Iterable[str] = [""]
    if operation in ONE_CHARACTER:
        firsts = characters(operation, argument)
    elif operation in REPEATS:
        firsts = examples([*argument[2]] * argument[0])
    elif ways := alternatives(operation, argument):
        firsts = (text for way in ways for text in examples(way))
    yield from (first + rest for first in firsts for rest in examples(parts[1:]))


def characters(operation: str, argument: Any) -> str:
    """Of the characters that codes are made of, those that this operation matches. A literal is always itself."""
    if operation == "LITERAL":
        return chr(argument)
    return "".join(character for character in _CHARACTERS if _matches(operation, argument, character))


def _matches(operation: str, argument: Any, character: str) -> bool:
    if operation in ("LITERAL", "NOT_LITERAL"):
        return bool(argument == ord(character)) == (operation == "LITERAL")
    if operation == "RANGE":
        return bool(argument[0] <= ord(character) <= argument[1])
    if operation == "CATEGORY":
        return bool(re.match(CATEGORIES[str(argument).removeprefix("CATEGORY_")], character))
    if operation == "IN":
        items = list(operations(argument))
        return any(_matches(*item, character) for item in items) != (items[0][0] == "NEGATE")
    return operation == "ANY"

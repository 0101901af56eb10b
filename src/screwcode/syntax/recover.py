"""Read on past a damaged piece, and list what may have been meant."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

from screwcode.caching import cached_on_owner
from screwcode.syntax.normalise import BLANKS, is_word_character, joined
from screwcode.syntax.parse import Reading, read_on
from screwcode.syntax.states import FLAGS, State

_MOST_SKIPPED_FIELDS = 4
_MOST_SKIPPED_CHARACTERS = 14
_MOST_LOOK_ALIKES = 4
_AS_DIGIT = {"O": "0", "Q": "0", "I": "1", "L": "1", "Z": "2", "З": "3", "S": "5", "G": "6", "B": "8"}
_AS_LETTER = {"0": "O", "1": "IL", "2": "Z", "5": "S", "6": "G", "8": "B", "I": "L", "L": "I"}
_SEPARATORS = " -X/+"
_BETWEEN_FIGURES = re.compile("(?<=[0-9])[-X/][0-9]")


class Damage(NamedTuple):
    """Text that no field matches. It is empty where a field is left out."""

    start: int
    end: int
    before: Reading  # all that was read up to here
    separator: str = ""  # where only this is left out


class Resumption(NamedTuple):
    damage: Damage
    reading: Reading
    gained: int  # fields read after the damage


def without_torn_piece(text: str, reading: Reading, origin: Reading) -> Reading:
    """Take back a last piece that is only the start of what was typed: the 12 of 12S0 is no length."""
    if len(reading.pieces) == len(origin.pieces) or not joined(text, reading.end) or reading.state.after_fixed_width:
        return reading
    last, following = text[reading.end - 1], text[reading.end]
    if last.isdigit():
        torn = following.isdigit() or following in _AS_DIGIT or following == "."
    else:
        torn = not following.isdigit() and following != "X"
    return reading.cut_to(len(reading.pieces) - 1, origin) if torn else reading


def after_lead_in(text: str, reading: Reading) -> int:
    """Where the next field should start: past the separators that the grammar has there."""
    ends = [
        found.end()
        for step in reading.state.steps
        if (found := re.compile(step.lead_in, FLAGS).match(text, reading.end))
    ]
    position = max(ends, default=reading.end)
    while position < len(text) and text[position] in BLANKS:
        position += 1
    return position


def resume_with_separator(text: str, stuck: Reading, stop: int) -> Resumption | None:
    """Read on as if the blank at which the reading stopped were a separator."""
    if text[stuck.end : stuck.end + 1] != " ":
        return None
    for separator in "+-/":
        reading = read_on(text[: stuck.end] + separator + text[stuck.end + 1 :], stuck, stop)
        gained = len(reading.pieces) - len(stuck.pieces)
        # One piece alone is more likely a quantity or a word, unless it wants a plus.
        is_enough = gained > 1 or (separator == "+" and text[reading.end - 1].isalpha())
        if gained and is_enough and reading.pieces[-gained][1] > stuck.end and not joined(text, reading.end):
            return Resumption(Damage(stuck.end, stuck.end, stuck, separator), reading, gained)
    return None


def resume(text: str, stuck: Reading, stop: int) -> Resumption | None:
    """Skip a little of the text and of the grammar, in the way that lets most be read."""
    start = after_lead_in(text, stuck)
    best: Resumption | None = None
    best_rank = (0, False, 0)
    ways_on = _ways_on(stuck.state)
    for position in range(stuck.end, min(start + _MOST_SKIPPED_CHARACTERS, stop)):
        is_glued = is_word_character(text[position - 1])
        if text[position - 1] in BLANKS or (is_glued and is_word_character(text[position]) and text[position] != "X"):
            continue
        for state in dict.fromkeys(state for match, states in ways_on if match(text, position) for state in states):
            origin = Reading(stuck.pieces, position, state)
            reading = without_torn_piece(text, read_on(text, origin, stop), origin)
            gained = reading.pieces[len(stuck.pieces) :]
            # A piece glued to the damage may be the tail of it.
            if not gained or (is_glued and gained[0][1] == position):
                continue
            rank = (reading.end, reading.state.complete, len(gained))
            if rank > best_rank:
                best, best_rank = Resumption(Damage(min(start, position), position, stuck), reading, len(gained)), rank
        if best and best.reading.end >= stop and best.reading.state.complete:
            break
    return best


@cached_on_owner()
def _ways_on(state: State) -> list[tuple[Callable[[str, int], object], list[State]]]:
    """The states a few fields ahead, nearest first, by the patterns that they go on with."""
    states = layer = [state]
    for _ in range(_MOST_SKIPPED_FIELDS):
        layer = list(dict.fromkeys(step.target for state in layer for step in state.steps))
        states = states + layer
    by_pattern: dict[str, tuple[Callable[[str, int], object], list[State]]] = {}
    for ahead in dict.fromkeys(states):
        for step in ahead.steps:
            by_pattern.setdefault(step.pattern, (step.match, []))[1].append(ahead)
    return list(by_pattern.values())


def look_alikes(piece: str) -> Iterator[str]:
    """The piece with letters read as digits, or one character read as a letter. Fewest changes first."""
    places = [index for index, character in enumerate(piece) if character in _AS_DIGIT][: 2 * _MOST_LOOK_ALIKES]
    for count in range(1, _MOST_LOOK_ALIKES + 1):
        for chosen in combinations(places, count):
            yield "".join(_AS_DIGIT[c] if index in chosen else c for index, c in enumerate(piece))
        if count == 1:
            for index, character in enumerate(piece):
                yield from (piece[:index] + letter + piece[index + 1 :] for letter in _AS_LETTER.get(character, ""))


def swaps(piece: str) -> Iterator[str]:
    for index in range(len(piece) - 1):
        yield piece[:index] + piece[index + 1] + piece[index] + piece[index + 2 :]


def separator_slips(piece: str) -> Iterator[str]:
    """The piece with a separator put in, or put in place of another."""
    for separator in _SEPARATORS:
        for index in range(len(piece) + 1):
            yield piece[:index] + separator + piece[index:]
            if index < len(piece) and not piece[index].isdigit():
                yield piece[:index] + separator + piece[index + 1 :]


def figures_joined(code: str, place: int) -> Iterator[str]:
    """The code without a separator that stands between two figures here: 16-10 for 1610, and 16-5 for 1605."""
    if _BETWEEN_FIGURES.match(code, place):
        yield from (code[:place] + zero + code[place + 1 :] for zero in ("", "0"))


def deletions(piece: str) -> Iterator[str]:
    for index in range(len(piece)):
        yield piece[:index] + piece[index + 1 :]

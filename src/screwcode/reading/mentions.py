"""Where the designations stand in a text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from screwcode.caching import cached_on_owner
from screwcode.catalog.user import OwnNumber
from screwcode.codec.hits import Hit
from screwcode.codec.suggest import is_mistyped_code
from screwcode.model import Spec
from screwcode.model.spec import ACCESSORY_KINDS
from screwcode.reading.code_end import hit_before_words
from screwcode.reading.vocabulary import Lexicon, line_lexicon
from screwcode.syntax import fold
from screwcode.syntax.normalise import joined
from screwcode.syntax.openings import openings_of
from screwcode.syntax.states import FLAGS
from screwcode.vendors import Catalogs
from screwcode.vendors._shared import Recognition, Report

_WINDOW = 240  # more than any code, however it is spaced
_OPENING_WIDTH = 4
# A code starts a word, or follows a count such as the 2x of 2xSFU1605.
_AT_A_WORD = "(?<![0-9A-WYZÀ-ԯ])(?:(?<!X)|(?<=[0-9]X)(?=[A-Z]{3}))"
_SHAPES = {"9": "[0-9]", "-": "[^0-9A-Z]", "?": "."}
_WORD_START = re.compile(r"(?<![^\W_])\S")


class Mention(NamedTuple):
    """The positions of `hit` count in `window`, the folded text from `start` on. For an own number it is its code."""

    start: int
    end: int
    hit: Hit
    window: str
    spec: Spec
    is_sure: bool = True  # else it counts only beside a word for ball screw, or its maker's name
    own: OwnNumber | None = None

    @property
    def is_screw(self) -> bool:
        return self.spec.kind not in ACCESSORY_KINDS

    def read_as(self, hit: Hit) -> "Mention":
        """As another vendor reads the same text."""
        return self if hit is self.hit else self._replace(hit=hit, spec=hit.vendor.read(hit.fields, Report())[0])


@cached_on_owner()
def lexicon_of(catalogs: Catalogs) -> Lexicon:
    return line_lexicon(tuple(catalogs.maker_names.items()))


@cached_on_owner(maxsize=256)
def _opening(catalogs: Catalogs, name: str) -> re.Pattern[str]:
    return re.compile(catalogs.grammar(name).first_state.opening(_OPENING_WIDTH), FLAGS)


@cached_on_owner(maxsize=32)
def openings(catalogs: Catalogs, names: tuple[str, ...]) -> re.Pattern[str]:
    """Matches wherever a code of these vendors may start. Most text is passed over by this alone."""
    shapes = {name: openings_of(catalogs.grammar(name)) for name in names}
    any_vendors = _shapes_pattern({shape for own in shapes.values() for shape in own})
    # Many plain figures have the shape of an opening, and few vendors' codes start with one.
    with_figure = [name for name in names if any(shape[:1] in "9?" for shape in shapes[name])]
    exact, by_figure = ("|".join(_opening(catalogs, it).pattern for it in some) for some in (names, with_figure))
    return re.compile(
        f"{_AT_A_WORD}(?={any_vendors})(?=(?=[0-9])(?:{by_figure or '(?!)'})|(?![0-9])(?:{exact}))", FLAGS
    )


def mention_patterns(catalogs: Catalogs) -> list[str]:
    """One of these matches at the start of any code or own number."""
    own = {re.escape(number[:_OPENING_WIDTH].strip()) for number in catalogs.user.numbers}
    return [*(_opening(catalogs, name).pattern for name in catalogs.names), *["|".join(sorted(own))] * bool(own)]


def _shapes_pattern(shapes: set[str]) -> str:
    """The index of openings as a tree, which turns most words down at their first or second letter."""
    if "" in shapes:
        return ""
    branches = (
        f"{_SHAPES.get(first, first)}[ \n]*+{_shapes_pattern({shape[1:] for shape in shapes if shape[0] == first})}"
        for first in sorted({shape[0] for shape in shapes})
    )
    return f"(?:{'|'.join(branches)})"


def mentions_in(
    folded: str, catalogs: Catalogs, names: tuple[str, ...], first_word: int | None = None
) -> list[Mention]:
    """In order. Less is asked of a code at `first_word`, where the text is known to be about one."""
    found = list(_designations(folded, catalogs, names, first_word))
    if not catalogs.user.numbers:
        return found
    # Where an own number and a designation overlap, the longer counts; of equals, the own number.
    kept: list[Mention] = []
    for mention in sorted([*_own_numbers(folded, catalogs), *found], key=lambda it: (it.start, -it.end)):
        gap = folded[kept[-1].end : mention.start] if kept else ";"
        is_its_length = folded[mention.start : mention.end].isdigit() and not gap.strip(" -XL=")
        if not kept or (kept[-1].end <= mention.start and not is_its_length):
            kept.append(mention)
    return kept


def _designations(folded: str, catalogs: Catalogs, names: tuple[str, ...], first_word: int | None) -> Iterator[Mention]:
    position = 0
    first = None if first_word is None else _best(folded, first_word, catalogs, names)
    if first and _is_enough(first.hit, first.window):
        position = first.end
        yield first
    search = openings(catalogs, names).search
    while opening := search(folded, position):
        start = opening.start()
        position = start + 1
        opened = [name for name in names if _opening(catalogs, name).match(folded, start)]
        if mention := _best(folded, start, catalogs, opened):
            hit = mention.hit
            recognition = hit.vendor.recognition(hit.fields)
            is_started = recognition >= Recognition.START_OF_INPUT
            if recognition == Recognition.ANYWHERE or (is_started and is_mistyped_code(hit, mention.window)):
                position = mention.end
                yield mention
            elif not hit.damages and _may_be_meant(mention, catalogs):
                position = mention.end
                yield mention._replace(is_sure=False)


def _may_be_meant(mention: Mention, catalogs: Catalogs) -> bool:
    """A short start with a listed size, or a part number that no table holds but that is more than a bare figure."""
    spec = mention.spec
    is_number = bool(spec.part_number) and not mention.window[: mention.hit.end].isdigit()
    return is_number or (spec.diameter_mm, spec.lead_mm) in listed_sizes(catalogs)


@cached_on_owner()
def listed_sizes(catalogs: Catalogs) -> frozenset[tuple[float, float]]:
    sizes = (size[1:] for vendor in catalogs for size in vendor.catalog.nut_sizes)
    return frozenset((diameter, lead) for diameter, lead in sizes if diameter and lead)


def _best(folded: str, start: int, catalogs: Catalogs, names: Sequence[str]) -> Mention | None:
    window = folded[start : start + _WINDOW].replace("_", " ")
    hits = (hit_before_words(catalogs.vendor(name), window, lexicon_of(catalogs)) for name in names)
    hit = max(
        (hit for hit in hits if hit and hit.vendor.recognition(hit.fields)),
        key=lambda hit: _quality(hit, window),
        default=None,
    )
    return hit and Mention(start, start + hit.end, hit, window, hit.vendor.read(hit.fields, Report())[0])


def _is_enough(hit: Hit, window: str) -> bool:
    """With text or damage behind it, the start alone must be recognised."""
    is_all = not hit.damages and not any(map(str.isalnum, window[hit.end :]))
    return is_all or hit.vendor.recognition(hit.fields) >= Recognition.START_OF_INPUT


def _quality(hit: Hit, window: str) -> tuple[bool, int, bool, int]:
    read, recognition = sum(end - start for _, start, end, _ in hit.reading.pieces), hit.vendor.recognition(hit.fields)
    return _is_enough(hit, window), read - 2 * len(hit.damages), hit.reading.state.complete, recognition


def _own_numbers(folded: str, catalogs: Catalogs) -> Iterator[Mention]:
    for start, end, own in own_numbers_in(folded, catalogs):
        code = fold(own.code)
        if mention := _best(code, 0, catalogs, catalogs.names):
            yield mention._replace(start=start, end=end, own=own)


def own_numbers_in(folded: str, catalogs: Catalogs) -> Iterator[tuple[int, int, OwnNumber]]:
    """A firm's own part numbers, which stand for designations."""
    numbers, position = catalogs.user.numbers, 0
    while numbers and (word := _WORD_START.search(folded, position)):
        start = word.start()
        position = start + 1
        for length in catalogs.user.number_lengths:
            end = start + length
            if (own := numbers.get(folded[start:end])) and end <= len(folded) and _stands_alone(folded, start, end):
                position = end
                yield start, end, own
                break


def _stands_alone(folded: str, start: int, end: int) -> bool:
    """A-100 is not to be found in A-100-2."""
    runs_on = folded[end : end + 1] in ("-", "/", ".") and folded[end + 1 : end + 2].isalnum()
    runs_in = start > 1 and folded[start - 1] in "-/." and folded[start - 2].isalnum()
    return not (runs_on or runs_in or joined(folded, end))

"""What the words of a heading say about its column."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from screwcode.reading.figures import MM_PER, unit_of
from screwcode.reading.terms import Term, terms_of
from screwcode.reading.vocabulary import Lexicon, false_friends, heading_lexicon, telling_lexicon
from screwcode.syntax import fold

Role = Literal[
    "length", "thread_length", "other_length", "diameter", "lead", "grade", "hand", "quantity", "unit", "maker",
    "remark", "reference", "position", "size", "designation", "name", "other",
]  # fmt: skip
_LONGEST_HEADING = 60
_LENGTHS = ("length", "length_mark", "thread_length")
_NOT_THE_SCREWS = ("nut", "part", "neighbour", "stroke", "other_measure", "side", "column_other", "column_reference")
_MEASURES: dict[Role, tuple[str, ...]] = {"diameter": ("diameter", "diameter_mark"), "lead": ("lead", "lead_mark")}
_HEAD_NOTHING = ("column_neutral", "column_yes")
_BESIDE_A_NUT = (
    "with", "without", "no", "quantity", "pieces", "column_yes", "column_neutral", "column_quantity",
    "column_designation",
)  # fmt: skip
_NAMING: tuple[Role, ...] = ("designation", "name")
# The first that a heading has a word for.
_ROLES: dict[Role, tuple[str, ...]] = {
    "other": ("column_other",),
    "hand": ("column_hand",),
    "quantity": ("quantity", "column_quantity"),
    "unit": ("column_unit",),
    "grade": ("grade",),
    "maker": ("column_maker",),
    "remark": ("column_remark",),
    "size": ("column_size",),
    "designation": ("column_designation",),
    "name": ("column_name", "ball_screw", "spindle"),
    "reference": ("column_reference",),
    "position": ("column_position",),
}


class Column(NamedTuple):
    """`role` is None where the heading is missing, or is no word that we know."""

    role: Role | None = None
    unit: str | None = None
    is_second_choice: bool = False  # a "total length" may be a sum, and an "amount" money
    is_ball_screw: bool = False  # the heading says what its sizes are of
    is_headed: bool = False  # its table has a header
    name: str = ""  # as a message calls it
    nut_if_yes: bool | None = None  # under "With nut" or "Without nut": whether a yes asks for one


def _words(heading: str, lexicon: Lexicon | None = None) -> list[Term]:
    heading = heading[:200]
    terms = terms_of(heading, fold(heading), 0, len(heading), lexicon or heading_lexicon())
    return [term for term in terms if not term.has("mark")]


@lru_cache(maxsize=4096)
def column_headed(heading: str) -> Column:
    words = _words(heading)

    def has(*roles: str) -> bool:
        return any(word.has(*roles) for word in words)

    unit = next(filter(None, map(unit_of, words)), None) or ("inch" if words and words[-1].has("maybe_inch") else None)
    if has(*_LENGTHS) and "/" in heading and has("column_size", "column_name", "column_designation"):
        return Column("size")
    is_bare = all(word.has("overall", *MM_PER) for word in words) and not has("column_sum")
    if (
        has(*_LENGTHS)
        or (has("overall") and is_bare)
        or (has("column_thread") and unit and not has("diameter", "lead"))
    ):
        return Column(_length_role(words), unit, has("column_sum"))
    if words and words[-1].has("column_reference"):  # "Product URL"
        return Column("reference")
    if has("stroke"):
        return Column("other_length")
    for role, names in _MEASURES.items():
        if has(*names) and not has("word"):
            return Column("other" if has(*_NOT_THE_SCREWS) else role, unit)
    found = next((role for role, names in _ROLES.items() if has(*names)), None)
    if found in ("other", "maker"):  # "Maker's part number", "Material description"
        found = next((role for role in _NAMING if words[-1].has(*_ROLES[role])), found)
    if found is None and len(words) == 1 and has("pieces"):
        found = "quantity"
    is_second_choice = found == "quantity" and (has("column_sum", "word", "nut") or not has("quantity"))
    is_ball_screw = found in ("name", "size", "designation") and has("ball_screw")
    return Column(found, None, is_second_choice, is_ball_screw, nut_if_yes=_nut_if_yes(words))


def is_false_friend(heading: str, header: Sequence[str]) -> bool:
    """Whether it has a word that means something else in the language of most of the header's words."""
    for friend in false_friends().keys() & {word.text for word in _words(heading)}:
        words = [word for text in header for word in _words(text, telling_lexicon(friend)) if word.text != friend]
        if sum(word.has("misleading") - word.has("listing") for word in words) > 0:
            return True
    return False


def _nut_if_yes(words: Sequence[Term]) -> bool | None:
    nuts = ("nut", "with_nut", "without_nut")
    if not any(word.has(*nuts) for word in words) or not all(word.has(*nuts, *_BESIDE_A_NUT) for word in words):
        return None
    # The "no" of "Nut (yes/no)" only shows what to fill in.
    is_either = any(word.has("with", "column_yes") for word in words)
    return is_either or not (words[0].has("without") or any(word.has("without_nut") for word in words))


def _length_role(words: Sequence[Term]) -> Role:
    if any(word.has("word", "figure", *_NOT_THE_SCREWS) and not word.has(*_LENGTHS) for word in words):
        return "other_length"
    return "thread_length" if any(word.has("thread_length", "column_thread") for word in words) else "length"


@lru_cache(maxsize=4096)
def names_column(text: str) -> bool:
    """Whether a cell reads as the heading of a parts list's column. "Project:" labels a value, not a column."""
    words = _words(text) if len(text) <= _LONGEST_HEADING and not text.rstrip("*` ").endswith(":") else []
    if not words:
        return False
    first = words[0]
    is_heading_word = any(role.startswith("column_") and role not in _HEAD_NOTHING for role in first.roles)
    is_whole = not any(word.has("word", "figure", "part") for word in words)
    is_measure = first.has(*_LENGTHS, "overall", "diameter", "lead", "grade", "quantity", "pieces", "stroke")
    return is_heading_word or (is_whole and (is_measure or column_headed(text).role not in (None, "name")))


@lru_cache(maxsize=4096)
def is_ditto(text: str) -> bool:
    """Whether a cell only repeats the one above it."""
    terms = terms_of(text, fold(text), 0, len(text), heading_lexicon()) if len(text) < 16 else []
    words = [term for term in terms if term.text not in ("-", ".")]
    return len(words) == 1 and words[0].has("column_ditto")


def is_subheading(text: str) -> bool:
    """Whether a cell may complete the heading above it: "overall", "[cm]"."""
    words = _words(text)
    return names_column(text) or (0 < len(words) < 3 and all(unit_of(word) or word.has("maybe_inch") for word in words))

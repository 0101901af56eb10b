"""A ball screw that is named only by its size: 16x5, 1605, 32-10, or a diameter in words."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from screwcode.model import Span
from screwcode.reading.clauses import (
    beside,
    ends_clause,
    ends_item,
    is_another_part,
    is_ball_screw_word,
    is_foreign,
    is_length,
    unknown_words,
)
from screwcode.reading.facts import (
    DIAMETER,
    FIGURE,
    GRADE,
    LEAD,
    MAKES,
    NAME,
    SIZE,
    is_plausible_size,
    states,
)
from screwcode.reading.mentions import listed_sizes
from screwcode.reading.terms import Term, at, past, touch
from screwcode.reading.vocabulary import value_in
from screwcode.vendors import Catalogs

# Aluminium profiles go by these names, and their sprung nuts are sold as ball nuts.
PROFILES = ("1515", "2020", "2040", "2060", "2080", "3030", "3060", "4040", "4080", "4545")
_YEARS = range(1990, 2036)
_MOST_WORDS_BETWEEN = 2
_REACH = 24  # terms on either side of the word
_LEAST_UNNAMED_DIAMETER_MM = 6  # a "5 mm ball screw" is named by its lead
_SIZE = frozenset({"size"})

Sizes = frozenset[tuple[float, float]]


class Size(NamedTuple):
    diameter_mm: float
    lead_mm: float | None
    span: Span
    anchor: Span  # the word that says that it is a ball screw's
    is_packed: bool = False
    series: str | None = None  # the letters before it, which no grammar reads


class _Candidate(NamedTuple):
    first: int
    last: int
    diameter_mm: float
    lead_mm: float | None
    is_packed: bool = False


def with_sizes(terms: Sequence[Term], catalogs: Catalogs) -> list[Term]:
    """The terms, with each size that a word for ball screw or a maker's name vouches for as one term."""
    anchors = [index for index, term in enumerate(terms) if _is_anchor(term)]
    candidates = list(_candidates(terms, catalogs)) if anchors else []
    places = [size.first for size in candidates]
    chosen: dict[int, tuple[_Candidate, Term]] = {}
    for anchor in anchors:
        near = candidates[bisect_left(places, anchor - _REACH) : bisect_left(places, anchor + 4 * _REACH)]
        for size in _sizes_of(terms, anchor, near, catalogs):
            chosen.setdefault(size.first, (size, terms[anchor]))
    merged: list[Term] = []
    position = 0
    for first, (size, word) in sorted(chosen.items()):
        if first >= position:
            merged += [*terms[position:first], _as_term(terms, size, word)]
            position = size.last + 1
    return [*merged, *terms[position:]]


def _sizes_of(terms: Sequence[Term], anchor: int, near: list[_Candidate], catalogs: Catalogs) -> Iterator[_Candidate]:
    """The likeliest size for this word, and any that are listed behind that."""
    vouched = [it for it in near if it.first <= anchor + _REACH and _vouches(terms, anchor, it, catalogs)]
    last = min(vouched, key=lambda it: _rank(terms, anchor, it), default=None)
    around = terms[max(anchor - _REACH, 0) : anchor + _REACH]
    if last is None or (last.lead_mm is None and any(term.has("code") for term in around)):
        return
    yield last
    for further in near[near.index(last) + 1 :] if last.first > anchor else ():
        if further.first - last.last <= _REACH // 2 and _is_further_size(terms, further):
            yield (last := further)


def _as_term(terms: Sequence[Term], size: _Candidate, word: Term) -> Term:
    span, letters = (terms[size.first].start, terms[size.last].end), beside(terms, size.first, -1)
    series = letters.text if letters.has("series") else None
    return Term(*span, "", _SIZE, Size(size.diameter_mm, size.lead_mm, span, word[:2], size.is_packed, series))


def _rank(terms: Sequence[Term], anchor: int, size: _Candidate) -> tuple[bool, bool, bool, bool, int]:
    is_parted = any(_parts_items(terms, index) for index in range(*sorted((anchor, size.first))))
    return is_parted, size.lead_mm is None, size.is_packed, size.first < anchor, abs(size.first - anchor)


def _parts_items(terms: Sequence[Term], index: int) -> bool:
    """Not the "with" of "with nut", and not the end of a line of facts."""
    is_of_the_nut = at(terms, index + 1).has("nut", "neutral", "nut_style")
    return ends_item(terms, index) and terms[index].text != "\n" and not is_of_the_nut


def _is_anchor(term: Term) -> bool:
    return is_ball_screw_word(term) or term.has("spindle", "screw", "series") or bool(value_in(term.roles, "vendor"))


def _candidates(terms: Sequence[Term], catalogs: Catalogs) -> Iterator[_Candidate]:
    listed = listed_sizes(catalogs)
    # The digits of a maker's name whose key we lack may look like a size, and be none.
    is_foreign_made = any(term.has("maker") and not value_in(term.roles, "vendor") for term in terms)
    for index, term in enumerate(terms):
        size = None
        if states(term, SIZE) and is_plausible_size(*term.value.value):
            size = _Candidate(index, index, *term.value.value)
        elif states(term, DIAMETER) and term.value.value:
            size = _with_lead_mark(terms, _Candidate(index, index, term.value.value, None))
        elif states(term, FIGURE) and term.value.value.unit in (None, "mm"):
            size = _unnamed_diameter(terms, index, listed)
            size = size or (None if is_foreign_made else _bare_size(terms, index, listed))
        if size:
            yield size


def _unnamed_diameter(terms: Sequence[Term], index: int, listed: Sizes) -> _Candidate | None:
    """The 16 of "16 mm" or of "16 lead 5". In "16 mm 5 mm" the lead follows it."""
    measure, following = terms[index].value.value, beside(terms, index, 1)
    if not (measure.unit or states(following, LEAD)):
        return None
    if not _LEAST_UNNAMED_DIAMETER_MM <= (measure.mm or 0) < 100 or all(measure.mm != size[0] for size in listed):
        return None
    lead = _millimetres(following)
    if lead < _LEAST_UNNAMED_DIAMETER_MM and (measure.mm, lead) in listed and following.value.value.unit:
        return _Candidate(index, past(terms, index + 1, "-_:/*"), measure.mm, lead)
    return _Candidate(index, index, measure.mm, None)


def _millimetres(term: Term) -> float:
    return (term.value.value.mm or 0) if states(term, FIGURE) else 0


def _bare_size(terms: Sequence[Term], index: int, listed: Sizes) -> _Candidate | None:
    """1605, 01605 or 16-5."""
    measure, second = terms[index].value.value, _tied_figure(terms, index)
    first = _tied_figure(terms, index, -1)
    if measure.unit or not (first is None or 1000 <= first < 10_000):
        return None
    digits = measure.text.removeprefix("0") if len(measure.text) == 5 else measure.text
    if len(digits) == 4 and digits.isdigit() and (size := (float(digits[:2]), float(digits[2:]))) in listed:
        # One digit tied on is the count of circuits.
        return _Candidate(index, index + 2 * (second is not None and second < 10), *size, is_packed=True)
    return _Candidate(index, index + 2, measure.mm, second) if (measure.mm, second) in listed else None


def _tied_figure(terms: Sequence[Term], index: int, step: int = 1) -> float | None:
    dash, other = at(terms, index + step), at(terms, index + 2 * step)
    left, right = (terms[index], other)[::step]
    if dash.text in ("-", "/") and states(other, FIGURE) and touch(left, dash) and touch(dash, right):
        mm: float | None = other.value.value.mm
        return mm
    return None


def _with_lead_mark(terms: Sequence[Term], diameter: _Candidate) -> _Candidate:
    """In "D16 P5" the P5 is no grade."""
    index = diameter.last + 1 + (at(terms, diameter.last + 1).text in (",", "-"))
    following = at(terms, index)
    if states(following, GRADE) and following.value.value[0] == "P" and not any(states(it, LEAD) for it in terms):
        return diameter._replace(last=index, lead_mm=float(following.value.value[1:]))
    return diameter


def _vouches(terms: Sequence[Term], anchor: int, size: _Candidate, catalogs: Catalogs) -> bool:
    word = terms[anchor]
    places = range(anchor + 1, size.first) if anchor < size.first else range(size.last + 1, anchor)
    between = [terms[index] for index in places]
    if beside(terms, size.last, 1).has("neighbour") or beside(terms, size.first, -1).has("neighbour", "other_screw"):
        return False
    if any(term.has("code") or (is_another_part(term) and not term.has("part")) for term in between):
        return False
    if is_ball_screw_word(word):
        return _word_vouches(terms, word, size, places)
    # Any other word must stand right beside the size.
    if not all(term.has("mark", "neutral", "nut", "spindle", "series") or states(term, *MAKES) for term in between):
        return False
    is_profile = size.is_packed and terms[size.first].value.text in PROFILES
    if word.has("series"):  # a name that other trades use too, as SFH2505 is a photodiode, does not vouch for itself
        is_sure = not word.has("size_mark") or is_length(beside(terms, size.last, 1))
        is_its_own = word is beside(terms, size.first, -1) and is_sure
        return is_its_own and (size.diameter_mm, size.lead_mm) in listed_sizes(catalogs)
    if word.has("spindle"):
        return (size.is_packed and not is_profile) or _has_a_ball_screws_lead(terms, size, catalogs)
    if word.has("screw"):  # "1605 screw", but not the bolts of a 2020 profile, nor a year's
        is_size = size.is_packed and int(terms[size.first].value.text) not in _YEARS and not is_profile
        return is_size and word is beside(terms, size.last, 1) and not word.text.endswith("S")
    vendor = catalogs.vendor(value_in(word.roles, "vendor") or "")
    if anchor > size.first or not size.lead_mm or is_profile or (size.is_packed and word.has("bearing_maker")):
        return False
    return bool(vendor.catalog.nuts_of_size(size.diameter_mm, size.lead_mm))


def _has_a_ball_screws_lead(terms: Sequence[Term], size: _Candidate, catalogs: Catalogs) -> bool:
    """For "spindle, diameter 20, lead 5". Trapezoidal screws of such diameters have other leads."""
    leads = [term.value.value for term in terms[size.last : size.last + 4] if states(term, LEAD)]
    is_listed = any(lead in (5, 10) and (size.diameter_mm, lead) in listed_sizes(catalogs) for lead in leads)
    around = terms[max(size.first - _REACH, 0) : size.first + _REACH]
    return is_listed and size.diameter_mm >= 16 and not any(term.has("other_screw") for term in around)


def _word_vouches(terms: Sequence[Term], word: Term, size: _Candidate, places: range) -> bool:
    """A word for ball screw reaches further, the less the figures can be anything else."""
    text, between = terms[size.first].value.text, [terms[index] for index in places]
    if text in PROFILES and word.has("ball_nut") and word.text.isascii():
        return False
    is_lone_figure = size.lead_mm is None and not states(terms[size.first], DIAMETER)
    is_cut_off = any(_parts_items(terms, index) for index in places)
    if (is_lone_figure or is_cut_off) and any(map(is_foreign, [*between, beside(terms, size.last, 1)])):
        return False
    if size.is_packed and any(states(it, NAME) and len(it.value.text) > 3 for it in between):
        return False
    may_be_a_year = size.is_packed and int(text) in _YEARS
    if may_be_a_year and _is_dated(terms, size):
        return False
    return unknown_words(between) <= (0 if is_lone_figure or may_be_a_year else _MOST_WORDS_BETWEEN)


def _is_dated(terms: Sequence[Term], size: _Candidate) -> bool:
    """The 2005 of "since 2005", or of a sentence that opens "In 2005"."""
    before = at(terms, size.first - 1)
    opens = size.first < 2 or ends_clause(terms, size.first - 2) or terms[size.first - 2].text == "."
    return before.has("year") or beside(terms, size.last, 1).has("year") or (before.has("maybe_year") and opens)


def _is_further_size(terms: Sequence[Term], size: _Candidate) -> bool:
    """The second of "ball screws 1605 and 2005", or of "1605 500 mm, 2005 800 mm"."""
    before, following = at(terms, size.first - 1), beside(terms, size.last, 1)
    if size.lead_mm is None or is_another_part(following):
        return False
    return before.has("with", "or") or before.text == "/" or (is_length(following) and not is_foreign(before))

"""Read a text or a cell into items. Only lines with a designation or a word for ball screw are looked at."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from screwcode.caching import cached_on_owner
from screwcode.model import Span
from screwcode.reading.clauses import (
    is_another_part,
    is_ball_screw_word,
    is_foreign,
)
from screwcode.reading.facts import FIGURE, NAME, OTHER, Fact, Sureness
from screwcode.reading.gather import facts_about
from screwcode.reading.items import UNSPOKEN, Item, Maker, items_of, makers_in, vague_item
from screwcode.reading.mentions import Mention, lexicon_of, mentions_in, openings, own_numbers_in
from screwcode.reading.purchase import Purchase, part_named
from screwcode.reading.regions import MOST_TERMS
from screwcode.reading.rules import with_facts
from screwcode.reading.terms import Term, terms_of
from screwcode.reading.vocabulary import pattern_for, phrases_of, value_in
from screwcode.syntax import fold
from screwcode.vendors import Catalogs

_REACH = 200  # characters on either side of a name
_MOST_FURTHER_LINES = 6
_SHORT_CELL = 20  # characters
_LINE_END = re.compile("[\n\v\f\r\x85\u2028\u2029]")
_NEXT_LINE = re.compile("\r\n?|\n")
_LINK = re.compile(r"HTTPS?://[^ )\]|]+")
_FORMULA = re.compile(r"\$[^$\n\\]{0,20}\\[^$\n]{0,60}\$")
_MARKUP = re.compile(r"\\(?:TEXT|MATHRM|,)|[${}]")
_TWO_DIGITS = re.compile("[0-9]{2}")
_BEHIND_FOUR_DIGITS = re.compile("(?<=[0-9]{4}[ _-])")
_VOUCHING = ("spindle", "screw", "series", "unread_series", "makers_series")
_CODE, _ACCESSORY = frozenset({"code"}), frozenset({"accessory"})


class Remarks(NamedTuple):
    facts: Sequence[Fact]
    purchase: Purchase | None
    makers: Sequence[Maker]
    other_words: int  # how many are not those of a screw and its facts


def cue_pattern(catalogs: Catalogs) -> str:
    """Matches at a word that may vouch for a size."""
    return pattern_for([*phrases_of("ball_screw", *_VOUCHING), *catalogs.maker_names])


@cached_on_owner()
def _cues(catalogs: Catalogs) -> re.Pattern[str]:
    return re.compile(cue_pattern(catalogs))


@cache
def _ball_screw_words() -> re.Pattern[str]:
    return re.compile(pattern_for(phrases_of("ball_screw")))


@cache
def _screw_words() -> frozenset[str]:
    return frozenset(map(fold, phrases_of("screw")))


def _cue_spans(folded: str, catalogs: Catalogs) -> Iterator[Span]:
    """Where a word stands that may vouch for a size. Any but a word for ball screw needs figures close by."""
    for cue in _cues(catalogs).finditer(folded):
        start, end = cue.span()
        if cue[0] in _screw_words():  # a list is full of screws, and only "1605 screw" may be ours
            has_figures = bool(_BEHIND_FOUR_DIGITS.match(folded, start))
        else:
            has_figures = bool(_TWO_DIGITS.search(folded, max(start - 8, 0), end + 16)) or _is_a_short_cell(
                folded, start
            )
        if has_figures or _ball_screw_words().search(folded, start, end + 40):
            yield start, end


def _is_a_short_cell(folded: str, place: int) -> bool:
    """Whose figures may stand in the next cell."""
    start = max(place - _SHORT_CELL, 0)
    before, behind = folded[start:place].rpartition("\n")[2], folded[place : place + _SHORT_CELL].partition("\n")[0]
    return len(before) + len(behind) < _SHORT_CELL


def may_hold_screw(folded: str, catalogs: Catalogs) -> bool:
    """A cheap test. A line that fails it has no item."""
    return bool(
        openings(catalogs, catalogs.names).search(folded)
        or any(_cue_spans(folded, catalogs))
        or any(own_numbers_in(folded, catalogs))
    )


def items_in_text(text: str, catalogs: Catalogs) -> Iterator[Item]:
    """Each line is read alone, with any lines below it that hold nothing but facts."""
    folded = _without_markup(fold(text))
    mentions = mentions_in(folded, catalogs, catalogs.names)
    spans = sorted([*((it.start, it.end) for it in mentions if it.is_sure), *_cue_spans(folded, catalogs)])
    taken = 0
    for start, end in _lines_around(text, spans):
        while taken < len(mentions) and mentions[taken].start < start:
            taken += 1
        first = taken
        while taken < len(mentions) and mentions[taken].end <= end:
            taken += 1
        terms = _terms(text, folded, (start, end), mentions[first:taken], catalogs)
        stop = mentions[taken].start if taken < len(mentions) else len(text)
        terms += _further_lines(text, folded, end, stop, catalogs)
        yield from items_of(terms, mentions[first:taken], text, catalogs, is_cell=False)


def items_in_cell(
    text: str, catalogs: Catalogs, names: tuple[str, ...], first_word: int | None = None, is_ball_screw: bool = False
) -> list[Item]:
    """`is_ball_screw`: a heading or another cell has said so."""
    folded = _without_markup(fold(text))
    mentions = mentions_in(folded, catalogs, names, first_word)
    terms = _terms(text, folded, (0, len(text)), mentions, catalogs, [UNSPOKEN] * is_ball_screw)
    items = items_of(terms, mentions, text, catalogs, is_cell=True) or vague_item(terms, text)
    return [item for item in items if names == catalogs.names or isinstance(item.named, Mention)]


def remarks_in_cell(text: str, catalogs: Catalogs) -> Remarks:
    """What a cell says of a screw that another cell names."""
    terms = with_facts(
        terms_of(text, _without_markup(fold(text)), 0, min(len(text), 2 * _REACH), lexicon_of(catalogs)), text
    )
    facts = facts_about([Term(0, 0, "", _CODE), *terms[:MOST_TERMS]], 0)
    # Y2 only names an axis.
    others = sum(term.has("word") or (is_foreign(term) and term.end - term.start > 2) for term in terms)
    return Remarks(facts, part_named(terms[:MOST_TERMS]), makers_in(terms, text), others)


def _without_markup(folded: str) -> str:
    """A link beside words only repeats them, with figures of its own. One that stands alone is all that there is."""
    if "\\" in folded:  # Markdown's $600\text{ mm}$
        folded = _FORMULA.sub(lambda formula: _MARKUP.sub(_blanks, formula[0]), folded)
    if "://" not in folded:
        return folded
    lines = folded.split("\n")
    blanked = (_LINK.sub(_blanks, line) for line in lines)
    return "\n".join(new if any(map(str.isdigit, new)) else old for old, new in zip(lines, blanked, strict=True))


def _blanks(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _lines_around(text: str, spans: Sequence[Span]) -> Iterator[Span]:
    start = end = -1
    for first, last in spans:
        floor = max(first - _REACH, 0)
        left = max((found.end() for found in _LINE_END.finditer(text, floor, first)), default=floor)
        found = _LINE_END.search(text, last, last + _REACH)
        right = found.start() if found else min(last + _REACH, len(text))
        if left > end:
            if end >= 0:
                yield start, end
            start = left
        end = max(end, right)
    if end >= 0:
        yield start, end


def _further_lines(text: str, folded: str, end: int, stop: int, catalogs: Catalogs) -> list[Term]:
    more: list[Term] = []
    for _ in range(_MOST_FURTHER_LINES):
        if not (line_break := _NEXT_LINE.match(text, end)):
            break
        found = _LINE_END.search(text, line_break.end(), line_break.end() + _REACH)
        start, end = line_break.end(), found.start() if found else len(text)
        if end > min(stop, start + _REACH):
            break
        terms = with_facts(terms_of(text, folded, start, end, lexicon_of(catalogs)), text)
        if not (_holds_only_facts(terms) or _declines_the_nut(terms)):
            break
        more += [Term(start - 1, start, ",", frozenset({"mark"})), *terms]
    return more


def _holds_only_facts(terms: Sequence[Term]) -> bool:
    if any(term.has("word", "ball_screw", "spindle", "screw", "maker") or is_another_part(term) for term in terms):
        return False
    facts = [term.value for term in terms if term.has("fact")]
    return bool(facts) and not any(
        fact.name in (NAME, OTHER) or (fact.name, fact.sureness) == (FIGURE, Sureness.BARE) for fact in facts
    )


def _declines_the_nut(terms: Sequence[Term]) -> bool:
    """ "Nut: no", or "without nut"."""
    is_answer = all(term.has("nut", "no", "without", "without_nut", "mark") for term in terms)
    said = part_named(terms) if is_answer else None
    return said is not None and said.kind == "screw"


def _terms(
    text: str, folded: str, span: Span, mentions: Sequence[Mention], catalogs: Catalogs, before: Sequence[Term] = ()
) -> list[Term]:
    """A support's name is left to be read as words, as beside a screw it is a fact."""
    lexicon = lexicon_of(catalogs)

    def around(codes: Sequence[Mention]) -> list[Term]:
        terms, position = [*before], span[0]
        for code in codes:
            terms += terms_of(text, folded, position, code.start, lexicon)
            terms.append(Term(code.start, code.end, "", _CODE if code.is_screw else _ACCESSORY, code))
            position = code.end
        return terms + terms_of(text, folded, position, span[1], lexicon)

    codes = [it for it in mentions if it.is_screw or not _is_trade_support(it, catalogs)]
    terms = around([code for code in codes if code.is_sure])
    if not all(code.is_sure for code in codes):
        is_vouched, vendors = any(map(is_ball_screw_word, terms)), {value_in(term.roles, "vendor") for term in terms}
        terms = around([code for code in codes if code.is_sure or is_vouched or code.hit.vendor.name in vendors])
    return with_facts(terms, text)


def _is_trade_support(mention: Mention, catalogs: Catalogs) -> bool:
    roles = lexicon_of(catalogs).longest([mention.spec.series or ""], 0)[1]
    return not mention.own and not mention.hit.damages and not roles.isdisjoint(("fixed_support", "floating_support"))

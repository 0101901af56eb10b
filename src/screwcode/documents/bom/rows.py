"""Annotate one row: what its screw is, what is wrong with it, and what replaces it."""

from collections.abc import Iterator, Sequence

from screwcode.codec.other_makers import is_trade_only, maker_title
from screwcode.documents.bom import words
from screwcode.documents.bom.advice import Advice, Adviser
from screwcode.documents.bom.annotation import (
    REMEMBERED_SCREWS,
    Annotation,
    ScrewValues,
    Value,
    annotation_of,
    headings,
    vendors_with_columns,
)
from screwcode.model import Decoded, Spec
from screwcode.model.matches import Match
from screwcode.model.stock import Stock
from screwcode.reading.asked import as_asked
from screwcode.reading.rows import RowReading


class RowAnnotator:
    def __init__(self, adviser: Adviser) -> None:
        self._adviser, self._catalogs = adviser, adviser.catalogs
        self._vendors = vendors_with_columns(adviser)
        self.headings = headings(self._vendors, bool(self._catalogs.stock))
        # The reader gives the same object for the same screw. Holding it keeps its id its own.
        self._annotations: dict[int, tuple[Decoded, ScrewValues]] = {}

    def annotate(self, readings: Sequence[RowReading]) -> list[Annotation]:
        if len(self._annotations) >= REMEMBERED_SCREWS:
            self._annotations.clear()
        screws = (reading.finds[0][1].decoded for reading in readings if reading.finds)
        new = [*{id(it): it for it in screws if id(it) not in self._annotations}.values()]
        for decoded, advice in zip(new, self._adviser.about_each(new), strict=True):
            values = ["" if value is None else value for value in self._values(decoded, advice)]
            self._annotations[id(decoded)] = decoded, annotation_of(values, self.headings).screw
        return [*map(self._annotation, readings)]

    def _annotation(self, reading: RowReading) -> Annotation:
        if not reading.finds:
            problems = [words.not_read(reading.unread[1])] if reading.unread else reading.elsewhere
            said = {"Status": "unrecognized" if reading.unread else "", "Problems": words.sentences(problems)}
            return annotation_of([said.get(heading.title, "") for heading in self.headings], self.headings)
        find = reading.finds[0][1]
        return Annotation(self._annotations[id(find.decoded)][1], "" if find.quantity is None else find.quantity)

    def _values(self, decoded: Decoded, advice: Advice) -> Iterator[Value | None]:
        asked = as_asked(decoded, self._catalogs)
        yield from (decoded.status, decoded.canonical, maker_title(decoded, self._catalogs), *_figures(asked))
        yield words.sentences([*words.problems(decoded), words.still_needed(decoded, self._catalogs)])
        has_matches = advice.found and advice.found.matches
        yield words.sentences([None if has_matches else advice.why_none, *words.notes(decoded)])
        for vendor in self._vendors:
            # A code's own maker has no equivalent of it to offer, unless the user asks that maker.
            is_asked = self._adviser.has_named_vendors or vendor.name != decoded.vendor or is_trade_only(decoded)
            yield from _equivalent(advice if is_asked else Advice(), vendor.name)
        yield from (None, asked.spec.hand if asked.spec else None, words.stated_words(decoded.stated))
        match = advice.recommended
        if match:
            yield from (
                self._catalogs.seller_title(match.vendor, match.part.nut),
                match.code,
                match.verdict,
                match.order_note,
            )
        else:
            yield from (None, None, advice.why_none, None)
        if self._catalogs.stock:
            yield from _stock(match)


def _figures(asked: Decoded) -> Sequence[Value | None]:
    spec, part = asked.spec or Spec(), asked.part
    nut = part.nut if part else None
    rated = nut or (part.accessory if part else None)
    return (
        spec.kind,
        spec.diameter_mm or (nut.diameter_mm if nut else None),
        spec.lead_mm or (nut.lead_mm if nut else None),
        spec.overall_length_mm,
        spec.accuracy,
        round(rated.dynamic_load_n) if rated and rated.dynamic_load_n else None,
        round(rated.static_load_n) if rated and rated.static_load_n else None,
    )


def _equivalent(advice: Advice, vendor: str) -> Sequence[Value]:
    matches = (advice.recommended, *(advice.found.matches if advice.found else ()))
    if match := next((it for it in matches if it and it.vendor == vendor), None):
        return match.code, match.fit, words.differences(match), words.note_and_assumptions(match)
    reasons = [out.reason for out in advice.found.ruled_out if out.vendor == vendor] if advice.found else []
    return "", "", words.sentences(reasons[:1]), ""


def _stock(match: Match | None) -> Sequence[Value | None]:
    stock = (match and match.stock) or Stock()
    return stock.article, words.in_stock(stock), stock.price, stock.currency, stock.lead_time_days

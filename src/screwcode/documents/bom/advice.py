"""Decide what to order for one item of a list."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from screwcode.codec.other_makers import is_trade_only
from screwcode.matching import to_supply
from screwcode.matching.requirements import order_note
from screwcode.matching.search import Terms, cross_references
from screwcode.matching.summary import obstacle
from screwcode.matching.verdict import same_product_verdict
from screwcode.model import Decoded
from screwcode.model.matches import CrossReference, Match, Measured
from screwcode.reading.asked import as_asked
from screwcode.vendors import Catalogs

_Key = tuple[object, ...]
_REMEMBERED_CODES = 1024
# An enquiry leaves such items out too.
_NOT_MEANT = {"row_hidden": "its row or sheet is hidden", "row_struck_out": "it is struck out"}


class Advice(NamedTuple):
    """`found` has each vendor's best match, that of the code's own maker included."""

    found: CrossReference | None = None
    recommended: Match | None = None
    why_none: str = ""

    @property
    def others(self) -> list[Match]:
        """The best match of each vendor but the recommended one, best first."""
        taken = self.recommended.vendor if self.recommended else None
        return [it for it in self.found.best_by_vendor().values() if it.vendor != taken] if self.found else []


class Adviser:
    """With no `vendors`, any vendor may supply."""

    def __init__(self, vendors: Iterable[str] | None, stocked_only: bool, catalogs: Catalogs) -> None:
        names = [vendors] if isinstance(vendors, str) else catalogs.names if vendors is None else vendors
        self.vendors = tuple(dict.fromkeys(map(catalogs.vendor_name, names)))
        self.has_named_vendors = vendors is not None
        self.catalogs, self._stocked_only = catalogs, stocked_only
        self._given: dict[_Key, Advice] = {}

    def about(
        self, decoded: Decoded, vendor: str | None = None, measured: Measured | None = None, chosen: str | None = None
    ) -> Advice:
        """`vendor` is asked in place of the list's. `chosen` is the code or table key of the match to take.

        Raises SpecError for measured ends that cannot be true.
        """
        return self.about_each([decoded], vendor, measured, chosen)[0]

    def about_each(
        self,
        items: Sequence[Decoded],
        vendor: str | None = None,
        measured: Measured | None = None,
        chosen: str | None = None,
    ) -> list[Advice]:
        """As `about`. Many items together take less time than each alone."""
        vendors = (self.catalogs.vendor_name(vendor),) if vendor else self.vendors
        if not vendors:
            return [Advice()] * len(items)
        keys = [(*_what_is_asked(it), vendors, measured, chosen) for it in items]
        given: dict[_Key, Advice] = {}
        new: dict[_Key, Decoded] = {}
        for key, decoded in zip(keys, items, strict=True):
            if decoded.status == "invalid" or decoded.spec is None:
                given[key] = Advice()
            elif advice := self._given.get(key):
                given[key] = advice
            else:
                new.setdefault(key, decoded)
        if len(self._given) + len(new) > _REMEMBERED_CODES:
            self._given.clear()
        terms = Terms(
            [*map(self.catalogs.vendor, vendors)],
            self.catalogs,
            measured=measured,
            best_only=not chosen,
            same_vendor=True,
            stocked_only=self._stocked_only,
        )
        for key, found in zip(new, cross_references(new.values(), terms), strict=True):
            given[key] = self._given[key] = self._advice(found, vendors, measured, chosen)
        return [_unless_in_doubt(given[key], decoded) for key, decoded in zip(keys, items, strict=True)]

    def _advice(
        self, found: CrossReference, vendors: Sequence[str], measured: Measured | None, chosen: str | None
    ) -> Advice:
        decoded = found.source
        own = self._own(found, measured) if decoded.vendor in vendors and not is_trade_only(decoded) else None
        if chosen:
            match = next((it for it in (own, *found.matches) if it and chosen in _names(it)), None)
            return Advice(found, match, "" if match else f"{chosen} is not among the matches.")
        stocked = next((it for it in found.matches if it.stock and it.fit != "rework"), None)
        match = (own if own.stock else stocked or own) if own else next(iter(found.matches), None)
        return Advice(found, match, "" if match else self._why_none(found, vendors))

    def _own(self, found: CrossReference, measured: Measured | None) -> Match | None:
        """The code as it is written, as an enquiry asks for it. A partial code is completed by its maker's match."""
        source = found.source
        assert source.vendor
        assert source.spec
        if source.status == "partial":
            return found.best_by_vendor().get(source.vendor)
        if source.status == "ambiguous" or not source.canonical:
            return None
        supply = to_supply(source, measured=measured, catalogs=self.catalogs)
        stock = self.catalogs.stock.of(source.spec, supply.part, supply.spec.overall_length_mm)
        if self._stocked_only and not stock:
            return None
        return Match(
            vendor=source.vendor,
            code=source.canonical,
            fit="drop_in",
            verdict=same_product_verdict(needs_drawing=supply.needs_drawing),
            needs_drawing=supply.needs_drawing,
            requirements=supply.requirements,
            order_note=order_note(supply.requirements),
            status=source.status,
            spec=source.spec,
            part=supply.part,
            stock=stock,
        )

    def _why_none(self, found: CrossReference, vendors: Sequence[str]) -> str:
        if found.ruled_out and not self._stocked_only:
            return f"{found.ruled_out[0].name} is ruled out. {found.ruled_out[0].reason}"
        if self._stocked_only or obstacle(as_asked(found.source, self.catalogs), self.catalogs):
            return found.summary
        if len(vendors) == 1:
            return f"The {self.catalogs.vendor(vendors[0]).title} tables here have nothing of this size, kind and hand."
        return "None of the vendors' tables here has this size, kind and hand."


def _what_is_asked(decoded: Decoded) -> _Key:
    return decoded.spec, decoded.stated, decoded.status, tuple(other.spec for other in decoded.alternatives)


def _unless_in_doubt(advice: Advice, decoded: Decoded) -> Advice:
    doubt = next(_doubts(decoded), None) if advice.found else None
    return Advice(advice.found, why_none=f"Nothing is recommended: {doubt}.") if doubt else advice


def _doubts(decoded: Decoded) -> Iterator[str]:
    for diagnostic in decoded.diagnostics:
        if diagnostic.code in _NOT_MEANT:
            yield _NOT_MEANT[diagnostic.code]
        elif diagnostic.code.endswith("_conflict"):
            yield "the list contradicts itself"


def _names(match: Match) -> tuple[str, ...]:
    row = match.part.nut or match.part.accessory
    return (match.code, row.key) if row else (match.code,)

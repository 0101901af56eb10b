"""Find and rank every vendor's matches."""

from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from screwcode.codec.encode import as_spec
from screwcode.codec.other_makers import is_trade_only
from screwcode.matching.accessories import claim_of, match_accessories
from screwcode.matching.candidate import Candidate
from screwcode.matching.demand import Demand, demand_of
from screwcode.matching.ranking import Rank, RoughRanks
from screwcode.matching.requirements import needs_drawing, order_note
from screwcode.matching.screws import match_of
from screwcode.matching.summary import obstacle, summary
from screwcode.matching.supply import requirements_as_written, supplied
from screwcode.matching.vendor_search import VendorSearch
from screwcode.matching.verdict import same_product_verdict
from screwcode.model import Decoded
from screwcode.model.axis import Axis
from screwcode.model.duty import Duty
from screwcode.model.matches import MEASURED, CrossReference, Match, Measured, RuledOut
from screwcode.reading.asked import as_asked
from screwcode.reading.subject import Subject, decoded_subject
from screwcode.sizing import as_duty, check_part
from screwcode.vendors import Catalogs, Vendor, bundled_catalogs

Ranked = tuple[Match, Rank]


class Terms(NamedTuple):
    """The options of `cross_reference`. All are checked but `measured`, which only a screw's search reads."""

    vendors: Sequence[Vendor]
    catalogs: Catalogs
    duty: Duty | Axis | None = None
    measured: Measured | Mapping[str, Any] | None = None
    overall_length_mm: float | None = None
    best_only: bool = False
    same_vendor: bool = False
    stocked_only: bool = False


def cross_reference(
    text_or_spec: Subject,
    *,
    vendors: Iterable[str] | None = None,
    duty: Duty | Axis | Mapping[str, Any] | None = None,
    measured: Measured | Mapping[str, Any] | None = None,
    overall_length_mm: float | None = None,
    best_only: bool = False,
    same_vendor: bool = False,
    stocked_only: bool = False,
    catalogs: Catalogs | None = None,
) -> CrossReference:
    """Every candidate of the other vendors, best first.

    With a `duty`, each is checked against it, and those that fail come last. `measured` gives the mounting and the ends
    of a screw in hand, and `overall_length_mm` the length of a code that has none. `best_only` keeps each vendor's
    first match, which is quicker. `same_vendor` adds the source's own maker, and `stocked_only` keeps only what
    stock.csv lists. A bad code is an answer with no matches; a bad Spec, or ends that cannot be true, raise SpecError.
    """
    catalogs = catalogs or bundled_catalogs()
    names = catalogs.names if vendors is None else [vendors] if isinstance(vendors, str) else vendors
    asked_for = list(dict.fromkeys(map(catalogs.vendor, names)))
    checked = None if duty is None else as_duty(duty)
    if overall_length_mm is not None:
        overall_length_mm = as_spec({"overall_length_mm": overall_length_mm}).overall_length_mm
    terms = Terms(asked_for, catalogs, checked, measured, overall_length_mm, best_only, same_vendor, stocked_only)
    return cross_references([text_or_spec], terms)[0]


def cross_references(subjects: Iterable[Subject], terms: Terms) -> list[CrossReference]:
    """One for each subject."""
    searches = [_Search(decoded_subject(subject, terms.catalogs), terms) for subject in subjects]
    # Vendor by vendor and size by size, so that the rules and rows at work stay in the processor's cache.
    by_size = sorted(searches, key=attrgetter("size"))
    for vendor in terms.vendors:
        for search in by_size:
            search.ask(vendor)
    return [search.result() for search in searches]


class _Search:
    """For one source's matches."""

    def __init__(self, source: Decoded, terms: Terms) -> None:
        self._source, self._terms, catalogs = source, terms, terms.catalogs
        self.size = (source.spec.diameter_mm or 0, source.spec.lead_mm or 0) if source.spec else (0, 0)
        self._claim = claim_of(source)
        asks_its_own = terms.same_vendor or self._claim or is_trade_only(source)
        self._makers = [maker for maker in terms.vendors if asks_its_own or maker.name != source.vendor]
        self._obstacle = obstacle(as_asked(source, catalogs), catalogs)
        self._found: list[Ranked] = []
        self._candidates: list[tuple[Candidate, Rank]] = []
        self._ruled_out: list[RuledOut] = []
        self._accessory = source.part.accessory if source.part and not self._obstacle else None
        if not self._obstacle and not self._accessory:
            measured = Measured.model_validate(terms.measured) if terms.measured else None
            self._demand = demand_of(source, measured, terms.overall_length_mm, catalogs)
            self._rough = RoughRanks(self._demand)

    def ask(self, maker: Vendor) -> None:
        if self._obstacle or maker not in self._makers:
            return
        terms, catalogs = self._terms, self._terms.catalogs
        if self._accessory:
            self._found += match_accessories(self._accessory, self._claim, maker, catalogs)
            return
        is_its_own = maker.name == self._source.vendor
        itself = _itself(self._source, self._demand, terms.duty, catalogs) if is_its_own else None
        self._found += [itself] if itself else []
        search = VendorSearch(maker, self._demand, terms.duty, catalogs, itself)
        search.run(self._rough, until_best=terms.best_only and not terms.stocked_only)
        kept = [(candidate, rank) for candidate, rank in search.ranked() if candidate.stock or not terms.stocked_only]
        self._candidates += kept[: 1 if terms.best_only else None]
        self._ruled_out += search.ruled_out()

    def result(self) -> CrossReference:
        terms, catalogs = self._terms, self._terms.catalogs
        found = [*self._found, *((match_of(self._demand, it, catalogs), rank) for it, rank in self._candidates)]
        matches = [match for match, _ in sorted(found, key=itemgetter(1)) if match.stock or not terms.stocked_only]
        if terms.best_only:
            firsts = {match.vendor: match for match in reversed(matches)}
            matches = [match for match in matches if firsts[match.vendor] is match]
        return CrossReference(
            source=self._source,
            matches=matches,
            ruled_out=self._ruled_out,
            summary=self._obstacle or self._summary(matches),
            catalog_version=catalogs.version,
        )

    def _summary(self, matches: list[Match]) -> str:
        vendors, catalogs = self._terms.vendors, self._terms.catalogs
        if vendors and not self._makers:
            return f"This is {vendors[0].title}'s own code. Ask for the same vendor to see its other nuts of this size."
        if not self._terms.stocked_only or matches:
            return summary(matches, self._ruled_out, catalogs)
        if catalogs.stock:
            return "stock.csv lists nothing that could replace it."
        return "No stock.csv is given, so nothing is stocked."


def _itself(source: Decoded, demand: Demand, duty: Duty | Axis | None, catalogs: Catalogs) -> Ranked | None:
    """The source as its own match, where it names one listed product and no more is asked than its code says."""
    spec, part, nut = source.spec, source.part, demand.part.nut
    if not (spec and part and source.vendor and source.canonical and source.status in ("valid", "partial")):
        return None
    is_another_ordered = demand.is_trade_name or (nut and nut.variant == MEASURED) or not part.rows
    is_another_ordered = is_another_ordered or (demand.spec.kind == "screw") != (spec.kind == "screw")
    if is_another_ordered or demand.spec.replace(kind=spec.kind) != spec or demand.hand != (spec.hand or "right"):
        return None
    asked = requirements_as_written(demand, source)
    if asked.left_end and asked.left_end.role != "to_drawing" and part.left_end:
        return None  # other ends were measured than the code orders
    report = check_part(*supplied(demand, spec, part, asked)[:2], duty, catalogs) if duty and part.nut else None
    fails = report is not None and report.status == "failed"
    match = Match(
        vendor=source.vendor,
        code=source.canonical,
        fit="drop_in",
        verdict=same_product_verdict(fails, needs_drawing(asked)),
        needs_drawing=needs_drawing(asked),
        requirements=asked,
        order_note=order_note(asked),
        life_ratio=1.0 if part.nut else None,
        status=source.status,
        spec=spec,
        part=part,
        duty=report,
        stock=catalogs.stock.of(spec, part, spec.overall_length_mm),
    )
    return match, Rank(fails_duty=fails, fit=-1)

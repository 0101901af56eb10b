"""Find and rank every vendor's matches."""

from collections.abc import Iterable, Mapping
from operator import itemgetter
from typing import Any

from screwcode.codec.encode import as_spec
from screwcode.codec.other_makers import is_trade_only
from screwcode.matching.accessories import claim_of, match_accessories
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
from screwcode.vendors import Catalogs, bundled_catalogs

Ranked = tuple[Match, Rank]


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
    source = decoded_subject(text_or_spec, catalogs)
    claim = claim_of(source)
    makers = [
        maker for maker in asked_for if same_vendor or claim or is_trade_only(source) or maker.name != source.vendor
    ]
    found: list[Ranked] = []
    ruled_out: list[RuledOut] = []
    reason = obstacle(as_asked(source, catalogs), catalogs)
    if not reason and source.part and source.part.accessory:
        found = [
            match for maker in makers for match in match_accessories(source.part.accessory, claim, maker, catalogs)
        ]
    elif not reason:
        demand = demand_of(source, Measured.model_validate(measured) if measured else None, overall_length_mm, catalogs)
        is_own_maker_asked = any(maker.name == source.vendor for maker in makers)
        itself = _itself(source, demand, checked, catalogs) if is_own_maker_asked else None
        found = [itself] if itself else []
        rough = RoughRanks(demand)
        for maker in makers:
            search = VendorSearch(maker, demand, checked, catalogs, itself if maker.name == source.vendor else None)
            search.run(rough, until_best=best_only and not stocked_only)
            kept = [(candidate, rank) for candidate, rank in search.ranked() if candidate.stock or not stocked_only]
            found += [(match_of(demand, it, catalogs), rank) for it, rank in kept[: 1 if best_only else None]]
            ruled_out += search.ruled_out()
    matches = [match for match, _ in sorted(found, key=itemgetter(1)) if match.stock or not stocked_only]
    if not reason and asked_for and not makers:
        reason = f"This is {asked_for[0].title}'s own code. Ask for the same vendor to see its other nuts of this size."
    elif not reason and stocked_only and not matches:
        reason = (
            "stock.csv lists nothing that could replace it."
            if catalogs.stock
            else "No stock.csv is given, so nothing is stocked."
        )
    if best_only:
        firsts = {match.vendor: match for match in reversed(matches)}
        matches = [match for match in matches if firsts[match.vendor] is match]
    return CrossReference(
        source=source,
        matches=matches,
        ruled_out=ruled_out,
        summary=reason or summary(matches, ruled_out, catalogs),
        catalog_version=catalogs.version,
    )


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

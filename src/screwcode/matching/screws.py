"""Match one nut, with its screw, to a demand."""

from collections.abc import Iterator

from screwcode.codec.provenance import provenance
from screwcode.matching import nuts, options, ratings
from screwcode.matching.candidate import Candidate
from screwcode.matching.demand import Demand, finish_of
from screwcode.matching.ends import compare_ends
from screwcode.matching.ledger import Ledger, worded
from screwcode.matching.mounting import compare_mounting, has_own_mounting
from screwcode.matching.ordering import Order
from screwcode.matching.points import Findings
from screwcode.matching.ranking import finer_finish
from screwcode.matching.requirements import extras, needs_drawing, order_note, requirements_of
from screwcode.matching.supply import supplied
from screwcode.matching.verdict import verdict
from screwcode.model import Nut
from screwcode.model.axis import Axis
from screwcode.model.duty import Duty
from screwcode.model.matches import Match, Requirements
from screwcode.sizing import check_part
from screwcode.vendors import Catalogs, Vendor
from screwcode.vendors._shared.sellers import BODY_VARIES, TRADE_NAME

# The differences that can hurt most are listed first.
_FIRST = {"left_end": 0, "right_end": 0, "dynamic_load_n": 1, "sellers": 1, "preload": 2}


def mounting_ledger(demand: Demand, vendor: Vendor, nut: Nut) -> Ledger:
    """A new ledger, with all its obstacles."""
    ledger = Ledger()
    if demand.spec.diameter_mm != nut.diameter_mm:
        ledger.figures("diameter_mm", demand.spec.diameter_mm, nut.diameter_mm, more="differs", less="worse")
    if demand.is_size_only:
        ledger.mounting_unknown("mounting", None, nut.mounting)
        ledger.differences.pop()  # nothing was claimed, so there is nothing to warn of
    elif not demand.is_its_nut(nut):
        is_own = demand.has_own_mounting, vendor.catalog.derived(nut, has_own_mounting, vendor.catalog)
        compare_mounting(ledger, demand.part.nut, nut, is_own)
    return ledger


def compare_row(ledger: Ledger, demand: Demand, nut: Nut) -> None:
    """What else can be told from the table row, before anything is ordered."""
    if not demand.is_size_only and not demand.is_its_nut(nut):
        nuts.compare_flange(ledger, demand.part.nut, nut)
        ratings.compare_ratings(ledger, demand.part.nut, nut, demand.sellers_ratings_n)
    nuts.compare_material(ledger, demand.material, nut)


def candidate_of(
    demand: Demand, nut: Nut, order: Order, ledger: Ledger, duty: Duty | Axis | None, catalogs: Catalogs
) -> Candidate:
    """Finish the ledger with what the order delivers."""
    vendor, source = catalogs.vendor(order.assessed.spec.vendor or ""), demand.part.nut
    spec, part, faults = order.assessed.spec, order.part, order.assessed.report.faults
    is_shared_name = len(order.assessed.parts) > 1 or any(fault.code == BODY_VARIES for fault in faults)
    naming = {"meant": _which(nut) if is_shared_name else None, "screw_code": order.screw_code}
    asked = requirements_of(demand, spec, part, vendor.plays(nut) if demand.play else (), **naming)
    if order.screw_code and asked.tolerance:
        asked = asked.replace(tolerance=order.tolerance)  # the screw's code has its grade, and the note must agree
    _compare_order(ledger, demand, order, asked)
    if any(row and row.source and row.source.second_hand for row in (source, nut)) and not demand.is_size_only:
        ledger.add("source", None, None, "unknown", "the figures are second-hand")
    report = check_part(*supplied(demand, spec, part, asked)[:2], duty, catalogs) if duty else None
    return Candidate(nut, order, ledger, asked, report, catalogs.stock.of(spec, part, demand.spec.overall_length_mm))


def match_of(demand: Demand, candidate: Candidate, catalogs: Catalogs) -> Match:
    nut, order, ledger, asked, report, stock = candidate
    vendor, source = catalogs.vendor(order.assessed.spec.vendor or ""), demand.part.nut
    spec, part, faults = order.assessed.spec, order.part, order.assessed.report.faults
    notes = [ratings.rating_note(source, nut)] if source and ratings.are_rated_apart(source, nut) else []
    notes += [fault.message for fault in faults if fault.code != "ends_to_drawing"]
    notes += [note.message for note in provenance(vendor, part)]
    finish = finish_of(spec, part)
    maker = "the same seller" if any(fault.code == TRADE_NAME for fault in faults) else vendor.title
    found = Findings(
        nut=nut,
        asked=asked,
        needs_drawing=needs_drawing(asked),
        play=asked.play or part.play,
        dearer_finish=finish if finer_finish(demand, finish) else None,
        life=ratings.life_ratio(source, nut),
        life_range=ratings.life_ratio_range(demand.sellers_ratings_n, nut),
        is_hand_on_request=any(fault.code == "hand_on_request" for fault in faults),
        duty=report,
    )
    return Match(
        vendor=vendor.name,
        code=order.code,
        fit=ledger.fit,
        verdict=verdict(demand, ledger, found),
        needs_drawing=found.needs_drawing,
        size_only=demand.is_size_only,
        differences=[*map(worded, sorted(ledger.differences, key=lambda it: _FIRST.get(it.field, len(_FIRST))))],
        assumptions=(*_assumptions(demand, asked, maker), *order.assumptions),
        requirements=asked,
        order_note=order_note(asked),
        life_ratio=found.life,
        life_ratio_range=found.life_range,
        notes=notes,
        status=order.assessed.status,
        spec=spec,
        part=part,
        duty=report,
        stock=stock,
    )


def _which(nut: Nut) -> str:
    """Not the row's whole name, which may be that of the other hand."""
    variant = nut.variant or (nut.body_diameter_mm and f"{nut.body_diameter_mm:g} mm body")
    return f"{nut.series} ({variant})" if variant else nut.name


def _compare_order(ledger: Ledger, demand: Demand, order: Order, asked: Requirements) -> None:
    part = order.part
    if part.nut and not demand.is_its_nut(part.nut):
        nuts.compare_length(ledger, demand.part, part)
    if asked.meant:
        ledger.is_identical = False
    if demand.is_body_in_doubt:
        ledger.add("source", None, None, "unknown", "the source's name is sold with several bodies")
    options.compare_tolerance(ledger, demand.tolerance, order.tolerance)
    options.compare_play(ledger, demand.play, part.play, asked.play)
    options.compare_seal(ledger, demand.seal, part.seal)
    if demand.ends:
        compare_ends(ledger, demand.ends, part, asked)
    if asked.overall_length_mm and not (part.screw and part.screw.max_length_mm):
        message = "the code has no length, and no longest is published"
        ledger.add("overall_length_mm", asked.overall_length_mm, None, "unknown", message)
    ours, theirs = demand.part.thread_length_mm, asked.thread_length_mm or part.thread_length_mm
    if ours and theirs and theirs != ours:
        ledger.add("thread_length_mm", ours, theirs, "worse" if theirs < ours else "differs")
    for field, words in extras(asked).items():
        ledger.add(field, words, None, "unknown", f"the source has {words}, which the code does not ask for")


def _assumptions(demand: Demand, asked: Requirements, maker: str) -> Iterator[str]:
    if demand.spec.hand is None:
        yield "The source names no hand: right hand is taken."
    if demand.is_nut_only:
        yield f"A nut runs only on the screw that it is made for, so the screw changes with it: order one from {maker}."
    elif demand.spec.kind == "screw":
        yield "A screw runs only in its own maker's nut, so the nut changes with it."
    ends = [end for end in (asked.left_end, asked.right_end) if end]
    if any(end.inferred_for_buyer or end.doubtful for end in ends):
        yield "Some figures of the ends are inferred from the catalogue: check them on the drawing or the old screw."
    if any(not end.is_described for end in ends):
        yield "The source's code does not give its ends in full: send its drawing, or measure the old screw."

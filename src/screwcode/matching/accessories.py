"""Match supports and housings: the same bore, and then the centre height and the bolt pattern."""

from collections.abc import Iterator

from screwcode.codec.provenance import provenance
from screwcode.matching.ledger import Ledger, equal, worded
from screwcode.matching.mounting import compare_holes
from screwcode.matching.ranking import Rank, accessory_rank
from screwcode.matching.requirements import order_note
from screwcode.matching.verdict import accessory_verdict, same_product_verdict
from screwcode.model import Accessory, Decoded, Diagnostic
from screwcode.model.matches import Match, Requirements
from screwcode.vendors import Catalogs, Vendor
from screwcode.vendors._shared.assess import assess


def claim_of(source: Decoded) -> Diagnostic | None:
    """Where the source is another maker's support, and known only from a vendor's claim to have its equal."""
    return next((diagnostic for diagnostic in source.diagnostics if diagnostic.code == "claimed_equal"), None)


def match_accessories(
    source: Accessory, claim: Diagnostic | None, vendor: Vendor, catalogs: Catalogs
) -> Iterator[tuple[Match, Rank]]:
    for target in vendor.catalog.accessories.values():
        if target.role != source.role or not equal(source.bore_mm, target.bore_mm):
            continue
        assessed = assess(vendor, vendor.accessory_spec(target))
        part = next((part for part in assessed.parts if part.accessory is target), None)
        if part is None or assessed.canonical is None or assessed.errors:
            continue
        ledger = Ledger()
        if target is not source:
            _compare_mounting(ledger, source, target)
            _compare_the_rest(ledger, source, target)
        requirements = Requirements(meant=target.key if len(assessed.parts) > 1 else None)
        match = Match(
            vendor=vendor.name,
            code=assessed.canonical,
            fit=ledger.fit,
            differences=[*map(worded, ledger.differences)],
            verdict=same_product_verdict() if target is source else accessory_verdict(ledger),
            requirements=requirements,
            order_note=order_note(requirements),
            notes=[note.message for note in (claim, *provenance(vendor, part)) if note],
            status=assessed.status,
            spec=assessed.spec,
            part=part,
            stock=catalogs.stock.of(assessed.spec, part),
        )
        is_claimed = claim is not None and match.code in claim.suggestions
        yield match, accessory_rank(source, match, ledger, is_vouched_for=is_claimed or target is source)


def _compare_mounting(ledger: Ledger, source: Accessory, target: Accessory) -> None:
    if source.style is None or target.style is None:
        ledger.mounting_unknown("style", source.style, target.style)
        return
    if source.style != target.style:
        ledger.mounting_differs("style", source.style, target.style)
        return
    if source.style == "pillow":
        ledger.same("centre_height_mm", source, target, needed=True)
        ledger.same("bolt_spacing_mm", source, target, needed=True)
        if source.bolt_spacing_along_mm or target.bolt_spacing_along_mm:
            ledger.same("bolt_spacing_along_mm", source, target)
    else:
        ledger.same("pilot_diameter_mm", source, target, needed=True)
        if source.style == "bearing" and not source.bolt_circle_mm and not target.bolt_circle_mm:
            return
        ledger.same("bolt_circle_mm", source, target, needed=True)
    ledger.same("hole_count", source, target)
    if source.bolt_thread and target.bolt_thread and not (source.bolt_hole_mm and target.bolt_hole_mm):
        ledger.same("bolt_thread", source, target)
    else:
        compare_holes(ledger, source, target)


def _compare_the_rest(ledger: Ledger, source: Accessory, target: Accessory) -> None:
    for field in ("width_mm", "height_mm"):
        if getattr(source, field) or getattr(target, field):
            ledger.graded(field, source, target, more="worse", less="better")
    # A support's length sets the length of the screw's bearing seat.
    ledger.graded("length_mm", source, target, more="worse", less="worse" if source.kind == "support" else "differs")
    if source.kind != "support":
        ledger.same("nut_bolt_circle_mm", source, target)
        ledger.unknown("hole_pattern", None, None)
        return
    if source.role == "fixed":
        ledger.same("locknut_thread", source, target)
    ledger.graded("dynamic_load_n", source, target, more="better", less="worse")
    ledger.graded("static_load_n", source, target, more="better", less="worse")

"""What a source asks of its replacement."""

from dataclasses import dataclass

from screwcode.codec.other_makers import is_trade_only
from screwcode.matching.ends import Ends, is_cut, wanted_ends, with_coded_faces
from screwcode.matching.measured import with_measurements
from screwcode.matching.mounting import has_own_mounting
from screwcode.matching.options import asked_play, asked_seal
from screwcode.matching.unlisted import nut_by_name, nut_of_the_trade
from screwcode.model import Decoded, Finish, Hand, Nut, Part, Play, Seal, Spec, Tolerance
from screwcode.model.matches import Measured
from screwcode.model.spec import SIDES, Material
from screwcode.reading.asked import as_asked
from screwcode.reading.bodies import with_measured_body
from screwcode.vendors import Catalogs, Vendor
from screwcode.vendors._shared import TO_DRAWING
from screwcode.vendors._shared.parts import thread_between
from screwcode.vendors._shared.sellers import BODY_VARIES

# Grades are compared over this travel where the source has no length.
_REFERENCE_TRAVEL_MM = 1000.0


@dataclass(frozen=True)
class Demand:
    spec: Spec
    part: Part
    hand: Hand
    travel_mm: float
    tolerance: Tolerance | None
    play: Play | None
    seal: Seal | None
    ends: Ends | None
    faces_longer_end: bool | None
    finish: Finish | None
    material: Material | None
    is_size_only: bool  # no nut is named or measured, so there is no mounting to compare
    is_nut_only: bool
    is_trade_name: bool
    is_body_in_doubt: bool  # the name is sold with several bodies, and none is stated or measured
    has_own_mounting: bool
    sellers_ratings_n: tuple[float, ...]  # the dynamic ratings of all that sell this name

    @property
    def is_for_screw(self) -> bool:
        """Whether there is more to order than a nut's name."""
        return bool(self.spec.overall_length_mm or self.tolerance or self.ends)

    def is_its_nut(self, nut: Nut) -> bool:
        """The very row, where no other seller's may be meant."""
        return nut is self.part.nut and not self.is_trade_name


def finish_of(spec: Spec, part: Part) -> Finish | None:
    return spec.finish or (part.nut.finish if part.nut else None) or (part.screw.finish if part.screw else None)


def demand_of(
    source: Decoded, measured: Measured | None, overall_length_mm: float | None, catalogs: Catalogs
) -> Demand:
    """Raises SpecError for measured ends that cannot be true."""
    body_mm = measured.body_diameter_mm if measured else None
    source = with_measured_body(source, body_mm, catalogs)
    asked = as_asked(source, catalogs)
    assert asked.spec is not None
    spec, part = asked.spec, asked.part or Part()
    vendor = catalogs.vendor(spec.vendor) if spec.vendor else None
    if overall_length_mm and not spec.overall_length_mm:
        spec = spec.replace(overall_length_mm=overall_length_mm, kind="screw" if spec.kind == "screw" else "assembly")
    is_own = bool(vendor and part.nut and vendor.catalog.derived(part.nut, has_own_mounting, vendor.catalog))
    others = () if source.status == "ambiguous" or spec.kind == "screw" else source.alternatives
    sellers = [other.part.nut for other in others if other.part and other.part.nut]
    is_trade_name = bool(sellers) or _is_trade_name(source, vendor)
    if vendor and spec.series and spec.kind != "screw" and not (part.nut and part.nut.mounting):
        of_the_trade = nut_of_the_trade(vendor, spec, sellers) if is_trade_name else None
        part = part.replace(nut=of_the_trade or nut_by_name(vendor, spec, part.nut))
    part = with_coded_faces(spec, part)
    if measured:
        part = with_measurements(spec, part, measured)
    ends = wanted_ends(spec, part)
    if any(it.code == "ends_not_given" for it in source.diagnostics) and all(map(is_cut, ends or ())):
        # The words ask for machined ends without saying which.
        ends, is_all_thread = (TO_DRAWING, TO_DRAWING), spec.thread_length_mm == spec.overall_length_mm
        thread = None if is_all_thread else spec.thread_length_mm
        part = part.replace(left_end=None, right_end=None, thread_length_mm=thread)
    part = part.replace(thread_length_mm=part.thread_length_mm or thread_between(spec, *(ends or (None, None))))
    travel = part.thread_length_mm or spec.overall_length_mm or _REFERENCE_TRAVEL_MM
    tolerance, finish, nut = part.tolerance, finish_of(spec, part), part.nut
    if tolerance and tolerance.over_mm != travel and vendor and tolerance.grade in vendor.catalog.grades:
        tolerance = vendor.tolerance(tolerance.grade, travel, finish)
    is_screw_meant = spec.overall_length_mm or (source.stated and source.stated.kind in ("assembly", "screw"))
    alike = [it for it in sellers if spec.circuits in (None, it.circuits)]
    return Demand(
        spec=spec,
        part=part,
        hand="left" if spec.hand == "left" else "right",
        travel_mm=travel,
        tolerance=tolerance,
        play=asked_play(part.play) or (Play(preload="preloaded") if nut and nut.double else None),
        seal=asked_seal(part.seal),
        ends=ends,
        faces_longer_end=_faces_longer_end(spec, part, ends),
        finish=finish,
        material=spec.material or (nut.material if nut else None),
        is_size_only=nut is None and (spec.series is None or spec.kind == "screw"),
        is_nut_only=not is_screw_meant and (spec.kind == "nut" or (spec.kind != "screw" and bool(spec.series))),
        is_trade_name=is_trade_name,
        is_body_in_doubt=not body_mm and any(it.code == BODY_VARIES for it in source.diagnostics),
        has_own_mounting=is_own,
        sellers_ratings_n=tuple(it.dynamic_load_n for it in (nut, *alike) if it and it.dynamic_load_n),
    )


def _faces_longer_end(spec: Spec, part: Part, ends: Ends | None) -> bool | None:
    if spec.nut_faces in ("long_end", "short_end") and part.nut_faces not in SIDES:
        return spec.nut_faces == "long_end"
    if ends is None or part.nut_faces not in SIDES:
        return None
    left, right = (end.annealed_length_mm or end.length_mm for end in ends)
    if left is None or right is None or left == right:
        return None
    return (left > right) == (part.nut_faces == "left_end")


def _is_trade_name(source: Decoded, vendor: Vendor | None) -> bool:
    if source.part and source.part.nut:
        return is_trade_only(source) or any(diagnostic.code == "generic_name" for diagnostic in source.diagnostics)
    return bool(vendor and source.spec and source.spec.series in vendor.catalog.manifest.trade_names)

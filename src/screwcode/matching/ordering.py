"""Write a target's order code for a demand."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from screwcode.matching.demand import Demand, finish_of
from screwcode.matching.ends import CUT, Ends, as_coded, choose_ends, is_cut
from screwcode.matching.options import choose_grade, choose_play, choose_seal
from screwcode.model import Hand, Nut, Part, Spec, Tolerance
from screwcode.model.words import play_words, seal_words, tolerance_words
from screwcode.syntax import fold
from screwcode.vendors import Vendor
from screwcode.vendors._shared import GradeOption, Wish
from screwcode.vendors._shared.assess import Assessment, assess_code


class CannotOfferError(Exception):
    """Its text is the reason."""


class Order(NamedTuple):
    code: str
    assessed: Assessment
    part: Part
    tolerance: Tolerance | None  # over the source's travel
    assumptions: list[str]
    screw_code: str | None = None


class Orderer:
    """One vendor's answer to one demand. Its nuts of a size share most choices, so each is made once."""

    def __init__(self, vendor: Vendor, demand: Demand) -> None:
        self.vendor = vendor
        self.demand = demand
        self._grades: dict[tuple[GradeOption, ...], tuple[GradeOption, Tolerance]] = {}
        self._ends: dict[tuple[int, ...], Ends | None] = {}

    def order(self, nut: Nut) -> Order:
        vendor, demand = self.vendor, self.demand
        if not demand.is_for_screw:
            return self._article(nut)
        grade, tolerance = self._grade(nut)
        ends = self._choose_ends(nut)
        wish = Wish(
            hand=demand.hand,
            grade=grade,
            play=choose_play(demand.play, vendor.plays(nut)),
            seal=choose_seal(demand.seal, vendor.seals(nut, grade.finish if grade else None)),
            overall_length_mm=demand.spec.overall_length_mm,
            thread_length_mm=self._thread(ends),
            left_end=ends[0] if ends else None,
            right_end=ends[1] if ends else None,
            nut_faces=demand.part.nut_faces,
            faces_longer_end=demand.faces_longer_end,
        )
        offer = vendor.order(nut, wish)
        assessed = self._read_back(offer.spec)
        if assessed is None:
            # A figure that this vendor's code has no way to write.
            return self._article(nut)
        order = _order(nut, assessed, tolerance)
        self._check_finished_screw(order)
        if order.part.tolerance is None and not offer.screw_code:
            order = order._replace(tolerance=None)
        order.assumptions.extend([*self._assumptions(order), *offer.assumptions])
        return order._replace(screw_code=offer.screw_code) if offer.screw_code else order

    def ready_made(self, nut: Nut, spec: Spec) -> Order:
        """A whole screw from the user's stock, whose options are already chosen."""
        order = self._as_it_is(nut, self._read_back(spec))
        self._check_finished_screw(order)
        return order

    def _check_finished_screw(self, order: Order) -> None:
        """Some screws are made only in set lengths, or with set ends, whatever was wished."""
        wanted, coded = self.demand.spec.overall_length_mm, order.assessed.spec.overall_length_mm
        if wanted and coded and coded != wanted:
            raise CannotOfferError(f"It is made in set lengths, and {wanted:g} mm is not one of them.")
        ends = (order.part.left_end, order.part.right_end)
        is_machined = any(end and end.role != "to_drawing" and not is_cut(end) for end in ends)
        if is_machined and not (self.demand.ends and as_coded(self.demand.ends, order.part)):
            raise CannotOfferError("It comes with finished ends, which are not the source's.")

    def _article(self, nut: Nut) -> Order:
        vendor, hand = self.vendor, self.demand.hand
        articles = vendor.catalog.derived(nut, _articles, None)
        if hand not in articles:
            articles[hand] = self._read_back(vendor.nut_spec(nut, hand))
        return self._as_it_is(nut, articles[hand])

    def _as_it_is(self, nut: Nut, assessed: Assessment | None) -> Order:
        if assessed is None:
            raise CannotOfferError("No code names it.")
        order = _order(nut, assessed, None)
        if tolerance := order.part.tolerance:
            finish = finish_of(assessed.spec, order.part)
            return order._replace(tolerance=self.vendor.tolerance(tolerance.grade, self.demand.travel_mm, finish))
        return order

    def _read_back(self, spec: Spec) -> Assessment | None:
        """What the code will really order: the comparison rests on that, not on what was wished."""
        written = self.vendor.grammar.generator.write(self.vendor.write(spec))
        return assess_code(self.vendor, fold(written.text)) if written else None

    def _grade(self, nut: Nut) -> tuple[GradeOption | None, Tolerance | None]:
        offered = tuple(self.vendor.grades(nut, self.demand.hand))
        if not offered:
            return None, None
        if (chosen := self._grades.get(offered)) is None:
            length = self.demand.spec.overall_length_mm or 0
            long_enough = [grade for grade in offered if length <= (grade.max_length_mm or length)]
            if not long_enough:
                longest = max(grade.max_length_mm or 0 for grade in offered)
                raise CannotOfferError(f"{length:g} mm is longer than its longest screw, {longest:g} mm.")
            travel = self.demand.travel_mm
            options = [(grade, self.vendor.tolerance(grade.accuracy, travel, grade.finish)) for grade in long_enough]
            chosen = self._grades[offered] = choose_grade(self.demand.tolerance, options)
        return chosen

    def _choose_ends(self, nut: Nut) -> Ends | None:
        vendor, demand = self.vendor, self.demand
        if demand.ends is None and not demand.spec.overall_length_mm:
            return None
        offered = vendor.ends(nut)
        key = tuple(map(id, offered))
        if key not in self._ends:
            self._ends[key] = choose_ends(demand.ends or (CUT, CUT), offered, partial(vendor.takes_ends, nut))
        return self._ends[key]

    def _thread(self, ends: Ends | None) -> float | None:
        overall, thread = self.demand.spec.overall_length_mm, self.demand.part.thread_length_mm
        # The vendor's own ends may be up to a millimetre longer or shorter than the source's.
        if overall and ends and all(end.length_mm for end in ends):
            return round(overall - sum(end.length_mm or 0 for end in ends), 2)
        if overall is None or thread:
            return thread
        return round(overall - sum(end.length_mm or 0 for end in self.demand.ends or ()), 2)

    def _assumptions(self, order: Order) -> Iterator[str]:
        demand, spec, part = self.demand, order.assessed.spec, order.part
        if order.tolerance and not demand.tolerance:
            yield f"The source names no grade: {tolerance_words(order.tolerance)} is taken."
        if spec.finish and spec.finish != demand.spec.finish:
            yield f"A {spec.finish} screw is taken, to go with grade {spec.accuracy}."
        if spec.preload and part.play and not demand.play:
            yield f"The source names no play or preload: {play_words(part.play)} is taken."
        if spec.seal and not demand.seal:
            yield f"The source names no seals: the code asks for {seal_words(spec.seal)}."
        if demand.spec.overall_length_mm and not demand.ends:
            yield "The source names no ends: they are only cut to length. Send a drawing if they are to be machined."
        if spec.thread_length_mm and not demand.part.thread_length_mm:
            yield f"The source gives no thread length: {spec.thread_length_mm:g} mm is written. Check the drawing."


def _articles(_nut: Nut, _: None) -> dict[Hand, Assessment | None]:
    """Where a nut's own code is kept once it is read back, as no demand changes what that orders."""
    return {}


def _order(nut: Nut, assessed: Assessment, tolerance: Tolerance | None) -> Order:
    if errors := [fault.message for fault in assessed.report.faults if fault.severity == "error"]:
        raise CannotOfferError(" ".join(errors))
    part = next((part for part in assessed.parts if part.nut and part.nut.key == nut.key), None)
    if part is None or assessed.canonical is None:
        raise CannotOfferError("No code names it in this grade or hand.")
    return Order(assessed.canonical, assessed, part, tolerance, [])

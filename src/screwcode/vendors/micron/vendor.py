"""Micron's fields <-> Spec, its rules, and what it offers."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from screwcode.caching import cached_on_owner
from screwcode.catalog import Catalog
from screwcode.model import End, EndSpec, Hand, Nut, Part, Play, Spec, number_text
from screwcode.model.spec import SIDES
from screwcode.vendors._shared import (
    HANDS,
    TO_DRAWING,
    Fields,
    GradeOption,
    Offer,
    Recognition,
    Report,
    Vendor,
    Wish,
    adjusted,
    check_choice,
    check_lengths,
    find_nuts,
    listed_play,
)

LONGEST_MM = 12_000.0
# The catalogue names no standard grade, so the coarsest is offered first.
GRADES = ("T7", "P7", "T5", "P5", "T3", "P3", "P1")
# The key's list of grades is open-ended, and the catalogue's runout table has these classes too.
_UNLISTED_GRADES = ("T1", "T9", "T10")
SPECIAL_NUT, SPECIAL_FLANGE, SPECIAL_HOLES, SPECIAL_END = "OMB00", "C", "4", "0"

_FLANGES = ("A", "B", SPECIAL_FLANGE)
_HOLE_PATTERNS = ("1", "2", "3", SPECIAL_HOLES)
_END_SPECS = {form: EndSpec(form=form) for form in "0123456789"}
_ENDS_OF_UNKNOWN_SIZE = {form: End(name=f"end type {form}", form=form) for form in "1234567"}
_WITHOUT_WIPERS = {"OMB01", "OMB10", "OMB15"}
_FLANGELESS = {"OMB10", "OMB15", "OMB22", "OMB40"}
# These share one table of flange and key sizes, and only its drawings say which has the flange.
_PERHAPS_FLANGELESS = {"OMB25", "OMB30", "OMB35"}
_PRELOADED = {"OMB50", *_WITHOUT_WIPERS, *_PERHAPS_FLANGELESS}
_HOLE_FIGURES = ("bolt_circle_mm", "bolt_hole_mm", "hole_count", "hole_pattern")
_FLANGE_FIGURES = ("flange_diameter_mm", "flange_thickness_mm", "flange_form", "flange_width_mm", *_HOLE_FIGURES)
_NUT_FIELDS = ("circuits", "flange_form", "diameter_mm", "lead_mm", "starts")


class Micron(Vendor):
    letters: ClassVar = {"hand": HANDS}

    def recognition(self, fields: Fields) -> Recognition:
        is_listed_type = fields.get("series") in self._types
        if ("diameter_mm" in fields and "lead_mm" in fields) or (is_listed_type and len(fields) > 3):
            return Recognition.ANYWHERE
        return Recognition.START_OF_INPUT if is_listed_type or len(fields) > 3 else Recognition.WHOLE_INPUT

    def read(self, fields: Fields, report: Report) -> list[Spec]:
        ends = {side: _END_SPECS[fields[side]] for side in SIDES if side in fields}
        return [self.spec_from(fields, kind="assembly", **ends)]

    def write(self, spec: Spec) -> dict[str, str]:
        return super().write(spec) | _end_forms(spec)

    def choices(self, field: str, fields: Fields) -> Iterable[str]:
        """The circuits and the flange come before the size, so only those of a listed nut are offered."""
        if field not in _NUT_FIELDS:
            return self.catalog.manifest.fields[field].values
        names = [
            name
            for name in self._names_by_type.get(fields.get("series"), ())
            if all(name[other] == fields[other] for other in _NUT_FIELDS if other in fields)
        ]
        return dict.fromkeys(name[field] for name in names) or self.catalog.manifest.fields[field].values

    @cached_property
    def _names_by_type(self) -> dict[str | None, list[dict[str, str]]]:
        names: dict[str | None, list[dict[str, str]]] = {}
        for nut in self.catalog.nuts:
            name = self.write(self.nut_spec(nut, "right"))
            own = _flange_letter(nut)
            for letter in (own, SPECIAL_FLANGE) if own else _FLANGES:
                names.setdefault(nut.series, []).append(name | {"flange_form": letter})
        return names

    @cached_property
    def _types(self) -> frozenset[str | None]:
        """With those that a user's table adds."""
        return frozenset([*self.catalog.manifest.fields["series"].values, *(nut.series for nut in self.catalog.nuts)])

    def examine(self, spec: Spec, report: Report) -> list[Part]:
        nut = self._find_nut(spec, report)
        nut = self._check_flange(spec, nut, report)
        nut = self._check_holes(spec, nut, report)
        if 0 in (spec.diameter_mm, spec.lead_mm, spec.starts):
            zero = [field for field in ("diameter_mm", "lead_mm", "starts") if getattr(spec, field) == 0]
            report.error("size_zero", f"The {' and the '.join(map(self.label, zero))} cannot be 0.", *zero)
        left, right = self._find_ends(spec, report)
        self._check_grade(spec, report)
        part = self.part(
            spec,
            nut=nut,
            left_end=left,
            right_end=right,
            nut_faces="either" if left and left is right and left is not TO_DRAWING else None,
            play=_play_of(spec, nut),
            seal="none" if spec.series in _WITHOUT_WIPERS else None,
        )
        check_lengths(spec, part, report, LONGEST_MM)
        _check_end_lengths(spec, left, right, report)
        return [part]

    def _check_grade(self, spec: Spec, report: Report) -> None:
        if spec.accuracy in _UNLISTED_GRADES:
            message = f"Micron's order form has no grade {spec.accuracy}. Ask the maker whether it is made."
            no_coarser = "P1" if spec.accuracy == "T1" else "T7"
            report.unlisted("grade_unlisted", message, "accuracy", fixes=[{"accuracy": no_coarser}])
        else:
            check_choice(self, spec, report, "accuracy", GRADES)

    def _find_nut(self, spec: Spec, report: Report) -> Nut | None:
        if spec.series is None:
            return None
        if spec.series not in self._types:
            types = sorted(self.catalog.manifest.fields["series"].values)
            typed = spec.series
            nearest = sorted(types, key=lambda name: -sum(a == b for a, b in zip(name, typed, strict=False)))
            message = f"The Micron key here has no nut type {typed}: it has {', '.join(types)}. Ask the maker."
            report.unlisted("series_unknown", message, "series", fixes=[{"series": name} for name in nearest])
            return None
        if spec.series == SPECIAL_NUT:
            say = report.note if spec.diameter_mm is None else report.unlisted
            say("nut_to_drawing", "The nut is made to drawing, so its dimensions and ratings are unknown.", "series")
            return None
        nuts = find_nuts(self, spec, report)
        return nuts[0] if len(nuts) == 1 else None

    def _check_flange(self, spec: Spec, nut: Nut | None, report: Report) -> Nut | None:
        """The nut, without the table's flange if the code asks for another."""
        letter, own = spec.flange_form, _flange_letter(nut) if nut else None
        if letter is None or letter == own:
            return nut
        may_be_idle = spec.series in _FLANGELESS or spec.series in _PERHAPS_FLANGELESS
        if letter == SPECIAL_FLANGE:
            report.note("flange_to_drawing", "The flange is made to drawing, so its sizes are unknown.", "flange_form")
        elif letter not in _FLANGES:
            say = report.warning if may_be_idle else report.unlisted
            fixes = [{"flange_form": choice} for choice in ([own] if own else _FLANGES)]
            message = f"The Micron key here has no flange form {letter}: it has {', '.join(_FLANGES)}. Ask the maker."
            say("flange_form_unknown", message, "flange_form", fixes=fixes)
        elif own:
            message = f"The Micron tables list this nut with flange {own}, so the sizes of flange {letter} are unknown."
            # With the code of an unlisted size, a suggested size gets its own flange too.
            say, code = (report.warning, "flange_differs") if may_be_idle else (report.unlisted, "size_unlisted")
            say(code, message, "flange_form", fixes=[{"flange_form": own}])
        else:
            return nut
        return self.catalog.derived(nut, _without_flange, None) if nut else None

    def _check_holes(self, spec: Spec, nut: Nut | None, report: Report) -> Nut | None:
        """The nut, without the table's holes if the code asks for others."""
        if spec.hole_pattern == SPECIAL_HOLES:
            report.note("holes_to_drawing", "The holes are made to drawing, so they are unknown.", "hole_pattern")
        elif spec.hole_pattern is None or spec.hole_pattern in _HOLE_PATTERNS:
            return nut
        else:
            message = f"Micron's key has no hole pattern {spec.hole_pattern}: it has {', '.join(_HOLE_PATTERNS)}."
            fixes = [{"hole_pattern": digit} for digit in _HOLE_PATTERNS]
            report.warning("hole_pattern_unknown", message, "hole_pattern", fixes=fixes)
        return self.catalog.derived(nut, _without_holes, None) if nut else None

    def _find_ends(self, spec: Spec, report: Report) -> tuple[End | None, End | None]:
        forms = _end_forms(spec)
        if not forms:
            return None, None
        listed = _ends_by_form(self.catalog, spec.diameter_mm, spec.lead_mm, spec.series)
        ends: dict[str, End] = {}
        for side, form in forms.items():
            if form == SPECIAL_END:
                ends[side] = TO_DRAWING
            elif form in listed:
                ends[side] = listed[form]
            elif form in _ENDS_OF_UNKNOWN_SIZE:
                ends[side] = _ENDS_OF_UNKNOWN_SIZE[form]
                if spec.diameter_mm and spec.lead_mm:
                    size = f"{spec.diameter_mm:g}x{spec.lead_mm:g}"
                    message = f"The Micron tables give no end of type {form} for {size}, so its dimensions are unknown."
                    report.unlisted("end_unlisted", message, side, fixes=[{side: _END_SPECS[SPECIAL_END]}])
            else:
                message = f"The Micron key here has no end type {form}: it has 1 to 7, and 0 for one made to drawing."
                fixes = [{side: EndSpec(form=other)} for other in (SPECIAL_END, *listed)]
                report.unlisted("end_unknown", message, side, fixes=fixes)
        if drawn := [side for side, form in forms.items() if form == SPECIAL_END]:
            report.note("ends_to_drawing", "An end of type 0 is made to drawing: send one with the order.", *drawn)
        if len(set(forms.values())) == 2:
            message = "The ends are read as left, then right, as the Russian key has them; the English has the reverse."
            report.note("end_order", message, *SIDES)
        return ends.get("left_end"), ends.get("right_end")

    def nut_spec(self, nut: Nut, hand: Hand) -> Spec:
        letter = _flange_letter(nut) or "A"
        return Spec(
            vendor=self.name,
            kind="assembly",
            series=nut.series,
            circuits=nut.circuits,
            flange_form=letter,
            # The patterns were only drawn. As in DIN 69051-5, 2 is taken for the eight holes of the larger sizes.
            hole_pattern="2" if letter == "B" else "1",
            diameter_mm=nut.diameter_mm,
            lead_mm=nut.lead_mm,
            hand=hand,
            starts=nut.starts or 1,
        )

    def grades(self, nut: Nut, hand: Hand) -> Sequence[GradeOption]:
        return [GradeOption(grade, max_length_mm=LONGEST_MM) for grade in GRADES]

    def ends(self, nut: Nut) -> Sequence[End]:
        return [*self.catalog.ends_for(nut.diameter_mm, nut.lead_mm, nut.series), TO_DRAWING]

    def order(self, nut: Nut, wish: Wish) -> Offer:
        """The catalogue does not say which way the nut faces, so the ends stay on the sides wished."""
        spec = self.nut_spec(nut, wish.hand)
        rest: dict[str, Any] = {
            "overall_length_mm": wish.overall_length_mm,
            "thread_length_mm": wish.thread_length_mm
            or _between(wish.overall_length_mm, wish.left_end, wish.right_end),
            "left_end": wish.left_end and EndSpec(form=wish.left_end.form or SPECIAL_END),
            "right_end": wish.right_end and EndSpec(form=wish.right_end.form or SPECIAL_END),
            "accuracy": wish.grade and wish.grade.accuracy,
        }
        known = next((index for index, value in enumerate(rest.values()) if value is None), len(rest))
        if spec.series in _FLANGELESS:
            assumption = "Flange A and hole pattern 1 only fill their places in the code: this nut has no flange."
        else:
            assumption = f"Flange {spec.flange_form} with hole pattern {spec.hole_pattern}: confirm it with Micron."
        return Offer(spec.replace(**dict(list(rest.items())[:known])), (assumption,))


def _end_forms(spec: Spec) -> dict[str, str]:
    return {side: end.form for side in SIDES if (end := getattr(spec, side)) and end.form}


@cached_on_owner(maxsize=512)
def _ends_by_form(
    catalog: Catalog, diameter_mm: float | None, lead_mm: float | None, series: str | None
) -> Mapping[str | None, End]:
    return {end.form: end for end in catalog.ends_for(diameter_mm, lead_mm, series)}


def _play_of(spec: Spec, nut: Nut | None) -> Play | None:
    if nut and nut.preload:
        return listed_play(nut.preload, nut.axial_play_mm, nut.preload_percent)
    return listed_play("preloaded") if spec.series in _PRELOADED else None


def _flange_letter(nut: Nut) -> str | None:
    for option in nut.options:
        if option.startswith("flange "):
            return option.removeprefix("flange ")
    return None


def _without_flange(nut: Nut, _: None) -> Nut:
    return _without(nut, _FLANGE_FIGURES)


def _without_holes(nut: Nut, _: None) -> Nut:
    return _without(nut, _HOLE_FIGURES)


def _without(nut: Nut, figures: tuple[str, ...]) -> Nut:
    doubtful = tuple(field for field in nut.doubtful if field not in figures)
    return adjusted(
        nut,
        **dict.fromkeys(figures),
        inferred=tuple(field for field in nut.inferred if field not in figures),
        doubtful=doubtful,
        note=None if nut.doubtful and not doubtful else nut.note,
    )


def _between(overall_mm: float | None, left: End | None, right: End | None) -> float | None:
    """The thread that two ends of known length leave."""
    if not (overall_mm and left and right and left.length_mm and right.length_mm):
        return None
    thread = round(overall_mm - left.length_mm - right.length_mm, 2)
    return thread if thread > 0 else None


def _check_end_lengths(spec: Spec, left: End | None, right: End | None, report: Report) -> None:
    overall, thread = spec.overall_length_mm, spec.thread_length_mm
    lengths = [end.length_mm for end in (left, right) if end and end.length_mm]
    if not (overall and thread and lengths and thread <= overall):
        return
    taken, left_over = sum(lengths), round(overall - thread, 2)
    # An end of unknown length may take whatever the other leaves.
    if left_over < taken or (left_over > taken and len(lengths) == 2):
        message = f"The lengths leave {number_text(left_over)} mm unthreaded, but the table's ends take {taken:g} mm."
        fixes = [{"thread_length_mm": round(overall - taken, 2)}, {"overall_length_mm": round(thread + taken, 2)}]
        report.warning("end_lengths_mismatch", message, "overall_length_mm", "thread_length_mm", fixes=fixes)

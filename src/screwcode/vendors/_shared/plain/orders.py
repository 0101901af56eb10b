"""What a plain vendor offers: each choice is tried as a code, and kept if the tables and the rules let it pass."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from screwcode.model import End, EndSpec, Hand, Nut, Play, Seal, Spec
from screwcode.model.spec import OTHER_END, SIDES
from screwcode.vendors._shared.assess import assess
from screwcode.vendors._shared.offers import GradeOption, Offer, Wish
from screwcode.vendors._shared.plain.key import Key
from screwcode.vendors._shared.plain.lookup import Lookup
from screwcode.vendors._shared.report import Report
from screwcode.vendors._shared.vendor import Fields, Vendor

_HANDS: tuple[Hand, ...] = ("right", "left")
_TIGHTNESS = ("unspecified", "standard_play", "reduced_play", "no_play", "preloaded")


class Offered(NamedTuple):
    """A nut's choices. A play or a seal comes with the piece that orders it, or with none if it is built in."""

    grades: dict[Hand, list[GradeOption]]  # of each hand that was asked for: they are the dearest to try
    plays: dict[Play, Fields]
    seals: dict[Seal, Fields]
    ends: list[End]


class Orders:
    def __init__(self, vendor: Vendor, key: Key, lookup: Lookup) -> None:
        self._vendor, self._key, self._lookup, self._catalog = vendor, key, lookup, vendor.catalog
        self._pieces = [key.pieces[field] for field in key.pieces if field in key.fields_of("nut", "assembly")]
        self._has_assembly = bool(key.fields_of("assembly"))

    def nut_spec(self, nut: Nut, hand: Hand) -> Spec:
        return self._catalog.derived(nut, self._nut_specs, None)[hand]

    def _nut_specs(self, nut: Nut, _: None) -> dict[Hand, Spec]:
        """The row's name where that is its code; else all that the code can say of the row."""
        named = self._key.read(self._lookup.name_of(nut))
        columns = {"series": nut.series, "diameter_mm": nut.diameter_mm, "lead_mm": nut.lead_mm, "kind": "nut"}
        details = {name: getattr(nut, name) for name in ("circuits", "ball_diameter_mm", "starts")}
        if named.series == nut.series:
            details = {name: value for name, value in details.items() if getattr(named, name) and value}
        return {it: self._as_read(Spec.of({**vars(named), **columns, **details, "hand": it})) for it in _HANDS}

    def screw_spec(self, diameter_mm: float | None, lead_mm: float | None, hand: Hand) -> Spec | None:
        """The start of the code for a screw alone, if the vendor has one."""
        fields = self._key.fields_of("screw")
        for field, piece in self._key.pieces.items():
            if field in fields and piece.fills == "series":
                for value in piece.words.values:
                    return self._key.read({field: value}).replace(diameter_mm=diameter_mm, lead_mm=lead_mm, hand=hand)
        return None

    def offered(self, nut: Nut) -> Offered:
        return self._catalog.derived(nut, self._offered, None)

    def _offered(self, nut: Nut, _: None) -> Offered:
        spec = self.nut_spec(nut, nut.hand or "right")
        plays: dict[Play, Fields] = {}
        seals: dict[Seal, Fields] = {}
        for piece, chosen in self._options(spec, "preload"):
            if play := self._lookup.play(chosen, nut):
                plays.setdefault(play, piece)
        for piece, chosen in self._options(spec, "seal"):
            if chosen.seal:
                seals.setdefault(chosen.seal, piece)
        has_ends = any(piece.fills in SIDES for piece in self._pieces)
        fitting = self._catalog.ends_for(nut.diameter_mm, nut.lead_mm, nut.series) if has_ends else []
        # A code names only the form, which finds the first row that has it.
        ends = list({end.form: end for end in reversed(fitting)}.values())[::-1]
        ends = [end for end in ends if any(self._takes(spec, {side: end}) for side in SIDES)]
        return Offered({}, plays, seals, ends)

    def _options(self, spec: Spec, name: str) -> Iterator[tuple[Fields, Spec]]:
        """Each piece that sets this field of the Spec and may go with the nut. The standard comes first."""
        pieces = [piece for piece in self._pieces if any(name in says for says in piece.says.values())]
        if not pieces or getattr(spec, name) is not None:
            yield {}, spec
        named = self._key.write(spec)
        for piece in pieces:
            for value in sorted(piece.words.values, key=lambda value: value != piece.words.standard):
                chosen = self._key.read({**named, piece.field: value})
                if name in piece.says.get(value, ()) and self._passes(chosen):
                    yield {piece.field: value}, chosen

    def grades(self, nut: Nut, hand: Hand) -> list[GradeOption]:
        offered = self.offered(nut)
        if hand not in offered.grades:
            offered.grades[hand] = list(self._grades(nut, hand, [*offered.plays.values()]))
        return offered.grades[hand]

    def _grades(self, nut: Nut, hand: Hand, plays: list[Fields]) -> Iterator[GradeOption]:
        """Those that go with at least one of the nut's plays."""
        spec = self.nut_spec(nut, hand)
        graded = spec.replace(kind="assembly") if self._has_assembly else self._screw_of(spec)
        if graded is None:
            return
        pieces = [self._key.pieces[field] for field in self._key.fields_of(graded.kind or "")]
        finishes = [says["finish"] for piece in pieces for says in piece.says.values() if "finish" in says]
        is_coded = any(it.fills == "accuracy" or any("accuracy" in says for says in it.says.values()) for it in pieces)
        for grade, finish in product(self._catalog.grades.values(), dict.fromkeys(finishes) or [None]):
            chosen = self._as_read(graded.replace(accuracy=grade.name, finish=finish or graded.finish))
            assessed = assess(self._vendor, chosen)
            screw = assessed.parts[0].screw
            if (chosen.accuracy if is_coded else screw and screw.accuracy) != grade.name:
                continue
            finish = chosen.finish or (screw and screw.finish) or next(iter(grade.finishes), nut.finish)
            named = self._key.write(chosen)
            with_play = (self._key.read({**named, **play}) for play in plays)
            has_play = not (plays and self._has_assembly) or any(map(self._passes, with_play))
            if _is_clean(assessed.report) and nut.finish in (None, finish) and has_play:
                yield GradeOption(grade.name, finish, screw.max_length_mm if screw else None)

    def way_round(self, nut: Nut, left: End, right: End) -> tuple[End, End] | None:
        spec = self.nut_spec(nut, nut.hand or "right")
        ways = ((left, right), (right, left))
        return next((way for way in ways if self._takes(spec, dict(zip(SIDES, way, strict=True)))), None)

    def _takes(self, spec: Spec, ends: Mapping[str, End]) -> bool:
        coded = {side: EndSpec(form=end.form) for side, end in ends.items()}
        fields = self._key.write(spec.replace(kind="assembly", **coded))
        chosen = self._key.read(fields)
        is_said = all(getattr(chosen, side) == end for side, end in coded.items())
        return is_said and all(self._vendor.grammar.admits(*piece) for piece in fields.items()) and self._passes(chosen)

    def order(self, nut: Nut, wish: Wish) -> Offer:
        """Where a rule forbids the choices together: a finer grade, failing that another play or seal."""
        offered = self.offered(nut)
        plays = [offered.plays[it] for it in sorted(offered.plays, key=lambda it: _apart(it, wish.play))]
        seals = [offered.seals[it] for it in dict.fromkeys([wish.seal, *offered.seals]) if it in offered.seals]
        grades = [wish.grade, *self._finer(wish, self.grades(nut, wish.hand))]
        offers = (
            self._offer(nut, wish._replace(grade=grade), {**play, **seal})
            for seal, play, grade in product(seals or [{}], plays or [{}], grades)
        )
        wished = next(offers)
        if self._passes(wished.spec):
            return wished
        changed = f"{self._vendor.title} does not offer the nearest grade, play and seals together, so one is changed."
        other = next((it for it in offers if self._passes(it.spec)), None)
        return other._replace(assumptions=(*other.assumptions, changed)) if other else wished

    def _finer(self, wish: Wish, grades: list[GradeOption]) -> list[GradeOption]:
        def error_um(grade: GradeOption) -> float:
            return self._catalog.grades[grade.accuracy].per_300mm_um or 0

        finer = [it for it in grades if wish.grade and it != wish.grade and error_um(it) <= error_um(wish.grade)]
        return sorted(finer, key=error_um, reverse=True)

    def _offer(self, nut: Nut, wish: Wish, options: Fields) -> Offer:
        spec = self._key.read({**self._key.write(self.nut_spec(nut, wish.hand)), **options})
        said = self._wished(nut, wish)
        assumptions: list[str] = []
        screw_code = None
        if said and self._has_assembly:
            spec = spec.replace(kind="assembly", **said)
        elif said and (screw := self._screw_of(spec)):
            assessed = assess(self._vendor, self._as_read(screw.replace(**said)))
            screw_code = assessed.canonical if assessed.status == "valid" else None
        fields = self._with_standards(self._key.write(spec), assumptions)
        return Offer(self._key.read(fields), tuple(assumptions), screw_code=screw_code)

    def _wished(self, nut: Nut, wish: Wish) -> dict[str, Any]:
        said: dict[str, Any] = {name: getattr(wish, name) for name in ("overall_length_mm", "thread_length_mm")}
        if wish.grade:
            said |= {"accuracy": wish.grade.accuracy, "finish": wish.grade.finish}
        if wish.left_end and wish.right_end and (way := self.way_round(nut, wish.left_end, wish.right_end)):
            said |= {side: EndSpec(form=end.form) for side, end in zip(SIDES, way, strict=True)}
            is_turned = way[0] is not wish.left_end
            said["nut_faces"] = OTHER_END.get(wish.nut_faces or "", wish.nut_faces) if is_turned else wish.nut_faces
        return {name: value for name, value in said.items() if value is not None}

    def _with_standards(self, fields: Fields, assumptions: list[str]) -> dict[str, str]:
        """A piece that the code needs gets its standard value. The code stops before one that has none."""
        whole = {}
        for field in self._vendor.grammar.generator.nearest(frozenset(fields)):
            words = self._key.pieces[field].words
            if field in fields:
                whole[field] = fields[field]
            elif words.standard is None:
                break
            else:
                whole[field] = words.standard
                meaning = self._vendor.explain(field, words.standard, Spec())
                assumptions.append(f"The code needs a choice of {words.label}: {words.standard} is taken ({meaning}).")
        return whole

    def _screw_of(self, nut: Spec) -> Spec | None:
        return self.screw_spec(nut.diameter_mm, nut.lead_mm, "left" if nut.hand == "left" else "right")

    def _as_read(self, spec: Spec) -> Spec:
        return self._key.read(self._key.write(spec))

    def _passes(self, spec: Spec) -> bool:
        return _is_clean(assess(self._vendor, spec).report)


def _apart(play: Play, wished: Play | None) -> tuple[bool, int]:
    return play != wished, abs(_TIGHTNESS.index(play.preload) - _TIGHTNESS.index(wished.preload)) if wished else 0


def _is_clean(report: Report) -> bool:
    return not report.is_unlisted and not any(fault.severity == "error" for fault in report.faults)

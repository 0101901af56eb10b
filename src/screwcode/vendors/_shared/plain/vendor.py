"""A vendor that is only data. What cross-reference may order is whatever its code can say and its rules let pass."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from screwcode.catalog.conditions import figure_in
from screwcode.catalog.equals import plain_name
from screwcode.model import End, Finish, Hand, Nut, Part, Play, Seal, Spec, number_text
from screwcode.model.spec import ACCESSORY_KINDS, SIDES
from screwcode.vendors._shared.offers import GradeOption, Offer, Wish
from screwcode.vendors._shared.plain.key import Key
from screwcode.vendors._shared.plain.lookup import Lookup
from screwcode.vendors._shared.plain.orders import Orders
from screwcode.vendors._shared.report import Report
from screwcode.vendors._shared.vendor import Fields, Recognition, Vendor


class PlainVendor(Vendor):
    @cached_property
    def key(self) -> Key:
        return Key(self.name, self.catalog.manifest, self.grammar)

    @cached_property
    def _lookup(self) -> Lookup:
        return Lookup(self, self.key)

    @cached_property
    def _orders(self) -> Orders:
        return Orders(self, self.key, self._lookup)

    def recognition(self, fields: Fields) -> Recognition:
        if self.catalog.manifest.recognition:
            return super().recognition(fields)
        spec = self.key.read(fields)
        if (spec.diameter_mm is not None and spec.lead_mm is not None) or self.is_listed(fields):
            return Recognition.ANYWHERE
        # A few letters and a figure may be anything else's name, and a support's name is no more than that.
        is_long = len(spec.series or spec.part_number or "") > 2
        if is_long and len(fields) > 1 and spec.kind not in ACCESSORY_KINDS:
            return Recognition.START_OF_INPUT
        return Recognition.WHOLE_INPUT if is_long or len(fields) > 1 else Recognition.NOWHERE

    def is_listed(self, fields: Fields) -> bool:
        spec, catalog = self.key.read(fields), self.catalog
        if spec.kind == "screw":
            return bool(self._lookup.screws_for(spec))
        if spec.kind not in ACCESSORY_KINDS:
            return (spec.series, spec.diameter_mm, spec.lead_mm) in catalog.nut_sizes
        if spec.part_number:
            return plain_name(spec.part_number) in catalog.equals
        return any((row.series, row.size) == (spec.series, spec.size) for row in catalog.accessories.values())

    def read(self, fields: Fields, report: Report) -> list[Spec]:
        return [self.key.read(fields)]

    def write(self, spec: Spec) -> dict[str, str]:
        return self.key.write(spec)

    def explain(self, field: str, value: str, spec: Spec) -> str:
        piece = self.key.pieces[field]
        if value not in piece.words.letters:
            if not piece.is_explained(value) and not piece.carried(value):
                return f"{piece.words.label} {value}, which the key here does not explain"
            if piece.words.times != 1 and (figure := figure_in(value)) is not None:
                value = number_text(figure * piece.words.times)
        return super().explain(field, value, spec)

    def choices(self, field: str, fields: Fields) -> Iterable[str]:
        piece = self.key.pieces[field]
        if piece.fills in SIDES and not piece.words.values:
            spec = self.key.read(fields)
            ends = self.catalog.ends_for(spec.diameter_mm, spec.lead_mm, spec.series)
            return dict.fromkeys(end.form for end in ends if end.form)
        if piece.fills == "accuracy" and not piece.words.values:
            return self.catalog.grades
        return super().choices(field, fields)

    def listed_specs(self) -> list[Spec]:
        screws = (self._orders.screw_spec(row.diameter_mm, row.lead_mm, "right") for row in self.catalog.screws)
        return super().listed_specs() + [spec for spec in screws if spec]

    def examine(self, spec: Spec, report: Report) -> list[Part]:
        return self.examine_as_written(spec, self.write(spec), report)

    def examine_as_written(self, spec: Spec, fields: Fields, report: Report) -> list[Part]:
        return self._lookup.parts(spec, fields, report)

    def nuts_for(self, diameter_mm: float, lead_mm: float, hand: Hand) -> list[Nut]:
        """A nut that is made in either hand is offered only in one that the code can say."""
        return [nut for nut in super().nuts_for(diameter_mm, lead_mm, hand) if self.nut_spec(nut, hand).hand == hand]

    def nut_spec(self, nut: Nut, hand: Hand) -> Spec:
        return self._orders.nut_spec(nut, hand)

    def grades(self, nut: Nut, hand: Hand) -> Sequence[GradeOption]:
        return self._orders.grades(nut, hand)

    def plays(self, nut: Nut) -> Sequence[Play]:
        return list(self._orders.offered(nut).plays)

    def seals(self, nut: Nut, finish: Finish | None) -> Sequence[Seal]:
        return list(self._orders.offered(nut).seals)

    def ends(self, nut: Nut) -> Sequence[End]:
        return self._orders.offered(nut).ends

    def takes_ends(self, nut: Nut, left: End, right: End) -> bool:
        return self._orders.way_round(nut, left, right) is not None

    def order(self, nut: Nut, wish: Wish) -> Offer:
        return self._orders.order(nut, wish)

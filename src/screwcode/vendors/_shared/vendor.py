"""The base of every vendor: its grammar's fields <-> Spec, its catalogue's rules, and what it offers."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Any, ClassVar, cast

from screwcode.catalog import Catalog
from screwcode.catalog.conditions import figure_in, holds
from screwcode.catalog.tables import R
from screwcode.model import Accessory, End, Finish, Hand, Kind, Nut, Part, Play, Row, Seal, Spec, Tolerance, number_text
from screwcode.model.two_ways import exact_text
from screwcode.syntax import Grammar, load_grammar
from screwcode.vendors._shared.offers import GradeOption, Offer, Wish
from screwcode.vendors._shared.parts import describe, thread_between, what_follows
from screwcode.vendors._shared.report import Report

Fields = Mapping[str, str]
HANDS = {"R": "right", "L": "left"}


class Recognition(IntEnum):
    """Where these fields are enough to say that the text is this vendor's code."""

    NOWHERE = 0
    WHOLE_INPUT = 1  # only when nothing else is typed
    START_OF_INPUT = 2  # whatever follows
    ANYWHERE = 3  # in running text too


_PLACES = dict(zip(("nowhere", "alone", "at_start", "anywhere"), Recognition, strict=True))


class Vendor(ABC):
    """A grammar field named like a field of Spec is carried across as it is, or through its letters.

    Letters, zero padding, recognition and simple rules are best stated in catalog.toml.
    """

    letters: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    # Fields whose meaning depends on the rest of the code. For any other, `explain` may get an empty Spec.
    explained_by_spec: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, name: str, catalog: Catalog, grammar: Grammar | None = None) -> None:
        self.name = name
        self.catalog = catalog
        self.grammar = grammar or load_grammar(name)

    @property
    def title(self) -> str:
        return self.catalog.manifest.name

    # Reading and writing

    def recognition(self, fields: Fields) -> Recognition:
        if stated := self.catalog.manifest.recognition:
            for it in stated:
                if holds(it.when, fields) and len(fields) >= it.pieces and (not it.listed or self.is_listed(fields)):
                    return _PLACES[it.where]
            return Recognition.NOWHERE
        if "diameter_mm" in fields and "lead_mm" in fields:
            return Recognition.ANYWHERE
        if len(fields.get("series", "")) < 3:
            return Recognition.NOWHERE
        return Recognition.START_OF_INPUT if len(fields) > 1 else Recognition.WHOLE_INPUT

    def is_listed(self, fields: Fields) -> bool:
        """Whether the tables hold a nut of this series and size."""
        spec = self.read(fields, Report())[0]
        return (spec.series, spec.diameter_mm, spec.lead_mm) in self.catalog.nut_sizes

    @abstractmethod
    def read(self, fields: Fields, report: Report) -> list[Spec]:
        """What the fields say: one Spec, or several where they name several products. Any field may be absent."""

    def write(self, spec: Spec) -> dict[str, str]:
        """The grammar's fields for a Spec. It may hold anything: leave out what the code cannot say."""
        fields = {}
        values = vars(spec)
        for field, letters in self._carried.items():
            if (value := values[field]) is None:
                continue
            if letters is None:
                fields[field] = value if isinstance(value, str) else number_text(value)
            elif value in letters:
                fields[field] = letters[value]
        for field, width in self._digits.items():
            if field in fields:
                fields[field] = padded(fields[field], width)
        return fields

    def spec_from(self, fields: Fields, **others: Any) -> Spec:
        """A Spec of the fields that are carried across, and of `others`, which win."""
        letters, carried = self._letters, self._carried
        values: dict[str, Any] = {"vendor": self.name}
        for field, value in fields.items():
            if field in carried:
                values[field] = letters[field].get(value) if field in letters else value
        values.update(others)
        return Spec.of(values)

    @cached_property
    def _letters(self) -> dict[str, Mapping[str, Any]]:
        stated = {
            field: {letter: it.says[field] for letter, it in words.letters.items() if field in it.says}
            for field, words in self.catalog.manifest.fields.items()
        }
        return {**{field: letters for field, letters in stated.items() if letters}, **self.letters}

    @cached_property
    def other_spellings(self) -> list[tuple[str, dict[str, str]]]:
        """The fields with a value that stands for another, such as a catalogue's own misprint."""
        fields = self.catalog.manifest.fields.items()
        meant = (
            (field, {text: it.same_as for text, it in words.letters.items() if it.same_as}) for field, words in fields
        )
        return [(field, values) for field, values in meant if values]

    @cached_property
    def _digits(self) -> dict[str, int]:
        return {field: words.digits for field, words in self.catalog.manifest.fields.items() if words.digits}

    @cached_property
    def _carried(self) -> dict[str, dict[Any, str] | None]:
        # Of two letters for one value, the first is written.
        return {
            field: {value: letter for letter, value in reversed(list(self._letters[field].items()))}
            if field in self._letters
            else None
            for field, info in Spec.model_fields.items()
            if field in self.grammar.fields and (field in self._letters or not needs_letters(info.annotation))
        }

    # Explaining

    def label(self, field: str) -> str:
        words = self.catalog.manifest.fields.get(field)
        return words.label if words else field.removesuffix("_mm").replace("_", " ")

    def explain(self, field: str, value: str, spec: Spec) -> str:
        words = self.catalog.manifest.fields[field]
        if letter := words.letters.get(value):
            if letter.same_as:
                return self.explain(field, letter.same_as, spec)
            if letter.meaning:
                return letter.meaning
        if (value[:1] == "0" or "." in value) and field.endswith("_mm") and (figure := figure_in(value)) is not None:
            value = exact_text(figure)
        return words.meaning.replace("{}", value) if words.meaning else f"{words.label} {value}"

    def choices(self, field: str, fields: Fields) -> Iterable[str]:
        """Values for the next field; none for a free figure. Those that break a rule are sifted out afterwards."""
        listed = (
            name[field]
            for name in self._listed_names
            if field in name and all(name.get(other, value) == value for other, value in fields.items())
        )
        return dict.fromkeys([*self.catalog.manifest.fields[field].values, *listed])

    def listed_specs(self) -> list[Spec]:
        """The name of every product in the tables."""
        nuts = [self.nut_spec(nut, nut.hand or "right") for nut in self.catalog.nuts]
        return nuts + [self.accessory_spec(accessory) for accessory in self.catalog.accessories.values()]

    @cached_property
    def _listed_names(self) -> list[dict[str, str]]:
        return [self.write(spec) for spec in self.listed_specs()]

    # Checking

    @abstractmethod
    def examine(self, spec: Spec, report: Report) -> list[Part]:
        """Apply every rule that the fields allow. One Part, or one for each product where a whole name has several."""

    def examine_as_written(self, spec: Spec, fields: Fields, report: Report) -> list[Part]:
        """`examine`, given what `write` makes of the Spec, for a vendor whose look-up needs that too."""
        return self.examine(spec, report)

    def part(self, spec: Spec, **found: Any) -> Part:
        """A Part of the rows and figures found, with what follows from them."""
        get, catalog = found.get, self.catalog
        left, right = get("left_end"), get("right_end")
        if "thread_length_mm" not in found:
            found["thread_length_mm"] = spec.thread_length_mm or thread_between(spec, left, right)
        grade = None
        if accuracy := spec.accuracy:
            grade = catalog.grades.get(accuracy)
            if "tolerance" not in found:
                travel = found["thread_length_mm"] or spec.overall_length_mm
                found["tolerance"] = self.tolerance(accuracy, travel, spec.finish)
        rows = (get("nut"), get("screw"), left, right, get("accessory"), grade)
        follows = catalog.derived_from_all(rows, what_follows, catalog)
        return Part.unchecked({"description": describe(spec, get("accessory")), "seal": spec.seal, **follows, **found})

    def tolerance(self, accuracy: str, thread_mm: float | None, finish: Finish | None) -> Tolerance:
        return self.catalog.tolerance(accuracy, thread_mm)

    # Offering

    def nuts_for(self, diameter_mm: float, lead_mm: float, hand: Hand) -> list[Nut]:
        return [nut for nut in self.catalog.nuts_of_size(diameter_mm, lead_mm) if nut.hand in (None, hand)]

    def nut_by_letters(self, spec: Spec) -> Nut | None:
        """What the letters of a name say of a nut that no table holds: its `mounting`, and whether it is `double`."""
        return None

    def nut_spec(self, nut: Nut, hand: Hand) -> Spec:
        """The shortest code that names this nut, as `read` would give it."""
        return self.sized(nut, hand, circuits=nut.circuits)

    def sized(self, nut: Nut, hand: Hand, kind: Kind = "nut", **others: Any) -> Spec:
        """A Spec of the nut's series and size, and of `others`."""
        size = {"series": nut.series, "diameter_mm": nut.diameter_mm, "lead_mm": nut.lead_mm}
        return Spec.of({"vendor": self.name, "kind": kind, "hand": hand, **size, **others})

    def accessory_spec(self, accessory: Accessory) -> Spec:
        return Spec(vendor=self.name, kind=accessory.kind, series=accessory.series, size=accessory.size)

    def grades(self, nut: Nut, hand: Hand) -> Sequence[GradeOption]:
        """The grades that the code can order with this nut."""
        return ()

    def plays(self, nut: Nut) -> Sequence[Play]:
        """The plays and preloads that the code can order, the vendor's standard first."""
        return ()

    def seals(self, nut: Nut, finish: Finish | None) -> Sequence[Seal]:
        """The seals that the code can order, the vendor's standard first."""
        return ()

    def ends(self, nut: Nut) -> Sequence[End]:
        """The ends that the code can order, TO_DRAWING among them if it has a way to say so."""
        return ()

    def takes_ends(self, nut: Nut, left: End, right: End) -> bool:
        """Whether the code can order these two of its `ends` together, either way round."""
        return True

    def order(self, nut: Nut, wish: Wish) -> Offer:
        """As much of the wish as the code can say."""
        return Offer(self.nut_spec(nut, wish.hand))


def adjusted(row: R, **changes: Hashable) -> R:
    """The row as an option changes it: the same object each time, as what follows from a row is kept by identity."""
    return cast(R, _adjusted(row, **changes))


@lru_cache(maxsize=512)
def _adjusted(row: Row, **changes: Hashable) -> Row:
    return row.replace(**changes)


def zero_padded(fields: dict[str, str], **widths: int) -> dict[str, str]:
    """The fields, with the whole part of each named figure filled to its width: 2.5 is written 02.5."""
    for field, width in widths.items():
        if field in fields:
            fields[field] = padded(fields[field], width)
    return fields


@lru_cache(maxsize=1024)
def padded(figure: str, width: int) -> str:
    whole, point, fraction = figure.partition(".")
    return whole.zfill(width) + point + fraction


def needs_letters(annotation: object) -> bool:
    return any(kind in str(annotation) for kind in ("Literal", "EndSpec", "bool"))

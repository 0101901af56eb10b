"""One vendor's tables, each loaded on first use, and their indexes."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Hashable, Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from screwcode.catalog.equals import Equal, read_equals
from screwcode.catalog.manifest import Manifest, read_manifest
from screwcode.catalog.shelf import S, SeriesAndSize, Shelf
from screwcode.catalog.tables import Erratum, R, Table, read_errata, read_table, source_in, table_files
from screwcode.model import Accessory, End, Grade, Nut, Row, Screw, Source, Tolerance, TravelStep

K = TypeVar("K", bound=Hashable)
A = TypeVar("A")
T = TypeVar("T")
Rows = tuple[Row | None, ...]
_EndFor = tuple[End, tuple[float, ...], tuple[str, ...]]  # an end, and its leads and series
_MOST_DERIVED = 32_768  # matching works out about ten things for each nut, and a catalogue may have thousands


def grouped(rows: Iterable[R], key: Callable[[R], K]) -> dict[K, tuple[R, ...]]:
    groups: dict[K, list[R]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return {name: tuple(group) for name, group in groups.items()}


def _sources(row: Row, manifest: Manifest) -> tuple[Source, ...]:
    if row.source is None or len(row.editions) < 2:
        return (row.source,) if row.source else ()
    return tuple(source_in(manifest.publications[edition], row.source.table) for edition in row.editions)


class Catalog:
    """The bundled rows of `folder`. An `overlay` row is added, or replaces the row with its key.

    A user's own vendor comes with its manifest, and has all its rows, read and checked, in `overlay`.
    """

    def __init__(self, folder: Path, overlay: Iterable[Row] = (), own: Manifest | None = None) -> None:
        self.folder = folder
        self._overlay = tuple(overlay)
        self._own = own
        self._derived: dict[tuple[object, ...], tuple[object, Any]] = {}
        self.ends_for = lru_cache(maxsize=512)(self._ends_for)
        self.tolerance = lru_cache(maxsize=64)(self._tolerance)  # matching asks each grade about one length

    @cached_property
    def manifest(self) -> Manifest:
        return self._own or read_manifest(self.folder)

    @cached_property
    def errata(self) -> tuple[Erratum, ...]:
        return read_errata(self.folder)

    @cached_property
    def nuts(self) -> tuple[Nut, ...]:
        return self._nuts.every()

    @cached_property
    def screws(self) -> tuple[Screw, ...]:
        return self._screws.every()

    @cached_property
    def ends(self) -> tuple[End, ...]:
        return self._load(End)

    @cached_property
    def accessories(self) -> dict[str, Accessory]:
        return {accessory.key: accessory for accessory in self._load(Accessory)}

    @cached_property
    def equals(self) -> dict[str, Equal]:
        return read_equals(self.folder)

    @cached_property
    def grades(self) -> dict[str, Grade]:
        return {grade.name: grade for grade in self._load(Grade)}

    def nuts_of_size(self, diameter_mm: float | None, lead_mm: float | None) -> tuple[Nut, ...]:
        return self._nuts.of_size(diameter_mm, lead_mm)

    def nuts_named(self, series: str | None, diameter_mm: float | None, lead_mm: float | None) -> tuple[Nut, ...]:
        return self._nuts.named(series, diameter_mm, lead_mm)

    def nuts_of_series(self, series: str | None) -> tuple[Nut, ...]:
        return self._nuts.of_series(series)

    @property
    def nut_sizes(self) -> Collection[SeriesAndSize]:
        """The series, diameter and lead of every nut, in the tables' order. No row is built."""
        return self._nuts.names

    @property
    def nut_series(self) -> Collection[str | None]:
        return self._nuts.series

    def screws_of_size(self, diameter_mm: float | None, lead_mm: float | None) -> tuple[Screw, ...]:
        return self._screws.of_size(diameter_mm, lead_mm)

    def _ends_for(self, diameter_mm: float | None, lead_mm: float | None, series: str | None = None) -> tuple[End, ...]:
        listed = self._ends_by_diameter.get(diameter_mm, ())
        return tuple(
            end for end, leads, kinds in listed if (not leads or lead_mm in leads) and (not kinds or series in kinds)
        )

    def _tolerance(self, grade_name: str, thread_length_mm: float | None) -> Tolerance:
        """What the grade permits. The whole thread counts as travel, for every vendor alike."""
        grade = self.grades.get(grade_name)
        per_300mm = grade.per_300mm_um if grade else None
        error = variation = None
        if grade and thread_length_mm:
            limits, steps = self._travel.get(grade_name, ((), ()))
            if (index := bisect_left(limits, thread_length_mm)) < len(steps):
                step = steps[index]
                error, variation = step.travel_error_um, step.variation_um
            elif grade.travel_factor and per_300mm:
                error = round(grade.travel_factor * max(thread_length_mm, 300) / 300 * per_300mm, 1)
        figures = {"per_300mm_um": per_300mm, "travel_error_um": error, "variation_um": variation}
        return Tolerance.unchecked({"grade": grade_name, "over_mm": thread_length_mm, **figures})

    def sources(self, row: Row) -> tuple[Source, ...]:
        """The row's table in each edition that lists it."""
        return self.derived(row, _sources, self.manifest)

    def derived(self, row: R, work: Callable[[R, A], T], argument: A) -> T:
        """`work(row, argument)`, worked out once for each row. `work` always gets the same argument."""
        known = self._derived.get((work, id(row))) or self._derive((work, id(row)), row, work(row, argument))
        result: T = known[1]
        return result

    def derived_from_all(self, rows: Rows, work: Callable[[Rows, A], T], argument: A) -> T:
        """The same, for rows taken together."""
        key = (work, *map(id, rows))
        result: T = (self._derived.get(key) or self._derive(key, rows, work(rows, argument)))[1]
        return result

    def _derive(self, key: tuple[object, ...], rows: object, result: object) -> tuple[object, Any]:
        if len(self._derived) >= _MOST_DERIVED:
            self._derived.clear()
        # The rows are kept, so that their ids are not used again.
        self._derived[key] = known = rows, result
        return known

    def _load(self, model: type[R]) -> tuple[R, ...]:
        rows = {
            row.key: row
            for path in self._files(model)
            for _, row in read_table(path, model, self.manifest.publications, self.errata)
        }
        rows.update({row.key: row for row in self._overlay if isinstance(row, model)})
        return tuple(rows.values())

    def _files(self, model: type[Row]) -> list[Path]:
        return [] if self._own else table_files(self.folder, model)

    def _shelf(self, model: type[S]) -> Shelf[S]:
        tables = [Table(path, model, self.manifest.publications, self.errata) for path in self._files(model)]
        return Shelf(tables, [row for row in self._overlay if isinstance(row, model)])

    @cached_property
    def _nuts(self) -> Shelf[Nut]:
        return self._shelf(Nut)

    @cached_property
    def _screws(self) -> Shelf[Screw]:
        return self._shelf(Screw)

    @cached_property
    def _ends_by_diameter(self) -> dict[float | None, list[_EndFor]]:
        ends: dict[float | None, list[_EndFor]] = {}
        for end in self.ends:
            for diameter in end.diameters_mm:
                ends.setdefault(diameter, []).append((end, end.leads_mm, end.series))
        return ends

    @cached_property
    def _travel(self) -> dict[str, tuple[tuple[float, ...], tuple[TravelStep, ...]]]:
        by_grade = grouped(sorted(self._load(TravelStep), key=lambda step: step.up_to_mm), lambda step: step.name)
        return {grade: (tuple(step.up_to_mm for step in steps), steps) for grade, steps in by_grade.items()}

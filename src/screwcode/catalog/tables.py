"""Read a CSV table into rows: errata applied, printed units converted."""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, get_origin

from pydantic import ValidationError

from screwcode.catalog.cells import Cells, filled, read_cells, read_lines
from screwcode.catalog.manifest import Publication
from screwcode.catalog.problems import CatalogError, Problem
from screwcode.model import Accessory, Correction, End, Grade, Nut, Row, Screw, Source, TravelStep

R = TypeVar("R", bound=Row)

# A file's name starts with the kind of its rows: nuts.csv, nuts_double.csv.
TABLE_KINDS: dict[type[Row], str] = {
    Nut: "nuts",
    Screw: "screws",
    End: "ends",
    Accessory: "accessories",
    Grade: "grades",
    TravelStep: "travel",
}
NEWTONS_PER_KGF = 9.80665
# The model's unit, and the other units that a column may be printed in.
_PRINTED_UNITS = {
    "_n": {"_kn": 1000.0, "_kgf": NEWTONS_PER_KGF},
    "_n_per_um": {"_kgf_per_um": NEWTONS_PER_KGF},
    "_mm": {"_um": 0.001},
    "_um": {"_mm": 1000.0},
    "_kgmm2_per_m": {"_kgcm2_per_m": 100.0},
}


def _without_point_zero(cell: str) -> str:
    """A spreadsheet may save 3 as 3.0, which no code writes."""
    return re.sub(r"^([0-9]+)\.0+$", r"\1", cell.replace(",", "."))


# Figures that are kept as text, and may be typed with a decimal comma.
_TEXTS: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(("nose_thread", "locknut_thread", "nut_thread"), lambda cell: cell.replace(",", ".")),
    **dict.fromkeys(("circuits", "size"), _without_point_zero),
}


class Erratum(NamedTuple):
    file: str
    row: str
    correction: Correction


class _Column(NamedTuple):
    field: str
    convert: Callable[[str], Any]


def read_errata(folder: Path) -> tuple[Erratum, ...]:
    path = folder / "errata.csv"
    if not path.exists():
        return ()
    return tuple(
        Erratum(
            cells.get("file", ""),
            cells.get("row", ""),
            Correction(**{column: cells.get(column, "") for column in Correction.model_fields}),
        )
        for _, cells in read_cells(path, ("file", "row", *Correction.model_fields))
    )


def table_files(folder: Path, model: type[Row]) -> list[Path]:
    kind = TABLE_KINDS[model]
    return sorted(p for p in folder.iterdir() if p.name.lower().startswith(kind) and p.suffix.lower() == ".csv")


class Table(Generic[R]):
    """A file, split into lines. A line becomes a row when it is asked for."""

    def __init__(
        self, path: Path, model: type[R], publications: Mapping[str, Publication], errata: tuple[Erratum, ...]
    ) -> None:
        self.path, self._model, self._publications = path, model, publications
        self._is_own = any(publication.user_table for publication in publications.values())
        self.header, lines = read_lines(path, ("name",))
        self.lines = [(number, line) for number, line in lines if any(map(str.strip, line))]
        self.corrections: dict[str, list[Correction]] = {}
        for erratum in errata:
            if erratum.file == path.name:
                self.corrections.setdefault(erratum.row, []).append(erratum.correction)

    def row(self, number: int, line: list[str], problems: list[Problem]) -> R | None:
        """None where a cell is bad, which is added to `problems`."""
        cells = filled(self.header, line)
        if self._is_own:
            # A row copied from a bundled table names that table; it is the user's now.
            cells.pop("editions", None)
            cells["table"] = f"{self.path.parent.name}/{self.path.name}"
        faults: list[tuple[str | None, str]] = []
        row = _read_row(cells, self._model, self._publications, self.corrections.get(_key(cells), []), faults)
        problems += [Problem(str(self.path), number, column, message) for column, message in faults]
        return None if faults else row

    def rows(self, problems: list[Problem]) -> list[tuple[int, R]]:
        """Every good row, with its number."""
        rows = [(number, row) for number, line in self.lines if (row := self.row(number, line, problems))]
        keys = {_key(filled(self.header, line)) for _, line in self.lines} if self.corrections else set()
        for key in self.corrections:
            if key not in keys:
                problems.append(Problem(str(self.path), None, None, f"errata.csv names no row of it: {key}"))
        return rows


def read_table(
    path: Path, model: type[R], publications: Mapping[str, Publication], errata: tuple[Erratum, ...]
) -> list[tuple[int, R]]:
    """The file's rows, each with its number. Raises CatalogError for bad cells."""
    problems: list[Problem] = []
    rows = Table(path, model, publications, errata).rows(problems)
    if problems:
        raise CatalogError(problems)
    return rows


def printed_column(path: Path, model: type[Row], field: str) -> str:
    """The column of this file that fills the field."""
    columns = _columns(model)
    _, first = next(read_cells(path, ("name",)))
    return next((name for name in first if name in columns and columns[name].field == field), field)


def _key(cells: Cells) -> str:
    name = cells.get("name", "")
    if "up_to_mm" in cells:
        return f"{name} up to {cells['up_to_mm']}"
    return f"{name} ({cells['variant']})" if "variant" in cells else name


def _read_row(
    cells: Cells,
    model: type[R],
    publications: Mapping[str, Publication],
    corrections: list[Correction],
    faults: list[tuple[str | None, str]],
) -> R | None:
    for correction in corrections:
        if cells.pop(correction.column, "") != correction.printed:
            faults.append((correction.column, f"errata.csv expects the printed figure {correction.printed!r}"))
        if correction.used:
            cells[correction.column] = correction.used
    values: dict[str, Any] = {"corrections": tuple(corrections)}
    table = cells.pop("table", None)
    columns = _columns(model)
    for name, cell in cells.items():
        column = columns.get(name)
        if column is None:
            if not name.startswith("#"):
                faults.append((name, "no such column in this kind of table; start a column of your own with #"))
            continue
        try:
            values[column.field] = column.convert(cell)
        except ValueError:
            faults.append((name, f"{cell!r} is not a number"))
    editions = values.setdefault("editions", tuple(publications)[:1])
    if unknown := [edition for edition in editions if edition not in publications]:
        faults.append(("editions", f"catalog.toml has no publication {unknown[0]!r}"))
        return None
    values["source"] = source_in(publications[editions[0]], table)
    try:
        return model.of(values)
    except ValidationError as error:
        printed_as = {columns[name].field: name for name in cells if name in columns}
        for fault in error.errors():
            field = str(fault["loc"][0])
            faults.append((printed_as.get(field, field), fault["msg"]))
        return None


@lru_cache(maxsize=1024)
def source_in(publication: Publication, table: str | None) -> Source:
    return Source(
        publication=publication.title,
        table=table,
        second_hand=publication.second_hand,
        user_table=publication.user_table,
    )


@cache
def _columns(model: type[Row]) -> dict[str, _Column]:
    columns: dict[str, _Column] = {}
    for field, info in model.model_fields.items():
        if field in ("source", "corrections"):
            continue
        is_figure = "float" in str(info.annotation)
        convert: Callable[[str], Any] = _figure(1.0) if is_figure else _TEXTS.get(field, str)
        if "Literal" in str(info.annotation):
            convert = str.lower
        columns[field] = _Column(field, _listed(convert) if get_origin(info.annotation) is tuple else convert)
        for unit, printed_units in _PRINTED_UNITS.items():
            if field.endswith(unit):
                for printed, factor in printed_units.items():
                    columns[field.removesuffix(unit) + printed] = _Column(field, _figure(factor))
    # A column repeats a few values many times.
    return {name: _Column(field, lru_cache(256)(convert)) for name, (field, convert) in columns.items()}


def _figure(factor: float) -> Callable[[str], float]:
    # Whole newtons: a converted rating is no more exact than that.
    digits = 0 if factor == NEWTONS_PER_KGF else 6
    return lambda cell: round(float("".join(cell.replace(",", ".").split())) * factor, digits)


def _listed(convert: Callable[[str], Any]) -> Callable[[str], tuple[Any, ...]]:
    return lambda cell: tuple(convert(item.strip()) for item in cell.split("|"))

"""What every reader gives: sheets, rows and cells."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from screwcode.documents.tables.number_formats import formatted_text, number_text


class Formatted(NamedTuple):
    """A number with its spreadsheet format: 42 under `00000` is the part number 00042, and under `0 "mm"` 42 mm."""

    value: float
    number_format: str


# An empty cell is "". An error value is its text, such as "#N/A".
Value = str | bool | int | float | Formatted | date | datetime | time | timedelta


class Struck(NamedTuple):
    """A cell that is struck out. Where only a part is, `runs` has each piece of its text, and whether it is struck."""

    value: Value
    runs: tuple[tuple[str, bool], ...] = ()


Cell = Value | Struck


class Row(NamedTuple):
    """`number` counts from 1, and `cells[0]` is column A. Rows may differ in length."""

    number: int
    cells: Sequence[Cell]


class HeaderRow(Row):
    """A row that the file itself marks as a table's header."""

    __slots__ = ()


class TextRow(Row):
    """Running text in one cell, such as a paragraph or a caption. It is no part of a table."""

    __slots__ = ()


class Merge(NamedTuple):
    """Cells that are shown as one. Only the first holds the value."""

    rows: range  # numbers, from 1
    columns: range  # indexes into a row's cells


class Place(NamedTuple):
    """Where a cell stands, in a file that does not show rows and columns by number. The fields are Location's."""

    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    line: int | None = None


@dataclass(frozen=True)
class Sheet:
    """`rows` starts afresh each time that it is asked for.

    It has every row in order, empty and hidden ones too. Where rows are numbered by a text's lines, a line that is
    only layout gives none.
    """

    name: str | None  # only a workbook's sheets have one
    read: Callable[[], Iterator[Row]]
    notes: tuple[str, ...] = ()
    merges: Sequence[Merge] = ()
    hidden: bool = False
    hidden_rows: Collection[int] = ()  # numbers, from 1
    hidden_columns: Collection[int] = ()  # indexes into a row's cells
    struck_rows: Collection[int] = ()  # those whose every filled cell is wholly struck out
    place: Callable[[int, int], Place | None] | None = None  # of a cell, by its row's number and its index
    is_all_text: bool = False  # every row is a list of str

    @property
    def rows(self) -> Iterator[Row]:
        return self.read()


def cell_text(cell: Cell) -> str:
    """What a cell says: 750 and not 750.0, dates as in ISO 8601, TRUE and FALSE. What is struck out says nothing."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, int | float):
        return number_text(cell)
    if isinstance(cell, Formatted):
        return formatted_text(*cell)
    if isinstance(cell, Struck):
        return "".join(text for text, struck in cell.runs if not struck).strip()
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat(" ")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(abs(cell).total_seconds()), 60)
        return f"{'-' if cell < timedelta() else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return cell.isoformat()


def whole_text(cell: Cell) -> str:
    """A cell's text, with what is struck out."""
    return cell_text(cell.value if isinstance(cell, Struck) else cell)


def column_letter(index: int) -> str:
    """The name of the column at `index` in a row's cells: A for 0, AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)

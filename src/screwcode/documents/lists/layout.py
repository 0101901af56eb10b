"""A first pass over a sheet: where its tables start, and which rows need reading."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, starmap
from typing import cast

from screwcode.documents.lists.headers import HeaderFinder, Table
from screwcode.documents.lists.texts import Inherited, rows_with_inherited, texts_of
from screwcode.documents.tables import Row, Sheet, Struck, TextRow, whole_text
from screwcode.reading.cells import CellReader, Named

_BATCH = 250  # rows that are searched at once
_CELL_BYTES = 64  # besides its text
# What a row is, as bits. An empty row has none.
FILLED, NAMING, CONTINUING, HEADING = 1, 2, 4, 8


@dataclass
class Layout:
    sheet: Sheet
    tables: list[Table] = field(default_factory=lambda: [Table()])
    width: int = 0
    longest_row: int = 0  # in characters
    kinds: bytearray = field(default_factory=bytearray)  # of each row in turn
    names_above_header: bool = False

    @property
    def needs_header(self) -> bool:
        """Screws stand above any header, so our headings need a row of their own."""
        return not self.tables[0].header_row and self.names_above_header

    @property
    def row_bytes(self) -> int:
        """About the most memory that one of its rows takes."""
        return self.longest_row + _CELL_BYTES * (self.width + 1)


def survey(
    sheet: Sheet, reader: CellReader, names: Sequence[str] = (), advance: Callable[[int], None] = lambda _: None
) -> Layout:
    """`names` are headers that the user has named. `advance` is told now and then how many more rows are done."""
    layout = Layout(sheet)
    surveyor = _Surveyor(layout, names)
    rows = rows_with_inherited(sheet)
    while batch := list(islice(rows, _BATCH)):
        cells = [row.cells for row, _ in batch]
        texts = cast("list[list[str]]", cells) if sheet.is_all_text else [*starmap(_shown, batch)]
        surveyor.take(batch, texts, reader.in_rows(texts))
        layout.width = max(layout.width, *map(len, cells))
        advance(len(batch))
    return layout


def _shown(row: Row, inherited: Inherited) -> list[str]:
    """A struck-out code must be found too, to be warned of."""
    texts = texts_of(row, inherited)
    if texts == row.cells or not any(type(cell) is Struck for cell in row.cells):
        return texts
    return [text or whole_text(cell) for text, cell in zip(texts, row.cells, strict=False)]


class _Surveyor:
    def __init__(self, layout: Layout, names: Sequence[str]) -> None:
        self._layout = layout
        self._finder = HeaderFinder(layout.tables, names, layout.sheet.merges)
        self._position_column: int | None = None  # of the last table
        self._is_in_an_item = False

    def take(
        self, rows: Sequence[tuple[Row, Inherited]], texts: list[list[str]], named: Mapping[int, Mapping[int, Named]]
    ) -> None:
        layout, joined = self._layout, [*map("".join, texts)]
        for index, (row, inherited) in enumerate(rows):
            own, cells = texts[index], named.get(index)
            filled = len(own) - own.count("") if joined[index].strip() else 0
            weights = {column: weight for column, cell in cells.items() if (weight := cell.weight)} if cells else None
            kind = (FILLED | NAMING if cells else FILLED) if filled else 0
            if self._finder.take(row, own, filled, inherited, bool(weights)):
                kind, self._is_in_an_item = FILLED | HEADING, False
                self._position_column = layout.tables[-1].position_column
            elif (position := self._position_column) is not None:
                has_position = position < len(own) and bool(own[position].strip())
                is_continuing = filled and self._is_in_an_item and not has_position and type(row) is not TextRow
                kind |= CONTINUING if is_continuing else 0
                self._is_in_an_item = has_position or bool(is_continuing)
            layout.kinds.append(kind)
            if cells:
                layout.names_above_header |= len(layout.tables) == 1
                layout.tables[-1].scores.update(None if type(row) is TextRow else weights)
        layout.longest_row = max(layout.longest_row, *map(len, joined))

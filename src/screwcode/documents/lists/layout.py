"""A first pass over a sheet: where its tables start, and which rows need reading."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, starmap
from typing import cast

from screwcode.documents.lists.headers import HeaderFinder, Table
from screwcode.documents.lists.texts import Inherited, rows_with_inherited, texts_of
from screwcode.documents.tables import HeaderRow, Row, Sheet, Struck, TextRow, whole_text
from screwcode.reading.cells import CellReader, Named

_BATCH = 250  # rows that are searched at once
# What a row is, as bits. An empty row has none.
FILLED, NAMING, CONTINUING = 1, 2, 4


@dataclass
class Layout:
    sheet: Sheet
    tables: list[Table] = field(default_factory=lambda: [Table()])
    width: int = 0
    kinds: bytearray = field(default_factory=bytearray)  # of each row in turn
    names_above_header: bool = False

    @property
    def needs_header(self) -> bool:
        """Screws stand above any header, so our headings need a row of their own."""
        return not self.tables[0].header_row and self.names_above_header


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
        named = reader.in_rows(texts)
        for index, (row, inherited) in enumerate(batch):
            surveyor.take(row, texts[index], inherited, named.get(index))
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
        self._layout, self._tables, self._add_kind = layout, layout.tables, layout.kinds.append
        self._finder = HeaderFinder(layout.tables, names, layout.sheet.merges)
        self._is_in_an_item = False

    def take(self, row: Row, texts: list[str], inherited: Inherited, named: Mapping[int, Named] | None) -> None:
        filled = len(texts) - texts.count("") if "".join(texts).strip() else 0
        weights = {column: weight for column, cell in named.items() if (weight := cell.weight)} if named else None
        is_prose = type(row) is TextRow
        if filled and not weights and not is_prose and self._finder.may_be_header(row, texts):
            own = ["" if column in inherited else text for column, text in enumerate(texts)]
            self._finder.consider(row.number, own, filled, marked=type(row) is HeaderRow)
        self._finder.passed(filled, bool(weights))
        table = self._tables[-1]
        kind = (FILLED | NAMING if named else FILLED) if filled else 0
        if row.number == table.header_row or row.number == table.second_header_row:
            kind, self._is_in_an_item = FILLED, False
        elif (position := table.position_column) is not None:
            has_position = position < len(texts) and bool(texts[position].strip())
            kind |= CONTINUING if filled and self._is_in_an_item and not has_position and not is_prose else 0
            self._is_in_an_item = has_position or kind >= CONTINUING
        self._add_kind(kind)
        if named:
            self._layout.names_above_header |= len(self._tables) == 1
            table.scores.update(None if is_prose else weights)

"""The annotated list as a workbook that is ready to send."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from screwcode.documents import limits
from screwcode.documents.bom.annotation import Annotation, Heading, Value, Waiting
from screwcode.documents.bom.output import too_many_rows
from screwcode.documents.bom.summary import BomSummary
from screwcode.documents.bom.xlsx_cells import ADDED_HEADER, FILLS, HEADER, CellWriter, Style, new_workbook
from screwcode.documents.bom.xlsx_summary import write_summary
from screwcode.documents.errors import TooLargeError
from screwcode.documents.lists.layout import Layout
from screwcode.documents.tables import Cell, Row, Struck, whole_text

_NARROWEST = 6
_MEASURED_ROWS = 1000
_LINE_POINTS, _MOST_LINES = 15, 8
_ADDED = (("text_wrap", True), ("align", "left"))
_NOT_IN_SHEET_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


class XlsxWriter:
    def __init__(self, book: Any, source_name: str, headings: Sequence[Heading]) -> None:
        self._book, self._source_name, self._headings = book, source_name, headings
        self._cells = CellWriter(book)
        self._sheet: _SheetWriter | None = None

    def start_sheet(self, layout: Layout) -> None:
        if self._sheet:
            self._sheet.finish()
        self._sheet = _SheetWriter(
            self._add_sheet(layout.sheet.name or "Parts list"), layout, self._cells, self._headings
        )

    def header(self, row: Row) -> Waiting:
        sheet = self._sheet
        assert sheet
        return lambda _: sheet.header(row.cells, row.number)

    def rows(self, rows: Sequence[Row]) -> Waiting:
        assert self._sheet
        return partial(self._sheet.rows, rows)

    def finish(self, summary: BomSummary) -> None:
        if self._sheet:
            self._sheet.finish()
        write_summary(self._add_sheet("Summary"), self._cells, self._source_name, summary)
        # A workbook opens at its active sheet, even a hidden one.
        next(sheet for sheet in self._book.worksheets() if not sheet.hidden).activate()

    def _add_sheet(self, name: str) -> Any:
        name = _NOT_IN_SHEET_NAME.sub("_", name)[:31].strip("'") or "Sheet"
        taken = {sheet.name.lower() for sheet in self._book.worksheets()}
        names = (f"{name[:25]} ({number})" if number > 1 else name for number in count(1))
        return self._book.add_worksheet(next(name for name in names if name.lower() not in taken))


class _SheetWriter:
    def __init__(self, sheet: Any, layout: Layout, cells: CellWriter, headings: Sequence[Heading]) -> None:
        self._sheet, self._source, self._width = sheet, layout.sheet, layout.width
        self._cells, self._headings = cells, headings
        self._row = 0
        self._header_row: int | None = None
        self._widths: dict[int, float] = {}
        self._used: set[int] = set()  # the added columns that hold something
        self._merges = {(merge.rows.start, merge.columns.start): merge for merge in self._source.merges}

    def header(self, cells: Sequence[Cell], number: int) -> None:
        if self._header_row is None:
            self._header_row, self._widths = self._row, {}  # a title runs on over the cells beside it
        self._start_row(number, 2 * _LINE_POINTS + 2)
        for column in range(self._width):
            cell = cells[column] if column < len(cells) else ""
            self._write(number, column, cell, HEADER)
            self._measure(number, column, min(len(whole_text(cell)), 20) + 2 * (cell != ""))  # and the filter's button
        for column, heading in enumerate(self._headings, self._width):
            self._cells.write(self._sheet, self._row, column, heading.title, ADDED_HEADER)
        self._row += 1

    def rows(self, rows: Sequence[Row], annotation: Annotation | None) -> None:
        for number, cells in rows:
            self._row_of(cells, annotation, number)

    def _row_of(self, cells: Sequence[Cell], annotation: Annotation | None, number: int) -> None:
        measured = annotation is not None or (self._row < _MEASURED_ROWS and any(cells[1:]))
        values = annotation.values() if annotation else ()
        self._start_row(number, self._height(values) if values else None)
        for column, cell in enumerate(cells):
            if cell != "":
                wrap = isinstance(cell, str | Struck) and (annotation is not None or "\n" in whole_text(cell))
                self._write(number, column, cell, (("text_wrap", wrap),))
                if measured:
                    self._measure(number, column, len(whole_text(cell)))
        for index, value in enumerate(values):
            if value != "":
                fill = FILLS.get(str(value), ()) if self._headings[index].coloured else ()
                self._cells.write(self._sheet, self._row, self._width + index, value, (*_ADDED, *fill))
                self._used.add(index)
        self._row += 1

    def finish(self) -> None:
        sheet, hidden = self._sheet, self._source.hidden_columns
        for column in {*self._widths, *hidden}:
            width = min(self._widths.get(column, _NARROWEST), 48)
            sheet.set_column(column, column, width, None, {"hidden": column in hidden})
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if self._source.hidden:
            sheet.hide()
        # Each sheet's rows wait in a scratch file, and macOS allows 256 open files. XlsxWriter opens it again.
        sheet._opt_close()
        if self._header_row is None:
            return
        for index, heading in enumerate(self._headings):
            width = heading.width if index in self._used else min(heading.width, 14)
            sheet.set_column(self._width + index, self._width + index, width)
        # Frozen far down, the header would leave no room on the screen for the rows.
        if self._header_row < 15:
            sheet.freeze_panes(self._header_row + 1, 0)
        sheet.autofilter(self._header_row, 0, self._row - 1, self._width + len(self._headings) - 1)
        sheet.set_landscape()
        sheet.repeat_rows(self._header_row)

    def _height(self, values: Sequence[Value]) -> int:
        """Not every spreadsheet fits a row to its wrapped text, and a row that fills the screen helps nobody."""
        lines = max(
            len(str(value)) * 9 // (each.width * 10) + 1 for value, each in zip(values, self._headings, strict=True)
        )
        return min(max(lines, 2), _MOST_LINES) * _LINE_POINTS

    def _start_row(self, number: int, height: int | None) -> None:
        hidden = number in self._source.hidden_rows
        if height or hidden:
            self._sheet.set_row(self._row, height, None, {"hidden": hidden})
        if hidden:
            self._cells.write(self._sheet, self._row, 0, "")  # a row with no cell would not be written

    def _write(self, number: int, column: int, cell: Cell, style: Style) -> None:
        self._cells.write(self._sheet, self._row, column, cell, style)
        if merge := self._merges.get((number, column)):
            # Not merge_range, which writes the rows below as well: rows are written once, in order.
            last = min(merge.columns.stop, self._width) - 1
            self._sheet.merge.append([self._row, column, self._row + len(merge.rows) - 1, last])

    def _measure(self, number: int, column: int, length: int) -> None:
        """A merged cell's text spreads over its columns, of which an export from 1C has dozens."""
        merge = self._merges.get((number, column))
        columns = merge.columns if merge else range(column, column + 1)
        width = max(length * 1.1 + 2, _NARROWEST) if length else 1
        for each in columns:
            self._widths[each] = max(self._widths.get(each, 1), min(width, 48) / len(columns))


@contextmanager
def xlsx_writer(
    path: Path, source_name: str, layouts: Sequence[Layout], headings: Sequence[Heading]
) -> Iterator[XlsxWriter]:
    for layout in layouts:
        if len(layout.kinds) + layout.needs_header > limits.XLSX_ROWS:
            raise too_many_rows()
        if layout.width + len(headings) > limits.XLSX_COLUMNS:
            raise TooLargeError(
                f"The list needs more than the {limits.XLSX_COLUMNS} columns of XLSX. Write CSV instead."
            )
    with new_workbook(path) as book:
        yield XlsxWriter(book, source_name, headings)

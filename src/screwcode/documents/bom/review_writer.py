"""The review sheet as a workbook that prints one page wide, or its first sheet as CSV or TSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from screwcode.documents import limits
from screwcode.documents.bom.annotation import Heading, Value
from screwcode.documents.bom.csv_writer import added_text, delimiter_for, open_csv
from screwcode.documents.bom.output import too_many_rows
from screwcode.documents.bom.review import Item, Review
from screwcode.documents.bom.xlsx_cells import ADDED_HEADER, FILLS, CellWriter, Style, new_workbook, row_height
from screwcode.documents.tables import Formatted

_A4 = 9
_RULED: Style = (("text_wrap", True), ("align", "left"), ("indent", 1), ("bottom", 1), ("bottom_color", "#B8BEC6"))
_LIGHTS = {"order": FILLS["drop_in"], "read": FILLS["bolt_on"], "rework": FILLS["rework"], "nothing": FILLS["invalid"]}
_STYLES: dict[str, Style] = {
    "Recommended code": (("bold", True),),
    "Price": (("align", "right"),),
    "Alternative": (("font_color", "#555555"),),
}
_LONGEST_TITLE = 80  # a page's header holds 255 characters, and each & counts twice


def write_review(
    path: Path, suffix: str, title: str, review: Review, items: Iterable[Item], notes: Iterable[str]
) -> None:
    """`notes` are asked for after the last item, and stand under the details."""
    if suffix.lower() != ".xlsx":
        with io.TextIOWrapper(open_csv(path), "utf-8", "replace", newline="") as file:
            write = csv.writer(file, delimiter=delimiter_for(suffix)).writerow
            write(heading.title for heading in review.headings)
            for item in items:
                write(map(added_text, review.decision(item)))
        return
    with new_workbook(path) as book:
        cells = CellWriter(book)
        first = _Page(book.add_worksheet("Review"), cells, review.headings, title)
        second = _Page(book.add_worksheet("Details"), cells, review.detail_headings, title)
        for item in items:
            first.add(review.decision(item), (*_LIGHTS[item.light], ("bold", False)))
            second.add(review.details(item))
        first.finish(() if first.rows else ["No ball screw was found."])
        second.finish(notes)


class _Page:
    def __init__(self, sheet: Any, cells: CellWriter, headings: Sequence[Heading], title: str) -> None:
        self._sheet, self._cells, self._headings = sheet, cells, headings
        # A width counts digits, and letters are narrower. A hidden column makes no row taller.
        self._widths = [round(heading.width * 1.08) or 1000 for heading in headings]
        self.rows = 0
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.4, 0.4, 0.7, 0.6)
        sheet.set_header(f'&L&"-,Bold"&14 {title[:_LONGEST_TITLE].replace("&", "&&")}&R&A')
        sheet.set_footer("&RPage &P of &N")
        sheet.repeat_rows(0)
        sheet.freeze_panes(1, 0)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_row(0, row_height([heading.title for heading in headings], self._widths))
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, heading.width or 12, None, {"hidden": not heading.width})
            cells.write(sheet, 0, column, heading.title, (*_RULED, *_STYLES.get(heading.title, ()), *ADDED_HEADER))

    def add(self, values: Sequence[Value], fill: Style = ()) -> None:
        self.rows += 1
        if self.rows >= limits.XLSX_ROWS:
            raise too_many_rows()
        self._sheet.set_row(self.rows, row_height(values, self._widths))
        for column, (value, heading) in enumerate(zip(values, self._headings, strict=True)):
            cell = Formatted(value, "0.00") if heading.title == "Price" and not isinstance(value, str) else value
            style = (*_RULED, *_STYLES.get(heading.title, ()), *fill * heading.coloured)
            self._cells.write(self._sheet, self.rows, column, cell, style)

    def finish(self, notes: Iterable[str]) -> None:
        self._sheet.autofilter(0, 0, self.rows, len(self._headings) - 1)
        for row, note in enumerate(notes, self.rows + 2):
            self._cells.write(self._sheet, row, 0, note, (("italic", True),))

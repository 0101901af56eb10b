"""The finds of a file's sheets, each with its place."""

from collections.abc import Iterable

from screwcode.documents.drawings.collector import Collector
from screwcode.documents.lists.columns import choose_columns
from screwcode.documents.lists.entries import Entries
from screwcode.documents.lists.layout import survey
from screwcode.documents.tables import Row, Sheet, TextRow, cell_text
from screwcode.model.finds import Location
from screwcode.reading.rows import RowReader
from screwcode.vendors import bundled_catalogs


def scan_sheets(sheets: Iterable[Sheet], collector: Collector, first_line: int | None = None) -> None:
    """`first_line` is that of a delimited text's first row. A line break in one of its cells counts as the file's."""
    catalogs = collector.catalogs or bundled_catalogs()
    reader = RowReader(catalogs)
    for sheet in sheets:
        layout = survey(sheet, reader.cells)
        notes = [note for note in choose_columns([layout]) if "names no unit" not in note]
        entries, line = Entries(layout, reader, catalogs), first_line
        for rows, _, reading in entries:
            row = rows[0]
            for index, find in sorted(reading.finds, key=lambda it: (it[0], it[1].span)) if reading else ():
                before = (
                    "".join(map(cell_text, row.cells[:index]))
                    + "".join(map(cell_text, row.cells[index : index + 1]))[: find.span[0]]
                )
                place = location(sheet, row, index)
                collector.add([find.replace(location=place.replace(line=line + _breaks(before)) if line else place)])
            if reading and reading.unread:
                place = location(sheet, row, reading.unread[0])
                collector.add_unread([reading.unread[1].replace(location=place.replace(line=line) if line else place)])
            line = line and line + sum(1 + _breaks(" ".join(map(cell_text, it.cells))) for it in rows)
        for note in sheet.notes:
            collector.notice("sheet_note", note, "note")
        for note in (*notes, *entries.notes):
            collector.notice("column_not_used", f"Sheet {sheet.name!r}: {note}" if sheet.name else note, "note")


def location(sheet: Sheet, row: Row, index: int) -> Location:
    place = sheet.place(row.number, index) if sheet.place else None
    found = place._asdict() if place else {}
    if type(row) is TextRow and found.get("line"):
        return Location(**found)
    return Location(sheet=sheet.name, row=row.number, column=index + 1, **found)


def _breaks(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")

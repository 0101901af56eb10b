"""Count a parts list's rows as they pass, and sum them up."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from screwcode.documents.bom.summary import BomSummary, TableSummary
from screwcode.documents.lists.entries import Entries, Entry
from screwcode.documents.lists.headers import Table
from screwcode.documents.lists.layout import Layout
from screwcode.documents.lists.scanning import location
from screwcode.documents.tables import Row, column_letter
from screwcode.model import Status
from screwcode.model.finds import Unread
from screwcode.model.spec import ACCESSORY_KINDS
from screwcode.reading.rows import RowReading
from screwcode.vendors import Catalogs

_MOST_UNREAD_LISTED = 1000
_STEP = 500  # rows between two reports of progress


class Tally:
    def __init__(self, progress: Callable[[int], None] | None) -> None:
        self._progress = progress
        self._steps = self._rows = self._screw_rows = self._passed_over = 0
        self._statuses: Counter[Status] = Counter()
        self._unread: list[Unread] = []
        self._notes: dict[str, None] = {}

    def advance(self, rows: int) -> None:
        self._steps += rows
        if self._progress:
            self._progress(self._steps // 2)  # each row is passed twice

    def note(self, notes: Iterable[str]) -> None:
        self._notes |= dict.fromkeys(notes)

    def counted(self, entries: Entries, layout: Layout) -> Iterator[Entry]:
        done = reported = 0
        for entry in entries:
            rows, table, reading = entry
            first, done = done, done + len(rows)
            if done - reported >= _STEP:
                self.advance(done - reported)
                reported = done
            if reading:
                self._count(reading, layout, rows[0])
            elif table.header_row < rows[0].number != table.second_header_row:
                self._rows += len(rows) - layout.kinds.count(0, first, done)
            yield entry
        self.note(entries.notes)
        self.advance(done - reported)

    def _count(self, reading: RowReading, layout: Layout, row: Row) -> None:
        self._rows += 1
        if reading.finds:
            decoded = reading.finds[0][1].decoded
            self._statuses[decoded.status] += 1
            self._screw_rows += decoded.spec is None or decoded.spec.kind not in ACCESSORY_KINDS
        elif reading.unread:
            self._statuses["unrecognized"] += 1
            if len(self._unread) < _MOST_UNREAD_LISTED:
                column, unread = reading.unread
                self._unread.append(unread.replace(location=location(layout.sheet, row, column)))
        else:
            self._passed_over += 1

    def notes(self) -> Iterator[str]:
        yield from self._notes
        if self._passed_over:
            yield f"Rows with a code only outside the named column: {self._passed_over}. See Problems."

    def summary(self, layouts: Sequence[Layout], catalogs: Catalogs) -> BomSummary:
        return BomSummary(
            rows=self._rows,
            screw_rows=self._screw_rows,
            accessory_rows=self._statuses.total() - self._screw_rows - self._statuses["unrecognized"],
            unread_rows=self._statuses["unrecognized"],
            unread=tuple(self._unread),
            statuses=dict(self._statuses.most_common()),
            tables=tuple(
                _table_summary(table, layout)
                for layout in layouts
                for table in layout.tables
                if table.header_row or table.scores
            ),
            notes=tuple(self.notes()),
            catalog_version=catalogs.version,
        )


def _table_summary(table: Table, layout: Layout) -> TableSummary:
    codes, lengths = table.columns.designation, table.length_column
    unit = None if lengths is None else table.columns.at(lengths).unit or "mm"
    return TableSummary(
        sheet=layout.sheet.name,
        header_row=table.header_row or None,
        column=None if codes is None else column_letter(codes),
        column_header=table.header_of(codes),
        length_column=None if lengths is None else column_letter(lengths),
        length_header=table.header_of(lengths),
        length_unit={"inch": "in", "foot": "ft"}.get(unit or "", unit),
    )

"""The second pass over a sheet: each row, with what it buys."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, starmap
from typing import NamedTuple

from screwcode.documents.errors import DocumentError
from screwcode.documents.lists.headers import Table
from screwcode.documents.lists.layout import CONTINUING, FILLED, HEADING, NAMING, Layout
from screwcode.documents.lists.texts import Inherited, rows_with_inherited, texts_of
from screwcode.documents.lists.wrapped import joined_rows
from screwcode.documents.tables import Row, Struck, TextRow, whole_text
from screwcode.model import Diagnostic
from screwcode.reading.headings import is_ditto
from screwcode.reading.pieces import with_remarks
from screwcode.reading.rows import Heading, RowReader, RowReading
from screwcode.reading.scan import read_text
from screwcode.vendors import Catalogs

_MOST_LINES_OF_A_NAME = 12
_MOST_WRAPPED_LINES = 6
# For a layout's kinds: up to 250 rows that are empty or only filled, and that the row below does not carry on.
_PLAIN_ROWS = re.compile(b"(?:[\0%c](?![%c%c])){0,250}" % (FILLED, FILLED | CONTINUING, FILLED | NAMING | CONTINUING))
_LIKE_A_LENGTH = re.compile(r"[1-9][0-9]{2,3}")
_LIKE_A_GRADE = re.compile(r"0[.,]0[0-9]{1,2}")
_HIDDEN = Diagnostic(severity="warning", code="row_hidden", message="The row is hidden: check that it is to be bought.")
_STRUCK = Diagnostic(
    severity="warning", code="row_struck_out", message="This is struck out: check that it is to be bought."
)


class Line(NamedTuple):
    row: Row
    texts: list[str]
    inherited: Inherited


def _line(row: Row, inherited: Inherited) -> Line:
    return Line(row, texts_of(row, inherited), inherited)


class Above(NamedTuple):
    """The cell that named the last row's screw. A row may repeat it by "ditto", and a category by an empty cell."""

    column: int
    text: str
    is_category: bool = False

    def is_repeated_in(self, texts: Sequence[str]) -> bool:
        return self.column < len(texts) and (is_ditto(texts[self.column]) if texts[self.column] else self.is_category)


class Entry(NamedTuple):
    """A header's row, or a row with its reading, or a run of rows that buy nothing of ours."""

    rows: Sequence[Row]
    table: Table
    reading: RowReading | None = None


class Entries:
    """Gives every row of a sheet, in order."""

    def __init__(self, layout: Layout, reader: RowReader, catalogs: Catalogs) -> None:
        self._layout, self._reader, self._catalogs = layout, reader, catalogs
        self._heading: Heading | None = None
        self._above: Above | None = None
        self.notes: dict[str, None] = {}  # on columns that look like a length or a grade, and are not used

    def __iter__(self) -> Iterator[Entry]:
        layout, kinds = self._layout, self._layout.kinds + b"\0"
        headers = {table.header_row: table for table in layout.tables}
        table, reads_all = layout.tables[0], False
        rows = rows_with_inherited(layout.sheet)
        index, count = 0, len(layout.kinds)
        ahead: list[tuple[Row, Inherited]] = []

        def peek(more: int) -> list[Line]:
            ahead.extend(islice(rows, max(more - len(ahead), 0)))
            return list(starmap(_line, ahead[:more]))

        while (line := ahead.pop(0) if ahead else next(rows, None)) and index < count:
            row, kind = line[0], kinds[index]
            index += 1
            if row.number in headers:
                table = headers[row.number]
                reads_all = any(column.is_ball_screw for column in table.columns.each)
                yield Entry([row], table)
            elif (
                kind & NAMING
                or kinds[index] & CONTINUING
                or (kind and (self._heading or reads_all or (self._above and self._repeats(texts_of(*line)))))
            ):
                following = kinds[index : index + _MOST_LINES_OF_A_NAME]
                reading, taken = self._read(_line(*line), table, following, peek)
                yield Entry([row], table, reading)
                for _ in range(taken):
                    yield Entry([ahead.pop(0)[0]], table)
                index += taken
            else:
                self._above = None if kind else self._above
                # Under a heading or a screw, any row may take its screw from above.
                is_alone = self._heading or self._above or reads_all or kind & HEADING or ahead
                plain = None if is_alone else _PLAIN_ROWS.match(kinds, index)
                below = [other for other, _ in islice(rows, min(plain.end(), count) - index)] if plain else []
                yield Entry([row, *below], table)
                index += len(below)
        if line or index < count:
            raise DocumentError("The parts list changed while it was being read. Try again.", "changed")

    def _read(
        self, line: Line, table: Table, following: bytearray, peek: Callable[[int], list[Line]]
    ) -> tuple[RowReading | None, int]:
        """The row's reading, and how many rows below it are the rest of it."""
        reader, columns = self._reader, table.columns
        continued = next((count for count, kind in enumerate(following) if not kind & CONTINUING), len(following))
        texts, taken = joined_rows([line.texts, *(it.texts for it in peek(continued))], columns, reader.cells)
        if self._heading and reader.says_nothing(texts):
            return None, taken
        if self._above and self._repeats(texts):
            texts = [self._above.text if index == self._above.column else text for index, text in enumerate(texts)]
        heading, self._heading, self._above = self._heading, None, None
        reading = reader.read(texts, columns, heading) if heading or type(line.row) is not TextRow else RowReading()
        if type(line.row) is TextRow and not reading.is_of_the_heading:
            reading = self._prose(line, peek(_MOST_WRAPPED_LINES), following)
        is_struck = not reading.finds and not reading.unread and any(type(cell) is Struck for cell in line.row.cells)
        if is_struck:
            whole = [text or whole_text(cell) for text, cell in zip(texts, line.row.cells, strict=False)]
            reading = reader.read(whole, columns, heading)
        if reading.is_of_the_heading or (heading and not heading.item.named and sum(map(bool, texts)) > 1):
            self._heading = heading
        elif not taken and (own := reader.heading_in(texts, columns)) and self._heads_rows(own, table, peek(4)):
            self._heading = own
            return None, 0
        if reading.unread and line.row.number < table.header_row:
            return None, taken  # a title
        if not (reading.finds or reading.unread or reading.elsewhere) or self._only_repeats(line, reading, table):
            return None, taken
        if reading.finds and not reading.is_of_the_heading:
            column = reading.finds[0][0] if reading.group is None else reading.group
            self._above = Above(column, texts[column], is_category=reading.group is not None)
        self._note_unused_columns(texts, reading, table)
        return self._marked(reading, line.row, is_struck), taken

    def _marked(self, reading: RowReading, row: Row, is_struck: bool) -> RowReading:
        sheet = self._layout.sheet
        marks = [_STRUCK] * is_struck + [_HIDDEN] * (sheet.hidden or row.number in sheet.hidden_rows)
        finds = ((index, find.replace(decoded=with_remarks(find.decoded, marks))) for index, find in reading.finds)
        return reading._replace(finds=list(finds)) if marks else reading

    def _repeats(self, texts: Sequence[str]) -> bool:
        return self._above is not None and self._above.is_repeated_in(texts)

    def _prose(self, line: Line, below: Sequence[Line], kinds: bytearray) -> RowReading:
        """A paragraph. A code in it may be wrapped on to the next."""
        texts = ["".join(line.texts)]
        for other, kind in zip(below, kinds, strict=False):
            if type(other.row) is not TextRow or kind & NAMING:
                break
            texts.append("".join(other.texts))
        finds, unread = read_text("\n".join(texts), self._catalogs)
        own = [(0, find) for find in finds if find.span[0] < len(texts[0])]
        return RowReading(own, (0, unread[0][1]) if unread else None)

    def _heads_rows(self, heading: Heading, table: Table, below: Sequence[Line]) -> bool:
        """Whether the next row with a part takes its screw from the heading, or is a screw under a heading of words."""
        tables = {it.header_row: it for it in self._layout.tables}
        paragraphs = 0
        for line in below:
            if line.row.number in tables:
                table = tables[line.row.number]
            elif any(line.texts) and not self._reader.says_nothing(line.texts):
                reading = self._reader.read(line.texts, table.columns, heading)
                # One paragraph with a length only goes on with the screw above it. Two are a list.
                is_paragraph = type(line.row) is TextRow and reading.is_of_the_heading and heading.item.named
                if is_paragraph and (paragraphs := paragraphs + 1) < 2:
                    continue
                is_section = heading.item.named is None and not any(map(str.isdigit, heading.text))
                return reading.is_of_the_heading or (is_section and bool(reading.finds or reading.unread))
        return False

    @staticmethod
    def _only_repeats(line: Line, reading: RowReading, table: Table) -> bool:
        """A name that is merged down makes a further item only with a length or a quantity of its own."""
        column = reading.finds[0][0] if reading.finds else reading.unread[0] if reading.unread else None
        own = (
            table.columns.at(index).role
            for index, text in enumerate(line.texts)
            if text and index not in line.inherited
        )
        return column in line.inherited and {"length", "quantity", "size", "position"}.isdisjoint(own)

    def _note_unused_columns(self, texts: Sequence[str], reading: RowReading, table: Table) -> None:
        if not reading.finds:
            return
        own, decoded = reading.finds[0][0], reading.finds[0][1].decoded
        columns = enumerate(table.columns.each[: len(texts)])
        unused = [(index, column) for index, column in columns if column.role in (None, "size") and index != own]
        if not unused or not decoded.spec or not decoded.spec.diameter_mm:
            return
        has_length = table.length_column is not None or any(
            it and it.overall_length_mm for it in (decoded.spec, decoded.stated)
        )
        for index, column in unused:
            if not has_length and index > 0 and _LIKE_A_LENGTH.fullmatch(texts[index]):
                note = f"Column {column.name} looks like a length, but is not used. If it is one, head it Length."
            elif _LIKE_A_GRADE.fullmatch(texts[index]):
                note = f"Column {column.name} looks like a lead error, but is not used. Give a grade, such as C7."
            else:
                continue
            self.notes[note] = None

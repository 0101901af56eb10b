"""Find the header of each table of a sheet, over one row or two."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from screwcode.documents.lists.texts import Inherited
from screwcode.documents.tables import HeaderRow, Merge, Row, TextRow
from screwcode.reading.headings import column_headed, is_subheading, names_column
from screwcode.reading.row_choice import Columns

_TITLE_ROWS = 30  # the most filled rows that may stand above the first header
_UNDER_A_HEADING = (None, "length", "thread_length", "diameter", "lead")
_NUMBER = re.compile(r"[-+]?[\d.,\s:/-]*\d[.%]?")


@dataclass
class Table:
    """A header and the rows down to the next. The columns are chosen once the whole file has been seen."""

    header_row: int = 0  # 0 where there is no header
    header: Sequence[str] = ()
    second_header_row: int = 0
    scores: Counter[int] = field(default_factory=Counter)  # of each column, by the codes in it
    columns: Columns = field(default_factory=Columns)
    length_column: int | None = None

    def header_of(self, column: int | None) -> str | None:
        if column is None or column >= len(self.header):
            return None
        return " ".join(self.header[column].split()) or None

    @property
    def position_column(self) -> int | None:
        """Of a form on which a long name runs on into the rows below."""
        roles = [column_headed(heading).role for heading in self.header]
        return roles.index("position") if {"position", "name", "quantity"} <= set(roles) else None


def plain(header: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", header).casefold().split()).strip("*`")


class HeaderFinder:
    """`names` are headers that the user has named: a row with one of them is a header, whatever its other words."""

    def __init__(self, tables: list[Table], names: Sequence[str], merges: Sequence[Merge]) -> None:
        self._tables = tables
        self._names = {plain(name) for name in names if len(name) > 1 and not name.isdigit()}
        self._across = {(it.rows[0], it.columns[0]): it.columns for it in merges if len(it.columns) > 1}
        self._rank = (False, -1)  # of the first header so far
        self._rows = self._widest = 0
        self._after_gap = False
        self._is_ruled_off = False  # the row of dashes under a Markdown header has a number too
        self._first_cell: str | None = None
        self._below_header = 1  # the number of the row under the last header

    def take(self, row: Row, texts: list[str], filled: int, inherited: Inherited, has_codes: bool) -> bool:
        """Whether the row is part of a header, as far as the rows so far can tell."""
        is_header, is_near_the_top = False, self._rows < _TITLE_ROWS
        # A cheap test: it stands at the top, below a header or a gap, or starts as the last header did.
        is_placed = is_near_the_top or self._after_gap or row.number == self._below_header
        may_be = filled and not has_codes and (is_placed or texts[0] == self._first_cell or type(row) is HeaderRow)
        if may_be and type(row) is not TextRow:
            own = ["" if column in inherited else text for column, text in enumerate(texts)]
            self._consider(row.number, own, filled, marked=type(row) is HeaderRow)
            table = self._tables[-1]
            is_header = row.number in (table.header_row, table.second_header_row)
            self._below_header = table.header_row + 1
        self._after_gap = filled < 2 and not has_codes
        if filled and is_near_the_top:
            self._rows += 1
            self._widest = max(self._widest, filled)
        return is_header

    def _consider(self, number: int, texts: list[str], filled: int, *, marked: bool) -> None:
        """`texts` are the row's own, without what is merged down into it."""
        table = self._tables[-1]
        is_below = 0 < table.header_row >= number - 1 - self._is_ruled_off
        if is_below and not table.second_header_row and self._completes(table, texts, number):
            return
        self._is_ruled_off = marked
        at_top = self._rows < _TITLE_ROWS and len(self._tables) == 1 and not table.scores
        if not (marked or at_top or self._after_gap or texts[0] == self._first_cell):
            return
        words = sum(map(names_column, texts)) + 2 * any(plain(text) in self._names for text in texts)
        numbers = sum(len(text) <= 40 and _NUMBER.fullmatch(text.strip()) is not None for text in texts)
        if numbers and words < numbers + 2 and not marked:
            return
        rank = (True, 1000) if marked else (filled > 1, words)
        # A title can pass for a header until a likelier row turns up below it.
        outranked = rank > self._rank and number - table.header_row <= 4
        if at_top and (self._rank < (True, 2) or outranked):
            wider = filled > self._widest and (self._after_gap or self._rank[1] == 0)
            if (rank > self._rank or wider) and (words or filled >= max(2, self._widest) or marked):
                self._tables[0], self._rank = Table(number, texts), rank
                self._first_cell = texts[0]
        elif marked or self._starts_table(table, texts, filled, words):
            self._tables.append(Table(number, texts))
            self._first_cell = texts[0]

    def _completes(self, table: Table, lower: list[str], number: int) -> bool:
        """Takes the row for the header's second, if it fills gaps of the first: "Length" over "thread | overall"."""
        width = max(len(table.header), len(lower))
        upper, lower = ([*map(str.strip, row), *[""] * (width - len(row))] for row in (table.header, lower))
        first = next((index for index in range(width) if upper[index] or lower[index]), 0)
        is_title = sum(map(bool, upper)) == 1 and upper[first]
        is_repeated = any(one and one == other for one, other in zip(upper, lower, strict=True))
        words = [text for text in lower if text and text not in upper]
        if is_title or (upper[first] and lower[first] and not is_repeated) or any(map(str.isdigit, "".join(words))):
            return False
        if 2 * sum(map(is_subheading, words)) < max(len(words), 1):
            return False
        upper = self._spread(upper, lower, table.header_row)
        table.header = [
            one if one == other else f"{one} {other}".strip() for one, other in zip(upper, lower, strict=True)
        ]
        table.second_header_row = number
        if not upper[first]:
            table.header_row, table.second_header_row = table.second_header_row, table.header_row
        self._rank = max(self._rank, (True, sum(map(names_column, table.header))))
        return True

    def _spread(self, upper: list[str], lower: list[str], number: int) -> list[str]:
        """Each heading over all the columns that it spans. With no merges, those are the measures to its right."""
        spread = list(upper)
        for (row, first), columns in self._across.items():
            for index in columns[: len(upper) - first] if row == number else ():
                spread[index] = upper[first] if lower[index] or index == first else ""
        for index in range(1, len(upper)) if not self._across else ():
            if not upper[index] and lower[index - 1] and column_headed(lower[index]).role in _UNDER_A_HEADING:
                spread[index] = spread[index - 1] if lower[index] else ""
        return spread

    def _starts_table(self, table: Table, texts: list[str], filled: int, words: int) -> bool:
        if filled < 2 or any(character.isdigit() for text in texts for character in text):
            return words >= 3
        if words >= 2:
            return True
        # In any language: a full row of words, with one where the lengths stood, is not of the table above.
        lengths = [
            text for text, head in zip(texts, table.header, strict=False) if column_headed(head).role == "length"
        ]
        return self._after_gap and all(texts[:filled]) and any(len(text) > 3 for text in lengths)

"""The annotated list as CSV or TSV."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, BinaryIO

from screwcode.documents import limits
from screwcode.documents.bom.annotation import REMEMBERED_SCREWS, Annotation, Heading, ScrewValues, Value, annotation_of
from screwcode.documents.bom.summary import BomSummary
from screwcode.documents.lists.layout import Layout
from screwcode.documents.tables import Cell, Sheet, cell_text, whole_text

_SIGN = r"\s*[-+=@－＋＝＠]"
_STARTS_WITH_SIGN = re.compile(_SIGN)
_HARMLESS = re.compile(r"\s*+(?:[-+][.,]?\d[\d.,\s']*+(?:[eE][-+]?\d+)?\s*+[%€$£₽]?|[-+]++|[=@])\s*+")


def as_text(text: str) -> str:
    """An apostrophe goes before what a spreadsheet would run as a formula; not before a number or a lone dash."""
    return "'" + text if _STARTS_WITH_SIGN.match(text) and not _HARMLESS.fullmatch(text) else text


def added_text(value: Value) -> str:
    return as_text(cell_text(value))


def delimiter_for(suffix: str) -> str:
    return "\t" if suffix.lower() == ".tsv" else ","


def open_csv(path: Path) -> BinaryIO:
    file = path.open("wb", buffering=limits.MB)
    file.write(BOM_UTF8)  # without this mark, Excel reads UTF-8 as the local code page
    return file


class CsvWriter:
    """Sheets follow one another. Where there are several, a column after the fixed ones names each row's sheet.

    CSV cannot hide, so a hidden sheet is left out, and the cells of a hidden row or column are left empty.
    """

    def __init__(self, file: BinaryIO, delimiter: str, layouts: Sequence[Layout], headings: Sequence[Heading]) -> None:
        self._file, self._delimiter = file, delimiter
        self._has_sign = re.compile(delimiter + _SIGN).search
        layouts = [layout for layout in layouts if not layout.sheet.hidden]
        self._width = max((layout.width for layout in layouts), default=0)
        self._several = sum(bool(layout.kinds) for layout in layouts) > 1
        self._sheet_column = max(index for index, heading in enumerate(headings, 1) if heading.is_fixed)
        self._titles = annotation_of([heading.title for heading in headings], headings)
        self._empty = annotation_of([""] * len(headings), headings)
        self._around_quantity = lru_cache(REMEMBERED_SCREWS)(self._written)
        self._sheet = ""
        self._blank = b""
        self._is_all_text = False
        self._hiding: Sheet | None = None  # the sheet, where it hides something
        self._shown_merged: set[tuple[int, int]] = set()

    def start_sheet(self, layout: Layout) -> None:
        sheet = layout.sheet
        self._sheet, self._is_all_text = sheet.name or "", sheet.is_all_text
        self._blank = self._ending(self._empty, self._sheet)
        self._hiding = sheet if sheet.hidden or sheet.hidden_rows or sheet.hidden_columns else None
        # A merged cell shows its value as long as any part of it is shown.
        self._shown_merged = {
            (rows.start, columns.start)
            for rows, columns in (sheet.merges if self._hiding else ())
            if any(row not in sheet.hidden_rows for row in rows)
            and any(column not in sheet.hidden_columns for column in columns)
        }

    def header(self, cells: Sequence[Cell], number: int) -> None:
        self._line(cells, number, self._ending(self._titles, "Sheet"))

    def row(self, cells: Sequence[Cell], annotation: Annotation | None, number: int) -> None:
        self._line(cells, number, self._blank if annotation is None else self._ending(annotation, self._sheet))

    def finish(self, summary: BomSummary) -> None:
        """A text table has no place for the summary."""

    def _ending(self, annotation: Annotation, sheet: str) -> bytes:
        """Our columns as the end of a line."""
        head, tail = self._around_quantity(annotation.screw, sheet)
        return b"".join((head, self._field(added_text(annotation.quantity)).encode(), tail))

    def _written(self, screw: ScrewValues, sheet: str) -> tuple[bytes, bytes]:
        """What stands before the quantity, and what after it."""
        before = [*screw.before]
        if self._several:
            before.insert(self._sheet_column, sheet)
        head, tail = (
            self._delimiter.join(["" if value == "" else self._field(added_text(value)) for value in values])
            for values in (["", *before, ""], ["", *screw.after])
        )
        return head.encode(errors="replace"), f"{tail}\r\n".encode(errors="replace")

    def _field(self, text: str) -> str:
        is_plain = not (self._delimiter in text or '"' in text or "\n" in text or "\r" in text)
        return text if is_plain else '"' + text.replace('"', '""') + '"'

    def _line(self, cells: Sequence[Cell], number: int, ending: bytes) -> None:
        texts: list[Any] = (
            [*cells] if self._is_all_text else [it if type(it) is str else whole_text(it) for it in cells]
        )
        if sheet := self._hiding:
            if sheet.hidden:
                return
            for column in range(len(texts)) if number in sheet.hidden_rows else sheet.hidden_columns:
                if column < len(texts) and (number, column) not in self._shown_merged:
                    texts[column] = ""
        if len(texts) < self._width:
            texts += [""] * (self._width - len(texts))
        delimiter = self._delimiter
        line = delimiter.join(texts)
        needs_quotes = line.count(delimiter) >= len(texts) or '"' in line or "\n" in line or "\r" in line
        if needs_quotes or self._has_sign(delimiter + line):
            line = delimiter.join(self._field(as_text(text)) for text in texts)
        self._file.write(line.encode("utf-8", "replace") + ending)


@contextmanager
def csv_writer(
    path: Path, delimiter: str, layouts: Sequence[Layout], headings: Sequence[Heading]
) -> Iterator[CsvWriter]:
    with open_csv(path) as file:
        yield CsvWriter(file, delimiter, layouts, headings)

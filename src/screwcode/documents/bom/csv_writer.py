"""The annotated list as CSV or TSV."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, BinaryIO

from screwcode.documents import limits
from screwcode.documents.bom.annotation import (
    REMEMBERED_SCREWS,
    Annotation,
    Heading,
    ScrewValues,
    Value,
    Waiting,
    annotation_of,
)
from screwcode.documents.bom.summary import BomSummary
from screwcode.documents.lists.layout import Layout
from screwcode.documents.tables import Row, Sheet, cell_text, whole_text

_SIGN = "[-+=@－＋＝＠]"
_STARTS_WITH_SIGN = re.compile(rf"\s*+{_SIGN}")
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
        # The blanks stop at a delimiter, or each tab of many empty cells would be tried against all behind it.
        self._has_sign = re.compile(rf"{delimiter}[^\S{delimiter}]*+{_SIGN}").search
        layouts = [layout for layout in layouts if not layout.sheet.hidden]
        self._width = max((layout.width for layout in layouts), default=0)
        self._several = sum(bool(layout.kinds) for layout in layouts) > 1
        self._sheet_column = max(index for index, heading in enumerate(headings, 1) if heading.is_fixed)
        self._titles = annotation_of([heading.title for heading in headings], headings)
        self._empty = annotation_of([""] * len(headings), headings)
        self._around_quantity = lru_cache(REMEMBERED_SCREWS)(self._written)
        self._sheet = ""
        self._blank = b""
        self._is_as_shown = False
        self._hiding: Sheet | None = None  # the sheet, where it hides something
        self._shown_merged: set[tuple[int, int]] = set()

    def start_sheet(self, layout: Layout) -> None:
        sheet = layout.sheet
        self._sheet = sheet.name or ""
        self._blank = self._ending(self._empty, self._sheet)
        self._hiding = sheet if sheet.hidden or sheet.hidden_rows or sheet.hidden_columns else None
        self._is_as_shown = sheet.is_all_text and not self._hiding
        # A merged cell shows its value as long as any part of it is shown.
        self._shown_merged = {
            (rows.start, columns.start)
            for rows, columns in (sheet.merges if self._hiding else ())
            if any(row not in sheet.hidden_rows for row in rows)
            and any(column not in sheet.hidden_columns for column in columns)
        }

    def header(self, row: Row) -> Waiting:
        lines = self._lines([row])
        return lambda _: self._write(lines, self._ending(self._titles, "Sheet"))

    def rows(self, rows: Sequence[Row]) -> Waiting:
        """They wait as bytes, which take far less memory than their cells."""
        return partial(self._write_annotated, self._lines(rows))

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
        return '"' + text.replace('"', '""') + '"' if self._needs_quotes(text, 1) else text

    def _needs_quotes(self, joined: str, cells: int) -> bool:
        """Whether any does, of so many cells with the delimiter between them."""
        return joined.count(self._delimiter) >= cells or '"' in joined or "\n" in joined or "\r" in joined

    def _is_plain(self, joined: str, cells: int) -> bool:
        return not (self._needs_quotes(joined, cells) or self._has_sign(self._delimiter + joined))

    def _write_annotated(self, lines: list[bytes], annotation: Annotation | None) -> None:
        self._write(lines, self._blank if annotation is None else self._ending(annotation, self._sheet))

    def _write(self, lines: list[bytes], ending: bytes) -> None:
        self._file.write(ending.join([*lines, b""]))

    def _lines(self, rows: Sequence[Row]) -> list[bytes]:
        """The list's own columns, as the start of each line."""
        if self._hiding and self._hiding.hidden:
            return []
        join, width = self._delimiter.join, self._width
        texts: list[Any] = [cells for _, cells in rows] if self._is_as_shown else [*map(self._shown, rows)]
        texts = [own if len(own) >= width else own + [""] * (width - len(own)) for own in texts]
        lines = [*map(join, texts)]
        if not self._is_plain(join(lines), width * len(lines)):
            lines = [
                line if self._is_plain(line, len(own)) else join([self._field(as_text(text)) for text in own])
                for line, own in zip(lines, texts, strict=True)
            ]
        return [line.encode("utf-8", "replace") for line in lines]

    def _shown(self, row: Row) -> list[str]:
        texts = [cell if type(cell) is str else whole_text(cell) for cell in row.cells]
        if sheet := self._hiding:
            for column in range(len(texts)) if row.number in sheet.hidden_rows else sheet.hidden_columns:
                if column < len(texts) and (row.number, column) not in self._shown_merged:
                    texts[column] = ""
        return texts


@contextmanager
def csv_writer(
    path: Path, delimiter: str, layouts: Sequence[Layout], headings: Sequence[Heading]
) -> Iterator[CsvWriter]:
    with open_csv(path) as file:
        yield CsvWriter(file, delimiter, layouts, headings)

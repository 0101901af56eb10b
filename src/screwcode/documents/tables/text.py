"""CSV, TSV, Markdown and framed lists, streamed."""

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from screwcode.documents import limits
from screwcode.documents.errors import DocumentError, TooLargeError
from screwcode.documents.lines import text_lines
from screwcode.documents.tables.bounds import guessed_encoding, long_cell
from screwcode.documents.tables.markdown import has_table, markdown_rows
from screwcode.documents.tables.sap import framed_rows, is_framed_list
from screwcode.documents.tables.sheet import Place, Row, Sheet
from screwcode.textfiles import SEPARATOR_LINE, TextError, detect_encoding, sniff_delimiter

_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype)", re.IGNORECASE)
_STRAY_QUOTE = 'A quotation mark (") that opens a cell is never closed'
# `Row._make`, without a call into Python for each of a million rows.
_as_row: Callable[[tuple[int, list[str]]], Row] = partial(tuple.__new__, Row)


def text_sheet(path: Path, encoding: str | None) -> Sheet:
    try:
        with path.open("rb") as file:
            found = detect_encoding(iter(partial(file.read, limits.MB), b""), encoding)
    except (TextError, OSError) as error:
        raise DocumentError(f"{path.name}: {error}", "encoding") from None
    notes = (guessed_encoding(found.name),) if found.guessed else ()
    lines = partial(text_lines, path, found.name, newline="")
    head = "".join(line[:10_000] for line in islice(lines(), 500))
    is_markdown = path.suffix.lower() in (".md", ".markdown")
    if not is_markdown and is_framed_list(head):
        return Sheet(None, lambda: _checked(path, framed_rows(lines())), notes, place=lambda row, _: Place(line=row))
    if is_markdown or has_table(head):
        return Sheet(None, lambda: _checked(path, markdown_rows(lines())), notes)
    if _MARKUP.match(head):
        raise DocumentError(
            f"{path.name} is XML, but not a spreadsheet. Open it in a spreadsheet and save it as XLSX.",
            "unsupported",
        )
    delimiter = "\t" if path.suffix.lower() in (".tsv", ".tab") and "\t" in head else sniff_delimiter(head)
    skipped = 1 if SEPARATOR_LINE.match(head) else 0

    def rows() -> Iterator[Row]:
        records = _records(path, islice(lines(), skipped, None), delimiter)
        return _checked(path, map(_as_row, enumerate(records, 1)))

    return Sheet(None, rows, notes, is_all_text=True)


def _records(path: Path, lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    pending: list[str] = []  # the lines of the record that is being read

    def remembered() -> Iterator[str]:
        size = 0
        for line in lines:
            if not pending:
                size = 0
            elif (size := size + len(line)) > limits.MAX_LINE_CHARACTERS:
                raise TooLargeError(f"A row of {path.name} has more than {limits.MAX_LINE_CHARACTERS} characters.")
            pending.append(line)
            yield line

    reader = csv.reader(remembered(), delimiter=delimiter, strict=True)
    while True:
        try:
            for record in reader:
                if pending and ' "' in pending[0]:
                    record = _without_padding(pending, delimiter, record)
                pending.clear()
                yield record
            return
        except csv.Error as error:
            # Read leniently, a stray quotation mark would swallow the rows below it.
            if len(pending) > 1 or "end of data" in str(error):
                line = reader.line_num - len(pending) + 1
                raise DocumentError(f"{_STRAY_QUOTE}, in line {line} of {path.name}.", "damaged") from None
            if "field limit" in str(error):
                raise long_cell(path) from None
            yield _loosely_quoted(pending.pop(), delimiter)


def _without_padding(lines: list[str], delimiter: str, record: list[str]) -> list[str]:
    """Typed by hand, `1, "a, b"` has a blank before the quoted cell."""
    if not any(cell.startswith(' "') and cell.count('"') % 2 for cell in record):
        return record
    return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def _loosely_quoted(line: str, delimiter: str) -> list[str]:
    """A line such as `"Alpha" bracket;2`: quotation marks that do not enclose a whole cell are part of it."""
    cell = re.compile(rf' *"((?:[^"]|"")*+)" *(?:{re.escape(delimiter)})|([^{re.escape(delimiter)}]*).')
    return [plain or quoted.replace('""', '"') for quoted, plain in cell.findall(line.rstrip("\r\n") + delimiter)]


def _checked(path: Path, rows: Iterator[Row]) -> Iterator[Row]:
    width, most_rows, longest = 0, limits.MAX_ROWS, limits.MAX_CELL_CHARACTERS
    cells: Any  # all are text
    for row in rows:
        number, cells = row
        if len(cells) > width:
            width = len(cells)
            most_rows = min(limits.MAX_ROWS, limits.MAX_TEXT_CELLS // width)
            if width > limits.MAX_COLUMNS:
                raise TooLargeError(
                    f"Row {number} of {path.name} has more than the limit of {limits.MAX_COLUMNS} columns."
                )
        if number > most_rows:
            raise TooLargeError(
                f"{path.name} has more than the limit of {limits.MAX_ROWS} rows or {limits.MAX_TEXT_CELLS} cells."
            )
        if len("".join(cells)) > longest and max(map(len, cells)) > longest:
            raise long_cell(path)
        yield row

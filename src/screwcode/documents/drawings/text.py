"""Find codes in a text file: prose, a delimited table, or Markdown."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from screwcode.documents import limits
from screwcode.documents.drawings.collector import Collector
from screwcode.documents.drawings.passages import moved
from screwcode.documents.lines import text_lines
from screwcode.documents.lists.scanning import scan_sheets
from screwcode.documents.tables import Place, Sheet, read_sheets
from screwcode.documents.tables.markdown import has_table, markdown_rows
from screwcode.documents.tables.sap import is_framed_list
from screwcode.model import Span
from screwcode.model.finds import Find, Location, Unread
from screwcode.reading.scan import read_text as read_text_of
from screwcode.textfiles import SEPARATOR_LINE, detect_encoding, sniff_delimiter

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".xls", ".xlsx")
_MARKDOWN = {".md", ".markdown"}
_SAMPLE_LINES = 200
_PIECE = 1 << 16  # characters scanned at once
_MARGIN = 2000  # scanned twice, so that a code and the words around it lie whole in one piece


def read_text(path: Path, encoding: str | None, collector: Collector) -> None:
    with path.open("rb") as file:
        found = detect_encoding(iter(partial(file.read, limits.MB), b""), encoding)
    if found.guessed:
        message = f"The file does not declare its encoding; it was read as {found.name}."
        collector.notice("encoding_guessed", message, "note")
    lines = partial(text_lines, path, found.name, newline=None)
    head = "".join(line[:10_000] for line in islice(lines(), _SAMPLE_LINES))
    suffixes = {path.suffix.lower(), Path(collector.name).suffix.lower()}
    if is_framed_list(head) and not suffixes & _MARKDOWN:
        scan_sheets(read_sheets(path, encoding=found.name), collector)
    elif suffixes & _MARKDOWN or has_table(head):
        scan_sheets([Sheet(None, lambda: markdown_rows(lines()), place=lambda row, _: Place(line=row))], collector)
    elif suffixes.intersection(_TABLE_SUFFIXES) or _is_table(head):
        scan_sheets(read_sheets(path, encoding=found.name), collector, 2 if SEPARATOR_LINE.match(head) else 1)
    else:
        read_prose(lines(), collector)


def _is_table(head: str) -> bool:
    """Whether a file that its name does not call a table is one. A comma and a blank may be part of a code."""
    if SEPARATOR_LINE.match(head):
        return True
    delimiter = sniff_delimiter(head)
    lines = [line.replace(", ", " ").strip(" ") for line in head.splitlines() if line.strip()]
    # A tab before the first word is an indent, and a mark after the last is punctuation.
    widths = Counter(line.count(delimiter) for line in lines if delimiter in line.strip(delimiter))
    alike = max(widths.values(), default=0)
    return alike >= 2 and alike > 0.6 * len(lines) and (delimiter != "," or not any(map(str.isdigit, lines[0])))


def read_prose(lines: Iterable[str], collector: Collector) -> None:
    line = 1
    text, offset, done = "", 0, 0  # `text` starts at `offset` and in `line`; finds before `done` have been given
    for piece, is_last in _pieces(lines):
        text += piece
        stop = len(text) if is_last else len(text) - _MARGIN
        counted = 0
        finds, unread = read_text_of(text, collector.catalogs)
        spanned: list[tuple[Span, Find | Unread]] = [*((find.span, find) for find in finds), *unread]
        for (start, end), found in sorted(spanned, key=lambda it: it[0]):
            if done - offset <= start < stop:
                line, counted = line + text.count("\n", counted, start), start
                if isinstance(found, Find):
                    done = offset + end
                    collector.add([moved(found, offset).replace(location=Location(line=line))])
                else:
                    collector.add_unread([found.replace(location=Location(line=line))])
        kept = max(stop - _MARGIN, 0)
        line += text.count("\n", counted, kept) - text.count("\n", kept, counted)
        text, offset, done = text[kept:], offset + kept, max(done, offset + stop)


def _pieces(lines: Iterable[str]) -> Iterator[tuple[str, bool]]:
    piece: list[str] = []
    size, step = 0, max(_PIECE, _MARGIN)
    for part in (line[start : start + step] for line in lines for start in range(0, len(line), step)):
        piece.append(part)
        size += len(part)
        if size >= _PIECE:
            yield "".join(piece), False
            piece, size = [], 0
    yield "".join(piece), True

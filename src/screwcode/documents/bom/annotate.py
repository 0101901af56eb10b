"""Read a parts list twice: once for its layout, and once to write it out with the annotations."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import chain
from pathlib import Path
from typing import Protocol

from screwcode.documents.bom.advice import Adviser
from screwcode.documents.bom.annotation import Heading, Waiting
from screwcode.documents.bom.csv_writer import csv_writer, delimiter_for
from screwcode.documents.bom.output import check_target, for_target
from screwcode.documents.bom.review import Item, Review
from screwcode.documents.bom.review_items import items_of
from screwcode.documents.bom.rows import RowAnnotator
from screwcode.documents.bom.summary import BomSummary
from screwcode.documents.bom.tally import Tally
from screwcode.documents.errors import DocumentError
from screwcode.documents.lists.columns import choose_columns
from screwcode.documents.lists.entries import Entries, Entry
from screwcode.documents.lists.layout import Layout, survey
from screwcode.documents.output import replacing
from screwcode.documents.tables import Row, read_sheets
from screwcode.reading.rows import RowReader, RowReading
from screwcode.vendors import Catalogs, bundled_catalogs

_SCREWS_AT_ONCE = 500
_BYTES_AT_ONCE = 16 << 20  # of the rows that wait for those screws


class _Writer(Protocol):
    def start_sheet(self, layout: Layout) -> None: ...
    def header(self, row: Row) -> Waiting: ...
    def rows(self, rows: Sequence[Row]) -> Waiting: ...
    def finish(self, summary: BomSummary) -> None: ...


def annotate_bom(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    *,
    column: str | None = None,
    length_column: str | None = None,
    encoding: str | None = None,
    vendors: Iterable[str] | None = None,
    brief: bool = False,
    stocked_only: bool = False,
    catalogs: Catalogs | None = None,
    progress: Callable[[int], None] | None = None,
) -> BomSummary:
    """Write `source` to `target` (.xlsx, .csv or .tsv) with each code's status, figures and equivalents beside it.

    `brief` writes the buyer's review sheet instead: only the screws, each with what to order. `stocked_only` offers
    only what stock.csv lists. A column is named by its header, letter or number; `length_column=""` reads no length
    column. `progress` is called now and then with a count that grows to the number of rows.

    Raises DocumentError, and leaves `target` as it was.
    """
    source, target = Path(source), Path(target)
    check_target(source, target)
    catalogs = catalogs or bundled_catalogs()
    reader, adviser, tally = RowReader(catalogs), Adviser(vendors, stocked_only, catalogs), Tally(progress)
    with replacing(target) as draft:
        names = [name for name in (column, length_column) if name]
        sheets = (it if brief else for_target(it, target) for it in read_sheets(source, encoding=encoding))
        layouts = [survey(sheet, reader.cells, names, tally.advance) for sheet in sheets]
        if not any(any(layout.kinds) for layout in layouts):
            raise DocumentError(f"{source.name} is empty.", "empty")
        tally.note(note for layout in layouts for note in layout.sheet.notes)
        tally.note(choose_columns(layouts, column, length_column))
        read = [(layout, tally.counted(Entries(layout, reader, catalogs), layout)) for layout in layouts]
        if brief:
            from screwcode.documents.bom.review_writer import write_review

            notes = chain(tally.notes(), [f"Catalogue version {catalogs.version}."])
            write_review(draft, target.suffix, source.name, Review(adviser), _items(read, adviser), notes)
        else:
            annotator = RowAnnotator(adviser)
            with _writer(draft, source, target, layouts, annotator.headings) as writer:
                for layout, entries in read:
                    _write_sheet(layout, entries, writer, annotator)
                writer.finish(tally.summary(layouts, catalogs))
    return tally.summary(layouts, catalogs)


def _items(read: Sequence[tuple[Layout, Iterator[Entry]]], adviser: Adviser) -> Iterator[Item]:
    has_several_sheets = sum(any(layout.kinds) for layout, _ in read) > 1
    for layout, entries in read:
        for rows, table, reading in entries:
            if reading:
                yield from items_of(layout.sheet, rows[0], table, reading, adviser, has_several_sheets)


def _writer(
    draft: Path, source: Path, target: Path, layouts: Sequence[Layout], headings: Sequence[Heading]
) -> AbstractContextManager[_Writer]:
    if target.suffix.lower() == ".xlsx":
        from screwcode.documents.bom.xlsx_writer import xlsx_writer

        return xlsx_writer(draft, source.name, layouts, headings)
    return csv_writer(draft, delimiter_for(target.suffix), layouts, headings)


def _write_sheet(layout: Layout, entries: Iterator[Entry], writer: _Writer, annotator: RowAnnotator) -> None:
    writer.start_sheet(layout)
    if layout.needs_header:
        writer.header(Row(0, []))(None)
    while batch := _batch(entries, writer, _BYTES_AT_ONCE // layout.row_bytes):
        annotations = iter(annotator.annotate([reading for _, reading in batch if reading]))
        for write, reading in batch:
            write(next(annotations) if reading else None)


def _batch(entries: Iterator[Entry], writer: _Writer, most_rows: int) -> list[tuple[Waiting, RowReading | None]]:
    """Screws are cross-referenced many at once, which is quicker."""
    batch = []
    held = screws = 0
    for rows, table, reading in entries:
        batch.append((writer.header(rows[0]) if rows[0].number == table.header_row else writer.rows(rows), reading))
        held, screws = held + len(rows), screws + (reading is not None)
        if held >= most_rows or screws >= _SCREWS_AT_ONCE:
            break
    return batch

import gc
import sys
import time
from collections.abc import Callable, Iterator

import click

from screwcode.cli.app import interrupt_on_terminate
from screwcode.cli.options import (
    catalog_option,
    chosen_catalogs,
    encoding_option,
    exit_status,
    json_option,
    refusing,
    vendors_option,
)
from screwcode.cli.places import place_line
from screwcode.cli.terminal import paragraph, safe, show, show_json
from screwcode.documents.bom import BomSummary, annotate_bom
from screwcode.documents.errors import DocumentError

_SECONDS_BETWEEN_REPORTS = 1.0


@click.command("bom")
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="OUT", help="The file to write: .xlsx, .csv or .tsv.")
@click.option("--column", help="The column of designations, by header, letter or number. Found if not given.")
@click.option("--length-column", help="The column of lengths, likewise.")
@click.option("--brief", is_flag=True, help="Write the buyer's review sheet: only the screws, and what to order.")
@encoding_option
@vendors_option
@click.option("--stocked-only", is_flag=True, help="Offer only what the stock.csv of your own folder lists.")
@json_option
@catalog_option
def command(
    file: str,
    output: str,
    column: str | None,
    length_column: str | None,
    brief: bool,
    encoding: str | None,
    vendors: list[str] | None,
    stocked_only: bool,
    as_json: bool,
) -> int:
    """Write a parts list again with each screw checked and matched.

    Reads CSV, TSV, XLSX, XLS, ODS, DOCX, HTML, Markdown and the tables of a PDF. Exits with 1 if a screw in it is
    invalid or cannot be read; OUT is written all the same.

    \b
    Example:
      screwcode bom parts.xlsx --brief -o review.xlsx
    """
    catalogs = chosen_catalogs(*vendors or ())
    interrupt_on_terminate()
    gc.set_threshold(1_000_000)  # the tables and each screw's matches all stay, so looking for garbage finds none
    with refusing(DocumentError):
        summary = annotate_bom(
            file,
            output,
            column=column,
            length_column=length_column,
            encoding=encoding,
            vendors=vendors,
            brief=brief,
            stocked_only=stocked_only,
            catalogs=catalogs,
            progress=_progress(),
        )
    if as_json:
        show_json(summary)
    else:
        show(_lines(summary, output))
    return exit_status(*summary.statuses)


def _progress() -> Callable[[int], None]:
    last = time.monotonic()

    def report(rows: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _SECONDS_BETWEEN_REPORTS:
            last = time.monotonic()
            click.echo(f"{rows} rows" + ("\r" if sys.stderr.isatty() else "\n"), err=True, nl=False)

    return report


def _lines(summary: BomSummary, output: str) -> Iterator[str]:
    rows = "1 row" if summary.rows == 1 else f"{summary.rows} rows"
    yield f"Wrote {safe(output)}: {rows}, {summary.screw_rows} with a ball screw."
    if counts := [f"{count} {status}" for status, count in summary.statuses.items()]:
        yield paragraph(", ".join(counts))
    for unread in summary.unread[:10]:
        yield paragraph(f"{place_line(unread.location)}: {unread.text}", "not read  ")
    yield from (paragraph(note, "note  ") for note in summary.notes)

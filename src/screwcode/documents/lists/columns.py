"""Choose each table's designation, length and quantity columns."""

import re
from collections.abc import Iterator, Sequence

from screwcode.documents.errors import DocumentError
from screwcode.documents.lists.headers import Table, plain
from screwcode.documents.lists.layout import Layout
from screwcode.documents.tables import column_letter
from screwcode.reading.headings import Column, column_headed, is_false_friend
from screwcode.reading.row_choice import Columns


def choose_columns(layouts: Sequence[Layout], column: str | None = None, length_column: str | None = None) -> list[str]:
    """Sets the columns of every table, and gives notes on the choices that the user should check."""
    tables = [(layout, table) for layout in layouts for table in layout.tables]
    named = _find(column, layouts) if column else [None] * len(tables)
    named_lengths = _find(length_column, layouts) if length_column else [None] * len(tables)
    notes: list[str] = []
    for (layout, table), index, length_index in zip(tables, named, named_lengths, strict=True):
        each = [_column(layout, table, place) for place in range(max(len(table.header), layout.width))]
        _find_name_column(each)
        lengths = _first_choices(each, "length") if length_column is None else []
        table.length_column = lengths[0] if len(lengths) == 1 else length_index
        quantity = next(iter(_first_choices(each, "quantity")), None)
        for place, it in enumerate(each):
            if place == table.length_column:
                each[place] = it._replace(role="length")
            elif place == index or (place in table.scores and it.role == "other"):
                each[place] = it._replace(role="designation" if place == index else None)
            elif it.role == "length" or (it.role == "quantity" and place != quantity):
                each[place] = it._replace(role="other")
        table.columns = Columns(each, _likeliest(table, each) if index is None else index, is_named=index is not None)
        if table.scores:
            place_name = f"Sheet {layout.sheet.name!r}: " if len(layouts) > 1 else ""
            notes += [place_name + note for note in _doubts(table, column, length_column, lengths)]
    return notes


def column_name(table: Table, index: int) -> str:
    header = table.header_of(index)
    return f"{column_letter(index)} ({header[:40]})" if header else column_letter(index)


def _column(layout: Layout, table: Table, index: int) -> Column:
    column = column_headed(table.header_of(index) or "")._replace(
        name=column_name(table, index), is_headed=bool(table.header)
    )
    if column.nut_if_yes is not None and is_false_friend(table.header[index], table.header):
        column = column._replace(role="other", nut_if_yes=None)
    # What a buyer has hidden is not to be quoted in our columns.
    is_private = index in layout.sheet.hidden_columns and column.role in (None, "remark", "name", "designation", "size")
    return column._replace(role="reference") if is_private else column


def _find_name_column(columns: list[Column]) -> None:
    """Under a header that calls no column the name, it is the first that is nothing else."""
    roles = [column.role for column in columns]
    if "name" not in roles and "designation" not in roles and None in roles[:2] and columns[0].is_headed:
        columns[roles.index(None)] = columns[roles.index(None)]._replace(role="name")


def _first_choices(columns: Sequence[Column], role: str) -> list[int]:
    found = [index for index, column in enumerate(columns) if column.role == role]
    return [index for index in found if not columns[index].is_second_choice] or found


def _likeliest(table: Table, columns: Sequence[Column]) -> int | None:
    by_header = [index for index, column in enumerate(columns) if column.role == "designation"]
    return max([*table.scores, *by_header], key=lambda it: (table.scores[it], it in by_header, -it), default=None)


def _doubts(table: Table, column: str | None, length_column: str | None, lengths: list[int]) -> Iterator[str]:
    columns = table.columns
    if column and not columns.is_named and columns.designation is not None:
        yield f"A table has no column {column!r}; its codes are taken from {column_name(table, columns.designation)}."
    if length_column and table.length_column is None:
        yield f"A table has no column {length_column!r}; its lengths are taken from the codes alone."
    if len(lengths) > 1:
        names = " and ".join(column_name(table, index) for index in lengths)
        yield f"Columns {names} may each be the length, so none is used. Name the length column."
    elif table.length_column is None and length_column is None:
        for other in (it for it in columns.each if it.role in ("thread_length", "other_length")):
            yield f"Column {other.name} is not taken for the overall length. If it is, head it Length."
    if table.length_column is not None and columns.at(table.length_column).unit is None:
        yield f"Column {column_name(table, table.length_column)} names no unit; a bare number is read as millimetres."


def _find(wanted: str, layouts: Sequence[Layout]) -> list[int | None]:
    """The column in each table, by its header or else by its letter or number."""
    tables = [table for layout in layouts for table in layout.tables]
    name = plain(wanted)
    found = [next((index for index, cell in enumerate(table.header) if plain(cell) == name), None) for table in tables]
    if any(index is not None for index in found):
        return found
    width = max((layout.width for layout in layouts), default=0)
    for index in range(width if re.fullmatch(r"[a-z]{1,3}|\d{1,5}", name) else 0):
        if name in (column_letter(index).lower(), str(index + 1)):
            return [index] * len(tables)
    headers = dict.fromkeys(
        column_name(table, index) for table in tables for index in range(len(table.header)) if table.header_of(index)
    )
    listed = ", ".join([*headers][:50]) or f"A to {column_letter(max(width - 1, 0))}, with no headers"
    raise DocumentError(f"There is no column {wanted!r}. The columns are {listed}.", "unknown_column")

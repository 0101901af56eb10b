"""A table's columns, and which cell of a row names its part."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from screwcode.reading.cells import Named
from screwcode.reading.facts import LENGTH, LONGEST_PART_MM, Fact
from screwcode.reading.headings import Column
from screwcode.reading.items import Item
from screwcode.reading.mentions import Mention
from screwcode.reading.neighbours import Beside
from screwcode.reading.sizes import PROFILES, Size

ASIDE = ("remark", "reference")  # a code in such a column is the row's part only if nothing else is
_NO_COLUMN = Column()


class Columns(NamedTuple):
    each: Sequence[Column] = ()
    designation: int | None = None
    is_named: bool = False  # the user chose the designation column, so no other gives the part

    def at(self, index: int) -> Column:
        return self.each[index] if index < len(self.each) else _NO_COLUMN


def chosen_cell(cells: Mapping[int, Named], columns: Columns) -> int | None:
    def likelihood(index: int) -> tuple[bool, bool, int, bool, int]:
        weight, is_designation = cells[index].weight, index == columns.designation
        # A support in the designation column is the row's part, whatever screw a remark says that it is for.
        is_own = is_designation and (columns.is_named or weight == 2)
        return is_own, columns.at(index).role not in ASIDE, weight, is_designation, -index

    return max((index for index, named in cells.items() if named.weight), key=likelihood, default=None)


def is_another_parts_row(named: Named, column: Column, beside: Beside) -> bool:
    """ "Coupler | SFU1605" buys a coupler. With a length, the screw is meant, unless it stands in a remark."""
    if not beside.names_another_part:
        return False
    has_length = has_own_length(named) or any(map(_is_a_screws_length, beside.facts))
    return column.role in ASIDE or not has_length


def has_own_length(named: Named) -> bool:
    is_coded = any(isinstance(it.named, Mention) and it.named.spec.overall_length_mm for it in named.screws)
    return is_coded or any(_is_a_screws_length(fact) for item in named.screws for fact in item.facts)


def _is_a_screws_length(fact: Fact) -> bool:
    return fact.name == LENGTH and (fact.value or 0) > LONGEST_PART_MM


def is_packed(item: Item, text: str) -> bool:
    """Four digits that only a ball screw goes by."""
    return isinstance(item.named, Size) and item.named.is_packed and text[slice(*item.named.span)] not in PROFILES

"""The columns that are added to a parts list."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from screwcode.documents.bom.advice import Adviser
from screwcode.vendors import Vendor

Value = str | float
REMEMBERED_SCREWS = 2048  # a list repeats its few screws many times


@dataclass(frozen=True, eq=False)
class ScrewValues:
    """Those before and after the quantity. Rows of one screw share the object, so a writer can keep its work on it."""

    before: Sequence[Value]
    after: Sequence[Value]


class Annotation(NamedTuple):
    screw: ScrewValues
    quantity: Value

    def values(self) -> list[Value]:
        """One for each heading."""
        return [*self.screw.before, self.quantity, *self.screw.after]


# Some of a list's rows, which a writer has made ready. Calling this writes them, with our columns or without.
Waiting = Callable[[Annotation | None], None]


class Heading(NamedTuple):
    title: str
    width: int
    coloured: bool = False  # holds a status or a fit
    is_fixed: bool = False  # keeps its position, whatever columns are added later


CODE_HEADINGS = (
    Heading("Status", 13, coloured=True),
    Heading("Canonical code", 34),
    Heading("Code's vendor", 14),
    Heading("Kind", 10),
    Heading("Diameter (mm)", 12),
    Heading("Lead (mm)", 9),
    Heading("Overall length (mm)", 16),
    Heading("Accuracy", 11),
    Heading("Dynamic load (N)", 13),
    Heading("Static load (N)", 13),
    Heading("Problems", 52),
    Heading("Code notes", 60),
)
VENDOR_HEADINGS = (
    Heading("equivalent", 34),
    Heading("fit", 14, coloured=True),
    Heading("differences", 90),
    Heading("order note", 80),
)
_QUANTITY = Heading("Quantity read", 11)
# None is plain "Quantity" or "Price": a program that reads by heading must still get the list's own column.
ORDER_HEADINGS = (
    _QUANTITY,
    Heading("Thread hand", 10),
    Heading("Stated beside the code", 30),
    Heading("Recommended vendor", 17),
    Heading("Recommended code", 34),
    Heading("Verdict", 60),
    Heading("Recommended order note", 60),
)
STOCK_HEADINGS = (
    Heading("Own article", 16),
    Heading("Own stock", 10),
    Heading("Own price", 10),
    Heading("Own currency", 11),
    Heading("Own lead time (days)", 13),
)


def vendors_with_columns(adviser: Adviser) -> list[Vendor]:
    """Those that the user names, in that order; else all that make nuts."""
    vendors = [*map(adviser.catalogs.vendor, adviser.vendors)]
    if adviser.has_named_vendors:
        return vendors
    first = _first_vendors()
    return sorted((it for it in vendors if it.catalog.nut_sizes), key=lambda it: it.name not in first)


def headings(vendors: Sequence[Vendor], has_stock: bool) -> list[Heading]:
    first = _first_vendors()
    of_vendors = (
        each._replace(title=f"{vendor.title} {each.title}", is_fixed=vendor.name in first)
        for vendor in vendors
        for each in VENDOR_HEADINGS
    )
    of_code = (each._replace(is_fixed=True) for each in CODE_HEADINGS)
    return [*of_code, *of_vendors, *ORDER_HEADINGS, *STOCK_HEADINGS * has_stock]


def annotation_of(values: Sequence[Value], headings: Sequence[Heading]) -> Annotation:
    """`values` has one for each heading."""
    column = headings.index(_QUANTITY)
    return Annotation(ScrewValues(values[:column], values[column + 1 :]), values[column])


def _first_vendors() -> list[str]:
    lines = Path(__file__).with_name("first_vendors.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]

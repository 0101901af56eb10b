"""Decode, validate, encode and cross-reference ball screw designations."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from screwcode.catalog import CatalogError as CatalogError
    from screwcode.codec.browse import list_errata as list_errata
    from screwcode.codec.browse import list_products as list_products
    from screwcode.codec.browse import list_vendors as list_vendors
    from screwcode.codec.complete import complete as complete
    from screwcode.codec.encode import encode as encode
    from screwcode.documents.bom import BomSummary as BomSummary
    from screwcode.documents.bom import annotate_bom as annotate_bom
    from screwcode.documents.bom.summary import TableSummary as TableSummary
    from screwcode.documents.errors import DocumentError as DocumentError
    from screwcode.documents.errors import TooLargeError as TooLargeError
    from screwcode.documents.scanning import scan_file as scan_file
    from screwcode.matching import cross_reference as cross_reference
    from screwcode.model import Accessory as Accessory
    from screwcode.model import Completion as Completion
    from screwcode.model import Correction as Correction
    from screwcode.model import Decoded as Decoded
    from screwcode.model import Diagnostic as Diagnostic
    from screwcode.model import End as End
    from screwcode.model import EndSpec as EndSpec
    from screwcode.model import Nut as Nut
    from screwcode.model import Part as Part
    from screwcode.model import Play as Play
    from screwcode.model import Screw as Screw
    from screwcode.model import Segment as Segment
    from screwcode.model import Source as Source
    from screwcode.model import Spec as Spec
    from screwcode.model import SpecError as SpecError
    from screwcode.model import Tolerance as Tolerance
    from screwcode.model.axis import Axis as Axis
    from screwcode.model.duty import Check as Check
    from screwcode.model.duty import Duty as Duty
    from screwcode.model.duty import DutyReport as DutyReport
    from screwcode.model.duty import Step as Step
    from screwcode.model.finds import FileScan as FileScan
    from screwcode.model.finds import Find as Find
    from screwcode.model.finds import Location as Location
    from screwcode.model.finds import Unread as Unread
    from screwcode.model.listings import Erratum as Erratum
    from screwcode.model.listings import Product as Product
    from screwcode.model.listings import VendorInfo as VendorInfo
    from screwcode.model.matches import CrossReference as CrossReference
    from screwcode.model.matches import Difference as Difference
    from screwcode.model.matches import Match as Match
    from screwcode.model.matches import Measured as Measured
    from screwcode.model.matches import MeasuredEnd as MeasuredEnd
    from screwcode.model.matches import Requirements as Requirements
    from screwcode.model.matches import RuledOut as RuledOut
    from screwcode.model.papers import BasketItem as BasketItem
    from screwcode.model.papers import Enquiry as Enquiry
    from screwcode.model.papers import EnquiryLine as EnquiryLine
    from screwcode.model.papers import LeftOut as LeftOut
    from screwcode.model.selection import Choice as Choice
    from screwcode.model.selection import Selection as Selection
    from screwcode.model.stock import Stock as Stock
    from screwcode.papers.drawing import draw as draw
    from screwcode.papers.enquiry import enquire as enquire
    from screwcode.papers.errors import PaperError as PaperError
    from screwcode.papers.review import review as review
    from screwcode.reading.decode import decode as decode
    from screwcode.reading.scan import scan as scan
    from screwcode.sizing import DutyError as DutyError
    from screwcode.sizing import check_duty as check_duty
    from screwcode.sizing.selection import select as select
    from screwcode.vendors import Catalogs as Catalogs
    from screwcode.vendors import UnknownVendorError as UnknownVendorError

    __version__: str

# Each name is imported on first use, so that decoding one code does not load the rest.
_MODULES = {
    "catalog": ("CatalogError",),
    "codec.browse": ("list_errata", "list_products", "list_vendors"),
    "codec.complete": ("complete",),
    "codec.encode": ("encode",),
    "documents.bom": ("BomSummary", "annotate_bom"),
    "documents.bom.summary": ("TableSummary",),
    "documents.errors": ("DocumentError", "TooLargeError"),
    "documents.scanning": ("scan_file",),
    "matching": ("cross_reference",),
    "model": (
        "Accessory",
        "Completion",
        "Correction",
        "Decoded",
        "Diagnostic",
        "End",
        "EndSpec",
        "Nut",
        "Part",
        "Play",
        "Screw",
        "Segment",
        "Source",
        "Spec",
        "SpecError",
        "Tolerance",
    ),
    "model.axis": ("Axis",),
    "model.duty": ("Check", "Duty", "DutyReport", "Step"),
    "model.finds": ("FileScan", "Find", "Location", "Unread"),
    "model.listings": ("Erratum", "Product", "VendorInfo"),
    "model.matches": ("CrossReference", "Difference", "Match", "Measured", "MeasuredEnd", "Requirements", "RuledOut"),
    "model.papers": ("BasketItem", "Enquiry", "EnquiryLine", "LeftOut"),
    "model.selection": ("Choice", "Selection"),
    "model.stock": ("Stock",),
    "papers.drawing": ("draw",),
    "papers.enquiry": ("enquire",),
    "papers.errors": ("PaperError",),
    "papers.review": ("review",),
    "reading.decode": ("decode",),
    "reading.scan": ("scan",),
    "sizing": ("DutyError", "check_duty"),
    "sizing.selection": ("select",),
    "vendors": ("Catalogs", "UnknownVendorError"),
}
_HOME = {name: module for module, names in _MODULES.items() for name in names}


def _on_first_use(name: str) -> Any:
    if name == "__version__":
        value = import_module("importlib.metadata").version(__name__)
    elif name in _HOME:
        value = getattr(import_module(f"screwcode.{_HOME[name]}"), name)
    else:
        raise AttributeError(f"module 'screwcode' has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return sorted({*_HOME, "__version__", *(name for name in globals() if name.startswith("__"))})


if not TYPE_CHECKING:  # a type checker would take any name for one that exists
    __all__ = sorted(_HOME)
    __getattr__ = _on_first_use

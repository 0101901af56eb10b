"""An item as a Decoded."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from screwcode.codec.other_makers import whose_figures
from screwcode.codec.suggest import codes_near, listed_codes
from screwcode.model import Decoded, Diagnostic, Kind, Segment, Span, Spec
from screwcode.reading.asked import as_asked, size_alone
from screwcode.reading.bodies import with_stated_body
from screwcode.reading.code_answer import code_answer
from screwcode.reading.facts import (
    DIAMETER,
    FIGURE,
    LEAD,
    QUANTITY,
    Fact,
)
from screwcode.reading.items import Item
from screwcode.reading.join import bought, kind_asked, spec_value
from screwcode.reading.mentions import Mention
from screwcode.reading.pieces import in_order, segments_of, with_remarks
from screwcode.reading.settle import SPEC_FACTS, against_the_code, doubts, settled
from screwcode.reading.sizes import Size
from screwcode.vendors import Catalogs

_FIGURE_BEHIND = re.compile(r"[-/+ ]([0-9]+)(?![0-9]|[.,][0-9]|[ -]?[^\W\d])")


class Answer(NamedTuple):
    """The spans of `decoded` count in the whole text, and its `input` is not set yet."""

    decoded: Decoded
    span: Span  # of the name, and of the words that changed the answer
    quantity: int | None


def answer_to(item: Item, text: str, catalogs: Catalogs, is_vendor_given: bool = False) -> Answer:
    item = with_stated_body(item)
    assert item.named is not None
    facts, warnings = settled(item.facts)
    quantity = facts[QUANTITY].value if QUANTITY in facts else None
    if isinstance(item.named, Size):
        decoded, spans = _of_size(item, item.named, facts, catalogs)
    else:
        decoded, spans = code_answer(item, item.named, facts, text, catalogs, is_vendor_given)
    asked = as_asked(decoded, catalogs).spec or Spec()
    warnings += [*doubts(item.facts, asked), *_other_makers(item, decoded, catalogs)]
    decoded = with_remarks(decoded, [*warnings, *_hanging_figure(item, decoded, text, warnings)])
    spans += [*(piece.span for piece in decoded.segments), *(fault.span for fault in decoded.diagnostics if fault.span)]
    return Answer(decoded, (min(span[0] for span in spans), max(span[1] for span in spans)), quantity)


def _of_size(item: Item, size: Size, facts: dict[str, Fact], catalogs: Catalogs) -> tuple[Decoded, list[Span]]:
    facts = {name: facts[name] for name in SPEC_FACTS if name in facts}
    named = Spec(diameter_mm=size.diameter_mm, lead_mm=size.lead_mm)
    is_nut = item.purchase.kind == "nut" if item.purchase else bool(size.series)
    remarks = list(bought("nut" if is_nut else "assembly", item.purchase, facts, None))
    if size.series:
        remarks.append(_series_not_read(size, catalogs))
    for name in (DIAMETER, LEAD):
        if name in facts and getattr(named, name):
            remarks += against_the_code(facts.pop(name), named, None)
    kind: Kind | None = kind_asked("nut" if is_nut else "assembly", item.purchase, facts)
    spec = named.replace(
        kind=kind, **{name: spec_value(fact) for name, fact in facts.items() if fact.value is not None}
    )
    decoded = size_alone(spec, "", catalogs)
    meaning = f"nominal diameter {size.diameter_mm:g} mm" + (
        f", lead {size.lead_mm:g} mm per turn" if size.lead_mm else ""
    )
    field = "packed_size" if size.is_packed else "size" if size.lead_mm else DIAMETER
    own = [Segment(span=size.span, field=field, meaning=meaning)] * (size.span[0] < size.span[1])
    vendor = next((maker.vendor for maker in item.makers if maker.vendor), None)
    decoded = decoded.replace(
        segments=in_order([*own, *segments_of(list(facts.values()))]),
        stated=Spec(vendor=vendor) if vendor else None,
        diagnostics=tuple(fault.replace(span=size.span) for fault in decoded.diagnostics),
    )
    spans = [size.span, *([size.anchor] * (item.span[0] <= size.anchor[0] < size.anchor[1] <= item.span[1]))]
    if item.purchase and item.purchase.span and kind != "assembly":
        spans.append(item.purchase.span)
    return with_remarks(decoded, remarks), spans


def _series_not_read(size: Size, catalogs: Catalogs) -> Diagnostic:
    name = f"{size.series}{size.diameter_mm:02g}{size.lead_mm or 0:02g}"
    if near := listed_codes((vendor, name) for vendor in catalogs):
        message = f"Only the size is read, and not the series {size.series}. If {name} is meant, write it so."
    else:
        message = f"This {size.series} name is not known here, so only its size is read. Compare the nut's dimensions."
        near = codes_near(catalogs, name)
    return Diagnostic(severity="warning", code="series_not_read", message=message, span=size.span, suggestions=near)


def _hanging_figure(item: Item, decoded: Decoded, text: str, warnings: Sequence[Diagnostic]) -> Iterator[Diagnostic]:
    """A figure right behind a code, that nothing else explains, may be a piece of it that we do not know."""
    figure = _FIGURE_BEHIND.match(text, item.named.end) if isinstance(item.named, Mention) else None
    if figure is None:
        return
    spans = [
        *(it.span for it in decoded.segments),
        *(it.span for it in warnings),
        *(it.span for it in item.facts if it.name != FIGURE),
    ]
    if not any(span and span[0] <= figure.start(1) < span[1] for span in spans):
        message = f'Set aside as not part of the code: "{figure[1]}".'
        yield Diagnostic(severity="warning", code="text_set_aside", message=message, span=figure.span(1))


def _other_makers(item: Item, decoded: Decoded, catalogs: Catalogs) -> Iterator[Diagnostic]:
    if not (decoded.vendor and item.makers):
        return
    names = [catalogs.vendor(maker.vendor).title if maker.vendor else maker.name for maker in item.makers]
    if (shown := whose_figures(decoded, catalogs)) and shown not in names:
        message = f"{names[0]} is named, but the code and the figures shown are {shown}'s."
        maker = item.makers[0]
        yield Diagnostic(severity="warning", code="other_maker_named", message=message, span=maker.span)

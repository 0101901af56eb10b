"""Turn a file's finds into items of a basket. A find may rest on its whole row, and an item has only its text."""

from collections.abc import Iterator

from screwcode.model import Decoded, Spec
from screwcode.model.finds import FileScan, Find
from screwcode.model.papers import BasketItem
from screwcode.model.two_ways import exact_text
from screwcode.reading.decode import decode
from screwcode.vendors import Catalogs

_HELD_FOR = ("row_hidden", "row_struck_out", "read_from_image")
_FROM_AN_IMAGE = "It was read from an image: check it against the original."
_NOT_RETOLD = "Its row says more than this text does: check it against the list."
_KINDS = {"assembly": "ball screw with nut", "screw": "screw only", "nut": "nut only"}


class BasketFind(Find):
    """`item.code` alone decodes to what the find's whole row asks for, unless `hold` says otherwise."""

    item: BasketItem
    hold: str | None = None  # why a person must look at it before it is asked for
    remarks: tuple[str, ...] = ()  # the warnings about its row, which the item no longer shows


class BasketScan(FileScan):
    finds: tuple[BasketFind, ...] = ()


def for_basket(found: FileScan, catalogs: Catalogs) -> BasketScan:
    retold = {it: _retold(it, catalogs) for it in {find.decoded for find in found.finds}}
    finds = tuple(_with_item(find, retold[find.decoded]) for find in found.finds)
    return BasketScan(file=found.file, finds=finds, unread=found.unread, notices=found.notices)


def _with_item(find: Find, retold: Decoded | None) -> BasketFind:
    kept = {it.code for it in retold.diagnostics} if retold else set()
    lost = [it for it in find.decoded.diagnostics if it.severity != "note" and it.code not in kept]
    grave = [it for it in lost if it.severity == "error" or it.code in _HELD_FOR or it.code.endswith("_conflict")]
    hold = " ".join(it.message for it in grave) or (_FROM_AN_IMAGE if find.to_confirm else None)
    return BasketFind(
        **vars(find),
        item=BasketItem(code=retold.input if retold else find.text).replace(quantity=find.quantity),
        hold=hold or (None if retold else _NOT_RETOLD),
        remarks=tuple(it.message for it in lost if it not in grave),
    )


def _retold(found: Decoded, catalogs: Catalogs) -> Decoded | None:
    """The reading of the first text that asks for the same."""
    readings = (decode(text, catalogs=catalogs) for text in dict.fromkeys(_tellings(found)))
    return next((it for it in readings if (it.spec, it.stated) == (found.spec, found.stated)), None)


def _tellings(found: Decoded) -> Iterator[str]:
    yield found.input
    spec, stated = found.spec or Spec(), found.stated or Spec()
    if found.canonical:
        name, facts = found.canonical, [*_words(stated)]
    elif found.vendor or not spec.diameter_mm:
        name, facts = found.input, [*_words(spec), *_words(stated)]
    else:
        size = "x".join(exact_text(it) for it in (spec.diameter_mm, spec.lead_mm) if it)
        name, facts = f"ball screw {size}{'' if spec.lead_mm else ' mm diameter'}", [*_words(spec)]
    kind, maker = _KINDS.get(stated.kind or spec.kind or ""), stated.vendor or spec.vendor
    for more in ((), (kind,), (maker,), (kind, maker)):
        yield ", ".join(filter(None, (name, *facts, *more)))


def _words(spec: Spec) -> Iterator[str]:
    if spec.hand:
        yield f"{spec.hand} hand"
    if spec.overall_length_mm:
        yield f"length {exact_text(spec.overall_length_mm)} mm"
    if spec.thread_length_mm:
        yield f"thread length {exact_text(spec.thread_length_mm)} mm"
    if spec.accuracy:
        yield f"grade {spec.accuracy}"
    if forms := [end.form for end in (spec.left_end, spec.right_end) if end and end.form]:
        yield f"ends for {'/'.join(forms)}"

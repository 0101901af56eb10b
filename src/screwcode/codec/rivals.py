"""Decide whose code a text is, where several vendors write codes of one shape."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain

from screwcode.caching import cached_on_owner
from screwcode.codec.ambiguity import shared_by
from screwcode.codec.hits import Hit, follow
from screwcode.model import Decoded, Diagnostic, Kind
from screwcode.model.spec import ACCESSORY_KINDS
from screwcode.vendors import Catalogs

_STRANGE_LETTERS = ("letters_unlisted", "syntax")


def among_rivals(
    hit: Hit,
    folded: str,
    catalogs: Catalogs,
    read: Callable[[Hit], Decoded],
    named: Collection[str] = (),
    stuck: Collection[str] = (),
) -> Decoded:
    """`read(hit)`, unless another vendor has a better claim to the same text.

    `named` are the vendors on the line, and `stuck` those whose grammars are known not to read it to its end.
    """
    # Most names of supports are kept by the vendor that the others yield to, so it is asked first.
    elders = hit.vendor.catalog.manifest.yields_to.get("support", ()) if "size" in hit.fields else ()
    readings: dict[str, Decoded] = {}
    for claim in chain(_claims(elders, hit, folded, catalogs, named), (hit,)) if elders else (hit,):
        readings[claim.vendor.name] = reading = read(claim)
        if not named and _keeps_it(claim, reading):
            return reading
    rivals = [
        name
        for name in _sharing(catalogs, _kind(reading), hit.vendor.name)
        if name not in readings and name not in stuck
    ]
    for claim in _claims(rivals, hit, folded, catalogs, named):
        readings[claim.vendor.name] = reading = read(claim)
        if not named and _keeps_it(claim, reading):
            return reading
    return settle(list(readings.values()), named, catalogs)


def _keeps_it(claim: Hit, reading: Decoded) -> bool:
    return _is_listed(reading) and _kind(reading) not in claim.vendor.catalog.manifest.yields_to


def _claims(names: Iterable[str], hit: Hit, folded: str, catalogs: Catalogs, named: Collection[str]) -> Iterator[Hit]:
    """Those vendors' readings of the same stretch of text. A damaged one beats a whole one only if it is named."""
    for name in names:
        if name not in catalogs.names:
            continue
        if (
            hit.damages
            or hit.cut_short
            or name in named
            or catalogs.grammar(name).read(folded, hit.start).end >= hit.reading.end
        ):
            other = follow(catalogs.vendor(name), folded, hit.start)
            if other and other.end == hit.end and other.vendor.recognition(other.fields):
                yield other


def settle(readings: Sequence[Decoded], named: Collection[str], catalogs: Catalogs) -> Decoded:
    """One answer from several vendors' readings of a text: by a maker named, by the letters, then by the tables."""
    tests: tuple[Callable[[Decoded], int], ...] = (
        lambda reading: reading.vendor in named,
        lambda reading: -_faults(reading, _STRANGE_LETTERS),
        _is_listed,
        lambda reading: reading.status != "invalid",
        lambda reading: -_faults(reading, ("series_unlisted",)),
    )
    for test in tests:
        if len(readings) == 1:
            return readings[0]
        best = max(map(test, readings))
        readings = [reading for reading in readings if test(reading) == best]
    # A support's name is the trade's: one that no table lists is not five products.
    if _is_listed(readings[0]) or _kind(readings[0]) in ACCESSORY_KINDS or readings[0].status == "invalid":
        readings = [reading for reading in readings if not _yields(reading, readings, catalogs)] or readings
    if len(readings) == 1:
        return readings[0]
    return _undecided(sorted(readings, key=lambda reading: reading.vendor or ""), catalogs)


@cached_on_owner(maxsize=256)
def _sharing(catalogs: Catalogs, kind: Kind, name: str) -> tuple[str, ...]:
    """The other vendors that may write this vendor's codes of this kind. Those that yield to none come first."""
    groups = [
        {vendor, *manifest.yields_to[kind]}
        for vendor, manifest in catalogs.manifests.items()
        if kind in manifest.yields_to
    ]
    own = {name}.union(*(group for group in groups if name in group))
    sharing = own.union(*(group for group in groups if group & own))
    others = [vendor for vendor in catalogs.names if vendor in sharing and vendor != name]
    return tuple(sorted(others, key=lambda vendor: kind in catalogs.manifests[vendor].yields_to))


def _kind(reading: Decoded) -> Kind:
    """A code that is cut short before its kind shows may be an assembly's."""
    return (reading.spec.kind if reading.spec else None) or "assembly"


def _is_listed(reading: Decoded) -> bool:
    part = reading.part
    if part and (part.nut or part.screw or part.accessory):
        return reading.status != "unlisted"
    return reading.status == "ambiguous"


def _faults(reading: Decoded, codes: tuple[str, ...]) -> int:
    return sum(diagnostic.code in codes for diagnostic in reading.diagnostics)


def _yields(reading: Decoded, readings: Sequence[Decoded], catalogs: Catalogs) -> bool:
    elders = catalogs.manifests[reading.vendor or ""].yields_to.get(_kind(reading), ())
    return any(other.vendor in elders for other in readings)


def _undecided(readings: Sequence[Decoded], catalogs: Catalogs) -> Decoded:
    pieces = readings[0].segments
    makers = " or ".join(f"{catalogs.manifests[reading.vendor or ''].name}'s" for reading in readings)
    which = Diagnostic(
        severity="warning",
        code="maker_ambiguous",
        message=f"This code can be {makers}, and their parts differ. Write the maker's name beside it.",
        span=(pieces[0].span[0], pieces[-1].span[1]) if pieces else None,
    )
    shared = shared_by(readings)
    alternatives = [product for reading in readings for product in _products(reading)]
    return shared.replace(
        status="invalid" if readings[0].status == "invalid" else "ambiguous",
        diagnostics=(*(readings[0] if readings[0].status == "invalid" else shared).diagnostics, which),
        alternatives=tuple(alternatives),
    )


def _products(reading: Decoded) -> Sequence[Decoded]:
    return reading.alternatives if reading.status == "ambiguous" else (reading,)

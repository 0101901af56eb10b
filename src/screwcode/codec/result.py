"""Turn a hit into a Decoded."""

from functools import lru_cache

from screwcode.caching import cached_on_owner
from screwcode.codec.ambiguity import ambiguous
from screwcode.codec.hits import Hit
from screwcode.codec.other_makers import with_other_makers
from screwcode.codec.provenance import provenance
from screwcode.codec.suggest import best_codes, codes_without, mended_codes, saying_what_changes
from screwcode.codec.syntax_errors import syntax_error
from screwcode.model import Decoded, Diagnostic, Part, Segment, Severity, Span, Spec, Status
from screwcode.vendors import Catalogs, Vendor
from screwcode.vendors._shared import Report
from screwcode.vendors._shared.assess import Assessment, assess, whole_fields

_NO_SPEC = Spec()
_MOST_SEGMENTS = 8192


def decoded_from(hit: Hit, text: str, folded: str, catalogs: Catalogs) -> Decoded:
    vendor = hit.vendor
    read_report = Report()
    specs = vendor.read(hit.fields, read_report)
    for field, meant in vendor.other_spellings:
        if (written := hit.fields.get(field, "")) in meant:
            read_report.note("figure_read_as", f"{written} is read as {meant[written]}.", field)
    mended: list[Assessment] = []
    syntax: list[Diagnostic] = []
    if hit.damages:
        mended = mended_codes(hit, folded)
        syntax = [syntax_error(hit, damage, text, folded, best_codes(mended)) for damage in hit.damages]
    readings = []
    for spec in specs:
        assessed = assess(vendor, spec, read_report if len(specs) == 1 else read_report.copy())
        # A damaged code cannot be written again, so its other faults are mended on the likeliest repair.
        said = syntax + _diagnostics(hit, assessed, mended[0] if mended else assessed)
        if said:
            said = [saying_what_changes(it, vendor, spec) if it.suggestions else it for it in said]
        for part in assessed.parts:
            diagnostics = (*said, *provenance(vendor, part))
            readings.append(_one_reading(hit, text, assessed, part, diagnostics, catalogs))
    if len(readings) > 1:
        return ambiguous(readings, "name_ambiguous", (hit.start, hit.end))
    return with_other_makers(readings[0], vendor, catalogs)


def _one_reading(
    hit: Hit, text: str, assessed: Assessment, part: Part, diagnostics: tuple[Diagnostic, ...], catalogs: Catalogs
) -> Decoded:
    spec, missing = assessed.spec, assessed.missing
    if hit.cut_short and not missing:
        missing = whole_fields(hit.reading.state.expected)
    vendor, fields = hit.vendor, hit.fields
    by_spec, known = vendor.explained_by_spec, _segments_of(vendor)
    segments = [
        _segment_meaning(vendor.explain(field, fields[field], spec), field, start, end)
        if field in by_spec
        else known[field, fields[field], start, end]
        for field, start, end, _ in hit.reading.pieces
        if field
    ]
    status: Status = "unlisted" if assessed.report.is_unlisted else "partial" if missing else "valid"
    for diagnostic in diagnostics:
        if diagnostic.severity == "error":
            status = "invalid"
    return Decoded.unchecked(
        {
            "input": text,
            "status": status,
            "vendor": spec.vendor,
            "canonical": None if hit.damages else assessed.canonical,
            "spec": spec,
            "part": part,
            "segments": tuple(segments),
            "diagnostics": diagnostics,
            "missing": missing,
            "catalog_version": catalogs.version,
        }
    )


class _Segments(dict[tuple[str, str, int, int], Segment]):
    """By field, value and span. The same few pieces stand in most codes, and a frozen one can be shared."""

    def __init__(self, vendor: Vendor) -> None:
        self._vendor = vendor

    def __missing__(self, piece: tuple[str, str, int, int]) -> Segment:
        field, value, start, end = piece
        if len(self) >= _MOST_SEGMENTS:
            self.clear()
        meaning = self._vendor.explain(field, value, _NO_SPEC)
        return self.setdefault(piece, Segment(span=(start, end), field=field, meaning=meaning))


@cached_on_owner()
def _segments_of(vendor: Vendor) -> _Segments:
    return _Segments(vendor)


@lru_cache(maxsize=1024)
def _segment_meaning(meaning: str, field: str, start: int, end: int) -> Segment:
    return Segment(span=(start, end), field=field, meaning=meaning)


def _diagnostics(hit: Hit, assessed: Assessment, to_mend: Assessment) -> list[Diagnostic]:
    diagnostics = []
    for fault in assessed.report.faults:
        diagnostic = _diagnostic(fault.severity, fault.code, fault.message, _span(hit, fault.at))
        if fault.fixes:
            diagnostic = diagnostic.replace(suggestions=codes_without(fault, hit.vendor, to_mend))
        diagnostics.append(diagnostic)
    if hit.cut_short:
        message = "The code is cut short here; what follows is unknown."
        diagnostics.append(
            Diagnostic(severity="note", code="cut_short", message=message, span=(hit.reading.end, hit.end))
        )
    return diagnostics


@lru_cache(maxsize=512)
def _diagnostic(severity: Severity, code: str, message: str, span: Span) -> Diagnostic:
    # Most are a catalogue's standing notes.
    return Diagnostic(severity=severity, code=code, message=message, span=span, suggestions=())


def _span(hit: Hit, fields: tuple[str, ...]) -> Span:
    spans = [(start, end) for field, start, end, _ in hit.reading.pieces if field in fields]
    return (spans[0][0], spans[-1][1]) if spans else (hit.start, hit.end)


def unrecognized(text: str, catalogs: Catalogs, code: str, message: str, near: tuple[str, ...] = ()) -> Decoded:
    error = Diagnostic(severity="error", code=code, message=message, span=(0, len(text)), suggestions=near)
    return Decoded(input=text, status="unrecognized", diagnostics=(error,), catalog_version=catalogs.version)

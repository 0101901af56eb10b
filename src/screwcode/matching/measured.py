"""Lay sizes that were measured off an old screw over the catalogue's, and check that they can be true."""

import re
from collections.abc import Iterator

from screwcode.matching.ends import CUT, oversize
from screwcode.model import Diagnostic, End, Nut, Part, Spec, SpecError
from screwcode.model.matches import MEASURED, Measured
from screwcode.model.rows import EndRole
from screwcode.model.spec import SIDES

_OF_THE_SCREW = {*SIDES, "nut_faces"}
_OF_A_FLANGE = {"bolt_circle_mm", "bolt_hole_mm", "hole_count", "flange_diameter_mm"}
# From the shoulder outwards: the fields of each piece's size and its length.
_PIECES = (
    ("bearing_seat_mm", "bearing_seat_length_mm"),
    ("locknut_thread", "locknut_thread_length_mm"),
    ("drive_diameter_mm", "drive_length_mm"),
    ("encoder_diameter_mm", "encoder_length_mm"),
)
_RULER_MM = 1.0
_THREAD = re.compile(r"\s*[MМ]\s*([0-9]+(?:[.,][0-9]+)?)", re.IGNORECASE)


def with_measurements(spec: Spec, part: Part, measured: Measured) -> Part:
    """Raises SpecError for ends that do not add up, or cannot be cut from this screw."""
    part = part.replace(nut=_measured_nut(part.nut, measured), nut_faces=measured.nut_faces or part.nut_faces)
    ends = {side: _completed(end) for side in SIDES if (end := getattr(measured, side))}
    if not ends:
        return part
    part = part.replace(**ends)
    check_measured_ends(spec, part)
    seats = [end.bearing_seat_mm for end in (part.left_end, part.right_end) if end]
    return part.replace(
        thread_length_mm=_coded_thread(spec),
        nut_faces=None if part.nut_faces == "either" else part.nut_faces,
        accessories=tuple(it for it in part.accessories if it.kind != "support" or it.bore_mm in seats),
    )


def _measured_nut(nut: Nut | None, measured: Measured) -> Nut | None:
    figures = measured.model_dump(exclude_none=True, exclude=_OF_THE_SCREW)
    if not figures:
        return nut
    if "nose_thread" in figures:
        figures["mounting"] = "threaded"
    elif figures.keys() & _OF_A_FLANGE:
        figures["mounting"] = "flange"
    return (nut or Nut(name=MEASURED)).replace(variant=MEASURED, **figures)


def _completed(end: End) -> End:
    lengths = _lengths_of_pieces(end)
    follows = {
        "variant": MEASURED if end.name != MEASURED else None,
        "role": end.role or _role(end),
        "length_mm": end.length_mm,
        "keyway": True if end.keyway_width_mm or end.keyway_length_mm else end.keyway,
    }
    if end.length_mm is None and lengths and None not in lengths:
        follows["length_mm"] = round(sum(filter(None, lengths)), 2)
    return End.of(vars(end) | follows)


def _role(end: End) -> EndRole | None:
    signs: tuple[tuple[object, EndRole], ...] = (
        (end.drive_diameter_mm, "driven"),
        (end.locknut_thread, "fixed"),
        (end.bearing_seat_mm, "floating"),
        (end.annealed_length_mm, "annealed"),
        (end.turned_diameter_mm or end.length_mm == 0, "plain"),
    )
    return next((role for sign, role in signs if sign), None)


def _lengths_of_pieces(end: End) -> list[float | None]:
    return [getattr(end, length) for size, length in _PIECES if getattr(end, size) or getattr(end, length)]


def _coded_thread(spec: Spec) -> float | None:
    """A screw that was bought with thread all along has had its ends cut from that thread."""
    return spec.thread_length_mm if spec.thread_length_mm != spec.overall_length_mm else None


def check_measured_ends(spec: Spec, part: Part) -> None:
    """Raises SpecError with every reason why the Part's measured ends do not add up, or cannot be cut."""
    ends = part.left_end or CUT, part.right_end or CUT
    too_thick = oversize(ends, spec, part)
    outer = (part.screw and part.screw.outer_diameter_mm) or spec.diameter_mm
    faults: list[tuple[str, str]] = []
    for side, end in zip(SIDES, ends, strict=True):
        if MEASURED not in (end.name, end.variant):
            continue
        name = f"The {side.replace('_', ' ')}"
        faults += [("end_does_not_add_up", f"{name} does not add up: {why}.") for why in _length_faults(end)]
        faults += [("end_cannot_be_cut", f"{name} cannot be made: {why}.") for why in _diameter_faults(end)]
        if side in too_thick and not end.welded:
            widest = end.bearing_seat_mm or end.turned_diameter_mm or end.drive_diameter_mm
            message = f"{name} cannot be cut from this screw: it is {widest:g} mm thick, and the screw {outer:g} mm."
            faults.append(("end_cannot_be_cut", message))
    faults += [("end_does_not_add_up", message) for message in _overall_faults(spec, part, ends)]
    if faults:
        raise SpecError(Diagnostic(severity="error", code=code, message=message) for code, message in faults)


def _length_faults(end: End) -> Iterator[str]:
    lengths, whole = _lengths_of_pieces(end), end.length_mm
    pieces = sum(filter(None, lengths))
    # A lone seat may have been measured only as far as its circlip groove.
    are_all_given = len(lengths) > 1 and None not in lengths
    if whole is not None and (pieces > whole + _RULER_MM or (are_all_given and pieces < whole - _RULER_MM)):
        yield f"its pieces are {pieces:g} mm long together, but its length is {whole:g} mm"
    elif whole == 0 and lengths:
        yield "it has a bearing seat or a journal, but its length is 0 mm"
    journal = end.drive_length_mm or whole
    inside = (
        ("keyway", end.keyway_length_mm and end.keyway_length_mm + (end.keyway_at_mm or 0), journal),
        ("circlip groove", end.circlip_groove_at_mm, whole),
        ("flats", end.flats_length_mm, journal),
    )
    for name, needed, room in inside:
        if needed and room is not None and needed > room:
            yield f"{needed:g} mm are needed for its {name}, and there are only {room:g} mm"


def _diameter_faults(end: End) -> Iterator[str]:
    thread = _THREAD.match(end.locknut_thread or "")
    outer_pieces = (
        ("locknut thread", float(thread[1].replace(",", ".")) if thread else None),
        ("drive journal", end.drive_diameter_mm),
        ("second journal", end.encoder_diameter_mm),
    )
    for name, size in outer_pieces:
        if size and end.bearing_seat_mm and size > end.bearing_seat_mm:
            yield f"a bearing of {end.bearing_seat_mm:g} mm would not pass over its {name} of {size:g} mm"
    journal = end.drive_diameter_mm or end.bearing_seat_mm or end.turned_diameter_mm
    cuts = (
        ("circlip groove", end.circlip_groove_mm, end.bearing_seat_mm),
        ("keyway width", end.keyway_width_mm, journal),
        ("keyway depth", end.keyway_depth_mm, journal),
        ("width at the flats", end.flats_width_mm, journal),
    )
    for name, size, solid in cuts:
        if size and solid and size >= solid:
            yield f"its {name} of {size:g} mm is not less than the {solid:g} mm that it is cut into"


def _overall_faults(spec: Spec, part: Part, ends: tuple[End, End]) -> Iterator[str]:
    overall, thread = spec.overall_length_mm, _coded_thread(spec)
    taken = sum(end.length_mm or 0 for end in ends)
    nut = (part.nut.length_mm if part.nut else None) or 0
    if overall and taken + nut >= overall:
        yield f"The ends take {taken:g} mm of a screw of {overall:g} mm, which leaves the nut no travel."
    elif overall and thread and taken > overall - thread + _RULER_MM:
        yield f"The ends take {taken:g} mm, but {thread:g} mm of thread leave only {overall - thread:g} mm for them."

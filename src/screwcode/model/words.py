"""Figures in plain English, for messages, order notes and sheets."""

from functools import lru_cache

from screwcode.model.figures import figure_text
from screwcode.model.part import Part, Play, Tolerance
from screwcode.model.rows import Accessory, End, Nut
from screwcode.model.spec import EndSpec, Seal
from screwcode.model.two_ways import exact_text

_UNITS = ("_n_per_um", "_kgf_per_um", "_mm", "_um", "_kgf", "_kn", "_n", "_kg")
_SEAL_WORDS = {"none": "no seals", "wiper_ring": "wiper rings"}


@lru_cache(maxsize=256)
def figure_name(field: str) -> str:
    """`bolt_circle_mm` in words."""
    unit = next((unit for unit in _UNITS if field.endswith(unit)), "")
    return field.removesuffix(unit).replace("_", " ")


def _published(*figures: tuple[object, str]) -> list[str]:
    return [
        words.format(exact_text(figure) if isinstance(figure, float) else figure) for figure, words in figures if figure
    ]


def _long(length_mm: float | None) -> str:
    return f" x {length_mm:g} mm long" if length_mm else ""


def tolerance_words(tolerance: Tolerance) -> str:
    return _grade_words(tolerance.grade, tolerance.per_300mm_um, tolerance.travel_error_um, tolerance.over_mm)


@lru_cache(maxsize=4096, typed=True)
def _grade_words(grade: str, per_300mm_um: float | None, error_um: float | None, over_mm: float | None) -> str:
    figures = _published((per_300mm_um, "{} µm per 300 mm"), (error_um, f"±{{}} µm over {over_mm or 0:g} mm"))
    return f"{grade} ({', '.join(figures)})" if figures else grade


def play_words(play: Play) -> str:
    if play.preload == "preloaded":
        return f"{play.preload_percent:g}% preload" if play.preload_percent else "preload"
    if play.preload == "no_play":
        return "no axial play"
    if play.axial_play_mm is not None:
        return f"axial play up to {play.axial_play_mm:g} mm"
    return play.preload.replace("_play", " axial play")


def seal_words(seal: Seal) -> str:
    return _SEAL_WORDS.get(seal, f"{seal} seals")


@lru_cache(maxsize=256)
def end_words(end: End, coded: EndSpec | None = None, the_rest: str = "not published") -> str:
    """The end's dimensions, fit for an order or a drawing. Of the faces that it may have, only the coded one."""
    face = coded.face if coded else None
    if end.role == "to_drawing":
        return "to the original drawing"
    words = _published(
        (end.bearing_seat_mm, "bearing seat {} mm" + _long(end.bearing_seat_length_mm)),
        (end.locknut_thread, "locknut thread {}" + _long(end.locknut_thread_length_mm)),
        (end.circlip_groove_mm, "circlip groove {} mm"),
        (end.drive_diameter_mm, "drive journal {} mm" + _long(end.drive_length_mm)),
        (end.keyway_width_mm, "keyway {} mm wide" + _long(end.keyway_length_mm)),
        (end.keyway and not end.keyway_width_mm, "keyway"),
        (end.flats_width_mm, "flats {} mm across" + _long(end.flats_length_mm)),
        (end.encoder_diameter_mm, "second journal {} mm" + _long(end.encoder_length_mm)),
        (end.turned_diameter_mm, "turned to {} mm"),
        (end.annealed_length_mm, "annealed over {} mm"),
        (face == "centre_hole" and end.centre_hole, "centre hole {}"),
        (face == "hex_socket" and end.hex_socket_mm, "hex socket {} mm"),
        (end.length_mm != end.annealed_length_mm and end.length_mm, "{} mm in all"),
    )
    if not end.is_described:
        words.append(f"other dimensions {the_rest}" if words else f"dimensions {the_rest}")
    elif not end.length_mm and not end.annealed_length_mm:
        words.insert(0, "cut only")
    return ", ".join(words)


def nut_words(nut: Nut) -> str:
    holes = f"{nut.hole_count} holes" if nut.hole_count else "holes"
    words = _published(
        (nut.body_diameter_mm, "body {} mm"),
        (nut.flange_diameter_mm, "flange {} mm"),
        (nut.bolt_circle_mm, "bolt circle {} mm"),
        (nut.bolt_hole_mm, holes + " of {} mm"),
        (nut.nose_thread, "nose thread {}"),
        (nut.key_width_mm, "key {} mm wide" + _long(nut.key_length_mm)),
        (nut.block_width_mm, "block {} mm wide"),
        (nut.block_height_mm, "{} mm high"),
        (nut.length_mm, "{} mm long"),
    )
    return ", ".join(words) or "dimensions unknown"


def rating_words(row: Nut | Accessory) -> str:
    ratings = ("dynamic", row.dynamic_load_n), ("static", row.static_load_n)
    return ", ".join(f"{kind} {figure_text(load / 1000)} kN" if load else f"{kind} unknown" for kind, load in ratings)


def screw_words(part: Part) -> str:
    screw = part.screw
    words = _published(
        (part.thread_length_mm, "{} mm of thread"),
        (screw and screw.root_diameter_mm, "root diameter {} mm"),
        (screw and screw.max_length_mm, "made up to {} mm"),
    )
    return ", ".join(words)


def accessory_words(accessory: Accessory) -> str:
    words = _published(
        (accessory.bore_mm, "bore {} mm"),
        (accessory.nut_thread, "thread {}"),
        (accessory.centre_height_mm, "centre height {} mm"),
        (accessory.pilot_diameter_mm, "pilot {} mm"),
        (accessory.bolt_spacing_mm, "bolts {} mm apart"),
        (accessory.bolt_circle_mm, "bolt circle {} mm"),
        (accessory.bolt_hole_mm, "holes of {} mm"),
        (accessory.width_mm, "{} mm wide"),
        (accessory.height_mm, "{} mm high"),
        (accessory.length_mm, "{} mm long"),
        (accessory.bearing, "bearing {}"),
    )
    return ", ".join(words) or "dimensions unknown"

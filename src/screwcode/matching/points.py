"""The things that a verdict may say of a match, the weightiest first."""

from collections.abc import Iterator
from typing import NamedTuple

from screwcode.matching.demand import Demand
from screwcode.matching.ledger import Entry, Ledger, shown
from screwcode.matching.options import is_fine, play_level
from screwcode.matching.ranking import ENOUGH
from screwcode.matching.ratings import are_rated_apart, static_ratio
from screwcode.model import Nut, Play
from screwcode.model.duty import DutyReport
from screwcode.model.matches import Effect, Requirements
from screwcode.model.words import figure_name

_FRACTIONS = {2: "half", 3: "a third", 4: "a quarter", 5: "a fifth", 6: "a sixth", 7: "a seventh", 8: "an eighth"}
_LONGER = {
    "length_mm": "is {:g} mm longer",
    "reach_on_flange_side_mm": "stands {:g} mm further out on the flange side",
    "reach_into_housing_mm": "reaches {:g} mm further into the housing",
}
_MUCH_LONGER_MM = 20
# What else is worse about a nut that bolts on.
_LESSER = {
    "flange_diameter_mm": "has a wider flange",
    "flange_form": "has a wider flange",
    "flange_thickness_mm": "has a thicker flange",
    "body_diameter_mm": "has a thicker body",
    "nose_length_mm": "has a nose of another length",
    "key_length_mm": "has a shorter keyway",
    "thread_length_mm": "has a shorter thread",
    "seal": "is less well sealed",
}


class Point(NamedTuple):
    """`fault` goes after "but" or "It", and `sentence` stands alone."""

    fault: str = ""
    sentence: str = ""
    brief: str = ""  # a sentence that takes the place of either where there is no room


class Findings(NamedTuple):
    """What a verdict rests on, besides the demand and the ledger."""

    nut: Nut
    asked: Requirements
    needs_drawing: bool
    play: Play | None  # as it will be delivered
    dearer_finish: str | None
    life: float | None
    life_range: tuple[float, float] | None
    is_hand_on_request: bool
    duty: DutyReport | None


DRAWING = Point(sentence="The ends must be machined to a drawing.", brief="Ends to drawing.")
BODY_IN_DOUBT = Point(sentence="Your nut is sold in several bodies: measure it.", brief="Measure your nut.")


def what_hurts(demand: Demand, ledger: Ledger, found: Findings) -> Iterator[Point]:
    """These are always said."""
    source, nut, worse = demand.part.nut, found.nut, _by_field(ledger, "worse")
    if found.duty and found.duty.status == "failed":
        failed = next((check.name for check in found.duty.checks if check.status == "failed"), "")
        yield Point(fault=f"fails the duty ({failed.replace('_', ' ')})", brief="Fails duty.")
    if found.asked.oversize_ends:
        yield Point("", "The ends need a drawing, and a welded blank or a sleeve.", "Ends: drawing, sleeve.")
    elif found.needs_drawing:
        yield DRAWING
    elif any(end and end.role == "annealed" for end in (found.asked.left_end, found.asked.right_end)):
        yield Point(sentence="Only the order note asks for the annealed ends.", brief="Ends to anneal.")
    if found.is_hand_on_request:
        yield Point(sentence="Left hand is made only on request.", brief="Left hand on request.")
    if found.life_range:
        low, high = (_times(ratio) for ratio in found.life_range)
        sentence = f"Life is {low} to {high} times yours, as sellers rate your nut differently."
        yield Point(sentence=sentence, brief=f"Life {low}-{high}x by seller.")
    elif found.life and found.life < ENOUGH:
        yield Point(fault=f"lasts {_share(found.life)} as long", brief=f"Life {_times(found.life)}x.")
    yield from _lost_preload(demand.play, found.play, "preload" in worse)
    if demand.material == "stainless" and nut.material != "stainless":
        yield Point(fault="is not stainless" if nut.material else "is not listed as stainless", brief="Not stainless.")
    if "accuracy" in worse:
        yield Point(fault="is less accurate", brief="Coarser.")
    elif is_fine(found.asked.tolerance):
        yield Point(sentence="The maker must confirm the grade.", brief="Grade unsure.")
    if _is_double_for_single(source, nut):
        yield Point(fault=f"is a double nut{_longer(worse.get('length_mm'), ' {:g} mm longer')}", brief="Double nut.")
    elif words := _far_longer(source, ledger):
        yield Point(fault=words, brief="Far longer.")
    if are_rated_apart(source, nut):
        yield Point(sentence="Rating methods differ (JIS).", brief="JIS rating.")


def _far_longer(source: Nut | None, ledger: Ledger) -> str:
    """Where the old housing is kept, a nut that grows by more than its own diameter may well find no room."""
    if ledger.obstacles or not (source and source.body_diameter_mm):
        return ""
    return _longer_words(_by_field(ledger, "worse"), source.body_diameter_mm)


def _longer_words(worse: dict[str, Entry], least_mm: float) -> str:
    return next(filter(None, (_longer(worse.get(field), words, least_mm) for field, words in _LONGER.items())), "")


def _lost_preload(source: Play | None, target: Play | None, is_worse: bool) -> Iterator[Point]:
    if play_level(target) >= play_level(source):
        if is_worse and target and target.preload_percent:
            yield Point(fault=f"has only {target.preload_percent:g}% preload", brief="Less preload.")
    elif source and source.preload == "preloaded":
        yield Point(fault="loses the preload", brief="No preload.")
    else:
        yield Point(fault="has axial play", brief="Has play.")


def what_else(demand: Demand, ledger: Ledger, found: Findings) -> Iterator[Point]:
    """These are said while there is little else to say."""
    source, nut = demand.part.nut, found.nut
    worse, doubts = _by_field(ledger, "worse"), _by_field(ledger, "unknown")
    if (static := static_ratio(source, nut)) and static < ENOUGH:
        yield Point(fault=f"has {_percent(static)} of the static rating")
    if not nut.dynamic_load_n:
        yield Point(fault="has no published rating")
    # Where the housing is made anew, only a much longer nut is worth a word.
    words = _longer_words(worse, _MUCH_LONGER_MM if ledger.obstacles else 0)
    if words and not _is_double_for_single(source, nut) and not _far_longer(source, ledger):
        yield Point(fault=words)
    if play_level(found.asked.play) and "preload" in doubts:
        yield Point(sentence=f"The maker must confirm {'the preload' if play_level(found.play) > 1 else 'zero play'}.")
    if source and source.double and not nut.double:
        yield Point(fault="is a single nut")
    if not ledger.obstacles:
        yield from map(Point, dict.fromkeys(words for field, words in _LESSER.items() if field in worse))
        if source and not source.dynamic_load_n:
            yield Point(sentence="Your nut's rating is unknown.")
        if "preload" in worse and not play_level(demand.play):
            yield Point(fault="has more play")
        if "hole_pattern" in doubts or "hole_count" in doubts:
            yield Point(sentence="Check the holes on the maker's drawing.")
    if found.dearer_finish and demand.finish:
        yield Point(sentence=f"Its screw is {found.dearer_finish}, not {demand.finish}.")


def what_follows(demand: Demand, found: Findings) -> Iterator[Point]:
    """These are always said too, but crowd nothing out."""
    asked, diameter = found.asked, found.nut.diameter_mm
    if demand.spec.overall_length_mm and demand.ends is None and not found.needs_drawing:
        yield Point(sentence="The ends come unmachined.", brief="Ends unmachined.")
    if diameter != demand.spec.diameter_mm:
        yield Point(fault=f"runs on a {diameter:g} mm screw", brief=f"{diameter:g} mm screw.")
    if asked.meant:
        yield Point(sentence="The code fits several nuts: send the order note.", brief="Send the note.")
    elif asked.overall_length_mm:
        yield Point(sentence="The code is only the nut's: send the order note.", brief="Send the note.")
    if demand.spec.hand is None:
        yield Point(sentence="Right hand is assumed.", brief="Right hand.")
    if demand.is_nut_only:
        yield Point(sentence="The screw changes with it.")
    elif demand.spec.kind == "screw":
        yield Point(sentence="The nut changes with it.")
    elif not demand.spec.overall_length_mm and not demand.is_size_only:
        yield Point(sentence="The length is still needed.", brief="No length.")


def of_accessory(ledger: Ledger) -> Iterator[Point]:
    worse = _by_field(ledger, "worse")
    for field in ("dynamic_load_n", "static_load_n", *(() if ledger.obstacles else worse)):
        if it := worse.get(field):
            name = figure_name(field).replace("load", "rating")
            yield Point(fault=f"has a {name} of {shown(field, it.target)}, not {shown(field, it.source)}")
            return
    if ledger.fit == "bolt_on":
        yield Point(sentence="Some of its figures are unconfirmed.")


def _by_field(ledger: Ledger, effect: Effect) -> dict[str, Entry]:
    return {difference.field: difference for difference in ledger.differences if difference.effect == effect}


def _is_double_for_single(source: Nut | None, nut: Nut) -> bool:
    return bool(nut.double and source and source.double is False)


def _longer(difference: Entry | None, words: str, least_mm: float = 0) -> str:
    ours, theirs = (difference.source, difference.target) if difference else (None, None)
    if not isinstance(ours, float | int) or not isinstance(theirs, float | int) or abs(theirs - ours) < least_mm:
        return ""
    return (words if theirs > ours else words.replace("longer", "shorter")).format(round(abs(theirs - ours), 1))


def _share(ratio: float) -> str:
    parts = round(1 / ratio)
    return _FRACTIONS[parts] if parts in _FRACTIONS and abs(parts * ratio - 1) < 0.06 else _percent(ratio)


def _percent(ratio: float) -> str:
    """Rounded down, so that it never flatters."""
    return f"{int(ratio * 100 + 1e-6)}%" if ratio >= 0.01 else "under 1%"


def _times(ratio: float) -> str:
    return f"{ratio:.0f}" if ratio >= 10 else f"{ratio:.2g}"

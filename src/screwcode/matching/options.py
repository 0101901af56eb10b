"""Choose a target's grade, play and seal, and compare them with the source's."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from screwcode.matching.ledger import Ledger
from screwcode.model import Nut, Play, Seal, Tolerance
from screwcode.model.matches import Effect
from screwcode.model.words import play_words, seal_words, tolerance_words

T = TypeVar("T")
_PLAY_LEVEL = {"standard_play": 0, "reduced_play": 0, "no_play": 1, "preloaded": 2}
_SEAL_LEVEL = {"none": 0, "labyrinth": 1, "standard": 2, "brush": 2, "wiper_ring": 3, "reinforced": 3}
# Asked for where the source names no grade: ISO grade 7, the usual one of a rolled screw.
USUAL_PER_300MM_UM = 52.0
# JIS and ISO round grade 7 differently. The JIS grade promises nothing but its figure per 300 mm.
_JIS_7_UM, _ISO_7_UM = 50.0, 52.0
# In percent of the dynamic rating: the most that the makers who publish a limit allow.
MOST_PRELOAD_SINGLE, MOST_PRELOAD_DOUBLE = 5.0, 10.0


def coarsest_no_worse(options: Sequence[T], effect: Callable[[T], Effect | None], fineness: Callable[[T], object]) -> T:
    """Failing that, the coarsest that is not known to be worse; failing that, the best."""
    ranked = sorted(options, key=fineness)  # type: ignore[arg-type]
    in_doubt = []
    for option in ranked:
        if (its_effect := effect(option)) == "unknown":
            in_doubt.append(option)
        elif its_effect != "worse":
            return option
    return in_doubt[0] if in_doubt else ranked[-1]


def tolerance_effect(source: Tolerance, target: Tolerance | None) -> Effect | None:
    if target is None:
        return "unknown"
    if {source.per_300mm_um, target.per_300mm_um} == {_JIS_7_UM, _ISO_7_UM}:
        return _grade_7_effect(source, target)
    pairs = (source.per_300mm_um, target.per_300mm_um), (source.travel_error_um, target.travel_error_um)
    known = [(ours, theirs) for ours, theirs in pairs if ours is not None and theirs is not None]
    if any(theirs > ours for ours, theirs in known):
        return "worse"
    if len(known) < len(pairs):
        return "unknown"
    return "better" if any(theirs < ours for ours, theirs in known) else None


def is_fine(tolerance: Tolerance | None) -> bool:
    """Whether it is finer than the grade that every maker has."""
    return tolerance is not None and (tolerance.per_300mm_um or math.inf) < _JIS_7_UM


def _grade_7_effect(source: Tolerance, target: Tolerance) -> Effect | None:
    """One class, so only an error over the whole travel that is more than the rounding apart counts."""
    ours, theirs = source.travel_error_um, target.travel_error_um
    if ours is None or theirs is None:
        return None if source.per_300mm_um == _JIS_7_UM else "unknown"
    if min(ours, theirs) / max(ours, theirs) > _JIS_7_UM / _ISO_7_UM - 0.01:
        return None
    return "better" if theirs < ours else "differs" if source.per_300mm_um == _JIS_7_UM else "worse"


def choose_grade(source: Tolerance | None, offered: Sequence[tuple[T, Tolerance]]) -> tuple[T, Tolerance]:
    measured = [option for option in offered if option[1].per_300mm_um or option[1].travel_error_um] or offered
    return coarsest_no_worse(
        measured,
        lambda option: _grade_effect(source, option[1]),
        lambda option: (-(option[1].per_300mm_um or 1e9), -(option[1].travel_error_um or 0)),
    )


def _grade_effect(source: Tolerance | None, offered: Tolerance) -> Effect | None:
    if source is None:
        return None if (offered.per_300mm_um or math.inf) <= USUAL_PER_300MM_UM else "worse"
    if source.per_300mm_um is None and source.travel_error_um is None:
        return "worse"  # nothing is known of it, so only the best will do
    if source.per_300mm_um and not offered.per_300mm_um:
        return "worse"  # a maker leaves this figure out only for its coarsest grade
    return tolerance_effect(source, offered)


def compare_tolerance(ledger: Ledger, source: Tolerance | None, target: Tolerance | None) -> None:
    if source is None or not (effect := tolerance_effect(source, target)):
        return
    if target is None:
        ledger.add(
            "accuracy", source.grade, None, effect, f"the code names no grade; the source is {tolerance_words(source)}"
        )
        return
    message = f"grade {tolerance_words(target)} for {tolerance_words(source)}"
    if effect == "unknown":
        message += "; not all their figures are published"
    elif effect == "differs":
        ledger.is_identical = False
    ledger.add("accuracy", source.grade, target.grade, effect, message)


def has_play(play: Play | Nut) -> bool:
    """Whether it says how tightly the nut runs."""
    return play.preload in _PLAY_LEVEL


def asked_play(play: Play | None) -> Play | None:
    return play if play and has_play(play) else None


def play_effect(source: Play, target: Play | None) -> Effect | None:
    if target is None or target.preload not in _PLAY_LEVEL:
        return "unknown"
    ours, theirs = _tightness(source), _tightness(target)
    if ours[0] != theirs[0]:
        return "better" if theirs[0] > ours[0] else "worse"
    if source.preload == "no_play":
        return None
    if ours[1] is None or theirs[1] is None:
        return "unknown"
    if ours[1] == theirs[1]:
        return None
    # More preload is stiffer, but costs torque and life.
    return "worse" if theirs[1] < ours[1] else "differs" if source.preload == "preloaded" else "better"


def _tightness(play: Play) -> tuple[int, float | None]:
    if play.preload == "preloaded":
        return 2, play.preload_percent
    return _PLAY_LEVEL.get(play.preload, 0), None if play.axial_play_mm is None else -play.axial_play_mm


def choose_play(source: Play | None, offered: Sequence[Play]) -> Play | None:
    if source is None or not offered:
        return next(iter(offered), None)
    return coarsest_no_worse(offered, lambda play: play_effect(source, play), _play_fineness)


def _play_fineness(play: Play) -> tuple[int, float]:
    level, figure = _tightness(play)
    return level, -1e9 if figure is None else figure


def play_level(play: Play | Nut | None) -> int:
    """0 with play, 1 without, 2 preloaded."""
    return _PLAY_LEVEL.get(play.preload or "", 0) if play else 0


def play_to_ask(source: Play | None, coded: Play | None, offered: Sequence[Play], nut: Nut) -> Play | None:
    """What the order note asks for where the code falls short: never more than the maker allows."""
    coded = asked_play(coded)
    if source is None or play_effect(source, coded) not in ("worse", "unknown"):
        return None
    if offered:
        chosen = choose_play(source, offered)
        is_gain = chosen is not None and (coded is None or play_effect(coded, chosen) in ("better", "differs"))
        return chosen if is_gain else None
    percent = source.preload_percent
    if coded and not (coded.preload == "preloaded" and percent and not coded.preload_percent):
        return None
    most = MOST_PRELOAD_DOUBLE if nut.double else MOST_PRELOAD_SINGLE
    return source.replace(preload_percent=most) if percent and percent > most else source


def compare_play(ledger: Ledger, source: Play | None, coded: Play | None, asked: Play | None) -> None:
    """`asked` is what only the order note asks for, which is never as sure as a code."""
    target = asked or asked_play(coded)
    if source is None or not ((effect := play_effect(source, target)) or asked):
        return
    ours = play_words(source)
    if target is None:
        ledger.add("preload", ours, None, "unknown", f"the code does not fix the play; the source has {ours}")
        return
    theirs = play_words(target)
    if asked and effect != "worse":
        ledger.add("preload", ours, theirs, "unknown", f"only the order note asks for {theirs}")
    elif effect:
        message = f"{theirs} for {ours}" + ("; the figures cannot be compared" if effect == "unknown" else "")
        ledger.add("preload", ours, theirs, effect, message)


def asked_seal(seal: Seal | None) -> Seal | None:
    return seal if seal in _SEAL_LEVEL else None


def seal_effect(source: Seal, target: Seal | None) -> Effect | None:
    if target is None or target not in _SEAL_LEVEL:
        return None if source == "none" else "unknown"
    if _SEAL_LEVEL[target] == _SEAL_LEVEL[source]:
        return None if target == source else "differs"
    return "better" if _SEAL_LEVEL[target] > _SEAL_LEVEL[source] else "worse"


def choose_seal(source: Seal | None, offered: Sequence[Seal]) -> Seal | None:
    if source is None or not offered:
        return next(iter(offered), None)
    return coarsest_no_worse(
        offered, lambda seal: seal_effect(source, seal), lambda seal: (_SEAL_LEVEL.get(seal, -1), seal != source)
    )


def compare_seal(ledger: Ledger, source: Seal | None, target: Seal | None) -> None:
    if source is None or not (effect := seal_effect(source, target)):
        return
    theirs = seal_words(target) if target and asked_seal(target) else None
    message = (
        f"{theirs} for {seal_words(source)}"
        if theirs
        else f"the code names no seals; the source has {seal_words(source)}"
    )
    ledger.add("seal", source, target, effect, message)

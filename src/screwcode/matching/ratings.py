"""Compare two nuts' load ratings, and the life that follows from them."""

from collections.abc import Sequence
from functools import lru_cache

from screwcode.matching.ledger import Ledger
from screwcode.model import Nut

# Sellers whose ratings are within this ratio differ only in how they round.
_ALIKE = 1.02


def compare_ratings(ledger: Ledger, source: Nut | None, target: Nut, sellers_n: Sequence[float]) -> None:
    for field in ("dynamic_load_n", "static_load_n"):
        if source is None:
            ledger.unknown(field, None, getattr(target, field))
        else:
            ledger.graded(field, source, target, more="better", less="worse")
    if (span := life_ratio_range(sellers_n, target)) and span[0] < 1:
        message = f"sellers rate the source's name from {min(sellers_n) / 1000:.3g} to {max(sellers_n) / 1000:.3g} kN"
        ledger.add("sellers", max(sellers_n), target.dynamic_load_n, "unknown", message)


@lru_cache(maxsize=4096)
def life_from(source_n: float, target_n: float) -> float:
    return float(f"{(target_n / source_n) ** 3:.4g}")


def life_ratio(source: Nut | None, target: Nut) -> float | None:
    """The target's life over the source's, under one load."""
    if source is None or not source.dynamic_load_n or not target.dynamic_load_n:
        return None
    return life_from(source.dynamic_load_n, target.dynamic_load_n)


def life_ratio_range(sellers_n: Sequence[float], target: Nut) -> tuple[float, float] | None:
    if len(sellers_n) < 2 or not target.dynamic_load_n or max(sellers_n) < min(sellers_n) * _ALIKE:
        return None
    return life_from(max(sellers_n), target.dynamic_load_n), life_from(min(sellers_n), target.dynamic_load_n)


def static_ratio(source: Nut | None, target: Nut) -> float | None:
    ours, theirs = source.static_load_n if source else None, target.static_load_n
    return theirs / ours if ours and theirs else None


def are_rated_apart(source: Nut | None, target: Nut) -> bool:
    """Whether just one of them is rated by JIS."""
    if source is None or not source.dynamic_load_n or not target.dynamic_load_n:
        return False
    return (source.rating_method == "jis") != (target.rating_method == "jis")


def rating_note(source: Nut, target: Nut) -> str:
    ours, theirs = ((nut.rating_method or "").upper() or "a method that is not named" for nut in (source, target))
    return (
        f"The source is rated by {ours} and the target by {theirs}. No conversion between JIS and ISO ratings is "
        "published and none is applied, so the ratings and the life ratio are only a guide."
    )

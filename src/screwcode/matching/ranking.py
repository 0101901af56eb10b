"""The order of matches: a few rules, each of which only settles what those before it leave equal."""

import math
from functools import lru_cache
from typing import NamedTuple

from screwcode.matching.candidate import Candidate
from screwcode.matching.demand import Demand, finish_of
from screwcode.matching.ledger import Ledger
from screwcode.matching.mounting import DIN_PATTERNS, has_other_seat, mount_alike
from screwcode.matching.options import MOST_PRELOAD_SINGLE, has_play, is_fine, play_level
from screwcode.matching.ratings import life_from, life_ratio, life_ratio_range
from screwcode.model import Accessory, Finish, Nut
from screwcode.model.matches import Fit, Match
from screwcode.model.stock import Stock
from screwcode.vendors import Vendor

FITS = ("drop_in", "bolt_on", "rework")
# Of the source's life and static rating. A life of 0.9 is a rating 3% lower, which is less than catalogues differ by.
ENOUGH = 0.9
_FINISH_COST = {None: 0, "rolled": 0, "peeled": 1, "precision": 2, "ground": 2}
_UNKNOWN_SHORTFALL = 2
_Ratings = tuple[float | None, float | None]  # dynamic and static


class Rank(NamedTuple):
    """Less is better."""

    fails_duty: bool = False
    fit: int = 0
    mounts_another_way: int = 0
    other_build: bool = False  # a double nut for a single one, or the reverse
    loses: int = 0  # preload, or stainless steel
    shortfall: int = 0  # how many times the life or the static rating is halved
    is_coarser: bool = False
    mounting_changes: int = 0
    availability: int = 0  # in stock, then listed in stock.csv, then the rest
    is_unconfirmed: bool = False  # a preload or a fine grade that only the order note asks for
    dearer: int = 0  # a finer finish, a preload or a steel that the source does not have
    rests_on_note: bool = False  # the code alone names several nuts, or no screw
    sellers_shortfall: int = 0  # from the best-rated nut that goes by the source's name
    worse: int = 0
    unknown: int = 0
    nearness: tuple[float, ...] = ()


class Glance(NamedTuple):
    """The few figures of a table row that its rough rank rests on. They are read once, for all sources."""

    nut: Nut
    build: tuple[object, ...]
    ratings_n: _Ratings

    @classmethod
    def at(cls, nut: Nut) -> "Glance":
        return cls(nut, (nut.mounting, nut.body_diameter_mm, nut.double), (nut.dynamic_load_n, nut.static_load_n))


class RoughRanks:
    """All that is learnt later can only make a rank worse."""

    def __init__(self, demand: Demand) -> None:
        self._demand, self._source = demand, demand.part.nut
        self._ratings_n = Glance.at(self._source).ratings_n if self._source else (None, None)
        self._wants_double = _wants_double(demand)
        self._known: dict[tuple[object, ...], tuple[int, int, bool]] = {}  # most nuts of a size agree in these figures

    def of(self, glance: Glance) -> Rank:
        nut, build, ratings_n = glance
        demand, source = self._demand, self._source
        figures = nut is source, build
        if (seat := self._known.get(figures)) is None:
            fit = FITS.index("rework" if surely_needs_rework(demand, nut) else "drop_in")
            way = _other_way(source.mounting if source else None, nut)
            seat = self._known[figures] = fit, way, bool(nut.double) != self._wants_double
        return _rough_rank(*seat, _shortfall(self._ratings_n, ratings_n))


@lru_cache(maxsize=512)
def _rough_rank(fit: int, way: int, other_build: bool, shortfall: int) -> Rank:
    return Rank(fit=fit, mounts_another_way=way, other_build=other_build, shortfall=shortfall)


def surely_needs_rework(demand: Demand, nut: Nut) -> bool:
    """At a glance. Where it is false, only the ledger can tell."""
    return demand.is_size_only or (not demand.is_its_nut(nut) and has_other_seat(demand.part.nut, nut))


def row_rank(rough: Rank, ledger: Ledger) -> Rank:
    """With what the ledger holds so far."""
    return _row_rank(rough, ledger.fit, _mounting_changes(ledger))


@lru_cache(maxsize=1024)
def _row_rank(rough: Rank, fit: Fit, mounting_changes: int) -> Rank:
    return rough._replace(fit=FITS.index(fit), mounting_changes=mounting_changes)


def best_possible(demand: Demand, vendor: Vendor, nut: Nut, row: Rank, ledger: Ledger) -> Rank:
    """No order that is written for this nut ranks better, unless stock.csv lists it."""
    wanted = play_level(demand.play)
    plays = vendor.plays(nut) if wanted else ()
    # Where neither the code nor the row gives a play, the order note may ask for any.
    tightest = max([play_level(nut), *map(play_level, plays)]) if plays or has_play(nut) else wanted
    return row._replace(
        loses=max(wanted - tightest, 0),
        availability=_availability(None),
        dearer=finer_finish(demand, nut.finish) + max(play_level(nut) - wanted, 0),
        sellers_shortfall=_sellers_shortfall(demand, nut),
        worse=ledger.count("worse"),
        unknown=ledger.count("unknown"),
    )


def _mounting_changes(ledger: Ledger) -> int:
    """Holes that are drilled anew are one change, in however many ways they differ."""
    return len({"holes" if it.field.startswith(("bolt_", "hole_")) else it.field for it in ledger.obstacles})


def full_rank(demand: Demand, candidate: Candidate, row: Rank) -> Rank:
    order, ledger, asked = candidate.order, candidate.ledger, candidate.asked
    nut = order.part.nut
    assert nut is not None
    play = asked.play or order.part.play
    is_stainless, was_stainless = nut.material == "stainless", demand.material == "stainless"
    finer = finer_finish(demand, finish_of(order.assessed.spec, order.part))
    return Rank(
        fails_duty=candidate.duty is not None and candidate.duty.status == "failed",
        fit=FITS.index(ledger.fit),
        mounts_another_way=row.mounts_another_way,
        other_build=row.other_build,
        loses=max(play_level(demand.play) - play_level(play), 0) + 3 * (was_stainless and not is_stainless),
        shortfall=row.shortfall,
        mounting_changes=row.mounting_changes,
        is_coarser=any(it.field == "accuracy" and it.effect == "worse" for it in ledger.differences),
        availability=_availability(candidate.stock),
        is_unconfirmed=bool(play_level(asked.play)) or is_fine(asked.tolerance),
        dearer=finer + max(play_level(nut) - play_level(demand.play), 0) + (is_stainless > was_stainless),
        rests_on_note=bool(asked.meant or asked.overall_length_mm),
        sellers_shortfall=_sellers_shortfall(demand, candidate.nut),
        worse=ledger.count("worse"),
        unknown=ledger.count("unknown"),
        nearness=_nearness(demand.part.nut, nut, candidate),
    )


def finer_finish(demand: Demand, finish: Finish | None) -> int:
    return max(_FINISH_COST[finish] - _FINISH_COST[demand.finish], 0)


def _wants_double(demand: Demand) -> bool:
    if demand.part.nut and demand.part.nut.double is not None:
        return demand.part.nut.double
    return bool(demand.play and (demand.play.preload_percent or 0) > MOST_PRELOAD_SINGLE)


def _other_way(source: str | None, nut: Nut) -> int:
    """Where the source's way is unknown, the ordinary one is taken: a flange."""
    if mount_alike(source or "flange", nut.mounting):
        return 0
    return 1 if nut.mounting == "flange" else 2 if nut.mounting != "rotating" else 3


def _shortfall(source_n: _Ratings, target_n: _Ratings) -> int:
    (our_dynamic, our_static), (dynamic, static) = source_n, target_n
    if not dynamic:
        return _UNKNOWN_SHORTFALL
    life = life_from(our_dynamic, dynamic) if our_dynamic and dynamic < our_dynamic else 1
    return _halvings(min(life, static / our_static) if static and our_static else life)


def _sellers_shortfall(demand: Demand, nut: Nut) -> int:
    span = life_ratio_range(demand.sellers_ratings_n, nut)
    return _halvings(span[0]) if span else 0


def _halvings(ratio: float) -> int:
    return 0 if ratio >= ENOUGH else math.ceil(-math.log2(ratio))


def _availability(stock: Stock | None) -> int:
    return 2 if stock is None else 0 if stock.in_stock else 1


def _nearness(source: Nut | None, nut: Nut, candidate: Candidate) -> tuple[float, ...]:
    is_ambiguous = candidate.order.assessed.status == "ambiguous"
    is_unsure = is_ambiguous or bool(nut.doubtful) or bool(nut.source and nut.source.second_hand)
    if source is None or source.body_diameter_mm is None:
        # The ordinary nut: of the standard's sizes, and of the maker's catalogue first.
        return nut.hole_pattern not in DIN_PATTERNS, is_unsure
    return (
        abs(source.body_diameter_mm - (nut.body_diameter_mm or math.inf)),
        -min(life_ratio(source, candidate.nut) or 1, 1),
        abs((source.length_mm or 0) - (nut.length_mm or math.inf)),
        is_unsure,
    )


def accessory_rank(source: Accessory, match: Match, ledger: Ledger, is_vouched_for: bool) -> Rank:
    target = match.part.accessory
    assert target is not None
    return Rank(
        fit=FITS.index(match.fit),
        mounts_another_way=source.style is None or source.style != target.style,
        mounting_changes=_mounting_changes(ledger),
        availability=_availability(match.stock),
        is_unconfirmed=not is_vouched_for,
        worse=ledger.count("worse"),
        unknown=ledger.count("unknown"),
        nearness=(abs((source.centre_height_mm or 0) - (target.centre_height_mm or 0)),),
    )

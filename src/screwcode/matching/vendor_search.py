"""Search one vendor's nuts, the most promising first, so that a search for the best can stop early."""

from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from operator import itemgetter

from screwcode.caching import cached_on_owner
from screwcode.codec.encode import encode
from screwcode.matching.candidate import Candidate
from screwcode.matching.demand import Demand
from screwcode.matching.ordering import CannotOfferError, Order, Orderer
from screwcode.matching.ranking import Glance, Rank, RoughRanks, best_possible, full_rank, row_rank, surely_needs_rework
from screwcode.matching.screws import candidate_of, compare_row, mounting_ledger
from screwcode.model import Hand, Nut
from screwcode.model.axis import Axis
from screwcode.model.duty import Duty
from screwcode.model.matches import Match, RuledOut
from screwcode.vendors import Catalogs, Vendor

# A row's rank and its number settle ties, so that no answer depends on the order in which rows are examined.
_Place = tuple[Rank, int]
# Some makers name a screw by its outside diameter where others give the nominal one.
_SOLD_AS = {15.0: 16.0, 38.0: 40.0, 48.0: 50.0}
_TWIN_DIAMETER = _SOLD_AS | {nominal: sold for sold, nominal in _SOLD_AS.items()}


@cached_on_owner(256)
def _nuts_for(vendor: Vendor, diameter_mm: float, lead_mm: float, hand: Hand) -> tuple[Glance, ...]:
    return tuple(map(Glance.at, vendor.nuts_for(diameter_mm, lead_mm, hand)))


class VendorSearch:
    """`itself` is the source as this vendor's own match. It takes the place of any other order of its nut."""

    def __init__(
        self,
        vendor: Vendor,
        demand: Demand,
        duty: Duty | Axis | None,
        catalogs: Catalogs,
        itself: tuple[Match, Rank] | None,
    ) -> None:
        self._vendor, self._demand, self._duty, self._catalogs = vendor, demand, duty, catalogs
        self._orderer = Orderer(vendor, demand)
        self._own_nut = itself[0].part.nut if itself else None
        self._best = itself[1] if itself else None
        self._found: list[tuple[Rank, _Place, Candidate]] = []
        self._ruled_out: list[tuple[_Place, RuledOut]] = []

    def run(self, rough: RoughRanks, until_best: bool) -> None:
        """`until_best` stops once no nut that is left could beat the best one found."""
        nuts = [*self._nuts()]
        queue = [*zip(map(rough.of, nuts), count())]
        heapify(queue)
        begun: dict[int, Iterator[Rank]] = {}
        while queue:
            bound, number = heappop(queue)
            if until_best and self._best and bound > self._best:
                break
            if number not in begun:
                begun[number] = self._examine(nuts[number].nut, number, bound)
            if tighter := next(begun[number], None):
                heappush(queue, (tighter, number))

    def ranked(self) -> list[tuple[Candidate, Rank]]:
        return [(candidate, rank) for rank, _, candidate in sorted(self._found, key=itemgetter(0, 1))]

    def ruled_out(self) -> list[RuledOut]:
        return [out for _, out in sorted(self._ruled_out, key=itemgetter(0))]

    def _nuts(self) -> Iterator[Glance]:
        vendor, demand = self._vendor, self._demand
        diameter, lead = demand.spec.diameter_mm or 0, demand.spec.lead_mm or 0
        yield from _nuts_for(vendor, diameter, lead, demand.hand)
        for nut in self._catalogs.stock.traded_nuts(vendor.name):
            if (nut.diameter_mm, nut.lead_mm, nut.hand or demand.hand) == (diameter, lead, demand.hand):
                yield Glance.at(nut)
        for it in _nuts_for(vendor, _TWIN_DIAMETER[diameter], lead, demand.hand) if diameter in _TWIN_DIAMETER else ():
            if not surely_needs_rework(demand, it.nut) and not mounting_ledger(demand, vendor, it.nut).obstacles:
                yield it

    def _examine(self, nut: Nut, number: int, rough: Rank) -> Iterator[Rank]:
        """Each step costs more than the last. After it, this yields a rank that no order of the nut can beat."""
        vendor, demand = self._vendor, self._demand
        ledger = mounting_ledger(demand, vendor, nut)
        yield row_rank(rough, ledger)
        compare_row(ledger, demand, nut)
        row = row_rank(rough, ledger)
        is_stocked = self._catalogs.stock.fixed_by_rows(vendor.name, nut)
        yield row if is_stocked else best_possible(demand, vendor, nut, row, ledger)
        for order in self._orders(nut, (row, number)):
            if self._own_nut is None or self._own_nut.key != nut.key:
                candidate = candidate_of(demand, nut, order, ledger.copy(), self._duty, self._catalogs)
                rank = full_rank(demand, candidate, row)
                self._found.append((rank, (row, number), candidate))
                self._best = min(self._best or rank, rank)

    def _orders(self, nut: Nut, place: _Place) -> Iterable[Order]:
        """The order that is written for the demand, and those of its length that the user's stock holds."""
        vendor, demand, catalogs = self._vendor, self._demand, self._catalogs
        orders: dict[str, Order] = {}
        for spec in (None, *catalogs.stock.ready_made(vendor.name, nut, demand.spec.overall_length_mm)):
            if spec and (spec.hand or "right") != demand.hand:
                continue
            try:
                order = self._orderer.ready_made(nut, spec) if spec else self._orderer.order(nut)
            except CannotOfferError as reason:
                name = encode(spec, allow_partial=True, catalogs=catalogs) if spec else nut.key
                self._ruled_out.append((place, RuledOut(vendor=vendor.name, name=name, reason=str(reason))))
            else:
                # The start of a code that is already written adds nothing.
                if not any(code.startswith(order.code) for code in orders):
                    orders[order.code] = order
        return orders.values()

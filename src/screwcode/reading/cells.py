"""What each cell of a list names. Most cells name nothing, and must cost next to nothing."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, chain

from screwcode.caching import cached_on_owner
from screwcode.model.finds import Find
from screwcode.reading.items import Item
from screwcode.reading.lines import cue_pattern, items_in_cell, may_hold_screw
from screwcode.reading.mentions import Mention, mention_patterns
from screwcode.reading.slips import Slips, slip_pattern
from screwcode.syntax import fold
from screwcode.syntax.sieve import Sieve
from screwcode.vendors import Catalogs

_REMEMBERED_CELLS, _LONGEST_REMEMBERED = 8192, 300
_BEFORE_A_WORD = "[^0-9A-WYZ]"  # X may be a sign, as in 2xSFU1605


@dataclass(frozen=True)
class Named:
    """The things that a cell names, or else a damaged code in it."""

    items: Sequence[Item] = ()
    slip: Find | None = None
    is_doubtful: bool = False  # the slip only starts like a code, and so counts in the designation column alone

    @cached_property
    def screws(self) -> list[Item]:
        """Those that it buys and that can be read."""
        return [item for item in self.items if item.named and item.is_screw]

    @cached_property
    def weight(self) -> int:
        """How much this says that its column is the designation's: a vendor's screw most, then a size alone."""
        if self.slip:
            return 1 if self.is_doubtful else 12
        if screws := self.screws:
            return 12 if any(isinstance(item.named, Mention) for item in screws) else 4
        return 2 if any(item.is_accessory for item in self.items) else 0


@cached_on_owner()
def _sieve_of(catalogs: Catalogs) -> Sieve:
    """Keeps each cell with the start of a code, a damaged one, or a word that may vouch for a size."""
    at_a_word = [*mention_patterns(catalogs), slip_pattern(catalogs)]
    return Sieve([*(f"{_BEFORE_A_WORD}(?:{pattern})" for pattern in at_a_word), cue_pattern(catalogs)])


class CellReader:
    def __init__(self, catalogs: Catalogs) -> None:
        self._catalogs = catalogs
        self._sieve, self._slips = _sieve_of(catalogs), Slips(catalogs)
        # A parts list repeats its few screws many times.
        self._remembered: dict[str, Named | None] = {}
        self.as_ball_screw = lru_cache(_REMEMBERED_CELLS)(self._as_ball_screw)

    def in_row(self, texts: Sequence[str]) -> dict[int, Named]:
        """By column. A cell that was read before needs no search."""
        known = self._remembered
        kept = {*self._sieve.kept(["" if text in known else text for text in texts])}
        worth_reading = [(index, text) for index, text in enumerate(texts) if text in known or index in kept]
        return {index: named for index, text in worth_reading if (named := self._in_cell(text))}

    def in_rows(self, rows: Sequence[Sequence[str]]) -> dict[int, dict[int, Named]]:
        """The same, by the index of each row that names something. One search of them all passes over the rest."""
        texts, starts = [*chain.from_iterable(rows)], [*accumulate(map(len, rows), initial=0)]
        found: dict[int, dict[int, Named]] = {}
        for index in self._sieve.kept(texts):
            if named := self._in_cell(texts[index]):
                row = bisect_right(starts, index) - 1
                found.setdefault(row, {})[index - starts[row]] = named
        return found

    def _in_cell(self, text: str) -> Named | None:
        if len(text) < 2 or text in self._remembered:
            return self._remembered.get(text)
        named = self._read(text)
        if len(self._remembered) >= _REMEMBERED_CELLS:
            self._remembered.clear()
        if len(text) <= _LONGEST_REMEMBERED:
            self._remembered[text] = named
        return named

    def _read(self, text: str) -> Named | None:
        folded, catalogs = fold(text), self._catalogs
        items = items_in_cell(text, catalogs, catalogs.names) if may_hold_screw(folded, catalogs) else []
        if not any(item.named or not item.is_screw for item in items) and (slip := self._slips.find_in(text, folded)):
            return Named((), slip[0], is_doubtful=not slip[1])
        return Named(items) if items else None

    def _as_ball_screw(self, text: str) -> Named:
        """The cell, where a heading or another cell says that it is a ball screw's."""
        return Named(
            items_in_cell(text[:_LONGEST_REMEMBERED], self._catalogs, self._catalogs.names, is_ball_screw=True)
        )

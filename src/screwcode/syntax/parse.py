"""Read as much of a folded text as a grammar allows."""

from typing import NamedTuple

from screwcode.syntax.states import Move, State

# Field (None for closing separators), start, end, and the state that it leads to.
Piece = tuple[str | None, int, int, State]
_Read = tuple[tuple[Piece, ...], int, State]  # a Reading, or its values


class Reading(NamedTuple):
    pieces: tuple[Piece, ...]
    end: int
    state: State

    def fields(self, text: str) -> dict[str, str]:
        """Each field's value: no blanks, and a decimal point."""
        return {
            field: value if (value := text[start:end]).isalnum() else _tidied(value)
            for field, start, end, _ in self.pieces
            if field
        }

    def shifted(self, by: int) -> "Reading":
        pieces = tuple((field, start + by, end + by, state) for field, start, end, state in self.pieces)
        return Reading(pieces, self.end + by, self.state)

    def cut_to(self, count: int, origin: "Reading") -> "Reading":
        """Its first pieces. `origin` is the reading that it went on from."""
        if count <= len(origin.pieces):
            return origin
        _, _, end, state = self.pieces[count - 1]
        return Reading(self.pieces[:count], end, state)


def _tidied(value: str) -> str:
    return value.replace(",", ".").replace(" ", "").replace("\n", "")


def read_on(text: str, origin: _Read, stop: int | None = None) -> Reading:
    """The reading that goes furthest, a complete one before a partial. Nothing at or past `stop` is read."""
    if stop is not None:
        text = text[:stop]
    length = len(text)
    best = origin
    pieces, position, state = origin
    if position >= length and state.complete:
        return Reading(*origin)
    # Depth first. A state's other moves are tried only if the preferred one leads nowhere.
    move, furthest = state.first_move, position
    forks: list[tuple[tuple[Piece, ...], int, Move]] = []
    while move or forks:
        if not move:
            pieces, position, move = forks.pop()
        field, match, state, move = move
        if found := match(text, position):
            if move:
                forks.append((pieces, position, move))
            start, position = found.span(1) if field else found.span()
            pieces += ((field, start, position, state),)
            if position > furthest or (position == furthest and state.complete and not best[2].complete):
                best, furthest = (pieces, position, state), position
            if position >= length and state.complete:
                break
            move = state.first_move
    return Reading(*best)

"""Read a row of a list: its part, with what the other cells and the heading above add."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from screwcode.model import Diagnostic
from screwcode.model.finds import Find, Unread
from screwcode.reading.cells import CellReader, Named
from screwcode.reading.facts import DIAMETER, LEAD, LENGTH, QUANTITY
from screwcode.reading.items import Item, Maker
from screwcode.reading.mentions import Mention
from screwcode.reading.neighbours import Beside, Neighbours, nut_in_doubt, size_of, surer
from screwcode.reading.pieces import with_remarks
from screwcode.reading.row_choice import ASIDE, Columns, chosen_cell, has_own_length, is_another_parts_row, is_packed
from screwcode.reading.scan import find_of, unread_of
from screwcode.reading.sizes import Size
from screwcode.vendors import Catalogs

_REMEMBERED_FINDS = 4096
_MAY_HOLD_A_SIZE = ("size", "designation", "name", None, "remark")


class Heading(NamedTuple):
    """A row that names the screw of the rows below it, or only says that they are ball screws."""

    text: str
    item: Item


class RowReading(NamedTuple):
    """The first find is the row's part. Each has the index of its cell."""

    finds: Sequence[tuple[int, Find]] = ()
    unread: tuple[int, Unread] | None = None
    elsewhere: Sequence[str] = ()  # where a column is named and is empty: what the other columns hold
    is_of_the_heading: bool = False
    group: int | None = None  # the column of a category that says what this row is, and the rows that leave it empty


class RowReader:
    def __init__(self, catalogs: Catalogs) -> None:
        self._catalogs = catalogs
        self.cells = CellReader(catalogs)
        self._neighbours = Neighbours(catalogs)
        # A parts list repeats its few screws many times.
        self._find = lru_cache(_REMEMBERED_FINDS)(self._joined)

    def read(self, texts: Sequence[str], columns: Columns, heading: Heading | None = None) -> RowReading:
        cells = {
            index: named
            for index, named in self.cells.in_row(texts).items()
            if not named.is_doubtful or index == columns.designation
        }
        cells |= self._under_ball_screw_headings(texts, columns, cells)
        if columns.is_named and cells.get(columns.designation or 0, Named()).weight == 0:
            held = (self._holds(index, texts, cells, columns) for index, named in cells.items() if named.weight)
            if elsewhere := [f"{it}." for it in held]:
                return RowReading(elsewhere=elsewhere)
        chosen = chosen_cell(cells, columns)
        if chosen is not None and (cells[chosen].screws or cells[chosen].slip):
            beside = self._neighbours.of(chosen, texts, columns.at, cells)
            # A remark that only speaks of some screw does not make this row buy it.
            is_talk = (
                columns.at(chosen).role in ASIDE and not beside.purchase and self._neighbours.is_prose(texts[chosen])
            )
            if not is_talk and not is_another_parts_row(cells[chosen], columns.at(chosen), beside):
                return RowReading(list(self._screws(chosen, texts, columns, cells, beside)))
        elif found := self._sized_elsewhere(texts, columns, cells, heading):
            return found
        return RowReading(list(self._accessories(texts, columns, cells)))

    def heading_in(self, texts: Sequence[str], columns: Columns) -> Heading | None:
        """The row as a heading, if all that it holds is a screw with no length and no count."""
        filled = [index for index, text in enumerate(texts) if text.strip() and columns.at(index).role != "position"]
        named = self.cells.in_row(texts).get(filled[0]) if len(filled) == 1 else None
        if not named or len(named.items) != 1 or not (item := named.items[0]).is_screw or item.is_vague:
            return None
        is_whole = isinstance(item.named, Mention) and item.named.spec.overall_length_mm
        if is_whole or any(fact.name in (LENGTH, QUANTITY) for fact in item.facts):
            return None
        return Heading(texts[filled[0]], item)

    def says_nothing(self, texts: Sequence[str]) -> bool:
        """Whether a row holds only such a thing as a standard's number."""
        filled = [text for text in texts if text.strip()]
        return len(filled) == 1 and self._neighbours.says_nothing(filled[0])

    def _under_ball_screw_headings(
        self, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named]
    ) -> dict[int, Named]:
        headed = (index for index, column in enumerate(columns.each[: len(texts)]) if column.is_ball_screw)
        read = {index: self.cells.as_ball_screw(texts[index]) for index in headed if index not in cells}
        return {index: named for index, named in read.items() if named.screws}

    def _screws(
        self, chosen: int, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named], beside: Beside
    ) -> Iterator[tuple[int, Find]]:
        named = cells[chosen]
        others = [index for index in beside.other_screws if columns.at(index).role != "reference"]
        remarks = [_several(f"{self._holds(index, texts, cells, columns, 'also holds')}.") for index in others]
        if chosen != columns.designation and columns.designation is not None and columns.at(chosen).role in ASIDE:
            message = f"The code is taken from column {columns.at(chosen).name}: check that it is this row's part."
            remarks.append(Diagnostic(severity="warning", code="code_elsewhere", message=message))
        elif beside.names_another_part and not has_own_length(named):
            message = "The row also names another part: check that its length and its quantity are the screw's."
            remarks.append(Diagnostic(severity="warning", code="code_elsewhere", message=message))
        if named.slip:
            yield chosen, named.slip.replace(quantity=beside.quantity)
        screws = named.screws
        for item in screws:
            # One length and one count cannot be told to belong to one of two screws.
            own = beside if len(screws) == 1 else Beside()
            names = [self._name(other, texts[chosen]) for other in screws if other is not item]
            more = (
                [_several(f"The cell also holds {', '.join(names[:5])}: give each a row of its own.")] if names else []
            )
            yield chosen, self._found(texts[chosen], item, own, (*remarks, *more))
        for index in others:
            if columns.at(index).role not in ASIDE and not columns.is_named:
                yield from ((index, self._found(texts[index], item, Beside())) for item in cells[index].screws)

    def _sized_elsewhere(
        self, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named], heading: Heading | None
    ) -> RowReading | None:
        """A row with no code: its size is in a column of its own, or its screw in the heading above it."""
        words = [
            (index, item)
            for index, named in cells.items()
            for item in named.items
            if item.named is None and item.is_screw and columns.at(index).role not in ASIDE
        ]
        names_nothing = all(named.items and named.items[0].is_vague for named in cells.values())
        if heading and names_nothing and (reading := self._under_a_heading(texts, columns, heading)):
            return reading
        if not words:
            return None
        anchor, word = min(words, key=lambda it: (it[1].is_vague, columns.at(it[0]).role == "other"))
        role, beside = columns.at(anchor).role, self._neighbours.of(-1, texts, columns.at, cells)
        if (beside.names_another_part and role not in ("name", "designation")) or (
            role == "other" and beside.has_other_words
        ):
            return None
        find = self._size_in_a_cell(anchor, word, texts, columns, cells)
        if word.is_vague or role == "other":  # a category or a supplier, which alone buys nothing
            return RowReading([find], group=anchor if role == "other" else None) if find else None
        if find := find or self._size_in_columns(anchor, word, texts, columns, cells):
            return RowReading([find])
        return RowReading(unread=(anchor, _unread(word, texts, columns, beside.makers)))

    def _under_a_heading(self, texts: Sequence[str], columns: Columns, heading: Heading) -> RowReading | None:
        """The row gives the length of the heading's screw, or the size of a heading that has none."""
        beside = self._neighbours.of(-1, texts, columns.at, {})
        if beside.names_another_part or beside.has_other_words:
            return None
        find = None
        if not heading.item.named:
            find = self._size_in_a_cell(-1, heading.item, texts, columns, {})
        elif any(fact.name == LENGTH and fact.value for fact in beside.facts):
            filled = (index for index, text in enumerate(texts) if text.strip())
            column = next(index for index in filled if columns.at(index).role != "position")
            find = column, self._found(heading.text, heading.item, beside)
        return RowReading([find], is_of_the_heading=True) if find else None

    def _size_in_a_cell(
        self, anchor: int, word: Item, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named]
    ) -> tuple[int, Find] | None:
        places = [index for index, text in enumerate(texts) if text and columns.at(index).role in _MAY_HOLD_A_SIZE]
        for index in sorted(places, key=lambda index: _MAY_HOLD_A_SIZE.index(columns.at(index).role)):
            # Under a heading that we do not know, 1605 may be a price.
            column = columns.at(index)
            if index == anchor or (texts[index].strip().isdigit() and column.role is None and column.is_headed):
                continue
            for item in self.cells.as_ball_screw(texts[index]).screws:
                if size_of(item)[1] and (not word.is_vague or is_packed(item, texts[index])):
                    beside = self._neighbours.of(index, texts, columns.at, cells)
                    return index, self._found(texts[index], item._replace(purchase=word.purchase), beside)
        return None

    def _size_in_columns(
        self, anchor: int, word: Item, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named]
    ) -> tuple[int, Find] | None:
        beside = self._neighbours.of(anchor, texts, columns.at, cells)
        said = {fact.name: fact.value for fact in beside.facts if fact.value}
        if DIAMETER not in said:
            return None
        size = Size(said[DIAMETER], said.get(LEAD), word.span, word.span)
        return anchor, self._found(texts[anchor], word._replace(named=size), beside)

    def _accessories(
        self, texts: Sequence[str], columns: Columns, cells: Mapping[int, Named]
    ) -> Iterator[tuple[int, Find]]:
        for index in sorted(cells, key=lambda index: index != columns.designation):
            items = [item for item in cells[index].items if item.is_accessory]
            beside = self._neighbours.of(index, texts, columns.at, cells) if items else Beside()
            # "Bolt | holds the BF12" buys no support.
            if columns.at(index).role not in ASIDE or not (beside.names_another_part or beside.has_other_words):
                own = Beside(quantity=beside.quantity, makers=beside.makers)
                yield from ((index, self._found(texts[index], item, own)) for item in items)

    def _found(self, text: str, item: Item, beside: Beside, remarks: tuple[Diagnostic, ...] = ()) -> Find:
        whole = item._replace(
            facts=(*item.facts, *beside.facts),
            purchase=surer(item.purchase, beside.purchase),
            makers=(*item.makers, *beside.makers),
        )
        find = self._find(
            text, _Keyed(whole), (*beside.remarks, *remarks, *nut_in_doubt(item.purchase, beside.purchase))
        )
        if beside.quantity is None or beside.quantity == find.quantity:
            return find
        if find.quantity is not None:
            message = f"The quantity column says {beside.quantity}, which is used, but the text says {find.quantity}."
            warning = Diagnostic(severity="warning", code="quantity_unclear", message=message)
            find = find.replace(decoded=with_remarks(find.decoded, [warning]))
        return find.replace(quantity=beside.quantity)

    def _joined(self, text: str, keyed: "_Keyed", remarks: tuple[Diagnostic, ...]) -> Find:
        find = find_of(keyed.item, text, self._catalogs)
        return find.replace(decoded=with_remarks(find.decoded, remarks)) if remarks else find

    def _name(self, item: Item, text: str) -> str:
        find = self._found(text, item, Beside())
        return find.decoded.canonical or " ".join(find.text.split())[:80]

    def _holds(
        self, index: int, texts: Sequence[str], cells: Mapping[int, Named], columns: Columns, verb: str = "holds"
    ) -> str:
        named = cells[index]
        items = named.screws or [item for item in named.items if isinstance(item.named, Mention)]
        names = [self._name(item, texts[index]) for item in items[:5]] or [texts[index][:80]]
        return f"Column {columns.at(index).name or index + 1} {verb} {', '.join(names)}"


class _Keyed:
    """An item that is told from the others of its cell by its place, and by what was added to it."""

    def __init__(self, item: Item) -> None:
        self.item = item
        size = item.named if isinstance(item.named, Size) else None
        self._key = item.span, size, tuple(item.facts), item.purchase, tuple(item.makers)

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Keyed) and self._key == other._key


def _several(message: str) -> Diagnostic:
    return Diagnostic(severity="warning", code="several_codes", message=message)


def _unread(item: Item, texts: Sequence[str], columns: Columns, makers: Sequence[Maker]) -> Unread:
    shown = (
        text
        for index, text in enumerate(texts)
        if columns.at(index).role in ("name", "designation", "size", "maker", "remark", None)
    )
    words = " | ".join(text for text in shown if text.strip() and not text.strip().isdigit())
    return unread_of(item._replace(makers=(*item.makers, *makers)), words)

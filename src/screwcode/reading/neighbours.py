"""What the other cells of a row say of the part that one cell names."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from screwcode.model import Diagnostic
from screwcode.reading.cells import Named
from screwcode.reading.facts import DIAMETER, HAND, LEAD, LENGTH, QUANTITY, Fact, Sureness
from screwcode.reading.headings import Column
from screwcode.reading.items import Item, Maker
from screwcode.reading.lines import Remarks, remarks_in_cell
from screwcode.reading.mentions import Mention
from screwcode.reading.nut_column import nuts_asked
from screwcode.reading.purchase import Purchase
from screwcode.reading.values import is_by_length, said_by
from screwcode.vendors import Catalogs

_REMEMBERED = 4096
_MOST_WORDS_IN_A_NAME = 6
_OF_ONE_VALUE = ("length", "thread_length", "diameter", "lead", "grade", "hand", "quantity")
_OF_WORDS = ("name", "designation", "size", "remark", "maker", None)
_NAMING = ("name", "designation")
_BY_LENGTH = "The quantity is given as a length, so the number of pieces is unknown."


class Beside(NamedTuple):
    facts: tuple[Fact, ...] = ()
    purchase: Purchase | None = None
    makers: tuple[Maker, ...] = ()
    quantity: int | None = None
    remarks: tuple[Diagnostic, ...] = ()
    other_screws: tuple[int, ...] = ()  # the columns that name a different screw
    names_another_part: bool = False
    has_other_words: bool = False


def size_of(item: Item) -> tuple[float | None, float | None]:
    named = item.named.spec if isinstance(item.named, Mention) else item.named
    return (named.diameter_mm, named.lead_mm) if named else (None, None)


def surer(own: Purchase | None, beside: Purchase | None) -> Purchase | None:
    if beside is None or beside.kind == "other" or (own and (own.is_explicit or own.kind == "nut")):
        return own
    return beside._replace(span=None)


def nut_in_doubt(own: Purchase | None, beside: Purchase | None) -> list[Diagnostic]:
    if {it.kind for it in (own, beside) if it and it.is_explicit} != {"assembly", "screw"}:
        return []
    message = "The row asks for the screw both with and without a nut. Its name is followed: settle which is meant."
    return [Diagnostic(severity="warning", code="cell_not_read", message=message)]


class Neighbours:
    def __init__(self, catalogs: Catalogs) -> None:
        self._remarks: Callable[[str], Remarks] = lru_cache(_REMEMBERED)(lambda text: remarks_in_cell(text, catalogs))
        self._said = lru_cache(_REMEMBERED, typed=True)(lambda text, column: tuple(said_by(text, column)))
        self._nuts_asked = lru_cache(_REMEMBERED)(lambda text, column: tuple(nuts_asked(text, column)))
        self._is_by_length = lru_cache(_REMEMBERED)(is_by_length)

    def is_prose(self, text: str) -> bool:
        return self._remarks(text).other_words > _MOST_WORDS_IN_A_NAME

    def says_nothing(self, text: str) -> bool:
        remarks = self._remarks(text)
        return not (remarks.facts or remarks.purchase or remarks.other_words)

    def of(
        self, chosen: int, texts: Sequence[str], column_at: Callable[[int], Column], cells: Mapping[int, Named]
    ) -> Beside:
        own = cells[chosen].screws if chosen in cells else []
        said: list[Fact | Diagnostic] = []
        purchases: list[Purchase] = []
        answers: list[Purchase] = []  # of a column that asks whether there is a nut
        makers: list[Maker] = []
        other_screws: list[int] = []
        is_other_part = has_other_words = is_metres = False
        for index, text in enumerate(texts):
            column = column_at(index)
            if index == chosen or not text:
                continue
            if column.role in _OF_ONE_VALUE:
                said += self._said(text, column)
            elif column.nut_if_yes is not None and (answer := self._nuts_asked(text, column)):
                answers += (it for it in answer if isinstance(it, Purchase))
                said += (it for it in answer if not isinstance(it, Purchase))
            elif column.role == "unit" and text.isdecimal():
                said.append(Fact(QUANTITY, int(text[:6]), None))  # "Units" may head either
            elif column.role == "unit":
                is_metres = self._is_by_length(text)
            elif index in cells and _is_a_different_screw(cells[index], own):
                other_screws.append(index)
            elif column.role in _OF_WORDS and not text.isdigit() and not text.startswith(("http:", "https:")):
                remarks = (
                    _repeated(cells[index].screws[0]) if index in cells and cells[index].screws else self._remarks(text)
                )
                is_naming = column.role in _NAMING or (
                    column.role is None and not column.is_headed and index < max(chosen, 2)
                )
                said += _from_words(remarks.facts, column)
                makers += _makers(remarks, column)
                has_other_words |= is_naming and remarks.other_words > 0
                if remarks.purchase and remarks.purchase.kind == "other":
                    is_other_part |= is_naming
                elif remarks.purchase and (is_naming or remarks.purchase.is_explicit):
                    purchases.append(remarks.purchase)
        facts, quantity, notes = _sorted_out(said, is_metres)
        purchase = max(purchases, key=lambda it: (it.is_explicit, it.kind == "nut"), default=None)
        return Beside(
            facts,
            answers[0] if answers and not (purchase and purchase.kind == "nut") else purchase,
            tuple(makers),
            quantity,
            notes,
            tuple(other_screws),
            is_other_part and not purchase,
            has_other_words,
        )


def _is_a_different_screw(named: Named, own: Sequence[Item]) -> bool:
    """A description such as "ball screw 16x5" beside SFU1605-500 only repeats it."""
    screws = named.screws
    if not own or not screws:
        return bool(named.slip and own)
    if len(screws) > 1:
        return True
    other, first = screws[0].named, own[0].named
    if not (isinstance(other, Mention) and isinstance(first, Mention)):
        return False
    said = vars(first.spec)
    differs = (
        field for field, value in vars(other.spec).items() if None not in (value, said[field]) and value != said[field]
    )
    lengths = [{it.value for it in item.facts if it.name == LENGTH and it.sureness} for item in (screws[0], own[0])]
    if all(lengths) and lengths[0].isdisjoint(lengths[1]):
        return True
    return bool(other.hit.damages) or any(field != "kind" for field in differs)


def _repeated(item: Item) -> Remarks:
    """The same screw in other words. What its name says is a fact too."""
    spec = (
        vars(item.named.spec)
        if isinstance(item.named, Mention)
        else dict(zip((DIAMETER, LEAD), size_of(item), strict=True))
    )
    named = [
        Fact(name, spec[name], None, is_of_a_size=True)
        for name in (DIAMETER, LEAD, LENGTH, "accuracy")
        if spec.get(name)
    ]
    return Remarks([*named, *item.facts], item.purchase, item.makers, other_words=0)


def _from_words(facts: Sequence[Fact], column: Column) -> list[Fact]:
    """A bare figure says nothing without its heading."""
    source = f"Column {column.name}" if column.name else "Another cell"
    kept = (it for it in facts if it.sureness >= Sureness.MEASURED or (it.name == HAND and column.role == "remark"))
    return [fact._replace(span=None, source=source) for fact in kept if column.role != "maker"]


def _makers(remarks: Remarks, column: Column) -> list[Maker]:
    return [maker._replace(span=None) for maker in remarks.makers if column.role != "remark"]


def _sorted_out(
    said: Sequence[Fact | Diagnostic], is_metres: bool
) -> tuple[tuple[Fact, ...], int | None, tuple[Diagnostic, ...]]:
    """The quantity is kept apart, so that rows which differ only in it share one reading."""
    facts = [it for it in said if isinstance(it, Fact)]
    notes = [it for it in said if isinstance(it, Diagnostic)]
    counts = sorted(
        (fact for fact in facts if fact.name == QUANTITY), key=lambda it: "quantity column" not in it.source
    )
    quantity = counts[0].value if counts and not is_metres else None
    if counts and is_metres:
        notes.append(Diagnostic(severity="warning", code="quantity_unclear", message=_BY_LENGTH))
    kept = (fact for fact in facts if fact.name != QUANTITY or (fact.value is None and not is_metres))
    return tuple(kept), quantity, tuple(notes)

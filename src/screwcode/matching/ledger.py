"""The differences found between a source and one target."""

from functools import lru_cache
from typing import NamedTuple

from screwcode.model import Row
from screwcode.model.figures import figure_text
from screwcode.model.matches import Difference, Effect, Figure, Fit
from screwcode.model.two_ways import exact_text
from screwcode.model.words import figure_name


class Entry(NamedTuple):
    """A Difference to be. Most ledgers are of nuts that are not returned, and are never put into words."""

    field: str
    source: Figure
    target: Figure
    effect: Effect
    message: str | None  # None where the two figures say it all


class Ledger:
    def __init__(self) -> None:
        self.differences: list[Entry] = []
        self.obstacles: list[Entry] = []  # those that keep it from bolting on
        self.is_identical = True

    def copy(self) -> "Ledger":
        copy = Ledger()
        copy.differences, copy.obstacles, copy.is_identical = [*self.differences], [*self.obstacles], self.is_identical
        return copy

    @property
    def fit(self) -> Fit:
        if self.obstacles:
            return "rework"
        in_doubt = any(difference.effect in ("worse", "unknown") for difference in self.differences)
        return "bolt_on" if in_doubt or not self.is_identical else "drop_in"

    def count(self, effect: Effect) -> int:
        return [difference.effect for difference in self.differences].count(effect)

    def add(self, field: str, source: Figure, target: Figure, effect: Effect, message: str | None = None) -> None:
        self.differences.append(Entry(field, source, target, effect, message))

    def mounting_differs(self, field: str, source: Figure, target: Figure, message: str | None = None) -> None:
        self.add(field, source, target, "differs", message)
        self.obstacles.append(self.differences[-1])

    def mounting_unknown(self, field: str, source: Figure, target: Figure) -> None:
        """Without this figure, nothing says that it mounts the same."""
        self.unknown(field, source, target)
        self.obstacles.append(self.differences[-1])

    def unknown(self, field: str, source: Figure, target: Figure) -> None:
        whose = "either" if source is None and target is None else "the source" if source is None else "the target"
        self.add(field, source, target, "unknown", f"{figure_name(field)} is not published for {whose}")

    def confirm(self, field: str, source: Row, target: Row) -> None:
        """Figures that agree prove nothing if one of them is inferred or doubtful."""
        if is_unconfirmed(source, field) or is_unconfirmed(target, field):
            message = f"{figure_name(field)} rests on an inferred or doubtful figure"
            self.add(field, getattr(source, field), getattr(target, field), "unknown", message)

    def same(self, field: str, source: Row, target: Row, within: float = 0.01, needed: bool = False) -> None:
        """A mounting figure: it must be equal. One that is `needed` must also be published."""
        ours, theirs = getattr(source, field), getattr(target, field)
        if ours is None or theirs is None:
            (self.mounting_unknown if needed else self.unknown)(field, ours, theirs)
        elif not equal(ours, theirs, within):
            self.mounting_differs(field, ours, theirs)
        else:
            self.confirm(field, source, target)

    def graded(self, field: str, source: Row, target: Row, more: Effect, less: Effect) -> None:
        """A figure of which more, or less, is worse."""
        effect = self.figures(field, getattr(source, field), getattr(target, field), more, less)
        if effect not in ("worse", "unknown"):
            self.confirm(field, source, target)

    def figures(
        self, field: str, ours: float | None, theirs: float | None, more: Effect, less: Effect
    ) -> Effect | None:
        if ours is None or theirs is None:
            self.unknown(field, ours, theirs)
            return "unknown"
        if equal(ours, theirs):
            return None
        effect = more if theirs > ours else less
        self.add(field, ours, theirs, effect)
        return effect


@lru_cache(maxsize=4096)
def worded(entry: Entry) -> Difference:
    # Many differences recur from one match to the next, and a frozen one can be shared.
    field, source, target, effect, message = entry
    message = message or changed(field, source, target)
    return Difference.of({"field": field, "source": source, "target": target, "effect": effect, "message": message})


def is_unconfirmed(row: Row, field: str) -> bool:
    return field in row.inferred or field in row.doubtful


def equal(source: Figure, target: Figure, within: float = 0.01) -> bool:
    if source is None or target is None:
        return False
    if isinstance(source, str) or isinstance(target, str):
        return source == target or _thread_form(str(source)) == _thread_form(str(target))
    return abs(source - target) <= within


def _thread_form(text: str) -> str:
    """M60x2.0 is M60x2, however it was typed."""
    return text.upper().replace(" ", "").replace(",", ".").replace("×", "X").replace("*", "X").removesuffix(".0")


def changed(field: str, source: Figure, target: Figure) -> str:
    return f"{figure_name(field)} {shown(field, target)}, not {shown(field, source)}"


@lru_cache(maxsize=4096)
def shown(field: str, figure: Figure) -> str:
    if figure is None:
        return "none published"
    if isinstance(figure, str):
        return figure.replace("_", " ").replace("din ", "DIN ")
    if field.endswith("_n"):
        return f"{figure_text(figure / 1000)} kN"
    return exact_text(figure) + (" mm" if field.endswith("_mm") else "")

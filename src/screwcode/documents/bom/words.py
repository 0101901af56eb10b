"""What is found of an item, as the text of a cell."""

from collections.abc import Iterable

from screwcode.model import Decoded, Diagnostic, EndSpec, Spec
from screwcode.model.finds import Unread
from screwcode.model.matches import Match
from screwcode.model.stock import Stock
from screwcode.model.two_ways import exact_text
from screwcode.model.words import figure_name
from screwcode.vendors import Catalogs


def sentences(texts: Iterable[str | None]) -> str:
    return " ".join(text if text.endswith((".", "?")) else f"{text}." for text in dict.fromkeys(texts) if text)


def problems(decoded: Decoded) -> list[str]:
    return [described(each) for each in decoded.diagnostics if each.severity != "note"]


def notes(decoded: Decoded) -> list[str]:
    return [described(each) for each in decoded.diagnostics if each.severity == "note"]


def described(diagnostic: Diagnostic) -> str:
    fixes = " or ".join(diagnostic.suggestions[:3])
    return f"{diagnostic.message} Try {fixes}." if fixes else diagnostic.message


def still_needed(decoded: Decoded, catalogs: Catalogs) -> str:
    if decoded.status != "partial" or not decoded.missing:
        return ""
    label = catalogs.vendor(decoded.vendor).label if decoded.vendor else figure_name
    return f"Still needed to order: {', '.join(map(label, decoded.missing))}."


def not_read(unread: Unread) -> str:
    maker = f" by {unread.maker}" if unread.maker else ""
    return f"This is a ball screw{maker}, but it gives no known code and no size. Add its diameter and lead."


def stated_words(stated: Spec | None) -> str:
    said = (
        _stated(field, value) for field, value in stated or () if value is not None and field not in ("vendor", "kind")
    )
    return "; ".join(said)


def _stated(field: str, value: object) -> str:
    name = figure_name(field)
    if isinstance(value, EndSpec):
        return f"{name} {value.form or value.face or 'machined'}"
    if isinstance(value, bool):
        return name if value else f"no {name}"
    if isinstance(value, float):
        return f"{name} {exact_text(value)}{' mm' * field.endswith('_mm')}"
    return f"{name} {str(value).replace('_', ' ')}"


def differences(match: Match) -> str:
    """For the buyer. What is worse comes first."""
    groups: dict[str, list[str]] = {"worse": [], "differs": [], "unknown": [], "better": []}
    for each in match.differences:
        groups[each.effect].append(each.message.rstrip("."))
    life = f"Life x {match.life_ratio:.2f}" if match.life_ratio else ""
    if life and match.life_ratio_range:
        life += " ({:.2f} to {:.2f}, by seller)".format(*match.life_ratio_range)
    unfinished = "The code is not complete enough to order." if match.status == "partial" else ""
    listed = (f"{effect.capitalize()}: {'; '.join(texts)}" for effect, texts in groups.items() if texts)
    return sentences([*listed, life, unfinished, *match.notes])


def note_and_assumptions(match: Match) -> str:
    """A word marks where the text for the supplier ends."""
    return sentences([match.order_note, f"Assumed: {sentences(match.assumptions)}" if match.assumptions else ""])


def in_stock(stock: Stock) -> str | float | None:
    return ("no", "yes")[stock.in_stock] if isinstance(stock.in_stock, bool) else stock.in_stock

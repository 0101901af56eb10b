"""Whole corrected codes, each checked before it is offered."""

from collections.abc import Iterable, Iterator
from itertools import islice

from screwcode.codec.hits import Hit, follow
from screwcode.model import Diagnostic, Spec
from screwcode.syntax import fold
from screwcode.syntax.recover import Damage, deletions, figures_joined, look_alikes, separator_slips, swaps
from screwcode.vendors import Vendor
from screwcode.vendors._shared import Recognition
from screwcode.vendors._shared.assess import Assessment, assess, assess_code
from screwcode.vendors._shared.report import Fault

MOST_SUGGESTIONS = 3
_MOST_TRIES = 24
_MOST_FURTHER_FIXES = 3
_MOST_GUESSES = 1500  # for a whole code: with several damaged pieces the ways multiply


def codes_without(fault: Fault, vendor: Vendor, assessed: Assessment) -> tuple[str, ...]:
    """The fault's fixes that mend it. Those that leave fewest other faults come first."""
    mended = []
    for changes in islice(fault.fixes, _MOST_TRIES):
        result = _settled(vendor, assessed.spec.replace(**changes), fault.code, assessed.errors)
        if result:
            mended.append(result)
    return best_codes(mended)


def _settled(vendor: Vendor, spec: Spec, code: str, errors_before: set[str]) -> Assessment | None:
    """Mend also what the fix itself upsets (a new size needs other ends), and other faults of the same code."""
    for _ in range(_MOST_FURTHER_FIXES + 1):
        canonical = assess(vendor, spec).canonical
        result = assess_code(vendor, fold(canonical), Recognition.WHOLE_INPUT) if canonical else None
        if result is None:
            return None
        upset = [
            fault
            for fault in result.report.faults
            if fault.code == code or (fault.severity == "error" and fault.code not in errors_before)
        ]
        if not upset:
            return result
        changes = next(iter(upset[0].fixes), None)
        if changes is None:
            return None
        spec = result.spec.replace(**changes)
    return None


def best_codes(results: Iterable[Assessment]) -> tuple[str, ...]:
    ranked = [((len(result.errors), result.report.is_unlisted), result.canonical) for result in results]
    least = min((rank for rank, _ in ranked), default=None)
    return tuple(dict.fromkeys(code for rank, code in ranked if code and rank == least))[:MOST_SUGGESTIONS]


def saying_what_changes(diagnostic: Diagnostic, vendor: Vendor, asked: Spec) -> Diagnostic:
    """The diagnostic, with a word on each suggestion that is another hand or size: that is another part."""
    changes = [
        f"{code} is {what}"
        for code in diagnostic.suggestions
        if (suggested := assess_code(vendor, fold(code))) and (what := " and ".join(_changes(asked, suggested.spec)))
    ]
    if not changes:
        return diagnostic
    return diagnostic.replace(message=f"{diagnostic.message} Take care: {'; '.join(changes)}.")


def _changes(asked: Spec, suggested: Spec) -> Iterator[str]:
    def differs(field: str) -> bool:
        said, other = getattr(asked, field), getattr(suggested, field)
        return said is not None and other is not None and said != other

    if differs("diameter_mm") or differs("lead_mm"):
        figures = (f"{figure:g}" for figure in (suggested.diameter_mm, suggested.lead_mm) if figure is not None)
        yield f"another size ({'x'.join(figures)}{'' if suggested.lead_mm else ' mm'})"
    elif differs("size"):
        yield "another size"
    # A code that has not reached its hand yet is most likely right hand.
    if differs("hand") or (asked.hand is None and suggested.hand in ("left", "both")):
        yield "threaded in both hands" if suggested.hand == "both" else f"{suggested.hand} hand"


def mended_codes(hit: Hit, text: str) -> list[Assessment]:
    """The code with all its damage mended, in the likeliest ways."""
    return _mend(hit.vendor, text[hit.start : hit.end], len(hit.damages), iter(range(_MOST_GUESSES)))


def _mend(vendor: Vendor, code: str, depth: int, budget: Iterator[int]) -> list[Assessment]:
    if result := assess_code(vendor, code, Recognition.WHOLE_INPUT):
        is_written_again = result.canonical and assess_code(vendor, fold(result.canonical), Recognition.WHOLE_INPUT)
        return [result] if is_written_again else []
    hit = follow(vendor, code, 0) if depth > 0 else None
    if hit is None or not hit.damages:
        return []
    damage = hit.damages[0]
    fallback: list[Assessment] = []
    for guesses in _guesses(vendor, code, damage):
        results: list[Assessment] = []
        for guess in dict.fromkeys(guesses):
            if next(budget, None) is None:
                return results or fallback
            # The guess must carry the reading past the damage.
            if vendor.grammar.read(guess).end >= damage.end + len(guess) - len(code):
                results += _mend(vendor, guess, depth - 1, budget)[: 1 if depth > 1 else None]
            if len(results) >= _MOST_TRIES // depth**2:
                break
        if any(result.status in ("valid", "partial", "ambiguous") for result in results):
            return results
        fallback = fallback or results
    return fallback


def _guesses(vendor: Vendor, code: str, damage: Damage) -> Iterator[Iterator[str]]:
    """Kinds of slip, the likeliest first."""
    start = code.rfind(" ", 0, damage.start) + 1 if damage.start < damage.end else damage.start
    start = max(start, damage.start - 6)
    head, piece, tail = code[:start], code[start : damage.end], code[damage.end :]
    yield (head + meant + tail for meant in look_alikes(piece))
    yield figures_joined(code, damage.before.end)
    yield (head + meant + tail for meant in separator_slips(piece) if not _drops_a_letter(piece, meant))
    yield _with_choices(vendor, code, damage, most_slips=1)
    yield (head + meant + tail for meant in swaps(piece))
    yield (head + meant + tail for meant in deletions(piece) if meant)
    yield _with_choices(vendor, code, damage, most_slips=None)
    yield (head + meant + tail for meant in separator_slips(piece))
    yield iter([code[: damage.before.end] + tail])


def _drops_a_letter(piece: str, meant: str) -> bool:
    return sum(map(str.isalpha, meant)) < sum(map(str.isalpha, piece))


def _with_choices(vendor: Vendor, code: str, damage: Damage, most_slips: int | None) -> Iterator[str]:
    from rapidfuzz.distance import OSA

    piece, before = code[damage.start : damage.end], damage.before
    fields = before.fields(code)
    choices = [fold(choice) for field in before.state.expected for choice in vendor.choices(field, fields)]
    if most_slips is not None:
        choices = [choice for choice in choices if OSA.distance(choice, piece) <= most_slips]
    for choice in sorted(choices, key=lambda choice: OSA.distance(choice, piece))[:_MOST_TRIES]:
        for lead_in in ("",) if piece else (" ", "", "-", "X"):
            yield code[: damage.start] + lead_in + choice + code[damage.end :]


def is_mistyped_code(hit: Hit, text: str) -> bool:
    """Whether reading a letter as a digit makes it a listed code, fit to be found anywhere."""
    if len(hit.damages) != 1:
        return False
    start, end, _, _ = hit.damages[0]
    for meant in look_alikes(text[start:end]):
        result = assess_code(hit.vendor, text[hit.start : start] + meant + text[end : hit.end], Recognition.ANYWHERE)
        if result and result.status == "valid":
            return True
    return False


def codes_near(vendors: Iterable[Vendor], text: str) -> tuple[str, ...]:
    """Listed codes that are one slip in the first word away from a text that is nobody's code."""
    first = text[:7]
    return listed_codes(
        (vendor, meant + text[len(first) :])
        for vendor in vendors
        for meant in dict.fromkeys([*look_alikes(first), *swaps(first), *_near_series(vendor, first)])
    )


def listed_codes(guesses: Iterable[tuple[Vendor, str]]) -> tuple[str, ...]:
    """The guesses that name a product in their vendor's tables."""
    results = (assess_code(vendor, code, Recognition.ANYWHERE) for vendor, code in guesses)
    return best_codes(
        it for it in results if it and it.status in ("valid", "partial") and any(part.rows for part in it.parts)
    )


def _near_series(vendor: Vendor, first: str) -> Iterator[str]:
    from rapidfuzz.distance import OSA

    words = vendor.catalog.manifest.fields.get("series")
    for series in words.values if words else ():
        for length in (len(series), len(series) - 1, len(series) + 1):
            if len(series) > 2 and OSA.distance(series, first[:length]) == 1:
                yield series + first[length:]

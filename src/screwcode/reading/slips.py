"""A code in a list that is too damaged to be found in running text, such as SUF1605."""

import re
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_uppercase

from screwcode.model.finds import Find
from screwcode.reading.decode import decode
from screwcode.reading.vocabulary import line_lexicon
from screwcode.vendors import Catalogs

_REMEMBERED_WORDS, _REMEMBERED_SHAPES = 4096, 50_000
# A word before a figure, as every series name stands; 0 and 5 may be slips for O and S.
_TYPED = "05" + ascii_uppercase
_BEFORE_A_FIGURE = "(?:-[A-Z]{1,2}){0,2}"
_FIGURE = r"(?:[0-9][0-9A-Z]|[- ]?[0-9][^ \n]{3})"
_WORD = "[05]?[A-Z]{2,5}+"
_SERIES_WORD = re.compile(rf"(?<![0-9A-Z]){_WORD}(?={_BEFORE_A_FIGURE}({_FIGURE}[^ \n]{{0,4}}))")
_SHAPE = str.maketrans("012345678BCDEFGHIJKLMNOPQRSTUVWYZ", "9" * 9 + "A" * 24)
_MOST_MISSES = 20


def _series_of(catalogs: Catalogs) -> set[str]:
    return {
        re.split("[^A-Z]", series)[0]
        for manifest in catalogs.manifests.values()
        if (words := manifest.fields.get("series"))
        for series in words.values
    }


def slip_pattern(catalogs: Catalogs) -> str:
    """Matches at the start of any word that `Slips` would try."""
    names, lexicon = _series_of(catalogs), line_lexicon()
    words = lexicon.words() | lexicon.phrase_openers
    near = {slip for name in names if len(name) > 2 for slip in _one_slip_from(name, words)}
    openers = sorted(filter(re.compile(_WORD).fullmatch, lexicon.phrase_openers))
    slips = f"(?:{'|'.join(sorted(filter(None, names | near)))}){_BEFORE_A_FIGURE}{_FIGURE}"
    return f"(?:{slips}|(?:{'|'.join(openers)})[-0-9])"


def _one_slip_from(name: str, words: set[str]) -> Iterator[str]:
    """Patterns for the name with a character dropped, swapped, changed or added, other than words such as DIN."""
    for place in range(len(name) + 1):
        head, tail = name[:place], name[place:]
        yield from (word for word in (head + tail[1:], head + tail[1::-1] + tail[2:]) if word not in words)
        for rest in (tail, tail[1:]):
            if typed := "".join([it for it in _TYPED if f"{head}{it}{rest}" not in words]):
                yield f"{head}[{typed}]{rest}"


class Slips:
    """Decoding a non-code is slow, so the shape of PN-000123 is given up after some misses. PN 2Ox5 has another."""

    def __init__(self, catalogs: Catalogs) -> None:
        self._catalogs = catalogs
        self._series = _series_of(catalogs)
        self._misses: dict[str, int] = {}
        self._is_near_series = lru_cache(_REMEMBERED_WORDS)(self._near_series)

    def find_in(self, text: str, folded: str) -> tuple[Find, bool] | None:
        """The damaged code, and whether it can be mended. One that cannot only starts like a code."""
        for start, shape in self.suspects(folded):
            if len(self._misses) >= _REMEMBERED_SHAPES:
                self._misses.clear()
            decoded = decode(text[start:], catalogs=self._catalogs)
            is_mendable = any(fault.suggestions for fault in decoded.diagnostics if fault.severity == "error")
            opens_cell = not any(character.isalnum() for character in text[:start])
            if is_mendable or (opens_cell and decoded.status != "unrecognized"):
                self._misses[shape] = -_MOST_MISSES
                decoded = decoded.replace(status="invalid") if decoded.status == "unrecognized" else decoded
                return Find(text=decoded.input, span=(start, len(text)), decoded=decoded), is_mendable
            self._misses[shape] = self._misses.get(shape, 0) + 1
        return None

    def suspects(self, folded: str) -> list[tuple[int, str]]:
        """Where a word stands that is a series name or one slip from it, and the shape of the text there."""
        words = _SERIES_WORD.finditer(folded)
        near = (word for word in words if self._is_near_series(word[0], folded[word.end()] == " "))
        shapes = ((word.start(), word[0] + word[1].translate(_SHAPE)) for word in near)
        return [(start, shape) for start, shape in shapes if self._misses.get(shape, 0) < _MOST_MISSES]

    def _near_series(self, word: str, is_before_a_blank: bool) -> bool:
        if word in self._series:
            return True
        lexicon = line_lexicon()
        if lexicon.longest([word], 0)[1] or (is_before_a_blank and word in lexicon.phrase_openers):
            return False  # DIN is no slip for a series DIK, nor "see 2005" for SEM
        from rapidfuzz.distance import OSA

        return any(len(series) > 2 and OSA.distance(word, series, score_cutoff=1) == 1 for series in self._series)

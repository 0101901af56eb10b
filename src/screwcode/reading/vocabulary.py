"""The words of every language, from grammars/words, and the roles that they play on a line."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any

from screwcode.resources import GRAMMARS
from screwcode.syntax import fold

Roles = frozenset[str]
NO_ROLES: Roles = frozenset()
# Scripts that put no blank between words. Each character is a piece, and a word is a phrase of them.
UNSPACED = "\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff"
LETTERS = f"(?:[^\\W\\d_{UNSPACED}²³¹]|[\u0300-\u036f])"
JOINTS = ("-", "_", ".")
_PHRASE_PIECE = re.compile(f"~?{LETTERS}+~?|[0-9]+|[^-_ .]")
_SHORTEST_STEM = 3
_OF_A_HEADING = "column_"
_IMPLIED = {
    "ball_screws": ("ball_screw",),
    "ball_nut": ("ball_screw", "nut"),
    "to_drawing": ("machined", "other_figure"),
}


class _Node:
    __slots__ = ("endings", "exact", "roles", "stems")

    def __init__(self) -> None:
        self.roles = NO_ROLES
        self.exact: dict[str, _Node] = {}
        self.stems: dict[str, _Node] = {}
        self.endings: dict[str, _Node] = {}

    def after(self, word: str) -> list["_Node"]:
        """The word itself, then each stem that it has, the longest first."""
        nodes = [self.exact[word]] if word in self.exact else []
        if self.stems:
            sizes = range(min(len(word), 24), _SHORTEST_STEM - 1, -1)
            nodes += [self.stems[word[:size]] for size in sizes if word[:size] in self.stems]
        return nodes


class Lexicon:
    """Phrases and their roles. A blank stands for any joint or none, and `~` for the rest of a word."""

    def __init__(self, phrases: Iterable[tuple[str, Roles]]) -> None:
        self._root = _Node()
        self._starts = lru_cache(8192)(self._first_nodes)
        for phrase, roles in phrases:
            pieces = _pieces(phrase)
            self._add(pieces, roles)
            if len(pieces) > 1 and "".join(pieces).rstrip("~").isalpha() and pieces[0] < "\u2e80":
                self._add(["".join(pieces)], roles)

    def _add(self, pieces: Sequence[str], roles: Roles) -> None:
        node = self._root
        for piece in pieces:
            edges = node.endings if piece[0] == "~" else node.stems if piece[-1] == "~" else node.exact
            node = edges.setdefault(piece.strip("~"), _Node())
        node.roles |= roles

    def _first_nodes(self, word: str) -> tuple[Roles, list[_Node]]:
        """The roles of the word alone, and the phrases that it may start."""
        nodes = self._root.after(word)
        roles = next((node.roles for node in nodes if node.roles), NO_ROLES)
        roles |= {role for node in nodes for role in node.roles if role.startswith(_OF_A_HEADING)}
        if word not in self._root.exact or not self._root.exact[word].roles:
            # The last part of a compound says what it is.
            endings = self._root.endings
            ending = next((word[-size:] for size in range(min(len(word), 16), 2, -1) if word[-size:] in endings), None)
            roles |= endings[ending].roles if ending else NO_ROLES
        return roles, nodes

    def words(self) -> set[str]:
        """Those that are listed as they stand, and not only by a stem or an ending."""
        return {word for word, node in self._root.exact.items() if node.roles}

    @cached_property
    def phrase_openers(self) -> frozenset[str]:
        """Those that are listed only as the first word of a phrase."""
        return frozenset(word for word, node in self._root.exact.items() if node.exact and not node.roles)

    def longest(self, words: Sequence[str], first: int) -> tuple[int, Roles]:
        """The longest phrase that starts at `words[first]`: the index after it, and its roles."""
        roles, nodes = self._starts(words[first])
        end = first + 1
        for index in range(first + 1, len(words)):
            if not nodes:
                break
            if words[index] not in JOINTS:
                nodes = [after for node in nodes for after in node.after(words[index])]
                if found := next((node.roles for node in nodes if node.roles), None):
                    end, roles = index + 1, found
        return end, roles


def _pieces(phrase: str) -> list[str]:
    return _PHRASE_PIECE.findall(fold(unicodedata.normalize("NFC", phrase)))


@cache
def languages() -> Mapping[str, Mapping[str, Any]]:
    files = sorted((GRAMMARS / "words").glob("*.toml"))
    return {file.stem: tomllib.loads(file.read_text(encoding="utf-8")) for file in files}


def _phrases(table: str, prefix: str = "") -> Iterator[tuple[str, Roles]]:
    for language in languages().values():
        for role, phrases in language.get(table, {}).items():
            roles = {prefix + role, *_IMPLIED.get(role, ())}
            if role == "pieces":
                # 2,000 pieces are two in a language that has a decimal comma.
                roles.add(f"decimal{language['decimal_mark']}")
            yield from ((phrase, frozenset(roles)) for phrase in phrases)


def _numbers() -> Iterator[tuple[str, Roles]]:
    for language in languages().values():
        for word, number in language.get("numbers", {}).items():
            yield word, frozenset({"number", f"number={number}"})


@lru_cache(maxsize=16)
def line_lexicon(makers: tuple[tuple[str, str], ...] = ()) -> Lexicon:
    """`makers` are the names of vendors whose codes are read, each with its vendor."""
    named = ((name, frozenset({"maker", f"vendor={vendor}"})) for name, vendor in makers)
    return Lexicon([*_phrases("words"), *_numbers(), *named])


@cache
def heading_lexicon() -> Lexicon:
    """The words of a line, and those that only head a column. The roles of those start with "column_"."""
    return Lexicon([*_phrases("words"), *_phrases("headings", _OF_A_HEADING)])


@cache
def false_friends() -> Mapping[str, str]:
    """Each word that is known from one language and means something else in another, with that other's code."""
    return {fold(word): code for code, file in languages().items() for word in file.get("false_friends", ())}


@cache
def telling_lexicon(friend: str) -> Lexicon:
    """The words of the language in which a false friend misleads, and of those that list it, each marked as such."""
    phrases: list[tuple[str, Roles]] = []
    for code, file in languages().items():
        own = [phrase for table in ("words", "headings") for role in file.get(table, {}).values() for phrase in role]
        if code == false_friends()[friend] or friend in map(fold, own):
            roles = frozenset({"misleading" if code == false_friends()[friend] else "listing"})
            phrases += ((phrase, roles) for phrase in own)
    return Lexicon(phrases)


def value_in(roles: Roles, name: str) -> str | None:
    return next((role.partition("=")[2] for role in sorted(roles) if role.startswith(f"{name}=")), None)


@cache
def phrases_of(*roles: str) -> list[str]:
    return [phrase for phrase, its_roles in _phrases("words") if not its_roles.isdisjoint(roles)]


def pattern_for(phrases: Iterable[str]) -> str:
    """Matches wherever one of the phrases starts. It is grouped by first letter, as `re` tries each in turn."""
    by_letter: dict[str, set[str]] = {}
    for phrase in phrases:
        pieces = [re.escape(piece.strip("~")) + (r"\w*" if piece[-1] == "~" else "") for piece in _pieces(phrase)]
        whole = "[-_ .\n]*".join(pieces).removesuffix(r"\w*")
        first = 2 if whole[0] == "\\" else 1
        by_letter.setdefault(whole[:first], set()).add(whole[first:])
    return "|".join(f"{letter}(?:{'|'.join(sorted(rests))})" for letter, rests in sorted(by_letter.items()))

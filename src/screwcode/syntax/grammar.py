"""A Lark grammar, built on first use."""

import re
import zlib
from collections.abc import Iterator
from functools import cache, cached_property

from lark import GrammarError, Lark, Token, UnexpectedToken

from screwcode.resources import GRAMMARS
from screwcode.syntax.generate import Generator, Sentence
from screwcode.syntax.normalise import fold
from screwcode.syntax.parse import Reading, read_on
from screwcode.syntax.states import FLAGS, State, Terminal, read_terminals


class Grammar:
    def __init__(self, source: str) -> None:
        self._source = re.sub(r"(?m)(?:^|\s)//.*", "", source)

    @cached_property
    def digest(self) -> str:
        return f"{zlib.crc32(self._source.encode() + common_source().encode()):08x}"

    @cached_property
    def lark(self) -> Lark:
        # No cache=True: that unpickles a file from the shared temporary folder.
        return Lark(self._source, parser="lalr", lexer="basic", import_paths=[_import], maybe_placeholders=False)

    @cached_property
    def terminals(self) -> dict[str, Terminal]:
        return read_terminals(self.lark, self._source)

    @cached_property
    def fields(self) -> frozenset[str]:
        return frozenset(terminal.field for terminal in self.terminals.values() if terminal.field)

    @cached_property
    def first_state(self) -> State:
        return State(self.lark.parse_interactive(""), self.terminals, {})

    @cached_property
    def generator(self) -> Generator:
        return Generator(self.lark, self.terminals)

    def origin(self, position: int = 0) -> Reading:
        return Reading((), position, self.first_state)

    def read(self, text: str, position: int = 0) -> Reading:
        return read_on(text, ((), position, self.first_state))

    def read_whole(self, text: str) -> dict[str, str] | None:
        """The fields of a text that is wholly a code, or the start of one."""
        folded = fold(text).rstrip()
        reading = self.read(folded)
        return reading.fields(folded) if reading.end == len(folded) else None

    def admits(self, field: str, value: str) -> bool:
        """Whether the field's terminal may match the value. One that asks for certain text around it always may."""
        pattern = self.terminals[field.upper()].pattern
        return "(?=" in pattern or "(?<=" in pattern or bool(re.fullmatch(pattern, fold(value), FLAGS))

    def unreadable_forms(self) -> Iterator[Sentence]:
        """Those that the generator can write, and that Lark's table does not accept."""
        names = {terminal: name for name, terminal in self.terminals.items()}
        for sentence in self.generator.sentences.values():
            parser = self.lark.parse_interactive("")
            try:
                for name in (*(names[terminal] for terminal in sentence), "$END"):
                    parser.feed_token(Token(name, ""))
            except UnexpectedToken:
                yield sentence


@cache
def common_source() -> str:
    return (GRAMMARS / "common.lark").read_text(encoding="utf-8")


def _import(_: object, path: str) -> tuple[str, str]:
    """Lark would go on to look in other places, unless this raises."""
    if path != "common.lark":
        raise GrammarError("A grammar can import only the common terminals.")
    return path, common_source()


@cache
def load_grammar(name: str) -> Grammar:
    return Grammar((GRAMMARS / f"{name}.lark").read_text(encoding="utf-8"))

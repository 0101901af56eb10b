"""The lines of a text file, streamed and held to the limit on their length."""

import io
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from screwcode.documents import limits
from screwcode.documents.errors import DocumentError, TooLargeError

_BLOCK = 1 << 16  # characters


def text_lines(path: Path, encoding: str, newline: str | None) -> Iterator[str]:
    """`newline` is that of `open`."""
    return chain.from_iterable(_blocks(path, encoding, newline))


def _blocks(path: Path, encoding: str, newline: str | None) -> Iterator[list[str]]:
    longest, first = limits.MAX_LINE_CHARACTERS, 1
    try:
        with path.open(encoding=encoding, newline=newline) as file:
            while block := file.read(_BLOCK):
                block += file.readline(longest + 3)
                lines = io.StringIO(block, newline="").readlines()
                for number, line in enumerate(lines, first) if len(block) > longest else ():
                    if len(line.rstrip("\r\n")) > longest:
                        message = f"Line {number} of {path.name} has more than the limit of {longest} characters."
                        raise TooLargeError(message)
                first += len(lines)
                # Files that were joined have a byte-order mark in the middle; DOS ends a file with Ctrl-Z.
                if "\ufeff" in block or "\x1a" in block:
                    lines = [line.lstrip("\ufeff") for line in lines if line != "\x1a"]
                yield lines
    except UnicodeError:
        message = f"{path.name} is not valid {encoding}: it is damaged, or in another encoding."
        raise DocumentError(message, "encoding") from None
    except OSError as error:
        raise DocumentError(f"{path.name} cannot be read: {error.strerror or error}.") from None

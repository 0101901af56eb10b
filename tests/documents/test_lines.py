"""A text file is read in blocks, which must never show in its lines."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from screwcode.documents import limits, lines
from screwcode.documents.errors import TooLargeError


@given(st.text("aж\r\n\v\x85", max_size=40), st.integers(1, 9), st.sampled_from(["", None]))
def test_the_lines_are_those_that_python_reads(tmp_path_factory, text, block, newline):
    path = tmp_path_factory.getbasetemp() / "lines.txt"
    path.write_bytes(text.encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lines, "_BLOCK", block)
        assert list(lines.text_lines(path, "utf-8", newline)) == io.StringIO(text, newline=newline).readlines()


@pytest.mark.parametrize("block", [1, 4, 7, 100])
def test_a_long_line_is_refused_by_its_number(tmp_path, monkeypatch, block):
    monkeypatch.setattr(lines, "_BLOCK", block)
    monkeypatch.setattr(limits, "MAX_LINE_CHARACTERS", 5)
    (tmp_path / "a.txt").write_bytes(b"12345\r\n1\r\n\r\n123456\r\n1")
    with pytest.raises(TooLargeError, match=r"Line 4 of a\.txt"):
        list(lines.text_lines(tmp_path / "a.txt", "utf-8", ""))


def test_marks_of_joined_and_dos_files_are_dropped(tmp_path):
    (tmp_path / "a.txt").write_bytes("a\n\ufeffb\n\x1a".encode())
    assert list(lines.text_lines(tmp_path / "a.txt", "utf-8", None)) == ["a\n", "b\n"]

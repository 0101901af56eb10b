"""The sieve must keep every cell that the exact searches would read. Python's `re` is the judge."""

import re
from string import ascii_uppercase

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from orders import CATALOGS, examples
from own_folders import folder_with

from screwcode import Catalogs, scan
from screwcode.reading.cells import CellReader
from screwcode.reading.lines import may_hold_screw
from screwcode.reading.slips import Slips, slip_pattern
from screwcode.reading.vocabulary import languages
from screwcode.syntax import fold
from screwcode.syntax.sieve import Sieve

PATTERNS = [
    r"AB(?![0-9])",
    r"(?<=A)B{2,3}+-",
    r"^A[^B]\d$",
    r"A\w*Ж",
    r"[^\W_]\s\S1",
    r"(?>A|AB)(?:-1){2}",
    r"(?i:ab)1",
    r"(A|B)\1-",
    r"A.{2,40}1",
    r"(?:(?:A{1,15}B){1,99}){1,99}-",
    r"A[\n ]*+1",
]
texts = st.lists(st.text("AB1- \nЖ丝٣\x1c\0", max_size=8), max_size=6)


@pytest.mark.parametrize("pattern", PATTERNS)
@given(texts=texts, data=st.data())
@settings(max_examples=40)
def test_no_text_with_a_match_is_passed_over(pattern, texts, data):
    texts = ["".join(texts), *texts, data.draw(st.sampled_from(["ABB-", "AЖ1", "AЖЖ", "Ж ٣1", "A-1-1", "AB1", "BB-"]))]
    matching = {index for index, text in enumerate(texts) if re.search(pattern, fold(text))}
    assert matching <= set(Sieve([pattern]).kept(texts))


@pytest.mark.parametrize(
    ("texts", "kept"),
    [
        (["x", "ab12", "", "AB1", "ab123 ab45"], [1, 4]),
        (["шайба", "丝杠", "\ud800", "шайба ab12", "ё", "AB34"], [3, 5]),
        (["a", "b12"], []),
        ([], []),
    ],
)
def test_the_other_texts_are_passed_over(texts, kept):
    assert Sieve(["AB[0-9]{2}"]).kept(texts) == kept


def test_a_match_over_two_texts_hides_none_in_the_second():
    assert Sieve([r"A\nB", "B1"]).kept(["A", "B1", "C"]) == [0, 1]


def test_each_cell_that_names_a_screw_is_read_wherever_it_stands():
    lines = [line for file in languages().values() for line, _ in file["examples"]]
    lines += [code for vendor in CATALOGS.names for code, _ in examples(vendor)[:30]]
    naming = [line for line in lines if may_hold_screw(fold(line), CATALOGS) and scan(line, catalogs=CATALOGS)]
    assert len(naming) > 300
    before = ["", "7", "Шайба 8", "washer*", "丝"]
    rows = [[*before[: index % 6], line] for index, line in enumerate(naming)]
    named = CellReader(CATALOGS).in_rows(rows)
    assert {row: [*cells] for row, cells in named.items()} == {row: [len(it) - 1] for row, it in enumerate(rows)}


def test_a_row_names_the_same_whichever_of_its_cells_were_read_before():
    row = ["7", "SFU1605-500", "Hex screw", "", "BK12", "SFU2005-700 " + "and so on " * 40]
    for before in ([], row[1:2], row[2:], row):
        reader = CellReader(CATALOGS)
        reader.in_rows([before])
        assert [*reader.in_row(row)] == [1, 4, 5]


@pytest.mark.parametrize("series", ["SFU", "SEM", "BNFN", "DIK", "OMB", "SN"])
def test_every_slip_that_would_be_tried_is_kept(series):
    places, typed = range(len(series) + 1), ["", "0", "5", *ascii_uppercase]
    words = {series[:at] + new + series[at + cut :] for at in places for cut in (0, 1) for new in typed}
    words |= {series[:at] + series[at : at + 2][::-1] + series[at + 2 :] for at in places}
    cells = [word + rest for word in sorted(words) for rest in ("1605", " 2005", "-E-S 20X5R")]
    slips = Slips(CATALOGS)
    tried = {index for index, cell in enumerate(cells) if slips.suspects(cell)}
    assert tried
    assert tried <= set(Sieve([slip_pattern(CATALOGS)]).kept(cells))


def test_a_standards_number_or_a_remark_is_no_slip_for_a_series():
    assert Sieve([f"\n{slip_pattern(CATALOGS)}"]).kept(["DIN 912", "DIM 2005", "see 2005", "see2005"]) == [1, 3]


@pytest.mark.parametrize(
    ("cell", "is_tried"),
    [("SEE 2005-3", False), ("GEM 4711", False), ("SEE2005", True), ("GEM-E-C 20X5RX3-4", True), ("ZEN 2005", True)],
)
def test_the_first_word_of_a_phrase_is_a_slip_only_where_no_blank_follows(cell, is_tried):
    assert bool(Slips(CATALOGS).suspects(cell)) == is_tried


def test_own_numbers_are_kept(tmp_path):
    numbers = "part_number,code\n4711,SFU1605-500\nДЕТ.07(2),SFU2005-700\n"
    reader = CellReader(Catalogs(folder_with(tmp_path, {"part_numbers.csv": numbers})))
    named = reader.in_rows([["1", "4711"], ["2", "4712"], ["see дет.07(2)", "3"]])
    assert {row: [*cells] for row, cells in named.items()} == {0: [1], 2: [0]}

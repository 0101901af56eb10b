"""A long list is passed in runs of rows and batches of screws. Where those end must not show."""

import pytest
from documents.parts_lists import annotated, read_csv, save_csv, texts

from screwcode import scan_file
from screwcode.documents.bom import advice, annotate, annotate_bom, rows
from screwcode.reading import cells

BOLTS = [["Bolt", "", "4"]] * 300


def test_each_row_keeps_its_place_its_text_and_its_own_screw(tmp_path):
    odd = {7: ["a, b", "", "1"], 249: ['5" pipe'], 250: [], 251: ["two\nlines", "", ""], 600: ["=1+1", "", "-2"]}
    screws = {0: "SFU1605-500", 252: "SFU2005-600", 253: "SFU1605-500", 899: "SFU2505-700"}
    body = [[screws[it], "", "2"] if it in screws else odd.get(it, [f"Bolt {it}", "", "4"]) for it in range(900)]
    source = save_csv(tmp_path / "list.csv", [["Name", "Remark", "Qty"], *body])
    summary, written = annotated(source)
    body[600][0] = "'=1+1"
    assert [[row["Name"], row["Remark"], row["Qty"]] for row in written] == [[*row, "", "", ""][:3] for row in body]
    assert {index: row["Canonical code"] for index, row in enumerate(written) if row["Status"]} == screws
    assert (summary.rows, summary.screw_rows) == (899, 4)


def test_a_formula_behind_empty_cells_stays_text_in_tsv(tmp_path):
    table = [["Name", "Remark", "Qty"], *[[]] * 9, ["", "", " =A1"], ["", "\t=A2", ""], ["", "a=b", "-2"]]
    annotate_bom(save_csv(tmp_path / "list.csv", table), tmp_path / "out.tsv", vendors=[])
    written = [row[:3] for row in texts(tmp_path / "out.tsv")[-3:]]
    assert written == [["", "", "' =A1"], ["", "'\t=A2", ""], ["", "a=b", "-2"]]


def test_a_find_far_down_has_its_row_and_its_line(tmp_path):
    table = [["Name", "Remark", "Qty"], *BOLTS, ["Nut", "two\nlines", "1"], *BOLTS, ["SFU1605-500", "", "1"]]
    (find,) = scan_file(save_csv(tmp_path / "list.csv", table)).finds
    assert (find.location.row, find.location.line) == (603, 604)


def test_a_header_among_plain_rows_starts_its_table(tmp_path):
    second = [[], ["Qty", "Length", "Name"], *(row[::-1] for row in BOLTS), ["2", "750", "SFU1605"]]
    summary, written = annotated(save_csv(tmp_path / "list.csv", [["Name", "Remark", "Qty"], *BOLTS, *second]))
    assert [table.header_row for table in summary.tables] == [1, 303]
    assert (summary.rows, written[301]["Status"], written[-1]["Canonical code"]) == (601, "Status", "SFU1605-750")


def test_a_wrapped_name_is_joined_behind_plain_rows(tmp_path):
    bolts = [[str(number), "Bolt", "4"] for number in range(1, 41)]
    wrapped = [["41", "Table drive,", ""], ["", "SFU1605-500", "2"]]
    _, written = annotated(save_csv(tmp_path / "list.csv", [["Pos", "Name", "Qty"], *bolts, *wrapped]))
    assert [(row["Canonical code"], row["Quantity read"]) for row in written[-2:]] == [("SFU1605-500", "2"), ("", "")]


@pytest.mark.parametrize(
    ("table", "codes"),
    [
        (
            [["Name", "Length", "Qty"], ["SFU1605", "500", "1"], [], ["ditto", "750", "1"]],
            ["SFU1605-500", "SFU1605-750"],
        ),
        (
            [["Name", "Length", "Qty"], ["SFU1605"], [], *[["", "750", "1"]] * 9, [], ["", "900", "1"]],
            ["SFU1605-750"] * 9 + ["SFU1605-900"],
        ),
        ([["Axis", "Ball screw", "Qty"], [], ["Table", "16x5", "1"]], [""]),
    ],
)
def test_an_empty_row_hides_no_screw_that_is_named_above_it(tmp_path, table, codes):
    _, written = annotated(save_csv(tmp_path / "list.csv", table))
    assert [row["Canonical code"] for row in written if row["Diameter (mm)"] == "16"] == codes


def test_the_second_row_of_a_header_is_not_counted(tmp_path):
    header = [["Name", "Length", "", "Qty"], ["", "thread", "overall", ""]]
    summary, _ = annotated(
        save_csv(tmp_path / "list.csv", [*header, *[["Bolt", "", "", "4"]] * 5, ["SFU1605", "", "500", "1"]])
    )
    assert summary.rows == 6


def test_rows_that_were_looked_ahead_at_keep_their_order(tmp_path):
    names = ["SFU1605", *(f"Bolt {number}" for number in range(9))]
    table = [["Name", "Qty"], [names[0]], *([name, "4"] for name in names[1:])]
    _, written = annotated(save_csv(tmp_path / "list.csv", table))
    assert [row["Name"] for row in written] == names


@pytest.mark.parametrize(
    "limits",
    [
        [(annotate, "_BYTES_AT_ONCE", 1)],
        [(cells, "_REMEMBERED_CELLS", 1)],
        [(annotate, "_SCREWS_AT_ONCE", 3), (advice, "_REMEMBERED_CODES", 2), (rows, "REMEMBERED_SCREWS", 2)],
    ],
)
def test_small_batches_and_memories_change_nothing(tmp_path, monkeypatch, limits):
    codes = ["SFU2505-700", "SFU16O5", "SFU1605-500", "ball screw", "BK12", "sfu1605-500", "SND 20x5 R"] * 2
    source = save_csv(tmp_path / "list.csv", [["Code", "Qty"], *([code, it] for it, code in enumerate(codes, 1))])
    annotate_bom(source, tmp_path / "whole.csv", vendors=["skf", "tbi"])
    for limit in limits:
        monkeypatch.setattr(*limit)
    annotate_bom(source, tmp_path / "cut.csv", vendors=["skf", "tbi"])
    header, *written = read_csv(tmp_path / "cut.csv")
    assert [header, *written] == read_csv(tmp_path / "whole.csv")
    recommended = [row[header.index("Recommended code")] for row in written]
    assert [*map(bool, recommended[:4])] == [True, False, True, False]

"""Lists as offices make them. `scan` and `bom` must agree on each. The lists are made up (model-labelled)."""

import openpyxl
import pytest
from documents.parts_lists import read_csv, save_csv
from reading.summaries import summaries, warnings

from screwcode import annotate_bom, scan_file

LISTS = {
    "facts in columns": (
        "Part;Length;Grade;Hand;Qty\nSFU1605;800;C5;LH;2\nSTK1605-3-R;1.250;c 7;;1\nSFU2005;;;L;3 pcs",
        "assembly 16x5 L800 left C5 q2; assembly 16x5 L1250 C7 q1; nut 20x5 left q3",
    ),
    "a size in its own column": (
        "Benennung;Größe;Länge (mm);Menge\nKugelgewindetrieb;25x10;900;2\nRohr;25x10;900;2\nKugelgewindemutter;2005;;4",
        "assembly 25x10 L900 q2; nut 20x5 q4",
    ),
    "diameter and lead in columns": (
        "Наименование;Диаметр, мм;Шаг, мм;Длина, мм;Кол-во\nШВП;32;10;1 850;2\nВал;32;;1850;1\nШВП;40;;900;1",
        "assembly 32x10 L1850 q2; assembly 40x? L900 q1",
    ),
    "a heading that names the screw": (
        "Part;Qty\nSFU1605 ball screw;\n650mm;1\nY axis, 900 mm;2\nCoupler 8x10;3\n400mm;1",
        "assembly 16x5 L650 q1; assembly 16x5 L900 q2",
    ),
    "a heading above a length column": (
        "Name;Length;Qty\nШВП 25х5;;\n;1200;1\n;800;2\nРельс HGR20;;\n;1200;4",
        "assembly 25x5 L1200 q1; assembly 25x5 L800 q2",
    ),
    "a section of ball screws": (
        "Item;Qty\nBall screws;\n1605 500mm;2\nSFU2005-700;1\nWasher 16x5;8\nRails;\n2020 500mm;2",
        "assembly 16x5 L500 q2; assembly 20x5 L700 q1",
    ),
    "a column of ball screws": (
        "Axis;Ball screw;Length\nX;1610;900\nZ;12x4;300",
        "assembly 16x10 L900; assembly 12x4 L300",
    ),
    "the name says what is bought": (
        "Name;Model;Qty\nNut housing;SFU1605;2\nBall nut;SFU1605;3\nBall screw;SFU1605;4\nCoupler;1605;5",
        "nut 16x5 q3; assembly 16x5 q4",
    ),
    "a remark is no part": (
        "Description;Qty;Notes\nBolt M5x30;8;mounts SFU1605 nut\nSpacer;2;ball screw\nMotor;1;drives SFU1605-500",
        "none",
    ),
    "facts in a remark": (
        "Description;Notes;Qty\nSFU2005;L=950, левая резьба, без гайки;2\nSFU1605;for 800 mm rail;1",
        "screw 20x5 L950 left q2; nut 16x5 q1",
    ),
    "a column that asks for the nut": (
        "Part;Nut;Qty\nSFU1605-500;no;1\nSFU1605-600;yes;2\nSFU1605-700;without;3\nSFU1605-800;;4\nSFU1605-900;0;5",
        "screw 16x5 L500 q1; assembly 16x5 L600 q2; screw 16x5 L700 q3; assembly 16x5 L800 q4; screw 16x5 L900 q5",
    ),
    "the nut, asked for in German": (
        "Benennung;Länge;mit Mutter (ja/nein)\nKugelgewindetrieb 25x5;900;nein\nSFU2005;700;x",
        "screw 25x5 L900; assembly 20x5 L700",
    ),
    "a German Nut is a groove": (
        "Pos;Benennung;Nut;Menge\n1;SFU1605-500;nein;1\n2;SFU2005-700;2;3\n\nTeil;mit Nut\nSFU2505-900;nein",
        "assembly 16x5 L500 q1; assembly 20x5 L700 q3; assembly 25x5 L900",
    ),
    "an English Nut beside one German heading": (
        "Pos;Description;Nut;Qty;Hersteller\n1;SFU1605-500;no;1;",
        "screw 16x5 L500 q1",
    ),
    "the nut, declined in Russian": (
        "Наименование;Без гайки;Кол-во\nШВП 2505 L=900;да;1\nШВП 2005 L=700;нет;2",
        "screw 25x5 L900 q1; assembly 20x5 L700 q2",
    ),
    "a nut column makes no other part a screw": (
        "Name;Model;With nut\nNut housing;SFU1605;no\nBall nut;SFU2005;yes",
        "nut 20x5",
    ),
    "a count of nuts is not the quantity": ("Part;Nut qty;Qty\nSFU1605-500;1;3", "assembly 16x5 L500 q3"),
    "a yes is no heading": ("SFU1605-500;yes;X axis\nSFU2005-700;yes;Y axis", "assembly 16x5 L500; assembly 20x5 L700"),
    "no flange is not no nut": (
        "Part;Nut type\nSFU1605-500;no flange\nSFU1605-600;n/a\nSFU1605-700;none\nSFU1605-800;not included",
        "assembly 16x5 L500; assembly 16x5 L600; screw 16x5 L700; screw 16x5 L800",
    ),
    "a price is no length": ("Part;Price;Qty\nSFU1605;1500;2\nBall screw;1605;1", "nut 16x5 q2; unread"),
    "two rows of header": (
        "Pos;Designation;Length, mm;;Qty\n;;thread;overall;\n1;SFU1605;680;750;2",
        "assembly 16x5 L750 q2",
    ),
    "a header's upper row is sparse": (
        ";;Length, mm;;\nPos;Designation;thread;overall;Qty\n1;SFU1605;680;750;2",
        "assembly 16x5 L750 q2",
    ),
    "the nut's own measures": ("Pos;Designation;Nut;;Qty\n;;D;L;\n1;SFU3210;50;190;2", "nut 32x10 q2"),
    "a specification with wrapped names": (
        "Формат;Зона;Поз.;Обозначение;Наименование;Кол.;Примечание\n;;;;Прочие изделия;;\n;;;;;;\n"
        ";;12;;Передача шарико-;;\n;;;;винтовая SFU2505-;;\n;;;;1200 С5 левая;2;\n"
        ";;13;;Корпус гайки;1;\n;;;;ШВП SFU2505;;\n;;14;;ШВП 16х5;3;\n;;;;L=600 мм;;\n;;;;Опоры;;\n"
        ";;15;АБВГ.303.001;ШВП оси Z;1;",
        "assembly 25x5 L1200 left C5 q2; assembly 16x5 L600 q3; unread",
    ),
    "a stock system's export": (
        "Material;Materialkurztext;Menge;ME\n100234;KGT SFU2005 L=800;2,000;ST\n100235;SFUR1605;1,500;M",
        "assembly 20x5 L800 q2; screw 16x5",
    ),
    "an invoice": (
        "№;Товары (работы, услуги);Кол-во;Ед.;Цена;Сумма\n1;Винт ШВП SFU1605 L=1000;2,000;шт;3 500,00;7 000,00",
        "assembly 16x5 L1000 q2",
    ),
    "another maker's screw": (
        "Name;Maker;Part number;Qty\nBall screw;NSK;W2008SA-2P-C5Z5;1\nBearing;NSK;6204;2",
        "unread",
    ),
    "ditto marks": (
        'Наименование;Длина;Кол.\nШВП SFU1605;500;1\nТо же;800;2\n-"-;900;1\nРельс;900;1\nТо же;700;1',
        "assembly 16x5 L500 q1; assembly 16x5 L800 q2; assembly 16x5 L900 q1",
    ),
    "a standard between a heading and its rows": (
        "Поз.;Наименование;Кол.\n;Передачи шарико-винтовые;\n;ТУ 2-024-0000-00;\n7;16х5 L=500;1\n8;Муфта 8х10;3",
        "assembly 16x5 L500 q1",
    ),
    "an invoice's services": (
        "№;Товары;Кол-во\n1;Винт ШВП 2505 L=900;1\n2;Резка винта ШВП 2505;1\n3;Обработка концов ШВП 2505;2",
        "assembly 25x5 L900 q1",
    ),
    "a category": (
        "Category;Part;Length;Qty\nBall screws;1605;750;1\n;1204;300;2\nFrame;2020;500;3\n;2020;400;3",
        "assembly 16x5 L750 q1; assembly 12x4 L300 q2",
    ),
    "a word that may mean another screw": (
        "名称;规格;数量\n丝杆;1605-500;2\n丝杆;T8x300;1\nX lead screw;16x4;1\nSpindel;2020;1\nSpindle;800W;1",
        "assembly 16x5 L500 q2",
    ),
    "a title": ("Ball screw axis\nPart;Qty\nSFU1605-500;1", "assembly 16x5 L500 q1"),
    "no header": ("Coupler;SFU1605;2\nBall screw;SFU1605;500 mm", "assembly 16x5 L500"),
}


def saved(folder, content):
    return save_csv(folder / "list.csv", [line.split(";") for line in content.split("\n")], ";")


@pytest.mark.parametrize(("content", "expected"), LISTS.values(), ids=LISTS)
def test_scan_and_bom_read_a_list_alike(tmp_path, content, expected):
    path = saved(tmp_path, content)
    result = scan_file(path)
    assert summaries(result.finds, result.unread) == expected
    summary = annotate_bom(path, tmp_path / "out.csv", vendors=[])
    assert (summary.screw_rows, summary.unread_rows) == (len(result.finds), len(result.unread))
    assert [it.location.row for it in summary.unread] == [it.location.row for it in result.unread]


def test_an_unread_row_has_its_text_its_maker_a_status_and_a_problem(tmp_path):
    path = saved(tmp_path, LISTS["another maker's screw"][0])
    (unread,) = scan_file(path).unread
    assert (unread.text, unread.maker, unread.location.row) == ("Ball screw | NSK | W2008SA-2P-C5Z5", "NSK", 2)
    annotate_bom(path, tmp_path / "out.csv", vendors=[])
    header, row, _ = read_csv(tmp_path / "out.csv")
    assert row[header.index("Status")] == "unrecognized"
    assert "ball screw by NSK" in row[header.index("Problems")]


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("Part;Maß A\nSFU1605;750", "B (Maß A)"),
        ("Part;Thread length\nSFU1605;750", "B (Thread length)"),
        ("Part;Raw stock length\nSFU1605;750", "B (Raw stock length)"),
        ("Part;e300\nSFU1605-500;0,023", "B (e300)"),
    ],
)
def test_a_column_that_looks_like_a_length_or_a_grade_and_is_not_used_has_a_note(tmp_path, content, column):
    path = saved(tmp_path, content)
    assert any(column in notice.message for notice in scan_file(path).notices)
    assert any(column in note for note in annotate_bom(path, tmp_path / "out.csv", vendors=[]).notes)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("Part;Length\nSFU1605-500;750", "length_conflict"),
        ("Part;Grade\nSFU1605-500 C7;C5", "grade_conflict"),
        ("Name;Code\nBall screw 20x5;SFU1605-500", "size_conflict"),
        ("Part;Hand\nSTK1605-3-R;left", "hand_conflict"),
        ("Part;Length;Model\n3030 extrusion;410;SFU1204", "code_elsewhere"),
        ("Part;Notes\nSFU2005-800;ends to drawing 4711-02", "ends_not_given"),
        ("Part;Notes\nSFU2005-800;with 2 nuts", "stated_in_words"),
        ("Part;Notes\nSFU2005-800;inkl. 2 Muttern", "stated_in_words"),
        ("Part;Qty\nSFU2005-800 (2 гайки);1", "stated_in_words"),
        ("Part;Qty\nSFU2005-800 с 2-мя гайками;1", "stated_in_words"),
        ("Part;Qty\nSFU2005-800 with 2 single nuts;1", "stated_in_words"),
        ("Part;Qty\nSFU2005, 400 mm stroke;1", "figure_not_used"),
        ("Part;Notes\nSFU2005;ход 400 мм", "figure_not_used"),
        ("Part;Nuts\nSFU2005-800;2", "stated_in_words"),
        ("Part;Гайка\nSFU2005-800;-", "cell_not_read"),
        ("Part;Nut\nSFU2005-800 with nut;no", "cell_not_read"),
        ("Part;Notes\nSFU2005-800;Doppelmutter", "stated_in_words"),
        ("Part;Qty\nSFA2010;1", "series_not_read"),
        ("Part;Grade\nSFU1605-500;fine", "cell_not_read"),
        ("Part;Qty\nSFU1605-500;1,5", "quantity_unclear"),
        ("Part;Qty\n2x SFU1605-500;3", "quantity_unclear"),
    ],
)
def test_a_cell_that_cannot_be_used_is_a_warning(tmp_path, content, warning):
    (find,) = scan_file(saved(tmp_path, content)).finds
    assert warning in warnings(find.decoded)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "### SFU2005 ball screws\n- X: 1000mm\n- Y: 2x 800mm\n### Rails\n- X: 1100mm",
            "assembly 20x5 L1000; assembly 20x5 L800 q2",
        ),
        ("Тип: SFU2005\nДлина: 1200 мм\nКласс: C7\nКоличество: 2", "assembly 20x5 L1200 C7 q2"),
        (
            "| Part | X | Y |\n|-|-|-|\n| Ball screw | SFU2005 900mm | SFU2005 700mm |",
            "assembly 20x5 L900; assembly 20x5 L700",
        ),
    ],
    ids=["a list of lengths", "a fact a line", "two lengths in a row"],
)
def test_lengths_under_a_screw_in_markdown(tmp_path, content, expected):
    (tmp_path / "parts.md").write_text(content, encoding="utf-8")
    assert summaries(scan_file(tmp_path / "parts.md").finds) == expected


def test_merged_cells_count_for_each_of_their_rows(tmp_path):
    book = openpyxl.Workbook()
    rows = [["Part", "Length", "Qty"], ["SFU1605", 500, 1], [None, 700, 2], ["SFU2005", 900, 1], [None, None, None]]
    for row in rows:
        book.active.append(row)
    for cells in ("A2:A3", "A4:A5", "B4:B5", "C4:C5"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "list.xlsx")
    expected = "assembly 16x5 L500 q1; assembly 16x5 L700 q2; assembly 20x5 L900 q1"
    assert summaries(scan_file(tmp_path / "list.xlsx").finds) == expected

"""Micron's code, rules and tables, against figures read from its catalogue."""

from collections import Counter

import pytest
from orders import CATALOGS
from own_folders import folder_with

from screwcode import Catalogs, SpecError, complete, decode, encode
from screwcode.vendors._shared import TO_DRAWING, GradeOption, Wish

VENDOR = CATALOGS.vendor("micron")
CODE = "OMB45 4 A 1-32x5R1-1000x908-24-P3"
FLANGE = ("flange_diameter_mm", "flange_thickness_mm", "bolt_circle_mm", "bolt_hole_mm")
RATED = ("body_diameter_mm", "length_mm", "dynamic_load_n", "static_load_n")


def figures(row, *fields):
    return tuple(getattr(row, field) for field in fields)


def codes(decoded):
    return [found.code for found in decoded.diagnostics]


def test_every_row_is_there():
    assert Counter(nut.series for nut in VENDOR.catalog.nuts) == {
        **dict.fromkeys(["OMB01", "OMB10", "OMB15"], 11),
        **dict.fromkeys(["OMB25", "OMB30", "OMB35"], 74),
        "OMB22": 12,
        "OMB40": 14,
        "OMB45": 14,
        "OMB50": 15,
        "OMB65": 8,
    }
    assert len(VENDOR.catalog.ends) == 6 + 6 * 7


def test_a_nut_is_named_by_its_code_up_to_the_hand():
    for nut in VENDOR.catalog.nuts:
        assert nut.hand is None
        assert encode(VENDOR.nut_spec(nut, "left"), allow_partial=True) == f"{nut.name}L{nut.starts}"


@pytest.mark.parametrize(
    ("code", "fields", "expected"),
    [
        (CODE, RATED + FLANGE, (50, 57, 19300, 36300, 80, 12, 65, 9)),
        ("OMB01 3+3 A 1-50x10", RATED + FLANGE, (85, 130, None, None, 130, 24, 105, 13)),
        ("OMB10 3+3 A 1-80x20", ("block_width_mm", "block_height_mm", "length_mm"), (182, 132, 240)),
        ("OMB15 3+3 A 1-80x20", ("block_width_mm", "block_height_mm", "length_mm"), (145, 132, 240)),
        ("OMB22 4 A 1-20x5", (*RATED, "mounting", "nose_thread"), (38, 57.5, 14800, 20700, "threaded", "M35x1.5")),
        ("OMB25 2+2 A 1-32x5", ("length_mm", "mounting", *FLANGE), (79, None, 80, 12, 65, 9)),
        ("OMB30 3+3 B 2-40x5", RATED, (63, 94, None, None)),
        ("OMB35 7+7 B 2-125x10", RATED + FLANGE, (150, 252, None, None, 202, 25, 176, 17.5)),
        ("OMB40 5 A 1-63x10", (*RATED, "key_width_mm", "bolt_circle_mm"), (90, 103.5, 93800, 229700, 6, None)),
        ("OMB50 4+4 B 2-50x10", RATED + FLANGE, (75, 144, 69000, 142000, 110, 16, 93, 11)),
        ("OMB65 5,6 A 1-32x32", (*RATED, *FLANGE, "hole_pattern"), (56, 90, 46200, 81400, 86, 12, 71, 9, None)),
    ],
)
def test_nut_figures(code, fields, expected):
    assert figures(decode(code).part.nut, *fields) == expected


def test_the_din_hole_pattern_is_declared():
    for code, pattern in (("OMB45 4 A 3-32x5", "din_6"), ("OMB45 5 B 1-40x5", "din_8")):
        nut = decode(code).part.nut
        assert nut.hole_pattern == pattern
        assert "hole_pattern" not in nut.inferred


@pytest.mark.parametrize(
    ("typed", "piece", "status", "name", "mended"),
    [
        (("OMB45", "OMB54"), "OMB54", "unlisted", "series_unknown", None),
        (("OMB45", "OMB46"), "OMB46", "unlisted", "series_unknown", CODE),
        (("OMB45", "OMB00"), "OMB00", "unlisted", "nut_to_drawing", None),
        (("OMB45", "OMB55"), "OMB55", "unlisted", "series_unlisted", None),
        ((" 4 ", " 6 "), "6", "unlisted", "size_unlisted", CODE),
        (("32x5", "32x6"), "32x6", "unlisted", "size_unlisted", CODE),
        (("R1", "R2"), "2", "unlisted", "size_unlisted", CODE),
        (("R1", "R0"), "0", "invalid", "size_zero", None),
        ((" A ", " B "), "B", "unlisted", "size_unlisted", CODE),
        ((" A ", " D "), "D", "unlisted", "flange_form_unknown", CODE),
        ((" A ", " C "), "C", "valid", "flange_to_drawing", None),
        (("45 4 A", "25 4+4 B"), "B", "valid", "flange_differs", CODE.replace("45 4", "25 4+4")),
        ((" 1-", " 4-"), "4", "valid", "holes_to_drawing", None),
        ((" 1-", " 7-"), "7", "valid", "hole_pattern_unknown", CODE),
        (("-24-", "-29-"), "9", "unlisted", "end_unknown", CODE.replace("-24-", "-20-")),
        (("-24-", "-04-"), "0", "valid", "ends_to_drawing", None),
        (("-24-", "-42-"), "42", "valid", "end_order", None),
        (("4 A 1-32", "3 A 1-20"), "2", "unlisted", "end_unlisted", "OMB45 3 A 1-20x5R1-1000x908-00-P3"),
        (("P3", "T10"), "T10", "unlisted", "grade_unlisted", CODE.replace("P3", "T7")),
        (("P3", "T1"), "T1", "unlisted", "grade_unlisted", CODE.replace("P3", "P1")),
        (("P3", "P4"), "P4", "invalid", "accuracy_unknown", None),
        (("P3", "C3"), "C3", "invalid", "accuracy_unknown", CODE),
        (("908", "900"), "1000x900", "valid", "end_lengths_mismatch", CODE),
        (("908-24", "990-20"), "1000x990", "valid", "end_lengths_mismatch", CODE.replace("908-24", "927-20")),
        (("1000x908", "908x1000"), "908x1000", "invalid", "thread_too_long", CODE),
        (("1000x908", "12001x11909"), "12001", "invalid", "too_long", CODE.replace("1000x908", "12000x11908")),
        (("1000x908", "142x50"), "50", "invalid", "too_short", None),
        (("908", "0"), "0", "invalid", "length_zero", None),
    ],
)
def test_rules(typed, piece, status, name, mended):
    code = CODE.replace(*typed)
    decoded = decode(code)
    fault = next(found for found in decoded.diagnostics if found.code == name)
    assert (decoded.status, code[slice(*fault.span)]) == (status, piece)
    assert mended is None or mended in fault.suggestions


def test_lengths_that_agree_with_the_ends_draw_no_warning():
    for code in (CODE, CODE.replace("908-24", "800-20")):
        assert {found.severity for found in decode(code).diagnostics} == {"note"}


def test_a_suggested_size_has_its_own_flange_letter():
    (fault,) = decode("OMB45 5 A 1-40x6R1").diagnostics
    assert fault.suggestions[0] == "OMB45 5 B 1-40x5R1"


@pytest.mark.parametrize("nut", ["OMB10 3+3", "OMB15 3+3", "OMB22 5", "OMB40 4"])
def test_the_flange_fields_of_a_flangeless_nut_never_count_against_it(nut):
    for flange in ("A 1", "B 2", "B 3", "C 4", "Z 9"):
        assert decode(f"{nut} {flange}-32x5R1-1000x908-24-P3").status == "valid"


def test_what_is_made_to_drawing_is_not_taken_from_the_table():
    fields = ("body_diameter_mm", *FLANGE, "hole_pattern")
    assert figures(decode("OMB45 4 C 1-32x5").part.nut, *fields) == (50, None, None, None, None, None)
    assert figures(decode("OMB45 4 A 4-32x5").part.nut, *fields) == (50, 80, 12, None, None, None)
    assert "figure_doubtful" in codes(decode("OMB45 6 B 2-80x10"))
    assert codes(decode("OMB45 6 B 4-80x10")) == ["holes_to_drawing"]


def test_a_special_nut_is_partial_until_it_has_a_size():
    decoded = decode("OMB00 4 A 1-…")
    assert (decoded.status, decoded.spec.series, decoded.spec.diameter_mm) == ("partial", "OMB00", None)
    assert decode(CODE.replace("OMB45", "OMB00")).part.nut is None


def test_ends_have_only_what_the_table_supports():
    part = decode("OMB45 4 A 1-32x5R1-1000x782-27-P3").part
    assert figures(part.left_end, "length_mm", "bearing_seat_mm", "role") == (73, 25, None)
    assert figures(part.right_end, "length_mm", "bearing_seat_mm", "role") == (145, None, None)
    assert part.left_end.inferred == ("bearing_seat_mm",)
    unlisted = decode("OMB45 3 A 1-20x5R1-1000x908-20-P3").part
    assert (unlisted.left_end.form, unlisted.left_end.length_mm, unlisted.right_end) == ("2", None, TO_DRAWING)


def test_the_short_row_of_ends_lacks_type_1():
    ends = VENDOR.catalog.ends_for(16, 5)
    assert {end.form: end.length_mm for end in ends} == {"2": 42, "3": 52, "4": 15, "5": 32, "6": 50, "7": 97}
    assert all("length_mm" in end.inferred for end in ends)


@pytest.mark.parametrize(("ends", "faces"), [("44", "either"), ("24", None), ("00", None)])
def test_the_way_that_the_nut_faces_is_unknown_unless_the_ends_are_alike(ends, faces):
    assert decode(CODE.replace("-24-", f"-{ends}-")).part.nut_faces == faces


@pytest.mark.parametrize(
    ("series", "preload", "seal"),
    [("OMB01", "preloaded", "none"), ("OMB30", "preloaded", None), ("OMB50", "preloaded", None), ("OMB45", None, None)],
)
def test_play_and_seal_are_known_only_where_the_type_fixes_them(series, preload, seal):
    part = decode(series).part
    assert (part.play and part.play.preload, part.seal) == (preload, seal)


def test_the_play_of_a_users_row_is_taken(tmp_path):
    table = "name,series,diameter_mm,lead_mm,starts,circuits,preload,axial_play_mm\n"
    table += "OMB45 4 A 1-33x5,OMB45,33,5,1,4,standard_play,0.04"
    catalogs = Catalogs(folder_with(tmp_path, {"micron/nuts.csv": table}))
    play = decode(CODE.replace("32x5", "33x5"), catalogs=catalogs).part.play
    assert (play.preload, play.axial_play_mm) == ("standard_play", 0.04)


@pytest.mark.parametrize(
    ("grade", "expected"), [("P1", (6, 11, 9)), ("P5", (23, 40, 35)), ("P7", (52, None, None)), ("T5", (23, 138, None))]
)
def test_grades_over_900_mm(grade, expected):
    tolerance = decode(f"OMB45 4 A 1-32x5R1-1000x900-00-{grade}").part.tolerance
    assert figures(tolerance, "per_300mm_um", "travel_error_um", "variation_um") == expected
    assert "Rexroth" in VENDOR.catalog.grades[grade].source.publication


def test_an_order_goes_as_far_as_the_wish():
    part = decode(CODE).part
    wish = Wish("right", GradeOption("P3"), overall_length_mm=1000, left_end=part.left_end, right_end=part.right_end)

    def ordered(**changes):
        return encode(VENDOR.order(part.nut, wish._replace(**changes)).spec, allow_partial=True)

    assert ordered() == CODE
    assert ordered(thread_length_mm=850, left_end=TO_DRAWING, right_end=TO_DRAWING) == CODE.replace("908-24", "850-00")
    assert ordered(left_end=TO_DRAWING) == "OMB45 4 A 1-32x5R1-1000"
    assert ordered(thread_length_mm=908, left_end=None) == "OMB45 4 A 1-32x5R1-1000x908"
    assert ordered(overall_length_mm=None) == "OMB45 4 A 1-32x5R1"


def test_the_code_cannot_say_a_preload():
    with pytest.raises(SpecError, match="preload"):
        encode(decode(CODE).spec.replace(preload="preloaded"))


@pytest.mark.parametrize("series", ["OMB01", "OMB22", "OMB25", "OMB45", "OMB50", "OMB65"])
def test_the_builder_reaches_every_nut_and_no_dead_end(series):
    def following(text):
        # The hole pattern and the hand do not narrow what follows, so one of each is enough.
        choices = [choice for choice in complete(text + " ", vendor="micron") if choice.text != text]
        assert choices, text
        assert not any(choice.free for choice in choices), text
        return [choice.text for choice in (choices[:1] if choices[0].field in ("hole_pattern", "hand") else choices)]

    texts = [series]
    for _ in ("circuits", "flange", "holes", "diameter", "lead", "hand", "starts"):
        texts = [after for text in texts for after in following(text)]
    assert {decode(text).part.nut.key for text in texts} == {nut.key for nut in VENDOR.catalog.nuts_of_series(series)}


@pytest.mark.parametrize("text", ["OMB 0938-1234", "OMB No. 1545-0074", "OMBRE 45"])
def test_other_text_is_not_recognised(text):
    assert decode(text).status == "unrecognized"

"""NBS's names and tables, against figures read from its catalogue."""

from collections import Counter

import pytest
from orders import CATALOGS

from screwcode import cross_reference, decode, scan

CATALOG = CATALOGS.vendor("nbs").catalog


def test_every_row_is_there():
    assert Counter(nut.series for nut in CATALOG.nuts) == {"VFI": 12, "WFI": 10, "VFE": 12, "VFK": 15, "VCI": 10}
    assert set(CATALOG.accessories) == {end.name for end in CATALOG.ends}
    assert len(CATALOG.accessories) == 46


@pytest.mark.parametrize(
    ("code", "sizes", "ratings"),
    [
        ("VFI 1605", (30, 49, 50, 39, 4.5), (7800, 17900)),
        ("VFI 205T", (34, 57, 51, 45, 5.5), (11300, 23800)),
        ("WFI 8010", (105, 150, 182, 127, 14), (56200, 213000)),
        ("VFE 2020-6", (39, 62, 47, 50, 5.5), (17800, 42800)),
        ("VFK 082.5", (16, 29, 26, 23, 3.4), (1770, 2780)),
        ("VCI 3210", (54, None, 85, None, None), (33900, 71700)),
    ],
)
def test_nut_figures(code, sizes, ratings):
    nut = decode(code).part.nut
    assert (nut.body_diameter_mm, nut.flange_diameter_mm, nut.length_mm, nut.bolt_circle_mm, nut.bolt_hole_mm) == sizes
    assert (nut.dynamic_load_n, nut.static_load_n) == ratings


def test_bolt_holes_lie_between_the_body_and_the_rim():
    for nut in (nut for nut in CATALOG.nuts if nut.mounting == "flange"):
        assert nut.body_diameter_mm <= nut.bolt_circle_mm - nut.bolt_hole_mm, nut.name
        assert nut.bolt_circle_mm + nut.bolt_hole_mm < nut.flange_diameter_mm, nut.name


def test_the_keys_own_examples():
    nut, screw = decode("VFU (L) 2010 D PO"), decode("SR (L) 2010 F C7 2000")
    assert (nut.canonical, nut.spec.hand, nut.spec.preload) == ("VFU L 2010 D P0", "left", "standard_play")
    assert (screw.spec.kind, screw.spec.hand, screw.spec.finish, screw.spec.lead_mm) == ("screw", "left", "rolled", 10)


@pytest.mark.parametrize(("code", "play"), [("VFK 1402 P0", 0.05), ("VFI 4005 P0", 0.08), ("VFI 5010 P0", 0.12)])
def test_axial_play_follows_the_diameter(code, play):
    assert decode(code).part.play.axial_play_mm == play


def test_preload_classes_that_the_spec_cannot_tell_apart_are_kept():
    assert [decode(f"VFI 2005 {name}").canonical[-2:] for name in ("P2", "P3", "P4")] == ["P2", "P3", "P4"]


def test_travel_error_of_c5_over_900_mm():
    tolerance = CATALOG.tolerance("C5", 900)
    assert (tolerance.per_300mm_um, tolerance.travel_error_um, tolerance.variation_um) == (18, 40, 27)


def test_an_assembly_is_offered_as_a_nut_and_its_screw():
    match = next(it for it in cross_reference("SFU2005-800 C7", vendors=["nbs"]).matches if it.spec.series == "VFI")
    assert match.code == "VFI 2005 P1"  # P0 has more play than the source's 0.07 mm
    assert "SR 2005 F C7 800" in match.order_note


def test_a_support_is_the_trades_unless_nbs_is_named():
    assert [decode(text).vendor for text in ("BK12", "NBS BK 12")] == ["technix", "nbs"]
    assert decode("BK 12", vendor="nbs").part.accessory.dynamic_load_n == 7250


def test_running_text():
    finds = scan("2 off VFI 2005 in stock, a battery SR 1605, SR 2005 F C7 2000 and SL 2520")
    assert [find.decoded.canonical for find in finds] == ["VFI 2005", "SR 2005 F C7 2000"]


def test_each_hand_has_its_own_grades():
    vendor, nut = CATALOGS.vendor("nbs"), next(nut for nut in CATALOG.nuts if nut.name == "VFI 1605")
    grades = [[it.accuracy for it in vendor.grades(nut, hand)] for hand in ("right", "left", "right")]
    assert grades == [["C7", "C10"], [], ["C7", "C10"]]

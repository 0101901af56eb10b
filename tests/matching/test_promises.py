"""The rules of matching, held over every nut and over whole orders of every vendor."""

from collections import defaultdict
from functools import cache
from pathlib import Path

import match_rules as rules
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from invariants import readings
from orders import CATALOGS, NUT_MAKERS, any_order, orders

from screwcode import Catalogs, cross_reference, decode, encode
from screwcode.matching.search import Terms, cross_references

WITH_OWN_MAKER = Catalogs(Path(__file__).parents[2] / "examples" / "own-maker")
MAKERS = dict.fromkeys(NUT_MAKERS, CATALOGS) | {"madeup": WITH_OWN_MAKER}


def assert_sound(source, result):
    for match in result.matches:
        rules.assert_verdict_hides_nothing(source, match)
        rules.assert_note_is_for_the_supplier(match)
        if match.fit != "rework":
            rules.assert_mounts_the_same(source.nut, match.part.nut)
            rules.assert_holes_are_told_once(source.nut, match)
        if match.fit == "drop_in":
            assert not {difference.effect for difference in match.differences} & {"worse", "unknown"}
            rules.assert_drops_in(source.nut, match.part.nut)
    for vendor in result.best_by_vendor():
        rules.assert_ranked_as_an_engineer_would(source, [it for it in result.matches if it.vendor == vendor])
    assert [it.fit for it in result.matches] == sorted((it.fit for it in result.matches), key=rules.FITS.index)


read_alone = cache(decode)


def assert_code_names_the_match(match):
    """Read with no vendor named, as a supplier would read it."""
    read = read_alone(match.code)
    assert (read.vendor, read.status) == (match.vendor, match.status), match.code
    assert read.status in ("valid", "partial", "ambiguous"), match.code
    assert match.part.nut.key in {one.part.nut.key for one in readings(read)}, match.code
    if read.status == "ambiguous":
        assert match.requirements.meant in match.order_note
        assert (match.fit != "drop_in", "note" in match.verdict) == (True, True)


def seat(nut):
    return nut.lead_mm, nut.nose_thread or nut.body_diameter_mm, nut.bolt_circle_mm


@cache
def makers_by_seat():
    makers = defaultdict(set)
    for vendor in CATALOGS:
        for nut in vendor.catalog.nuts:
            makers[seat(nut)].add(vendor.name)
    return makers


@pytest.mark.parametrize("name", MAKERS)
def test_every_nut(name):
    """Every nut meets each vendor that has its seat, as only there can a fit be promised.

    The first nut of each build and diameter meets all vendors, and the first of each series every candidate.
    """
    catalogs = MAKERS[name]
    vendor, seen = catalogs.vendor(name), set()
    for nut in vendor.catalog.nuts:
        hand = nut.hand or "right"
        kind = nut.mounting, nut.double, nut.diameter_mm
        is_first, is_first_of_kind = nut.series not in seen, kind not in seen
        seen |= {nut.series, kind}
        others = None if is_first or is_first_of_kind else sorted(makers_by_seat()[seat(nut)] - {name})
        if others == []:
            continue
        code = encode(vendor.nut_spec(nut, hand), allow_partial=True, catalogs=catalogs)
        source = next(it for it in readings(decode(code, vendor=name, catalogs=catalogs)) if it.part.nut.key == nut.key)
        result = cross_reference(source, vendors=others, best_only=not is_first, catalogs=catalogs)
        assert_sound(source.part, result)
        for match in result.matches:
            assert_code_names_the_match(match)
            assert (match.vendor != name, match.part.nut.lead_mm, match.spec.hand) == (True, nut.lead_mm, hand)
            assert "screw changes with it" in match.verdict
    assert seen


@settings(max_examples=12)
@given(any_order(), st.booleans())
def test_best_only_is_each_vendors_first_match(code, same_vendor):
    every = cross_reference(code, same_vendor=same_vendor).best_by_vendor()
    assert cross_reference(code, same_vendor=same_vendor, best_only=True).matches == tuple(every.values())


@pytest.mark.parametrize("words", ["", "-900 C7", "-900 C3 preloaded", "-900 stainless", "-3500 C5 no play"])
@pytest.mark.parametrize("nut", ["SFU1605", "DFU2510", "SFU2005", "SFE2020"])
def test_stopping_at_the_best_loses_no_match_and_no_vendors_only_reason(nut, words):
    every, best = (cross_reference(nut + words, catalogs=WITH_OWN_MAKER, best_only=it) for it in (False, True))
    firsts = every.best_by_vendor()
    assert firsts
    assert best.matches == tuple(firsts.values())
    assert [it for it in best.ruled_out if it.vendor not in firsts] == [
        it for it in every.ruled_out if it.vendor not in firsts
    ]


@pytest.mark.parametrize("options", [{}, {"best_only": True, "same_vendor": True}])
def test_many_at_once_get_the_answers_that_each_gets_alone(options):
    codes = [
        "SFU2510-900 C7",
        "BK12",
        "SN 32x5 R 330/445 G7 L-HA+K WPR",
        "no code",
        "SFU16O5",
        "ball screw 16x5",
        "SFU1605",
    ]
    together = cross_references(codes, Terms([*CATALOGS], CATALOGS, **options))
    assert together == [cross_reference(code, catalogs=CATALOGS, **options) for code in codes]
    assert [bool(it.matches) for it in together] == [True, True, True, False, False, True, True]


def test_best_only_keeps_another_nut_of_the_same_maker_where_the_source_fails_the_duty():
    duty = {"steps": [{"force_n": 2000, "speed_rpm": 500, "time_percent": 100}], "required_life_hours": 20000}
    options = {"vendors": ["skf"], "same_vendor": True, "duty": duty}
    first, *others = cross_reference("SND 25x5 R", **options).matches
    assert cross_reference("SND 25x5 R", best_only=True, **options).matches == (first,)
    assert "The same product. It fails the duty." in [it.verdict for it in others]


@pytest.mark.parametrize("name", MAKERS)
@settings(max_examples=8)
@given(data=st.data())
def test_every_match_for_an_order_can_be_ordered(name, data):
    catalogs = MAKERS[name]
    result = cross_reference(
        decode(data.draw(orders(name, catalogs)), vendor=name, catalogs=catalogs), catalogs=catalogs
    )
    source, part = result.source.spec, result.source.part
    if result.source.status != "ambiguous":
        assert_sound(part, result)
    for match in result.matches if source.overall_length_mm else ():
        assert_code_names_the_match(match)
        target = read_alone(match.code)
        assert target.status != "partial"
        assert (target.spec.lead_mm, target.spec.hand) == (source.lead_mm, source.hand)
        if target.spec.kind == "nut":
            assert f"{source.overall_length_mm:g} mm overall" in match.order_note
            assert "note" in match.verdict
        else:
            assert target.spec.overall_length_mm == source.overall_length_mm
        rules.assert_ends_are_safe(part, match)
        if match.fit == "drop_in" and part.tolerance:
            assert match.part.tolerance.per_300mm_um <= max(part.tolerance.per_300mm_um, 52 * is_grade_7(part))


def is_grade_7(part):
    return part.tolerance.per_300mm_um in (50, 52)


def test_a_size_alone_offers_every_nut_and_leads_with_each_vendors_ordinary_one():
    for diameter, lead in {size[1:] for vendor in CATALOGS for size in vendor.catalog.nut_sizes}:
        result = cross_reference({"diameter_mm": diameter, "lead_mm": lead})
        offered = {(match.vendor, match.part.nut.key) for match in result.matches}
        offered |= {(candidate.vendor, candidate.name) for candidate in result.ruled_out}
        assert {(it.name, nut.key) for it in CATALOGS for nut in it.nuts_for(diameter, lead, "right")} <= offered
        for match in result.matches:
            assert_code_names_the_match(match)
        for match in result.best_by_vendor().values():
            nuts = CATALOGS.vendor(match.vendor).nuts_for(diameter, lead, "right")
            if any(nut.mounting == "flange" and not nut.double for nut in nuts):
                assert (match.part.nut.mounting, bool(match.part.nut.double)) == ("flange", False)
            assert match.size_only
            assert "unknown" not in {difference.effect for difference in match.differences}
            assert "rework" not in f"{match.verdict} {result.summary}"


def test_a_users_maker_is_offered_like_any_other():
    nut = WITH_OWN_MAKER.vendor("madeup").catalog.nuts[0]
    size = {"diameter_mm": nut.diameter_mm, "lead_mm": nut.lead_mm, "overall_length_mm": 600}
    match = cross_reference(size, vendors=["madeup"], catalogs=WITH_OWN_MAKER).matches[0]
    assert (decode(match.code, catalogs=WITH_OWN_MAKER).status, match.spec.overall_length_mm) == ("valid", 600)

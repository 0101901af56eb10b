"""A suggestion that is another part says so."""

import pytest

from screwcode import SpecError, decode, encode


def suggesting(code):
    return next(fault for fault in decode(code).diagnostics if fault.suggestions)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("STK1605-3-L", "STK1605-3-R is right hand"),
        ("STK1606-3-R", "STK1605-3-R is another size (16x5)"),
        ("SFNU02006-4", "SFNU02005-4 is another size (20x5)"),
        ("TBK30", "TBK25 is another size"),
    ],
)
def test_another_hand_or_size_is_named(code, words):
    assert words in suggesting(code).message


@pytest.mark.parametrize("code", ["STK16O5-3-R", "SFU01605-4"])
def test_a_suggestion_of_the_same_part_needs_no_word(code):
    assert "Take care" not in suggesting(code).message


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("SFU 16-10", "SFU1610"),
        ("SFU16-5-500", "SFU1605-500"),
        ("SFU16x5-500", "SFU1605-500"),
        ("SFU20-05-1000 C7", "SFU2005-1000 C7"),
        ("BNF20-05-5", "BNF2005-5"),
        ("DFU 32 x 10", "DFU3210"),
        ("SFU 12x4 300mm", "SFU1204"),
    ],
)
def test_a_size_that_is_written_apart_suggests_its_own_name_alone(typed, meant):
    assert suggesting(typed).suggestions == (meant,)


def test_a_length_behind_the_diameter_is_not_taken_for_the_lead():
    assert set(suggesting("SFU20-1000").suggestions) == {"SFU2004-1000", "SFU2005-1000", "SFU2010-1000"}


def test_encode_keeps_the_size_in_a_fix_of_the_grade():
    with pytest.raises(SpecError) as caught:
        encode(decode("SR 2005 F C7 800").spec.replace(accuracy="C6"))
    assert caught.value.diagnostics[0].suggestions[0] == "SR 2005 F C7 800"
    assert "Take care" not in str(caught.value)

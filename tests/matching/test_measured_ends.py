"""An old screw's ends, given by the buyer."""

import json

import pytest
from click.testing import CliRunner
from orders import CATALOGS

from screwcode import Spec, SpecError, cross_reference, decode
from screwcode.cli.commands.xref import command
from screwcode.matching import to_supply

DRIVEN = {
    "bearing_seat_mm": 12,
    "bearing_seat_length_mm": 23,
    "locknut_thread": "M12x1",
    "locknut_thread_length_mm": 12,
    "drive_diameter_mm": 10,
    "drive_length_mm": 25,
}
FLOATING = {"bearing_seat_mm": 12, "bearing_seat_length_mm": 13, "circlip_groove_mm": 11.5}
OLD = {"left_end": DRIVEN, "right_end": FLOATING}


def test_measured_ends_that_a_vendor_lists_are_written_in_its_code():
    match = cross_reference("SFU2005-1000", vendors=["rexroth"], measured=OLD).matches[0]
    assert (" 81Z120 41Z120 1000 " in match.code, match.needs_drawing) == (True, False)
    assert "measured" not in {difference.field for difference in match.differences}


def test_measured_ends_replace_the_codes_and_set_the_thread():
    source = "SFU2005-1000 BK15/BF15"
    match = cross_reference(source, vendors=["skf"], measured=OLD | {"nut_faces": "right_end"}).matches[0]
    assert (match.code.split()[3], " S-Z" in match.code, match.needs_drawing) == (f"{1000 - 60 - 13}/1000", True, True)
    supply = to_supply(decode(source), match, measured=OLD)
    assert (supply.part.left_end.length_mm, supply.part.left_end.role, supply.part.right_end.role) == (
        60,
        "driven",
        "floating",
    )
    assert "BK15" not in {support.name for support in supply.part.accessories}


def test_a_code_as_written_needs_a_drawing_only_for_ends_that_it_does_not_order():
    coded = decode("FEM-E-C 20x5Rx3-4 1 0 T7 R 81S120 41Z120 1000 0 0")
    as_coded = to_supply(coded)
    assert (as_coded.needs_drawing, as_coded.requirements.model_dump(exclude_defaults=True)) == (False, {})
    assert (as_coded.part.left_end.centre_hole, bool(as_coded.part.left_end.hex_socket_mm)) == (None, True)
    cut = to_supply(decode("SFU2005-1000"), measured=OLD)
    assert (cut.needs_drawing, cut.requirements.thread_length_mm) == (True, 927)


@pytest.mark.parametrize(
    ("source", "end", "code", "words"),
    [
        ("SFU2005-1000", DRIVEN | {"length_mm": 50}, "end_does_not_add_up", "60 mm long together"),
        ("SFU2005-1000", DRIVEN | {"length_mm": 70}, "end_does_not_add_up", "its length is 70"),
        ("SFU2005-1000", DRIVEN | {"keyway_length_mm": 30}, "end_does_not_add_up", "keyway"),
        ("SFU2005-100", DRIVEN, "end_does_not_add_up", "no travel"),
        ("SND 20x5 R 950/1000 G7 L-Z", DRIVEN, "end_does_not_add_up", "only 50 mm"),
        ("SFU2005-1000", DRIVEN | {"bearing_seat_mm": 25}, "end_cannot_be_cut", "25 mm thick"),
        ("SFU2005-1000", DRIVEN | {"drive_diameter_mm": 14}, "end_cannot_be_cut", "would not pass"),
        ("SFU2005-1000", DRIVEN | {"locknut_thread": "m15x1"}, "end_cannot_be_cut", "would not pass"),
        ("SFU2005-1000", FLOATING | {"circlip_groove_mm": 12}, "end_cannot_be_cut", "groove"),
        ("SFU2005-1000", DRIVEN | {"flats_width_mm": 11}, "end_cannot_be_cut", "flats of 11 mm"),
        ("SFU2005-1000", DRIVEN | {"flats_length_mm": 30}, "end_does_not_add_up", "flats"),
    ],
)
def test_ends_that_cannot_be_true_are_refused(source, end, code, words):
    with pytest.raises(SpecError, match=words) as refusal:
        cross_reference(source, measured={"left_end": end})
    assert [fault.code for fault in refusal.value.diagnostics] == [code]


def test_a_welded_end_may_be_thicker_than_the_screw():
    welded = {"left_end": DRIVEN | {"bearing_seat_mm": 25, "welded": True}}
    assert "welded blank" in cross_reference("SFU2005-1000", vendors=["skf"], measured=welded).matches[0].verdict


def test_every_tabled_end_passes_as_a_measured_one():
    for end in (end for vendor in CATALOGS for end in vendor.catalog.ends if end.diameters_mm and not end.doubtful):
        diameter = max(end.diameters_mm)
        if (end.bearing_seat_mm or 0) < diameter:
            size = cross_reference(Spec(diameter_mm=diameter, lead_mm=5), vendors=[]).source
            measured = to_supply(size, measured={"left_end": end}).part.left_end
            assert measured.bearing_seat_mm == end.bearing_seat_mm


def test_flags_and_a_file_give_the_same_ends(tmp_path):
    file = tmp_path / "old.json"
    file.write_text(json.dumps(OLD))
    flags = [
        *("--left-end", " ".join(f"{name.removesuffix('_mm')}={value}" for name, value in DRIVEN.items())),
        *("--right-end", "bearing-seat=12, bearing_seat_length_mm=13; circlip_groove=11,5"),
    ]
    asked = ["SFU2005-1000", "--vendor", "rexroth", "--json"]
    by_flags, by_file = (CliRunner().invoke(command, [*asked, *more]).output for more in (flags, ["--measured", file]))
    assert by_flags == by_file
    assert "81Z120 41Z120" in json.loads(by_file)["matches"][0]["code"]


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ("seat=12", "bearing_seat"),
        ("length=long", "not a number"),
        ("length=-3", "left_end.length_mm"),
        ("length=990", "no travel"),
    ],
)
def test_bad_sizes_on_the_command_line_are_named(sizes, words):
    result = CliRunner().invoke(command, ["SFU2005-1000", "--left-end", sizes])
    assert (result.exit_code > 0, words in result.output) == (True, True)

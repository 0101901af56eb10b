"""Benchmarks that run in this process."""

import contextlib
from itertools import islice

import phonenumbers
from benchmarks.measuring import Result, best_times, best_times_in_slices
from benchmarks.samples import phone_numbers, text_with, valid_codes
from lark import Lark, LarkError

from screwcode import Catalogs, complete, cross_reference, decode, scan
from screwcode.catalog import Catalog
from screwcode.resources import GRAMMARS


def decoding():
    # Each round has codes of its own, so that nothing can be remembered from the round before.
    fresh = iter(valid_codes(12_000))
    codes, numbers = valid_codes(2000), phone_numbers(2000)
    parsers = {
        vendor: Lark.open(str(GRAMMARS / f"{vendor.name}.lark"), parser="lalr", import_paths=[GRAMMARS])
        for vendor in set(codes.values())
    }
    parsed = []
    for code, vendor in codes.items():
        # Lark's own lexer never backtracks, so it cannot read every code.
        with contextlib.suppress(LarkError):
            parsers[vendor].parse(code)
            parsed.append((parsers[vendor], code))
    ours, bare, theirs = best_times_in_slices(
        lambda part: all(decode(code) for code in islice(fresh, len(numbers[part]))),
        lambda part: all(parser.parse(code) for parser, code in parsed[part]),
        lambda part: all(phonenumbers.is_valid_number(phonenumbers.parse(number)) for number in numbers[part]),
        slices=10,
    )
    rate, bare_rate, base = len(codes) / ours, len(parsed) / bare, len(numbers) / theirs
    yield Result("decode / phonenumbers, rate", rate / base, "x", f"{rate:,.0f}/s and {base:,.0f}/s", least=0.2)
    yield Result("bare Lark / phonenumbers, rate", bare_rate / base, "x", f"{bare_rate:,.0f}/s on {len(parsed)} codes")


def scanning():
    ours, theirs = text_with(valid_codes(200)), text_with(phone_numbers(200))
    assert len(scan(ours)) == 200
    our_time, their_time = best_times(
        lambda: scan(ours), lambda: list(phonenumbers.PhoneNumberMatcher(theirs, "US")), rounds=3
    )
    rate, base = len(ours) / our_time / 1e6, len(theirs) / their_time / 1e6
    yield Result("scan / PhoneNumberMatcher, rate", rate / base, "x", f"{rate:.1f} and {base:.1f} MB/s", least=2)


def _with_ten_times_the_rows():
    """Each nut nine times more, with leads that no code has."""
    catalogs = Catalogs()
    for vendor in catalogs:
        more = [
            nut.replace(name=f"{nut.name}/{copy}", part_number=None, lead_mm=nut.lead_mm + copy / 1000)
            for nut in vendor.catalog.nuts
            for copy in range(1, 10)
        ]
        vendor.catalog = Catalog(vendor.catalog.folder, more)
    return catalogs


def matching():
    codes, larger = list(valid_codes(200)), _with_ten_times_the_rows()
    matches = sum(len(cross_reference(code).matches) for code in codes)
    usual, ten_times, decodes = best_times_in_slices(
        lambda part: all(cross_reference(code) for code in codes[part]),
        lambda part: all(cross_reference(code, catalogs=larger) for code in codes[part]),
        lambda part: all(decode(code) for code in codes[part] * 10),
        slices=10,
    )
    per_match, per_decode = usual / matches, decodes / len(codes) / 10
    detail = f"{per_match * 1e6:.0f} and {per_decode * 1e6:.0f} µs; {matches} matches"
    yield Result("cross_reference a match / decode, time", per_match / per_decode, "x", detail, most=3)
    yield Result("cross_reference with 10x the rows, time", ten_times / usual, "x", "1.1 allows for noise", most=1.1)


def growth():
    texts = {
        "notes": text_with(valid_codes(5)),
        "code starts": "SEM-E-S 20x SN 3 OMB45 R20- SFU16 " * 30,
        "damaged codes": "OMB30130-00x260 % 7 B 2-80x10R1-3015x2600-70-P3L\n" * 3,
        "figures": "1512-1-" * 3000,
        "blanks": "SFU1605" + " " * 20_000,
        "ball screw words": "ball screw 16x5 " * 100,
    }
    for name, text in texts.items():
        short, long = best_times(lambda text=text: scan(text), lambda text=text: scan(text * 10), rounds=3)
        yield Result(f"scan of 10x the text, time: {name}", long / short, "x", f"{len(text):,} characters", most=13)
    for work in (decode, complete):
        short, long = best_times(lambda work=work: work("SN 3 " * 20), lambda work=work: work("SN 3 " * 200))
        yield Result(f"{work.__name__} of 10x the text, time", long / short, "x", "100 characters", most=13)

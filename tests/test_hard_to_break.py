"""Any string, every one-character change, threads and pickling."""

import pickle
import string
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from invariants import check_complete, check_decode, check_scan
from orders import CATALOGS, examples

from screwcode import check_duty, complete, cross_reference, decode, scan
from screwcode.syntax import fold

CODES = [code for name in CATALOGS.names for code, _ in examples(name)]
WHOLE_CODES = [
    "SEM-E-S 20x5Rx3-4 1 2 T7 R 81Z120 41Z120 1250 1 0",
    "SN 32x5 R 330/445 G7 L-HA+K WPR",
    "OMB45 4 A 1-32x5R1-1000x908-24-P3",
    "MBS0802.5-2.5-R",
    "SFU1605-500 C7 BK12/BF12",
    "R20-05K4-FSCDIN-500-600-0.023",
    "BNFN2005-5RRG0+620LC5",
    "SFNU01605-4",
]
SCRAPS = st.sampled_from([*" -x/+.,0159OLR\n…", "ball screw ", " mm", "L=", "99999", "\ud800", "ШВП", "²", "٣"])


@st.composite
def mangled(draw):
    text = draw(st.sampled_from(CODES))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        text = (
            text[:start] + draw(SCRAPS | st.just("") | st.sampled_from(CODES)) + text[start + draw(st.integers(0, 3)) :]
        )
    return text


@pytest.mark.parametrize("check", [check_decode, check_scan, check_complete])
@given(text=mangled() | st.text(max_size=60))
def test_any_string_gets_a_sound_answer(check, text):
    check(text)


FUZZ_FINDINGS = [
    "SN 32x5... 330/BNFN2005-5 RR G0 +610L C5",
    "R16-10T3-RSI-350-4.-0.0",
    "MGD 63x40ball screw",
    "R20-5T3-FSDW-30-5000.03-",
    "R10-8OO-900",
    "RM4300L800",
    "DFU2005-4-800 C7 SFNU01605-4LH",
    "OMB30130-00x260\x14\0\0\0\0\0%\x007 B 2-80x10R1-3015x2600-70-P3Länge ",
    "SEM-S-M 20x5Rx3-4 1 Länge 2 T7 R 81 pcs 41Z120 1250 1 1",
    "SFU1605 L=1 500 mm",
    "SDA2005VZ-3TTG0+?30LC5",
]


@pytest.mark.parametrize("text", FUZZ_FINDINGS)
def test_what_fuzzing_found(text):
    for check in (check_decode, check_scan, check_complete):
        check(text)


def one_character_changes(code):
    for index in range(len(code) + 1):
        yield code[:index] + code[index + 1 :]
        yield code[:index] + code[index + 1 : index + 2] + code[index : index + 1] + code[index + 2 :]
        for character in string.digits + string.ascii_uppercase + " -/+.,#":
            yield code[:index] + character + code[index:]
            yield code[:index] + character + code[index + 1 :]


def figures_and_letters(text):
    """What is left when spelling is taken away: case, separators, the L of a length, and zeros that fill a width."""
    return "".join(character for character in fold(text) if character.isalnum() and character not in "0XL")


@pytest.mark.parametrize("code", WHOLE_CODES)
def test_a_changed_character_never_passes_unnoticed(code):
    right = decode(code)
    assert right.status == "valid"
    for changed in set(one_character_changes(code)):
        got = decode(changed)
        if got.spec == right.spec and {it.code for it in got.diagnostics} <= {it.code for it in right.diagnostics}:
            assert figures_and_letters(changed) == figures_and_letters(code), changed


THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor
from screwcode import complete, cross_reference, scan
sys.setswitchinterval(1e-5)
def answers(code):
    return cross_reference(code), scan(f"see {code} here"), complete(code[:9])
codes = sys.argv[1:] * 3
with ThreadPoolExecutor(8) as pool:
    threaded = list(pool.map(answers, codes))
assert threaded == [answers(code) for code in codes]
"""


def test_threads_get_the_single_threaded_answers_from_a_cold_start():
    done = subprocess.run([sys.executable, "-c", THREADS, *WHOLE_CODES], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_results_pickle():
    code, duty = WHOLE_CODES[0], {"steps": [{"force_n": 500, "speed_rpm": 100, "time_percent": 100}]}
    results = [decode("R32-10K5-FSC"), cross_reference(code), check_duty(code, duty), scan(code), complete("SN")]
    assert pickle.loads(pickle.dumps(results)) == results

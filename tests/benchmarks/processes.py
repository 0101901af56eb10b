"""Benchmarks that start processes. Peak memory is read from Linux's /proc."""

import compileall
import contextlib
import csv
import http.client
import itertools
import json
import random
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import Result, best_times
from benchmarks.samples import plain_line, valid_codes

import screwcode

_CODE = "SEM-E-S 20x5Rx3-4 1 2 T7 R 81Z120 41Z120 1250 1 0"
_SCREWCODE = "from screwcode.cli import main; main()"
_IMPORTS = "import lark, click, pydantic\nclass Model(pydantic.BaseModel):\n    field: int"
_REPORT_PEAK = "import atexit, sys; atexit.register(lambda: print(open('/proc/self/status').read(), file=sys.stderr))\n"


def _megabytes(status, name):
    return int(status.split(f"{name}:")[1].split()[0]) / 1024


def _run(program, *arguments):
    """Seconds and peak megabytes."""
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-c", _REPORT_PEAK + program, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return time.perf_counter() - start, _megabytes(done.stderr, "VmHWM")


def _compile():
    """As pip does on installing, and has done for the baselines' libraries."""
    compileall.compile_dir(Path(screwcode.__file__).parent, quiet=1)


def cold_start():
    _compile()
    ours, theirs = best_times(lambda: _run(_SCREWCODE, "decode", _CODE), lambda: _run(_IMPORTS), rounds=10)
    yield Result(
        "cold decode / imports, time", ours / theirs, "x", f"{ours * 1e3:.0f} and {theirs * 1e3:.0f} ms", most=2
    )
    yield Result("cold decode, memory", _run(_SCREWCODE, "decode", _CODE)[1], "MB", "", most=100)


def _write_parts_list(path, rows):
    chance, codes = random.Random(1), list(valid_codes(500))
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["Item", "Part number", "Designation", "Qty", "Unit"])
        for row in range(rows):
            name = chance.choice(codes) if row % 20 == 0 else plain_line(chance)
            writer.writerow([row + 1, f"{chance.randrange(10**7):07}", name, chance.randint(1, 40), "pcs"])


def _copy(source, target):
    with source.open(newline="", encoding="utf-8") as read, target.open("w", newline="", encoding="utf-8") as write:
        csv.writer(write).writerows(csv.reader(read))


def parts_list():
    _compile()
    with tempfile.TemporaryDirectory() as folder:
        source, peaks = Path(folder, "list.csv"), []
        # Each turn writes a new file: overwriting would add the cost of removing the last turn's.
        outputs = (Path(folder, f"out{turn}.csv") for turn in itertools.count())

        def annotate():
            peaks.append(_run(_SCREWCODE, "bom", str(source), "-o", str(next(outputs)))[1])

        for rows, most, rounds in ((100_000, 25, 5), (1_000_000, 10, 2)):
            _write_parts_list(source, rows)
            ours, copying = best_times(annotate, lambda: _copy(source, next(outputs)), rounds=rounds)
            detail = f"{ours:.2f} and {copying:.2f} s"
            yield Result(f"bom, {rows:,} rows / csv copy, time", ours / copying, "x", detail, most=most)
    yield Result("bom, 1,000,000 rows, memory", peaks[-1], "MB", "", most=300)


@contextlib.contextmanager
def _server(program, *arguments):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", program, *arguments, str(port)], **quiet) as server:
        try:
            for _ in range(200):
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.1)
            yield port
        finally:
            server.terminate()


def _post(port, body, headers):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("POST", "/v1/decode", body, {"Content-Type": "application/json", **headers})
        response = connection.getresponse()
        assert response.status == 200
        return response.read()


def serving():
    codes = list(valid_codes(1000))
    body = json.dumps({"codes": codes})
    with _server(_SCREWCODE, "serve", "--port") as port:
        library, plain, packed = best_times(
            lambda: [screwcode.decode(code).model_dump_json() for code in codes],
            lambda: _post(port, body, {}),
            lambda: _post(port, body, {"Accept-Encoding": "gzip"}),
            rounds=10,
        )
        assert [decoded["canonical"] for decoded in json.loads(_post(port, body, {}))] == codes
    for name, seconds in (("", plain), (", gzip", packed)):
        detail = f"{len(codes) / seconds:.0f}/s and {len(codes) / library:.0f}/s"
        yield Result(f"POST /v1/decode{name} / library, rate", library / seconds, "x", detail, least=0.7)

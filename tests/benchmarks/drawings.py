"""Benchmarks of reading drawings."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import ezdxf
import numpy as np
import pypdfium2
from benchmarks.measuring import Result, best_times
from PIL import Image
from reportlab.lib.pagesizes import A3, landscape
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from screwcode import scan_file

CODES = ["SFU1605-750", "SFU2005-1000", "SN 32x5 R 330/445 G7 L-HA+K WPR"]


def _shaded_screw():
    y, x = np.mgrid[-1:1:500j, 0:1:1600j]
    lit = np.sqrt(np.clip(1 - (y / 0.5) ** 2, 0, 1)) * (150 + 70 * np.sin(220 * x + 6 * y))
    return Image.fromarray(np.where(abs(y) < 0.5, 30 + lit, 255).astype(np.uint8))


def _cad_page(path, shaded, lettering=None):
    """`lettering` is a picture's text, which only OCR can read."""
    canvas = Canvas(str(path), pagesize=landscape(A3))
    canvas.rect(56, 14, 1120, 813)
    for left, bottom in [(90, 620), (620, 620), (90, 400)]:
        if shaded:
            canvas.drawImage(ImageReader(_shaded_screw()), left, bottom, 480, 150)
        canvas.lines([(left + x, bottom - 30, left + x + 8, bottom - 15) for x in range(0, 470, 4)])
        for x in range(0, 470, 12):
            canvas.circle(left + x, bottom - 45, 4)
    if lettering:
        canvas.drawImage(ImageReader(lettering), 640, 420, 360, 72)
    canvas.setFont("Helvetica", 10)
    for line in range(12):
        canvas.drawString(90, 300 - 16 * line, f"{line + 1}. Break sharp edges; tolerances to ISO 2768-mK.")
    canvas.grid([700, 740, 1110, 1176], range(100, 181, 20))
    for row, cells in enumerate([("Pos", "Designation", "Qty"), *((str(n), c, "1") for n, c in enumerate(CODES, 1))]):
        for x, text in zip((704, 744, 1114), cells, strict=True):
            canvas.drawString(x, 106 + 20 * row, text)
    canvas.save()


def _rendered(path):
    with pypdfium2.PdfDocument(path) as document:
        return document[0].render(scale=300 / 72, grayscale=True).to_pil().convert("L")


def cad_page():
    if not shutil.which("tesseract"):
        return
    with tempfile.TemporaryDirectory() as folder:
        path, picture = Path(folder, "axis.pdf"), Path(folder, "axis.png")
        label = Canvas(str(path), pagesize=(360, 72))
        label.drawString(20, 30, "Ball screw SFU2505-900")
        label.save()
        for work, shaded, lettering, most in [
            ("CAD page, a view with lettering", True, _rendered(path), 2),
            ("CAD page, shaded views", True, None, 2),
            ("CAD page, text and lines", False, None, 0.5),
        ]:
            _cad_page(path, shaded, lettering)
            _rendered(path).save(picture)
            assert len(scan_file(path).finds) == len(CODES) + bool(lettering)
            command = ["env", "OMP_THREAD_LIMIT=1", "tesseract", picture, "stdout", "--dpi", "300"]
            ours, plain = best_times(
                lambda: scan_file(path),
                lambda command=command: subprocess.run(command, capture_output=True, check=True),
                rounds=5,
            )
            yield Result(f"{work} / Tesseract", ours / plain, "x", f"{ours:.2f} and {plain:.2f} s", most=most)


def crowded_dxf():
    drawing = ezdxf.new()
    model = drawing.modelspace()
    for number in range(6000):
        x, y = number // 100 * 60, number % 100 * -5
        text = f"SFU1605-{300 + number // 20}" if number % 20 == 0 else f"Bolt M8x{number % 90} DIN 912"
        model.add_text(text, height=2.5).set_placement((x, y))
        model.add_line((x - 1, y - 1), (x + 50, y - 1))
    with tempfile.TemporaryDirectory() as folder:
        drawing.saveas(path := Path(folder, "plant.dxf"))
        assert len(scan_file(path).finds) == 300
        ours, theirs = best_times(lambda: scan_file(path), lambda: ezdxf.readfile(path), rounds=3)
    yield Result("DXF of 6,000 texts / ezdxf", ours / theirs, "x", f"{ours:.2f} and {theirs:.2f} s", most=2)

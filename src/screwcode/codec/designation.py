"""Read a text that is one whole designation, and nothing else."""

from screwcode.codec.hits import Hit
from screwcode.codec.result import decoded_from
from screwcode.codec.rivals import among_rivals
from screwcode.model import Decoded
from screwcode.vendors import Catalogs


def whole_designation(text: str, folded: str, vendor: str | None, catalogs: Catalogs) -> Decoded | None:
    def read(hit: Hit) -> Decoded:
        return decoded_from(hit, text, folded, catalogs)

    code = folded.rstrip(" \n")
    stuck: list[str] = []
    for name in (vendor,) if vendor else catalogs.candidates(code):
        reading = catalogs.grammar(name).read(code)
        if reading.end < len(code):
            stuck.append(name)
        elif reading.state.complete:
            maker = catalogs.vendor(name)
            hit = Hit(maker, len(code) - len(code.lstrip(" \n")), reading.end, reading, reading.fields(code))
            if maker.recognition(hit.fields):
                return read(hit) if vendor else among_rivals(hit, folded, catalogs, read, stuck=stuck)
    return None

"""Timing, and the form of a result."""

import math
import time
from dataclasses import dataclass
from functools import partial


@dataclass
class Result:
    work: str
    figure: float
    unit: str
    detail: str
    least: float = -math.inf
    most: float = math.inf

    @property
    def reached(self):
        return self.least <= self.figure <= self.most

    def __str__(self):
        reach = f">= {self.least:g}" if self.least > -math.inf else f"<= {self.most:g}" if self.most < math.inf else ""
        verdict = "" if not reach else "ok" if self.reached else "MISSED"
        return f"{self.work:<48}{self.figure:>8.2f} {self.unit:<3}{reach:>8} {verdict:<7}{self.detail}"


def best_times(*works, rounds=5):
    """The least time of each, taken in turns so that a busy spell falls on all alike. A first round warms up."""
    times = [math.inf] * len(works)
    for turn in range(rounds + 1):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            if turn:
                times[index] = min(times[index], time.perf_counter() - start)
    return times


def best_times_in_slices(*works, slices, rounds=5):
    """The same for works that take a slice of their input. Short turns share out the short busy spells too."""
    turns = [partial(work, slice(first, None, slices)) for first in range(slices) for work in works]
    times = best_times(*turns, rounds=rounds)
    return [sum(times[index :: len(works)]) for index in range(len(works))]

"""Clocks and gauges that the benchmarks share."""

import re
import time
from pathlib import Path

import numpy as np

THREADS = 2
SIDE = 4096
LARGE_SIDE = 13000


def milliseconds(run):
    start = time.perf_counter()
    run()
    return 1000 * (time.perf_counter() - start)


def medians(*runs, rounds=3):
    """In milliseconds. The runs take turns, so that a busy moment hits them alike."""
    return np.median([[milliseconds(run) for run in runs] for _ in range(rounds)], 0)


def summarize(what, ratios):
    print(f"{what}: geomean {np.exp(np.log(ratios).mean()):.1f}x, worst {min(ratios):.1f}x")


def peak_bytes(run, pid="self"):
    """How far a process's resident memory rises during a run."""
    def gauge(name):
        status = Path(f"/proc/{pid}/status").read_text()
        return 1024 * int(re.search(name + r":\s*(\d+)", status)[1])

    Path(f"/proc/{pid}/clear_refs").write_text("5")
    before = gauge("VmRSS")
    run()
    return gauge("VmHWM") - before

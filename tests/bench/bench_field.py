"""Times sub-pixel distance against the plain exact transform."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from timing import SIDE, THREADS, medians

LICENSE = Path(__file__).resolve().parents[2] / "COPYING"


def page_of_text(size):
    """Coverage, with lines of anti-aliased prose from side to side and no margins."""
    page = Image.new("L", (SIDE, SIDE))
    font = ImageFont.load_default(size)
    text = " ".join(LICENSE.read_text().split()) * 2
    length = 5 * SIDE // (2 * size)
    for line, top in enumerate(range(0, SIDE, size * 6 // 5)):
        ImageDraw.Draw(page).text((0, top), text[line * length:][:length], 255, font)
    return np.array(page)


def report(core, out):
    def plain(features):
        return lambda: core.bench_distance(features.ctypes, SIDE, 0, 5, THREADS, out.ctypes)

    def field(coverage, limit, plateau=0):
        return lambda: core.bench_field(coverage.ctypes, SIDE, limit, plateau, THREADS, out.ctypes)

    print("\nSub-pixel distance on a page of text, spread 8")
    for size in 32, 64, 128:
        page = page_of_text(size)
        exact, subpixel = medians(plain(page // 128), field(page, 8), rounds=11)
        print(f"  {size:3} px type: plain {exact:5.1f} ms, field {subpixel:5.1f} ms, "
              f"{subpixel / exact:.1f} times")

    print("The distances for an outline of the middle quarter of the last page")
    page = np.pad(page[SIDE // 4:-SIDE // 4, SIDE // 4:-SIDE // 4], SIDE // 4)
    widths = 4, 16, 64, 256, 1000
    for width, spent in zip(widths, medians(*(field(page, w + 1, w - 1) for w in widths))):
        print(f"  width {width:4}: {spent:5.1f} ms")

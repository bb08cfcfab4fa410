"""Times blend, between and match against their peers.

Usage: bench_pair.py BUILD [blend] [between] [match] [hard]
"""

import ctypes
import sys
import time

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

import pictures
from bench_field import page_of_text
from timing import THREADS, medians

SIDE = 2048
TOLERANCE = 3

core = ctypes.CDLL(f"{sys.argv[1]}/tests/bench/libbench-pair.so")
cv2.setNumThreads(THREADS)


def turned(picture, degrees, shift=(0, 0), side=None):
    """Turns clockwise about the center, which lands at the result's center plus `shift`."""
    side = side or len(picture)
    middle = (len(picture) - 1) / 2
    matrix = cv2.getRotationMatrix2D((middle, middle), -degrees, 1)
    matrix[:, 2] += np.add(shift, (side - 1) / 2 - middle)
    return cv2.warpAffine(picture, matrix, (side, side))


def letter(text, side):
    """Coverage of a letter whose longer side fills a square."""
    image = Image.new("L", (1024, 1024))
    ImageDraw.Draw(image).text((200, 100), text, 255, ImageFont.load_default(600))
    left, top, right, bottom = image.getbbox()
    x, y, half = (left + right) // 2, (top + bottom) // 2, max(right - left, bottom - top) // 2
    return np.array(image.crop((x - half, y - half, x + half, y + half)).resize((side, side), 4))


def pairs_of_keys():
    blobs = cv2.resize(255 * pictures.make("blobs", 2 * SIDE), None, fx=0.5, fy=0.5,
                       interpolation=cv2.INTER_AREA)
    radius = pictures.radius(SIDE)
    discs = [np.uint8(255 * np.clip(r + 0.5 - radius, 0, 1)) for r in (400, 900)]
    text = page_of_text(128)[:SIDE, :SIDE].copy()
    return {"two discs": (turned(discs[0], 0, (-300.3, 200)), discs[1]),
            "blobs, turned by 3°": (blobs, turned(blobs, 3)),
            "blobs, unrelated": (blobs, blobs.T.copy()),
            "two letters": tuple(turned(letter(text, 1800), 0, side=SIDE) for text in "RB"),
            "a page of text, bolder": (text, cv2.dilate(text, np.ones((7, 7))))}


def report_blend():
    print("\nBlend, in sub-pixel fields (the mean of the two keys' own)")
    fields = np.zeros((2, SIDE, SIDE), np.float32)
    frame, travel = np.zeros((SIDE, SIDE), np.uint8), np.zeros(2)
    ring, dot = (np.uint8(255 * np.clip(100.5 - abs(pictures.radius(SIDE) - r), 0, 1))
                 for r in (800, 0))
    for name, keys in (pairs_of_keys() | {"a ring and a dot": (ring, dot)}).items():
        def blend(n):
            assert core.bench_blend(keys[0].ctypes, keys[1].ctypes, SIDE, n, THREADS, frame.ctypes,
                                    travel.ctypes)

        def both_fields():
            for key, field in zip(keys, fields):
                assert core.bench_field(key.ctypes, SIDE, THREADS, field.ctypes)

        two, eleven, one = medians(both_fields, lambda: blend(11), lambda: blend(1), rounds=5)
        mix = turned(fields[0], 0, travel / 2) + turned(fields[1], 0, -travel / 2)
        if mix.max() > 0:
            # A frame departs from the mean of the fields as far as the keys are warped.
            inner = (slice(SIDE // 4, -SIDE // 4),) * 2
            agreement = ((frame >= 128) == (mix > 0))[inner].mean()
            assert agreement > (0.85 if "unrelated" in name else 0.98), name
        else:
            assert np.isclose(2 * frame.sum() ** 0.5, sum(key.sum() ** 0.5 for key in keys), 1e-3)
        print(f"  {name:24} field {two / 2:5.1f} ms, first in-between {one:5.1f} ms = "
              f"{2 * one / two:.2f} fields, each further one {(eleven - one) / 5 / two:.2f}")


def border_of(shape):
    return shape & ~ndimage.binary_erosion(shape)


def between_by_scipy(a, b):
    borders = border_of(a), border_of(b)
    lists = [ndimage.distance_transform_edt(~borders[1 - i])[borders[i]] for i in (0, 1)]
    return [max(map(np.max, lists)), max(np.percentile(found, 95) for found in lists),
            np.concatenate(lists).mean(), 2 * (a & b).sum() / (a.sum() + b.sum())]


def report_between():
    print("\nBetween, against SciPy")
    for name, keys in pairs_of_keys().items():
        a, b = (key >= 128 for key in keys)
        figures, expected = np.zeros(4), []
        ours, theirs = medians(
            lambda: core.bench_between(a.ctypes, b.ctypes, SIDE, THREADS, figures.ctypes),
            lambda: expected.append(between_by_scipy(a, b)))
        assert np.allclose(figures, expected[0], rtol=1e-12), name
        print(f"  {name:24} ours {ours:5.1f} ms, SciPy {theirs:5.0f} ms, {theirs / ours:.0f}x")


def match(scene, template, count=1, tolerance=TOLERANCE, scales=(1, 1)):
    """Rows of x, y, angle, scale, score, capped score, and whether the search was exact."""
    finds, is_proven = np.zeros((count, 6)), np.zeros((count, 1), np.int32)
    assert count == core.bench_match(scene.ctypes, len(scene), template.ctypes, len(template),
                                     tolerance, np.float64(scales).ctypes, count, THREADS,
                                     finds.ctypes, is_proven.ctypes)
    return np.c_[finds, is_proven[0].repeat(count)]


def clutter(side, n, size, rng):
    scene = np.zeros((side, side), np.uint8)
    for i in range(n):
        at, axes = rng.integers(0, side, 2).tolist(), rng.integers(2, size, 2).tolist()
        cv2.ellipse(scene, at, axes, rng.uniform(0, 180), 0, 360, 255, -1 if i % 3 == 0 else 2)
    return scene


def try_one_angle(squares, template, degrees):
    """The least capped score of all places, by OpenCV's correlation, which uses the FFT."""
    y, x = np.nonzero(border_of(template))
    points = ((x - (x.min() + x.max() + 1) // 2) + 1j * (y - (y.min() + y.max() + 1) // 2))
    points = points * np.exp(1j * np.radians(degrees))
    x, y = (np.floor(part + 0.500001).astype(int) for part in (points.real, points.imag))
    kernel = np.zeros((np.ptp(y) + 1, np.ptp(x) + 1), np.float32)
    np.add.at(kernel, (y - y.min(), x - x.min()), 1 / len(x))
    return np.sqrt(max(cv2.matchTemplate(squares, kernel, cv2.TM_CCORR).min(), 0))


def report_match():
    print("\nMatch of 128 pixels at all angles, against OpenCV's correlation at each degree")
    rng = np.random.default_rng(1)
    coverage = letter("R", 128)
    template = coverage >= 128
    for name, scene, is_hidden in [
            ("blobs", 255 * pictures.make("blobs", SIDE), False),
            ("clutter", clutter(SIDE, 1500, 40, rng), False),
            ("clutter, a fifth hidden", clutter(SIDE, 1500, 40, rng), True),
            ("a page of text", page_of_text(64)[:SIDE, :SIDE].copy(), False)]:
        scene[1230:1420, 420:610] = 0
        scene = np.maximum(scene, turned(coverage, 37.3, (-508.2, 301.4), SIDE)) >= 128
        scene[1310:1335, 420:610] &= not is_hidden
        squares = np.float32(np.minimum(ndimage.distance_transform_edt(~border_of(scene)),
                                        TOLERANCE) ** 2)
        x, y, angle, _, _, score, is_proven = match(scene, template)[0]
        assert is_proven and max(abs(x - 515.3), abs(y - 1324.9), abs(angle - 37.3)) <= 1, name
        assert abs(try_one_angle(squares, template, angle) - score) < 1e-3, name
        angles = range(0, 360, 45)
        ours, theirs = medians(lambda: match(scene, template),
                               lambda: [try_one_angle(squares, template, a) for a in angles])
        theirs *= 360 / len(angles)
        print(f"  {name:24} ours {ours:4.0f} ms, exhaustive {theirs:5.0f} ms, {theirs / ours:.0f}x")


def report_hard_matches():
    print("\nSearches with no good match to cut them short: seconds of CPU time, and how they grow "
          "with 10 times the pixels")
    template = letter("R", 128) >= 128
    scenes = {"blobs": pictures.make("blobs", SIDE) > 0,
              "clutter": clutter(SIDE, 1500, 40, np.random.default_rng(1)) > 0,
              "text": page_of_text(64)[:SIDE, :SIDE] >= 128}
    for name, scene in scenes.items():
        for what, scales in ("absent", (1, 1)), ("scales from 0.1 to 10", (0.1, 10)):
            times = []
            for side in round(SIDE / 10 ** 0.5), SIDE:
                start = time.process_time()
                [found] = match(scene[:side, :side].copy(), template, scales=scales)
                times.append(time.process_time() - start)
            print(f"  {name:8} {what:22} {times[1]:5.1f} s, {times[1] / times[0]:4.1f}x, "
                  f"score {found[5]:.3f} at scale {found[3]:.2f}"
                  f"{'' if found[6] else ', not proven'}")

    print("The score of a copy there, by a search near its scale, and the best at scales from 0.1 "
          "to 10")
    rng = np.random.default_rng(2)
    for name, scene in scenes.items():
        for scale in 0.4, 1, 2.3:
            copy = turned(letter("R", round(128 * scale)), rng.uniform(-180, 180),
                          rng.uniform(-400, 400, 2), SIDE) >= 128
            both = scene & (cv2.dilate(np.uint8(copy), np.ones((9, 9))) == 0) | copy
            near, wide = (match(both, template, scales=scales)[0]
                          for scales in ((0.98 * scale, 1.02 * scale), (0.1, 10)))
            print(f"  {name:8} scale {scale:3}: {near[5]:.3f}; "
                  f"{wide[5]:.3f} at scale {wide[3]:.2f}")


REPORTS = {"blend": report_blend, "between": report_between, "match": report_match,
           "hard": report_hard_matches}

if __name__ == "__main__":
    for wanted in sys.argv[2:] or REPORTS:
        REPORTS[wanted]()

"""Times blend, between and match against their peers, and measures how well each metric matches.

Usage: bench_pair.py BUILD [blend] [between] [match] [places] [ranks]
"""

import ctypes
import sys

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

import pictures
from bench_field import page_of_text
from timing import THREADS, medians

SIDE = 2048
TOLERANCE = 3
METRICS = {"Euclidean": (0, 5), "Chamfer 5-7-11": (1, 5), "Chamfer 3-4": (1, 3),
           "Octagonal": (5, 5), "City block": (3, 5), "Chessboard": (4, 5)}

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

        two, eleven, one = medians(both_fields, lambda: blend(11), lambda: blend(1), rounds=15)
        mix = turned(fields[0], 0, travel / 2) + turned(fields[1], 0, -travel / 2)
        inner = (slice(SIDE // 4, -SIDE // 4),) * 2
        if mix.max() > 0:
            assert ((frame >= 128) == (mix > 0))[inner][abs(mix[inner]) > 0.2].all(), name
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


def match(scene, template, count=1, metric="Euclidean", tolerance=TOLERANCE):
    """Rows of x, y, angle, scale, score and capped score."""
    finds = np.zeros((count, 6))
    assert count == core.bench_match(scene.ctypes, len(scene), template.ctypes, len(template),
                                     *METRICS[metric], tolerance, count, THREADS, finds.ctypes)
    return finds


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
        x, y, angle, _, _, score = match(scene, template)[0]
        assert max(abs(x - 515.3), abs(y - 1324.9), abs(angle - 37.3)) <= 1, name
        assert abs(try_one_angle(squares, template, angle) - score) < 1e-3, name
        angles = range(0, 360, 45)
        ours, theirs = medians(lambda: match(scene, template),
                               lambda: [try_one_angle(squares, template, a) for a in angles])
        theirs *= 360 / len(angles)
        print(f"  {name:24} ours {ours:4.0f} ms, exhaustive {theirs:5.0f} ms, {theirs / ours:.0f}x")


def report_places(n_scenes=300, side=160):
    """Each scene has a letter that is turned, and bent by about two pixels, among some clutter."""
    print(f"\nHow well each metric finds the place, in {n_scenes} scenes and with no tolerance")
    rng = np.random.default_rng(2)
    letters = [letter(text, 64) for text in "FGJKPR47"]
    grid = np.float32(np.indices((side, side))[::-1])
    errors = {name: [] for name in METRICS}
    for i in range(n_scenes):
        coverage = letters[i % len(letters)]
        angle, shift = rng.uniform(-180, 180), rng.uniform(-20, 20, 2)
        bend = ndimage.gaussian_filter(rng.standard_normal(grid.shape), (0, 6, 6))
        scene = cv2.remap(turned(coverage, angle, shift, side),
                          *np.float32(grid + 2 * bend / bend.std()), cv2.INTER_LINEAR)
        scene = np.maximum(scene, clutter(side, 8, 16, rng)) >= 128
        for name, found in errors.items():
            x, y, degrees, *_ = match(scene, coverage >= 128, metric=name, tolerance=0)[0]
            found.append((np.hypot(*(np.array([x, y]) - (side - 1) / 2 - shift)),
                          abs((degrees - angle + 180) % 360 - 180)))

    misses = {name: (np.array(found) > (5, 10)).any(1) for name, found in errors.items()}
    all_hit = ~np.any(list(misses.values()), 0)
    for name, found in errors.items():
        place, angle = np.array(found)[all_hit].mean(0)
        extra = (np.array(found) - errors["Euclidean"])[all_hit, 1]
        print(f"  {name:15} misses {100 * misses[name].mean():4.1f}%, off by {place:.2f} px and "
              f"{angle:.2f}°, which is {extra.mean():+.2f}° ± "
              f"{extra.std() / np.sqrt(len(extra)):.2f}° against Euclidean")


def report_ranks(n_pairs=200, side=120):
    """Two copies of a letter are 15% and 18% too large, and turned. The first fits better."""
    print(f"\nHow often each metric prefers the worse of two copies, in {n_pairs} pairs")
    rng = np.random.default_rng(3)
    letters = [[letter(text, size) for size in (68, 78, 80)] for text in "FGJKPR47"]
    scores = {name: [] for name in METRICS}
    for i in range(n_pairs):
        template, *copies = letters[i % len(letters)]
        scenes = [turned(copy, rng.uniform(-180, 180), rng.random(2), side) >= 128
                  for copy in copies]
        for name, found in scores.items():
            found.append([match(scene, template >= 128, metric=name, tolerance=0)[0, 4]
                          for scene in scenes])

    for name, found in scores.items():
        better, worse = np.transpose(found)
        spread = np.mean([better[i::len(letters)].std() / better[i::len(letters)].mean()
                          for i in range(len(letters))])
        print(f"  {name:15} wrong in {100 * (better > worse).mean():4.1f}%; a score varies "
              f"by {100 * spread:.1f}% as it turns")


REPORTS = {"blend": report_blend, "between": report_between, "match": report_match,
           "places": report_places, "ranks": report_ranks}

if __name__ == "__main__":
    for wanted in sys.argv[2:] or REPORTS:
        REPORTS[wanted]()

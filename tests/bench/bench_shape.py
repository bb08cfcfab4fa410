"""Times the measures of shapes against scikit-image: bench_shape.py BUILD-FOLDER"""

import ctypes
import sys
from pathlib import Path

import numpy as np
import skimage
from scipy import ndimage
from skimage import measure, morphology, segmentation

import pictures
from timing import THREADS, medians, peak_bytes

SIDE = 2048
LARGE_SIDE = 6476  # ten times the pixels
CORNERS = np.ones((3, 3))

core = ctypes.CDLL(str(Path(sys.argv[1], "tests/bench/libbench-shape.so")))
plain = ctypes.CDLL(str(Path(sys.argv[1], "tests/bench/libbench-shim.so")))


class Ours:
    """A run of one of our functions. It keeps what that has written and returned."""

    def __init__(self, name, shape):
        self.function, self.shape, self.returned = getattr(core, f"bench_{name}"), shape, 0
        self.out = np.ones(shape.shape, np.uint32 if name == "split" else np.float32)

    def __call__(self):
        self.returned = self.function(self.shape.ctypes, len(self.shape), THREADS, self.out.ctypes)
        assert self.returned


def transform(shape):
    out = np.ones(shape.shape, np.float32)
    return lambda: plain.bench_distance(shape.ctypes, len(shape), 0, 5, THREADS, out.ctypes)


def race(what, ours, peer_name, peer):
    results = []
    time, peer_time = medians(ours, lambda: results.append(peer()))
    print(f"  {what:12} {time:6.1f}   {peer_name:12} {peer_time:7.1f} {peer_time / time:6.1f}x")
    return ours.out, results[0]


def topology(line):
    return ndimage.label(line, CORNERS)[1], measure.euler_number(line, 2)


def against_peers(blobs):
    print(f"{SIDE} × {SIDE} blobs, ms, against scikit-image {skimage.__version__}")
    mask = blobs > 0
    radius = ndimage.distance_transform_edt(np.pad(mask, 1))[1:-1, 1:-1]

    ours, theirs = race("center line", Ours("centerline", blobs), "skeletonize",
                        lambda: morphology.skeletonize(mask))
    assert topology(ours > 0) == topology(theirs) == topology(mask)

    ours, theirs = race("medial axis", Ours("medial_axis", blobs), "medial_axis",
                        lambda: morphology.medial_axis(mask, rng=0))
    assert np.allclose(ours[ours > 0], radius[ours > 0])
    assert np.median(ndimage.distance_transform_edt(ours == 0)[theirs]) <= 1

    # The peer is given its distances, and the highest pixel of each of our pieces as a marker.
    split = Ours("split", blobs)
    split()
    numbers = np.arange(1, split.returned + 1)
    markers = np.zeros(mask.shape, np.int32)
    markers[tuple(np.transpose(ndimage.maximum_position(radius, split.out, numbers)))] = numbers
    depths = -radius
    ours, theirs = race("split", split, "watershed",
                        lambda: segmentation.watershed(depths, markers, mask=mask))
    assert (ours == theirs)[mask].mean() > 0.95
    return radius


def thickness(all_shapes, radius):
    print("\nThickness, ms     ours   plain transform")
    for name, shape in all_shapes.items():
        ours = Ours("thickness", shape)
        time, base = medians(ours, transform(shape), rounds=9)
        print(f"  {name:12} {time:7.1f} {base:7.1f} {time / base:6.1f} times")
        assert ((ours.out > 0) == shape).all()
        if name == "blobs":
            assert (ours.out >= 2 * radius - 1.415).all() and ours.out.max() < 2 * radius.max() + 1


def table(all_shapes):
    print("\nTable, ms       objects   table   center line + thickness")
    for name, shape in all_shapes.items():
        ours = Ours("objects", shape)
        time, *parts = medians(ours, Ours("centerline", shape), Ours("thickness", shape), rounds=5)
        print(f"  {name:12} {ours.returned:8} {time:7.1f} {sum(parts):7.1f} "
              f"{time / sum(parts):6.2f} times")
        areas = np.bincount(ndimage.label(shape, CORNERS)[0].ravel())[1:]
        assert np.array_equal(ours.out.ravel()[:ours.returned], areas)


def dots(pitch):
    """A grid of small discs of uneven sizes."""
    y, x = np.ogrid[:SIDE, :SIDE]
    radii = np.random.default_rng(4).uniform(0.25, 0.4, (SIDE // pitch + 1,) * 2) * pitch
    middle = (pitch - 1) / 2
    far = np.hypot(x % pitch - middle, y % pitch - middle)
    return np.uint8(far < radii[y // pitch, x // pitch])


def growth(name, small, large):
    print(f"\nTen times the pixels of the {name}: time, and bytes a pixel with the result")
    for function in "centerline", "medial_axis", "thickness", "split", "objects":
        runs = Ours(function, small), Ours(function, large)
        extra = peak_bytes(runs[1]) / large.size
        short, long = medians(*runs, rounds=5)
        print(f"  {function:12} {long / short:5.1f} times "
              f"{extra + 4 * (function != 'objects'):5.1f}")


def main():
    shapes = {name: pictures.make(name, SIDE) for name in ("blobs", "disc")}
    thickness(shapes, against_peers(shapes["blobs"]))
    table(shapes | {"large dots": dots(20), "small dots": dots(6)}
          | {f"{share:.0%} noise": np.uint8(pictures.scatter(share)(SIDE))
             for share in (0.03, 0.1, 0.2, 0.35, 0.7)})
    for name, shape in shapes.items():
        growth(name, shape, pictures.make(name, LARGE_SIDE))


if __name__ == "__main__":
    main()

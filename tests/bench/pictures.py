"""The pictures of the benchmarks, as arrays of 0 and 1 with 1 on features."""

import numpy as np
from scipy import ndimage


def blobs(side):
    noise = np.random.default_rng(1).standard_normal((side // 128,) * 2)
    coarse = ndimage.zoom(noise, 16, order=3).astype(np.float32)
    return ndimage.zoom(coarse, side / len(coarse), order=1) > 0.5


def one_point(side):
    picture = np.zeros((side, side), bool)
    picture[side // 2, side // 2] = True
    return picture


def scatter(share):
    return lambda side: np.random.default_rng(2).random((side, side), np.float32) < share


def radius(side):
    y, x = np.ogrid[:side, :side]
    return np.hypot(np.float32(x - side / 2), np.float32(y - side / 2))


USUAL = {
    "blobs": blobs,
    "one point": one_point,
    "random 0.01%": scatter(0.0001),
    "random 1%": scatter(0.01),
    "random 50%": scatter(0.5),
    "disc": lambda side: radius(side) < side * 0.4,
    "diagonal": lambda side: np.eye(side, dtype=bool),
}

# Not in the summary: the worst pictures found for the row search.
PICTURES = USUAL | {
    "stripes": lambda side: np.add.outer(np.arange(side), np.arange(side) // 3) % 48 == 0,
    "circles": lambda side: radius(side).astype(int) % 60 == 0,
    "level line": lambda side: np.indices((side, side))[0] == side // 2,
}


def bar(side):
    """Coverage of a bar along the left side. Far from it, many of its pixels are about as near."""
    return np.tile(np.uint8(255) * (np.arange(side) < 8), (side, 1))


def diagonal_edge(side):
    """Coverage of half the picture, with an anti-aliased edge from corner to corner."""
    beyond = np.subtract.outer(np.arange(side), np.arange(side))
    return np.select([beyond > 0, beyond == 0], [255, 128]).astype(np.uint8)


def touching_labels(side, count):
    """The Voronoi tiles of random points, so that each label touches its neighbors."""
    points = np.zeros(side * side, np.uint32)
    points[np.random.default_rng(3).choice(side * side, count, False)] = np.arange(1, count + 1)
    points = points.reshape(side, side)
    return points[tuple(ndimage.distance_transform_edt(points == 0, return_distances=False,
                                                       return_indices=True))]


def make(name, side):
    return np.ascontiguousarray(PICTURES[name](side), np.uint8)

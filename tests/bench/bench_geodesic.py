"""Times the ways around walls against scikit-fmm and scikit-image, and checks that they agree.

Usage: bench_geodesic.py BUILD. Everything runs on one thread, and the times are the processor's.
"""

import ctypes
import sys
import time

import numpy as np
import skfmm
from scipy import ndimage, sparse
from skimage.graph import MCP_Geometric

import pictures
from timing import peak_bytes

SIDE = 2048
EUCLIDEAN, CHAMFER, QUASI_EUCLIDEAN = (0, 5), (1, 5), (7, 3)


def maze(side, corridor=12, wall=4):
    """A maze with no loops, made from the spanning tree of a grid with random weights."""
    pitch = corridor + wall
    n = side // pitch
    cells = np.arange(n * n).reshape(n, n)
    ends = np.hstack([[cells[:, :-1].ravel(), cells[:, 1:].ravel()],
                      [cells[:-1].ravel(), cells[1:].ravel()]]).astype(np.int32)
    weights = 1 + np.random.default_rng(4).random(ends.shape[1])
    tree = sparse.csgraph.minimum_spanning_tree(sparse.coo_array((weights, ends), (n * n,) * 2))
    first, second = tree.nonzero()
    plan = np.ones((2 * n, 2 * n), bool)
    plan[::2, ::2] = False
    plan[first // n + second // n, first % n + second % n] = False
    walls = plan.repeat([corridor, wall] * n, 0).repeat([corridor, wall] * n, 1)
    return np.pad(walls, (0, side - len(walls)), constant_values=True)


def spiral(side):
    y, x = np.ogrid[:side, :side]
    turn = np.arctan2(np.float32(y - side / 2), np.float32(x - side / 2)) / (2 * np.pi)
    radius = pictures.radius(side)
    return ((radius - 16 * turn) % 16 < 4) | (radius > side / 2)


WALLS = {"blobs": pictures.blobs, "maze": maze, "spiral": spiral,
         "maze of 1 px": lambda side: maze(side, 1, 1), "specks 1%": pictures.scatter(0.01)}


def make(name, side):
    """The walls, and as the source the first pixel of the largest room."""
    walls = np.ascontiguousarray(WALLS[name](side), np.uint8)
    rooms = ndimage.label(walls == 0)[0].ravel()
    sources = np.zeros_like(walls)
    sources.flat[np.argmax(rooms == 1 + np.bincount(rooms)[1:].argmax())] = 1
    return walls, sources


def ours(walls, sources, method, with_tiles=False):
    distance = np.empty(walls.shape, np.float32)
    labels = np.empty(walls.shape, np.uint32) if with_tiles else None
    assert CORE.bench_geodesic(walls.ctypes, sources.ctypes, len(walls), *method, distance.ctypes,
                               labels.ctypes if with_tiles else None)
    return distance


def over_terrain(costs, start, end, with_tiles=False):
    """The totals and the path. Walls have infinite costs."""
    distance, path = np.empty_like(costs), np.empty((100000, 2))
    labels = np.empty(costs.shape, np.uint32) if with_tiles else None
    n = CORE.bench_terrain(np.isinf(costs).ctypes, costs.ctypes, *costs.shape[::-1],
                           np.int32(start).ctypes, np.int32(end).ctypes, distance.ctypes,
                           labels.ctypes if with_tiles else None, path.ctypes,
                           ctypes.c_size_t(len(path)))
    return distance, path[:n]


def hills(side):
    field = ndimage.zoom(np.random.default_rng(1).random((32, 32), np.float32), side / 32)
    return 1 + 9 * field.clip(0, 1)


TERRAINS = {"hills": hills,
            "two media": lambda side: np.tile(np.where(np.arange(side) < side / 3, 1, 3),
                                              (side, 1)),
            "noise": lambda side: 1 + 9 * np.random.default_rng(1).random((side, side))}


def compare_terrain(name):
    costs = np.float32(TERRAINS[name](SIDE))
    ends = (SIDE // 2, SIDE // 2), (5, 5)
    own, (totals, path) = clock(over_terrain, costs, *ends)
    level = np.ones(costs.shape)
    level[ends[0]] = 0
    marching, marched = clock(skfmm.travel_time, level, 1 / costs.astype(float), rounds=2)
    excess = np.median(marched[totals > 100] / totals[totals > 100]) - 1
    assert len(path) > 1 and abs(excess) < (0.5 if name == "noise" else 0.005)

    # The costs themselves take four bytes more.
    memory = 4 + peak_bytes(lambda: over_terrain(costs, *ends, True)) / costs.size
    print(f"  {name:13}{own:6.0f}{marching:7.0f}{marching / own:6.1f}x{excess:8.2%}{memory:7.1f}")


def measure_flats(name):
    def fill(lines):
        assert CORE.bench_flats(lines.ctypes, len(lines), np.empty(lines.shape, np.uint32).ctypes)

    small, large = (clock(fill, np.ascontiguousarray(WALLS[name](side), np.uint8))[0]
                    for side in (1871, 5916))
    print(f"  {name:13}{large:6.0f}{large / small:6.1f}x")


def fast_marching(walls, sources):
    return skfmm.distance(np.ma.MaskedArray(1.0 - sources, walls)).filled(-1)


def graph_search(walls, sources):
    return MCP_Geometric(np.where(walls, -1.0, 1.0)).find_costs(np.argwhere(sources))[0]


def clock(function, *arguments, rounds=3):
    """The least time in milliseconds, and the result."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        result = function(*arguments)
        times.append(1000 * (time.process_time() - start))
    return min(times), result


def compare(name):
    scene = make(name, SIDE)
    (straight, lengths), (eight, sums), (sixteen, _) = (
        clock(ours, *scene, method) for method in (EUCLIDEAN, QUASI_EUCLIDEAN, CHAMFER))
    marching, marched = clock(fast_marching, *scene, rounds=2)
    search, searched = clock(graph_search, *scene, rounds=2)

    # Fast marching keeps half a pixel from the walls, and so takes every corner wide. The graph
    # search slips between two corners, which only specks give it a chance to do.
    far = lengths > 100
    excess = np.median(marched[far] / lengths[far]) - 1
    assert np.array_equal(lengths > 0, sums > 0) and 0 <= excess < (0.5 if "1 px" in name else 0.1)
    assert np.allclose(sums[far], searched[far], 1e-2 if "specks" in name else 1e-6)

    print(f"  {name:13}{straight:6.0f}{marching:7.0f}{marching / straight:6.1f}x{excess:8.2%}"
          f"{eight:7.0f}{sixteen:7.0f}{search:7.0f}{search / eight:6.1f}x{search / sixteen:6.1f}x")


def measure_growth(name):
    small, large = make(name, SIDE * 5 // 8), make(name, round(SIDE * 5 / 8 * 10 ** 0.5))
    for label, method in ("Euclidean", EUCLIDEAN), ("5-7-11", CHAMFER):
        growth = clock(ours, *large, method, rounds=2)[0] / clock(ours, *small, method)[0]
        plain, full = (peak_bytes(lambda: ours(*large, method, tiles)) / large[0].size
                       for tiles in (False, True))
        print(f"  {name:8}{label:10}{growth:6.1f}x{plain:8.1f}{full:8.1f}")


if __name__ == "__main__":
    CORE = ctypes.CDLL(f"{sys.argv[1]}/tests/bench/libbench-geodesic.so")
    print(f"Milliseconds over costs at {SIDE}×{SIDE}: ours, scikit-fmm, their ratio, by how much "
          "scikit-fmm's totals are higher,\nand bytes a pixel with tiles and paths")
    for terrain in TERRAINS:
        compare_terrain(terrain)
    print("\nMilliseconds for flat colors on 35 million pixels, and against a tenth of those")
    for picture in "maze", "spiral", "specks 1%":
        measure_flats(picture)
    print(f"\nMilliseconds at {SIDE}×{SIDE}: Euclidean, scikit-fmm, their ratio, and by how much "
          "scikit-fmm's ways are longer;\nthen 1-√2, 5-7-11, MCP_Geometric, and its two ratios")
    for picture in WALLS:
        compare(picture)
    print("\nThe time for ten times the pixels; bytes a pixel for distances, and with tiles and "
          "ways")
    for picture in "blobs", "maze", "spiral":
        measure_growth(picture)

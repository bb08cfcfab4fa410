"""The surfaces of sprites and tiles, against balls, SciPy's sparse solver and exact bisectors."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve

from command import applied, in_own_folder  # noqa: F401
from shapes import coverage, disc, on_clear

Y, X = np.indices((190, 260))
BALLS = [(35, 95, 30), (164, 95, 90)]
DISCS = sum(np.clip(radius + 0.5 - np.hypot(X - x, Y - y), 0, 1) for x, y, radius in BALLS)
SITES = np.array([(12, 9), (70, 20), (40, 52), (85, 70), (15, 66)])
DOTS = np.ones((80, 96))
DOTS[SITES[:, 1], SITES[:, 0]] = 0


def normals(picture, **settings):
    return applied("relief", picture, style="normals", **settings)[..., :3] * 2 - 1


@pytest.mark.parametrize("settings", [{"per_object": True}, {"profile": "pillow"}])
def test_case_130_two_balls(settings):
    heights = applied("relief", on_clear(DISCS), style="height", **settings)
    found = normals(on_clear(DISCS), **settings)
    for x, y, radius in BALLS:
        within = np.hypot(X - x, Y - y) < radius - 2
        ball = np.sqrt(radius ** 2 - np.hypot(X - x, Y - y)[within] ** 2)
        assert_allclose(heights[within], ball, atol=0.5)
        assert_allclose(found[within] * radius, np.c_[X[within] - x, y - Y[within], ball],
                        atol=0.04 * radius)


@pytest.mark.parametrize("outside", ["ignore", "wrap"])
def test_a_pillow_solves_poissons_equation(outside):
    """Gaps of one pixel keep the sprites apart. The edge lies halfway to the next pixel."""
    shape = np.ones((61, 75), bool)
    shape[20] = shape[:, 33] = shape[45:50, 50:60] = shape[8, 8] = False

    def beside(n):
        return sparse.diags([1, 1, *[outside == "wrap"] * 2], [1, -1, n - 1, 1 - n], (n, n),
                            dtype=float)

    links = sparse.kronsum(beside(75), beside(61)).tocsr()[shape.ravel()][:, shape.ravel()]
    squares = spsolve(sparse.diags(8 - np.ravel(links.sum(1))) - links, np.full(shape.sum(), 4))
    found = applied("relief", on_clear(shape), style="height", profile="pillow", outside=outside)
    assert_allclose(found[shape], np.sqrt(squares), atol=0.5)


def test_detail_engraving_and_alpha():
    alpha = coverage(disc(42))
    sprite = on_clear(alpha)
    sprite[..., :3] = np.linspace(0, 0.95, 96)[:, None]
    plain, painted, sunk = (applied("relief", sprite, style="height", width=6, **settings)
                            for settings in ({}, {"detail": 10}, {"engrave": True}))
    assert_allclose((painted - plain)[alpha == 1], 10 * sprite[alpha == 1, 0], atol=0.02)
    assert_array_equal(sunk, -plain)

    found = applied("relief", sprite, style="normals", width=6, detail=50, keep_alpha=True)
    assert_allclose(found[..., 3], alpha, atol=1e-4)
    assert_allclose(found[30:60, 30:60, :3] * 2 - 1 - np.array([-1, 0, 2]) / 5 ** 0.5, 0, atol=0.01)
    assert_allclose(normals(sprite, engrave=True), normals(sprite) * (-1, -1, 1), atol=1e-5)


def test_the_highlight_is_where_a_ball_mirrors_the_light():
    ball = applied("relief", on_clear(DISCS, (0, 0, 0)), look="candy", azimuth=0, elevation=30)
    assert_allclose(ndimage.center_of_mass(ball[:, 70:, 0] > 0.85), (95, 94 + 45), atol=1)


@pytest.mark.parametrize("outside", ["ignore", "wrap"])
def test_border_distance_is_that_to_the_bisectors(outside):
    steps = (-1, 0, 1) if outside == "wrap" else (0,)
    sites = np.array([x + 96 * i + 1j * (y + 80 * j)
                      for x, y in SITES for i in steps for j in steps])
    away = abs((X + 1j * Y)[:80, :96, None] - sites)
    own = sites[away.argmin(2)][..., None]
    with np.errstate(invalid="ignore"):
        exact = np.nanmin((away ** 2 - away.min(2)[..., None] ** 2) / (2 * abs(sites - own)), 2)

    found = applied("transform", DOTS, output="voronoi", voronoi_style="border-distance",
                    outside=outside)
    within = np.minimum.reduce([X, Y, 95 - X, 79 - Y])[:80, :96] >= exact * (outside != "wrap")
    errors = abs(found - exact)[within]
    assert errors.max() < 0.5 and np.percentile(errors, 95) < 0.02


def test_case_99_stones_have_clean_slopes():
    def ribs(picture, **settings):
        """How much the normals vary, five pixels from the border between two sites."""
        found = normals(picture, width=14, profile="flat", outside="feature", **settings)
        places = 41 + 40j + (7 + 1j) / abs(7 + 1j) * (5 + 1j * np.arange(-20, 20))
        return ndimage.map_coordinates(found[..., 1], [places.imag, places.real], order=1).std()

    dots = np.ones((80, 96))
    dots[37, 20] = dots[43, 62] = 0
    lines = applied("transform", dots, output="voronoi", voronoi_style="lines")
    smooth = applied("transform", dots, output="voronoi", voronoi_style="border-distance",
                     max_distance=2, values="scaled")
    jagged = ribs(lines, features="dark")
    assert ribs(lines, features="dark", smoothness=3) < jagged / 2
    assert ribs(smooth, features="light") < jagged / 2


@pytest.mark.parametrize("invert", [False, True])
def test_a_map_reaches_one_in_each_object(invert):
    shape = DISCS > 0.5
    depth = ndimage.distance_transform_edt(shape)
    labels, count = ndimage.label(shape)
    peaks = np.r_[1, ndimage.maximum(depth, labels, range(1, count + 1))]
    assert_allclose(applied("transform", shape != invert, invert=invert, per_object=True),
                    depth / peaks[labels], atol=1e-5)

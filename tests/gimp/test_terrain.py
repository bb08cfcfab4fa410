"""Paths over costs, and between corners. tests/core/geodesic checks the paths themselves."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from skimage.graph import MCP_Geometric
from tifffile import imwrite

from command import command, in_own_folder, pixels, table  # noqa: F401
from examples import printed, shell
from product import Refused, add_layer, dark_on_white, make_layer, numbers, points, returned

Y, X = np.indices((101, 161))
ENDS = "--start-x", 10, "--start-y", 10, "--end-x", 150, "--end-y", 90


def along(path):
    return np.reshape(path.stroke_interpolate(path.get_strokes()[0], 0.1)[0], (-1, 2)) - 0.5


@pytest.mark.parametrize("picture, words", [
    (np.where(X < 80, 1, 3).astype(np.uint8), ["values"]),
    (np.where(X < 80, 1, 3).astype(np.int16), ["values"]),
    (np.where(X < 80, 255, 0).astype(np.uint8), ["gray", "--black-cost", 3]),
    (np.where(X < 80, 0, 51).astype(np.uint8), ["gray", "--black-cost", 11, "--invert"]),
])
def test_snells_law(picture, words):
    imwrite("in.tif", picture)
    [row] = table("geodesic", "in.tif", *ENDS, "--terrain", *words, "-o", "path.svg")
    assert float(row["length"]) == pytest.approx(311.355, abs=0.01)


def test_the_manuals_command(tmp_path):
    imwrite("costs.tif", np.where(X < 80, 1, 3).astype(np.float32))
    assert "311.35" in shell(printed("terrain.md", "costs.tif"), tmp_path)


def test_even_costs_are_exact_around_what_has_no_value():
    costs = np.full(X.shape, 2.5, np.float32)
    costs[:30, 80], costs[30:60, 80], costs[60:80, 80] = -1, np.nan, 77
    imwrite("in.tif", costs)
    imwrite("walls.tif", np.uint8(255 * (costs == 2.5)))
    plain = pixels("geodesic", "walls.tif")
    assert_allclose(pixels("geodesic", "in.tif", "--terrain", "values", "--no-data", 77),
                    np.where(plain < 0, -1, 2.5 * plain), 1e-6)


def test_no_graph_search_is_cheaper():
    costs = np.exp(20 * ndimage.gaussian_filter(np.random.default_rng(1).normal(size=X.shape), 5))
    imwrite("in.tif", np.float32(costs))
    ratio = (pixels("geodesic", "in.tif", "--terrain", "values")
             / np.maximum(MCP_Geometric(costs).find_costs([(0, 0)])[0], 1e-9))[X + Y > 20]
    assert 0.85 < ratio.min() and ratio.max() < 1.001


def test_tiles_meet_where_the_costs_are_equal():
    layer = make_layer(np.float32(np.where(X < 80, 1, 3)), "FLOAT_LINEAR")
    sources = add_layer(layer.get_image(), 1.0 - points(161, 101, (0, 50), (160, 50)))
    tiles = numbers(layer, "geodesic", terrain="values", sources=sources, output="voronoi",
                    voronoi_style="labels")
    assert_array_equal(tiles[50], np.where(X[0] <= 106, 1, 2))


@pytest.mark.parametrize("terrain, sign", [("dark-line", -1), ("light-line", 1)])
def test_a_faint_line_is_followed_through_grain_and_uneven_light(terrain, sign):
    def middle(x):
        return 50 + 35 * np.sin((x - 10) * np.pi / 70)
    line = np.exp(-ndimage.distance_transform_edt(abs(Y - middle(X)) > 0.9) ** 2 / 4)
    grain = np.random.default_rng(2).normal(0, 0.015, X.shape)
    layer = make_layer(0.3 + Y / 300 + 0.06 * sign * line + grain)
    result = returned("geodesic", layer, terrain=terrain, output="path", start_x=10, start_y=50,
                      end_x=150, end_y=50)
    curve = np.c_[np.arange(10, 150.1, 0.2), middle(np.arange(10, 150.1, 0.2))]
    assert np.linalg.norm(along(result["path"])[:, None] - curve, axis=2).min(1).max() < 2.5
    assert result["length"] == pytest.approx(np.hypot(*np.diff(curve, axis=0).T).sum(), rel=0.04)


def test_the_edge_of_a_wide_dark_area_is_no_line():
    def middle(x):
        return 50 + 35 * np.sin((x - 5) * np.pi / 150)
    layer = make_layer(np.where(Y < 35, 0, np.where(abs(Y - middle(X)) <= 1.5, 0.75, 0.8)))
    x, y = along(returned("geodesic", layer, terrain="dark-line", output="path", start_x=5,
                          start_y=50, end_x=155, end_y=50)["path"]).T
    assert abs(y - middle(x)).max() < 1.5


def test_a_diagonal_line_needs_diagonal_steps(log):
    log.allow("cannot be reached")
    layer = dark_on_white(np.pad(np.eye(10), 2))
    ends = {"invert": True, "start_x": 2, "start_y": 2, "end_x": 11, "end_y": 11, "output": "path"}
    shut = returned("geodesic", layer, **ends)
    assert shut["length"] == -1 and "“diagonal”" in shut["notice"]
    assert returned("geodesic", layer, diagonal=True, **ends)["length"] == pytest.approx(12.728,
                                                                                         1e-4)


def test_diagonal_steps_are_offered_only_where_they_help():
    imwrite("in.tif", np.uint8(255 * ((X != 80) & (X != Y + 30))))
    assert "diagonal" not in command("geodesic", "in.tif", *ENDS, "-o", "out.tif").stderr


@pytest.mark.parametrize("arguments, words", [({"metric": "chamfer"}, "all directions"),
                                              ({"invert": True}, "cannot be inverted"),
                                              ({}, "clear, negative")])
def test_refusals(arguments, words):
    with pytest.raises(Refused, match=words):
        returned("geodesic", make_layer(np.zeros((5, 5, 2))), terrain="values", **arguments)

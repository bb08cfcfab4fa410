"""The procedures that need no image: mask theory and test pictures."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import ndimage

import oracles
from product import Gimp, Refused, call, dark_on_white, notice, points, read, run


def analyze(weights):
    return call("plug-in-distance-analyze-mask", weights=weights)


def optimize(count, numbers, **arguments):
    return call("plug-in-distance-optimize-mask", weight_count=count, numbers=numbers, **arguments)


def make(pattern, width, height, **arguments):
    return call("plug-in-distance-test-image", pattern=pattern, width=width, height=height,
                **arguments)[1]


def features(*arguments, **named):
    return read(make(*arguments, **named)) == 0


@pytest.mark.parametrize("weights", [(1, 2), (3, 4), (5, 7, 11), (17, 24, 38, 53), (1, 1.3),
                                     (12, 17, 27, 38, 43), (0.96, 1.37)])
def test_maxdiff_is_that_of_shortest_paths(weights):
    side = 120
    divisor = weights[0] if isinstance(weights[1], int) else 1
    sums = oracles.path_sums(points(side + 1, side + 1, (0, 0)), weights)[::2, side]
    rows = np.arange(0, side + 1, 2)
    errors = abs(sums / divisor - np.hypot(side, rows)) / side
    size, angle, *_ = analyze(" ".join(map(str, weights)))
    assert size == pytest.approx(errors.max(), abs=1e-4)
    assert angle == pytest.approx(np.degrees(np.arctan2(rows[errors.argmax()], side)), abs=1)


@pytest.mark.parametrize("weights, limits", [
    ("2-3", [8, 34, 8]), ("3-4", [17, 17, 17]), ("(6, 8)", [17, 17, 17]), ("9 11", [160, 16, 16]),
    ("1-2", [0, 0, 0]), ("1 1.4", [0, 0, 0]), ("5-7-11", [0, 0, 0])])
def test_limits(weights, limits):
    assert analyze(weights)[2:] == limits


def test_limits_beyond_an_int():
    assert analyze("70711 100000")[2] > 2 ** 32


@pytest.mark.parametrize("weights, reason",
                         [("4 0", "positive"), ("abc", "abc"), ("", "two to five")])
def test_bad_weights_are_refused(weights, reason):
    with pytest.raises(Refused, match=reason):
        analyze(weights)


def test_a_3d_mask():
    """Cuisenaire gives both figures."""
    for weights, size in ("3-4-5", 0.118), ("1 1.314 1.628", 0.104):
        found = call("plug-in-distance-analyze-mask", weights=weights, volume=True)[0]
        assert found == pytest.approx(size, abs=5e-4)


@pytest.mark.parametrize("weights", ["3-7", "1-inf"])
def test_a_diagonal_that_is_never_taken(weights):
    assert analyze(weights)[:2] == analyze("1-2")[:2]
    layer = dark_on_white(points(9, 7, (0, 0)), "FLOAT_NON_LINEAR")
    said = notice("transform", layer, metric="custom", weights=weights, values="raw")
    assert "city block" in said and read(layer)[6, 8] == 14


def test_optimal_weights_go_into_the_other_procedures():
    assert optimize(3, "whole", first_weight=5)[0] == "5-7-11"
    weights, size = optimize(2, "free")
    assert size == pytest.approx((1 - np.sqrt(2 * np.sqrt(2) - 2)) / 2)
    assert analyze(weights)[0] == pytest.approx(size)
    measured = run("measure", make("point", 201, 201), metric="custom", weights=weights)[1]
    assert measured == pytest.approx(100 * size, abs=1e-3)


def test_one_point():
    layer = make("point", 10, 7)
    assert_array_equal(read(layer), np.where(points(10, 7, (5, 3)), 0, 255))
    assert layer.get_image().undo_is_enabled()


def test_three_points_defeat_8sed():
    layer = make("three-points", 40, 40)
    assert (read(layer) == 0).sum() == 3
    assert run("measure", layer, algorithm="sed-8")[1] == pytest.approx(170 ** 0.5 - 13, abs=1e-5)


def test_scatter_follows_its_seed():
    wide = features("scatter", 300, 200, seed=7)
    assert_array_equal(wide, features("scatter", 300, 200, seed=7))
    assert (wide != features("scatter", 300, 200, seed=8)).any()
    assert np.argwhere(wide).mean(0) == pytest.approx([100, 150], abs=3)
    assert np.argwhere(wide).std(0) == pytest.approx([40, 60], rel=0.1)
    tight = features("tight-scatter", 300, 200)
    assert np.argwhere(tight).std(0) == pytest.approx([12, 18], rel=0.2)


@pytest.mark.parametrize("pattern, objects", [("letter", 1), ("kernel-points", 12)])
def test_objects(pattern, objects):
    assert ndimage.label(features(pattern, 70, 50), np.ones((3, 3)))[1] == objects


@pytest.mark.parametrize("side, reason", [(5, "at least 14 × 8"), (500000, "500000")])
def test_a_refused_size_leaves_no_image(side, reason):
    with pytest.raises(Refused, match=reason):
        make("three-points", side, side)
    assert not Gimp.get_images()

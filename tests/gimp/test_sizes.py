"""Strips just past the sides at which 12, 15 and 16 bits, or squares in 31, run out."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import oracles
from product import dark_on_white, points, read, run

WEIGHTS = {"euclidean": None, "chamfer": (5, 7, 11), "chamfer-optimal": (1, 2 ** .5, 2.196910795),
           "city-block": (1, 2), "chessboard": (1, 1), "octagonal": (1, 2, 2), "hybrid": (2, 3),
           "quasi-euclidean": (1, 2 ** .5), "custom": (8, 11)}


def from_corner(length, weights):
    corner = points(length, 3, (0, 0))
    return oracles.path_sums(corner, weights) / weights[0] if weights else oracles.euclidean(corner)


def result(features, **arguments):
    layer = dark_on_white(features, "FLOAT_LINEAR")
    run("transform", layer, values="raw", weights="8-11", **arguments)
    return read(layer)


@pytest.mark.parametrize("metric", WEIGHTS)
@pytest.mark.parametrize("length", [32768, 46341, 65536])
def test_strips(length, metric, log):
    if metric == "euclidean":
        log.expect_doubts()
    first = from_corner(length, WEIGHTS[metric])
    last = first[::-1, ::-1]
    corner, ends = points(length, 3, (0, 0)), points(length, 3, (0, 0), (length - 1, 2))
    for turn in np.asarray, np.transpose:
        assert_allclose(result(turn(corner), metric=metric), turn(first), 1e-7)
        assert_allclose(result(turn(corner), metric=metric, output="error"),
                        turn(first - from_corner(length, None)), atol=length * 2e-7)
        assert_array_equal(
            result(turn(ends), metric=metric, output="voronoi", voronoi_style="labels"),
            turn(np.where(first <= last + 1e-6, 1, 2)))


@pytest.mark.parametrize("turn", [np.asarray, np.transpose])
def test_the_longest_side(turn):
    corner = turn(points(524288, 2, (0, 0)))
    assert_array_equal(result(corner), oracles.euclidean(corner).astype(np.float32))

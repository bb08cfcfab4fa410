"""Each output and setting of the transform, against SciPy and brute force."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import oracles
from product import (Gimp, Refused, add_filter, dark_on_white, make_layer, numbers, points, read,
                     run, scatter, seen)

FEATURES = scatter()
EXACT = oracles.euclidean(FEATURES)
LABELS = oracles.labels(FEATURES)


def result(layer, **arguments):
    return read(run("transform", layer, **arguments)[1])


def test_euclidean():
    features = scatter(700, 500, 0.0005)
    assert_array_equal(numbers(dark_on_white(features)),
                       oracles.euclidean(features).astype(np.float32))


def test_squared_and_spaced():
    layer = dark_on_white(FEATURES)
    assert_array_equal(numbers(layer, values="squared"), np.rint(EXACT ** 2))
    assert_allclose(numbers(layer, spacing_x=0.7, spacing_y=2.5),
                    oracles.euclidean(FEATURES, (2.5, 0.7)), rtol=1e-6)


@pytest.mark.parametrize("metric, size, weights", [
    ("chamfer", "3x3", (1, 4 / 3)), ("chamfer", "5x5", (1, 1.4, 2.2)),
    ("chamfer", "7x7", np.array([12, 17, 27, 38, 43]) / 12),
    ("chamfer-optimal", "3x3", (1, 1.3507)),
    ("city-block", "5x5", (1, 2)), ("chessboard", "5x5", (1, 1)), ("hybrid", "5x5", (1, 1.5)),
    ("quasi-euclidean", "5x5", (1, 2 ** 0.5))])
def test_masks_and_their_error(metric, size, weights):
    layer, expected = dark_on_white(FEATURES), oracles.path_sums(FEATURES, weights)
    assert_allclose(numbers(layer, metric=metric, mask_size=size), expected, rtol=1e-5)
    assert_allclose(numbers(layer, metric=metric, mask_size=size, output="error"), expected - EXACT,
                    atol=1e-4)


def test_every_algorithm_is_offered_and_runs():
    config = Gimp.get_pdb().lookup_procedure("plug-in-distance-transform").create_config()
    names = Gimp.param_spec_choice_get_choice(config.find_property("algorithm")).list_nicks()
    for name in names:
        if name in ("two-pass", "parallel", "dijkstra", "grassfire"):
            found = numbers(dark_on_white(FEATURES), algorithm=name, metric="city-block")
            assert_array_equal(found, oracles.path_sums(FEATURES, (1, 2)), name)
        elif name == "four-pass":
            found = numbers(dark_on_white(FEATURES), algorithm=name, metric="octagonal")
            assert_array_equal(found, oracles.path_sums(FEATURES, (1, 2, 2)))
        else:
            assert_allclose(numbers(dark_on_white(FEATURES), algorithm=name), EXACT, atol=1.01,
                            err_msg=name)


def test_algorithm_must_suit_the_metric():
    with pytest.raises(Refused, match="two-pass.*euclidean"):
        run("transform", dark_on_white(FEATURES), algorithm="two-pass")


def test_scaling():
    assert_array_equal(result(dark_on_white(FEATURES)), np.floor(EXACT / EXACT.max() * 255 + 0.5))
    assert_allclose(result(dark_on_white(FEATURES), max_distance=3),
                    np.minimum(EXACT / 3, 1) * 255, atol=0.5)
    signed = oracles.signed(FEATURES)
    assert_allclose(result(dark_on_white(FEATURES), zero_at="edge"),
                    (0.5 + signed / abs(signed).max() / 2) * 255, atol=0.501)
    error = abs(oracles.path_sums(FEATURES, (1, 1)) - EXACT)
    assert_allclose(result(dark_on_white(FEATURES), metric="chessboard", output="error"),
                    error / error.max() * 255, atol=0.501)


def test_color_ramp_gets_lighter_and_bands_alternate():
    ramp = result(dark_on_white(points(60, 1, (0, 0)), channels=3), palette="color")[0]
    assert (np.diff((ramp / 255) ** 2.2 @ [0.21, 0.72, 0.07]) > 0).all()
    bands = result(dark_on_white(points(60, 1, (0, 0)), channels=3), palette="bands", band_width=7)
    assert_array_equal((bands[0] != ramp).any(1), np.arange(60) // 7 % 2)


def test_signed_colors_diverge():
    row = result(dark_on_white([[0] * 20 + [1] * 21], channels=3), palette="color",
                 zero_at="inner-border")[0].astype(int)
    assert row[0, 2] > row[0, 0] and row[-1, 0] > row[-1, 2] and row[20].min() > 240


def test_voronoi_labels_and_colors():
    assert_array_equal(numbers(dark_on_white(FEATURES), output="voronoi", voronoi_style="labels"),
                       LABELS)
    colors = result(dark_on_white(FEATURES, channels=3), output="voronoi") @ [1, 256, 65536]
    assert len(set(zip(colors.flat, LABELS.flat))) == len(set(colors.flat)) == LABELS.max()


def test_voronoi_of_pixels():
    x, y = oracles.nearest(FEATURES)
    found = numbers(dark_on_white(FEATURES), output="voronoi", voronoi_style="labels",
                    voronoi_sites="pixels")
    assert_array_equal(found, FEATURES.cumsum().reshape(FEATURES.shape)[y, x])


def test_voronoi_source():
    pixels = np.random.default_rng(2).integers(0, 256, (*FEATURES.shape, 4), np.uint8)
    pixels[..., 3] = FEATURES * 200
    x, y = oracles.nearest(FEATURES)
    found = result(make_layer(pixels), output="voronoi", voronoi_style="source")
    assert_array_equal(found[..., :3], pixels[y, x, :3])
    assert (found[..., 3] == 255).all()


def test_voronoi_lines():
    features = scatter(50, 150, 0.003)
    labels = np.pad(oracles.labels(features), ((1, 0), (1, 0)), "edge")
    borders = (labels[1:, 1:] != labels[:-1, 1:]) | (labels[1:, 1:] != labels[1:, :-1])
    borders |= labels[1:, 1:] != labels[:-1, :-1]
    assert_array_equal(result(dark_on_white(features), output="voronoi", voronoi_style="lines"),
                       borders * 255)


@pytest.mark.parametrize("style", ["colors", "lines"])
def test_sites_can_be_shown(style):
    plain, shown = (result(dark_on_white(FEATURES, channels=3), output="voronoi",
                           voronoi_style=style, show_sites=show) for show in (False, True))
    assert_array_equal(shown[~FEATURES], plain[~FEATURES])
    assert (shown[FEATURES] == 255).all() if style == "lines" else (shown[FEATURES] < 80).all()


def test_voronoi_offsets():
    offsets = np.dstack(oracles.nearest(FEATURES)) - np.dstack(np.indices(FEATURES.shape)[::-1])
    arguments = {"output": "voronoi", "voronoi_style": "offsets"}
    assert_array_equal(numbers(dark_on_white(FEATURES), **arguments)[..., :2], offsets)
    assert_allclose(result(dark_on_white(FEATURES, channels=3), **arguments)[..., :2],
                    (0.5 + offsets / abs(offsets).max() / 2) * 255, atol=0.501)


@pytest.mark.parametrize("style", ["colors", "source", "lines"])
def test_marked_ties_are_white(style):
    row = result(dark_on_white([[1, 0, 0, 0, 1]], channels=3), output="voronoi",
                 voronoi_style=style, voronoi_ties="mark")[0]
    assert list((row == 255).all(1)) == [False, False, True, False, False]


@pytest.mark.parametrize("precision, channels", [("U8_NON_LINEAR", 4), ("U8_LINEAR", 1),
                                                 ("U16_NON_LINEAR", 2), ("FLOAT_NON_LINEAR", 3)])
@pytest.mark.parametrize("arguments", [{}, {"palette": "bands"}, {"output": "voronoi"},
                                       {"output": "voronoi", "voronoi_style": "source"}])
def test_both_routes_give_the_same_pixels(precision, channels, arguments):
    def pixels(**more):
        layer = dark_on_white(FEATURES, precision, channels)
        return result(layer, metric="chamfer", **arguments, **more)

    in_gimp = pixels()
    assert_array_equal(pixels(algorithm="two-pass"), in_gimp)
    assert_array_equal(pixels(destination="new-layer"), in_gimp)


def test_live_filter_shows_what_a_merged_one_stores():
    live, merged = dark_on_white(FEATURES, channels=4), dark_on_white(FEATURES, channels=4)
    before = read(live)
    run("transform", live, destination="live")
    assert_array_equal(seen(live.get_image()), result(merged))
    assert_array_equal(read(live), before)


def test_filter_computes_once_for_all_chunks(log):
    layer = dark_on_white(scatter(2000, 1500, 0.001))
    run("transform", layer)
    assert sum("Computing" in line for line in log.lines()) == 1
    add_filter(layer, "distance:transform")
    seen(layer.get_image())
    seen(layer.get_image())
    assert sum("Computing" in line for line in log.lines()) == 2


def test_measure():
    error = (oracles.path_sums(FEATURES, (1, 2)) - EXACT)[2:-2, 2:-2]
    rmse, largest, x, y, percent, seconds = run("measure", dark_on_white(FEATURES),
                                                metric="city-block", margin=2)
    assert_allclose([rmse, largest, error[y - 2, x - 2], percent],
                    [(error ** 2).mean() ** 0.5, error.max(), error.max(),
                     (error != 0).mean() * 100],
                    rtol=1e-5)
    assert seconds > 0

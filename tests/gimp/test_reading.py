"""What a script gets with no arguments, and with those that refine the shape."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from skimage import filters

import oracles
from files import TIFF_CHATTER, indexed_png, tiff
from product import (Gegl, add_layer, dark_on_white, make_layer, notice, numbers, read, returned,
                     run, scatter)
from shapes import coverage, disc, on_clear

Y, X = np.indices((96, 96))
DISCS = np.hypot(X % 24 - 12, Y % 24 - 12) < 7
SQUARE = np.pad(np.ones((12, 12)), 10)


@pytest.fixture(autouse=True)
def quiet_loader(log):
    log.allow(TIFF_CHATTER)


def noisy(pixels, deviation):
    return pixels + np.random.default_rng(5).normal(0, deviation, pixels.shape)


def areas(layer, **arguments):
    """The area of each object, by its label."""
    rows = csv.DictReader(returned("objects", layer, **arguments)["csv"].splitlines())
    return {int(row["label"]): int(row["area"]) for row in rows}


@pytest.mark.parametrize("dtype, dark, first, second", [
    ("u2", 0, 1, 2), ("u1", 0, 100, 200), ("u2", 100, 4000, 4000), ("u1", 166, 242, 242)])
def test_auto_takes_the_darker_side(dtype, dark, first, second, tmp_path):
    row = np.array([[dark, *[first] * 3, dark, *[second] * 3, dark]], dtype)
    assert numbers(tiff(tmp_path, row)).tolist() == [[0, 1, 2, 1, 0, 1, 2, 1, 0]]


def test_auto_takes_the_darker_side_of_a_photograph():
    for pixels, dark in (0.95 - 0.3 * DISCS, DISCS), (0.1 + 0.2 * DISCS, ~DISCS):
        assert_array_equal(numbers(make_layer(noisy(pixels, 0.01))) == 0, dark)


def test_one_clear_pixel_changes_nothing():
    pixels = np.dstack([1 - SQUARE, np.ones_like(SQUARE)])
    pixels[0, 0] = 0
    assert_allclose(numbers(make_layer(pixels)), oracles.euclidean(SQUARE > 0), rtol=1e-6)


def test_light_shapes_on_black():
    tiles = {"output": "voronoi", "voronoi_style": "labels"}
    assert_array_equal(numbers(make_layer(1.0 * DISCS), **tiles) * DISCS, ndimage.label(DISCS)[0])
    assert numbers(make_layer(np.uint8([[0, 7, 0, 0, 0, 0, 3, 5, 0, 0]])), **tiles).tolist() == [
        [7, 7, 7, 7, 3, 3, 3, 5, 5, 5]]
    assert_array_equal(numbers(make_layer(SQUARE), "field") > 0, SQUARE > 0)

    layer = make_layer(np.dstack([SQUARE] * 3))
    run("outline", layer, color=Gegl.Color.new("red"))
    assert read(layer)[16, [2, 8, 16], :3].tolist() == [[0, 0, 0], [255, 0, 0], [255, 255, 255]]


def test_a_faint_rim_does_not_bleed():
    pixels = on_clear(np.maximum(SQUARE, ndimage.maximum_filter(SQUARE, 3) / 255), (0, 0, 0))
    pixels[..., 0] = SQUARE
    assert read(run("bleed", make_layer(pixels))[1])[0, 0].tolist() == [255, 0, 0, 0]


def test_outliers_and_missing_data(tmp_path):
    mask = np.float32(DISCS)
    mask[0, 5], mask[1, 50] = -9999, 500
    assert len(areas(tiff(tmp_path, mask))) == 17

    middle = np.pad(np.ones((4, 4)), 10)
    assert areas(tiff(tmp_path, np.int16(np.pad(middle, 4, constant_values=-32768)))) == {1: 16}
    layer = make_layer(np.uint8(np.pad(middle, 4, constant_values=255)))
    assert areas(layer, no_data="255") == {1: 16}
    assert areas(layer, no_data="255", invert=True) == {1: 24 * 24 - 16}
    assert areas(layer, no_data="255", features="visible") == {1: 24 * 24}
    assert areas(tiff(tmp_path, np.float32([[np.nan, 0, 0, 1]])), features="dark") == {1: 2}


def test_the_caption_of_each_slice_is_background():
    slices = [np.pad(noisy(0.6 - 0.2 * np.roll(DISCS, z, 1), 0.01), ((0, 12), (2, 0)))
              for z in range(3)]
    layer = make_layer(slices[0])
    for z in 1, 2:
        add_layer(layer.get_image(), slices[z])
    assert "caption" in notice("objects", layer)
    result = run("stack", layer, values="raw")[0].get_layers()[::-1]
    assert_array_equal([read(each) == 0 for each in result],
                       [np.pad(np.roll(DISCS, z, 1), ((0, 12), (2, 0))) for z in range(3)])


def test_a_round_field_of_view_is_offered_as_missing_data(log):
    log.expect_doubts()
    field = np.hypot(X - 47.5, Y - 47.5) < 47
    layer = make_layer(np.uint8(field * noisy(200 - 50.0 * DISCS, 3)))
    assert "set “no-data” to 0" in notice("objects", layer)
    assert list(areas(layer).values()) == [field.sum()]
    assert abs(sum(areas(layer, no_data="0").values()) - (field & DISCS).sum()) < 40


def test_linear_floats_are_read_as_they_are():
    pixels = noisy(1.0 * DISCS, 0.03)
    for precision in "FLOAT_LINEAR", "FLOAT_NON_LINEAR":
        assert_array_equal(numbers(make_layer(pixels, precision), features="detect") == 0, DISCS)


@pytest.mark.parametrize("dtype, labels", [("u1", [7, 3]), ("u2", [1, 100, 40000]),
                                           ("f8", [16777216, 16777217])])
def test_touching_labels_are_objects(dtype, labels, tmp_path):
    picture = np.pad(np.kron([labels], np.ones((9, 4))), 1).astype(dtype)
    layer = tiff(tmp_path, picture)
    assert areas(layer) == dict.fromkeys(labels, 36)
    assert numbers(layer, "thickness").max() == 4


def test_indices_and_our_own_labels_are_objects(tmp_path):
    assert areas(indexed_png(tmp_path, [[0, 7, 7, 7, 3, 3, 3, 0]],
                             [(255, 255, 255)] + [(9, 0, 0)] * 7)) == {3: 3, 7: 3}
    pair = np.minimum(np.hypot(X - 30, Y - 48), np.hypot(X - 64, Y - 48)) < 20
    _, pieces = run("split", dark_on_white(pair), style="labels", destination="new-image")
    assert list(areas(pieces)) == [1, 2]
    for sites in np.eye(96)[[5, 70]].sum(0) * (Y == 9), DISCS:
        _, tiles = run("transform", dark_on_white(sites), output="voronoi", voronoi_style="labels",
                       destination="new-image")
        assert len(areas(tiles)) == ndimage.label(sites)[1]


def test_an_enlarged_photograph_is_no_label_image():
    pixels = np.kron(noisy(0.3 + 0.4 * DISCS, 0.02), np.ones((2, 2)))
    assert len(areas(make_layer(pixels))) == 16


@pytest.mark.parametrize("labels", [[9], [9, 200]])
def test_grow_invents_no_labels(labels):
    picture = np.uint8(np.pad([labels], 6))
    grown = read(run("grow", make_layer(picture), amount=2.3)[1])
    assert set(grown.ravel()) == {0, *labels} and (grown > 0).sum() > 20


def test_labels_that_are_translucent_or_smooth(log):
    log.expect_doubts()
    gray = np.uint8([[0, 7, 7, 3, 3, 0]])
    assert areas(make_layer(np.dstack([gray, np.uint8(100 * (gray > 0))])), features="labels") == {
        3: 2, 7: 2}
    dots = np.hstack([coverage(disc(9, 32), 32)[..., None] * color for color in np.eye(3)])
    assert "“detect”" in notice("objects", make_layer(dots), features="labels")
    assert len(log.messages()) == 1


def test_layers_are_read_alike(log):
    log.expect_doubts()
    x = np.indices((64, 64))[1]
    first = make_layer(1.0 * (x < 30))
    second = add_layer(first.get_image(), 1.0 * (x < 34))
    figures = returned("between", first, other=second)
    assert (figures["dice"], figures["hausdorff"]) == (0.9375, 4)
    frames = run("blend", first, steps=1)[0].get_layers()
    assert (read(frames[1]).reshape(64, 64, -1)[32, :, 0] > 0.5).sum() == 32


def test_a_full_mask_is_not_doubted():
    assert notice("thickness", make_layer(np.ones((9, 9))),
                  features="light") == "Black stands for 0, and white for 9 px."


def test_the_distance_to_nothing(log):
    log.expect_doubts()
    blank = make_layer(np.ones((3, 4)))
    assert (numbers(blank) == np.inf).all()
    assert (read(run("stack", blank, values="raw")[0].get_layers()[0]) == np.inf).all()
    assert (numbers(blank, max_distance=50) == 50).all()
    assert (numbers(blank, zero_at="edge") == -np.inf).all()
    assert (numbers(blank, "field") == -np.inf).all()


@pytest.mark.parametrize("method", ["otsu", "li", "triangle", "sauvola"])
def test_named_methods_agree_with_scikit_image(method, tmp_path):
    scene = np.clip(noisy(0.25 + 0.4 * ndimage.gaussian_filter(1.0 * DISCS, 1), 0.04), 0, 1)
    threshold = getattr(filters, f"threshold_{method}")
    for pixels in np.uint8(255 * scene), np.uint16(4000 * (1 - scene)), np.float32(scene):
        layer = tiff(tmp_path, pixels)
        light = numbers(layer, features="light", threshold_method=method) == 0
        assert_array_equal(light, pixels > threshold(pixels))

    smooth = filters.gaussian(pixels, 1.5)
    dark = numbers(layer, features="dark", threshold_method=method, smoothing=1.5) == 0
    assert (dark != (smooth <= threshold(smooth))).sum() <= 2


def test_the_notice_gives_the_level(tmp_path):
    pixels = np.uint16(noisy(1000 + 300.0 * DISCS, 40))
    said = notice("objects", tiff(tmp_path, pixels), threshold_method="otsu")
    assert "Otsu" in said and f" {filters.threshold_otsu(pixels)}." in said and "dark back" in said


def test_smoothing_at_a_fixed_level():
    dots = scatter(share=0.45)
    expected = ndimage.gaussian_filter(1.0 * dots, 2, mode="nearest") > 0.5
    assert_array_equal(numbers(dark_on_white(dots), features="dark", smoothing=2) == 0, expected)
    layer = make_layer(on_clear(dots))
    assert_array_equal(numbers(layer, features="opaque", smoothing=2) == 0, expected)


def cleaned(shape, least, most, connectivity):
    structures = [ndimage.generate_binary_structure(shape.ndim, n) for n in (1, shape.ndim)]
    pieces = ndimage.label(shape, structures[connectivity == "8"])[0]
    shape = shape & (np.bincount(pieces.ravel()) >= least)[pieces]
    around = structures[connectivity == "4"]
    holes = ndimage.label(ndimage.binary_fill_holes(shape, around) & ~shape, around)[0]
    return shape | (holes > 0) & (np.bincount(holes.ravel()) <= most)[holes]


@pytest.mark.parametrize("connectivity", "48")
def test_small_pieces_and_holes_go(connectivity):
    asked = dict(features="dark", min_piece_area=5, max_hole_area=3, connectivity=connectivity)
    shape = scatter(share=0.5)
    layer, expected = dark_on_white(shape), cleaned(shape, 5, 3, connectivity)
    assert_array_equal(numbers(layer, **asked) == 0, expected)
    assert_array_equal(numbers(layer, "field", subpixel=False, **asked) > 0, expected)

    volume = np.array([scatter(share=0.1 + 0.7 * (X[0, :37] > 18), seed=z) for z in range(4)])
    layer = dark_on_white(volume[0])
    for z in range(1, 4):
        add_layer(layer.get_image(), 1.0 - volume[z], position=z)
    slices = run("stack", layer, values="raw", **asked)[0].get_layers()
    assert_array_equal([read(each) == 0 for each in slices], cleaned(volume, 5, 3, connectivity))


def test_a_dropped_piece_leaves_no_rim():
    large, small = coverage(disc(20)), np.roll(coverage(disc(3)), 35, 0)
    assert_array_equal(numbers(make_layer(on_clear(large + small)), "field", min_piece_area=40),
                       numbers(make_layer(on_clear(large)), "field"))


def test_split_counts_the_nuclei_of_a_photograph():
    nuclei = np.any([np.hypot(X - x, Y - y) < 15 for x, y in ((20, 25), (46, 25), (60, 70))], 0)
    spots = np.any([np.hypot(X - x, Y - y) < 2 for x, y in ((15, 22), (25, 29), (62, 70))], 0)
    dust = np.hypot(X - 15, Y - 80) < 1.5
    layer = make_layer(np.clip(noisy(0.1 + 0.5 * (nuclei & ~spots | dust), 0.05), 0, 1))
    assert returned("split", layer, style="cuts")["count"] == 3


def test_split_drops_its_own_small_pieces():
    pair = (np.hypot(X - 30, Y - 48) < 20) | (np.hypot(X - 56, Y - 48) < 7.5)
    assert [returned("split", dark_on_white(pair), style="cuts", min_piece_area=least)["count"]
            for least in (0, 200)] == [2, 1]

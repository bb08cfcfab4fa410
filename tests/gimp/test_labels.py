"""Label images and lists of values, against SciPy."""

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

import oracles
from files import TIFF_CHATTER, indexed_png, tiff
from product import (Refused, dark_on_white, make_layer, numbers, read, run, save, scatter, seen,
                     snapshot)

LABELS = oracles.labels(scatter()) * (oracles.euclidean(scatter()) < 4)
TILES = {"features": "labels", "output": "voronoi", "voronoi_style": "labels"}


@pytest.fixture(autouse=True)
def quiet_loader(log):
    log.allow(TIFF_CHATTER)


def inside(layer, **arguments):
    return numbers(layer, features="labels", invert=True, **arguments)


def inside_each(labels):
    return sum(oracles.euclidean(labels != each) for each in np.unique(labels) if each)


def test_touching_objects_stay_apart(tmp_path):
    assert inside(tiff(tmp_path, np.uint16([[0, 1, 1, 1, 2, 2, 2, 0]]))).tolist() == [
        [0, 1, 2, 1, 1, 2, 1, 0]]
    full = make_layer(np.uint8([[1, 1, 1, 2, 2, 2]]))
    assert inside(full).tolist() == [[3, 2, 1, 1, 2, 3]]
    assert inside(full, outside="feature")[0].tolist() == [1] * 6
    tall = make_layer(np.uint8([[1, 1, 1, 2, 2, 2]] * 5))
    assert inside(tall, outside="feature")[2].tolist() == [1, 2, 1, 1, 2, 1]


def test_palette_indices(tmp_path):
    """Two of the indices have the same color."""
    layer = indexed_png(tmp_path, [[0, 1, 1, 1, 2, 2, 2, 0, 3]],
                        [(9, 9, 9), (55, 0, 0), (55, 0, 0), (0, 0, 0)])
    assert inside(layer).tolist() == [[0, 1, 2, 1, 1, 2, 1, 0, 1]]
    found = numbers(layer, features="values", feature_values="2")
    assert found.tolist() == [[4, 3, 2, 1, 0, 0, 0, 1, 2]]


@pytest.mark.parametrize("dtype, first", [("u1", 200), ("u2", 65000), ("u4", 2 ** 32 - 99),
                                          ("i2", 1), ("i2", -99), ("i4", 1), ("f4", 1000)])
def test_every_stored_value_is_kept(dtype, first, tmp_path):
    labels = np.where(LABELS, LABELS.astype(np.int64) + first, 0).astype(dtype)
    layer = tiff(tmp_path, labels)
    assert_allclose(inside(layer), inside_each(labels), rtol=1e-6)

    x, y = oracles.nearest(labels != 0)
    image, tiles = run("transform", layer, destination="new-image", **TILES)
    assert_array_equal(read(tiles), labels[y, x])
    save(image, tmp_path / "tiles.tif")
    assert_array_equal(tifffile.imread(tmp_path / "tiles.tif", key=0), labels[y, x])

    wanted = labels[labels != 0][0]
    assert_array_equal(numbers(layer, features="values", feature_values=str(int(wanted))) == 0,
                       labels == wanted)


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_LINEAR", "FLOAT_NON_LINEAR"])
@pytest.mark.parametrize("channels", [1, 3, 4])
def test_colors_and_fractions(precision, channels):
    palette = np.random.default_rng(1).permutation(255 ** 2)[:99, None] // [1, 255, 7, 1] % 255 + 1
    palette[:, 0], palette[:, 3], palette[0] = np.arange(1, 100), 255, 0
    if channels == 4:
        palette[1, :3] = 0
    layer = make_layer(palette[LABELS, :channels] / 255, precision)
    assert_allclose(inside(layer), inside_each(LABELS), rtol=1e-6)


def test_tiles_keep_the_numbers():
    assert numbers(make_layer(np.uint8([[0, 7, 0, 0, 0, 0, 3, 5, 0, 0]])), **TILES).tolist() == [
        [7, 7, 7, 7, 3, 3, 3, 5, 5, 5]]


@pytest.mark.parametrize("destination", ["replace", "live"])
@pytest.mark.parametrize("dtype, zero", [("u1", 0), ("u2", 0), ("u4", 0), ("i2", 32768)])
def test_operations_read_labels(dtype, zero, destination, tmp_path):
    labels = np.pad(LABELS, 1).astype(dtype)
    layer = tiff(tmp_path, labels)
    run("transform", layer, features="labels", invert=True, destination=destination)
    found, expected = seen(layer.get_image())[..., 0], inside_each(labels)
    assert_allclose(found / np.iinfo(found.dtype).max, expected / expected.max(), atol=0.004)


def test_connectivity():
    layer = dark_on_white(np.eye(24))
    sites = {"features": "light", "output": "voronoi", "voronoi_style": "labels"}
    assert [numbers(layer, connectivity=each, **sites).max() for each in "84"] == [1, 2]
    features = scatter(share=0.3)
    found = numbers(dark_on_white(~features), connectivity="4", **sites)
    assert_array_equal(found * features, ndimage.label(features)[0])


def test_lists_of_values(tmp_path):
    row = np.uint16([[3, 4, 7, 1999, 2000, 65535]])
    found = numbers(tiff(tmp_path, row), features="values", feature_values="3, 7, 2000..65535")
    assert found.tolist() == [[0, 1, 0, 1, 0, 0]]
    tenths = make_layer(np.array([[0.1, 0.2, 0.3]]), "HALF_NON_LINEAR")
    assert numbers(tenths, features="values", feature_values="0,1; 0,3").tolist() == [[0, 1, 0]]


@pytest.mark.parametrize("destination", ["replace", "new-layer", "new-image", "live"])
@pytest.mark.parametrize("arguments, cause", [
    ({"features": "values"}, "No values are listed"),
    ({"features": "values", "feature_values": "three"}, "“three” are not a list"),
    ({"features": "values", "feature_values": "0.5"}, "whole numbers"),
    ({"features": "labels", "invert": True, "output": "voronoi"}, "[Tt]iles")])
def test_refusals(arguments, cause, destination):
    layer = make_layer(np.uint8(LABELS))
    before = snapshot(layer.get_image())
    with pytest.raises(Refused, match=cause):
        run("transform", layer, destination=destination, **arguments)
    assert snapshot(layer.get_image()) == before

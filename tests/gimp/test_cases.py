"""Small pictures with known answers."""

import itertools
import re
import zlib

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal

import oracles
from product import (Gimp, Refused, dark_on_white, load, make_layer, numbers, points, read, run,
                     save, seen, snapshot, write)

METRICS = ["euclidean", "chamfer", "chamfer-optimal", "city-block", "chessboard", "octagonal",
           "hybrid", "quasi-euclidean", "custom"]
FLOAT = "FLOAT_NON_LINEAR"


def labels(layer, **arguments):
    return numbers(layer, output="voronoi", voronoi_style="labels", **arguments)


def test_outside_can_be_a_feature():
    layer = dark_on_white(points(9, 9, (4, 4)))
    assert_allclose(numbers(layer)[[0, 4], 0], [5.657, 4], atol=1e-3)
    assert_array_equal(numbers(layer, outside="feature")[[0, 4], 0], [1, 1])


@pytest.mark.parametrize("color", [0, 1])
def test_transparent_features_ignore_color(color):
    pixels = np.zeros((16, 16, 2))
    pixels[4:12, 4:12] = color, 1
    result = numbers(make_layer(pixels), features="transparent")
    assert (result[4, 4], result[7, 7]) == (1, 4)


def test_dark_and_light():
    layer = dark_on_white([[1, 0, 0, 0, 1]])
    assert_array_equal(numbers(layer, features="dark"), [[0, 1, 2, 1, 0]])
    assert_array_equal(numbers(layer, features="light"), [[1, 0, 0, 0, 1]])


@pytest.mark.parametrize("turn", [np.asarray, np.transpose])
def test_long_sides(turn):
    odd = np.indices((3, 5000))[1] % 2
    assert_array_equal(numbers(dark_on_white(turn(1 - odd))), turn(odd))
    assert turn(numbers(dark_on_white(turn(points(2, 70000, (0, 0))))))[69999, 0] == 69999


def test_long_chamfer():
    layer = dark_on_white(points(20000, 2, (19999, 0)))
    assert numbers(layer, metric="chamfer")[0, 0] == 19999
    assert numbers(layer, metric="chamfer", values="mask-units")[0, 0] == 99995
    assert (labels(layer, metric="chamfer") == 1).all()


@pytest.mark.parametrize("metric", METRICS)
def test_no_features_and_all_features(metric, log):
    log.expect_doubts()
    none, full = dark_on_white(np.zeros((3, 3))), dark_on_white(np.ones((3, 3)))
    assert (numbers(none, metric=metric) == np.inf).all()
    assert (numbers(none, metric=metric, values="scaled") == 1).all()
    for values in "raw", "scaled":
        assert (numbers(full, metric=metric, values=values) == 0).all()
    for layer, output in itertools.product([none, full], ["voronoi", "error"]):
        assert np.isfinite(numbers(layer, metric=metric, output=output, values="scaled")).all()


@pytest.mark.parametrize("shape", [(1, 1), (1, 7), (7, 1), (2, 2)])
def test_tiny_pictures(shape, log):
    log.expect_doubts()
    features = points(*shape, (0, 0))
    assert_allclose(numbers(dark_on_white(features)), oracles.euclidean(features), rtol=1e-6)


def test_spacing():
    layer = dark_on_white(points(4, 2, (0, 0), (1, 1), (2, 1), (3, 1)))
    assert_allclose(numbers(layer, spacing_x=0.1), [[0, .1, .2, .3], [.1, 0, 0, 0]], rtol=1e-6)


def test_labels_and_ties():
    assert_array_equal(labels(dark_on_white(points(8, 8, (2, 3), (5, 3)))), [[1] * 4 + [2] * 4] * 8)
    ends = dark_on_white([[1, 0, 0, 0, 1]])
    assert_array_equal(labels(ends), [[1, 1, 1, 2, 2]])
    assert_array_equal(labels(ends, voronoi_ties="mark"), [[1, 1, 0, 2, 2]])


@pytest.mark.parametrize("limit, count", [(1, 5), (5, 81)])
def test_limit_of_tiles_is_inclusive(limit, count):
    assert labels(dark_on_white(points(13, 13, (6, 6))), max_distance=limit).sum() == count


@pytest.mark.parametrize("size, units, length, error",
                         [("3x3", 27, 9, .456), ("5x5", 43, 8.6, .056)])
def test_chamfer_values(size, units, length, error):
    layer = dark_on_white(points(9, 4, (0, 0)))
    found = [numbers(layer, metric="chamfer", mask_size=size, **more)[3, 8]
             for more in ({"values": "mask-units"}, {}, {"output": "error"})]
    assert_allclose(found, [units, length, error], atol=1e-3)


def test_zero_at_edge():
    layer = dark_on_white([[0, 0, 1, 1, 0, 0]])
    expected = np.array([[-1.5, -.5, .5, .5, -.5, -1.5]])
    assert_array_equal(numbers(layer, zero_at="edge"), expected)
    assert_array_equal(numbers(layer, zero_at="edge", features="light"), -expected)


@pytest.mark.parametrize("shift", [0, 3])
def test_wrap(shift):
    result = numbers(dark_on_white(points(8, 1, (shift, 0))), outside="wrap-x")
    assert_array_equal(result[0], np.roll([0, 1, 2, 3, 4, 3, 2, 1], shift))


def read_exr(path):
    """The last channel of a file of one row. Its bytes are zipped differences, even ones first."""
    data = path.read_bytes()
    header = re.match(rb"(?s).*?screenWindowWidth\0float\0.{8}(type.*?scanlineimage)?\0", data)
    differences = np.frombuffer(zlib.decompress(data[header.end() + 16:]), np.uint8).astype(int)
    halves = np.uint8((np.cumsum(differences - 128) + 128) % 256).reshape(2, -1)
    return np.frombuffer(halves.T.tobytes(), "<f4")[-600:]


def read_pfm(path):
    *_, scale, data = path.read_bytes().split(b"\n", 3)
    return np.frombuffer(data, "<f4" if float(scale) < 0 else ">f4")


@pytest.mark.parametrize("suffix, read_file", [("tif", tifffile.imread), ("exr", read_exr),
                                               ("pfm", read_pfm)])
def test_numbers_survive_export(suffix, read_file, tmp_path, log):
    log.allow(r"^\(file-tiff:")  # It fails to make a thumbnail.
    image, layer = run("transform", dark_on_white(points(600, 1, (0, 0))), values="raw",
                       destination="new-image")
    assert read(layer)[0, -1] == 599
    save(image, tmp_path / f"map.{suffix}")
    stored = read_file(tmp_path / f"map.{suffix}")
    assert_allclose(stored.reshape(600, -1)[:, 0], np.arange(600), rtol=1e-6)


def test_numbers_are_refused_on_integers():
    layer = dark_on_white(points(600, 1, (0, 0)))
    before = snapshot(layer.get_image())
    with pytest.raises(Refused, match="floating-point.*new-image"):
        run("transform", layer, values="raw")
    assert snapshot(layer.get_image()) == before


def test_features_outside_the_selection_count():
    layer = dark_on_white(points(32, 32, (2, 16)), FLOAT)
    expected = read(layer).copy()
    expected[10:22, 10:22] = oracles.euclidean(expected == 0)[10:22, 10:22]
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 10, 10, 12, 12)
    run("transform", layer, values="raw")
    assert read(layer)[16, 10] == 8
    assert_array_equal(read(layer), expected)


@pytest.mark.parametrize("channels", [1, 2, 3, 4])
@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_LINEAR", "U32_NON_LINEAR", FLOAT])
def test_offset_layer(channels, precision):
    layer = dark_on_white(points(20, 20, (10, 10)), precision, channels, canvas=(64, 64),
                          offset=(-5, 10))
    _, result = run("transform", layer, max_distance=20, destination="new-layer")
    assert (*result.get_offsets()[1:], result.get_width(), result.get_height()) == (-5, 10, 20, 20)
    pixels = read(result)
    top = 1 if precision == FLOAT else np.iinfo(pixels.dtype).max
    assert np.ravel(pixels[14, 13])[0] / top == pytest.approx(0.25, abs=1e-3)


@pytest.mark.parametrize("text, weights", [
    *((text, (1, 1.4, 2.2)) for text in ["5-7-11", "5 7 11", "5,7,11", "(5, 7, 11)", "5:7:11",
                                         "5;7;11", "5–7–11"]),
    ("1 1,3507", (1, 1.3507)), ("1;1.3507", (1, 1.3507))])
def test_weights_as_typed(text, weights):
    features = points(9, 7, (1, 1))
    assert_allclose(numbers(dark_on_white(features), metric="custom", weights=text),
                    oracles.path_sums(features, weights), rtol=1e-6)


@pytest.mark.parametrize("text", ["4 -3", "0 0", "abc", "5", ""])
def test_bad_weights(text):
    with pytest.raises(Refused, match="[Ww]eight"):
        run("transform", dark_on_white([[1, 0]]), metric="custom", weights=text)


def test_live_filter_survives_saving(tmp_path):
    layer = dark_on_white(points(9, 9, (4, 4)), "FLOAT_LINEAR")
    run("transform", layer, values="raw", destination="live")
    save(layer.get_image(), tmp_path / "live.xcf")
    image = load(tmp_path / "live.xcf")
    assert seen(image)[8, 8, 0] == pytest.approx(5.657, abs=1e-3)
    write(image.get_layers()[0], 1.0 - points(9, 9, (0, 0)))
    assert seen(image)[8, 8, 0] == pytest.approx(11.314, abs=1e-3)

"""Compare Shapes against SciPy, and Find Shape on shapes whose places are known."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from scipy import ndimage

from examples import printed, shell
from product import (Gimp, Refused, add_layer, dark_on_white, make_layer, returned, run, snapshot,
                     write)
from shapes import lettering, on_clear

SQUARE = np.pad(np.ones((10, 10), bool), 5)


def blobs(width, height, seed):
    noise = np.random.default_rng(seed).standard_normal((height - 2, width - 2))
    return np.pad(ndimage.gaussian_filter(noise, 3) > 0.04, 1)


def border(shape):
    return shape & ~ndimage.binary_erosion(shape)


def by_scipy(a, b, spacing=None):
    there, back = (ndimage.distance_transform_edt(~border(to), spacing)[border(start)]
                   for start, to in ((a, b), (b, a)))
    return [max(there.max(), back.max()), max(np.percentile(there, 95), np.percentile(back, 95)),
            np.concatenate([there, back]).mean(), 2 * (a & b).sum() / (a.sum() + b.sum())]


def two_layers(first, second, offset=(0, 0), precision="U8_NON_LINEAR"):
    layer = dark_on_white(first, precision)
    return layer, add_layer(layer.get_image(), 1.0 - second, offset)


def figures(layer, other, **arguments):
    return run("between", layer, other=other, **arguments)[:4]


def finds(layer, template, **arguments):
    rows = csv.DictReader(run("match", layer, template=template, **arguments)[0].splitlines())
    return [{name: float(cell) for name, cell in row.items()} for row in rows]


def anchors(layer):
    """Of the first stroke of the image's one path."""
    [path] = layer.get_image().get_paths()
    points = path.stroke_get_points(path.get_strokes()[0])[1]
    return np.reshape(points, (-1, 3, 2))[:, 1]


@pytest.mark.parametrize("job, argument, label", [("between", "other", "Other layer"),
                                                  ("match", "template", "Template")])
def test_layers_that_are_read_differently_are_named(job, argument, label):
    on_light = "The shape is what differs from the light background."
    layer, alike = two_layers(SQUARE, SQUARE)
    assert returned(job, layer, **{argument: alike})["notice"] == on_light
    unlike = add_layer(layer.get_image(), 1.0 * SQUARE)
    assert returned(job, layer, **{argument: unlike})["notice"].startswith(
        f"Selected layer: {on_light} {label}: The shape is")


def test_a_square_and_the_same_moved():
    layer, other = two_layers(SQUARE, np.roll(SQUARE, 3, 1))
    before = snapshot(layer.get_image())
    assert figures(layer, other) == [3, 3, 1.5, 0.7]
    assert snapshot(layer.get_image()) == before

    cropped = make_layer(np.zeros((10, 10)), canvas=(30, 30), offset=(4, 4))
    moved = add_layer(cropped.get_image(), np.zeros((10, 10)), (7, 4))
    assert figures(cropped, moved) == [3, 3, 1.5, 0.7]


@pytest.mark.parametrize("precision, spacing", [
    ("U8_NON_LINEAR", (1, 1)), ("U16_LINEAR", (0.3, 1.1)), ("FLOAT_LINEAR", (2.5, 2.5))])
def test_layers_of_other_sizes_against_scipy(precision, spacing):
    a, b = blobs(70, 50, 1), blobs(45, 80, 2)
    layer, other = two_layers(a, b, (45, -3), precision)
    layer.set_offsets(5, 7)
    together = np.pad(a, ((10, 20), (0, 15))), np.pad(b, ((0, 0), (40, 0)))
    assert_allclose(figures(layer, other, spacing_x=spacing[0], spacing_y=spacing[1]),
                    by_scipy(*together, spacing[::-1]), rtol=1e-12)


def test_a_channel_in_real_units():
    layer = make_layer(on_clear(SQUARE))
    image = layer.get_image()
    image.set_resolution(254, 254)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 8, 5, 10, 10)
    assert_allclose(figures(layer, Gimp.Selection.save(image), unit="mm"), [0.3, 0.3, 0.15, 0.7])


def test_the_worst_place_becomes_a_path():
    spur = SQUARE.copy()
    spur[9, 15:19] = True
    layer, other = two_layers(SQUARE, spur, (2, 1))
    layer.set_offsets(2, 1)
    run("between", layer, other=other)
    assert not layer.get_image().get_paths()
    run("between", layer, other=other, mark=True)
    assert anchors(layer).tolist() == [[20.5, 10.5], [16.5, 10.5]]


@pytest.mark.parametrize("job, name", [("between", "other"), ("match", "template")])
def test_all_readings_agree_and_empty_layers_are_refused(job, name):
    layer, other = two_layers(blobs(50, 40, 3), blobs(20, 20, 4), (9, 9))
    expected = run(job, layer, **{name: other})
    for reading in [{"features": "dark"}, {"features": "light", "invert": True},
                    {"features": "values", "feature_values": "0..9"},
                    {"features": "labels", "invert": True, "connectivity": "4"}]:
        assert run(job, layer, **{name: other}, **reading) == expected

    with pytest.raises(Refused, match=f"second layer.*{name}"):
        run(job, layer)
    for empty in np.ones((20, 20)), np.zeros((20, 20, 2)):
        blank = add_layer(layer.get_image(), empty)
        with pytest.raises(Refused, match=f"chosen as “{name}” is empty"):
            run(job, layer, **{name: blank})
        with pytest.raises(Refused, match="selected layer is empty"):
            run(job, blank, **{name: other})


def test_a_letter_in_a_line_beside_a_solid_block():
    line = np.pad(lettering("Find a shape", 40), ((0, 0), (70, 0)))
    letters = ndimage.find_objects(ndimage.label(line > 0.5)[0])
    rows, columns = sorted(letters, key=lambda box: box[1].start)[-2]
    cut = line[rows.start - 1:rows.stop + 1, columns.start - 1:columns.stop + 1]
    line[5:-5, 5:65] = 1
    layer, template = two_layers(line, cut, (-500, 300))
    best, *others = finds(layer, template, count=4, features="dark")
    assert best == {"x": (columns.start + columns.stop - 1) / 2,
                    "y": (rows.start + rows.stop - 1) / 2,
                    "angle": 0, "scale": 1, "score": 0, "capped-score": 0}
    assert finds(layer, template)[0] == best
    scores = [find["capped-score"] for find in others]
    assert len(scores) == 3 and scores == sorted(scores) and scores[0] > 0.5


def place(shape, x, y, degrees, scale, size):
    """Turns clockwise about the center, which lands at (x, y)."""
    cosine, sine = np.cos(np.radians(degrees)) / scale, np.sin(np.radians(degrees)) / scale
    matrix = np.array([[cosine, -sine], [sine, cosine]])
    offset = (np.array(shape.shape) - 1) / 2 - matrix @ (y, x)
    return ndimage.affine_transform(shape, matrix, offset, size, order=1)


def test_turned_scaled_and_partly_hidden():
    letter = lettering("R", 110)
    scene = np.maximum(place(letter, 90.3, 100.6, 50, 1.2, (200, 360)),
                       place(letter, 260, 90, -120, 0.9, (200, 360)))
    scene[:, 255:270] = 1
    scene[:25] = blobs(360, 25, 5)
    layer, template = two_layers(scene, letter)
    found = finds(layer, template, max_angle=180, min_scale=0.8, max_scale=1.3, count=2)
    for find, expected in zip(found, [(90.3, 100.6, 50, 1.2), (260, 90, -120, 0.9)], strict=True):
        assert_allclose([find["x"], find["y"], find["angle"]], expected[:3], atol=1)
        assert find["scale"] == pytest.approx(expected[3], abs=0.03)
    assert found[1]["score"] > found[1]["capped-score"]


@pytest.mark.parametrize("metric, length", [("euclidean", 5), ("city-block", 7), ("chessboard", 4)])
def test_the_score_is_in_the_metric_and_the_unit(metric, length):
    """The scene's one dot is best placed midway between the template's two."""
    dots, dot = np.zeros((9, 11)), np.zeros((30, 30))
    dots[1, 1] = dots[7, 9] = dot[15, 15] = 1
    [find] = finds(*two_layers(dot, dots), metric=metric, tolerance=0, spacing_x=2, spacing_y=2)
    assert find["score"] == find["capped-score"] == pytest.approx(2 * length)


def test_finds_become_a_path_and_poor_ones_get_a_notice(log):
    layer, template = two_layers(np.pad(SQUARE, ((3, 9), (20, 1))),
                                 np.pad(SQUARE, ((0, 0), (0, 30))))
    layer.set_offsets(100, 200)
    run("match", layer, template=template, mark=True)
    assert anchors(layer).tolist() == [[125, 208], [135, 208], [135, 218], [125, 218]]

    with pytest.raises(Refused, match="min-scale"):
        run("match", layer, template=template, min_scale=2)
    log.expect_doubts()
    write(template, 1.0 - np.pad(np.ones((16, 46)), 2))
    assert "No place fits well" in returned("match", layer, template=template)["notice"]


def test_the_scripts_of_the_manual(tmp_path):
    a, b = blobs(60, 50, 6), blobs(60, 50, 7)
    for name, shape in {"truth": a, "guess": b, "template": a,
                        "scene": np.pad(np.rot90(a, -1), ((10, 5), (30, 8)))}.items():
        Image.fromarray(~shape).convert("L").save(tmp_path / f"{name}.png")

    said = shell(printed("between.md", "truth.png"), tmp_path)
    numbers = [float(line.split()[-1]) for line in said.splitlines()
               if line.startswith(("hausdorff", "mean", "dice"))]
    assert_allclose(numbers, by_scipy(a, b), rtol=1e-9)

    shell(printed("match.md", "finds.csv"), tmp_path)
    assert (tmp_path / "finds.csv").read_text().splitlines()[1] == "54.5,39.5,90,1,0,0"

"""Detection finds the shape that a person sees, and says when it is not sure."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

import oracles
from files import TIFF_CHATTER, indexed_png, jpeg, tiff
from jobs import LIVE_JOBS, ONE_LAYER_JOBS
from product import (Gimp, add_filter, dark_on_white, make_layer, notice, numbers, read, run,
                     scatter, seen)
from shapes import at_centers, coverage, disc, lettering, on_clear, on_paper

SQUARE = np.pad(np.ones((5, 5), bool), 1)
MIDDLE_ROW = [0, 1, 2, 3, 2, 1, 0]


def shape(layer, **arguments):
    return numbers(layer, features="detect", **arguments) == 0


def noise(like, deviation):
    return np.random.default_rng(3).normal(0, deviation, like.shape)


@pytest.mark.parametrize("dtype, frame, square", [
    ("u1", 0, 1), ("u2", 0, 1), ("u4", 0, 1), ("i2", 0, 1), ("i4", 0, 1), ("u2", 0, 255),
    ("u2", 100, 4000), ("f4", 100, 4000)])
def test_masks_of_any_two_levels(dtype, frame, square, tmp_path, log):
    log.allow(TIFF_CHATTER)
    layer = tiff(tmp_path, np.where(SQUARE, square, frame).astype(dtype))
    assert numbers(layer)[3].tolist() == MIDDLE_ROW
    assert numbers(layer, features="detect", invert=True)[3].tolist() == MIDDLE_ROW
    assert numbers(layer, "field", subpixel=False)[3, 3] == 2.5


def test_white_is_zero(tmp_path, log):
    log.allow(TIFF_CHATTER)
    layer = tiff(tmp_path, np.uint8(SQUARE * 255), photometric="miniswhite")
    assert numbers(layer, features="detect", invert=True)[3].tolist() == MIDDLE_ROW


def test_two_levels_of_opacity():
    assert_array_equal(numbers(make_layer(on_clear(SQUARE * 0.3))) == 0, SQUARE)


def label_image(n_labels, limit):
    """Tiles with lines of zeros between them, which cover most of the frame."""
    tiles = oracles.labels(scatter(120, 90, n_labels / 10800))
    return np.where(ndimage.maximum_filter(tiles, 2) == tiles, tiles * (limit // tiles.max()), 0)


@pytest.mark.parametrize("dtype, limit", [("u1", 60), ("u1", 255), ("u2", 60), ("u2", 60000),
                                          ("i4", 60), ("f4", 60)])
def test_zero_is_the_background_of_a_label_image(dtype, limit, tmp_path, log):
    log.allow(TIFF_CHATTER)
    labels = label_image(40, limit)
    assert_array_equal(shape(tiff(tmp_path, labels.astype(dtype))), labels > 0)


def test_palette_with_pale_labels(tmp_path):
    labels = np.kron(np.pad([[1, 0, 2], [0, 3, 3]], 1), np.ones((4, 4), int))
    layer = indexed_png(tmp_path, labels, [(255, 255, 255), (255, 255, 235), (0, 0, 0), (9, 99, 0)])
    assert_array_equal(shape(layer), labels > 0)


def with_clear_pixel(text):
    pixels = np.dstack([1 - text, np.ones_like(text)])
    pixels[0, 5, 1] = 0
    return pixels


@pytest.mark.parametrize("share", [0, 0.07, 0.4])
def test_a_vignette_is_no_shape(share, log):
    log.expect_doubts()
    y, x = np.ogrid[-1:1:400j, -1:1:500j]
    blobs = ndimage.gaussian_filter(noise(x * y, 1), 4)
    truth = blobs > np.quantile(blobs, 1 - share)
    light = 1 - 0.3 * (x * x + y * y)
    found = shape(make_layer((0.8 - 0.15 * truth) * light + noise(truth, 0.01)))
    assert (found != truth).sum() <= 0.1 * truth.sum()


def unevenly_lit(text):
    light = np.linspace(0.45, 0.95, text.shape[1])
    return (1 - 0.7 * text) * light + noise(text, 0.005)


TEXTS = {
    "white on black": lambda text: text,
    "orange on white": lambda text: on_paper(text, (1, 0.6, 0), (1, 1, 1)),
    "red on green of equal lightness": lambda text: on_paper(text, (0.9, 0.2, 0.2),
                                                             (0.2, 0.56, 0.2)),
    "pencil": lambda text: on_paper(text, 0.6, 0.92) + noise(text, 0.03),
    "translucent": lambda text: on_clear(0.4 * text),
    "one clear pixel": with_clear_pixel,
    "unevenly lit": unevenly_lit,
}


@pytest.mark.parametrize("name", TEXTS)
def test_text(name):
    text = lettering()
    layer = make_layer(np.clip(TEXTS[name](text), 0, 1))
    found = shape(layer)
    doubtful = 0.3 if name in ("pencil", "unevenly lit") else 0.02
    assert found[text > 0.5 + doubtful].all()

    # The blur of a photograph fills the sharpest corners.
    assert found[text < 0.5 - doubtful].sum() <= (5 if doubtful > 0.1 else 0)

    # The sub-pixel jobs get the coverage of black text.
    expected = numbers(make_layer(1 - text), "field")
    error = abs(numbers(layer, "field", features="detect") - expected)[abs(expected) < 8]
    assert error.mean() < (0.15 if doubtful > 0.1 else 0.01)

    for precision in "U16_LINEAR", "U32_NON_LINEAR", "HALF_NON_LINEAR", "FLOAT_LINEAR":
        image = layer.get_image().duplicate()
        image.convert_precision(getattr(Gimp.Precision, precision))
        assert_array_equal(shape(image.get_layers()[0]), found, precision)


def test_each_ink_has_its_own_edge():
    ring = coverage(disc(20))
    pixels = np.hstack([on_paper(ring, ink, (1, 1, 1)) for ink in ((0, 0, 0), (1, 1, 0.7))])
    truth = np.tile(at_centers(disc(20)), 2)
    error = abs(numbers(make_layer(pixels), "field", features="detect") - truth)[abs(truth) < 8]
    assert error.mean() < 0.03 and error.max() < 0.2


def test_things_of_many_colors_on_a_backdrop():
    spot = coverage(disc(15, 48), 48)
    colors = (0.9, 0.1, 0.1), (1, 1, 1), (0, 0, 0), (0.1, 0.2, 0.9), (0.9, 0.8, 0.1)
    pixels = np.hstack([on_paper(spot, color, (0.3, 0.6, 0.3)) for color in colors])
    found = shape(make_layer(np.clip(pixels + noise(pixels, 0.01), 0, 1)))
    assert_allclose(found.reshape(48, 5, 48).sum((0, 2)), spot.sum(), rtol=0.06)


def test_a_few_dots_on_a_gradient_of_color():
    spot = coverage(disc(5, 200), 200)[..., None]
    pixels = np.linspace((1, 0.85, 0.6), (0.45, 0.65, 1), 200) * (1 - spot)
    assert_allclose(shape(make_layer(pixels)).sum(), spot.sum(), rtol=0.15)


def test_a_halo_is_not_shape():
    cell, halo = coverage(disc(12)), coverage(disc(20))
    pixels = 0.3 + 0.8 * cell - 0.22 * halo + noise(cell, 0.01)
    assert_allclose(shape(make_layer(np.clip(pixels, 0, 1))).sum(), cell.sum(), rtol=0.05)


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_NON_LINEAR"])
@pytest.mark.parametrize("deviation", [0, 0.003, 0.02])
def test_blank_paper_has_no_shape(deviation, precision, log):
    log.expect_doubts()
    paper = make_layer(np.clip(0.92 + noise(np.zeros((200, 300)), deviation), 0, 1), precision)
    assert not shape(paper).any()
    assert len(log.messages()) == 1 and "No shape was found" in log.messages()[0]


def test_threshold_moves_the_detected_level():
    layer = make_layer(1 - 0.5 * ndimage.gaussian_filter(coverage(disc(20)), 4))
    low, found, high = (shape(layer, threshold=level).sum() for level in (0.2, 0.5, 0.8))
    assert low > 1.2 * found and found > 1.2 * high


@pytest.mark.parametrize("pixels, words", [
    (np.repeat([[0.0] * 10 + [1] * 10], 20, 0), "“light”"),
    (np.tile(1.0 * (np.arange(64) % 10 < 7), (64, 1)), "“light”"),
    (np.repeat([[0.6] * 10 + [0.9] * 10], 20, 0), "“invert”"),
    (np.dstack([1 - coverage(disc(9)), 1 - np.roll(coverage(disc(8)), 30, 0)]), "opaque area")])
def test_doubts_name_the_other_reading(pixels, words, log):
    log.expect_doubts()
    assert words in notice("transform", make_layer(pixels), features="detect")
    assert len(log.messages()) == 1


@pytest.mark.parametrize("destination", ["new-image", "live"])
def test_a_fixed_level_names_the_setting_that_would_help(destination, log):
    log.expect_doubts()
    layer = make_layer(np.uint8(label_image(40, 60)))
    said = notice("transform", layer, features="dark", destination=destination)
    assert "darker than the threshold" in said and "“detect”" in said
    assert log.messages() == [said]


@pytest.mark.parametrize("job", ["field", "outline"])
def test_auto_finds_pale_ink(job):
    orange = on_paper(lettering(), (1, 0.6, 0), (1, 1, 1))
    assert_array_equal(*(read(run(job, make_layer(orange), features=features)[1])
                         for features in ("auto", "detect")))


@pytest.mark.parametrize("job", ONE_LAYER_JOBS)
@pytest.mark.parametrize("reading", [{"features": "detect"}, {"features": "light", "invert": True},
                                     {"features": "values", "feature_values": "0..9"},
                                     {"features": "labels", "invert": True, "connectivity": "4"}])
def test_every_job_reads_alike(job, reading):
    def result(**arguments):
        layer = dark_on_white(np.pad(scatter(share=0.1), 1))
        values = run(job, layer, **arguments,
                     **({"methods": "chamfer"} if job == "compare" else {}))
        if job == "compare":
            return [line.rpartition(",")[0] for line in values[0].splitlines()]
        is_table = job in ("measure", "objects", "branches", "rings")
        return values[:-1] if is_table else read(values[1]).tolist()

    if (job, reading["features"]) not in (("bleed", "detect"), ("grow", "labels")):
        assert result(**reading) == result(features="dark",
                                           connectivity=reading.get("connectivity", "8"))


@pytest.mark.parametrize("job", LIVE_JOBS)
def test_all_routes_detect_alike(job):
    pixels = on_clear(0.4 * coverage(disc(20)), (0, 0.4, 1))
    pixels *= pixels[..., 3:] > 0
    merged, computed, live = (make_layer(pixels) for _ in range(3))
    add_filter(computed, "gegl:invert-gamma").set_visible(False)
    said = [notice(job, layer, features="detect", destination=destination)
            for layer, destination in ((merged, "replace"), (computed, "replace"), (live, "live"))]
    assert said == said[:1] * 3 and said[0].startswith("The shape is what is not transparent.")
    assert_array_equal(read(merged), read(computed))
    assert_allclose(seen(live.get_image())[..., 3], seen(merged.get_image())[..., 3], atol=1)


def test_tiles_take_the_pure_colors_of_smooth_dots():
    colors = [(1, 0, 0), (0, 0.6, 0), (0, 0, 1), (1, 0.6, 0)]
    dot = coverage(disc(5.3, 32), 32)
    pixels = np.hstack([on_paper(dot, color, (1, 1, 1)) for color in colors])
    _, layer = run("transform", make_layer(pixels), features="detect", output="voronoi",
                   voronoi_style="source")
    assert {tuple(color) for color in read(layer).reshape(-1, 3)} == {
        tuple(np.rint(np.array(color) * 255)) for color in colors}


@pytest.mark.parametrize("features", ["auto", "detect"])
@pytest.mark.parametrize("quality", [30, 60])
def test_jpeg_ringing_is_not_shape(quality, features, tmp_path):
    text = lettering()
    expected = numbers(make_layer(1 - text), "field")
    found = numbers(jpeg(tmp_path, 1 - text, quality), "field", features=features)
    assert abs(found - expected).max() < 1.2
    assert abs(found - expected)[abs(expected) < 8].mean() < 0.1


@pytest.mark.parametrize("features", ["auto", "detect"])
def test_specks_are_not_shape_but_thin_strokes_are(features):
    alpha = coverage(disc(18))
    clean = numbers(make_layer(on_clear(alpha)), "field", features=features)
    alpha[5, 5], alpha[5, 90], alpha[48, 48] = 51 / 255, 127 / 255, 204 / 255
    assert_allclose(numbers(make_layer(on_clear(alpha)), "field", features=features), clean)
    alpha[85, 10:80] = 0.4
    assert numbers(make_layer(on_clear(alpha)), "field", features=features)[85, 40] > -0.5


def test_levels_average_the_thresholds():
    gray = np.clip(np.hypot(*(np.indices((40, 50)) - 18.0)) / 25, 0, 1)
    layer = make_layer(gray)
    expected = np.mean([oracles.euclidean(read(layer) / 255 < k / 6) for k in range(1, 6)], 0)
    assert_allclose(numbers(layer, levels=5), expected, rtol=1e-5)
    run("transform", layer, levels=5)
    assert_allclose(read(layer), expected / expected.max() * 255, atol=0.51)

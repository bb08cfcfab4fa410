"""The signed distance field."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from examples import printed, shell
from product import Refused, add_filter, make_layer, numbers, read, run, save, seen, snapshot, write
from shapes import at_centers, coverage, disc, on_clear

DISC = coverage(disc(20))
TRUTH = at_centers(disc(20))
HALF = np.repeat([[1] * 8 + [0] * 8], 8, 0)


def field(pixels, **arguments):
    return numbers(make_layer(pixels), "field", **arguments)


def selected(share):
    layer = make_layer(np.ones(share.shape))
    write(layer.get_image().get_selection(), share)
    return layer


@pytest.mark.parametrize("make, features", [
    (lambda: make_layer(on_clear(DISC)), "auto"),
    (lambda: make_layer(on_clear(DISC), "FLOAT_LINEAR"), "opaque"),
    (lambda: make_layer(on_clear(1 - DISC), "U16_LINEAR"), "transparent"),
    (lambda: make_layer(on_clear(DISC, (0, 0, 0))), "dark"),
    (lambda: make_layer(1 - DISC), "auto"),
    (lambda: make_layer(0.8 - 0.6 * DISC, "U16_NON_LINEAR"), "dark"),
    (lambda: make_layer(np.dstack([DISC] * 3)), "light"),
    (lambda: selected(DISC), "selected"),
    (lambda: selected(1 - DISC), "unselected")])
def test_anti_aliasing_is_coverage(make, features):
    error = abs(numbers(make(), "field", features=features) - TRUTH)[abs(TRUTH) <= 8]
    assert error.mean() <= 0.010 and error.max() <= 0.08


def test_quarter_covered_column():
    alpha = HALF.astype(float)
    assert_allclose(field(on_clear(alpha))[:, 7:10], [[0.5, -0.5, -1.5]] * 8, atol=1e-6)
    alpha[:, 8] = 0.25
    assert_allclose(field(on_clear(alpha))[:, 7:10], [[0.75, -0.25, -1.25]] * 8, atol=0.02)
    assert_allclose(field(on_clear(alpha), subpixel=False)[0, 7:10], [0.5, -0.5, -1.5])


def test_threshold_moves_the_edge():
    ramp = np.tile(np.linspace(1, 0, 21), (4, 1))
    assert_allclose(field(on_clear(ramp), threshold=0.275)[0], 14.5 - np.arange(21), atol=0.3)


@pytest.mark.parametrize("precision", ["U8_LINEAR", "U8_NON_LINEAR"])
def test_exported_bytes_have_no_gamma(precision, tmp_path):
    layer = make_layer(on_clear(HALF), precision)
    run("field", layer)
    save(layer.get_image(), tmp_path / "field.png")
    assert_allclose(np.asarray(Image.open(tmp_path / "field.png"))[4, 7:9, 0], [135, 120],
                    atol=int(precision == "U8_LINEAR"))


def test_padding_and_alpha():
    layer = make_layer(on_clear(np.ones((16, 16)), (1, 0.2, 0)))
    run("field", layer, features="opaque", padding=8, spread=4, level=0.75, channel="alpha")
    pixels = read(layer)
    assert pixels.shape == (32, 32, 4) and layer.get_offsets()[1:] == (-8, -8)
    assert pixels[16, [0, 7, 8], 3].tolist() == [0, 175, 207]
    assert (pixels[..., :3] == [255, 51, 0]).all()


def test_cells_do_not_see_each_other():
    sheet = on_clear(np.tile([0] * 7 + [1], (8, 2)))
    assert field(sheet, cell_width=8, cell_height=8)[4, 8] == -6.5
    assert field(sheet)[4, 8] == -0.5


@pytest.mark.parametrize("arguments", [
    {}, {"padding": 3, "downscale": 2}, {"outside": "wrap", "padding": 2},
    {"values": "scaled", "channel": "alpha", "padding": 2, "downscale": 3}])
def test_each_cell_is_a_field_of_its_own(arguments):
    sheet = np.random.default_rng(1).random((20, 29, 4))
    sheet[..., 3] = sheet[..., 3] ** 8
    arguments = {"features": "opaque", **arguments}
    expected = np.vstack([np.hstack([field(sheet[y:y + 12, x:x + 10], **arguments)
                                     for x in (0, 10, 20)]) for y in (0, 12)])
    found = field(sheet, cell_width=10, cell_height=12, **arguments)

    # The colors may differ in the last bit, because babl chooses its conversions by their speed.
    assert_allclose(found, expected, rtol=3e-7)
    assert_array_equal(np.atleast_3d(found)[..., -1], np.atleast_3d(expected)[..., -1])


@pytest.mark.parametrize("outside, shift", [("wrap", (40, 55)), ("wrap-x", (0, 55)),
                                            ("wrap-y", (40, 0))])
def test_tiling(outside, shift):
    sprite = on_clear(DISC)
    sprite[..., 0] = np.linspace(0, 1, 96)
    arguments = {"outside": outside, "values": "scaled", "channel": "alpha", "spread": 40}
    plain, shifted = (field(np.roll(sprite, by, (0, 1)), **arguments) for by in ((0, 0), shift))
    assert_allclose(shifted, np.roll(plain, shift, (0, 1)), atol=0.1)
    assert_allclose(shifted[..., 3], np.roll(plain[..., 3], shift, (0, 1)), atol=1e-6)


@pytest.mark.parametrize("factor", [2, 3, 4, 8])
def test_downscale_counts_in_pixels_of_the_result(factor):
    truth = at_centers(disc(20), step=factor) / factor
    assert_allclose(field(on_clear(DISC), downscale=factor), truth, atol=0.4 / factor)
    layer = make_layer(on_clear(DISC))
    run("field", layer, downscale=factor, spread=2, padding=1)
    assert_allclose(read(layer)[1:-1, 1:-1, 0], np.clip(0.5 + truth / 4, 0, 1) * 255, atol=3)


@pytest.mark.parametrize("turns", [0, 1])
def test_long_side(turns):
    alpha = np.zeros((2, 70000))
    alpha[:, -2:] = 0.25, 1
    found = np.rot90(field(on_clear(np.rot90(alpha, turns))), -turns)
    assert_allclose(found[0], np.arange(70000) - 69998.25, atol=0.01, rtol=2e-7)


@pytest.mark.parametrize("alpha", [0, 1])
def test_no_edge_saturates(alpha, log):
    log.expect_doubts()
    plain = on_clear(np.full((3, 3), alpha))
    assert (field(plain, features="opaque", values="scaled") == alpha).all()


@pytest.mark.parametrize("arguments", [{}, {"padding": 5, "channel": "alpha", "cell_width": 50}])
def test_both_routes_give_the_same_pixels(arguments):
    merged, computed, live = (make_layer(on_clear(DISC, (0, 0.4, 1))) for _ in range(3))
    add_filter(computed, "gegl:invert-gamma").set_visible(False)
    add_filter(merged, "distance:field", merge=True, **arguments)
    run("field", computed, **arguments)
    assert_array_equal(read(merged), read(computed))

    run("field", live, destination="live", **arguments)
    assert_array_equal(seen(live.get_image())[..., 3], seen(merged.get_image())[..., 3])


@pytest.mark.parametrize("arguments, cause", [
    ({"values": "raw"}, "floating-point.*new-image"),
    ({"downscale": 2, "destination": "live"}, "downscale.*new-layer"),
    ({"downscale": 5, "outside": "wrap"}, "seam.*divides"),
    ({"cell_width": 1, "cell_height": 1, "padding": 4096}, "too large")])
def test_refusals(arguments, cause):
    layer = make_layer(on_clear(DISC))
    before = snapshot(layer.get_image())
    with pytest.raises(Refused, match=cause):
        run("field", layer, **arguments)
    assert snapshot(layer.get_image()) == before


def test_example(tmp_path):
    Image.fromarray(np.uint8(on_clear(DISC) * 255 + 0.5)).save(tmp_path / "icon.png")
    shell(printed("field.md", "icon-sdf.png"), tmp_path)
    alpha = np.asarray(Image.open(tmp_path / "icon-sdf.png"))[3:-3, 3:-3, 3]
    assert_allclose(alpha, np.clip(0.75 + at_centers(disc(20), step=4) / 32, 0, 1) * 255, atol=1)

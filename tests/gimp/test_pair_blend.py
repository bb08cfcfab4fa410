"""Blend Shapes: frames and maps, against the closed forms of discs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageSequence

from examples import printed, shell
from product import Gimp, Refused, add_layer, make_layer, read, returned, run, snapshot
from shapes import on_clear, on_paper


def disc(x, y, radius, width=60, height=40):
    rows, columns = np.indices((height, width))
    return np.clip(radius + 0.5 - np.hypot(columns - x, rows - y), 0, 1)


def stack(*keys, precision="U8_NON_LINEAR"):
    """The top layer of an image that has these pictures, top first."""
    top = make_layer(keys[0], precision)
    for position, key in enumerate(keys[1:], 1):
        add_layer(top.get_image(), key, position=position)
    return top


def frames(top, **arguments):
    return [read(layer) for layer in run("blend", top, **arguments)[0].get_layers()]


def gray(frame):
    return np.atleast_3d(frame)[..., 0] / 255


def test_discs_on_one_center():
    middle = frames(stack(1 - disc(30, 20, 5), 1 - disc(30, 20, 15)), steps=1)[1]
    assert_allclose(1 - gray(middle), disc(30, 20, 10), atol=0.1)


def test_discs_apart_travel_or_else_get_a_notice(log):
    top = stack(1 - disc(20, 20, 5), 1 - disc(40, 20, 5))
    assert_allclose(1 - gray(frames(top, steps=1)[1]), disc(30, 20, 5), atol=0.1)
    assert not log.messages()

    log.expect_doubts()
    values = returned("blend", top, steps=1, align=False)
    assert gray(read(values["result-image"].get_layers()[1])).min() == 1
    assert "layers 1 and 2 from the top do not overlap" in values["notice"]


@pytest.mark.parametrize("precision, channels", [
    ("U8_NON_LINEAR", 1), ("U8_LINEAR", 3), ("U16_NON_LINEAR", 4), ("U32_LINEAR", 1),
    ("HALF_LINEAR", 2), ("FLOAT_NON_LINEAR", 3)])
def test_keys_come_out_unchanged(precision, channels):
    rng = np.random.default_rng(1)
    top = stack(*(disc(x, 20, 9)[..., None] * rng.uniform(0.8, 1, (40, 60, channels))
                  for x in (15, 30, 45)), precision=precision)
    layers = top.get_image().get_layers()
    for layer, name in zip(layers, ["one (50ms)", "two", "three"]):
        layer.set_name(name)
    before = snapshot(top.get_image())

    image, first = run("blend", top, steps=2)
    result = image.get_layers()
    assert first == result[0] and image.get_precision() == top.get_image().get_precision()
    assert [layer.get_name() for layer in result] == [
        name + " (replace)" * (channels % 2 == 0) for name in (
            "one (50ms)", "one (50ms) + 1/3", "one (50ms) + 2/3",
            "two", "two + 1/3", "two + 2/3", "three")]
    for key, layer in zip(layers, result[::3]):
        assert_array_equal(read(layer), read(key))
    assert snapshot(top.get_image()) == before | {"images": before["images"] + 1}


def test_colors_fade_from_key_to_key():
    top = stack(on_paper(disc(15, 20, 6), (0.8, 0, 0), (1, 1, 1)),
                on_paper(disc(45, 20, 10), (0, 0, 0.4), (1, 1, 0.6)))
    assert_allclose(frames(top)[1][..., :3] / 255,
                    on_paper(disc(22.5, 20, 7), (0.6, 0, 0.1), (1, 1, 0.9)), atol=0.1)


@pytest.mark.parametrize("ink, paper", [((0, 0, 0), (1, 1, 1)), ((0.8, 0, 0), (1, 1, 0.6))])
def test_swapped_colors_do_not_fade_to_a_blank_frame(ink, paper):
    top = stack(on_paper(disc(14, 20, 6), ink, paper), on_paper(disc(46, 20, 10), paper, ink))
    for frame, x, radius, colors in zip(frames(top)[1:], (22, 30, 38), (7, 8, 9),
                                        [(ink, paper), (paper, ink), (paper, ink)]):
        assert_allclose(frame[..., :3] / 255, on_paper(disc(x, 20, radius), *colors), atol=0.15)


def test_a_sprite_takes_its_colors_along():
    def sprite(x):
        pixels = on_clear(disc(x, 20, 9), (1, 0, 0))
        pixels[:, x:, :3] = 0, 0, 1
        return pixels

    middle, expected = frames(stack(sprite(12), sprite(48)), steps=1)[1] / 255, sprite(30)
    assert_allclose(middle[..., 3], expected[..., 3], atol=0.1)
    assert_allclose(middle[expected[..., 3] == 1], expected[expected[..., 3] == 1], atol=0.03)


def test_layers_of_other_sizes_are_read_within_their_bounds():
    top = make_layer(1 - disc(12, 10, 6, 24, 20), canvas=(60, 40), offset=(-2, 3))
    add_layer(top.get_image(), 1 - disc(46, 47, 10, 90, 80), (0, -20), position=1)
    first, middle, last = frames(top, steps=1)
    assert_array_equal(first[3:23, :22, 0], read(top)[:, 2:])
    assert first[30:, :, 1].max() == 0
    assert_allclose(1 - gray(last), disc(46, 27, 10), atol=0.01)
    assert_allclose(1 - gray(middle), disc(28, 20, 8), atol=0.15)
    assert middle[..., 1].min() == 255


@pytest.mark.parametrize("invert", [False, True])
def test_the_paper_of_small_layers_leaves_no_patch(invert):
    shaded = np.linspace(0.95, 1, 20) * (1 - disc(10, 10, 6, 20, 20))
    top = make_layer(shaded, canvas=(60, 40), offset=(0, 10))
    add_layer(top.get_image(), shaded, (40, 10), position=1)
    middle = frames(top, steps=1, features="dark", invert=invert)[1]
    assert middle[..., 1].min() == 255
    assert gray(middle)[:8].min() > 0.94 and gray(middle)[:, :2].min() > 0.94


def test_the_corners_of_a_small_layer_leave_no_streaks():
    key = 1 - disc(10, 10, 6, 20, 20)
    key[::19, ::19] = 0.8
    top = make_layer(key, canvas=(60, 40), offset=(0, 0))
    add_layer(top.get_image(), key, (10, 0), position=1)
    assert gray(frames(top, steps=1, features="dark")[1])[20:].min() == 1


def test_cropped_rectangles_are_shapes():
    top = make_layer(np.zeros((10, 10)), canvas=(60, 40), offset=(5, 5))
    add_layer(top.get_image(), np.zeros((10, 10)), (45, 25), position=1)
    assert_array_equal(frames(top, steps=1)[1][..., 1] > 127,
                       np.pad(np.ones((10, 10)), ((15,), (25,))))


def test_indexed_keys_and_masks_of_ones():
    top = stack(*(np.uint8(disc(30, 20, radius) > 0.5) for radius in (5, 15)))
    middle = np.atleast_3d(frames(top, steps=1)[1])[..., 0]
    assert middle.max() == 1 and middle.sum() == pytest.approx(np.pi * 100, rel=0.05)

    top = stack(*(on_paper(disc(30, 20, radius).round(), (1, 0, 0), (0, 0, 1))
                  for radius in (5, 15)))
    top.get_image().convert_indexed(0, Gimp.ConvertPaletteType.GENERATE, 2, False, False, "")
    first, middle, _ = frames(top, steps=1)
    assert first[20, 30, :3].tolist() == [255, 0, 0] and first[0, 0, :3].tolist() == [0, 0, 255]
    assert gray(middle).sum() == pytest.approx(np.pi * 100, rel=0.1)


def test_layers_that_are_read_differently_are_named():
    dark, light = 1 - disc(30, 20, 16), disc(30, 20, 9)
    on = ("The shape is what differs from the {} background. "
          "The level is 127.5, between the background and the ink.").format
    assert returned("blend", stack(dark, dark))["notice"] == on("light")
    assert returned("blend", stack(dark, dark, light, dark))["notice"] == (
        f"Layers 1 to 2 from the top: {on('light')} Layer 3 from the top: {on('dark')} "
        f"Layer 4 from the top: {on('light')}")


def test_an_empty_layer_gets_a_notice(log):
    log.expect_doubts()
    values = returned("blend", stack(1 - disc(30, 20, 16), np.ones((40, 60))), steps=1)
    assert "Layer 2 from the top has no shape" in values["notice"]
    middle = read(values["result-image"].get_layers()[1])
    assert_allclose(1 - gray(middle), disc(30, 20, 7.75), atol=0.15)


@pytest.mark.parametrize("keys, advice", [("all", "delete it"), ("visible", "hide it")])
def test_the_advice_on_a_background_suits_the_keys(log, keys, advice):
    log.expect_doubts()
    image = stack(1 - disc(30, 20, 16), np.ones((40, 60)))
    assert advice in returned("blend", image, steps=1, keys=keys)["notice"]


@pytest.mark.parametrize("reading", [{}, {"features": "light", "invert": True}])
def test_thresholds_of_a_map_are_the_keys(reading):
    keys = [disc(24, 20, 4), disc(27, 20, 10), disc(30, 20, 18)]
    top = stack(*(1 - key for key in keys), np.ones((40, 60)))
    image, layer = run("blend", top, output="map", **reading)
    heights = read(layer)
    assert len(image.get_layers()) == 1 and (heights.min(), heights.max()) == (0, 1)
    assert len(np.unique(np.rint(heights * 65535))) > 600
    for level, key in zip((0.75, 0.5, 0.25), keys):
        assert_array_equal((heights > level)[key != 0.5], key[key != 0.5] > 0.5)


def test_keys_that_are_not_nested_get_a_notice(log):
    log.expect_doubts()
    small, large = disc(12, 20, 5).round(), disc(30, 20, 18).round()
    notice = returned("blend", stack(1 - small, 1 - large), output="map")["notice"]
    assert "not nested" in notice and f"stick out: {(small > large).sum()}." in notice


def test_refusals():
    shape, paper = 1 - disc(30, 20, 9), np.ones((40, 60))
    vast = stack(shape, shape)
    vast.get_image().resize(30000, 30000, 0, 0)
    for top, arguments, cause in [
            (stack(shape), {}, "at least two layers"),
            (stack(paper, paper), {}, "No layer has a shape.*features"),
            (stack(paper), {"output": "map"}, "No layer has a shape"),
            (stack(*[shape] * 11), {"steps": 1000}, "10011 layers.*steps"),
            (vast, {"steps": 1000}, "not enough memory")]:
        n_images = len(Gimp.get_images())
        with pytest.raises(Refused, match=cause):
            run("blend", top, **arguments)
        assert len(Gimp.get_images()) == n_images


def test_the_script_of_the_manual(tmp_path):
    for name, key in ("first", disc(12, 20, 5)), ("last", disc(44, 20, 13)):
        Image.fromarray(np.uint8(255 - 255 * key)).save(tmp_path / f"{name}.png")
    shell(printed("blend.md", "blend.gif"), tmp_path)
    shown = [np.array(frame.convert("L")) / 255
             for frame in ImageSequence.Iterator(Image.open(tmp_path / "blend.gif"))]
    assert_allclose(shown, [1 - disc(12 + 4 * i, 20, 5 + i) for i in range(9)], atol=0.12)

"""What a newcomer gets from a dialog: the right shape, and a result that looks like its preview."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import oracles
from product import Gimp, add_filter, dark_on_white, make_layer, read, scatter, seen
from screen import Window, ask, opened

TITLE = "^Distance Transform$"
INK = np.hypot(*(np.indices((200, 300)) - np.array([100, 150])[:, None, None])) < 40


def pencil():
    """Both grays are lighter than any fixed threshold."""
    return make_layer(np.where(INK, 0.7, 0.9)[..., None].repeat(3, 2))


def scaled(distances):
    return distances / distances.max() * 255


def preview_of(window, name):
    """The picture in the preview, shrunk to the layer's size. It is as wide as its pane."""
    shot = window.look(name, pointer=(5, 5))
    left, right = shot.width - 612, shot.width - 12
    column = np.asarray(shot, int)[:, left + 3, :3]
    top = np.flatnonzero(abs(column[14:] - column[13]).sum(1))[0] + 14
    box = left, top, right, top + (right - left) * 2 // 3
    return np.asarray(shot.crop(box).resize((300, 200)), int)[..., :3]


@pytest.mark.parametrize("side, features", [("Outside", INK), ("Inside", ~INK)])
def test_the_shape_is_detected_and_either_side_measured(side, features, log):
    layer = pencil()
    with opened(TITLE, lambda: ask("transform", layer)) as window:
        log.wait_for_preview("The shape is")
        plain = window.look("first-use")
        window.keys(log.key("Show the shape"))
        preview = 430, 0, 1000, 400
        assert window.look("first-use-shape").crop(preview) != plain.crop(preview)
        window.keys(log.key(side))
        window.accept()
    assert_allclose(read(window.result[1])[..., 0], scaled(oracles.euclidean(features)), atol=0.51)


@pytest.mark.parametrize("arguments", [{}, {"output": "voronoi"}, {"palette": "color"}], ids=str)
def test_the_preview_is_the_result_within_a_selection(arguments, log):
    layer = dark_on_white(scatter(300, 200, 0.0002), channels=3)
    layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 40, 30, 200, 150)
    with opened(TITLE, lambda: ask("transform", layer, **arguments)) as window:
        log.wait_for_preview("")
        preview = preview_of(window, "preview-selection")
        window.accept()
    result = seen(layer.get_image())[..., :3]
    assert abs(preview - result).mean() < 3 < 20 < abs(255 - result).mean()


def test_a_result_that_will_look_different_is_explained(log):
    layer = dark_on_white(scatter(300, 200, 0.0002))
    with opened(TITLE, lambda: ask("transform", layer, output="voronoi")) as window:
        log.wait_for_notice("the colors turn gray too. A new image keeps them. [New image]")
        window.take_advice()
        window.accept()
    assert window.result[0] != layer.get_image()


def test_a_live_filter_says_why_it_does_nothing(log):
    log.allow("must be positive")
    layer = dark_on_white(scatter(123, 77))
    display = Gimp.Display.new(layer.get_image())
    try:
        window = Window("123x77")
        add_filter(layer, "distance:transform", metric="custom", weights="4 0")
        Gimp.displays_flush()
        message = Window("^GIMP Message$")
        message.look("live-complaint")
        message.keys("Escape")
        window.settle()
    finally:
        display.delete()

"""Blend Shapes, Compare Shapes and Find Shape, in real windows and as a newcomer opens them."""

import numpy as np

from product import add_layer, dark_on_white, read
from screen import ask, find_window, opened, wait_for


def box(x, y, width, height, size=(200, 160)):
    shape = np.zeros(size[::-1])
    shape[y:y + height, x:x + width] = 1
    return shape


def with_layer_above(own, other, offset=(0, 0)):
    layer = dark_on_white(own)
    add_layer(layer.get_image(), 1 - other, offset)
    layer.get_image().set_selected_layers([layer])
    return layer


def middle_of_ink(picture):
    """As a share of the width of the preview's white paper."""
    pixels = np.asarray(picture.convert("L"))[30:330, -590:-20]
    paper = np.flatnonzero(pixels[0] == 255)
    return np.nonzero(pixels[:, paper] == 0)[1].mean() / len(paper)


def test_blend_opens_on_an_in_between(log):
    layer = with_layer_above(box(150, 60, 40, 40), box(10, 60, 40, 40))
    add_layer(layer.get_image(), 1 - box(80, 0, 40, 40)).set_visible(False)
    with opened("^Blend Shapes$", lambda: ask("blend", layer)) as window:
        log.wait_for_preview("5 frames")
        picture = window.look("blend")
        assert window.fits_screen() and abs(middle_of_ink(picture) - 0.5) < 0.02
        window.click(picture.width - 70, 416)
        assert abs(middle_of_ink(window.look("blend-last")) - 0.15) < 0.02
        window.keys(log.key("Play"))
        wait_for(lambda: middle_of_ink(window.glance()) > 0.8)
        window.keys(log.key("Play"), log.key("Let shapes travel"))
        log.wait_for_notice("Let shapes travel")
        window.keys(log.key("Gray map"))
        log.wait_for_notice("not nested")
        window.look("blend-map")
        window.accept()
    assert read(window.result[1]).shape == (160, 200)


def test_between_takes_the_next_layer(log):
    layer = with_layer_above(box(10, 40, 80, 80), box(20, 20, 80, 80, (120, 120)), (-22, 20))
    with opened("^Compare Shapes$", lambda: ask("between", layer)) as window:
        log.wait_for("Figure hausdorff: 12 px")
        log.wait_for("Figure dice: 0.85")
        window.keys(log.key("Mark with a path"))
        window.look("between", pointer=(560, 200))
        assert window.fits_screen()
        window.accept()
    assert window.result[0] == 12 and len(layer.get_image().get_paths()) == 1


def test_between_says_that_it_needs_a_second_layer(log):
    layer = dark_on_white(box(10, 40, 80, 80))
    with opened("^Compare Shapes$", lambda: ask("between", layer)) as window:
        log.wait_for_preview("Choose one as “Other layer”")
        window.accept()
        window.look("between-alone")
        assert find_window("^Compare Shapes$")


def test_match_lists_and_shows_its_finds(log):
    layer = with_layer_above(box(20, 20, 30, 20) + box(120, 90, 30, 20),
                             box(5, 5, 30, 20, (40, 30)))
    with opened("^Find Shape$", lambda: ask("match", layer, count=2)) as window:
        log.wait_for_preview("Matches: 2")
        before = window.look()
        window.click(before.width - 200, 85)
        pixels = np.asarray(window.look("match"), int)[20:400, 380:-400]
        assert ((pixels[..., 0] > 80) & (pixels[..., 1] > 50) & (pixels[..., 2] < 10)).sum() > 1000
        assert window.fits_screen()
        window.accept()
    assert window.result[0].splitlines()[1:] == ["34.5,29.5,0,1,0,0", "134.5,99.5,0,1,0,0"]
    assert not layer.get_image().get_paths()

"""The dialogs that take a stack as a volume, in real windows."""

import numpy as np

from files import TIFF_CHATTER, tiff
from product import read
from screen import ask, opened

Z, Y, X = np.ogrid[:21, :40, :60]
BALLS = np.uint8(np.hypot(np.hypot(2 * (abs(Z - 10) - 5), Y - 19), X - 30) < 8) * 255


def load(folder, log, stack):
    log.allow(TIFF_CHATTER)
    return tiff(folder, stack, imagej=True, resolution=(5, 5),
                metadata={"axes": "ZYX", "unit": "um", "spacing": 0.4})


def count_colors(picture):
    middle = np.asarray(picture)[20:300, picture.width - 310]
    return len({tuple(color) for color in middle if np.ptp(color) > 30})


def test_a_calibrated_stack_offers_the_volume_and_shows_its_side(tmp_path, log):
    layer = load(tmp_path, log, BALLS)
    layer = layer.get_image().get_layers()[5]
    with opened("^Split Objects$", lambda: ask("split", layer, unit="um")) as window:
        log.wait_for_notice("one slice of a stack")
        window.look("volume-offer")
        window.take_advice()
        log.wait_for_preview("Objects: 2")
        between_the_balls = window.look("volume-slice", pointer=(5, 5))
        window.keys(log.key("From the side"))
        side = window.look("volume-side", pointer=(5, 5))
        window.accept()
    assert (count_colors(between_the_balls), count_colors(side)) == (0, 2)
    assert len(window.result[0].get_layers()) == 21


def test_slices_are_added(tmp_path, log):
    layer = load(tmp_path, log, BALLS[2:9:2])
    with opened("^Fill In Slices$", lambda: ask("slices", layer)) as window:
        log.wait_for_notice("the result is a copy")
        window.take_advice()
        window.look("slices")
        window.accept()
    areas = [read(each).sum() for each in window.result[0].get_layers()[::-1]]
    assert len(areas) == 7 and areas[0] < areas[1] < areas[2]


def test_shades_have_no_pages_for_the_shape(tmp_path, log):
    layer = load(tmp_path, log, BALLS[2:9:2])
    with opened("^Fill In Slices$", lambda: ask("slices", layer)) as window:
        log.wait_for_notice("the result is a copy")
        assert not any("is empty" in line for line in log.lines())
        window.keys(log.key("Shades"))
        log.wait_for("Page 1 is empty")
        log.wait_for("Page 2 is empty")
        window.look("slices-shades")

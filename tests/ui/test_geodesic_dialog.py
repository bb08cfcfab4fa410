"""The dialog of Distance Around Obstacles, worked with the mouse."""

import numpy as np
import pytest

from product import Gimp, Refused, add_layer, dark_on_white, points, read, run
from screen import ask, opened

TITLE = "^Distance Around Obstacles$"


def floor_plan():
    """Blocks of 10 pixels: a wall in the top left corner, a long wall, and a closed room."""
    walls = np.zeros((20, 30), bool)
    walls[0, 0] = walls[:15, 14] = walls[14, 24:] = walls[14:, 24] = True
    return walls.repeat(10, 0).repeat(10, 1)


def place(window, x, y):
    """Where a pixel lies in the window. The preview shows the layer, and moves with the notice."""
    paper = (np.asarray(window.look())[..., :3] == 255).all(2)
    columns, rows = np.flatnonzero(paper.sum(0) > 80), np.flatnonzero(paper.sum(1) > 300)
    zoom = (np.ptp(rows) + 1) / 200
    return round(columns[-1] - zoom * (299.5 - x)), round(rows[0] + zoom * (y + 0.5))


def count_red(picture):
    red, green, _ = np.asarray(picture, int)[..., :3].transpose(2, 0, 1)
    return (red - green > 100).sum()


def test_clicks_set_the_start_and_the_end(log):
    layer = dark_on_white(floor_plan())
    with opened(TITLE, lambda: ask("geodesic", layer, output="path")) as window:
        log.wait_for_notice("has no end yet")
        assert window.fits_screen()
        window.click(*place(window, 145, 50))
        log.wait_for_notice("lies on a wall")
        window.click(*place(window, 50, 30))
        assert count_red(window.look("geodesic-pointer", place(window, 200, 30))) > 200
        assert count_red(window.look(pointer=place(window, 280, 180))) == 0

        window.click(*place(window, 280, 180))
        log.wait_for_notice("cannot be reached")
        window.click(*place(window, 240, 30))
        log.wait_for_preview("Length of the path")
        window.look("geodesic-path")
        window.accept()

    length = np.hypot(89.5, 119.5) + 10 + np.hypot(90.5, 119.5)
    [path] = layer.get_image().get_paths()
    assert path.stroke_get_length(path.get_strokes()[0], 0.01) == pytest.approx(length, abs=3)


def test_a_first_result_needs_no_click(log):
    layer = dark_on_white(floor_plan())
    with opened(TITLE, lambda: ask("geodesic", layer, end_x=900, end_y=900)) as window:
        log.wait_for_preview("shut off: 2500")
        window.look("geodesic-first")
        window.accept()
    assert read(layer)[0, 10] == 0 and 150 < read(layer)[0, 200] < 255


def test_two_clicks_trace_a_line(log):
    y, x = np.indices((200, 300))
    layer = dark_on_white(0.3 * np.exp(-(np.hypot(x - 150, y - 150) - 100) ** 2 / 8) * (y < 160))
    with opened(TITLE, lambda: ask("geodesic", layer, terrain="dark-line",
                                   output="path")) as window:
        log.wait_for_notice("has no end yet")
        window.click(*place(window, 50, 150))
        window.click(*place(window, 250, 150))
        log.wait_for_preview("Length of the path")
        window.look("geodesic-line")
        window.accept()

    [path] = layer.get_image().get_paths()
    assert path.stroke_get_length(path.get_strokes()[0], 0.01) == pytest.approx(314, abs=5)


def test_repeat_and_re_show_keep_the_sources(log):
    walls = dark_on_white(floor_plan())
    image = walls.get_image()
    sources = add_layer(image, 1.0 - points(300, 200, (50, 100)), position=1)
    with opened(TITLE, lambda: ask("geodesic", walls, sources=sources,
                                   destination="new-layer")) as window:
        log.wait_for_preview("")
        window.accept()
    first = read(window.result[1])
    assert first[100, 50] == 0

    def again(mode):
        return run("geodesic", walls, run_mode=mode)

    assert (read(again(Gimp.RunMode.WITH_LAST_VALS)[1]) == first).all()
    with opened(TITLE, lambda: again(Gimp.RunMode.INTERACTIVE)) as window:
        window.accept()
    assert (read(window.result[1]) == first).all()

    image.remove_layer(sources)
    with pytest.raises(Refused, match="“Sources” is not in this image"):
        again(Gimp.RunMode.WITH_LAST_VALS)

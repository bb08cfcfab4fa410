"""Compare Methods and Distance Through Layers, in real windows."""

import numpy as np
from numpy.testing import assert_array_equal

from product import add_layer, dark_on_white, points, read, scatter
from screen import Window, ask, opened, wait_for

COMPARE = "^Compare Methods$"


def names(csv):
    return [line.split(",")[0] for line in csv.splitlines()[1:]]


def test_compare_sorts_and_exports(log, tmp_path):
    layer = dark_on_white(scatter(600, 400, 0.0001))
    path = tmp_path / "table.csv"
    with opened(COMPARE, lambda: ask("compare", layer,
                                     methods="chamfer:3x3 city-block euclidean")) as window:
        log.wait_for_preview("RMSE")
        window.keys("alt+m", "End")
        window.type(", 5-7-11")
        preview = np.asarray(window.look("compare"), int)[80:300, -400:-100]
        assert (abs(preview[..., 0] - preview[..., 2]) > 30).mean() > 0.1, "no error map shows"
        window.keys(log.key("Show the shape"))
        log.wait_for_preview("its shape tinted")
        assert window.fits_screen()
        window.click(400, 72)
        window.look("compare-sorted")
        window.keys(log.key("Export CSV…"))
        chooser = Window("^Export CSV$")
        chooser.keys("ctrl+a")
        chooser.type(path)
        chooser.settle()
        chooser.keys("Return")
        wait_for(path.exists)
        Window(COMPARE).accept()
    assert names(path.read_text()) == ["euclidean", "custom:5-7-11", "chamfer:3x3", "city-block"]
    assert window.result == [path.read_text()]


def test_compare_holds_back_a_slow_method(log):
    layer = dark_on_white(scatter(1000, 1000))
    with opened(COMPARE, lambda: ask("compare", layer, methods="simple chessboard")) as window:
        log.wait_for_preview("RMSE")
        window.look("compare-slow")
        window.accept()
    assert names(window.result[0]) == ["chessboard"]


def test_compare_has_the_remedy_on_a_button(log):
    layer = dark_on_white(scatter(60, 40))
    with opened(COMPARE, lambda: ask("compare", layer, features="transparent")) as window:
        log.wait_for_notice("[Detect the shape]")
        box = window.box()
        window.look("compare-notice")
        window.click(667, 377)
        log.wait_for_preview("The shape is")
        assert window.box() == box
        window.keys("Escape")


def test_stack():
    layer = dark_on_white(points(3, 1, (0, 0)))
    add_layer(layer.get_image(), np.ones((1, 3)), position=1)
    with opened("^Distance Through Layers$", lambda: ask("stack", layer, values="raw")) as window:
        window.keys("alt+m", "End", "Up")
        window.look("stack")
        window.accept()
    assert_array_equal([read(each) for each in window.result[0].get_layers()],
                       [[[0, 1, 2]], [[1, 1, 2]]])


def test_the_stack_previews_any_slice(log):
    layer = dark_on_white(points(60, 40, (5, 5)))
    for position in range(1, 9):
        add_layer(layer.get_image(), np.ones((40, 60)), position=position)
    with opened("^Distance Through Layers$",
                lambda: ask("stack", layer, spacing_z=8, max_distance=100)) as window:
        log.wait_for_preview("")
        shades = []
        for x in 400, 880:
            window.click(x, window.look().height - 266)
            shades.append(window.look("stack-slice", pointer=(5, 5)).getpixel((460, 60))[0])
        window.keys("Escape")
    assert abs(shades[0] - shades[1]) > 60


def test_compare_picks_methods_from_a_checklist(log):
    layer = dark_on_white(scatter(60, 40))
    with opened(COMPARE, lambda: ask("compare", layer, methods="chessboard")) as window:
        window.keys(log.key("Pick Methods"))
        window.settle()
        window.keys("space")
        window.look("compare-checklist")
        window.keys("Escape")
        window.settle()
        window.accept()
    first, added = names(window.result[0])
    assert first == "chessboard" != added

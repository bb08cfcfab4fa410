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
        window.look("compare")
        assert window.fits_screen()
        window.click(400, 72)
        window.look("compare-sorted")
        window.keys("alt+e")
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


def test_stack():
    layer = dark_on_white(points(3, 1, (0, 0)))
    add_layer(layer.get_image(), np.ones((1, 3)), position=1)
    with opened("^Distance Through Layers$", lambda: ask("stack", layer, values="raw")) as window:
        window.keys("alt+m", "End")
        window.look("stack")
        window.accept()
    assert_array_equal([read(each) for each in window.result[0].get_layers()],
                       [[[0, 1, 2]], [[1, 1, 2]]])

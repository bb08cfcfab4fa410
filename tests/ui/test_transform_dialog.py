"""The main dialog, worked by keyboard in a real window."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import oracles
from product import Refused, dark_on_white, points, read, scatter, snapshot
from screen import ask, opened, wait_for

TITLE = "^Distance Transform$"
FEATURES = scatter(300, 200, 0.0003)


def previews(log):
    return [line.split(" ms: ")[1] for line in log.lines() if "Preview after" in line]


def test_metric_and_output(log):
    layer = dark_on_white(FEATURES, "FLOAT_LINEAR", channels=3)
    with opened(TITLE, lambda: ask("transform", layer, values="raw")) as window:
        assert window.fits_screen()
        window.look("transform", pointer=(600, 200))
        window.keys("Down", "Tab", "Tab", "Tab", "Down", "Down")
        window.look("transform-error", pointer=(600, 200))
        window.accept()
    print(previews(log))

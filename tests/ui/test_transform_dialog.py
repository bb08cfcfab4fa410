"""The main dialog, worked by keyboard in a real window."""

import time

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import oracles
from product import Gimp, Refused, dark_on_white, read, run, scatter, snapshot
from screen import ask, opened, wait_for

TITLE = "^Distance Transform$"
FEATURES = scatter(300, 200, 0.0003)


def test_the_error_map_is_one_click(log):
    layer = dark_on_white(FEATURES, "FLOAT_LINEAR")
    error = oracles.path_sums(FEATURES, (5, 7, 11)) / 5 - oracles.euclidean(FEATURES)
    with opened(TITLE, lambda: ask("transform", layer, values="raw")) as window:
        window.keys(log.key("Error map"))
        log.wait_for_preview(f"RMSE {np.sqrt((error ** 2).mean()):.5g}"[:-1])
        window.look("transform-error", pointer=(700, 200))
        assert window.fits_screen()
        window.accept()
    assert_allclose(read(layer), error, atol=1e-4)


def test_preset_and_repeat(log):
    layer, again = (dark_on_white(FEATURES, "FLOAT_LINEAR") for _ in range(2))
    with opened(TITLE, lambda: ask("transform", layer, values="mask-units")) as window:
        window.keys(log.key("Masks"), "Home", "Down", "Down")
        window.look("transform-presets")
        window.keys("Return")
        window.accept()
    run("transform", again, run_mode=Gimp.RunMode.WITH_LAST_VALS)
    assert_array_equal(read(layer), oracles.path_sums(FEATURES, (8, 11)))
    assert_array_equal(read(again), read(layer))


def test_notices_and_cancel(log):
    layer = dark_on_white(FEATURES)
    before = snapshot(layer.get_image())
    for arguments, notice in [({"features": "transparent"}, "Set “Shape” to “Detect the shape”"),
                              ({"metric": "custom", "weights": "4 0"}, "must be positive")]:
        with opened(TITLE, lambda: ask("transform", layer, **arguments)) as window:
            log.wait_for(notice)
            window.look("transform-notice")
            window.keys("Escape")
        assert isinstance(window.error, Refused) and str(window.error) == "cancel"
    assert snapshot(layer.get_image()) == before


def test_slow_run_is_announced(log):
    layer = dark_on_white(scatter(1000, 1000))
    with opened(TITLE, lambda: ask("transform", layer, algorithm="simple")) as window:
        log.wait_for_preview("minutes on this layer")
        window.keys("Escape")


def test_a_destination_that_works_is_offered(log):
    layer = dark_on_white(FEATURES)
    with opened(TITLE, lambda: ask("transform", layer, values="raw")) as window:
        log.wait_for_notice("Use the destination “New image”. [New image]")
        window.look("transform-remedy")
        window.accept()
        window.take_advice()
        log.wait_for_notice("Plain numbers are for measuring")
        window.accept()
    assert window.result[0] != layer.get_image()
    assert_allclose(read(window.result[1]), oracles.euclidean(FEATURES), 1e-6)


def test_zooming_and_the_tallest_layout():
    layer = dark_on_white(FEATURES, channels=3)
    with opened(TITLE, lambda: ask("transform", layer, output="voronoi",
                                   voronoi_style="offsets")) as window:
        assert window.fits_screen()
        window.click(700, 200)
        whole = window.look("transform-voronoi", pointer=(700, 200))
        window.keys("plus", "plus")
        assert window.look(pointer=(700, 200)) != whole
        window.keys("Escape")


def test_a_large_preview_looks_the_same_however_it_was_reached():
    """A new map is drawn from values kept on the way, and a new view by reading the map again."""
    layer = dark_on_white(scatter(2500, 1900, 0.00001), channels=3)
    with opened(TITLE, lambda: ask("transform", layer, palette="color")) as window:
        def press(*keys, name=None):
            window.click(700, 200)
            window.keys(*keys)
            return np.array(window.look(name, pointer=(10, 10)), int)[20:380, -600:-20]

        # Cairo's scaling can round the same picture differently.
        change_and_change_back = "alt+m", "Down", "Up"
        whole = press(*change_and_change_back)
        close = press("plus", "plus", "Left")
        assert abs(close - whole).max() > 50
        assert_allclose(press(*change_and_change_back, name="transform-large"), close, atol=3)
        assert_allclose(press("0"), whole, atol=3)
        window.keys("Escape")


def test_a_slow_preview_shows_a_draft_first(log):
    y, x = np.indices((1500, 2000))
    layer = dark_on_white((np.hypot(x - 500, y - 400) < 90) | (np.hypot(x - 1500, y - 900) < 200))
    with opened(TITLE, lambda: ask("transform", layer, metric="chamfer",
                                   algorithm="dijkstra")) as window:
        log.wait_for_preview("")
        earlier = len(log.lines())
        before = np.array(window.look())

        def logged(words):
            return any(words in line for line in log.lines()[earlier:])

        window.keys(log.key("Both"))
        wait_for(lambda: logged("Draft after"))
        time.sleep(0.2)
        draft = np.array(window.glance("transform-draft"))
        wait_for(lambda: logged("Preview after"))
        final = np.array(window.look())
        window.keys("Escape")

    before, draft, final = (each[20:380, 430:1010].astype(int) for each in (before, draft, final))
    assert abs(draft - final).mean() < 3 < 30 < abs(before - final).mean()

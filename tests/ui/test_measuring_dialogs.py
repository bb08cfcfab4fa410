"""Skeleton, Thickness, Split Objects and Measure Objects, in real windows."""

import csv

import numpy as np
import pytest

from product import add_layer, dark_on_white, make_layer, read
from screen import Window, ask, opened, wait_for
from shapes import small_crosses, spotted_coins

OBJECTS = "^Measure Objects$"
Y, X = np.indices((60, 100))
COINS = (np.hypot(X - 35, Y - 30) <= 20) | (np.hypot(X - 65, Y - 30) <= 20)


def red(picture):
    """The x and y of the pixels that have the color of a line or of a marked object."""
    pixels = np.asarray(picture)
    return np.argwhere((pixels[..., 0] > 200) & (pixels[..., 1] < 40))[:, ::-1]


def test_thickness_shows_its_figures(log):
    layer = dark_on_white(np.uint8([[1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]] * 9))
    with opened("^Thickness$", lambda: ask("thickness", layer, features="dark")) as window:
        for figure in "mean: 1.6667 px", "deviation: 0.4714 px", "thinnest: 1 px", "thickest: 2 px":
            log.wait_for(figure)
        pixels = np.asarray(window.look("thickness"), int)
        bars = (abs(pixels - (51, 133, 219)) <= 1).all(2).sum(0)
        assert abs(bars.max() - 2 * bars[bars > 0].min()) <= 1
        assert window.fits_screen()
        window.keys("Escape")


def test_split_counts_as_the_depth_changes(log):
    layer = dark_on_white(COINS)
    with opened("^Split Objects$", lambda: ask("split", layer, style="cuts")) as window:
        log.wait_for_preview("Objects: 2")
        window.look("split")
        window.keys(log.key("Neck depth"), "ctrl+a", "9", "Tab")
        log.wait_for_preview("Objects: 1")
        window.accept()
    assert np.array_equal(read(layer) > 0, COINS)


@pytest.mark.parametrize("gaps, button", [(0, "[Light pixels]"), (0.7, "[Invert]")])
def test_a_button_takes_the_other_reading(gaps, button, log):
    layer = make_layer(np.where(X % 10 < 7, 1.0, gaps))
    with opened("^Split Objects$", lambda: ask("split", layer, style="cuts")) as window:
        log.wait_for_notice(button)
        window.look("two-readings")
        window.take_advice()
        window.accept()
    assert np.array_equal(read(layer) > 0, X % 10 < 7)


def test_a_button_leaves_out_what_is_around_a_round_photograph(log):
    y, x = np.indices((120, 120))
    grain = np.random.default_rng(1).normal(0, 3, x.shape)
    dots = (np.hypot(x % 30 - 15, y % 30 - 15) < 8) & (np.hypot(x - 60, y - 60) < 32)
    layer = make_layer(np.uint8((np.hypot(x - 60, y - 60) < 59) * (200 - 50 * dots + grain)))
    with opened("^Split Objects$", lambda: ask("split", layer, style="cuts")) as window:
        log.wait_for_notice("[Missing values: 0]")
        window.look("round-photograph")
        window.take_advice()
        log.wait_for_preview("Objects: 4")
        window.keys("Escape")


def test_a_button_fills_the_spots_that_split_coins(log):
    layer = dark_on_white(spotted_coins(), channels=3)
    with opened("^Split Objects$", lambda: ask("split", layer)) as window:
        log.wait_for_notice("[Fill holes up to: ")
        window.look("split-spots")
        assert window.fits_screen()
        window.take_advice()
        log.wait_for_preview("Objects: 3")
        window.accept()
    assert len(np.unique(read(window.result[1]).reshape(-1, 3), axis=0)) == 4


def test_a_notice_that_follows_a_shorter_one_is_shown_whole(log):
    """The gray layer gets advice on its colors before the preview is ready."""
    bars = []
    for channels in 1, 3:
        layer = dark_on_white(np.tile(spotted_coins(), (12, 6)), channels=channels)
        with opened("^Split Objects$", lambda: ask("split", layer)) as window:
            wait_for(lambda: sum("Preview after" in line for line in log.lines()) > len(bars))
            bars.append(np.asarray(window.look())[-240:-150, -600:])
            window.keys("Escape")
    assert np.array_equal(*bars)


def test_a_key_keeps_the_strokes_of_small_writing(log):
    layer = dark_on_white(small_crosses())
    with opened("^Skeleton$", lambda: ask("skeleton", layer)) as window:
        log.wait_for_notice("[Prune: 1]")
        window.look("skeleton-small")
        window.keys(log.key("Prune: 1"))
        window.settle()
        window.accept()
    assert np.array_equal(read(window.result[1]).any(0), small_crosses().any(0))


def test_rows_and_objects_mark_each_other(log, tmp_path):
    shape = np.zeros((100, 100), bool)
    shape[5:10, 70:75] = shape[40:60, 40:60] = shape[80:90, 10:20] = True
    layer, path = dark_on_white(shape), tmp_path / "table.csv"
    with opened(OBJECTS, lambda: ask("objects", layer)) as window:
        log.wait_for_preview("Objects: 3")
        width = window.look().width
        assert window.fits_screen()
        window.click(width - 680, 210)
        log.wait_for("Marked the object at (40, 40)")

        # The heading of the areas sorts them up and then down, and the smallest is last.
        for _ in range(2):
            window.click(width - 385, 25)
            window.settle()
        window.click(width - 385, 105)
        log.wait_for("Marked the object at (70, 5)")
        assert red(window.look("objects"))[:, 1].max() < 100

        window.keys(log.key("Export CSV…"))
        chooser = Window("^Export CSV$")
        chooser.keys("ctrl+a")
        chooser.type(path)
        chooser.settle()
        chooser.keys("Return")
        wait_for(path.exists)
        Window(OBJECTS).accept()
    rows = csv.DictReader(path.read_text().splitlines())
    assert [(row["area"], row["unit"]) for row in rows] == [
        ("400", "px"), ("100", "px"), ("25", "px")]
    assert window.result[1] == 3


def test_a_hundred_thousand_objects(log):
    shape = np.zeros((951, 951), bool)
    shape[::3, ::3] = shape[600, 301] = True
    layer = dark_on_white(shape)
    with opened(OBJECTS, lambda: ask("objects", layer)) as window:
        log.wait_for_preview("Objects: 100489")
        width = window.look().width
        for _ in range(2):
            window.click(width - 350, 25)
            window.settle()
        window.click(width - 350, 55)
        log.wait_for("Marked the object at (300, 600)")
        window.look("objects-many")
        window.keys("Escape")


def test_choosing_columns_and_copying_rows(log):
    layer = dark_on_white(COINS)
    with opened(OBJECTS, lambda: ask("objects", layer, columns="label")) as window:
        log.wait_for("Chart of label with 1 bars")
        window.keys(log.key("Choose Columns"))
        window.look("objects-columns")
        window.keys("Down", "space", "Escape")
        wait_for(lambda: sum("Table of 1 rows" in line for line in log.lines()) == 2)
        window.keys(log.key("Copy"), log.key("Columns"), "ctrl+a", "ctrl+v")
        log.wait_for("There is no column “1”")
        log.allow(r"^1\t[\d.]+$|^\]$")
        window.keys("ctrl+a", "BackSpace", "x")
        window.settle()
        window.accept()
    assert window.result[0] == "x\n50\n"


def test_rings_start_with_the_other_layer_and_its_profile(log):
    layer = dark_on_white(COINS)
    add_layer(layer.get_image(), np.uint8(X + Y))
    layer.get_image().set_selected_layers([layer])
    with opened("^Measure Rings$", lambda: ask("rings", layer, max_distance=15)) as window:
        log.wait_for("Chart of intensity-mean with 3 bars")
        window.look("rings")
        assert window.fits_screen()
        window.accept()
    assert window.result[1] == 3 and ",," not in window.result[0]


def test_a_truth_in_another_image_is_found(log):
    dark_on_white(COINS[:, :50])
    dark_on_white(COINS & (X < 50))
    layer = dark_on_white(COINS)
    dark_on_white(COINS[:50])
    with opened("^Score Segmentation$", lambda: ask("score", layer)) as window:
        log.wait_for("Table of 1 rows")
        window.accept()
    [row] = csv.DictReader(window.result[0].splitlines())
    assert float(row["iou"]) == pytest.approx(COINS[:, :50].sum() / COINS.sum())


def test_the_columns_of_a_picture_do_not_stop_a_volume(log):
    layer = dark_on_white(COINS)
    add_layer(layer.get_image(), 1.0 - COINS)
    with opened(OBJECTS, lambda: ask("objects", layer, columns="z,area,length")) as window:
        log.wait_for("Chart of area")
        window.keys(log.key("Layers are a volume"))
        log.wait_for("Chart of volume")
        window.accept()
    assert window.result[0] == f"volume\n{2 * COINS.sum()}\n"

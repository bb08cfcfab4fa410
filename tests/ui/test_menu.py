"""People find their job in the menu and by GIMP's search, and its dialog holds no trap."""

import contextlib

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import oracles
from product import (Gimp, Refused, dark_on_white, make_layer, read, run, scatter, seen, snapshot,
                     working_plug_ins)
from screen import Window, ask, find_window, opened, wait_for
from shapes import coverage, disc, text_layer

TRANSFORM = "^Distance Transform$"
FEATURES = scatter(300, 200, 0.0003)


def again(job, layer):
    """Opens a dialog with its last values."""
    return run(job, layer, run_mode=Gimp.RunMode.INTERACTIVE)


@contextlib.contextmanager
def shown(layer):
    display = Gimp.Display.new(layer.get_image())
    try:
        yield Window("GIMP$")
    finally:
        display.delete()


def close(title):
    Window(title).keys("Escape")
    wait_for(lambda: not find_window(title) and not working_plug_ins(seconds=0))


def test_the_submenus(log):
    log.allow("GUI new func match")
    with shown(dark_on_white(FEATURES, channels=4)):
        for keys, title in [(["Return"], TRANSFORM), ("eo", "distance:outline"),
                            ("dp", "^Grow or Shrink$"), ("gb", "^Bleed Colors$"),
                            ("gn", "^Relief$"), ("ef", "^Contour Gradient$"),
                            ("mh", "^Thickness$"), ("ai", "^Test Image$")]:
            Window("GIMP$").keys("alt+r", "End", "Right", *keys)
            close(title)


def test_the_words_that_people_search_for():
    """GIMP searches the labels and the blurbs."""
    for job, words in {"outline": ["stroke", "glow", "sticker"], "relief": ["bevel", "normal map"],
                       "grow": ["cut line"], "blend": ["in-between"], "split": ["watershed"],
                       "thickness": ["local thickness"], "geodesic": ["geodesic"]}.items():
        blurb = Gimp.get_pdb().lookup_procedure(f"plug-in-distance-{job}").get_blurb()
        assert all(word in blurb.lower() for word in words)


def test_a_map_starts_on_a_new_layer_and_reset_goes_back_to_that(log):
    text = text_layer("Wgjy")
    image = text.get_image()
    with opened(TRANSFORM, lambda: ask("transform", text, palette="color")) as window:
        log.wait_for("Changed: [● Palette: Color]")
        window.keys("alt+r")
        window.settle()
        window.keys("alt+f")
        log.wait_for("Changed: []")
        window.accept()
    assert text.is_text_layer()
    assert [layer.get_name() for layer in image.get_layers()] == [
        f"Distance Transform of {text.get_name()}", text.get_name()]


def test_reset_keeps_grow_on_a_path():
    layer = make_layer(1 - coverage(disc(20)))
    with opened("^Grow or Shrink$", lambda: ask("grow", layer, amount=9)) as window:
        window.keys("alt+r")
        window.settle()
        window.keys("alt+f")
        window.accept()
    assert len(layer.get_image().get_paths()) == 1


def test_repeat_refuses_a_dialog_that_was_only_cancelled(log):
    layer = dark_on_white(FEATURES)
    before = snapshot(layer.get_image())
    Gimp.detach_parasite("plug-in-distance-skeleton")
    with opened("^Skeleton$", lambda: ask("skeleton", layer)) as window:
        window.keys("Escape")
    with pytest.raises(Refused, match="nothing to repeat"):
        run("skeleton", layer, run_mode=Gimp.RunMode.WITH_LAST_VALS)
    assert snapshot(layer.get_image()) == before


def test_hidden_settings_are_listed_and_a_pixel_size_stays_with_its_image(log):
    first, other = (dark_on_white(FEATURES, "FLOAT_LINEAR") for _ in range(2))
    with opened(TRANSFORM, lambda: ask("transform", first, values="raw", spacing_y=3,
                                       outside="wrap")) as window:
        log.wait_for("Values: Plain numbers; Beyond the layer: Wrap around; Pixel height: 3]")
        window.look("changed-pages")
        window.accept()
    with opened(TRANSFORM, lambda: again("transform", other)) as window:
        log.wait_for("Values: Plain numbers; Beyond the layer: Wrap around]")
        window.keys(log.key("Use Defaults"))
        log.wait_for("Changed: []")
        window.accept()
    distances = oracles.euclidean(FEATURES)
    assert abs(read(other) - distances / distances.max()).max() < 1e-5


def test_the_error_map_gives_the_metric_back_and_the_dialog_keeps_its_size(log):
    layer = dark_on_white(FEATURES, "FLOAT_LINEAR")
    layer.set_name("A name that goes on and on, " * 20)
    with opened(TRANSFORM, lambda: ask("transform", layer, values="raw")) as window:
        box = window.box()
        for output in "Error map", "Voronoi tiles", "Distance map":
            window.keys(log.key(output))
            window.settle()
            assert window.box() == box
        window.accept()
    assert abs(read(layer) - oracles.euclidean(FEATURES)).max() < 1e-4


def test_thin_lines_stay_whole_when_zoomed_out(log):
    y, x = np.indices((2400, 3600))
    layer = dark_on_white(abs(y - x // 5 - 700) < 3)
    with opened("^Skeleton$", lambda: ask("skeleton", layer)) as window:
        log.wait_for_preview("")
        preview = np.asarray(window.look("thin-lines").convert("L"))[100:330, 480:-40]
        window.accept()
    assert (read(window.result[1]).max(0)[10:-10] == 255).all()
    assert (preview.max(0) > preview.min() + 60).all()


def test_relief_on_the_canvas_has_a_switch_for_its_width(log):
    log.allow("GUI new func match")
    layer = text_layer("Wgjy far")
    with shown(layer) as window:
        window.keys("alt+r", "End", "Right", "e", "r")
        dialog = Window("distance:relief")
        dialog.click(20, 113)
        dialog.look("relief-by-hand")
        dialog.accept()
        wait_for(layer.get_filters)
        wait_for(lambda: not find_window("distance:relief"))
        image, _ = run("relief", text_layer("Wgjy far"), width=10, destination="live")
        assert_array_equal(seen(layer.get_image()), seen(image))

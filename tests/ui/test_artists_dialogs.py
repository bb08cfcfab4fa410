"""The dialogs of the jobs for artists, both ours and GIMP's on-canvas ones, in real windows."""

import contextlib
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from product import Gimp, make_layer, read, run, seen
from screen import Window, ask, find_window, opened, wait_for
from shapes import coverage, disc, on_clear, text_layer

FIELD = "^Signed Distance Field$"
GROW = "^Grow or Shrink$"
DISC = on_clear(coverage(disc(20)), (0, 0.4, 1))


def test_field_preset_and_engine_preview(log):
    layer = make_layer(DISC)
    with opened(FIELD, lambda: ask("field", layer, downscale=4)) as window:
        log.wait_for_preview("24 × 24 pixels")
        assert window.fits_screen()
        window.keys(log.key("Preset"), "Up")
        log.wait_for_preview("30 × 30 pixels")
        window.look("field", pointer=(600, 200))
        window.keys(log.key("As an engine draws it"))
        log.wait_for_preview("16 times")
        drawn = np.asarray(window.look("field-engine").convert("L"))[60:360, -460:-160]
        window.accept()

    # The disc is sharp: few pixels are neither ink nor paper.
    assert (drawn == 0).sum() > 10000 and ((drawn > 0) & (drawn < 255)).sum() < 2000
    _, expected = run("field", make_layer(DISC), downscale=4, spread=4, level=0.75, padding=3,
                      channel="alpha")
    assert_array_equal(read(layer), read(expected))


def test_field_says_that_there_is_no_edge(log):
    layer = make_layer(np.ones((8, 8)))
    with opened(FIELD, lambda: ask("field", layer)) as window:
        log.wait_for_notice("No shape was found")
    assert window.result is None and (read(layer) == 255).all()


@contextlib.contextmanager
def on_canvas(layer, key, operation, log):
    """Adds a live filter from Filters ▸ Distance. Its mnemonic opens it only if that is unique."""
    log.allow("GUI new func match")
    display = Gimp.Display.new(layer.get_image())
    try:
        Window("GIMP$").keys("alt+r", "End", "Right", "e", key)
        window = Window(operation)
        window.look(operation.replace(":", "-"))
        window.accept()
        wait_for(lambda: not find_window(operation))
        assert [live.get_operation_name() for live in layer.get_filters()] == [operation]
        yield
    finally:
        display.delete()


def test_outline_on_canvas_follows_the_text(log):
    layer = text_layer("I")
    with on_canvas(layer, "o", "distance:outline", log):
        layer.set_text("Wgjy far")
        image, _ = run("outline", text_layer("Wgjy far"))
        assert layer.is_text_layer()
        assert_allclose(seen(layer.get_image())[..., 3], seen(image)[..., 3], atol=1)


def test_bleed_shows_the_colors_that_it_hides(log):
    layer = make_layer(DISC * (DISC[..., 3:] > 0))
    with opened("^Bleed Colors$", lambda: ask("bleed", layer)) as window:
        log.wait_for_notice("The preview shows the colors of transparent pixels")
        red, _, blue = np.asarray(window.look("bleed"), int).transpose(2, 0, 1)[:3]
        window.accept()
    tinted, opaque = (blue - red > 60).sum(), ((blue == 255) & (red == 0)).sum()
    assert tinted > 4 * opaque > 0
    assert (read(layer)[..., :3] == [0, 102, 255]).all()


@pytest.mark.parametrize("job, key", [("relief", "r"), ("grow", "g"), ("gradient", "c")])
def test_on_canvas_entries_give_what_a_script_gets(job, key, log):
    layer = text_layer("Wgjy far")
    with on_canvas(layer, key, f"distance:{job}", log):
        image, _ = run(job, text_layer("Wgjy far"))
        shown, expected = (seen(each).astype(float) for each in (layer.get_image(), image))
        assert_allclose(shown * shown[..., 3:] / 255, expected * expected[..., 3:] / 255, atol=2)


def test_grow_starts_on_a_path(log):
    layer = make_layer(1 - coverage(disc(20)))
    image = layer.get_image()
    with opened(GROW, lambda: ask("grow", layer, amount=9)) as window:
        log.wait_for_preview("")
        gray = np.asarray(window.look("grow-path").convert("L"))[:380, 420:]
        window.accept()
    assert len(image.get_paths()) == 1

    # The disc is the only black thing. The margin that the path needs is transparent.
    ys, xs = np.nonzero(gray < 10)
    assert 0 < np.ptp(ys) < 200 and np.ptp(xs) < 200


def test_a_button_gives_back_a_shape_that_was_rounded_away(log):
    with opened(GROW, lambda: ask("grow", make_layer(DISC), round=40)) as window:
        log.wait_for_notice("Raise “Amount” or lower “Round outer corners”.")
        log.wait_for_notice("[Round outer corners: 0]")
        window.take_advice()
        window.accept()
    assert len(window.result[0].get_paths()) == 1


def test_grow_starts_on_the_selection_if_there_is_one():
    layer = make_layer(DISC)
    image = layer.get_image()
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 30, 30, 20, 10)
    with opened(GROW, lambda: ask("grow", layer, amount=5)) as window:
        window.look("grow-selection")
        window.accept()
    assert Gimp.Selection.bounds(image)[2:] == (25, 25, 55, 45)


def test_a_script_can_ask_for_a_dialog():
    layer = make_layer(DISC)
    with opened("^Outline$", lambda: ask("outline", layer, width=2)) as window:
        window.accept()
    assert_array_equal(read(layer), read(run("outline", make_layer(DISC), width=2)[1]))


def test_gradient_takes_a_gimp_gradient_and_edits_its_colors(log):
    layer = text_layer("Glow")
    Gimp.context_push()
    Gimp.context_set_gradient(Gimp.Gradient.get_by_name("Incandescent"))
    with opened("^Contour Gradient$", lambda: ask("gradient", layer)) as window:
        window.look("gradient")
        window.keys(log.key("Use the Active One"))
        log.wait_for("Colors: #000000 0%, ")
        window.look("gradient-taken")
        assert window.fits_screen()
        window.accept()
    Gimp.context_pop()
    [live] = layer.get_filters()
    assert layer.is_text_layer() and live.get_config().get_property("colors").count("#") > 5


def test_normal_map_is_shown_lit_and_goes_to_a_new_layer(log):
    def lighter_side(picture):
        pixels = np.asarray(picture, int)[:380, -600:]
        x = np.nonzero(pixels[..., 2] - pixels[..., 0] > 40)[1]
        return np.sign(np.cov(x, pixels[pixels[..., 2] - pixels[..., 0] > 40, 1])[0, 1])

    layer = make_layer(DISC)
    with opened("^Relief$", lambda: ask("relief", layer)) as window:
        log.wait_for_notice("move the lamp")
        picture = window.look("normal-map-lit")
        assert [line for line in log.lines() if "Changed: [" in line][-1].endswith("[]")
        window.click(picture.width - 180, 180)
        assert [lighter_side(picture), lighter_side(window.look())] == [-1, 1]
        window.accept()
    _, expected = run("relief", make_layer(DISC), style="normals", profile="pillow",
                      keep_alpha=True)
    assert_array_equal(read(window.result[1]), read(expected))
    assert len(layer.get_image().get_layers()) == 2


def test_a_cut_line_in_millimeters_is_exported_at_its_size(log, tmp_path):
    layer = make_layer(DISC)
    layer.get_image().set_resolution(254, 254)
    with opened(GROW, lambda: ask("grow", layer, amount=4, unit="mm")) as window:
        log.wait_for_notice("[Enlarge the canvas]")
        window.look("cut-line")
        window.keys(log.key("Export SVG…"))
        chooser = Window("^Export SVG$")
        chooser.keys("ctrl+a")
        chooser.type(str(tmp_path / "cut.svg"))
        chooser.keys("Return")
        wait_for((tmp_path / "cut.svg").exists)
    page = ElementTree.parse(tmp_path / "cut.svg").getroot()
    assert 12 <= float(page.get("width").removesuffix("mm")) <= 12.4

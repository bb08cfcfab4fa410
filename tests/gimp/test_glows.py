"""Contour Gradient, and the outlines of glows and stickers, against the closed forms of discs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage

from command import applied, command, in_own_folder  # noqa: F401
from examples import printed, shell
from product import (Gegl, Gimp, Refused, add_filter, load, make_layer, new_path, notice, run,
                     save, seen)
from shapes import at_centers, coverage, disc, on_clear, on_paper, strokes_of, text_layer

DISC = coverage(disc(20))
AWAY = -at_centers(disc(20))
GREEN = on_clear(DISC, (0, 1, 0))


def test_colors_lie_at_their_distances():
    found = applied("gradient", GREEN, colors="red, #ffcc00 30%, #ffcc0000")
    band = (AWAY > 1.5) & (AWAY < 19) & (abs(AWAY - 6) > 1)
    assert_allclose(found[band, 1], np.interp(AWAY[band], [0, 6], [0, 0.8]), atol=0.02)
    assert_allclose(found[band, 3], np.interp(AWAY[band], [6, 20], [1, 0]), atol=0.01)
    assert_array_equal(found[DISC == 1], GREEN[DISC == 1])
    assert found[AWAY < 5, 3].min() > 0.99 and not found[AWAY > 20.6, 3].any()


def test_repeats_run_backward_too_and_are_anti_aliased():
    found = applied("gradient", GREEN, colors="black 50%, white 50%", start=24, end=0, repeats=2)
    for distance, gray in (3, 1), (9, 0), (15, 1), (21, 0):
        assert_allclose(found[abs(AWAY - distance) < 2, 0], gray, atol=1e-3)
    assert_allclose(found[abs(AWAY - 12) < 0.05, 0], 0.735, atol=0.06)  # Half the light.
    assert_allclose(found[..., 3], coverage(disc(44)), atol=0.1)


@pytest.mark.parametrize("placement, inside, core", [
    ("behind", (0, 1, 0, 1), 1), ("over", (1, 0, 0, 1), 1), ("alone", (1, 0, 0, 1), 0)])
@pytest.mark.parametrize("picture", [GREEN, on_paper(DISC, (0, 1, 0, 1), (1, 1, 1, 1))])
def test_placement(placement, inside, core, picture):
    found = applied("gradient", picture, colors="red", start=-8, end=8, placement=placement)
    assert_allclose(found[abs(AWAY + 4) < 3] - inside, 0, atol=1e-3)
    assert_allclose(found[abs(AWAY - 4) < 3] - (1, 0, 0, 1), 0, atol=1e-3)
    assert (found[AWAY < -9, 3] == core).all() and found[abs(AWAY) < 7, 3].min() > 0.99


def test_a_color_fades_into_transparent_without_darkening():
    found = applied("gradient", GREEN, colors="yellow, transparent")
    assert found[(AWAY > 1) & (AWAY < 19), :2].min() > 0.999


def test_smoothness_removes_the_crease_and_keeps_the_edge():
    def bend(**settings):
        alpha = applied("gradient", on_clear(np.hstack([DISC[:, :75], DISC[:, 21:]])), end=27,
                        colors="white, #fff0", **settings)[..., 3]
        assert alpha[(np.hstack([AWAY[:, :75], AWAY[:, 21:]]) < 1.5)].min() > 0.94
        return abs(np.diff(alpha[18:78, 72:78], 2)).max()

    assert bend(smoothness=8) < bend() / 4


@pytest.mark.parametrize("colors", ["", "red,", "reed", "#12345", "red 120%", "red 5", "red nan%"])
def test_wrong_colors_are_refused(colors):
    applied("gradient", GREEN[:4, :4] + 0.5, features="opaque", outside="background")
    assert "colors" in command("gradient", f"--colors={colors}", "given.tif", "-o", "out.tif",
                               status=1).stderr


def test_a_gradient_stays_editable_by_text_and_by_buttons(tmp_path):
    def shown(layer):
        pixels = seen(layer.get_image()).astype(float)
        return pixels * pixels[..., 3:] / 255

    def expected(**arguments):
        return shown(run("gradient", text_layer("Wg"), **arguments)[1])

    plain = text_layer("Wg")
    add_filter(plain, "distance:gradient")
    assert_allclose(shown(plain), expected(), atol=2)

    layer = text_layer("I")
    run("gradient", layer, colors="red, blue 40%, lime", destination="live")
    save(layer.get_image(), tmp_path / "glow.xcf")
    [layer] = load(tmp_path / "glow.xcf").get_layers()
    seen(layer.get_image())
    layer.set_text("Wg")
    [live] = layer.get_filters()
    for name, value, colors in [("color-2", Gegl.Color.new("white"), "red, white 40%, lime"),
                                ("colors", "navy, gold", "navy, gold")]:
        live.get_config().set_property(name, value)
        live.update()
        assert_allclose(shown(layer), expected(colors=colors), atol=2)


def test_case_129_stacked_soft_outlines():
    first = applied("outline", GREEN, width=10, softness=20, color="yellow")
    second = applied("outline", first, width=16, softness=32, color="red")
    light = np.dstack([second[..., :3] ** 2.2, np.ones(second.shape[:2])]) * second[..., 3:]
    around = ~ndimage.binary_dilation(light[..., 1] - light[..., 0] > 0.5, iterations=3)
    assert max(abs(ndimage.laplace(light[..., c])[around]).max() for c in (0, 1, 3)) < 0.03


@pytest.mark.parametrize("offset, antialias", [(5, True), (-9, True), (5, False)])
def test_offset(offset, antialias):
    found = applied("outline", GREEN, width=3, offset=offset, color="red", antialias=antialias)
    ring = coverage(disc(23 + offset)) - coverage(disc(20 + offset))
    red = (found[..., 0] > 0.73) * found[..., 3]
    assert red[ring == 1].mean() > 0.97 and red[ring == 0].sum() < 4


def test_a_look_raises_no_doubt_about_a_color_that_was_not_given():
    assert "no effect" not in notice("outline", make_layer(on_clear(DISC)), look="sticker")


def test_a_backing_is_the_shape_that_grow_makes():
    rings = np.tile(DISC - coverage(disc(12)), 2)[:, np.r_[:74, 118:192]]
    backing = applied("outline", on_clear(rings, (0, 0, 1)), look="sticker", width=4)
    grown = applied("grow", on_clear(rings), amount=4, close=8, fill_holes=True)
    assert_allclose(backing[..., 3], grown[..., 3], atol=0.01)
    assert backing[48, 48].tolist() == backing[40, 74].tolist() == [1, 1, 1, 1]
    assert (backing[rings == 1] == (0, 0, 1, 1)).all()

    line = applied("outline", on_clear(rings), width=2, offset=2, close=8, fill_holes=True)
    depth = ndimage.distance_transform_edt(grown[..., 3] > 0.5)
    assert line[(depth > 0) & (depth < 1.5), 3].min() > 0.45
    assert not line[(depth > 3.5) & (rings == 0), 3].any()


@pytest.mark.parametrize("job, length", [("outline", "width"), ("gradient", "end"),
                                         ("grow", "amount"), ("relief", "width")])
def test_lengths_for_the_print(job, length):
    layer, expected = make_layer(GREEN), make_layer(GREEN)
    layer.get_image().set_resolution(254, 254)
    run(job, layer, unit="mm", destination="live", **{length: 0.7})
    run(job, expected, destination="live", **{length: 7})
    assert_allclose(seen(layer.get_image()), seen(expected.get_image()), atol=1)


def test_lengths_that_have_no_size_in_pixels():
    layer = make_layer(on_paper(DISC, 0, 1))
    with pytest.raises(Refused, match="at most"):
        run("outline", layer, unit="inch", width=9000)
    layer.get_image().set_resolution(100, 200)
    with pytest.raises(Refused, match="Print Size"):
        run("outline", layer, unit="mm")


def test_case_97_a_cut_line_around_what_is_seen(log):
    log.expect_doubts()
    layer = make_layer(GREEN[28:68, 28:68])
    image = layer.get_image()
    run("outline", layer, width=14, destination="live")
    assert "“enlarge-canvas”" in notice("grow", layer, amount=10, destination="path")
    [line] = strokes_of(new_path("grow", layer, amount=10, destination="path", enlarge_canvas=True))
    middle = np.add(layer.get_offsets()[1:], (20.3, 19.8))
    assert_allclose(np.hypot(*(line - middle).T), 44, atol=0.3)
    assert line.min() >= 0 and (line.max(0) <= (image.get_width(), image.get_height())).all()
    assert image.get_width() <= 91 and isinstance(image.get_paths()[0], Gimp.Path)


def test_the_command_of_the_manual(tmp_path):
    Image.fromarray(np.uint8(255 * GREEN)).save("title.png")
    shell(printed("gradient.md", "glow.png"), tmp_path)
    row = np.array(Image.open("glow.png"))[60]
    assert (row[row[:, 3] // 128 == 0, :3][10:-10] == (255, 79, 216)).all() and len(row) > 110

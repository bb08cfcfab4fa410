"""Flat Colors as a procedure and a command. tests/core/geodesic checks the areas themselves."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from examples import printed, shell
from product import Gimp, Refused, add_layer, make_layer, read, run, seen, snapshot

RED, YELLOW = (230, 40, 40), (250, 240, 90)
LISTED = "5 5 #e62828, 55 5 #faf05a"


def ink():
    """A soft line with a gap of 5."""
    alpha = np.zeros((40, 60), np.uint8)
    alpha[:, 27:33] = 60, 200, 255, 255, 200, 60
    alpha[18:23] = 0
    return alpha


def paint():
    dabs = np.zeros((40, 60, 4), np.uint8)
    dabs[17:22, 20:25], dabs[2:7, 52:57] = (*RED, 255), (*YELLOW, 120)
    return dabs


def check_rooms(flats):
    assert (flats[:, :27, :3] == RED).all() and (flats[:, 33:, :3] == YELLOW).all()
    assert (flats[:15, :30, :3] == RED).all() and (flats[:15, 30:, :3] == YELLOW).all()


@pytest.mark.parametrize("paper, mode", [("white", "MULTIPLY"), ("indexed", "MULTIPLY"),
                                         ("black", "SCREEN"), ("clear", "NORMAL")])
def test_the_colors_are_seen_under_the_lines(paper, mode):
    lines = make_layer({"black": ink(), "clear": np.dstack([0 * ink(), ink()])}
                       .get(paper, 255 - ink()))
    if paper == "indexed":
        lines.get_image().convert_indexed(Gimp.ConvertDitherType.NONE,
                                          Gimp.ConvertPaletteType.GENERATE, 8, False, False, "")
    image, flats = run("flats", lines, dab_list=LISTED)
    assert image.get_layers() == [lines, flats] and flats.get_name() == "Flat Colors of Layer"
    assert lines.get_mode() == getattr(Gimp.LayerMode, mode)
    check_rooms(read(flats))
    assert_allclose(seen(image)[5, [5, 30, 55], :3], [RED, [255 * (paper == "black")] * 3, YELLOW],
                    atol=1)


@pytest.mark.parametrize("gaps, count", [(5, 2), (3, 1)])
def test_without_dabs_each_area_has_a_color(gaps, count):
    flats = read(run("flats", make_layer(255 - ink()), close_gaps=gaps)[1])
    assert len(np.unique(flats.reshape(40 * 60, -1), axis=0)) == count


@pytest.mark.parametrize("selected, named", [(0, 1), (1, 0), (1, 1)])
def test_either_layer_may_be_selected(selected, named):
    lines = make_layer(np.dstack([0 * ink()] * 3 + [ink()]))
    layers = lines, add_layer(lines.get_image(), paint())
    image, flats = run("flats", layers[selected], dabs=layers[named])
    assert image.get_layers() == [layers[1], lines, flats]
    check_rooms(read(flats))


def test_a_smaller_layer_of_dabs_on_white():
    lines = make_layer(np.dstack([255 - ink()] * 3))
    dabs = add_layer(lines.get_image(), np.where(paint()[..., 3:], paint()[..., :3], 255)[:30])
    check_rooms(read(run("flats", lines, dabs=dabs)[1]))


def test_a_second_run_can_update_the_first():
    lines = make_layer(255 - ink())
    image, flats = run("flats", lines)
    assert run("flats", flats, dab_list=LISTED, update=True)[1] == flats
    assert image.get_layers() == [lines, flats]
    check_rooms(read(flats))

    flats.set_lock_content(True)
    assert run("flats", lines, update=True)[1] != flats
    check_rooms(read(flats))


@pytest.mark.parametrize("listed, words", [("5 5 red", "needs x, y and a color"),
                                           ("60 5 #ffffff", "outside the layer"),
                                           ("29 5 #ff0000", "lie on the lines")])
def test_refusals_change_nothing(listed, words):
    lines = make_layer(255 - ink())
    before = snapshot(lines.get_image())
    with pytest.raises(Refused, match=words):
        run("flats", lines, dab_list=listed)
    assert snapshot(lines.get_image()) == before


def test_the_manuals_command(tmp_path):
    Image.fromarray(255 - ink()).save(tmp_path / "page.png")
    Image.fromarray(np.where(paint()[..., 3:], paint()[..., :3], 255)).save(tmp_path / "dabs.png")
    shell(printed("flats.md", "page.png"), tmp_path)
    flats = np.asarray(Image.open(tmp_path / "flats.png").convert("RGBA"))
    check_rooms(flats)
    assert_array_equal(flats[..., 3], 255)

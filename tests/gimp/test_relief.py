"""Relief, against the closed forms of a disc and a bar."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from examples import printed, shell
from product import Refused, make_layer, read, run, save, seen
from shapes import at_centers, coverage, disc, lettering, on_clear, on_paper

DISC = coverage(disc(42))
DEPTH = at_centers(disc(42))
PROFILES = {"flat": lambda t: t, "round": lambda t: np.sqrt(1 - (1 - t) ** 2),
            "smooth": lambda t: 3 * t * t - 2 * t ** 3, "cove": lambda t: 1 - np.sqrt(1 - t * t)}


def relief(alpha, **arguments):
    return read(run("relief", make_layer(on_clear(alpha)), destination="new-image", **arguments)[1])


def normals(alpha, **arguments):
    return relief(alpha, style="normals", **arguments)[..., :3] * 2 - 1


def degrees_off(found):
    """How far each normal's direction is from the one away from the disc's center."""
    outward = at_centers(lambda x, y: x - 48.3 - 1j * (y - 47.8))
    return np.degrees(abs(np.angle((found[..., 0] + 1j * found[..., 1]) / outward)))


def test_case_62_normals_of_a_disc():
    found = normals(DISC, profile="flat")
    inside = (DEPTH > 0) & (DEPTH < 40)
    assert degrees_off(found)[inside].mean() < 0.15 and degrees_off(found)[inside].max() < 3
    assert_allclose(np.linalg.norm(found, axis=2), 1, atol=1e-5)
    assert_allclose(found[(DEPTH > 1) & (DEPTH < 30), 2], np.sqrt(0.5), atol=0.01)
    assert (found[DEPTH < -1] == (0, 0, 1)).all()


def test_the_steps_of_a_hard_edge_are_smoothed():
    assert degrees_off(normals(DISC > 0.5, profile="flat"))[(DEPTH > 2) & (DEPTH < 40)].mean() < 3


def test_green_points_up_unless_it_is_flipped():
    plain, flipped = normals(DISC), normals(DISC, flip_y=True)
    assert plain[10, 48, 1] > 0.5
    assert_allclose(flipped, plain * (1, -1, 1), atol=1e-6)


def test_a_ridge_stays_sharp():
    bar = np.pad(np.ones((60, 21)), 5)
    across = normals(bar, profile="flat")[35, 5:26, 0]
    assert_allclose(across, np.sign(np.arange(21) - 10) * np.sqrt(0.5), atol=0.02)


@pytest.mark.parametrize("profile", PROFILES)
def test_heights_and_slopes_follow_the_profile(profile):
    def height(depth):
        return PROFILES[profile](np.clip(depth / 20, 0, 1))

    away = (abs(DEPTH) > 2) & (abs(DEPTH - 20) > 2)
    arguments = {"profile": profile, "width": 20, "height": 7}
    assert_allclose(relief(DISC, style="height", **arguments)[away], height(DEPTH)[away],
                    atol=0.005)
    assert_allclose(relief(DISC, style="height", values="raw", **arguments)[away],
                    7 * height(DEPTH)[away], atol=0.035)
    slope = 7 * (height(DEPTH + 0.01) - height(DEPTH - 0.01)) / 0.02
    assert_allclose(normals(DISC, **arguments)[away, 2], 1 / np.hypot(1, slope[away]), atol=0.01)


@pytest.mark.parametrize("precision, destination", [
    ("U8_NON_LINEAR", "replace"), ("U8_NON_LINEAR", "live"), ("U16_LINEAR", "live")])
def test_maps_are_stored_with_no_tone_curve(precision, destination, log):
    log.expect_doubts()
    for style in "height", "normals":
        image, _ = run("relief", make_layer(on_clear(DISC), precision), style=style,
                       profile="flat", destination=destination)
        stored = seen(image)[..., 0]
        assert_allclose(stored / np.iinfo(stored.dtype).max,
                        np.atleast_3d(relief(DISC, style=style, profile="flat"))[..., 0],
                        atol=0.003)


@pytest.mark.parametrize("style", ["height", "normals"])
def test_maps_tile(style):
    def tiled(alpha):
        return relief(alpha, style=style, outside="wrap")

    assert_allclose(tiled(np.roll(DISC, (40, 31), (0, 1))), np.roll(tiled(DISC), (40, 31), (0, 1)),
                    atol=2e-3)


@pytest.mark.parametrize("color", [(0, 0, 0), (0.8, 0.2, 0.2), (1, 1, 1)])
def test_shading_shows_on_any_color_and_spares_level_pixels(color):
    layer = make_layer(on_clear(DISC, color))
    before = read(layer)
    run("relief", layer, width=12, azimuth=180)
    after = read(layer)
    assert after[48, 10, 1] > after[48, 86, 1] + 80
    assert_array_equal(after[..., 3], before[..., 3])
    assert_array_equal(after[(DEPTH > 13) | (DEPTH < -2)], before[(DEPTH > 13) | (DEPTH < -2)])


def test_ink_on_paper_gives_the_same_map():
    share = lettering()
    layer = make_layer(on_paper(share, (0.9, 0.5, 0), (1, 1, 0.9)))
    found = read(run("relief", layer, style="height", destination="new-image")[1])
    assert abs(found - relief(share, style="height")).mean() < 0.003


def test_a_gray_layer_cannot_take_normals():
    with pytest.raises(Refused, match="red and green.*new-image"):
        run("relief", make_layer(1 - DISC), style="normals")


def test_the_manuals_script(tmp_path):
    save(make_layer(on_clear(DISC)).get_image(), tmp_path / "sprite.png")
    shell(printed("relief.md", "normals.png"), tmp_path)
    assert_allclose(np.array(Image.open(tmp_path / "normals.png"))[48, [2, 9, 48], :3],
                    [(128, 128, 255), (37, 128, 218), (128, 128, 255)], atol=2)

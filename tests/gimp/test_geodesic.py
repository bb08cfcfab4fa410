"""Distance Around Obstacles as a procedure. tests/core/geodesic checks the paths themselves."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage

import oracles
from examples import printed, shell
from product import (Gimp, Refused, add_layer, dark_on_white, make_layer, numbers, points, read,
                     returned, run, snapshot)

AROUND = 2 * np.hypot(4.5, 7.5) + 1
RED, YELLOW = (230, 40, 40, 255), (250, 240, 90, 255)


def one_wall(length=8):
    walls = np.zeros((11, 11), bool)
    walls[:length, 5] = True
    return walls


def anchors(path):
    [stroke] = path.get_strokes()
    return np.reshape(path.stroke_get_points(stroke)[1], (-1, 3, 2))[:, 1].tolist()


def test_open_ground_has_straight_ways(log):
    log.allow("No shape was found")
    lengths = numbers(dark_on_white(np.zeros((42, 101))), "geodesic", spacing_y=2.5)
    y, x = np.indices((42, 101))
    assert_allclose(lengths, np.hypot(x, 2.5 * y), 1e-6)


@pytest.mark.parametrize("arguments", [{"output": "path"}, {"destination": "path"}])
def test_the_way_is_a_path_over_its_layer(arguments):
    layer = dark_on_white(one_wall(), canvas=(40, 40), offset=(20, 10))
    before = read(layer)
    result = returned("geodesic", layer, end_x=10, end_y=0, **arguments)
    assert result["length"] == pytest.approx(AROUND)
    assert anchors(result["path"]) == [[20.5, 10.5], [25, 18], [26, 18], [30.5, 10.5]]
    assert layer.get_image().get_paths() == [result["path"]]
    assert len(layer.get_image().get_layers()) == 1
    assert_array_equal(read(layer), before)


def test_a_map_comes_with_the_way_to_its_end():
    result = returned("geodesic", dark_on_white(one_wall()), end_x=10, end_y=0, max_distance=15,
                      values="raw", destination="new-image")
    lengths = read(result["result-drawable"])
    assert result["length"] == pytest.approx(AROUND) and len(anchors(result["path"])) == 4
    assert lengths[0, 10] == 15 and (lengths[one_wall()] == -1).all()


@pytest.mark.parametrize("metric, size", [("euclidean", "5x5"), ("chamfer", "7x7"),
                                          ("chessboard", "5x5"), ("octagonal", "5x5")])
def test_nothing_slips_through_a_diagonal(metric, size):
    y, x = np.indices((16, 16))
    lengths = numbers(dark_on_white(x + y == 15), "geodesic", metric=metric, mask_size=size)
    assert_array_equal(lengths == -1, x + y >= 15)


def test_scaled_values_tell_walls_from_the_start():
    """The distances are all below 1 here, so the −1 of the walls must not set the scale."""
    tiny = {"spacing_x": 0.01, "spacing_y": 0.01, "destination": "new-layer"}
    layer = dark_on_white(one_wall(), channels=3)
    gray = read(run("geodesic", layer, **tiny)[1])[..., 0]
    assert gray[0, 0] == 0 and gray[0, 10] == 255 and (gray[one_wall()] == 255).all()
    colors = read(run("geodesic", layer, palette="color", **tiny)[1])[..., :3]
    assert_array_equal((colors == 128).all(2), one_wall())


def test_invert_swaps_the_walls_but_not_the_sources():
    vessel = np.zeros((20, 40), bool)
    vessel[4, 5:30] = vessel[4:15, 29] = True
    layer = dark_on_white(vessel)
    sources = add_layer(layer.get_image(), np.dstack([1.0 * points(9, 9, (3, 3))] * 2), (2, 1))
    lengths = numbers(layer, "geodesic", invert=True, sources=sources)
    assert_array_equal(lengths >= 0, vessel)
    assert lengths[14, 29] == pytest.approx(np.hypot(23.5, 0.5) + np.hypot(0.5, 9.5))


@pytest.mark.parametrize("dab", [points(9, 7, (3, 3)), np.ones((7, 9), bool)], ids=["dot", "full"])
@pytest.mark.parametrize("offset", [(12, 6), (-2, -1)])
def test_a_small_opaque_layer_of_sources_is_read_within_its_bounds(dab, offset):
    layer = dark_on_white(points(40, 20, (38, 18)))
    sources = add_layer(layer.get_image(), 1.0 - dab, offset)
    x, y = offset
    expected = np.roll(np.pad(dab, ((0, 30), (0, 50))), (y, x), (0, 1))[:20, :40]
    assert_array_equal(numbers(layer, "geodesic", sources=sources) == 0, expected)


def test_tiles_stop_at_walls():
    walls = np.zeros((9, 30), bool)
    walls[:, 6] = walls[:, 24] = True
    layer = make_layer(np.uint8(walls))
    sources = add_layer(layer.get_image(), np.uint8(points(30, 9, (5, 4)) * 7
                                                    + points(30, 9, (22, 4)) * 3))
    tiles = {"sources": sources, "output": "voronoi", "voronoi_style": "labels"}
    expected = np.repeat([7, 0, 3, 0], [6, 1, 17, 6])
    assert (numbers(layer, "geodesic", features="labels", **tiles) == expected).all()
    offsets = numbers(layer, "geodesic", features="labels", **{**tiles, "voronoi_style": "offsets"})
    assert offsets[0, 7].tolist() == [15, 4, 0]


def test_the_selection_is_what_lies_within_reach():
    layer = dark_on_white(one_wall(11))
    run("geodesic", layer, start_x=3, start_y=5, max_distance=4, destination="selection")
    near = oracles.euclidean(points(11, 11, (3, 5))) <= 4
    assert_array_equal(read(layer.get_image().get_selection()) > 0, near & (np.arange(11) < 5))


def two_rooms():
    """Soft lines on a clear layer, with a gap of 3, and two soft dabs."""
    ink = np.zeros((40, 60, 4), np.uint8)
    ink[:, 27:33, 3] = 60, 200, 255, 255, 200, 60
    ink[18:21] = 0
    lines = make_layer(ink)
    dabs = np.zeros((40, 60, 4), np.uint8)
    dabs[:, :30], dabs[:, 30:] = RED, YELLOW
    dabs[..., 3] = 255 * np.clip(3.3 - oracles.euclidean(points(60, 40, (22, 19), (55, 4))), 0, 1)
    return lines, add_layer(lines.get_image(), dabs)


FLAT = {"output": "voronoi", "voronoi_style": "source", "destination": "new-layer"}


def test_tiles_meet_in_the_middle_of_the_walls():
    lines, dabs = two_rooms()
    image, flats = run("geodesic", lines, sources=dabs, close_gaps=4, fill_walls=True, **FLAT)
    assert image.get_layers() == [dabs, lines, flats]
    red, yellow = ((read(flats) == color).all(2) for color in (RED, YELLOW))
    assert (red | yellow).all() and red[:, :28].all() and yellow[:, 32:].all()
    assert red[0, 29] and yellow[0, 30] and ndimage.label(red)[1] == ndimage.label(yellow)[1] == 1


def test_color_leaks_through_an_open_gap_and_leaves_the_walls_clear():
    lines, dabs = two_rooms()
    flats = read(run("geodesic", lines, sources=dabs, close_gaps=2, **FLAT)[1])
    assert tuple(flats[19, 35]) == RED
    assert_array_equal(flats[..., 3] == 0, read(lines)[..., 3] > 127)


@pytest.mark.parametrize("end, words", [(10, "cannot be reached"), (5, "lies on a wall")])
def test_an_end_out_of_reach_is_said(end, words, log):
    log.allow(words)
    layer = dark_on_white(one_wall(11))
    result = returned("geodesic", layer, end_x=end, end_y=0, output="path")
    assert words in result["notice"] and "shut off: 55." in result["notice"]
    assert result["length"] == -1 and result["path"] is None


@pytest.mark.parametrize("arguments, words", [
    ({"start_x": 5}, r"start \(5, 0\) lies on a wall"),
    ({"start_y": 11}, r"\(0, 11\) lies outside"),
    ({"end_x": 11, "end_y": 0}, r"\(11, 0\) lies outside"),
    ({"output": "path"}, "needs an end"),
    ({"output": "path", "destination": "selection"}, "cannot be a selection"),
    ({"sources": np.zeros((11, 11))}, "has no shape"),
    ({"sources": one_wall()}, "lies on the walls"),
    (FLAT, "dabs of color"),
    ({"metric": "chessboard", "spacing_x": 2}, "square pixels"),
])
def test_refusals_change_nothing(arguments, words):
    layer = dark_on_white(one_wall())
    if "sources" in arguments:
        arguments = {"sources": add_layer(layer.get_image(), 1.0 - arguments["sources"])}
    before = snapshot(layer.get_image())
    with pytest.raises(Refused, match=words):
        run("geodesic", layer, **arguments)
    assert snapshot(layer.get_image()) == before


def test_the_manuals_script(tmp_path):
    walls = np.zeros((120, 120), bool)
    walls[:90, 60] = True
    Image.fromarray(~walls).convert("L").save(tmp_path / "plan.png")
    said = shell(printed("geodesic.md", "plan.png"), tmp_path)
    length = np.hypot(49.5, 79.5) + 1 + np.hypot(39.5, 69.5)
    assert f"The path is {length:.2f} pixels long" in said
    assert np.asarray(Image.open(tmp_path / "lengths.tif"))[20, 100] == pytest.approx(length)


@pytest.mark.parametrize("destination", ["new-image", "path", "selection"])
def test_places_count_from_the_layer_if_the_walls_are_the_selection(destination):
    layer = dark_on_white(np.zeros((11, 11)), canvas=(40, 40), offset=(20, 10))
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 25, 10, 1, 8)
    result = returned("geodesic", layer, features="selected", end_x=10, end_y=0,
                      destination=destination)
    assert result["length"] == pytest.approx(AROUND)


def test_half_an_end_gets_a_notice(log):
    log.expect_doubts()
    result = returned("geodesic", dark_on_white(one_wall()), end_x=10)
    assert result["length"] == -1 and "both “end-x” and “end-y”" in result["notice"]

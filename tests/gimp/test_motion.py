"""Strokes for a plotter, and in-betweens of strokes that move."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image, ImageSequence
from scipy import ndimage

from command import applied, command, in_own_folder  # noqa: F401
from product import Gimp, Gio, Refused, add_layer, call, make_layer, read, run
from shapes import on_clear, pen_strokes, stick_figure


def plot(lines, *words):
    """The first and last point of each stroke, whether it is closed, and the notice."""
    Image.fromarray(np.uint8(255 - 255 * pen_strokes(lines, (200, 120), 4))).save("lines.png")
    said = command("skeleton", *words, "lines.png", "-o", "lines.svg").stderr
    strokes = ElementTree.parse("lines.svg").getroot()[0].get("d").split("M")[1:]
    points = [[complex(float(x) - 0.5, float(y) - 0.5)
               for x, y in re.findall(r"([-.\d]+),([-.\d]+)", stroke)] for stroke in strokes]
    return np.array([(each[0], each[-1]) for each in points]), ["Z" in s for s in strokes], said


def test_strokes_go_straight_through_junctions():
    lines = [(10 + 40j, 190 + 40j), (10 + 80j, 190 + 85j), (60 + 10j, 70 + 110j),
             (140 + 10j, 130 + 110j)]
    ends = plot(lines, "--join")[0]
    assert len(ends) == 4
    assert all(abs(np.sort(ends) - np.sort(line)).max(1).min() < 2 for line in lines)


def test_gaps_are_bridged_only_between_strokes_that_point_at_each_other():
    dashes = [(10 + 20j, 50 + 20j), (60 + 20j, 100 + 20j), (118 + 20j, 150 + 20j),
              (10 + 28j, 50 + 28j)]
    assert [len(plot(dashes, "--join", "--max-gap", gap)[0]) for gap in (4, 8, 16)] == [4, 3, 2]
    ring = 100 + 60j + 40 * np.exp(1j * np.linspace(0.12, 2 * np.pi - 0.12, 40))
    assert plot(list(zip(ring, ring[1:])), "--join", "--max-gap", 8)[1] == [True]


def test_sorted_strokes_take_the_nearest_end_and_short_ones_go():
    bars = [(x + 10j + x % 7 * 1j, x + 100j) for x in range(10, 200, 12)]
    ends, _, said = plot([*bars, (20 + 112j, 26 + 112j)], "--sort", "--min-length", 10)
    assert_allclose(ends[:, 0].real, range(10, 200, 12), atol=0.5)
    figures = re.findall(r"\d+", said.partition("Strokes: ")[2])
    travel = abs(ends[1:, 0] - ends[:-1, 1]).sum()
    assert_allclose(np.float64(figures), [16, abs(np.diff(ends)).sum(), travel], atol=1.5)
    assert travel < 15 * 14


@pytest.mark.parametrize("first, last, shift", [
    ((45, 140), (-35, 140), 0), ((20, 140), (0, 140), 0), ((40, 140), (-30, 205), 11 - 6j)])
def test_case_131_arms_swing_and_the_rest_stays(first, last, shift):
    frames = 1 - applied("blend", 1 - np.array([stick_figure(*first),
                                                stick_figure(*last, shift=shift)]))
    for frame, time in zip(frames, np.linspace(0, 1, 5)):
        expected = stick_figure(*np.add(first, time * np.subtract(last, first)), shift=time * shift)
        assert ndimage.label(frame > 0.5)[1] == 1
        assert frame[ndimage.binary_erosion(expected > 0.5, iterations=2)].min() > 0.5
        assert not frame[ndimage.distance_transform_edt(expected < 0.5) > 2.5].any()


def test_a_drawing_whose_strokes_all_drift_is_warped():
    def mesh(time):
        knots = np.add.outer(15j + 22j * np.arange(6), 15 + 22 * np.arange(7))
        knots = knots + np.random.default_rng(2).uniform(-4, 4, (6, 7)) * (1 + 1j)
        knots += time * (7 * np.sin(knots.imag / 30) + 6j * np.cos(knots.real / 35))
        return pen_strokes([*zip(knots[1:].flat, knots[:-1].flat),
                            *zip(knots[:, 1:].flat, knots[:, :-1].flat)], (170, 145), 3)

    frames = 1 - applied("blend", 1 - np.array([mesh(0), mesh(1)]))
    for time, frame in zip((0.25, 0.5, 0.75), frames[1:]):
        assert abs(frame - mesh(time)).sum() < 0.3 * mesh(time).sum()


def test_a_ball_takes_its_color_past_a_figure():
    def picture(y):
        ball = pen_strokes([(140 + y * 1j, 140.01 + y * 1j)], (170, 205), 20)
        return on_clear(stick_figure(140), (0, 0, 1)) * (1 - ball[..., None]) + on_clear(
            ball, (1, 0, 0)) * (ball[..., None] > 0)

    top = make_layer(picture(20))
    add_layer(top.get_image(), picture(180), position=1)
    middle = read(run("blend", top, steps=1)[0].get_layers()[1]) / 255
    expected = picture(100)
    assert_allclose(middle[..., 3], expected[..., 3], atol=0.3)
    assert (middle[92:108, 136:144] == (1, 0, 0, 1)).all()


def test_a_frame_that_loses_its_shape_is_doubted():
    rows = np.zeros((2, 90, 90))
    rows[:, :, :30] = rows[0, 5:25, 50:70] = rows[1, 40:88, 80:86] = 1
    applied("blend", 1 - rows[:, :, 25:])
    assert "of the shape is lost" in command("blend", "given.tif", "-o", "frames.tif").stderr


def test_case_98_keys_easing_and_gif(tmp_path):
    def dot(x):
        return on_clear(pen_strokes([(x + 10j, x + 10.01j)], (80, 20), 12), (1, 0, 0))

    top = make_layer(dot(8))
    image = top.get_image()
    hidden, last = add_layer(image, dot(40), position=1), add_layer(image, dot(72), position=2)
    hidden.set_visible(False)
    image.set_selected_layers([last])
    with pytest.raises(Refused, match="Show or select another"):
        run("blend", top, keys="selected")

    result, _ = run("blend", top, keys="visible", easing="smooth")
    call("file-gif-export", run_mode=Gimp.RunMode.NONINTERACTIVE, image=result, as_animation=True,
         file=Gio.File.new_for_path(str(tmp_path / "dot.gif")))
    shown = [np.array(frame.convert("RGBA"))[..., 3] > 0
             for frame in ImageSequence.Iterator(Image.open(tmp_path / "dot.gif"))]
    assert_allclose([ndimage.center_of_mass(frame)[1] for frame in shown], [72, 62, 40, 18, 8],
                    atol=0.5)

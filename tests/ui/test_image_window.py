"""The menu, Undo, Cancel and the editing of a live filter, in GIMP's own window."""

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view

from jobs import JOBS, LIVE_JOBS
from product import (Gimp, add_filter, dark_on_white, numbers, read, run, scatter, seen, snapshot,
                     working_plug_ins, write)
from screen import Window, ask, find_window, opened, wait_for
from shapes import soft_disc


@pytest.fixture
def shown():
    """A layer, and the window that shows it."""
    features = scatter(700, 500)
    layer = dark_on_white(features, channels=4)
    write(layer, features[..., None] * [0.2, 0.4, 0.1, 1])
    display = Gimp.Display.new(layer.get_image())
    yield layer, Window("700x500")
    display.delete()


def state(image):
    return {**snapshot(image), "dirty": None}


@pytest.mark.parametrize("job", JOBS)
def test_one_undo_restores_all(job, shown, log):
    log.expect_doubts()
    layer, window = shown
    image = layer.get_image()
    for selects in False, True:
        if selects:
            image.select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, 300, 200)
            layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
            layer.set_edit_mask(False)
        for destination in ["replace", "new-layer"] + ["live"] * (job in LIVE_JOBS and not selects):
            before = state(image)
            run(job, layer, destination=destination)
            assert state(image) != before
            window.keys("ctrl+z")
            wait_for(lambda: state(image) == before, 10)


def test_one_undo_takes_back_flat_colors():
    layer = dark_on_white(scatter(700, 500))
    image = layer.get_image()
    display = Gimp.Display.new(image)
    window = Window("700x500")
    for arguments in {}, {"update": True, "dab_list": "0 1 #ff0000"}:
        before = state(image)
        run("flats", layer, **arguments)
        assert state(image) != before and len(image.get_layers()) == 2
        window.keys("ctrl+z")
        wait_for(lambda: state(image) == before, 10)
        run("flats", layer)
    display.delete()


@pytest.mark.parametrize("job, destination", [("skeleton", "path"), ("grow", "path"),
                                              ("grow", "selection")])
def test_one_undo_takes_back_a_path_or_a_selection(job, destination, shown):
    layer, window = shown
    image = layer.get_image()

    def has_result():
        return image.get_paths() or not Gimp.Selection.is_empty(image)

    more = {"enlarge_canvas": True} if (job, destination) == ("grow", "path") else {}
    run(job, layer, destination=destination, **more)
    assert has_result()
    window.keys("ctrl+z")
    wait_for(lambda: not has_result(), 10)


def test_undo_brings_back_a_replaced_live_filter(shown):
    layer, window = shown
    add_filter(layer, "gegl:invert-gamma")
    before = state(layer.get_image())
    run("transform", layer)
    assert not layer.get_filters()
    window.keys("ctrl+z")
    wait_for(lambda: state(layer.get_image()) == before, 10)


def test_run_from_the_menu_and_cancel(shown):
    layer, window = shown
    title = "^Distance Transform$"
    tiny = dark_on_white(scatter())
    with opened(title, lambda: ask("transform", tiny, algorithm="simple")) as dialog:
        dialog.accept()
    before = state(layer.get_image())

    Window("700x500").keys("alt+r", "End", "Right")
    window.settle()
    window.keys("t")
    Window(title).accept()
    wait_for(working_plug_ins)
    width, height = window.look("progress").size
    window.click(width - 280, height - 18)
    wait_for(lambda: not working_plug_ins(), 10)
    assert state(layer.get_image()) == before


def test_editing_a_live_filter_keeps_its_output(shown, log):
    log.allow("GUI new func match|property 'output' of operation 'distance:transform'")
    layer, window = shown
    run("transform", layer, destination="live", output="voronoi")
    Gimp.displays_flush()
    before = seen(layer.get_image())

    # The layer's thumbnail is the one thing in that corner of the window with a white frame.
    white = (np.asarray(window.look()) == 255).all(2)
    white[:white.shape[0] // 2] = white[:, :-200] = False
    ys, xs = np.nonzero(sliding_window_view(white, 25, 1).all(2))

    # The effects icon of the layer, the filter's row, and the button that edits it.
    for left, up in (35, 0), (50, 94), (109, 47):
        window.click(xs.min() - left, int(ys.mean()) - up)
        window.settle()
    dialog = Window("^Distance Transform")
    dialog.look("on-canvas")
    dialog.accept()
    wait_for(lambda: not find_window("^Distance Transform"))
    assert (seen(layer.get_image()) == before).all()


@pytest.mark.skipif(not hasattr(Gimp, "VectorLayer"), reason="new in GIMP 3.2")
def test_a_channel_is_read_under_its_live_filter(log):
    """Only GIMP's own dialog can give a channel a live filter."""
    log.allow("GUI new func match")
    channel, _ = soft_disc("U16_NON_LINEAR")
    channel.set_visible(True)
    channel.get_image().set_selected_channels([channel])
    display = Gimp.Display.new(channel.get_image())
    Window("100x100").keys("alt+r", "b", "g")
    Window("Gaussian Blur").accept()
    wait_for(channel.get_filters)

    area = (numbers(channel, features="light") == 0).sum()
    channel.merge_filters()
    assert area == pytest.approx((read(channel) >= 32768).sum(), abs=8)
    display.delete()

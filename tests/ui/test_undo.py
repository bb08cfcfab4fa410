"""Undo and Cancel, in GIMP's own window."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from jobs import JOBS
from product import Gimp, Refused, add_filter, dark_on_white, run, scatter, snapshot, write
from screen import Window, wait_for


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
    return snapshot(image), [layer.get_id() for layer in image.get_selected_layers()]


@pytest.mark.parametrize("job", JOBS)
def test_one_undo_restores_all(job, shown):
    layer, window = shown
    image = layer.get_image()
    for prepare in (lambda: None,
                    lambda: image.select_ellipse(Gimp.ChannelOps.REPLACE, 50, 50, 300, 200)):
        prepare()
        for destination in "replace", "new-layer", "live":
            before = state(image)
            run(job, layer, destination=destination)
            assert state(image) != before
            window.keys("ctrl+z")
            wait_for(lambda: state(image) == before, 10)


def test_undo_brings_back_a_replaced_live_filter(shown):
    layer, window = shown
    add_filter(layer, "gegl:invert-gamma")
    before = state(layer.get_image())
    run("transform", layer)
    assert not layer.get_filters()
    window.keys("ctrl+z")
    wait_for(lambda: state(layer.get_image()) == before, 10)


def test_cancel_in_the_status_bar(shown):
    layer, window = shown
    before = state(layer.get_image())
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(run, "transform", layer, algorithm="simple")
        import time
        time.sleep(3)
        from PIL import ImageGrab
        ImageGrab.grab().save("/tmp/shots/cancel.png")
        assert isinstance(running.exception(), Refused)
    assert state(layer.get_image()) == before

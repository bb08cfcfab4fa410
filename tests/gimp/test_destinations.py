"""Every job with every destination, on each kind of drawable, gives what a plain layer gives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from jobs import JOBS, LIVE_JOBS
from product import (Gegl, Gimp, Gio, Refused, add_layer, make_layer, read, run, save, seen,
                     snapshot, write)
from shapes import coverage, disc, on_clear, text_layer

DESTINATIONS = "replace", "new-layer", "new-image", "live"
WAYS = [(job, destination) for job in JOBS for destination in DESTINATIONS
        if destination != "live" or job in LIVE_JOBS]
DISC = coverage(disc(14, 32), 32)
since_3_2 = pytest.mark.skipif(not hasattr(Gimp, "VectorLayer"), reason="new in GIMP 3.2")


def empty_image():
    return Gimp.Image.new(300, 120, Gimp.ImageBaseType.RGB)


def inserted(layer, image):
    image.insert_layer(layer, None, 0)
    return layer


def vector(folder):
    image = empty_image()
    path = Gimp.Path.new(image, "Ellipse")
    image.insert_path(path, None, 0)
    path.bezier_stroke_new_ellipse(60, 50, 25, 15, 0)
    return inserted(Gimp.VectorLayer.new(image, path), image)


def link(folder):
    image = empty_image()
    save(make_layer(on_clear(DISC, (0, 0.4, 1))).get_image(), folder / "linked.png")
    layer = inserted(Gimp.LinkLayer.new(image, Gio.File.new_for_path(str(folder / "linked.png"))),
                     image)
    layer.set_offsets(40, 30)
    return layer


def text(folder):
    return text_layer("Far")


def paths(image):
    return [[path.stroke_get_points(stroke)[1] for stroke in path.get_strokes()]
            for path in image.get_paths()]


def shown(job, layer, destination):
    """What an image shows of the result alone. Clear pixels have no color."""
    image, result = run(job, layer, destination=destination)
    if destination == "new-layer":
        layer.set_visible(False)
    pixels = seen(image).astype(float)
    return result, pixels * (pixels[..., -1:] > 0)


@pytest.mark.parametrize("job, destination", WAYS)
@pytest.mark.parametrize("make", [text, pytest.param(vector, marks=since_3_2),
                                  pytest.param(link, marks=since_3_2)])
def test_layers_that_are_drawn_from_something(make, job, destination, tmp_path, log):
    log.expect_doubts()
    layer = make(tmp_path)
    before = paths(layer.get_image()), read(layer).tobytes()
    plain = add_layer(empty_image(), read(layer), layer.get_offsets()[1:])

    result, pixels = shown(job, layer, destination)
    assert_allclose(pixels, shown(job, plain, destination)[1], atol=1e-6)
    assert paths(layer.get_image()) == before[0]
    if destination != "replace":
        assert read(layer).tobytes() == before[1]
        assert (result == layer) if destination == "live" else type(result) is Gimp.Layer
    if hasattr(layer, "is_rasterized"):
        assert layer.is_rasterized() == (read(layer).tobytes() != before[1])


def channel():
    image = make_layer(np.ones((32, 32, 3))).get_image()
    result = Gimp.Channel.new(image, "Channel", 32, 32, 50, Gegl.Color.new("red"))
    image.insert_channel(result, None, 0)
    return result


def layer_mask():
    layer = make_layer(np.ones((32, 32, 3)))
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    return layer.get_mask()


@pytest.mark.parametrize("job, destination", WAYS)
@pytest.mark.parametrize("make", [channel, layer_mask])
def test_channels(make, job, destination):
    drawable = make()
    write(drawable, 1 - DISC)
    arguments = {"destination": destination, "features": "dark"}
    if job == "split":
        arguments.update(JOBS[job])
    if job == "gradient":
        arguments.update(colors="black", end=4)
    if destination == "live" or (destination == "replace"
                                 and job in ("outline", "gradient", "bleed")):
        before = snapshot(drawable.get_image()), read(drawable).tobytes()
        with pytest.raises(Refused, match="channel.*new-layer"):
            run(job, drawable, **arguments)
        assert (snapshot(drawable.get_image()), read(drawable).tobytes()) == before
        return

    found, expected = (np.atleast_3d(read(run(job, each, **arguments)[1]))[..., 0].astype(float)
                       for each in (drawable, make_layer(1 - DISC)))
    # An outline's smooth rim is mixed in linear light on a layer, and as stored on a mask.
    compared = np.isin(expected, (0, expected.max())) | (job not in ("outline", "gradient"))
    assert_allclose(found[compared], expected[compared],
                    atol=1e-3 if destination == "new-image" else 1)


@pytest.mark.parametrize("job", LIVE_JOBS)
def test_pass_through_group_is_measured_alone(job):
    def group(mode):
        image = make_layer(np.ones((32, 32, 3))).get_image()
        result = inserted(Gimp.GroupLayer.new(image, "Group"), image)
        add_layer(image, on_clear(DISC, (1, 0.8, 0)), parent=result)
        result.set_mode(mode)
        return result

    with pytest.raises(Refused, match="Pass through.*new-layer"):
        run(job, group(Gimp.LayerMode.PASS_THROUGH), destination="live")
    assert_allclose(*(read(run(job, group(mode), destination="new-layer")[1])
                      for mode in (Gimp.LayerMode.PASS_THROUGH, Gimp.LayerMode.NORMAL)))

"""What cannot be done is refused with the cause and a way out, and nothing changes."""

import re

import numpy as np
import pytest

from jobs import ALL_JOBS, JOBS, LIVE_JOBS
from product import (Gimp, Refused, add_layer, call, dark_on_white, make_layer, points, read, run,
                     scatter, snapshot)


def plain():
    return dark_on_white(scatter(), channels=4, canvas=(100, 100))


def locked():
    layer = plain()
    layer.set_lock_content(True)
    return layer


def in_group(lock=False):
    layer = plain()
    group = Gimp.GroupLayer.new(layer.get_image(), "Group")
    layer.get_image().insert_layer(group, None, 0)
    layer.get_image().reorder_item(layer, group, 0)
    group.set_lock_content(lock)
    return layer


def indexed():
    layer = plain()
    layer.get_image().convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO, 2,
                                      False, False, "")
    return layer


def beside_selection():
    layer = plain()
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 80, 80, 10, 10)
    return layer


def mask():
    layer = plain()
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    return layer.get_mask()


def check_refusal(job, drawables, cause, **arguments):
    """Returns the destination that the message offers."""
    image = (drawables[0] if isinstance(drawables, list) else drawables).get_image()
    before = snapshot(image)
    with pytest.raises(Refused, match=cause) as refusal:
        run(job, drawables, **arguments)
    assert snapshot(image) == before
    return re.findall("destination “(.*?)”", str(refusal.value))


OBSTACLES = [
    (locked, "replace", "locked"), (locked, "live", "locked"),
    (lambda: in_group(lock=True), "replace", "locked"),
    (lambda: in_group().get_parent(), "replace", "group"),
    (indexed, "replace", "indexed"), (indexed, "new-layer", "indexed"),
    (indexed, "live", "indexed"), (beside_selection, "replace", "selection"),
    (mask, "live", "mask"),
    (lambda: plain().copy(), "replace", "inserted")]


@pytest.mark.parametrize("job, make, destination, cause", [
    (job, *obstacle) for job in JOBS for obstacle in OBSTACLES
    if obstacle[1] != "live" or job in LIVE_JOBS])
def test_destination(job, make, destination, cause, log):
    log.expect_doubts()
    drawable = make()
    [offered] = check_refusal(job, drawable, cause, destination=destination)
    assert run(job, drawable, destination=offered)[1] != drawable


def test_changes_of_size():
    masked = Gimp.Layer.from_mask(mask())
    assert check_refusal("field", masked, "mask", downscale=2) == ["new-layer"]
    fixed = plain()
    fixed.set_lock_position(True)
    for destination in "replace", "live":
        assert check_refusal("outline", fixed, "position", destination=destination) == ["new-layer"]


@pytest.mark.parametrize("job", JOBS)
def test_one_bad_layer_stops_all(job):
    first = plain()
    second = add_layer(first.get_image(), read(first))
    second.set_lock_content(True)
    check_refusal(job, [first, second], "locked")


@pytest.mark.parametrize("job", JOBS)
def test_drawables_must_be_of_the_image(job):
    for arguments, cause in ({}, "no layer"), ({"drawables": [plain()]}, "another image"):
        with pytest.raises(Refused, match=cause):
            call(f"plug-in-distance-{job}", image=plain().get_image(), **arguments)


@pytest.mark.parametrize("job", ALL_JOBS)
def test_too_many_pixels(job):
    image = Gimp.Image.new(50000, 50000, Gimp.ImageBaseType.GRAY)
    layer = Gimp.Layer.new(image, "Vast", 50000, 50000, Gimp.ImageType.GRAY_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    with pytest.raises(Refused, match="too large.*Crop"):
        run(job, layer)


@pytest.mark.parametrize("arguments, cause", [
    ({"destination": "live", "features": "selected"}, "live filter.*features"),
    ({"destination": "live", "algorithm": "bailey"}, "live filter.*algorithm"),
    ({"output": "voronoi", "voronoi_style": "labels"}, "floating-point"),
    ({"output": "voronoi", "voronoi_style": "offsets"}, "red and green"),
    ({"metric": "octagonal", "spacing_x": 2}, "square pixels")])
def test_settings(arguments, cause):
    check_refusal("transform", dark_on_white(scatter()), cause, **arguments)


@pytest.mark.parametrize("destination", ["replace", "live"])
def test_half_floats_do_not_overflow(destination):
    far = dark_on_white(points(300, 1, (0, 0)), "HALF_LINEAR")
    check_refusal("transform", far, "16-bit", values="squared", destination=destination)
    many = dark_on_white(np.ones((50, 50)), "HALF_LINEAR")
    check_refusal("transform", many, "16-bit", output="voronoi", voronoi_style="labels",
                  voronoi_sites="pixels", destination=destination)


def test_labels_must_fit_a_float():
    with pytest.raises(Refused, match="reach 16781312"):
        run("transform", make_layer(np.zeros((4096, 4097), np.uint8)), output="voronoi",
            voronoi_style="labels", voronoi_sites="pixels", destination="new-image")

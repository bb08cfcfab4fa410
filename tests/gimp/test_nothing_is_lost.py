"""Every job, on every kind of target and by both routes, changes only what was asked for. A run
that is refused, or that runs out of memory, changes nothing at all."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from faults import failing_allocation, route
from jobs import ALL_JOBS, choices_of, second_drawable
from product import (Gegl, Gimp, Refused, add_filter, add_layer, make_layer, read, run_with_notice,
                     snapshot, write)
from shapes import coverage, disc, on_clear

DISC = coverage(disc(9, 24), 24)
TARGETS = {}

# The layers of these targets differ in size, so they are no slices.
JOBS = [job for job in ALL_JOBS if job != "slices"]


def target(make):
    TARGETS[make.__name__] = make
    return make


@target
def plain():
    """Its clear pixels have colors of their own, and another layer lies below it."""
    image = make_layer(np.ones((40, 40, 3))).get_image()
    pixels = on_clear(DISC, (0.1, 0.3, 0.6))
    pixels[DISC == 0, :3] = np.random.default_rng(1).random(((DISC == 0).sum(), 3))
    return add_layer(image, pixels, (8, 8))


def changed(name, change):
    def make():
        layer = plain()
        return change(layer) if name.startswith("a ") else (change(layer), layer)[1]
    TARGETS[name] = make


def add_mask(layer):
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    write(layer.get_mask(), 0.6 + 0.4 * DISC)
    return layer.get_mask()


def add_group(layer):
    group = Gimp.GroupLayer.new(layer.get_image(), "Group")
    layer.get_image().insert_layer(group, None, 0)
    layer.get_image().reorder_item(layer, group, 0)
    return group


def add_text(layer):
    text = Gimp.TextLayer.new(layer.get_image(), "o", Gimp.context_get_font(), 40,
                              Gimp.Unit.pixel())
    layer.get_image().insert_layer(text, None, 0)
    return text


def add_channel(layer):
    channel = Gimp.Channel.new(layer.get_image(), "Channel", 40, 40, 50, Gegl.Color.new("red"))
    layer.get_image().insert_channel(channel, None, 0)
    write(channel, np.pad(DISC, 8))
    return channel


def add_filters(layer):
    add_filter(layer, "gegl:invert-gamma").set_visible(False)
    add_filter(layer, "gegl:dropshadow", x=5.0, y=5.0, radius=0.0, opacity=1.0)


changed("a text", add_text)
changed("a group", add_group)
changed("a mask", add_mask)
changed("a channel", add_channel)
changed("masked", add_mask)
changed("filtered", add_filters)
changed("pixels locked", lambda layer: layer.set_lock_content(True))
changed("alpha locked", lambda layer: layer.set_lock_alpha(True))
changed("position locked", lambda layer: layer.set_lock_position(True))
changed("indexed", lambda layer: layer.get_image().convert_indexed(
    Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE, 8, False, False, ""))
changed("selection", lambda layer: layer.get_image().select_ellipse(
    Gimp.ChannelOps.REPLACE, 0, 0, 24, 40))
changed("red off", lambda layer: layer.get_image().set_component_active(
    Gimp.ChannelType.RED, False))
changed("16 bits", lambda layer: layer.get_image().convert_precision(Gimp.Precision.U16_LINEAR))

# A replaced drawable may change in these ways. Its mask and its filters have checks of their own.
REPLACED = "pixels", "offsets", "is text", "mask", "filters"


def attempt(job, drawable, **arguments):
    """Returns the states before and after, and the result or else the refusal."""
    image = drawable.get_image()
    if second_drawable(job) and "destination" not in arguments:
        arguments[second_drawable(job)] = drawable
    image.clean_all()
    before = snapshot(image)
    try:
        result = run_with_notice(job, drawable, **arguments)
    except Refused as refusal:
        result = refusal
        assert snapshot(image) == before, refusal
    return before, snapshot(image), result


def on_canvas(item):
    """The pixels of a layer or channel in a state, with room around them."""
    dtype, shape, data = item["pixels"]
    pixels = np.atleast_3d(np.frombuffer(data, dtype).reshape(shape))
    placed = np.zeros((120, 120, pixels.shape[2]), dtype)
    x, y = np.add(item["offsets"], 40)
    placed[y:y + shape[0], x:x + shape[1]] = pixels
    return placed


def check_replaced(name, old, new, selection):
    if "filtered" == name:
        assert new["filters"] in (old["filters"], [each for each in old["filters"] if not each[1]])
        assert (on_canvas(new)[..., 3] > 0).sum() > (DISC > 0).sum() or new == old
    if old["mask"]:
        margins = np.subtract(old["offsets"], new["offsets"])[::-1]
        kept = on_canvas(old["mask"])[48:72, 48:72, 0]
        wanted = np.pad(kept, [(margin, size - 24 - margin) for margin, size
                               in zip(margins, new["pixels"][1])], "edge")
        assert new["mask"]["pixels"][2] == wanted.tobytes()

    was, now = on_canvas(old), on_canvas(new)
    if name == "selection":
        outside = on_canvas(selection)[..., 0] == 0
        assert_array_equal(now[outside], was[outside])
    if name in ("alpha locked", "red off"):
        assert_array_equal(*(each[..., 3 if name == "alpha locked" else 0] for each in (now, was)))
    if name == "plain" and (now[..., 3] != was[..., 3]).any():
        stays_clear = (now[..., 3] == 0) & (was[..., 3] == 0)
        assert_array_equal(now[stays_clear], was[stays_clear])


def check_success(name, drawable, destination, before, after):
    """Takes what was asked for out of the two states, after which they must be the same."""
    if destination == "replace":
        old, new = before["items"][drawable.get_id()], after["items"][drawable.get_id()]
        check_replaced(name, old, new, before["selection"])
        for key in REPLACED:
            del old[key], new[key]
        for state in before, after:
            if drawable.is_layer_mask():
                del state["items"][Gimp.Layer.from_mask(drawable).get_id()]["mask"]
            elif name == "masked":
                del state["items"][drawable.get_mask().get_id()]
    elif destination == "new-layer":
        [added] = set(after["items"]) - set(before["items"])
        layer = after["items"].pop(added)
        assert layer["looks"] == (True, 100, Gimp.LayerMode.NORMAL, Gimp.LayerCompositeMode.AUTO)
        assert not (layer["mask"] or layer["filters"] or any(layer["locks"]))
        after["selected"] = before["selected"]

    if destination in ("replace", "new-layer"):
        after["dirty"] = False
    else:
        after["images"] = before["images"]
    assert after == before


def check_flats(name, drawable, before, after):
    """The lines may get another mode, and an indexed image becomes RGB."""
    for state in before, after:
        del state["items"][drawable.get_id()]["looks"]
        for item in state["items"].values() if name == "indexed" else []:
            del item["pixels"]
    check_success(name, drawable, "new-layer", before, after)


def targets_of(job):
    """The code that changes an image is shared. So Transform and Outline, which grows its layer,
    get all targets, and the other jobs share them out."""
    names = list(TARGETS)
    return names if job in ("transform", "outline") else names[JOBS.index(job) % 3::3]


@pytest.mark.parametrize("job, name", [(job, name) for job in JOBS for name in targets_of(job)])
def test_only_what_was_asked_for_changes(job, name, log):
    log.expect_doubts()
    for destination in ("replace", "new-layer") if choices_of(job, "destination") else [None]:
        arguments = {"destination": destination} if destination else {}
        outcomes, pictures, count = [], [], len(log.lines())
        for way in "module", "plug-in":
            drawable = TARGETS[name]()
            with route(way):
                before, after, result = attempt(job, drawable, **arguments)
            if isinstance(result, Refused):
                outcomes.append(str(result))
            else:
                outcomes.append(destination and (result[2], result[1].get_offsets()))
                pictures.append(read(result[1]) if destination else 0)
                if job == "flats":
                    check_flats(name, drawable, before, after)
                else:
                    check_success(name, drawable, destination, before, after)

            # A job that the module has not run has taken the other route already.
            if not any("Computing distance:" in line for line in log.lines()[count:]):
                break
        assert outcomes[0] == outcomes[-1]

        # Each process picks babl's conversions by their speed, and at 16 bits they round otherwise.
        for picture in pictures[1:]:
            assert_allclose(picture, pictures[0], rtol=0, atol=name == "16 bits")

        # There is always a way to a result.
        if name == "indexed" and destination:
            assert "new-image" in outcomes[0]
        elif destination != "replace":
            assert not isinstance(result, Refused)


@pytest.mark.parametrize("way", ["module", "plug-in"])
@pytest.mark.parametrize("job", JOBS)
def test_running_out_of_memory_changes_nothing(job, way, log):
    """The targets take turns, and each fails at a later allocation. test-runs.c tries all."""
    log.expect_doubts()
    failures = 0
    with route(way):
        for number, name in enumerate(targets_of(job)):
            drawable = TARGETS[name]()
            arguments = {}
            if choices_of(job, "destination"):
                in_place = name != "a group" and "locked" not in name
                arguments["destination"] = ("new-image" if name == "indexed" else
                                            "replace" if in_place else "new-layer")
            with failing_allocation(number) as reached:
                _, _, result = attempt(job, drawable, **arguments)
                failures += reached()
                assert not reached() or "not enough memory" in str(result)
    assert failures >= 3

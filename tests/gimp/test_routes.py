"""Procedures run inside GIMP wherever they can, because that is several times as fast."""

import numpy as np
import pytest
from gi.repository import GObject
from numpy.testing import assert_allclose

import oracles
from jobs import LIVE_JOBS
from product import (Gegl, Gimp, Refused, add_filter, add_layer, dark_on_white, make_layer, read,
                     run, scatter, seen, snapshot)
from shapes import coverage, disc


def runs_inside_gimp(log, job):
    """Only the module, inside GIMP, prints this."""
    return sum(f"Computing distance:{job}" in line for line in log.lines())


@pytest.mark.parametrize("job", ["transform", "field", "outline", "bleed", "relief", "grow",
                                 "skeleton", "thickness"])
def test_the_module_does_the_work(job, log):
    shape = coverage(disc(20))
    for destination in "replace", "new-layer", "new-image":
        layer = make_layer(np.dstack([shape] * 4))
        if destination == "new-layer":
            layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 50, 50)
        run(job, layer, destination=destination)
    assert runs_inside_gimp(log, job) == 3


def test_a_study_algorithm_runs_in_the_plug_in(log):
    run("transform", dark_on_white(scatter()), algorithm="bailey")
    assert runs_inside_gimp(log, "transform") == 0


def test_another_filters_failure_is_not_ours(log):
    """The group's filter fails each time that GIMP draws the changed layer in it, and GIMP draws
    between the calls of a plug-in."""
    features = scatter()
    expected = oracles.euclidean(features)
    image = Gimp.Image.new(*features.shape[::-1], Gimp.ImageBaseType.GRAY)
    group = Gimp.GroupLayer.new(image, "Group")
    image.insert_layer(group, None, 0)
    add_filter(group, "distance:transform", metric="custom", weights="4 0")
    for _ in range(5):
        layer = add_layer(image, 1.0 - features, parent=group)
        seen(image)
        run("transform", layer, max_distance=255)
        assert_allclose(read(layer), np.rint(expected))
    assert runs_inside_gimp(log, "transform") == 5
    assert sum("distance:transform failed" in line for line in log.lines()) >= 5


@pytest.mark.parametrize("job", LIVE_JOBS)
def test_operations_report_progress(job):
    Gegl.init(None)
    graph = Gegl.Node()
    source, operation = (graph.create_child(name)
                         for name in ("gegl:buffer-source", f"distance:{job}"))
    source.set_property("buffer", Gegl.Buffer.new("RGBA float", 0, 0, 300, 300))
    source.link(operation)
    fractions = []
    GObject.Object.connect(operation, "progress", lambda _, done: fractions.append(round(done, 9)))
    operation.blit_buffer(Gegl.Buffer.new("RGBA float", 0, 0, 9, 9), Gegl.Rectangle.new(0, 0, 9, 9),
                          0, Gegl.AbyssPolicy.NONE)
    assert fractions == sorted(fractions) and len(set(fractions)) > 3 and fractions[-1] == 1


def test_an_operation_that_fails_leaves_an_opaque_layer_as_it_was(log):
    layer = dark_on_white(scatter(), channels=3)
    before = snapshot(layer.get_image())
    with pytest.raises(Refused, match="not a list of numbers"):
        run("outline", layer, features="values", feature_values="three")
    assert runs_inside_gimp(log, "outline") == 1
    assert snapshot(layer.get_image()) == before

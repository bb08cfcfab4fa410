"""Programs and files of any release keep working. Nothing in released/ may change or go."""

import runpy
import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image

import registry
from jobs import JOBS
from product import PROJECT, Gimp, add_filter, dark_on_white, load, points, read, run, seen

RELEASED = Path(__file__).parent / "released"
VERSIONS = sorted(path.parent.name for path in RELEASED.glob("*/filters.xcf"))


def test_interface_only_grows():
    released = set((RELEASED / "interface.txt").read_text().splitlines())
    present = set(registry.listing())
    assert not released - present, "these were renamed, moved, changed or removed"
    assert not present - released, "these are new: record them with ./dev pictures reference"


def test_reference_is_current():
    page = runpy.run_path(PROJECT / "docs" / "make" / "reference.py")["page"]()
    assert page == (PROJECT / "docs" / "reference.md").read_text(), "run ./dev pictures reference"


@pytest.mark.parametrize("version", VERSIONS)
def test_saved_filters_look_the_same(version):
    image = load(RELEASED / version / "filters.xcf")
    assert all(len(layer.get_filters()) == 1 for layer in image.get_layers())
    assert_same(seen(image), np.asarray(Image.open(RELEASED / version / "filters.png")))


def test_lines_that_were_stored_without_a_thickness_stay_thin():
    settings = dict(output="voronoi", voronoi_style="lines")
    stored, thin, new = (dark_on_white(points(9, 9, (1, 1), (7, 7))) for _ in range(3))
    add_filter(stored, "distance:transform", **settings)
    run("transform", thin, thin_lines=True, **settings)
    run("transform", new, destination="live", **settings)
    counts = [np.count_nonzero(np.atleast_3d(seen(each.get_image()))[..., 0])
              for each in (stored, thin, new)]
    assert counts == [8, 8, 15]


def assert_same(found, expected):
    """The colors of clear pixels do not show."""
    assert_allclose(found * (found[..., 3:] > 0), expected * (expected[..., 3:] > 0), atol=1)


@pytest.mark.parametrize("version", VERSIONS)
def test_every_filter_of_a_release_is_saved(version):
    """A job that is newer than the release has no file in its folder, and need not have one."""
    image = load(RELEASED / version / "filters.xcf")
    saved = {layer.get_filters()[0].get_operation_name() for layer in image.get_layers()}
    assert saved == set((RELEASED / version / "operations.txt").read_text().split())
    assert saved <= {f"distance:{job}" for job in JOBS}


@pytest.mark.parametrize("version", VERSIONS)
def test_last_used_values_give_the_same(version):
    shutil.copytree(RELEASED / version / "plug-in-settings",
                    Path(Gimp.directory(), "plug-in-settings"), dirs_exist_ok=True)
    for layer in load(RELEASED / version / "filters.xcf").get_layers():
        [live] = layer.get_filters()
        job = live.get_operation_name().split(":")[1]
        if layer.get_name() == job:
            live.delete()
            run(job, layer, run_mode=Gimp.RunMode.WITH_LAST_VALS)
            assert_same(read(layer), np.asarray(Image.open(RELEASED / version / f"{job}.png")))

"""The lab's slides, saved by a script without a display."""

from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from product import Gimp, Gio, Refused, call


def save_slide(path, **arguments):
    call("plug-in-distance-lab", run_mode=Gimp.RunMode.NONINTERACTIVE,
         file=path and Gio.File.new_for_path(str(path)), **arguments)


@pytest.mark.parametrize("view", ["steps", "design", "voronoi", "order"])
def test_views(tmp_path, view):
    for dark in (False, True):
        save_slide(tmp_path / "slide.PNG", view=view, dark=dark)
        gray = np.asarray(Image.open(tmp_path / "slide.PNG").convert("L"))
        assert gray.shape == (1200, 2000) and (gray[0, 0] < 128) == dark
        frame = np.ones(gray.shape, bool)
        frame[10:-10, 10:-10] = False
        assert (gray[frame] == gray[0, 0]).all() and (gray != gray[0, 0]).mean() > 0.1

    save_slide(tmp_path / "slide.svg", view=view)
    shapes = [node.tag.split("}")[1] for node in ElementTree.parse(tmp_path / "slide.svg").iter()]
    assert shapes.count("path") > 100 and "image" not in shapes


@pytest.mark.parametrize("name, reason", [
    (None, "interactively"), ("slide.jpg", ".png or .svg"), ("missing/slide.png", "missing")])
def test_refusals(tmp_path, name, reason):
    with pytest.raises(Refused, match=reason):
        save_slide(name and tmp_path / name)
    assert not list(tmp_path.iterdir())

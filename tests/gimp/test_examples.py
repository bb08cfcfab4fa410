"""The commands of the scripting page, and the demo, give what they say."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage

import oracles
from examples import printed, shell
from product import PROJECT, points, scatter

MASKS = {"shape": scatter(), "two": points(20, 9, (2, 4), (15, 4)), "wide": points(600, 1, (0, 0))}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "masks").mkdir()
    for name, features in MASKS.items():
        Image.fromarray(~features).convert("L").save(tmp_path / "masks" / f"{name}.png")
    Image.open(tmp_path / "masks" / "shape.png").save(tmp_path / "shape.png")
    return tmp_path


def pixels(path):
    return np.asarray(Image.open(path))


def test_script_fu(folder):
    shell(printed("scripting.md", "chamfer.png"), folder)
    expected = oracles.path_sums(MASKS["shape"], (3, 4)) / 3
    assert_array_equal(pixels(folder / "chamfer.png"), np.rint(expected))


def test_python(folder):
    shell(printed("scripting.md", "exact.tif"), folder)
    assert_allclose(pixels(folder / "exact.tif"), oracles.euclidean(MASKS["shape"]), rtol=1e-6)


@pytest.mark.parametrize("output", ["distances", "parallel"])
def test_python_batch(folder, output):
    (folder / "masks" / "broken.png").write_text("not a picture")
    said = shell(printed("scripting.md", f"OUTPUT={output}"), folder)
    assert "wide.png: 599.000" in said and "broken.png: GIMP cannot open it" in said
    for name, features in MASKS.items():
        assert_allclose(pixels(folder / output / f"{name}.tif"), oracles.euclidean(features), rtol=1e-6)


def count_colors(path):
    return len(Image.open(path).getcolors(1 << 24))


def test_script_fu_batch(folder):
    shell(printed("scripting.md", "batch.scm"), folder)
    for name, features in MASKS.items():
        sites = ndimage.label(features, np.ones((3, 3)))[1]
        assert count_colors(folder / "masks" / f"{name}.tiles.png") == sites


def test_gegl_command(folder):
    shell(printed("scripting.md", "gegl shape.png"), folder)
    assert count_colors(folder / "tiles.png") == ndimage.label(MASKS["shape"], np.ones((3, 3)))[1]


def test_demo(tmp_path):
    paths = shell(f"'{PROJECT}/build-aux/demo' out", tmp_path).splitlines()
    distance, voronoi, error = map(count_colors, paths)
    assert voronoi == 8 and min(distance, error) > 100

"""What files say of their pixels reaches the procedures, and results survive their export."""

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose
from PIL import Image

import oracles
from command import UTM, geotiff_tags
from examples import shell, with_helpers
from files import TIFF_CHATTER, tiff
from product import Refused, make_layer, notice, numbers, points, read, returned, run, save

CORNER = np.uint8(255 * ~points(3, 3, (0, 0)))
VOLUME = np.zeros((3, 5, 6), bool)
VOLUME[0, 1, 1] = True
OME_SIZES = {"PhysicalSizeX": 0.25, "PhysicalSizeY": 0.25, "PhysicalSizeZ": 2}


@pytest.fixture(autouse=True)
def quiet_loader(log):
    log.allow(TIFF_CHATTER + "|Invalid image resolution")


def labels_of(layer, **arguments):
    rows = returned("objects", layer, **arguments)["csv"].splitlines()[1:]
    return [row.split(",")[:2] for row in rows]


def slices(layer, **arguments):
    image, _ = run("stack", layer, values="raw", **arguments)
    return np.array([read(each) for each in image.get_layers()[::-1]])


def imagej_stack(folder, **metadata):
    return tiff(folder, np.uint8(255 * ~VOLUME), imagej=True, resolution=(2, 2),
                metadata={"axes": "ZYX", "unit": "um", **metadata})


@pytest.mark.parametrize("features", ["labels", "detect"])
def test_labels_keep_the_numbers_of_their_file(features, tmp_path):
    labels = np.zeros((16, 16), "u1")
    labels[2:6, 2:6], labels[9:12, 9:12] = 3, 7
    white = tiff(tmp_path, labels, photometric="miniswhite")
    shifted = tiff(tmp_path, np.pad(np.uint16(labels) + 32768, 1, constant_values=32769),
                   metadata=None, description="ImageJ=1.54f\ncf=0\nc0=-32768.0\nc1=1.0")
    assert labels_of(white, features=features) == [["3", "16"], ["7", "9"]]
    assert labels_of(shifted, features="labels") == [["1", "68"], ["3", "16"], ["7", "9"]]
    assert (numbers(white, features="values", feature_values="7") == 0).sum() == 9


def test_ome(tmp_path):
    data = np.uint8(255 * ~VOLUME)
    layer = tiff(tmp_path, data, ome=True, metadata={"axes": "ZYX", **OME_SIZES})
    assert_allclose(slices(layer, unit="um"), oracles.euclidean(VOLUME, (2, 0.25, 0.25)), 1e-6)
    with pytest.raises(Refused, match="2 channels"):
        slices(tiff(tmp_path, np.stack([data, data]), ome=True, metadata={"axes": "CZYX"}))


def test_points_in_time_are_not_slices(tmp_path):
    with pytest.raises(Refused, match="3 points in time"):
        slices(imagej_stack(tmp_path, axes="TYX"))


def test_offsets_count_from_the_first_page(tmp_path):
    offsets = slices(imagej_stack(tmp_path), output="voronoi", voronoi_style="offsets")
    assert offsets[:, 1, 1, 2].tolist() == [0, -1, -2]


def test_a_spacing_that_may_be_wrong_is_doubted(tmp_path, log):
    log.expect_doubts()
    assert slices(imagej_stack(tmp_path), unit="um")[2, 1, 1] == 2
    slices(imagej_stack(tmp_path, spacing=2), spacing_x=0.5, spacing_y=0.5)
    slices(imagej_stack(tmp_path, spacing=2), spacing_x=0.5, spacing_y=0.5, spacing_z=2)
    omitted, untyped = log.messages()
    assert "1 µm apart" in omitted and "the file says 2 um" in untyped


LOST_SIZES = {"none.tif": {"resolution": (2, 2), "resolutionunit": "NONE"},
              "fine.tif": {"resolution": (2000000, 2000000), "resolutionunit": "CENTIMETER"}}


@pytest.mark.parametrize("options", [
    *LOST_SIZES.values(), {"imagej": True, "resolution": (300, 300), "metadata": {"unit": "um"}}])
def test_a_size_that_is_lost_with_its_file_is_refused(options, tmp_path):
    layer = tiff(tmp_path, CORNER, **options)
    (tmp_path / "file.tif").unlink()
    with pytest.raises(Refused, match="GIMP .*spacing-x"):
        numbers(layer, unit="um")


def test_an_image_that_the_user_opened_has_the_size_of_its_file(tmp_path):
    for name, options in LOST_SIZES.items():
        tifffile.imwrite(tmp_path / name, CORNER, photometric="minisblack", **options)
    (tmp_path / "code.py").write_text(with_helpers("""
for image in Gimp.get_images():
    try:
        print(notice("measure", image.get_layers()[0], unit="um"))
    except Refused as refusal:
        print(refusal)"""))
    said = shell("gimp-console -i *.tif --batch-interpreter=python-fu-eval -b - --quit < code.py",
                 tmp_path)
    assert "0.005 × 0.005 µm" in said and "does not say how large" in said


def test_a_scan_keeps_its_resolution(tmp_path):
    assert numbers(tiff(tmp_path, CORNER, resolution=(508, 508)), unit="mm")[0, 1] == (
        pytest.approx(0.05))


def test_a_size_that_gimp_cannot_hold_is_not_exported_as_inches(tmp_path, log):
    log.expect_doubts()
    layer = tiff(tmp_path, CORNER, imagej=True, resolution=(0.125, 0.125), metadata={"unit": "nm"})
    image, result = run("transform", layer, unit="image", destination="new-image")
    assert "cannot hold pixels of 8 nm" in log.messages()[0]
    assert "8 × 8 nm" in notice("measure", result, unit="image")
    save(image, tmp_path / "map.tif")
    with tifffile.TiffFile(tmp_path / "map.tif") as file:
        assert file.pages[0].resolution == (72, 72)  # ImageJ takes this for no size.


def test_a_map_stays_in_its_place(tmp_path):
    layer = tiff(tmp_path, CORNER, extratags=geotiff_tags(*UTM))
    image, result = run("transform", layer, unit="image", values="raw", destination="new-image")
    assert read(result)[1, 1] == 50 == numbers(layer, unit="m")[1, 1]
    save(image, tmp_path / "map.tif")
    with tifffile.TiffFile(tmp_path / "file.tif") as source:
        with tifffile.TiffFile(tmp_path / "map.tif") as exported:
            for tag in 33550, 33922, 34735, 34736, 34737:
                assert exported.pages[0].tags[tag].value == source.pages[0].tags[tag].value
    with pytest.raises(Refused, match="true meters"):
        numbers(tiff(tmp_path, CORNER, extratags=geotiff_tags((1024, 2))), unit="image")


def test_the_value_for_no_data(tmp_path):
    picture = np.pad(np.pad(np.ones((4, 4), "u1"), 10), 4, constant_values=255)
    layer = tiff(tmp_path, picture, extratags=geotiff_tags(*UTM, no_data="255"))
    assert labels_of(layer) == [["1", "16"]]


def on_clear(precision):
    y, x = np.indices((32, 32))
    return make_layer(np.dstack([np.zeros((32, 32, 3)), np.hypot(x - 16, y - 16) < 10]), precision)


@pytest.mark.parametrize("job, arguments, precision, destination", [
    ("relief", {"style": "normals"}, "FLOAT_LINEAR", "new-image"),
    ("relief", {"style": "normals"}, "U16_LINEAR", "replace"),
    ("relief", {"style": "height"}, "FLOAT_LINEAR", "new-layer"),
    ("field", {}, "FLOAT_LINEAR", "new-image")])
def test_textures_survive_export(job, arguments, precision, destination, tmp_path, log):
    log.allow(r"^\(file-")  # Exporters fail to make a thumbnail.
    image, _ = run(job, on_clear(precision), destination=destination, **arguments)
    levels = np.atleast_3d(read(run(job, on_clear("FLOAT_NON_LINEAR"), **arguments)[1]))[..., 0]
    page = 0 if len(image.get_layers()) == 1 else -1  # A thumbnail may follow the first page.
    assert len(np.unique(levels)) > 8
    for ending in "png", "tif", "tga", "dds", "bmp":
        path = tmp_path / f"texture.{ending}"
        save(image, path)
        stored = tifffile.imread(path, key=page) if ending == "tif" else np.array(Image.open(path))
        white = 1 if stored.dtype.kind == "f" else np.iinfo(stored.dtype).max
        assert_allclose(np.atleast_3d(stored)[..., 0] / white, levels, atol=1 / 255, err_msg=ending)


def test_a_live_texture_in_a_linear_image_is_doubted(log):
    log.expect_doubts()
    assert "128 into 188" in notice("relief", on_clear("U16_LINEAR"), style="normals",
                                    destination="live")
    assert "188" not in notice("relief", on_clear("U16_LINEAR"), style="normals")

"""The columns of Measure Objects, and the tables of branches, rings and scores."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, spatial
from skimage import measure, segmentation
from tifffile import imread, imwrite

from command import command, in_own_folder, pixels, table  # noqa: F401
from examples import printed, shell
from product import Gimp, Refused, add_layer, dark_on_white, make_layer, returned

SPACINGS = [(1, 1), (1.3, 0.4), (2, 0.7, 0.5)]


def write(name, picture):
    imwrite(name, np.uint8(picture) * 255 if picture.dtype == bool else picture,
            photometric="minisblack")
    return name


def gather(rows):
    """Turns rows into an array for each column."""
    def number(text):
        try:
            return float(text or "nan")
        except ValueError:
            return text
    return {name: np.array([number(row[name]) for row in rows]) for name in rows[0]}


def measured(job, picture, *words, other=None, spacing=(1, 1), features=None):
    for axis, size in zip("xyz", spacing[::-1]):
        words += (f"--spacing-{axis}", size)
    words += ("--volume",) * (picture.ndim == 3)
    words += ("--other", write("other.tif", other)) if other is not None else ()
    features = features or ("light" if picture.dtype == bool else "labels")
    return gather(table(job, write("in.tif", picture), "--features", features, *words))


def blobs(dimensions=2, seed=0):
    """Labels that touch, have holes, come in pieces and are cut by the frame."""
    random = np.random.default_rng(seed)
    size = (70, 90) if dimensions == 2 else (12, 24, 30)
    mask = ndimage.gaussian_filter(random.standard_normal(size), 1.6) > 0.02
    seeds = (random.random(size) < 0.004) * random.integers(1, 40, size) * 3
    return np.uint16(segmentation.expand_labels(seeds, 99) * mask)


def brightness(labels):
    return np.random.default_rng(5).integers(1, 60000, labels.shape, np.uint16)


def frame(size, degrees, spacing=(1, 1)):
    """Coordinates along and across a line through the middle of a square of that side."""
    y, x = [np.arange(0, size, step) - size / 2 + shift for step, shift in zip(spacing, (0.3, 0.2))]
    sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
    return x * cosine - y[:, None] * sine, x * sine + y[:, None] * cosine


def bar(size, degrees, length, width, spacing=(1, 1), rounded=False):
    along, across = frame(size, degrees, spacing)
    if rounded:
        return np.hypot(np.maximum(abs(along) - length / 2, 0), across) <= width / 2
    return (abs(along) <= length / 2) & (abs(across) <= width / 2)


@pytest.mark.parametrize("spacing", SPACINGS)
def test_columns_agree_with_scikit_image(spacing):
    labels = blobs(len(spacing))
    ours = measured("objects", labels, "--columns", "all", other=brightness(labels),
                    spacing=spacing)
    regions = measure.regionprops(labels, brightness(labels), spacing=spacing)
    names = {"label": "label", "equivalent-diameter": "equivalent_diameter_area",
             "intensity-mean": "intensity_mean", "intensity-sd": "intensity_std",
             "intensity-min": "intensity_min", "intensity-max": "intensity_max"}
    names |= {"volume": "area"} if labels.ndim == 3 else {
        "area": "area", "feret-max": "feret_diameter_max", "solidity": "solidity",
        "major-axis": "axis_major_length", "minor-axis": "axis_minor_length"}
    for name, theirs in names.items():
        assert_allclose(ours[name], [each[theirs] for each in regions], 1e-6, 1e-6, err_msg=name)
    assert_allclose(ours["intensity-sum"], [each.image_intensity.sum() for each in regions], 1e-7)
    centroids = np.transpose([ours[axis] for axis in "zyx"[-labels.ndim:]])
    assert_allclose(centroids, [each.centroid for each in regions], 1e-6)

    distances, nearest = spatial.KDTree(centroids).query(centroids, 2)
    assert_allclose(ours["centroid-distance"], distances[:, 1], 1e-5)
    assert_array_equal(ours["centroid-nearest"], ours["label"][nearest[:, 1]])
    gaps = [ndimage.distance_transform_edt((labels == 0) | (labels == label), spacing)
            [labels == label].min() for label in ours["label"]]
    assert_allclose(ours["gap"], gaps, 1e-6)

    thickness = pixels("thickness", "in.tif", "--features", "labels",
                       *["--volume"][:labels.ndim - 2],
                       *[f"--spacing-{axis}={size}" for axis, size in zip("xyz", spacing[::-1])])
    for name, function in ("", np.mean), ("-sd", np.std), ("-min", np.min), ("-max", np.max):
        theirs = [function(thickness[labels == label]) for label in ours["label"]]
        assert_allclose(ours[f"thickness{name}"], theirs, 1e-5, 1e-5)
    assert_allclose(ours["diameter"], ours["thickness-max"], 1e-6)

    if labels.ndim == 2:
        turn = ours["angle"] - [np.degrees(each.orientation) + 90 for each in regions]
        assert_allclose(np.sin(np.radians(turn))[ours["major-axis"] > 1.01 * ours["minor-axis"]], 0,
                        atol=1e-6)
        directions = np.exp(1j * np.linspace(0, np.pi, 4000))
        sides = [(0.5, 0), (-0.5, 0), (0, 0.5), (0, -0.5)]
        for each, narrowest in zip(regions, ours["feret-min"]):
            points = np.concatenate(np.argwhere(each.image_convex)[:, None] + sides) * spacing
            points = points[spatial.ConvexHull(points).vertices]
            widths = np.ptp(points @ [directions.real, directions.imag], axis=0)
            assert narrowest == pytest.approx(widths.min(), abs=0.03)


@pytest.mark.parametrize("connectivity", [4, 8])
def test_perimeter_and_holes(connectivity):
    labels = blobs() * (np.random.default_rng(1).random((70, 90)) > 0.05)
    ours = measured("objects", labels, "--columns", "label,perimeter,circularity,holes,area",
                    "--connectivity", connectivity)
    masks = [labels == label for label in ours["label"]]
    assert_allclose(ours["perimeter"], [measure.perimeter_crofton(mask) for mask in masks], 1e-6)
    assert_allclose(ours["circularity"], 4 * np.pi * ours["area"] / ours["perimeter"] ** 2, 1e-6)
    assert_array_equal(ours["holes"], [
        measure.label(~np.pad(mask, 1), connectivity=3 - connectivity // 4).max() - 1
        for mask in masks])


def test_perimeter_on_non_square_pixels():
    disc = np.hypot(*frame(100, 0, (1, 0.4))) <= 40
    ours = measured("objects", disc, "--columns", "perimeter", spacing=(1, 0.4))
    assert ours["perimeter"] == pytest.approx(80 * np.pi, 0.01)


@pytest.mark.parametrize("spacing", [(1.0, 0.71), (1.93, 0.71, 0.53)])
def test_tiles_and_the_other_shape(spacing):
    nuclei = blobs(len(spacing), 2)
    spots = np.zeros_like(nuclei)
    spots.flat[np.random.default_rng(3).choice(spots.size, 30, False)] = np.arange(1, 31)
    ours = measured("objects", spots, "--columns", "all", other=nuclei, spacing=spacing)
    for i, at in enumerate(ndimage.maximum_position(spots, spots, range(1, 31))):
        far = np.linalg.norm((np.argwhere(nuclei != nuclei[at]) - at) * spacing, axis=1)
        assert ours["other-distance"][i] == pytest.approx(-far.min() if nuclei[at] else far.min())
        assert ours["other-gap"][i] == pytest.approx(0 if nuclei[at] else far.min())
        assert ours["other-label"][i] in (
            [nuclei[at]] if nuclei[at] else nuclei[nuclei > 0][far < far.min() + 1e-9])

    tiles = segmentation.expand_labels(spots, 999, spacing)
    sizes = ours["tile-area" if len(spacing) == 2 else "tile-volume"] / np.prod(spacing)
    assert_allclose(sizes, np.bincount(tiles.ravel())[1:], 0.03)
    assert sizes.sum() == pytest.approx(spots.size)
    counts = [len(np.unique(tiles[ndimage.binary_dilation(tiles == label)])) - 1
              for label in range(1, 31)]
    assert abs(ours["neighbors"] - counts).sum() <= 2


def test_a_speck_that_is_dropped_leaves_no_gap():
    shape = np.zeros((20, 80), bool)
    shape[5:15, 5:15] = shape[5:15, 60:70] = shape[9, 30] = True
    assert list(measured("objects", shape, "--min-piece-area", 10)["gap"]) == [46, 46]
    whole = measured("objects", shape, "--whole", "--min-area", 10, "--columns", "area,feret-min")
    assert (list(whole["area"]), list(whole["feret-min"])) == ([200], [10])


@pytest.mark.parametrize("degrees", [90, 40, 25])
@pytest.mark.parametrize("turn", [0, 17])
def test_a_crossing_is_one_junction(degrees, turn):
    drawn, cut = [bar(300, turn, 260, 11, rounded=rounded)
                  | bar(300, turn + degrees, 260, 11, rounded=rounded) for rounded in (True, False)]
    ours = measured("objects", drawn, "--columns", "junctions,branches,ends,length")
    assert np.ravel(list(ours.values())) == pytest.approx([1, 4, 4, 520], 0.01)
    ours = measured("branches", cut)
    assert list(ours["kind"]) == ["junction-end"] * 4
    assert_allclose(ours["length"], 130, atol=1.5)
    assert_allclose(ours["width"], 11, atol=0.3)
    assert_allclose([ours["x1"], ours["y1"]], 150, atol=1.5)


@pytest.mark.parametrize("spacing", [(1, 1), (1, 0.5)])
@pytest.mark.parametrize("degrees", [0, 7, 30, 45, 70])
def test_widths_and_lengths_at_every_angle(degrees, spacing):
    shape = bar(110, degrees, 90, 10, spacing)
    ours = measured("branches", shape, spacing=spacing)
    assert ours["width"] == pytest.approx([10], abs=0.3)
    assert ours["min-width"] == pytest.approx([10], abs=0.3)
    assert ours["length"] == pytest.approx([90], abs=2)
    assert ours["tortuosity"] == pytest.approx([1], abs=0.015)
    thickness = pixels("thickness", "in.tif", "--subpixel", "--spacing-x", spacing[1])
    assert_allclose(thickness[bar(110, degrees, 70, 10, spacing)], 10, atol=0.3)

    along, across = frame(80, degrees, spacing)
    for shape, length in ((bar(80, degrees, 26, 14, spacing, True), 40),
                          (np.hypot(along / 30, across / 20) <= 1, 60)):
        ours = measured("objects", shape, "--columns", "longest-path", spacing=spacing)
        assert ours["longest-path"] == pytest.approx([length], abs=1.5)


def test_anti_aliasing_gives_a_part_of_a_pixel():
    shape = np.uint8(255 * np.clip(3.7 - abs(frame(40, 0)[1]), 0, 1) + 0.5)
    assert measured("branches", shape, features="light")["width"] == pytest.approx([6.4], abs=0.05)
    ours = measured("objects", shape, "--subpixel", "--continues", "--columns", "thickness",
                    features="light")
    assert ours["thickness"] == pytest.approx([6.4], abs=0.05)


def test_a_shape_that_continues_is_no_thinner_at_the_frame():
    write("in.tif", abs(frame(40, 0)[1]) <= 4)
    assert set(pixels("thickness", "in.tif", "--continues").flat) == {0, 8}
    assert len(set(pixels("thickness", "in.tif").flat)) > 2


def test_pruning_and_the_longest_path_through_loops():
    comb = np.zeros((20, 120), bool)
    comb[10, 10:110] = comb[6:10, 15:110:10] = True
    ours = measured("objects", comb, "--prune", 1, "--columns", "length,ends,junctions,branches")
    assert np.ravel(list(ours.values())) == pytest.approx([139, 12, 10, 21], 0.02)

    along, across = frame(160, 0)
    ring = abs(np.hypot(along, across) - 40) <= 3
    ours = measured("branches", ring)
    assert list(ours["kind"]) == ["loop"] and ours["length"] == pytest.approx([80 * np.pi], 0.005)
    ring |= (abs(across) <= 3) & (abs(abs(along) - 55) <= 15)
    ours = measured("objects", ring, "--columns", "longest-path")
    assert ours["longest-path"] == pytest.approx([60 + 40 * np.pi], 0.015)
    ours = measured("branches", ring)
    assert_allclose(ours["tortuosity"][ours["kind"] == "junction-junction"], [np.pi / 2] * 2, 0.03)


@pytest.mark.parametrize("spacing", SPACINGS)
@pytest.mark.parametrize("inside", [False, True])
def test_rings_agree_with_scipy(spacing, inside):
    labels = blobs(len(spacing))
    numbers = np.float32(brightness(labels)) - 100
    far = (sum(ndimage.distance_transform_edt(labels == label, spacing)
               for label in np.unique(labels)[1:]) if inside
           else ndimage.distance_transform_edt(labels == 0, spacing)).round(9)
    for per_object in False, True:
        ours = measured("rings", labels, "--step", 0.8, "--max-distance", 3,
                        *["--invert"][:inside], *["--per-object"][:per_object],
                        other=numbers, spacing=spacing)
        sizes = ours["area" if labels.ndim == 2 else "volume"] / np.prod(spacing)
        assert sizes.sum() == pytest.approx(((far > 0) & (far <= 3)).sum())
        for i, (label, start, end) in enumerate(zip(ours["label"], ours["from"], ours["to"])):
            ring = (far > start) & (far <= end)
            if per_object:
                own = ndimage.distance_transform_edt(labels != label, spacing).round(9)
                ring &= own == (0 if inside else far)
            if per_object and not inside:  # A tie goes to only one object.
                assert sizes[i] <= ring.sum() + 1e-6
            else:
                assert sizes[i] == pytest.approx(ring.sum())
                values = numbers[ring].astype(float)
                for name, function in zip("mean sd min max sum".split(),
                                          (np.mean, np.std, np.min, np.max, np.sum)):
                    assert ours[f"intensity-{name}"][i] == pytest.approx(function(values))


def scores(first, second, spacing, tolerance):
    borders = [mask & ~ndimage.binary_erosion(mask) for mask in (first, second)]
    far = [ndimage.distance_transform_edt(~borders[1 - i], spacing)[borders[i]] for i in (0, 1)]
    both, shared = np.concatenate(far), (first & second).sum()
    return [2 * shared / (first.sum() + second.sum()), shared / (first | second).sum(), both.max(),
            max(np.percentile(each, 95) for each in far), both.mean(), (both <= tolerance).mean()]


SCORES = "dice iou hausdorff hausdorff-95 mean surface-dice".split()


@pytest.mark.parametrize("spacing", SPACINGS)
def test_scores_agree_with_scipy(spacing):
    first = blobs(len(spacing))
    second = np.roll(first, 1, -1) * (np.random.default_rng(2).random(first.shape) > 0.02)
    lost = second.max()
    second[second == lost] = 1
    ours = measured("score", first, "--tolerance", 1.25, other=second, spacing=spacing)
    assert_array_equal(ours["label"], np.union1d(first, second)[1:])
    for i, label in enumerate(ours["label"]):
        assert [ours[name][i] for name in SCORES] == pytest.approx(
            [0, 0, np.inf, np.inf, np.inf, 0] if label in (1, lost)
            else scores(first == label, second == label, spacing, 1.25))

    renamed = np.uint16((500 - first) * (first > 0))
    ours = measured("score", first, "--pairing", "overlap", other=renamed, spacing=spacing)
    assert_array_equal(ours["other-label"], 500 - ours["label"])
    assert_array_equal(ours["dice"], 1)
    assert "overlap" in command("score", "in.tif", "--other", "other.tif", "--features", "labels",
                                *["--volume"][:first.ndim - 2]).stderr


def test_a_caption_bar_cuts_objects_off():
    y, x = np.ogrid[:220, :240]
    spots = (np.hypot(x - 60, y - 80) < 20) | (np.hypot(x - 160, y - 195) < 20)
    picture = 60 + 60 * spots + np.random.default_rng(1).normal(0, 3, spots.shape)
    picture[200:] = 255
    table = measured("objects", np.uint8(picture), features="detect")
    assert list(table["on-border"]) == [0, 1]


def test_masks_are_scored_by_default():
    truth = np.zeros((40, 40), np.uint8)
    truth[5:15, 5:15], truth[20:30, 20:30] = 1, 2
    for ours, theirs, dice in ((truth > 0, np.uint8(truth > 0), [1]), (truth & 2, truth, [0, 1]),
                               (truth * 0, truth, [0, 0])):
        assert list(measured("score", ours, other=theirs, features="detect")["dice"]) == dice


@pytest.mark.parametrize("white", [1, 255])
def test_a_mask_is_paired_with_counted_labels_by_overlap(white):
    truth = np.zeros((40, 40), np.uint8)
    truth[5:15, 5:15], truth[20:30, 20:30], truth[32:38, 2:12] = 3, 1, 2
    mask = np.uint8(np.roll(truth > 0, 1, 1) * white)
    for ours, theirs in (mask, truth), (truth, mask):
        assert list(measured("score", ours, other=theirs, features="detect")["dice"]) == [0.9] * 3


@pytest.mark.parametrize("words, cause", [
    ("objects in.tif --columns area,size", "no column “size”.*perimeter"),
    ("objects in.tif --columns intensity-mean", "needs a second layer"),
    ("objects in.tif --columns z", "Only a volume"),
    ("objects stack.tif --volume --columns perimeter", "A volume has no column “perimeter”"),
    ("objects in.tif --other small.tif", "90 × 70 pixels.*has 9 × 7"),
    ("rings in.tif --other small.tif", "90 × 70 pixels.*has 9 × 7"),
    ("rings in.tif --step 1e-6", "million rings"),
    ("score in.tif", "needs a second layer"),
    ("score stack.tif --volume --other in.tif", "2 slices.*has 1"),
])
def test_refusals(words, cause):
    for name, picture in ("in", blobs()), ("small", blobs()[:7, :9]), ("stack", [blobs()] * 2):
        write(f"{name}.tif", np.array(picture))
    with pytest.raises(AssertionError, match=cause):
        command(*words.split())


def test_cells_between_lines():
    points = np.zeros((120, 120), bool)
    points.flat[np.random.default_rng(4).choice(points.size, 20)] = True
    command("transform", write("in.tif", points), "--output", "voronoi", "--voronoi-style", "lines",
            "-o", "lines.png")
    assert len(table("objects", "lines.png", "--invert")) == 20

    y, x = np.indices((60, 60))
    write("in.tif", ((x + y) % 20 == 0) | ((x - y) % 20 == 0))
    assert "connectivity" in command("objects", "in.tif", "--invert").stderr
    assert "connectivity" not in command("objects", "in.tif").stderr


def test_a_selection_chooses_the_rows():
    shape = np.zeros((20, 60), bool)
    shape[5:15, 5:15] = shape[5:15, 40:50] = True
    layer = dark_on_white(shape, canvas=(90, 40), offset=(20, 10))
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 32, 0, 35, 40)
    assert returned("objects", layer, columns="label,gap")["csv"] == "label,gap\n2,26\n"
    assert returned("branches", layer)["count"] == 1


def test_the_other_layer_may_be_in_another_image():
    labels = blobs()
    layer, numbers = make_layer(np.uint8(labels)), make_layer(brightness(labels), "U16_LINEAR")
    numbers.set_offsets(7, 3)
    arguments = {"columns": "intensity-max", "features": "labels"}
    assert returned("objects", layer, other=numbers, **arguments)["csv"].split()[1:] == [
        str(brightness(labels)[labels == label].max()) for label in np.unique(labels)[1:]]
    with pytest.raises(Refused, match="different places"):
        returned("objects", layer, other=add_layer(layer.get_image(), np.uint8(labels), (1, 0)))


def test_the_recipes(tmp_path):
    y, x = np.indices((90, 140))
    nuclei = np.minimum(np.hypot(x - 35, y - 40), np.hypot(x - 100, y - 45)) <= 20
    spots = np.minimum(np.hypot(x - 35, y - 30), np.hypot(x - 100, y - 75)) <= 3
    noise = np.random.default_rng(6).normal(100, 5, (2, *x.shape))
    cells = np.uint16(noise + 900 * np.array([nuclei, spots]))
    imwrite("cells.tif", cells, imagej=True, resolution=(2, 2),
            metadata={"axes": "CYX", "unit": "um"})
    write("root.tif", ((abs(x - 70) <= 3) | (abs(y - 45) <= 2) & (x > 70)) & (abs(y - 45) <= 40))
    write("rock.tif", np.min([np.hypot(x - i, y - j) - radius for i, j, radius in (
        (70, 5, 36.5), (70, 85, 36.5), (-5, 45, 25), (145, 45, 25))], 0) <= 0)
    write("points.tif", (x % 20 == 10) & (y % 30 == 15))
    write("truth.tif", np.uint8(nuclei * (1 + (x > 70))))
    write("segmentation.tif", np.roll(imread("truth.tif"), 2, 1))

    def made(name):
        if not (tmp_path / name).exists():
            shell(printed("measuring.md", name), tmp_path)
        return gather(list(csv.DictReader((tmp_path / name).read_text().splitlines())))

    assert made("nuclei.csv")["area"] == pytest.approx([100 * np.pi] * 2, 0.05)
    assert made("nuclei.csv")["circularity"] == pytest.approx([1, 1], 0.04)
    assert made("nuclei.csv")["intensity-mean"] == pytest.approx([121, 100], 0.02)
    assert list(made("spots.csv")["other-label"]) == [1, 2]
    assert made("spots.csv")["other-distance"] == pytest.approx([-5, 5], abs=0.5)
    assert list(made("around.csv")["to"]) == [2, 4, 6] * 2
    assert made("around.csv")["intensity-max"][-1] > 900 > made("around.csv")["intensity-max"][2]
    assert made("inside.csv")["area"].sum() == pytest.approx(made("nuclei.csv")["area"].sum())
    assert sorted(made("branches.csv")["width"]) == pytest.approx([5, 7, 7], abs=0.1)
    throats = made("throats.csv")
    between_pores = throats["kind"] == "junction-junction"
    assert throats["min-width"][between_pores].min() == pytest.approx(7, abs=0.3)
    assert set(made("pattern.csv")["centroid-distance"]) == {20}
    assert np.median(made("pattern.csv")["tile-area"]) == 600
    assert list(made("scores.csv")["hausdorff"]) == [2, 2]
    assert list(made("scores.csv")["surface-dice"]) == [1, 1]


def test_two_images_are_scored_as_volumes():
    first = np.uint8(blobs(3)[:4])
    images = [make_layer(first[0]), make_layer(first[0])]
    for z in range(1, 4):
        add_layer(images[0].get_image(), first[z])
        add_layer(images[1].get_image(), first[z] * (z < 3))
    rows = returned("score", images[0], other=images[1], volume=True, features="labels")["csv"]
    ours = gather(list(csv.DictReader(rows.splitlines())))
    assert_allclose(ours["iou"], [(first[:3] == label).sum() / (first == label).sum()
                                  for label in ours["label"]], 1e-6)

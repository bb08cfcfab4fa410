"""Thickness, Split Objects and Fill In Slices on stacks. The core has the brute-force tests."""

import numpy as np
import pytest
import tifffile
from scipy import ndimage

from command import command, in_own_folder, pixels  # noqa: F401
from files import TIFF_CHATTER, tiff
from product import Refused, add_layer, make_layer, notice, read, returned, run

GRID = np.ogrid[:21, :40, :48]


def ball(z, y, x, radius, stretch=1):
    return np.hypot(np.hypot((GRID[0] - z) * stretch, GRID[1] - y), GRID[2] - x) <= radius


def write(stack, name="in.tif"):
    """As ImageJ saves a stack with pixels of 0.2 µm and slices 0.4 µm apart."""
    tifffile.imwrite(name, stack, imagej=True, resolution=(5, 5),
                     metadata={"axes": "ZYX", "unit": "um", "spacing": 0.4})
    return name


def filled(stack, *words):
    tifffile.imwrite("in.tif", stack, photometric="minisblack")
    return pixels("slices", "in.tif", *words)


def every(nth, stack):
    return stack * (np.arange(len(stack)) % nth == 0)[:, None, None]


def signed(mask):
    inside, outside = ndimage.distance_transform_edt(mask), ndimage.distance_transform_edt(~mask)
    return np.where(mask, inside - 0.5, 0.5 - outside)


def test_thickness_of_a_slab_takes_the_spacing_of_the_file():
    stack = np.zeros((9, 40, 40), np.uint8)
    stack[3:6] = 255
    assert "--volume" in command("thickness", write(stack), "-o", "out.tif", status=1).stderr
    thickness = pixels("thickness", "--volume", "in.tif")
    assert thickness[:, 20, 20] == pytest.approx([0, 0, 0, 1.2, 1.2, 1.2, 0, 0, 0])


def test_balls_that_touch_only_in_depth_are_split_and_cut():
    stack = np.uint8(ball(6, 20, 20, 10, 2) | ball(14, 20, 26, 10, 2))
    labels = pixels("split", "--volume", "--style", "labels", write(stack))
    assert (labels[6, 20, 20], labels[14, 20, 26], labels.max()) == (1, 2, 2)
    assert ndimage.label(pixels("split", "--volume", "--style", "cuts", "in.tif"),
                         np.ones((3,) * 3))[1] == 2


def test_a_hole_between_two_labels_of_a_volume_stays():
    stack = np.zeros((7, 9, 9), np.uint8)
    stack[1:4, 1:8, 1:8], stack[4:6, 1:8, 1:8] = 1, 2
    stack[2, 2, 2] = stack[3, 5, 5] = 0
    thickness = pixels("thickness", "--volume", "--features=labels", "--max-hole-area=1",
                       write(stack))
    assert thickness[2, 2, 2] > 0 == thickness[3, 5, 5]


def test_mask_3457_is_refused_between_oblong_voxels():
    stack = np.zeros((3, 3, 5), np.uint8)
    stack[0, 0, 0] = 255
    words = "stack --features=light --metric=chamfer-3-4-5-7 --values=mask-units in.tif".split()
    write(stack)
    assert "equal spacings" in command(*words, "-o", "out.tif", status=1).stderr
    sums = pixels(*words, "--unit=spacing")
    assert (sums[1, 1, 2], sums[2, 2, 4], sums[2, 1, 1], sums[0, 1, 2]) == (7, 14, 7, 7)


def test_new_slices_are_the_mix_of_signed_distances():
    first, last = ball(0, 20, 20, 14)[0], ball(0, 17, 28, 8)[0] | ball(0, 26, 14, 5)[0]
    result = filled(np.uint16([first, last]) * 700, "--steps=4")
    for k, new in enumerate(result):
        mixed = (1 - k / 5) * signed(first) + k / 5 * signed(last)
        assert np.array_equal(new[abs(mixed) > 1e-4], 700 * (mixed > 0)[abs(mixed) > 1e-4])
    assert result.dtype == np.uint16


def test_labels_on_every_fifth_slice_give_the_rest():
    solid = ball(10, 20, 24, 18, 1.5)
    truth = np.uint32(solid * np.where(GRID[2] + GRID[0] // 2 < 27, 3, 20_000_001))
    result = filled(every(5, truth))
    assert np.array_equal(result[::5], truth[::5]) and set(np.unique(result)) == {0, 3, 20_000_001}
    assert (result != truth).sum() < 0.12 * solid.sum()
    assert np.array_equal(result > 0, filled(every(5, np.uint8(solid))) > 0)


def test_no_label_is_invented():
    result = filled(np.uint8([[[0, 1, 1, 5, 5, 0]], [[0, 1, 5, 5, 5, 0]]]), "--features=labels",
                    "--steps=2")
    assert result.reshape(4, 6)[1:3].tolist() == [[0, 1, 1, 5, 5, 0], [0, 1, 5, 5, 5, 0]]


def test_an_object_that_ends_shrinks_to_a_point():
    stays, ends = ball(0, 10, 10, 6)[0], ball(0, 26, 32, 12)[0]
    areas = filled(np.uint8([stays | ends, stays]), "--steps=3").sum((1, 2)) - stays.sum()
    assert np.sqrt(areas / np.pi) == pytest.approx([12, 9, 6, 3, 0], abs=0.6)


def test_a_result_of_two_pages_is_read_whole():
    stack = np.uint8(ball(0, 20, 20, 9)[:2])
    assert np.array_equal(pixels("slices", write(stack)), stack)


def test_added_slices_share_the_spacing():
    command("slices", "--steps=3", write(np.uint8(ball(8, 20, 20, 9))[:17]), "-o", "out.tif")
    with tifffile.TiffFile("out.tif") as result:
        assert (len(result.pages), result.imagej_metadata["spacing"]) == (65, pytest.approx(0.1))


def octagonal_distance(solid):
    """From each voxel outside the solid, with steps to 6 and to 26 neighbors in turn."""
    distance, step = np.zeros(solid.shape), 0
    while not solid.all():
        distance += ~solid
        solid = ndimage.binary_dilation(solid,
                                        ndimage.generate_binary_structure(3, 1 + 2 * (step % 2)))
        step += 1
    return distance


def test_grays_are_the_collapsed_mix_of_lifted_solids():
    noise = ndimage.gaussian_filter(np.random.default_rng(1).random((2, 14, 16)), (0, 2, 2))
    stack = np.uint8(np.interp(noise, (noise.min(), noise.max()), (0, 255)))
    solids = np.arange(-1, 258)[:, None, None] <= stack[:, None]
    first, last = (octagonal_distance(~s) - s - octagonal_distance(s) for s in solids)
    for k, new in enumerate(filled(stack, "--kind=gray", "--steps=3")):
        mixed = (1 - k / 4) * first + k / 4 * last
        assert np.all(((mixed > 1).sum(0) - 2 <= new) & (new <= (mixed >= -1).sum(0) - 2))


def test_an_edge_moves_where_a_cross_fade_would_show_two():
    stack = np.float32(np.broadcast_to(np.arange(60) < np.array([20, 0, 40])[:, None, None],
                                       (3, 4, 60)))
    middle = filled(stack, "--kind=gray")[1, 0]
    assert middle[:30].min() > 0.95 and middle[30:].max() < 0.05


def test_shades_are_offered_for_a_scan():
    scan = ndimage.gaussian_filter(ball(10, 20, 24, 14) * 150.0,
                                   2) + np.random.default_rng(2).normal(40, 6, (21, 40, 48))
    assert "kind" in command("slices", "--steps=1", write(np.uint8(scan)), "-o", "out.tif").stderr


def test_shades_have_no_use_for_a_threshold():
    words = "slices", write(np.uint8(ball(8, 20, 20, 9)) * 255), "--threshold=0.3", "-o", "out.tif"
    assert "no effect" not in command(*words, "--steps=1").stderr
    assert "has no effect" in command(*words, "--steps=1", "--kind=gray").stderr


def layers_of(image):
    return np.array([read(layer) for layer in image.get_layers()[::-1]])


def test_one_slice_of_a_calibrated_stack_gets_a_doubt(tmp_path, log):
    log.allow(TIFF_CHATTER + "|one slice of a stack|distort the shape")
    layer = tiff(tmp_path, np.uint8(ball(5, 20, 12, 4) | ball(15, 20, 12, 4)) * 255, imagej=True,
                 resolution=(5, 5), metadata={"axes": "ZYX", "unit": "um", "spacing": 0.4})
    assert "“volume”" in notice("split", layer, destination="new-image")
    assert "distort the shape. Set “unit” to “image”" in notice("objects", layer, volume=True)
    whole = returned("split", layer, volume=True, unit="um", style="labels",
                     destination="new-image")
    assert (whole["count"], layers_of(whole["result-image"])[15, 20, 12]) == (2, 2)
    assert "one slice" not in whole["notice"]


def test_empty_layers_between_opaque_drawings_are_filled():
    paper = np.full((40, 48, 4), 255, np.uint8)
    small, large = (np.where(ball(0, 20, 24, r)[0, ..., None], np.uint8([200, 0, 0, 255]), paper)
                    for r in (6, 14))
    first = make_layer(small)
    add_layer(first.get_image(), 0 * paper)
    add_layer(first.get_image(), large)
    result = layers_of(run("slices", first)[0])
    assert np.array_equal(result[::2], [small, large])
    assert np.unique(result[1].reshape(-1, 4), axis=0).tolist() == [[200, 0, 0, 255], [255] * 4]
    assert (result[1, ..., 1] == 0).sum() == pytest.approx(np.pi * 100, rel=0.05)


@pytest.mark.parametrize("paper", [(0, 0, 0, 0), (255, 255, 255, 255)])
def test_labels_that_are_painted_in_color_stay_apart(paper):
    """Their border moves from x = 15 to 31, and the brush has mixed the colors on it."""
    red, mixed, blue = (200, 0, 0, 255), (100, 0, 100, 255), (0, 0, 200, 255)
    stack = np.full((3, 60, 50, 4), paper, np.uint8)
    for z, border in (0, 15), (2, 31):
        stack[z, 5:55, 3:47] = red
        stack[z, 5:55, border], stack[z, 5:55, border + 1:47] = mixed, blue
    first = make_layer(stack[0])
    for layer in stack[1:]:
        add_layer(first.get_image(), layer)
    row = [*map(tuple, layers_of(run("slices", first)[0])[1, 30])]
    assert row[:22] + row[25:] == 3 * [paper] + 19 * [red] + 22 * [blue] + 3 * [paper]
    assert mixed not in row


@pytest.mark.parametrize("job, arguments", [("slices", {}), ("thickness", {"volume": True})])
def test_slices_of_unequal_size_are_refused(job, arguments):
    first = make_layer(np.uint8(ball(0, 20, 24, 9)[0]) * 255)
    add_layer(first.get_image(), np.zeros((5, 5), np.uint8))
    with pytest.raises(Refused, match="differ in size"):
        run(job, first, **arguments)

"""Times the command's tables from file to file, and against scikit-image's regionprops_table."""

import os
import subprocess
import tempfile

import numpy as np
import tifffile
from scipy import ndimage
from skimage import measure

from timing import THREADS, milliseconds

COLUMNS = ("label,area,x,y,perimeter,equivalent-diameter,feret-max,major-axis,minor-axis,angle,"
           "solidity,holes,intensity-mean,intensity-sd,intensity-min,intensity-max")
PROPERTIES = ("label area centroid perimeter_crofton equivalent_diameter_area feret_diameter_max "
              "axis_major_length axis_minor_length orientation solidity euler_number "
              "intensity_mean intensity_std intensity_min intensity_max").split()

JOBS = {
    "shape and intensity": f"objects --other numbers.tif --columns {COLUMNS}",
    "usual columns": "objects",
    "all columns": "objects --other moved.tif --columns all",
    "branches": "branches",
    "rings": "rings --other numbers.tif --per-object --step 2",
    "score": "score --other moved.tif",
}
VOLUME_JOBS = "usual columns", "rings", "score"


def write(shape, pitch):
    """A grid of ellipses or ellipsoids of uneven sizes. Returns their labels and a picture."""
    random = np.random.default_rng(4)
    axes = np.ogrid[tuple(map(slice, shape))]
    cells = tuple(axis // pitch for axis in axes)
    radii = random.uniform(0.2, 0.45, (len(shape), *[side // pitch + 1 for side in shape])) * pitch
    far = sum(((np.float32(axis % pitch) - pitch / 2) / np.float32(radius)[cells]) ** 2
              for axis, radius in zip(axes, radii))
    labels, count = ndimage.label(far < 1)
    labels = labels.astype(np.min_scalar_type(count))
    numbers = random.integers(0, 4096, shape, np.uint16)
    for name, array in ("in", labels), ("moved", np.roll(labels, 2, -1)), ("numbers", numbers):
        tifffile.imwrite(f"{name}.tif", array)
    return labels, numbers


def run(words):
    """Returns the seconds and the peak of the resident memory."""
    done = subprocess.run(["time", "-f", "%e %M", "distance-tools", *words.split(), "--quiet",
                           f"--threads={THREADS}", "in.tif", "-o", "out.csv"],
                          check=True, capture_output=True, text=True)
    seconds, kilobytes = map(float, done.stderr.split()[-2:])
    return seconds, 1024 * kilobytes


def grow(names, small, large, pitch, words=""):
    write(small, pitch)
    before = {name: run(JOBS[name] + words) for name in names}
    print(f"{large}, {write(large, pitch)[0].max()} objects")
    for name in names:
        seconds, memory = run(JOBS[name] + words)
        print(f"  {name}: {seconds:.2f} s, {seconds / before[name][0]:.1f}x the time of a tenth, "
              f"{(memory - before[name][1]) / (np.prod(large) - np.prod(small)):.1f} bytes a pixel",
              flush=True)


def main():
    labels, numbers = write((2000, 2000), 20)
    peer = milliseconds(lambda: measure.regionprops_table(labels, numbers, PROPERTIES)) / 1000
    print(f"{labels.shape}, {labels.max()} objects; regionprops_table: {peer:.1f} s")
    for name, words in JOBS.items():
        print(f"  {name}: {run(words)[0]:.2f} s", flush=True)

    grow(JOBS, (2000, 2000), (6325, 6325), 20)
    grow(VOLUME_JOBS, (119,) * 3, (256,) * 3, 20, " --volume")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main()

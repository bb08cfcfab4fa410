"""Times the command from file to file on volumes, and gauges the memory of its whole process."""

import os
import subprocess
import sys
import tempfile

import numpy as np
import tifffile
from scipy import ndimage
from skimage import morphology, segmentation

from timing import THREADS, milliseconds

SIDE = 256
SMALL_SIDE = 119  # a tenth of the voxels

JOBS = {
    "thickness": "thickness --volume",
    "split": "split --volume --style labels",
    "slices": "slices",
    "gray": "slices --kind gray",
}


def foam(side):
    noise = ndimage.gaussian_filter(np.random.default_rng(1).random((side,) * 3, np.float32), 5)
    return noise - np.quantile(noise, 0.6)


def grains(side):
    """Balls of radius 9 that touch and overlap."""
    seeds = np.random.default_rng(2).random((side,) * 3, np.float32) > 1.3e-4
    return 9 - ndimage.distance_transform_edt(seeds)


def ball(side):
    return 0.47 * side - np.sqrt(sum((axis - side / 2) ** 2
                                     for axis in np.ogrid[:side, :side, :side]))


def write(name, field):
    """Slices are filled in a volume that has only every fifth."""
    gray = np.uint8(np.interp(field, (field.min(), field.max()), (0, 255)))
    stack = gray if name == "gray" else np.uint8(field > 0) * 255
    if name in ("slices", "gray"):
        stack[np.arange(len(stack)) % 5 > 0] = 0
    tifffile.imwrite("in.tif", stack)


def run(words):
    """Returns the seconds and the peak of the resident memory."""
    done = subprocess.run(["time", "-f", "%e %M", "distance-tools", *words.split(), "--quiet",
                           f"--threads={THREADS}", "in.tif", "-o", "out.tif"],
                          check=True, capture_output=True, text=True)
    seconds, kilobytes = map(float, done.stderr.split()[-2:])
    return seconds, 1024 * kilobytes


def watershed(mask):
    depth = ndimage.distance_transform_edt(mask)
    segmentation.watershed(-depth, ndimage.label(morphology.h_maxima(depth, 1))[0], mask=mask)


def compare(names):
    for make in foam, grains, ball:
        small, large = make(SMALL_SIDE), make(SIDE)
        for name in names:
            write(name, small)
            before = run(JOBS[name])
            write(name, large)
            seconds, memory = run(JOBS[name])
            print(f"{name}, {make.__name__}: {seconds:.2f} s, "
                  f"{(memory - before[1]) / (large.size - small.size):.1f} bytes a voxel, "
                  f"{seconds / before[0]:.1f}x the time of a tenth", flush=True)
            if name == "split" and make is grains and len(names) == len(JOBS):
                print(f"  scikit-image: {milliseconds(lambda: watershed(large > 0)) / 1000:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compare(sys.argv[2:] or list(JOBS))

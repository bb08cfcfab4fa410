"""Looks for long waits: runs each job by the command, with costly settings, on hard pictures.

Usage: bench_waits.py BUILD [JOB…]. Most numbers are those at which the dialogs' sliders end.
"""

import os
import subprocess
import sys
import tempfile

import numpy as np
import tifffile

import pictures
from timing import THREADS, milliseconds

SIDE = 2048
PATIENCE = 40

RUNS = """
transform --output voronoi --voronoi-ties mark --metric chamfer-optimal --mask-size 7x7
transform --levels 16
transform --output voronoi --voronoi-style border-distance
transform --invert --per-object --values scaled
field --spread 64
bleed
outline --width 100 --softness 100 --position center
outline --width 100 --close 100 --fill-holes
gradient --start -100 --end 100 --smoothness 20
relief --profile pillow --detail 1
relief --per-object --smoothness 20
grow --amount 0.5 --round 1
grow --amount 100 --round 100 --close 100
grow --close 10000
grow --amount 2 --round 1 --destination path -o out.svg
geodesic --start-x 1 --start-y 1
geodesic --start-x 1 --start-y 1 --close-gaps 50 --output voronoi --fill-walls
geodesic --start-x 1 --start-y 1 --terrain gray
flats --close-gaps 50
skeleton --prune 50
skeleton --kind medial-axis
skeleton --destination path --join --sort --max-gap 20 -o out.svg
thickness --subpixel
split
objects --columns all --other other.tif -o out.csv
objects --columns all --subpixel --other other.tif -o out.csv
branches -o out.csv
rings --per-object --other other.tif -o out.csv
score --other other.tif --pairing overlap -o out.csv
between --other other.tif -o out.csv
blend --steps 3 two.tif
slices --steps 3 two.tif
slices --steps 3 --kind gray two.tif
"""


def halftone(side):
    y, x = np.ogrid[:side, :side]
    return np.cos(x * 0.9) + np.cos(y * 0.9) > 1.6 - 2.4 * x / side


PICTURES = {"blobs": pictures.blobs, "disc": pictures.USUAL["disc"], "halftone": halftone,
            "noise": pictures.scatter(0.35)}


def write(shape):
    """The shape is dark. The second picture is the first, turned over."""
    first = np.uint8(~shape) * 255
    first[:4, :4] = 255
    second = np.roll(first.T, 9)
    for name, pixels in ("in", first), ("other", second), ("two", [first, second]):
        tifffile.imwrite(f"{name}.tif", pixels, photometric="minisblack")


def wait_for(run):
    words = run.split() + ["in.tif"] * ("two.tif" not in run)
    words += ["-o", "out.tif"] * (" -o " not in run)
    words += ["--features=dark"] * ("--kind gray" not in run)
    try:
        return milliseconds(lambda: subprocess.run(
            ["distance-tools", *words, "--quiet", f"--threads={THREADS}"],
            check=True, timeout=PATIENCE, stdout=subprocess.DEVNULL)) / 1000
    except subprocess.TimeoutExpired:
        return np.inf


if __name__ == "__main__":
    runs = [run for run in RUNS.strip().splitlines()
            if run.split()[0] in (sys.argv[2:] or run.split())]
    seconds = []
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for make in PICTURES.values():
            write(make(SIDE))
            seconds.append([wait_for(run) for run in runs])
    print(*(f"{name:>8}" for name in PICTURES))
    for run, row in zip(runs, np.transpose(seconds)):
        print(*(f"{each:8.1f}" for each in row), run)

"""Runs the command distance-tools in the current folder."""

import csv
import subprocess

import numpy as np
import pytest
import tifffile


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*words, status=0, **options):
    done = subprocess.run(["distance-tools", *map(str, words)], capture_output=True, text=True,
                          timeout=60, **options)
    assert done.returncode == status, done.stderr
    assert not any(word in done.stderr for word in ("CRITICAL", "WARNING", "{")), done.stderr
    return done


def table(*words, **options):
    return list(csv.DictReader(command(*words, **options).stdout.splitlines()))


def pixels(*words):
    command(*words, "-o", "result.tif")
    return tifffile.imread("result.tif")


def applied(job, picture, **settings):
    """Runs a job on an array, whose floats are stored in 16 bits, and returns floats again."""
    picture = np.uint16(np.asarray(picture) * 65535 + 0.5)
    has_color = picture.ndim == 3 and picture.shape[2] == 4
    tifffile.imwrite("given.tif", picture, photometric="rgb" if has_color else "minisblack",
                     extrasamples=["unassalpha"] if has_color else None)
    result = pixels(job, "given.tif", *(f"--{name.replace('_', '-')}={str(value).lower()}"
                                        for name, value in settings.items()))
    return result / 65535 if result.dtype == np.uint16 else result


def geotiff_tags(*keys, scale=(40, 30, 0), no_data=None):
    """For tifffile's `extratags`. The keys are pairs of a number and a value."""
    directory = [1, 1, 0, len(keys) + 1, 1026, 34737, 4, 0]
    directory += [number for key, value in keys for number in (key, 0, 1, value)]
    return [(33550, "d", 3, scale), (33922, "d", 6, (0, 0, 0, 500000, 6000000, 0)),
            (34735, "H", len(directory), directory), (34736, "d", 1, 0.5), (34737, "s", 0, "Map|"),
            *([(42113, "s", 0, no_data)] if no_data else [])]


UTM = (1024, 1), (3072, 32633), (3076, 9001)

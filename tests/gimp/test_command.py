"""The command: its call, its batches, and that it agrees with the procedures."""

import os
import pty
import re
import resource
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from tifffile import imwrite

from command import command, in_own_folder, pixels, table  # noqa: F401
from examples import printed, shell
from jobs import ALL_JOBS, choices_of, second_drawable
from product import PROJECT, add_layer, make_layer, read, returned

Y, X = np.indices((40, 48))


def discs(shift=0):
    """Two that touch, with soft edges, dark on white."""
    nearest = np.minimum(np.hypot(X - 15 - shift, Y - 18), np.hypot(X - 30, Y - 21))
    return np.uint8(255 * np.clip(nearest - 8, 0, 1))


def write_masks(*names):
    for shift, name in enumerate(names):
        Path(name).parent.mkdir(exist_ok=True)
        imwrite(name, discs(shift % 5))
    return names


@pytest.mark.parametrize("job", ALL_JOBS)
def test_the_command_agrees_with_the_procedure(job):
    picture = np.dstack([255 - discs()] * 4) if job == "bleed" else discs()
    layer = make_layer(picture)
    arguments, words = {}, []
    if job in ("stack", "blend", "slices"):
        add_layer(layer.get_image(), discs(3))
        picture = np.stack([picture, discs(3)])
    if job == "slices":
        arguments, words = {"steps": 1}, ["--steps=1"]
    imwrite("in.tif", picture, photometric="rgb" if job == "bleed" else "minisblack")
    if other := second_drawable(job):
        second = np.uint8(255 * (X + Y > 3)) if job in ("geodesic", "flats") else discs(2)
        imwrite("other.tif", second)
        arguments[other] = add_layer(layer.get_image(), second)
        words = [f"--{other}", "other.tif"]
    for name, choice in ("values", "raw"), ("style", "labels"), ("destination", "new-image"):
        if choice in choices_of(job, name):
            arguments[name] = choice

    expected = returned(job, layer, **arguments)
    if "result-image" in expected:
        layers = expected["result-image"].get_layers()[::-1]
        theirs = np.squeeze([read(each) for each in (layers[:1] if job == "flats" else layers)])
        ours = pixels(job, "in.tif", *words)
        if ours.dtype == np.uint8 and theirs.dtype != np.uint8:
            # A glow that is too faint for 8 bits leaves a clear pixel's color as it was.
            shows = theirs[..., 3] > 0.5 / 255 if job == "gradient" else ...
            assert_allclose(ours[shows], theirs[shows] * 255, atol=0.51)
        else:
            assert ours.tobytes() == theirs.tobytes()
    elif job == "compare":
        theirs = [line.split(",") for line in expected["csv"].splitlines()]
        ours = table(job, "in.tif")
        assert [row["rmse"] for row in ours] == [row[theirs[0].index("rmse")] for row in theirs[1:]]
    elif "csv" in expected:
        assert command(job, "in.tif", *words).stdout == expected["csv"]
    else:
        [row] = table(job, "in.tif", *words)
        row.pop("seconds", None)
        assert {name: float(value) for name, value in row.items()} == pytest.approx(
            {name: expected[name] for name in row}, 1e-7)


def test_help_has_every_job_and_setting():
    assert set(re.findall(r"^  ([a-z]+) ", command("--help").stdout, re.M)) == set(ALL_JOBS)
    for job in ALL_JOBS:
        text = command(job, "--help").stdout
        assert "{" not in text and "(null)" not in text
        features = [each for each in choices_of(job, "features") if "select" not in each]
        assert "|".join(features) in text


@pytest.mark.parametrize("words, cause", [
    ("transfrom in.tif", "no job “transfrom”.*transform, stack"),
    ("objects --min-aera 3 in.tif", "no option --min-aera.*--min-area"),
    ("objects --features lables in.tif", "“lables”.*detect, labels"),
    ("objects --features selected in.tif", "“selected”.*auto, dark"),
    ("objects --threshold 0,5 in.tif", "from 0 to 1, with a decimal point"),
    ("objects --threshold nan in.tif", "from 0 to 1"),
    ("objects --input-channel 0 in.tif", "whole number from 1"),
    ("objects in.tif --min-area", "--min-area needs a value"),
    ("objects", "at least one"),
    ("objects in.tif -o out.tif", "makes a table"),
    ("outline --color reddish in.tif -o out.tif", "takes a color"),
    ("transform in.tif", "-o result.tif"),
    ("transform in.tif -o out.jpg", "must end in"),
    ("transform in.tif -o out.svg", "makes pixels"),
    ("transform --metric custom --weights x in.tif -o out.tif", "weight"),
    ("transform in.tif a/in.tif -o out.tif", "need a folder"),
    ("transform in.tif a/in.tif -o out/", "would both be written"),
    ("transform in.tif -o ./", "is an input"),
    ("transform in.tif -o link.tif", "is an input"),
    ("geodesic --sources a/in.tif in.tif -o a/", "is an input")])
def test_a_wrong_call_changes_nothing(words, cause):
    write_masks("in.tif", "a/in.tif")
    Path("link.tif").symlink_to("in.tif")
    before = {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
    assert re.search(cause, command(*words.split(), status=2).stderr)
    assert before == {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def test_a_setting_without_effect_is_doubted():
    write_masks("in.tif")
    assert "custom" in command("transform", "--weights", "3-4", "in.tif", "-o", "out.tif").stderr
    for job in "transform", "split", "relief", "thickness", "field", "geodesic":
        assert command(job, "--quiet", "in.tif", "-o", "out.tif").stderr == ""


def test_a_selection_is_a_mask_over_the_input():
    write_masks("in.tif")
    mask = pixels("grow", "--amount", 9, "--destination", "selection", "in.tif")
    assert mask.shape == X.shape and (mask[18, 0], mask[0, 0]) == (255, 0)


def test_switches_and_negative_numbers():
    write_masks("in.tif")
    plain = pixels("transform", "in.tif")
    for words in ["--invert"], ["--invert", "true"], ["--invert=true"]:
        assert (pixels("transform", *words, "in.tif") > 0).tolist() == (plain == 0).tolist()
    assert pixels("transform", "--invert", "--no-invert", "in.tif").tolist() == plain.tolist()
    assert pixels("grow", "--amount", "-2", "in.tif").sum() > discs().sum()


@pytest.mark.parametrize("name", ["out.tif", "out.png"])
def test_a_failed_write_leaves_the_old_file(name):
    imwrite("in.tif", np.uint8(np.random.default_rng(1).random((200, 200)) > 0.1))
    Path(name).write_text("old")
    done = subprocess.run(["bash", "-c", "trap '' XFSZ; ulimit -f 2; "
                           f"distance-tools transform in.tif -o {name}"], capture_output=True)
    assert done.returncode == 1 and b"cannot be written: File too large" in done.stderr
    assert sorted(os.listdir()) == ["in.tif", name] and Path(name).read_text() == "old"


def test_a_file_that_memory_cannot_hold_is_refused_first():
    imwrite("big.tif", (np.zeros((2048, 2048), bool) for _ in range(100)), shape=(20480, 20480),
            dtype=bool, tile=(2048, 2048))
    write_masks("small.tif")
    said = command("transform", "big.tif", "small.tif", "-o", "out/", status=1,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30,) * 2)).stderr
    assert "big.tif: There is not enough memory" in said and os.listdir("out") == ["small.tif"]


def test_files_of_many_kinds_at_once():
    mask = discs()
    for name, values in {"bits": mask > 0, "deep": np.uint16(mask), "float": np.float32(mask),
                         "signed": np.int16(mask), "color": np.dstack([mask] * 3)}.items():
        imwrite(f"{name}.tif", values, photometric="rgb" if name == "color" else "minisblack")
    names = sorted(os.listdir())
    for _ in range(20):
        assert len({row["file"] for row in table("objects", "--threads", 8, *names)}) == 5


def test_rows_keep_their_order_and_names_stay_text():
    names = write_masks("=1+1.tif", 'a,"b".tif', "-c.tif", *(f"{n}.tif" for n in range(30, 0, -1)))
    rows = table("objects", "--threads", 4, "--", *names)
    assert [row["file"] for row in rows] == ["'=1+1.tif", 'a,"b".tif', "'-c.tif", *names[3:]]
    assert [row["x"] for row in rows] == [row["x"] for row in rows[:5] * 7][:len(rows)]

    command("objects", *names[3:5], "-o", "all.csv")
    command("objects", *names[3:5], "-o", "each/")
    assert Path("all.csv").read_text() == command("objects", *names[3:5]).stdout
    assert Path("each/30.csv").read_text() == command("objects", "30.tif").stdout


def test_the_manual(tmp_path):
    """A batch that GNU parallel has split gives the same table."""
    write_masks(*(f"masks/{n}.tif" for n in range(7)))
    shutil.copytree("masks", "truth")
    shell(printed("command.md", "distances/") + printed("command.md", "parallel"), tmp_path,
          PARALLEL="--max-args 2", HOME=str(tmp_path))
    assert Path("split.csv").read_text() == Path("objects.csv").read_text()
    assert len(os.listdir("distances")) == 7 == Path("objects.csv").read_text().count("masks/")


def test_memory_does_not_grow_with_the_files():
    imwrite("in.tif", np.uint8(np.random.default_rng(1).random((256, 256)) > 0.001),
            colormap=np.uint16([np.arange(256) * 257] * 3))

    def peak(n):
        # A forked process starts with the peak of its parent, so a small one starts the command.
        return int(subprocess.check_output(
            ["/usr/bin/time", "-f%M", "-o/dev/stdout", "distance-tools", "measure", "--quiet",
             "--threads=2", *["in.tif"] * n]).split()[-1])

    assert peak(400) < peak(20) + 4000


def test_a_folder_of_second_files():
    write_masks("truth/a.tif", "truth/b.tif")
    shutil.copytree("truth", "found")
    rows = table("between", "--other", "truth", "found/a.tif", "found/b.tif")
    assert [row["dice"] for row in rows] == ["1", "1"]
    assert table("between", "--other", "truth/a.tif", "found/b.tif")[0]["dice"] != "1"


def test_labels_of_two_depths_are_the_same():
    labels = np.arange(1, 226).reshape(15, 15).repeat(3, 0).repeat(3, 1)
    imwrite("8.tif", np.uint8(np.pad(labels, 4)))
    imwrite("16.tif", np.uint16(np.pad(labels, 4)))
    assert table("between", "--other", "16.tif", "8.tif")[0]["dice"] == "1"


def test_a_path_has_its_length_printed():
    write_masks("in.tif")
    assert table("geodesic", "--end-x", 40, "--end-y", 0, "--output", "path", "in.tif",
                 "-o", "path.svg") == [{"length": "40"}]


def test_points_in_every_locale():
    write_masks("in.tif")
    words = "objects", "--spacing-x", "0.5", "in.tif"
    german = {**os.environ, "LC_ALL": "de_DE.UTF-8"}
    assert command(*words, env=german).stdout == command(*words).stdout


def test_only_a_terminal_shows_progress():
    imwrite("in.tif", discs().repeat(20, 0).repeat(20, 1))
    ours, theirs = pty.openpty()
    subprocess.run(["distance-tools", "objects", "in.tif"], stdout=subprocess.DEVNULL,
                   stderr=theirs, check=True)
    assert re.search(r"File 1 of 1: \d+%", os.read(ours, 4096).decode())
    os.close(ours)
    os.close(theirs)
    assert "%" not in command("objects", "in.tif").stderr


@pytest.mark.parametrize("line, offered", [
    ("t", "transform thickness"), ("objects --min-a", "--min-area"),
    ("transform --metric ch", "chamfer chamfer-optimal chessboard"), ("objects --min-area 1", "")])
def test_completion(line, offered):
    script = (f". {PROJECT}/plugins/command/completion.bash; COMP_WORDS=(distance-tools {line}); "
              f"COMP_CWORD={len(line.split())}; _distance_tools distance-tools; "
              "echo ${COMPREPLY[*]}")
    assert sorted(subprocess.check_output(["bash", "-c", script], text=True).split()) == sorted(
        offered.split())


def test_only_the_users_own_settings_are_doubted():
    imwrite("in.tif", np.pad(np.full((4, 4), 255, np.uint8), 8))
    words = "outline", "in.tif", "--look", "sticker", "--quiet", "-o", "out.png"
    assert command(*words).stderr == ""
    assert command(*words, "--color", "red").stderr.count("has no effect") == 1

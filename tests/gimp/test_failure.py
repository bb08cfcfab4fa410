"""A plug-in that is killed, memory that runs out, a decimal comma."""

import os
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from examples import python_in_new_gimp
from jobs import JOBS
from product import Gimp, Refused, dark_on_white, run, scatter, snapshot, working_plug_ins
from screen import wait_for


@pytest.mark.parametrize("destination", ["replace", "new-layer", "new-image"])
def test_killing_the_plug_in_changes_nothing(destination, log):
    log.allow("Plug-in crashed|dying plug-in|distance-tools|gimp_wire_read|GIMP-|safe side")
    layer = dark_on_white(scatter(1000, 1000))
    before = snapshot(layer.get_image())
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(run, "transform", layer, algorithm="simple", destination=destination)
        os.kill(wait_for(working_plug_ins)[0], signal.SIGKILL)
        assert isinstance(running.exception(), Refused)
    assert snapshot(layer.get_image()) == before


def test_running_out_of_memory(tmp_path):
    """GIMP may grow by 400 MB for each job, and its plug-ins may be as large as that makes it."""
    printed = python_in_new_gimp(f"""
import os, resource
image = Gimp.Image.new(1, 1, Gimp.ImageBaseType.GRAY)
layer = Gimp.Layer.new(image, "Vast", 45000, 45000, Gimp.ImageType.GRAYA_IMAGE, 100, 0)
image.insert_layer(layer, None, 0)
hard = resource.getrlimit(resource.RLIMIT_AS)[1]
for job in {list(JOBS)}:
    size = int(open(f"/proc/{{os.getppid()}}/statm").read().split()[0]) * resource.getpagesize()
    resource.prlimit(os.getppid(), resource.RLIMIT_AS, (size + 400 * 2 ** 20, hard))
    for destination in "replace", "new-layer", "new-image":
        try:
            run(job, layer, destination=destination)
        except Refused as refusal:
            print(refusal, len(Gimp.get_images()), len(image.get_layers()))
for job, arguments in [("objects", {{}}), ("between", {{"other": layer}}),
                       ("match", {{"template": layer}})]:
    try:
        run(job, layer, **arguments)
    except Refused as refusal:
        print(refusal, len(Gimp.get_images()), len(image.get_layers()))
print("still", numbers(dark_on_white(points(3, 1, (0, 0)))))
""", tmp_path)
    assert printed.count("use a smaller picture. 1 1") == 3 * len(JOBS) + 3, printed
    assert "still [[0. 1. 2.]]" in printed


def test_decimal_comma(tmp_path):
    """After a change of language GIMP asks each plug-in anew, so the suite's profile is spared."""
    profile = shutil.copytree(Gimp.directory(), tmp_path / "profile", symlinks=True)
    printed = python_in_new_gimp("""
import locale
print("mark", locale.localeconv()["decimal_point"])
layer = dark_on_white(points(2, 2, (0, 0)))
for weights in "1 1,25", "1;1.25", "4,5":
    print("corner", numbers(layer, metric="custom", weights=weights)[1, 1])
print(run("compare", layer, methods="(1 1,25)")[0])
""", tmp_path, LC_ALL="de_DE.UTF-8", GIMP3_DIRECTORY=str(profile), BABL_LUT="0")
    assert "mark ," in printed
    assert printed.count("corner 1.25\n") == 3
    assert "\ncustom:1-1.25,0.0821" in printed

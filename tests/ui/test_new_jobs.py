"""Two jobs that are only a file each get a procedure and a dialog. See tests/jobs/meson.build."""

import os
import shutil

from examples import python_in_new_window
from product import BUILD, Gimp

INSIDE = """
import oracles
from gimp_log import Log
from screen import ask, opened

log = Log()
layer = dark_on_white(points(60, 40, (5, 5)), canvas=(90, 60), offset=(10, 10))
other = add_layer(layer.get_image(), 1.0 - points(20, 20, (3, 4)), (50, 30))
expected = oracles.euclidean(points(60, 40, (5, 5), (43, 24)))
assert np.allclose(numbers(layer, "example", other=other, offset=2), expected + 2)
assert np.allclose(numbers(layer, "example"), oracles.euclidean(points(60, 40, (5, 5))))

with opened("^Distance to Two Layers$", lambda: ask("example", layer)) as window:
    log.wait_for_preview("")
    before = window.look("default-dialog")
    window.keys(log.key("Other layer"), "Down")
    assert window.look().crop((450, 0, 900, 300)) != before.crop((450, 0, 900, 300))
    window.accept()
assert np.allclose(read(layer), expected / expected.max() * 255, atol=0.51)

with opened("^Echo$", lambda: ask("echo", other, text="=1+1")) as window:
    log.wait_for("Table of 1 rows")
    window.look("default-table-dialog")
    window.accept()
assert window.result == run("echo", other, text="=1+1") == ['text,features\\n"\\'=1+1",1\\n']
"""


def test_a_job_needs_no_code_for_its_procedure_or_dialog(tmp_path):
    profile = shutil.copytree(Gimp.directory(), tmp_path / "profile", symlinks=True)
    shutil.copy(BUILD / "tests/jobs/distance-tools", profile / "plug-ins/distance-tools")
    os.utime(profile / "plug-ins/distance-tools/distance-tools")
    python_in_new_window(INSIDE, tmp_path, GIMP3_DIRECTORY=str(profile))

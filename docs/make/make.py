"""Remakes the manual's pictures and reference: make.py [NAME…]

Each other script of this folder runs inside GIMP, with docs/pictures as its working folder and the
helpers of tests/support to import. One that imports `screen` gets a window.
"""

import os
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SUPPORT = HERE.parents[1] / "tests" / "support"
sys.path.insert(0, str(SUPPORT))

from launch import run_inside  # noqa: E402

INSIDE = """
import runpy, sys
sys.path.insert(0, {support!r})
try:
    runpy.run_path({script!r}, run_name="__main__")
    open({done!r}, "w").close()
finally:
    for image in Gimp.get_images():
        image.clean_all()
        image.delete()
"""


def make(script):
    print(f"== {script.stem}", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        done, log = Path(scratch, "done"), Path(scratch, "log")
        with log.open("a") as output:
            run_inside(INSIDE.format(support=str(SUPPORT), script=str(script), done=str(done)),
                       windowed="from screen import" in script.read_text(),
                       stdout=output, stderr=output,
                       env=dict(os.environ, DT_TEST_LOG=str(log), G_MESSAGES_DEBUG="DistanceTools"))
        if not done.exists():
            print(log.read_text(errors="replace")[-3000:])
        return done.exists()


if __name__ == "__main__":
    os.chdir(HERE.parent / "pictures")
    scripts = [script for script in sorted(HERE.glob("*.py"))
               if script.stem != "make" and script.stem in (sys.argv[1:] or [script.stem])]
    sys.exit(not all([make(script) for script in scripts]))

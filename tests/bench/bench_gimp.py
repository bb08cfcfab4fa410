"""Times the filter inside GIMP against the built-in Distance Map. Each part gets a new GIMP."""

import os
import re
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
FOLDERS = [str(HERE), str(HERE.parent / "support")]
sys.path += FOLDERS

from launch import run_inside  # noqa: E402
from timing import THREADS  # noqa: E402

# The last two need a screen.
PARTS = ["usual()", "detect()", "large('distance:transform')", "large('gegl:distance-transform')",
         "other_routes()", "artists()", "live_filters()", "many_strokes()",
         "preview()", "first_pictures()"]

INSIDE = """
import os, sys
sys.path += {folders!r}
os.dup2(os.open({report!r}, os.O_WRONLY), 1)
import inside_gimp
inside_gimp.{part}
print("done", flush=True)
"""


def run_part(part):
    with tempfile.NamedTemporaryFile("r") as report, tempfile.NamedTemporaryFile("a+") as log:
        run_inside(INSIDE.format(folders=FOLDERS, report=report.name, part=part),
                   windowed=part in PARTS[-2:], stdout=log, stderr=log,
                   env=dict(os.environ, DT_TEST_LOG=log.name, G_MESSAGES_DEBUG="DistanceTools"))
        text, finished = re.subn(r"done\n$", "", report.read())
        print(text, end="", flush=True)
        if not finished:
            sys.exit(Path(log.name).read_text()[-3000:])


with Path(os.environ["GIMP3_DIRECTORY"], "gimprc").open("a") as settings:
    settings.write(f"(num-processors {THREADS})\n")
for each in sys.argv[2:] or PARTS:
    run_part(each)

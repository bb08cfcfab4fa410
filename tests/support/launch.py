"""Runs pytest inside real GIMP: launch.py gimp|ui [PYTEST ARGUMENTS…]

The suite "ui" gets a window on a screen of its own. All that GIMP and its plug-ins print goes to
the file in DT_TEST_LOG, where tests can read it.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

SUPPORT = Path(__file__).resolve().parent

INSIDE = """
import os, sys, pytest
output = os.open({report!r}, os.O_WRONLY)
os.dup2(output, 1)
sys.path.insert(0, {support!r})
status = pytest.main({arguments!r})
sys.stdout.flush()
open({status!r}, "w").write(str(int(status)))
for image in Gimp.get_images():
    image.clean_all()
"""

SCREEN = ["dbus-run-session", "--", "xvfb-run", "-a", "-s", "-screen 0 1366x768x24",
          "sh", "-c", 'openbox 2>/dev/null & exec "$@"', "sh"]


def run_inside(code, windowed=False, **options):
    gimp = SCREEN + ["gimp", "-n", "--no-splash"] if windowed else ["gimp-console", "-i"]
    return subprocess.run(gimp + ["--batch-interpreter=python-fu-eval", "-b", code, "--quit"],
                          **options)


def main(suite, *arguments):
    folder = SUPPORT.parent / suite
    named = any(argument.split("::")[0].endswith(".py") for argument in arguments)
    arguments = ["-q", "-p", "no:cacheprovider", "-p", "hygiene", "--tb=short", *arguments]
    with tempfile.TemporaryDirectory() as scratch:
        report, status, log = (Path(scratch, name) for name in ("report", "status", "log"))
        report.touch()
        code = INSIDE.format(report=str(report), status=str(status), support=str(SUPPORT),
                             arguments=arguments + ([] if named else [str(folder)]))
        with log.open("a") as output:
            run_inside(code, suite == "ui", stdout=output, stderr=output, timeout=1800,
                       env=dict(os.environ, DT_TEST_LOG=str(log), G_MESSAGES_DEBUG="DistanceTools"))
        print(report.read_text(), end="")
        if status.exists():
            return int(status.read_text())
        print(f"GIMP ended before the tests did:\n{log.read_text()[-3000:]}")
        return 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

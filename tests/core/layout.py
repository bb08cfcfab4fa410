"""Usage: layout.py COMPILER... Public types must keep the layout that they had in each release.

One program prints the sizes, offsets and enum numbers that a release's headers declare. It is built
against those headers and against today's, and must print the same. The last two tests show that
this guard tells a harmful change from a harmless one.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
HEADERS = HERE.parents[1] / "core" / "include"
RELEASES = sorted(path.parent for path in HERE.glob("released/*/dt.h"))

# Callers only get pointers to single structs of these types, so they may grow at the end.
MAY_GROW = {"DtAlgorithm", "DtPatternInfo", "DtPreset", "DtRow"}


def expressions(release):
    text = "".join(path.read_text() for path in sorted(release.glob("*.h")))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    types = r"typedef (struct|enum)\s*\{(.*?)\} (\w+);"
    for kind, body, name in re.findall(types, text, re.DOTALL):
        if name not in MAY_GROW:
            yield from (f"sizeof ({name})", f"_Alignof ({name})")
        if kind == "enum":
            yield from re.findall(r"\w+", body)
            continue
        for declaration in body.split(";")[:-1]:
            member = re.search(r"\w+(?=\) \(|\[|$)", declaration)[0]
            if member != "reserved":
                yield from (f"offsetof ({name}, {member})", f"sizeof ((({name} *) 0)->{member})")


def layout(release, headers):
    source = "".join(f'#include "{path.name}"\n' for path in sorted(release.glob("*.h")))
    source += "#include <stdio.h>\nint main (void) {\n"
    source += "".join(f'printf ("{each} is %zu\\n", (size_t) {each});\n'
                      for each in expressions(release)) + "}\n"
    flags = subprocess.check_output(["pkg-config", "--cflags", "glib-2.0"], text=True).split()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*sys.argv[1:], *flags, f"-I{headers}", "-xc", "-", "-o", f"{folder}/print"],
                       input=source, text=True, check=True)
        return set(subprocess.check_output([f"{folder}/print"], text=True).splitlines())


def changes(release, headers):
    return sorted(layout(release, headers) - layout(release, release))


def changes_after_edit(new):
    """Replaces the reserved slots of DtOptions in a copy of the first release."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(RELEASES[0], folder, dirs_exist_ok=True)
        before, after = Path(folder, "dt.h").read_text().split("gint64 reserved[8];")
        Path(folder, "dt.h").write_text(before + new + after)
        return changes(RELEASES[0], folder)


def results():
    for release in RELEASES:
        found = changes(release, HEADERS)
        yield f"as-in-{release.name} {'; '.join(found)}", not found
    yield "appending-fails", bool(changes_after_edit("gint64 reserved[8]; int more;"))
    yield "using-a-slot-passes", not changes_after_edit("double more; gint64 reserved[7];")


print(f"1..{len(RELEASES) + 2}")
for number, (name, passed) in enumerate(results(), 1):
    print("ok" if passed else "not ok", number, f"/layout/{name}")

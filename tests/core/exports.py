"""Usage: exports.py LIBRARY HEADER... The library must export just what the headers declare."""

import re
import subprocess
import sys
from pathlib import Path

library, *headers = sys.argv[1:]
declared = {name for header in headers
            for name in re.findall(r"^\w[\w *]*\b(dt_\w+) \(", Path(header).read_text(), re.M)}
symbols = subprocess.check_output(["nm", "-DP", "--defined-only", library], text=True)
exported = {line.split()[0] for line in symbols.splitlines() if not line.startswith("_")}

print("1..2")
for number, (name, wrong) in enumerate([("only-public", exported - declared),
                                        ("all-public", declared - exported)], 1):
    print("not ok" if wrong else "ok", number, f"/exports/{name}", *sorted(wrong))

"""Checks that each folder of the core uses only earlier ones, and that no files form a circle.

Usage: layering.py BUILD. A file uses what it includes and what it calls, and a header counts as one
with the source file of its name. Calls are read from the object files, because a call through a
shared header does not show in the includes.
"""

import graphlib
import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
PRODUCT = [PROJECT / folder for folder in ("core", "plugins", "ui")]

# A folder of the core may use those of earlier rows, but not the others of its own row.
ORDER = ["include", "base", "metric kernels", "region", "segment", "solver", "tuned study", "map",
         "subpixel volume", "contour", "geodesic shape slices", "pair", "measure"]
RANKS = {folder: rank for rank, row in enumerate(ORDER) for folder in row.split()}


def includes() -> Iterator[tuple[Path, Path]]:
    for path in (path for folder in PRODUCT for path in folder.rglob("*.[ch]")):
        for name in re.findall(r'#include "(.*)"', path.read_text()):
            yield path, (path.parent / name if (path.parent / name).exists() else PROJECT / name)


def calls(build: Path) -> Iterator[tuple[Path, Path]]:
    definers, users = {}, []
    for unit in json.loads((build / "compile_commands.json").read_text()):
        source = (build / unit["file"]).resolve()
        if any(folder in source.parents for folder in PRODUCT):
            symbols = subprocess.check_output(["nm", "-gP", build / unit["output"]], text=True)
            for name, kind, *_ in map(str.split, symbols.splitlines()):
                if kind == "U":
                    users.append((source, name))
                else:
                    definers[name] = source
    return ((source, definers[name]) for source, name in users if name in definers)


def disorder(user: Path, used: Path) -> Iterator[str]:
    own, other = user.parts[1], used.parts[1]
    if own not in RANKS or other not in RANKS:
        yield f"{user} or {used} is in no folder that ORDER lists"
    elif own != other and RANKS[other] >= RANKS[own]:
        yield f"{user} uses {used}, but {other}/ does not come before {own}/"


def circles(uses: dict[Path, set[Path]]) -> Iterator[str]:
    """Each circle is cut once it has been named, so that the next one shows."""
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            yield "these files use each other in a circle: " + ", ".join(map(str, circle))
            uses[circle[0]].remove(circle[1])


def faults(build: Path) -> Iterator[str]:
    uses = defaultdict(set)
    for pair in sorted({*includes(), *calls(build)}):
        user, used = (path.resolve().relative_to(PROJECT).with_suffix("") for path in pair)
        if user != used:
            uses[user].add(used)
        if user.parts[0] == "core":
            yield from disorder(user, used)
    yield from circles(uses)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]).resolve())) or None)

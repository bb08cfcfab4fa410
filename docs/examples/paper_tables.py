"""Prints the tables of Borgefors 1986, Grevera 2007, and Marchand-Maillet and Sharaiha as Markdown.

Every figure is computed by the plug-in's procedures.
"""

from array import array
from collections.abc import Iterable, Iterator
from typing import Any

import gi

gi.require_version("Gimp", "3.0")
gi.require_version("Gegl", "0.4")
from gi.repository import Gegl, Gimp  # noqa: E402

Row = list[object]

# Grevera's names for his methods, and then the two that he starts from.
METHODS = {
    "CDA 3×3": {"metric": "chamfer", "mask_size": "3x3", "algorithm": "two-pass"},
    "CDA 5×5": {"metric": "chamfer", "mask_size": "5x5", "algorithm": "two-pass"},
    "CDA 7×7": {"metric": "chamfer", "mask_size": "7x7", "algorithm": "two-pass"},
    "Chessboard": {"metric": "chessboard", "algorithm": "two-pass"},
    "Cityblock": {"metric": "city-block", "algorithm": "two-pass"},
    "Euclidean 3×3": {"metric": "quasi-euclidean", "algorithm": "two-pass"},
    "MD": {"metric": "quasi-euclidean", "algorithm": "dijkstra"},
    "4SED": {"algorithm": "sed-4-grevera"},
    "8SED": {"algorithm": "sed-8-grevera"},
    "8SED modified": {"algorithm": "sed-8-improved"},
    "DRA 3×3": {"algorithm": "dead-reckoning", "mask_size": "3x3"},
    "DRA 7×7": {"algorithm": "dead-reckoning", "mask_size": "7x7"},
    "MDDR": {"algorithm": "dijkstra-dead-reckoning"},
    "CSED": {"algorithm": "csed"},
    "DV": {"algorithm": "dijkstra-vectors"},
    "SimpleList": {"algorithm": "simple-list"},
    "Danielsson's 4SED": {"algorithm": "sed-4"},
    "Danielsson's 8SED": {"algorithm": "sed-8"},
}


def call(job: str, **arguments: Any) -> list[Any]:
    procedure = Gimp.get_pdb().lookup_procedure(f"plug-in-distance-{job}")
    config = procedure.create_config()
    for name, value in arguments.items():
        config.set_property(name.replace("_", "-"), value)
    if "image" in arguments:
        config.set_core_object_array("drawables", arguments["image"].get_layers())

    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(result.index(1))
    return [result.index(i) for i in range(1, result.length())]


def show(title: str, heads: Row, rows: Iterable[Row]) -> None:
    print(f"\n## {title}\n")
    rule: Row = ["---"] * len(heads)
    for row in [heads, rule, *rows]:
        print("|", " | ".join(map(str, row)), "|", flush=True)


def optimum(count: int, numbers: str, first: int = 1) -> list[Any]:
    return call("optimize-mask", weight_count=count, numbers=numbers, first_weight=first)


def shorten(weights: str) -> str:
    if "." not in weights:
        return weights
    return ", ".join(f"{float(weight):.5g}" for weight in weights.split())


def records(count: int, firsts: range, to_beat: float, *reals: str) -> Iterator[Row]:
    """The whole-number masks that beat all with a smaller first weight, then the real optima."""
    for first in firsts:
        weights, maxdiff = optimum(count, "whole", first)
        if maxdiff < to_beat - 1e-9:
            to_beat = maxdiff
            yield [weights, f"{maxdiff:.4f}"]
    for numbers in reals:
        weights, maxdiff = optimum(count, numbers)
        yield [shorten(weights), f"{maxdiff:.4f}"]


def extremes() -> Iterator[Row]:
    """The least and the greatest error around one point, out to 100 pixels."""
    methods = [(17, name, {"metric": name}) for name in ("city-block", "chessboard", "octagonal")]
    for figure, count, numbers, first in [
            (18, 2, "free", 1), (18, 2, "real", 1), (18, 2, "whole", 3),
            (19, 3, "real", 1), (19, 3, "whole", 5), (20, 4, "real", 1)]:
        weights = optimum(count, numbers, first)[0]
        methods.append((figure, shorten(weights), {"metric": "custom", "weights": weights}))

    point = call("test-image", pattern="point", width=201, height=201)[0]
    for figure, name, method in methods:
        image, layer = call("transform", image=point, output="error", values="raw",
                            destination="new-image", **method)[:2]
        errors = array("f", layer.get_buffer().get(Gegl.Rectangle.new(0, 0, 201, 201), 1, None,
                                                   Gegl.AbyssPolicy.NONE))
        image.delete()
        yield [figure, name, f"{min(errors):+.3f}", f"{max(errors):+.3f}"]
    point.delete()


def evaluate(pattern: str) -> Iterator[Row]:
    """Grevera's figures come out only if a frame of 10 pixels is left out."""
    image = call("test-image", pattern=pattern, width=1000, height=1000)[0]
    for name, method in METHODS.items():
        if name == "SimpleList" and "scatter" in pattern:  # It would take minutes.
            continue
        rmse, largest, _, _, percent, seconds = call("measure", image=image, zero_at="border-4",
                                                     margin=10, **method)[:6]
        yield [name, *(f"{x:.2f}" if x >= 1 else f"{x:.2g}" for x in (rmse, largest, percent)),
               f"{seconds:.2f}"]
    image.delete()


def limits(a: int, b: int) -> list[int]:
    return [round(square) for square in call("analyze-mask", weights=f"{a} {b}")[2:]]


def borgefors() -> None:
    heads: Row = ["weights", "maxdiff"]
    best_5x5 = optimum(3, "whole", 5)[1]
    show("Borgefors, Table 1", heads, records(2, range(2, 21), 1, "real", "free"))
    show("Borgefors, Table 2", heads, records(3, range(5, 52), 1, "real"))
    show("Borgefors, Table 3", heads,
         [row for count in (4, 5) for row in records(count, range(2, 21), best_5x5, "real")])
    show("Borgefors, Figures 17 to 20", ["figure", "metric", "least", "greatest"], extremes())


def grevera() -> None:
    for table, pattern in [(1, "point"), (1, "three-points"), (2, "scatter"), (2, "tight-scatter")]:
        show(f"Grevera, Table {table}: {pattern}",
             ["method", "RMSE", "max error", "differing %", "seconds"], evaluate(pattern))


def marchand_maillet_and_sharaiha() -> None:
    show("Squared limits", ["weights", "type 1", "type 2", "lesser"],
         ([f"{a}-{b}", *limits(a, b)] for a, b in [(2, 3), (3, 4), (3, 5), (5, 7), (9, 11)]))
    show("Squared limits of all pairs", ["a", "for b from a + 1 to 2a − 1"],
         ([a, " ".join(str(limits(a, b)[2]) for b in range(a + 1, 2 * a))] for a in range(2, 11)))


borgefors()
grevera()
marchand_maillet_and_sharaiha()

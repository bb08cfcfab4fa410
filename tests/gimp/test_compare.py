"""Several methods at once, as CSV."""

import csv
import io

import numpy as np
import pytest

import oracles
from product import Refused, dark_on_white, run, scatter, snapshot

FEATURES = scatter(60, 40, 0.004)


def table(**arguments):
    [text] = run("compare", dark_on_white(FEATURES), **arguments)
    return list(csv.DictReader(io.StringIO(text)))


def test_figures_match_shortest_paths():
    rows = table(methods="chamfer:3x3, custom:8-11; city-block:grassfire", margin=2)
    for row, weights in zip(rows, [(3, 4), (8, 11), (1, 2)], strict=True):
        error = (oracles.path_sums(FEATURES, weights) / weights[0] - oracles.euclidean(FEATURES))
        x, y = int(row["max-error-x"]), int(row["max-error-y"])
        counted = abs(error[2:-2, 2:-2])
        assert float(row["rmse"]) == pytest.approx(np.sqrt((counted ** 2).mean()), 1e-4)
        assert float(row["max-error"]) == pytest.approx(counted.max(), 1e-4)
        assert abs(error[y, x]) == pytest.approx(counted.max(), 1e-4)
        assert float(row["differing-percent"]) == pytest.approx(100 * (counted > 1e-9).mean())
        assert float(row["seconds"]) > 0


def test_defaults_change_nothing():
    layer = dark_on_white(FEATURES)
    before = snapshot(layer.get_image())
    assert run("compare", layer)[0].splitlines()[1].startswith("euclidean,0,0,")
    assert snapshot(layer.get_image()) == before


@pytest.mark.parametrize("typed, names", [
    ("3x3:chamfer two-pass", ["chamfer:3x3", "chamfer:5x5:two-pass"]),
    ("\ufeffSED-8,\r\n\"grassfire\"\u00a0chamfer:7×7\n",
     ["sed-8", "city-block:grassfire", "chamfer:7x7"]),
    ("dead-reckoning euclidean:bailey", ["dead-reckoning:5x5", "bailey"]),
    ("5-7-11, (1; 1,35):dijkstra", ["custom:5-7-11", "custom:1-1.35:dijkstra"])])
def test_names_are_tidied_and_read_back(typed, names):
    assert [row["method"] for row in table(methods=typed)] == names
    assert [row["method"] for row in table(methods=",".join(names))] == names


@pytest.mark.parametrize("methods, cause", [
    (" , ", "empty"), ("=cmd()", "“=cmd\\(\\)” is no metric"),
    ("chamfer:sed-8", "does not compute"),
    ("chamfer:city-block", "city-block"), ("sed-8:3x3", "does not go"), ("custom", "custom:8-11"),
    ("chamfer:3-4", "does not go"), ("custom:4-0", "positive"), ("custom:5,7,11", "weights")])
def test_refusals(methods, cause):
    with pytest.raises(Refused, match=cause):
        table(methods=methods)

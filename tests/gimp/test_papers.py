"""The manual's script gives the papers' figures, and those that the manual prints."""

import pytest

from examples import printed, shell
from product import PROJECT


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    """The rows of each table, by its title."""
    said = shell(printed("papers.md", "paper_tables.py"), tmp_path_factory.mktemp("papers"))
    sections = [section.splitlines() for section in said.split("## ")[1:]]
    return {title: [line[2:-2].split(" | ") for line in lines if line.startswith("|")][2:]
            for title, *lines in sections}


def test_borgefors_tables(tables):
    """She prints 0.0147 for 17-24-38-53, and of 51-72-112 only the first weight."""
    rows = [row for number in (1, 2, 3) for row in tables[f"Borgefors, Table {number}"]]
    assert [weights for weights, _ in rows if "-" in weights] == """
        2-3 3-4 8-11 11-15 14-19 17-23 20-27 5-7-11 51-72-112 14-20-31-44 15-21-33-47 17-24-38-53
        19-27-42-60 12-17-27-38-43 19-27-42-60-68""".split()
    assert [maxdiff for weights, maxdiff in rows if weights != "51-72-112"] == """
        0.1340 0.0809 0.0730 0.0685 0.0660 0.0644 0.0642 0.0635 0.0449 0.0202 0.0196
        0.0197 0.0180 0.0149 0.0142 0.0091 0.0140 0.0128 0.0091""".split()


def test_borgefors_figures(tables):
    largest = [max(map(float, row[2:]), key=abs) for row in tables["Borgefors, Figures 17 to 20"]]
    assert [largest[i] for i in (0, 1, 2, 5, 7)] == [58.579, -41.421, -11.803, -8.088, 2.020]
    assert [round(abs(largest[i]), 1) for i in (3, 4)] == [4.5, 6.4]
    assert [round(abs(largest[i]), 2) for i in (6, 8)] == [1.96, 0.91]


def errors(rows):
    return {name: (float(rmse), float(largest)) for name, rmse, largest, *_ in rows}


def test_grevera_one_point(tables):
    assert {name: pair for name, pair in errors(tables["Grevera, Table 1: point"]).items()
            if any(pair)} == {
        "CDA 3×3": (14.71, 39.55), "CDA 5×5": (3.87, 9.88), "CDA 7×7": (2.45, 6.84),
        "Chessboard": (67.45, 202.55), "Cityblock": (135.00, 286.74),
        "Euclidean 3×3": (22.48, 43.92), "MD": (22.48, 43.92), "4SED": (0.39, 1.0)}


def test_grevera_sweeps_on_three_points(tables):
    """He prints 0.5 and 3.0, 0.01 and 0.2, and 0.01 and 0.1."""
    found = errors(tables["Grevera, Table 1: three-points"])
    assert [found[name] for name in ("4SED", "8SED", "8SED modified")] == [
        (0.53, 2.95), (0.0075, 0.15), (0.0075, 0.13)]


def test_grevera_three_points_defeat_all_but_two(tables):
    found = errors(tables["Grevera, Table 1: three-points"])
    assert [name for name, pair in found.items() if not any(pair)] == ["DV", "SimpleList"]


@pytest.mark.parametrize("pattern", ["scatter", "tight-scatter"])
def test_grevera_ranks_on_scatter(tables, pattern):
    found = errors(tables[f"Grevera, Table 2: {pattern}"])
    for ranks in (["CDA 7×7", "CDA 5×5", "CDA 3×3", "Euclidean 3×3", "Chessboard", "Cityblock"],
                  ["DV", "CSED", "DRA 7×7", "DRA 3×3", "CDA 3×3"], ["DV", "8SED", "4SED"]):
        assert sorted(ranks, key=found.get) == ranks


def test_limits(tables):
    assert [" ".join(row[:3]) for row in tables["Squared limits"]] == [
        "2-3 8 34", "3-4 17 17", "3-5 20 8", "5-7 45 17", "9-11 160 16"]
    limits = [int(n) for _, row in tables["Squared limits of all pairs"] for n in row.split()]
    assert len(limits) == 45 and max(limits) == 17 and limits[:2] == [8, 17]


def test_the_manual_has_these_figures(tables):
    """All but the seconds, which are the fifth column."""
    page = (PROJECT / "docs" / "papers.md").read_text()
    for rows in tables.values():
        for row in rows:
            assert f"\n| {' | '.join(row[:4])} |" in page

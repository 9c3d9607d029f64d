import csv
from itertools import pairwise
from pathlib import Path

import pytest

from verify import survival
from verify.experiments import examples

FIGURES = Path(__file__).parents[2] / "docs" / "figures"


def bars(axes):
    return [round(10 * bar.get_height()) for bar in axes.patches]


def test_figure_9():
    figure, rows = examples.figure_9()
    assert rows[1] == {"vector": "b", "order": "7/10 3/5 3/10 1/2 2/5 4/5", "escape_time": "507/7"}
    assert {axes.get_title(): bars(axes) for axes in figure.axes} == {
        "(a) Eτ = 3334/189": [5, 2, 3, 4, 1, 6],
        "(b) Eτ = 507/7": [7, 6, 3, 5, 4, 8],
        "(c) Eτ = 3629/9": [8, 7, 5, 4, 6, 9],
    }


def test_each_fastest_order_has_the_shape_in_its_title():
    figure, _ = examples.minimum()
    valley, two_values, mixed = ([bar.get_height() for bar in a.patches] for a in figure.axes)

    def is_valley(p):
        bottom = p.index(min(p))
        return p == sorted(p[:bottom], reverse=True) + sorted(p[bottom:])

    def gaps(p, large):
        positions = [i for i, value in enumerate(p) if value >= large]
        return {right - left for left, right in pairwise(positions)}

    assert min(valley) == 0.5
    assert [is_valley(p) for p in (valley, two_values, mixed)] == [True, False, False]
    assert gaps(two_values, 0.3) == {2, 3}
    spacing = gaps(mixed, 0.55)
    assert max(spacing) - min(spacing) > 1


def test_the_pendulum_and_its_mirror_top_the_ranking():
    figure, rows = examples.theorem()
    assert len(rows) == 5040
    assert [row["order"] for row in rows[-2:]] == [
        "1/5 2/5 3/5 4/5 7/10 1/2 3/10",
        "3/10 1/2 7/10 4/5 3/5 2/5 1/5",
    ]
    *panels, ranking = figure.axes
    assert {axes.get_title(): bars(axes) for axes in panels} == {
        "fastest\n≈ 56.64 steps": [7, 4, 5, 3, 6, 2, 8],
        "median\n≈ 98.63 steps": [3, 4, 6, 2, 8, 5, 7],
        "sorted\n≈ 161.9 steps": [2, 3, 4, 5, 6, 7, 8],
        "pendulum\n≈ 230.7 steps": [2, 4, 6, 8, 7, 5, 3],
    }
    curve, *marks = (line.get_xydata().tolist() for line in ranking.lines)
    assert [point for (point,) in marks if point in curve] == [
        list(text.xy) for text in ranking.texts
    ]
    assert [point[0] for (point,) in (marks[0], marks[1], marks[3])] == [1, 2521, 5039]


def test_the_pendulum_tops_every_survival_curve(monkeypatch):
    monkeypatch.setattr(examples, "LAST_STEP", 12)
    figure, rows = examples.survival()
    times = list(range(1, 12, 2))
    expected = [survival([0.2, 0.4, 0.6, 0.7, 0.5, 0.3], t) for t in times]
    assert [axes.get_yscale() for axes in figure.axes] == ["linear", "log"]
    for axes in figure.axes:
        *others, top = axes.lines
        assert (list(top.get_xdata()), list(top.get_ydata())) == (times, [*map(float, expected)])
        last = [line.get_ydata()[-1] for line in others]
        assert len(last) == 718
        assert max(last) < expected[-1]
    shown = [float(value) for value in rows[-1].values()]
    assert shown == pytest.approx([11, expected[-1], max(last), min(last)], rel=1e-6)


@pytest.mark.skipif(not FIGURES.is_dir(), reason="the docs are not beside the tests")
@pytest.mark.parametrize(
    "name",
    ["figure-9", "minimum", "theorem", pytest.param("survival", marks=pytest.mark.end_to_end)],
)
def test_the_published_tables_are_current(name):
    published = csv.DictReader((FIGURES / f"{name}.csv").read_text().splitlines())
    assert list(published) == getattr(examples, name.replace("-", "_"))().rows

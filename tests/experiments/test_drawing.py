from fractions import Fraction as F

import pytest

from verify.experiments.drawing import draw_order, equals_text, new_figure


@pytest.mark.parametrize(
    ("time", "shown"),
    [(F(1234), "= 1234"), (F(200, 3), "≈ 66.67"), (F(10**5000, 3), "≈ 3.333e+4999")],
    ids=["exact", "rounded", "huge"],
)
def test_a_time_in_a_title(time, shown):
    assert equals_text(time) == shown


def drawn(p):
    axes = new_figure(2, 2).subplots()
    draw_order(axes, p, "black", "title")
    return axes


def test_a_short_line_has_labelled_bars():
    axes = drawn([F(1, 3)] * 12)
    assert [text.get_text() for text in axes.texts] == ["0.333"] * 12
    assert [bar.get_center()[0] for bar in axes.patches] == pytest.approx(range(1, 13))


@pytest.mark.parametrize("d", [13, 1000])
def test_a_longer_line_is_an_outline(d):
    axes = drawn([F(k, d) for k in range(d)])
    heights, edges, _ = axes.patches[0].get_data()
    assert list(heights) == [k / d for k in range(d)]
    assert list(edges) == [k + 0.5 for k in range(d + 1)]
    assert axes.get_xlabel() == "position"


def test_a_very_long_line_says_that_it_is_averaged():
    axes = drawn([F(0), F(1, 2)] * 500 + [F(3, 4)])
    heights, edges, _ = axes.patches[0].get_data()
    assert list(heights) == [0.25] * 500 + [0.75]
    assert list(edges[-2:]) == [1000.5, 1001.5]
    assert axes.get_xlabel() == "position (means of 2 neighbours)"

import math

import numpy as np
import pytest

from verify import pendulum
from verify.experiments import growth
from verify.support.console import Incomplete


@pytest.mark.parametrize("values", [[4], [5, 1, 4, 2], [5, 1, 4, 2, 3]])
def test_orders(values):
    orders = {name: order.tolist() for name, order in growth.orders(np.array(values)).items()}
    assert orders == {
        "pendulum": list(pendulum(values)),
        "sorted": sorted(values),
        "random": values,
    }


def test_a_spot_check_reports_a_small_error():
    assert growth.spot_check(np.array([500_000]), math.log(4) - 5e-7) == pytest.approx(5e-7)


@pytest.mark.parametrize(("error", "shown"), [(2e-6, "2.0e-06"), (math.nan, "nan")])
def test_wrong_floats_stop_the_experiment(monkeypatch, error, shown):
    honest = growth.log_escape_time
    monkeypatch.setattr(growth, "log_escape_time", lambda order: honest(order) + error)
    with pytest.raises(Incomplete) as caught:
        growth.measure(0, 1)
    assert caught.value.message == (
        f"at d = 10 floating point is off the exact escape time by {shown}"
    )


@pytest.mark.parametrize("ceiling", [0.5, 0.513])
def test_a_random_order_matches_its_expectation(ceiling):
    mean_odds = -math.log(1 - ceiling) / ceiling - 1
    expected = 301 + 2 * sum((301 - m) * mean_odds**m for m in range(1, 301))
    row = growth.measure_one(0, 300, round(ceiling * 10**6), 300)[2]
    assert (row["ceiling"], row["d"], row["arrangement"]) == (ceiling, 300, "random")
    assert 10 ** row["log10_of_mean"] == pytest.approx(expected, rel=0.01)
    assert float(row["spot_check_error"]) < 1e-9


def test_the_growth_rate_is_that_of_the_continuous_law():
    excess_of_the_odds = math.log(0.5 / 0.487) - 2 * 0.013
    assert growth.growth_rate(513_000) - 1 == pytest.approx(excess_of_the_odds / 0.513, rel=1e-3)
    assert growth.growth_rate(500_000) == 1


def test_the_prediction_is_drawn_where_growth_is_exponential(monkeypatch):
    monkeypatch.setattr(growth, "LENGTHS", (5, 20))
    figure, _ = growth.figure_8(0, 1)
    assert [len(axes.lines) for axes in figure.axes] == [5, 3, 5, 3]
    for axes in figure.axes[::2]:
        power, scale = axes.lines[3:]
        assert power.get_xydata()[-1] == pytest.approx([20, 1.00067052**20], rel=1e-5)
        assert round(scale.get_xdata()[0]) == 1492


def test_the_picture_shows_the_table(monkeypatch):
    monkeypatch.setattr(growth, "LENGTHS", (5, 20))
    figure, rows = growth.figure_8(3, 2)
    assert rows == growth.measure(3, 2) != growth.measure(4, 2)
    assert "2 environments, seed 3; floating point" in figure.get_suptitle()
    assert [axes.get_title() for axes in figure.axes[:2]] == [
        "p from U[0, 0.513]: λ = 1.00067",
        "p from U[0, 0.5]: λ = 1",
    ]
    assert [axes.get_yscale() for axes in figure.axes] == ["log", "linear"] * 2
    for top, bottom, own in zip(
        figure.axes[:2], figure.axes[2:], (rows[:6], rows[6:]), strict=True
    ):
        for k in range(3):
            means = np.array([10 ** row["log10_of_mean"] for row in own[k::3]])
            assert list(top.lines[k].get_xdata()) == list(bottom.lines[k].get_xdata()) == [5, 20]
            assert top.lines[k].get_ydata() == pytest.approx(means)
            assert bottom.lines[k].get_ydata() == pytest.approx(means / [5, 20])

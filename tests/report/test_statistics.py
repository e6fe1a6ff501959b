import math

import numpy as np
import pytest
from scipy import stats

from apsp_bench.report import statistics


def sample(times, rounds="shared"):
    return {graph: {(rounds, index): t for index, t in enumerate(row)} for graph, row in enumerate(times)}


def test_the_interval_is_that_of_the_paired_t_test():
    a, b = [0.11, 0.25, 0.32, 0.47], [0.1, 0.2, 0.3, 0.4]
    oracle = stats.ttest_rel(np.log(a), np.log(b))
    found = statistics.ratio(sample([[t] for t in a]), sample([[t] for t in b]))
    assert found.interval == pytest.approx(np.exp(oracle.confidence_interval(0.95)))
    assert found.doubts(1)[1] == pytest.approx(oracle.pvalue / 2)
    assert found.interleaved


def test_runs_from_two_folders_get_welchs_interval():
    a, b = [0.11, 0.15, 0.12, 0.17], [0.1, 0.09, 0.11]
    oracle = stats.ttest_ind(np.log(a), np.log(b), equal_var=False)
    found = statistics.ratio(sample([a], "before"), sample([b], "after"))
    assert found.interval == pytest.approx(np.exp(oracle.confidence_interval(0.95)))
    assert not found.interleaved


@pytest.mark.parametrize(("graphs", "repeats"), [(1, 3), (2, 3), (3, 1), (3, 3), (10, 5)])
@pytest.mark.parametrize("rounds", ["shared", "later"])
@pytest.mark.parametrize("hiccups", [0, 0.15])
def test_a_copy_is_called_faster_no_more_often_than_the_level_allows(graphs, repeats, rounds, hiccups):
    rng = np.random.default_rng(graphs + repeats)
    trials, called = 1000, 0
    for _ in range(trials):
        shape = (2, graphs, repeats)
        logs = rng.normal(0, 0.5, (graphs, 1)) + rng.normal(0, 0.05, shape) + (rng.random(shape) < hiccups)
        first, second = 0.01 * np.exp(logs)
        called += statistics.ratio(sample(first), sample(second, rounds)).interval[1] < 1
    assert called <= stats.binom.ppf(0.995, trials, statistics.RISK)


def test_luck_that_lasts_for_a_whole_graph_does_not_pass_for_evidence():
    rng = np.random.default_rng(0)
    trials, called = 1000, 0
    for _ in range(trials):
        first, second = 0.01 * np.exp(rng.normal(0, 0.1, (2, 3, 1)) + rng.normal(0, 0.01, (2, 3, 10)))
        called += statistics.ratio(sample(first), sample(second)).interval[1] < 1
    assert called <= stats.binom.ppf(0.995, trials, statistics.RISK)


def test_three_graphs_decide_a_clear_gap():
    rng = np.random.default_rng(0)
    draws = 0.01 * np.exp(rng.normal(0, 0.05, (200, 2, 3, 3)))
    assert sum(statistics.ratio(sample(a), sample(1.3 * b)).interval[1] < 1 for a, b in draws) > 190


def test_one_lucky_point_among_many_shows_nothing():
    assert statistics.shown_at(1, [0.02])
    assert not statistics.shown_at(1, [0.02, *[0.5] * 15])
    assert statistics.shown_at(1, [1e-5, *[1.0] * 15])
    assert statistics.shown_at(1, [0.02] * 16)
    assert statistics.shown_at(16, [0.02] * 16)
    assert not statistics.shown_at(16, [*[0.0] * 15, 0.03])


def test_the_growth_exponent_is_the_slope_of_the_logarithms():
    sizes, values = [100, 200, 400, 800], [1.0, 4.4, 15.0, 70.0]
    oracle = stats.linregress(np.log(sizes), np.log(values))
    expected = (math.exp(oracle.intercept), oracle.slope, oracle.stderr * stats.t.ppf(0.975, 2))
    assert statistics.growth_exponent(sizes, values) == pytest.approx(expected)

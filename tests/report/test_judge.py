"""Made-up results that make each kind of claim come out each way."""

import pytest
from report.made_up import points, points_of, sweep

from apsp_bench.experiment.presentation import ClaimSpec
from apsp_bench.report.claims import judge
from apsp_bench.report.measures import MIXED_MACHINES, NOT_INTERLEAVED

YES, NO, OPEN, NOT_RUN = "reproduced", "not reproduced", "inconclusive", "not run"
IN_PART, LEVEL = "in part", "level"
PUBLISHED = {"at": {"n": [100, 200, 800]}, "values": {"a": [2.0, 2.1, 9.0]}}


def verdict(results, paper_sizes=(), **claim):
    return judge(ClaimSpec.model_validate({"text": "claim", "solvers": "a", **claim}), results, paper_sizes)


def slow_at(size):
    return lambda run: 0.3 if run["n"] == size else 0.1


def tie():
    """Times that wander by a tenth from graph to graph, about those of a solver that takes 0.1 s."""
    return lambda run: 0.1 * 1.1 ** (run["seed"] - 1)


@pytest.mark.parametrize(
    ("seconds", "claim", "expected"),
    [
        ({"a": 0.1, "b": 0.12}, {"below": "b"}, YES),
        ({"a": 0.12, "b": 0.1}, {"below": "b"}, NO),
        ({"a": tie(), "b": 0.1}, {"below": "b"}, OPEN),
        ({"a": slow_at(200), "b": 0.2}, {"below": "b"}, IN_PART),
        ({"a": 0.1, "b": 0.1}, {"below": "b"}, LEVEL),
        ({"a": 0.1, "b": 0.101}, {"below": "b"}, LEVEL),
        ({"a": 0.1, "b": 0.1}, {"below": "b", "times": 0.9}, YES),
        ({"a": 0.1, "b": slow_at(200)}, {"below": "b"}, IN_PART),
        ({"a": slow_at(200), "b": 0.1}, {"below": "b"}, NO),
        ({"a": 0.1, "b": 0.1, "c": 0.3}, {"fastest": True}, LEVEL),
        ({"a": 0.1, "b": 0.1}, {"relative_to": "b", "grows": "n"}, LEVEL),
        ({"a": slow_at(200), "b": 0.2}, {"below": "b", "where": {"n": [100, 400]}}, YES),
        ({"a": slow_at(200), "b": 0.2}, {"below": "b", "where": {"n": {"above": "2*100"}}}, YES),
        ({"a": slow_at(200), "b": 0.2}, {"below": "b", "where": {"n": {"min": 200}}}, IN_PART),
        ({"a": slow_at(200), "b": 0.2}, {"below": "b", "points": 2}, YES),
        ({"a": 0.2, "b": slow_at(200)}, {"below": "b", "points": 2}, IN_PART),
        ({"a": tie(), "b": slow_at(200)}, {"below": "b", "points": 2}, OPEN),
        ({"a": 0.1, "b": 0.2}, {"below": "b", "points": 4}, NOT_RUN),
        ({"a": 0.1, "b": 0.2}, {"below": "b", "where": {"n": 5000}}, NOT_RUN),
        ({"a": 0.01, "b": 0.3, "c": 0.9}, {"below": ["b", "c"], "times": 25}, YES),
        ({"a": 0.01, "b": 0.2, "c": 0.9}, {"below": ["b", "c"], "times": 25}, NO),
        ({"a": 0.01, "b": slow_at(200)}, {"below": "b", "times": 13, "points": "mean"}, YES),
        ({"a": 0.01, "b": slow_at(200)}, {"below": "b", "times": 16, "points": "mean"}, NO),
        ({"a": 0.1, "b": 0.2, "c": 0.3}, {"fastest": True}, YES),
        ({"a": 0.2, "b": 0.3, "c": 0.1}, {"fastest": True}, NO),
        ({"a": tie(), "b": 0.3, "c": 0.1}, {"fastest": True}, OPEN),
        ({"a": 0.2, "b": 0.3, "c": 0.1}, {"solvers": ["a", "c"], "fastest": True}, YES),
        ({"a": 0.2, "b": 0.3, "c": 0.1}, {"solvers": ["b", "c"], "fastest": True}, NO),
        ({"a": 0.2, "b[x=1]": 0.3, "b[x=2]": 0.1}, {"below": "b"}, NO),
        ({"a": 0.2, "b": 0.3, "c": 0.1}, {"fastest_of": {"best": ["b", "c"]}, "below": "best"}, NO),
        ({"a": lambda run: run["n"] / 1e3, "b": 0.1}, {"relative_to": "b", "grows": "n"}, YES),
        ({"a": slow_at(200), "b": 0.1}, {"relative_to": "b", "grows": "n"}, IN_PART),
        ({"a": tie(), "b": 0.1}, {"relative_to": "b", "grows": "n"}, OPEN),
        ({"a": 0.1, "b": 0.1}, {"relative_to": "b", "grows": "n", "where": {"n": 100}}, NOT_RUN),
        ({"a": 0.1}, {"at_most": 0.2}, YES),
        ({"a": 0.1}, {"at_least": 0.2}, NO),
        ({"a": tie()}, {"at_most": 0.1}, OPEN),
        ({"a": 0.1}, {"near": 0.11, "within": "20%"}, YES),
        ({"a": 0.1}, {"near": 0.2, "within": "20%"}, NO),
        ({"a": tie()}, {"near": 0.1, "within": "5%"}, OPEN),
        ({"a": 0.1}, {"value": "scans", "at_most": 1}, NOT_RUN),
    ],
)
def test_claims_about_time(seconds, claim, expected):
    assert verdict(points(seconds), **claim).outcome == expected


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ({"below": "b"}, YES),
        ({"below": "twin"}, NO),
        ({"below": "b", "times": 2}, YES),
        ({"below": "b", "times": 2.001}, NO),
        ({"near": "2*n^2", "within": 0}, YES),
        ({"near": "2*n^2+1", "within": 0}, NO),
        ({"at_most": "2*n^2"}, YES),
        ({"at_most": "2*n^2-1"}, NO),
        ({"at_least": "2*n^2"}, YES),
        ({"value": "relaxations-2*n^2", "near": 0, "within": 0}, YES),
        ({"relative_to": "b", "percent": True, "at_most": 50}, YES),
        ({"relative_to": "b", "percent": True, "at_most": 49}, NO),
        ({"grows": "n"}, YES),
        ({"grows": "n", "relative_to": "b"}, NO),
        ({"value": "relaxations/n^2", "near": "published", "published": PUBLISHED, "within": "5%"}, YES),
        ({"value": "relaxations/n^2", "near": "published", "published": PUBLISHED, "within": "4%"}, IN_PART),
        ({"value": "relaxations/n^2", "near": "published", "published": PUBLISHED, "within": 0.1}, YES),
        ({"value": "relaxations/n^2", "near": "published", "published": PUBLISHED, "within": 0.09}, IN_PART),
    ],
)
def test_counts_are_decided_from_one_run(claim, expected):
    results = points(
        {"a": 0.1, "b": 0.1, "twin": 0.1},
        seeds=1,
        repeats=1,
        relaxations=lambda run: (4 if run["label"] == "b" else 2) * run["n"] ** 2,
    )
    assert verdict(results, **{"value": "relaxations", **claim}).outcome == expected


@pytest.mark.parametrize(
    ("a", "b", "seeds", "repeats", "expected"),
    [
        (0.01, 0.1, 1, 1, OPEN),
        (0.01, 0.1, 2, 1, OPEN),
        (0.01, 0.1, 3, 1, YES),
        (0.01, 0.1, 1, 3, YES),
        (10, 28, 1, 1, YES),
        (28, 10, 1, 1, NO),
        (10, 25, 1, 1, OPEN),
        (10, 21, 2, 1, YES),
        (10, 19, 1, 3, YES),
    ],
)
def test_only_long_runs_far_apart_need_no_repeat(a, b, seeds, repeats, expected):
    results = points({"a": a, "b": b}, seeds=seeds, repeats=repeats, noise=0)
    assert verdict(results, below="b").outcome == expected


CLAIMS = [
    {"below": "b"},
    {"fastest": True},
    {"below": "b", "points": "mean"},
    {"relative_to": "b", "at_most": 1},
]


@pytest.mark.parametrize("claim", [*CLAIMS, {"solvers": "b", "relative_to": "a", "grows": "n"}])
@pytest.mark.parametrize("label", ["a", "b"])
@pytest.mark.parametrize(
    "status", ["wrong", "timeout", "memory", "error", "a graph missing", "a point missing"]
)
def test_a_failed_or_missing_run_never_counts_in_favour(claim, label, status):
    planned, runs = sweep({"a": 0.01, "b": lambda run: run["n"] / 1e3}, seeds=4)
    assert verdict(points_of(planned, runs), **claim).outcome == YES
    spoilt = (runs.label == label) & (runs.n == 400) & (runs.seed == 0)
    if status == "a graph missing":
        runs = runs[~spoilt]
    elif status == "a point missing":
        runs = runs[runs.n != 400]
    else:
        runs.loc[spoilt, "status"] = status
    assert verdict(points_of(planned, runs), **claim).outcome in (OPEN, NOT_RUN)


def test_a_point_that_was_never_measured_is_not_filtered_away_by_its_size():
    planned, runs = sweep({"a": 0.1, "b": 0.2})
    stopped = points_of(planned, runs[runs.n != 400])
    assert verdict(stopped, below="b", where={"nodes": {"min": 200}}).outcome == OPEN


def test_a_claim_whose_solver_never_finished_is_not_run():
    results = points({"a": 0.1, "b": 0.2}, status=lambda run: "timeout" if run["label"] == "b" else "ok")
    found = verdict(results, below="b")
    assert (found.outcome, found.evidence) == (NOT_RUN, "b: timeout")


def test_a_rival_that_cannot_take_the_graphs_is_named_and_passed_over():
    results = points(
        {"a": 0.1, "b": 0.2, "bfs": 0.01}, status=lambda run: "unsupported" if run["label"] == "bfs" else "ok"
    )
    found = verdict(results, fastest=True)
    assert found.outcome == YES
    assert "bfs" in found.notes[0]
    assert verdict(results, below="bfs").outcome == NOT_RUN


def test_the_fastest_of_a_group_is_unknown_if_one_of_it_failed():
    results = points(
        {"a": 0.1, "b": 0.2, "c": 0.3}, status=lambda run: "error" if run["label"] == "c" else "ok"
    )
    assert verdict(results, fastest_of={"best": ["b", "c"]}, below="best").outcome == NOT_RUN


def test_a_verdict_in_part_says_where():
    found = verdict(points({"a": slow_at(200), "b": 0.2}), below="b")
    assert found.evidence.startswith("holds at 2 of 3 points (n = 100; n = 400), fails at 1 (n = 200)")


@pytest.mark.parametrize(
    ("paper_sizes", "judged", "qualifier"),
    [
        ([200, 400], ["n = 200", "n = 400"], ""),
        ([200, 5000], ["n=200"], "at smaller sizes"),
        ([1000, 5000], ["n=400"], "at smaller sizes"),
        ([50], ["n=400"], "at larger sizes than the paper's"),
    ],
)
def test_a_paper_is_judged_at_its_own_sizes_or_else_the_largest(paper_sizes, judged, qualifier):
    found = verdict(points({"a": slow_at(100), "b": 0.2}), paper_sizes, below="b")
    assert (found.outcome, found.qualifier) == (YES, qualifier)
    assert [check.point for check in found.checks] == judged


def test_sizes_that_the_scale_leaves_out_are_named():
    results = points({"a": 0.1, "b": 0.2})
    assert "n = 5000; it is judged at n = 100" in verdict(results, [100, 5000], below="b").sizes_left_out
    assert verdict(results, [100, 5000], below="b", where={"n": 100}).sizes_left_out is None


def test_counts_take_no_notice_of_graphs_that_were_added():
    planned, runs = sweep({"a": 0.1}, seeds=6, relaxations=lambda run: 10 if run["seed"] < 3 else 99)
    assert verdict(points_of(planned[planned.seed < 3], runs), value="relaxations", at_most=10).outcome == YES


def test_disturbed_runs_count_only_where_calm_ones_are_lacking_and_then_for_less():
    seconds = {"a": lambda run: 0.1 if run["repeat"] == 0 else 0.125, "b": 0.115}
    assert verdict(points(seconds), below="b").outcome == NO
    assert verdict(points(seconds, disturbed=lambda run: run["repeat"] > 0), below="b").outcome == YES
    assert verdict(points(seconds, disturbed=True), below="b").outcome == OPEN
    assert verdict(points({"a": 0.1, "b": 0.2}, disturbed=True), below="b").outcome == YES


def test_long_runs_with_one_disturbed_keep_an_interval_of_their_own():
    results = points({"a": 3, "b": 6}, seeds=1, disturbed=lambda run: run["repeat"] == 0)
    assert verdict(results, below="b").outcome == YES


def test_mixed_machines_and_runs_that_were_not_interleaved_are_marked():
    assert verdict(points({"a": 0.1, "b": 0.2}), below="b").notes == []
    later = points({"a": 0.1, "b": 0.2}, round=lambda run: run["round"] + run["label"])
    assert verdict(later, below="b").notes == [NOT_INTERLEAVED]
    elsewhere = points({"a": 0.1, "b": 0.2}, machine=lambda run: run["label"])
    assert verdict(elsewhere, below="b").notes == [MIXED_MACHINES]


@pytest.mark.parametrize("needed", ["all", 1, 4])
def test_a_solver_is_told_from_its_copy_no_more_often_than_the_level_allows(needed):
    axes = [{"n": n} for n in range(1, 9)]
    outcomes = [
        verdict(
            points({"a": 0.1, "b": 0.1}, axes, repeats=1, noise=0.1, rng=trial), below="b", points=needed
        ).outcome
        for trial in range(150)
    ]
    # 2.5% a side is 3.75 of 150; 9 or more would happen about once in a hundred.
    assert outcomes.count(YES) < 9
    assert outcomes.count(NO) < 9


@pytest.mark.parametrize("factor", [1.3, 1 / 1.3])
def test_a_gap_that_could_be_chance_among_ties_is_not_level_and_gets_more_graphs(factor):
    def seconds(run):
        return 0.1 * factor * 1.09 ** (run["seed"] - 1) if run["n"] == 200 else 0.1

    found = verdict(points({"a": seconds, "b": 0.1}, noise=0), below="b")
    assert "level at 2" in found.evidence and "open" not in found.evidence
    assert found.outcome == OPEN
    assert [check.point for check in found.unsettled] == ["n = 200"]

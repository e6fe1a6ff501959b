"""One test for each entry of docs/errata.md, in the same order."""

import itertools

import numpy as np
import pytest

import apsp_bench as ab
from apsp_bench.conformance.cases import graph_of
from apsp_bench.experiment.loading import load_plan
from apsp_bench.support.locations import bundled

UPDATES = ["deque-update", "two-queue-update", "two-queue-update-forward", "dijkstra-update"]


def solved(solver, n, arcs):
    return ab.solve(graph_of(n, arcs), solver, paths=True, count=True)


def test_a_push_to_the_front_of_an_empty_deque_is_not_lost():
    arcs = [(0, 1, 9), (0, 2, 20), (0, 3, 1), (1, 2, 1), (3, 1, 1), (3, 4, 1)]
    assert solved("deque", 5, arcs).distances[0, 2] == 3


def test_the_queue_of_old_nodes_starts_empty():
    solution = solved("two-queue", 3, [(0, 1, 3), (0, 2, 1), (2, 1, 1)])
    assert (solution.distances[0, 1], solution.counts["scans"]) == (2, 4 + 1 + 2)


@pytest.mark.parametrize("solver", UPDATES)
def test_the_update_follows_the_current_tree(solver):
    assert solved(solver, 3, [(0, 1, 1), (1, 2, 1)]).counts["relaxations"] == 2 + 1 + 1


def test_a_reverse_path_stops_at_the_first_missing_arc():
    assert solved("two-queue-update", 3, [(0, 1, 1), (1, 2, 1), (2, 1, 1)]).distances[2].tolist() == [
        np.inf,
        1,
        0,
    ]


def test_delta_is_the_share_of_reverse_arcs_missing():
    graphs = [ab.generate("skewed-symmetric", n=2, degree=1, missing=share) for share in (0, 1)]
    assert [graph.m for graph in graphs] == [2, 1]


@pytest.mark.parametrize("solver", UPDATES)
def test_the_update_does_not_subtract_labels(solver):
    assert solved(solver, 3, [(0, 1, 1e12), (1, 2, 1e-6)]).distances[1, 2] == 1e-6


@pytest.mark.parametrize("solver", ["deque", "two-queue", *UPDATES[:3]])
def test_label_correcting_ends_on_a_negative_cycle(solver):
    with pytest.raises(ab.NegativeCycleError):
        solved(solver, 2, [(0, 1, 0), (1, 0, -1)])


def test_degree_one_means_n_arcs():
    assert ab.generate("skewed-symmetric", n=5000, degree=1).m == pytest.approx(5000, rel=0.06)


def test_forward_lu_sees_a_negative_cycle_on_the_two_highest_nodes():
    with pytest.raises(ab.NegativeCycleError):
        ab.solve(graph_of(2, [(0, 1, 0), (1, 0, -1)]), "frlu", pairs=[(0, 1)])


def test_frlu_leaves_a_cycle_of_weight_zero():
    arcs = [(0, 2, 0), (0, 3, 0), (2, 1, 0), (3, 0, 0)]
    assert ab.solve(graph_of(4, arcs), "frlu", pairs=[(0, 1)], paths=True).path(0, 1) == [0, 2, 1]
    assert solved("frlu", 4, [(head, tail, 0) for tail, head, _ in arcs]).path(1, 0) == [1, 2, 0]


@pytest.mark.parametrize(
    ("n", "drawn", "printed"),
    [
        (256, 1024, 1019),
        (256, 16384, 14393),
        (256, 32768, 25735),
        (256, 262144, 64084),
        (512, 2048, 2048),
        (512, 4096, 4096),
        (1024, 4096, 4089),
        (1024, 8192, 8170),
        (1024, 262144, 231707),
    ],
)
def test_wangs_m_is_what_is_left_after_merging(n, drawn, printed):
    merged = np.mean([ab.generate("sprand", n=n, m=drawn, seed=seed).m for seed in range(3)])
    assert merged == pytest.approx(printed, rel=0.01)


def test_reverse_lu_compares_nothing_for_the_last_two_of_four_nodes():
    graph, pairs = ab.generate("uniform-complete", n=4), list(itertools.permutations([2, 3]))
    assert ab.solve(graph, "frlu", pairs=pairs, count=True).counts["relaxations"] == 8


def test_the_in_tree_comes_from_the_successors():
    assert solved("hourglass", 3, [(0, 1, 1), (1, 2, 1)]).distances[0, 2] == 2


@pytest.mark.parametrize("solver", ["tree", "hourglass"])
def test_unreachable_nodes_are_in_no_tree(solver):
    assert solved(solver, 3, [(0, 1, 1)]).counts["relaxations"] == 0


def test_brodniks_axis_is_in_percent():
    relaxations = ab.solve(ab.generate("uniform-complete", n=256), "tree", paths=True, count=True).counts
    assert 100 * relaxations["relaxations"] / 256**3 == pytest.approx(60 * 8**2 / 256, rel=0.15)


def test_propagation_settles_waiting_arcs_within_the_round():
    assert solved("propagation", 3, [(0, 1, 0), (1, 0, 0), (1, 2, 1), (0, 2, 5)]).distances[0, 2] == 1


def test_pst_ends_on_a_disconnected_graph():
    assert solved("pst", 2, []).distances.tolist() == [[0, np.inf], [np.inf, 0]]


@pytest.mark.parametrize("weight", [0, 9999])
def test_sparse_fw_takes_any_finite_weight_for_an_arc(weight):
    assert solved("sparse-fw", 3, [(0, 1, weight), (1, 2, 1)]).distances[0, 2] == weight + 1


def test_toroslus_table_is_run_at_all_nine_densities():
    plan = load_plan(bundled("configs") / "toroslu-table1.yaml", "paper")
    assert len({point.values["m"] for point in plan.points}) == 9

"""The order of the graphs, and those that are added where a claim is open."""

import shutil
from types import SimpleNamespace

import pandas as pd
import pytest
from harness.sweeps import stored_lines, write_sweep

import apsp_bench as ab
from apsp_bench.experiment.loading import load_plan
from apsp_bench.harness.ledger import Ledger
from apsp_bench.harness.looks import Offer, next_looks
from apsp_bench.harness.schedule import planned_jobs
from apsp_bench.running import Settings, run

# On five nodes its time is far above or far below its rival's, by the graph; on seven it always leads.
FICKLE = """
@ab.solver("fickle")
def fickle(graph):
    time.sleep(0.06 * (graph.n == 5 and graph.weights.sum() % 2))
    return closure(graph)
"""
KEYS = {
    "solvers": ["fickle", {"name": "plain", "nap": 0.025, "label": "steady"}, "plain"],
    "claims": [{"text": "It leads.", "solvers": "fickle", "below": "steady", "times": 2}],
    "seeds": 3,
    "repeats": 1,
    "count": True,
}


def graphs_by_solver(rows):
    return rows.groupby(["n", "label"]).seed.nunique().to_dict()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("looks")
    ab.run_experiment(write_sweep(folder, FICKLE, **KEYS, budget="10m"), results=folder / "results")
    return folder


def test_only_the_open_point_and_its_solvers_get_more_graphs(folder):
    rows = ab.load_results(folder / "results/sweep")
    graphs = graphs_by_solver(rows)
    assert graphs[5, "fickle"] == graphs[5, "steady"] > 3
    assert graphs[5, "plain"] == graphs[7, "plain"] == 3
    assert rows[rows.seed >= 3].relaxations.isna().all()


def test_a_second_command_adds_nothing(folder):
    before = stored_lines(folder)
    ab.run_experiment(folder / "sweep.yaml", results=folder / "results")
    assert stored_lines(folder) == before


def test_a_look_that_was_interrupted_is_finished(folder, tmp_path):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    (tmp_path / "results/sweep/.origin").unlink()
    runs = tmp_path / "results/sweep/runs.csv"
    rows = pd.read_csv(runs, dtype=str, keep_default_na=False)
    rows.head(len(rows.query("seed in ['0', '1', '2']")) + 1).to_csv(runs, index=False)
    graphs = graphs_by_solver(ab.run_experiment(tmp_path / "sweep.yaml", results=tmp_path / "results"))
    assert graphs[5, "fickle"] == graphs[5, "steady"] >= 6


@pytest.mark.parametrize("budget", [{}, {"budget": 0.001}])
def test_fixed_seeds_or_a_spent_budget_add_no_graph(tmp_path, budget):
    rows = ab.run_experiment(write_sweep(tmp_path, FICKLE, **KEYS, **budget), results=tmp_path / "results")
    assert set(graphs_by_solver(rows).values()) == {3}


def test_an_experiment_may_spend_what_another_of_the_command_leaves(tmp_path):
    poor = write_sweep(tmp_path, FICKLE, **KEYS, budget=0.001).rename(tmp_path / "poor.yaml")
    settled = write_sweep(tmp_path, FICKLE, **KEYS, graphs={"generator": "ring", "n": 7}, budget="10m")
    run([poor, settled], Settings(results=tmp_path / "results"))
    assert graphs_by_solver(ab.load_results(tmp_path / "results/poor"))[5, "fickle"] > 3


def test_the_look_that_bears_on_most_claims_for_each_second_comes_first():
    def offer(name, seconds, worth):
        return Offer(SimpleNamespace(identity=name), seconds, worth)

    offers = [offer("cheap", 2, 0.1), offer("telling", 4, 2), offer("too dear", 13, 100), offer("fair", 3, 1)]
    experiments = [SimpleNamespace(unfinished=[], seconds_left=12, offers=offers)]
    assert [look.identity for look in next_looks(experiments, [])] == ["telling"]
    assert [look.identity for look in next_looks(experiments, ["telling"])] == ["fair", "cheap"]


def jobs_of(folder):
    solvers = [{"name": "plain", "nap": nap} for nap in range(4)]
    plan = load_plan(write_sweep(folder, seeds=3, solvers=solvers))
    return list(planned_jobs([Ledger(plan, folder / "results", False, bool)]))


def test_a_points_graphs_are_spread_over_the_run(tmp_path):
    order = [(job.point.nodes, job.seed) for job in jobs_of(tmp_path)]
    assert order == [(5, 0), (7, 0), (5, 1), (7, 1), (5, 2), (7, 2)]


def test_the_solvers_order_is_shuffled_and_follows_the_seed(tmp_path):
    def orders():
        turns = (job.in_turn(repeat) for job in jobs_of(tmp_path) for repeat in range(2))
        return [tuple(task.contender.label for task in tasks) for tasks in turns]

    assert orders() == orders()
    assert len({order[0] for order in orders()}) > 2

"""What becomes of runs that the machine disturbed, with a gauge that is told what to say."""

import itertools
from types import SimpleNamespace

import pandas as pd
import pytest
from harness.sweeps import write_sweep
from typer.testing import CliRunner

import apsp_bench as ab
from apsp_bench.cli.app import app
from apsp_bench.harness import schedule
from apsp_bench.harness.budgets import Appetites
from apsp_bench.harness.calm import Calm
from apsp_bench.harness.gauge import Surroundings

ONE_GRAPH = {"graphs": [{"generator": "ring", "n": 5}], "wait": True}


@pytest.fixture
def gauge_says(monkeypatch):
    def script(answers):
        monkeypatch.setattr(Calm, "wait", lambda calm: setattr(calm, "allowance", 1000))
        monkeypatch.setattr(Calm, "disturbed", lambda calm, surroundings: next(answers))

    return script


def test_a_disturbed_run_is_set_aside_and_measured_again(gauge_says, tmp_path):
    gauge_says(iter([True, False, False]))
    file = write_sweep(tmp_path, **ONE_GRAPH)
    for _ in range(2):
        rows = ab.run_experiment(file, results=tmp_path)
        assert rows.disturbed.tolist() == [False, False]
        assert (rows.gauge_seconds > 0).all()
        aside = pd.read_csv(tmp_path / "sweep/superseded.csv")
        assert aside[["set_aside", "repeat", "status"]].values.tolist() == [["disturbed", 0, "ok"]]


@pytest.mark.parametrize(("flags", "set_aside"), [([], 4), (["--no-wait"], 0)])
def test_runs_on_a_machine_that_is_never_calm_stay_marked(
    gauge_says, tmp_path, monkeypatch, flags, set_aside
):
    gauge_says(itertools.repeat(True))
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(app, ["run", str(write_sweep(tmp_path, **ONE_GRAPH)), *flags])
    assert result.exit_code == 0
    assert "too busy to trust small gaps: 2 of 2 runs" in result.output
    assert ab.load_results("results/sweep").disturbed.all()
    aside = tmp_path / "results/sweep/superseded.csv"
    assert (len(pd.read_csv(aside)) if aside.exists() else 0) == set_aside


def test_the_calm_level_is_learnt_and_one_odd_reading_does_not_set_it():
    calm = Calm(None, None)

    def disturbed(reading, queued=0):
        return calm.disturbed(Surroundings(1.0, reading, 1.0, queued))

    assert not any(disturbed(reading) for reading in (1.0, 1.02, 1.01, 0.5, 1.2))
    assert disturbed(1.6)
    assert disturbed(1.0, queued=0.3)


def test_slow_pages_disturb_a_run_unless_they_are_the_solvers_habit():
    task = SimpleNamespace(contender=SimpleNamespace(identity="pst"))
    appetites = Appetites()
    # Filling 400 MB takes 0.05 s.
    marks = [appetites.stalled(task, 4e8, system, 1.25e-10) for system in (0.06, 0.25, 0.05, 0.3, 0.3, 0.3)]
    assert marks == [False, True, False, True, False, False]


def test_jobs_that_need_no_calm_fill_the_disturbed_moments():
    def jobs(names, wait):
        return (SimpleNamespace(name=name, experiment=SimpleNamespace(wait=wait)) for name in names)

    states = iter([True, False, False, True, True])
    fillers = jobs("abc", wait=False)
    order = schedule.calm_first(jobs("XYZ", wait=True), fillers, lambda: next(states))
    assert "".join(job.name for job in order) == "XabYZ"
    assert next(fillers).name == "c"

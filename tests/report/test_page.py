"""From an experiment file to the page, through the command line, and that page in a browser."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
import yaml

from apsp_bench.errors import InputError
from apsp_bench.isolation.worker import Worker
from apsp_bench.report import sharing
from apsp_bench.report.arrangement import arrange
from apsp_bench.report.building import build_report
from apsp_bench.report.locating import locate
from apsp_bench.report.measures import Measure
from apsp_bench.store.results import open_results

REFERENCE = Path(__file__).parents[2] / "results/reference/paper"
TITLE = "<b>a & b</b> $x$ [red]"
SWEEP = f"""\
title: "{TITLE}"
graphs: {{generator: hypercube, n: [8, 16]}}
solvers: [{{name: bfs, label: "<i>$y$"}}, floyd-warshall]
count: true
seeds: 1
repeats: 3
claims:
  - {{text: "{TITLE}", solvers: "<i>$y$", value: relaxations, below: floyd-warshall, cause: never shown}}
"""
QUIET_BROWSER = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def command(folder, *arguments):
    return subprocess.run(
        [sys.executable, "-m", "apsp_bench", *arguments], cwd=folder, capture_output=True, text=True
    )


@pytest.fixture(scope="module")
def measured(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "my sweep #1.yaml").write_text(SWEEP)
    done = command(folder, "run", "my sweep #1.yaml")
    assert done.returncode == 0, done.stderr
    return folder, done.stdout


def test_the_terminal_ends_with_the_scoreboard_and_the_page(measured):
    folder, output = measured
    *_, claim, totals, path = output.splitlines()
    assert claim.split(None, 1)[1].startswith(TITLE)
    assert totals == "1 reproduced"
    assert (folder / path.removeprefix("Report: ")).is_file()
    assert not (folder / "plots/index.html").exists()


def test_several_workers_draw_the_same_bytes_as_one(tmp_path, monkeypatch):
    folders = [REFERENCE / name for name in ("brodnik-fig1", "wang-complete")]

    def drawn(plots):
        build_report(folders, plots)
        return {file.relative_to(plots): file.read_bytes() for file in plots.rglob("*") if file.is_file()}

    alone = drawn(tmp_path / "alone")
    workers = []
    monkeypatch.setattr(sharing, "_FIGURES_A_WORKER", 1)
    monkeypatch.setattr(sharing, "allowed_cores", lambda: 2)
    monkeypatch.setattr(sharing, "Worker", lambda: workers.append(Worker()) or workers[-1])
    assert drawn(tmp_path / "shared") == alone
    assert len(workers) == 2


def test_report_redraws_the_same_bytes_from_the_stored_rows_alone(measured, tmp_path):
    folder, _ = measured
    shutil.copytree(folder / "results", tmp_path / "results")
    assert command(tmp_path, "report").returncode == 0
    first, second = ({f.name: f.read_bytes() for f in root.glob("plots/*/*")} for root in (folder, tmp_path))
    assert first == second
    assert {"figure-1.png", "figure-2.pdf", "times.tex", "index.html"} <= first.keys()


def test_an_edited_claim_is_judged_on_the_stored_rows(measured, tmp_path):
    results = measured[0] / "results"
    before = {file: file.read_bytes() for file in results.glob("*/*")}
    edited = SWEEP.replace("below: floyd-warshall, cause: never shown", "at_most: 1, cause: too hopeful")
    (tmp_path / "my sweep #1.yaml").write_text(edited)
    done = command(tmp_path, "report", "my sweep #1.yaml", "--results", str(results))
    assert (done.returncode, done.stdout.splitlines()[-2]) == (0, "1 not reproduced")
    assert "too hopeful" in next(tmp_path.glob("plots/*/index.html")).read_text(encoding="utf-8")
    assert before == {file: file.read_bytes() for file in results.glob("*/*")}


def test_an_edited_file_cannot_be_judged_on_solvers_that_were_never_run(measured, tmp_path):
    (tmp_path / "my sweep #1.yaml").write_text(SWEEP.replace("floyd-warshall]", "floyd-warshall, pst]"))
    with pytest.raises(InputError, match="no runs of pst"):
        locate([tmp_path / "my sweep #1.yaml"], measured[0] / "results")


def test_every_stored_repeat_is_used_and_paired(measured):
    stored = open_results(next(measured[0].glob("results/*")))
    calm = stored.runs.assign(disturbed=False)
    point = arrange(stored.planned, calm, stored.parameters, stored.options)[0]
    lead = Measure("seconds", baseline="<i>$y$").estimate(point, "floyd-warshall")
    assert (lead.freedom, lead.interleaved) == (2, True)


def test_an_unknown_name_gets_the_nearest(measured):
    done = command(measured[0], "report", "my sweep")
    assert done.returncode == 2
    assert "did you mean 'my sweep #1'" in done.stderr


def copy_of(measured, folder, **keys):
    """The measured results under the folder's name, with other keys in their experiment."""
    shutil.copytree(next(measured[0].glob("results/*")), folder, dirs_exist_ok=True)
    manifest = folder / "manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_bytes()) | {"name": folder.name}))
    experiment = folder / "experiment.yaml"
    experiment.write_text(yaml.safe_dump(yaml.safe_load(experiment.read_bytes()) | {"plots": [{}], **keys}))
    return folder


def test_a_renamed_figure_leaves_no_file_and_the_users_own_stay(measured, tmp_path):
    build_report([copy_of(measured, tmp_path / "sweep", plots=[{"name": "old"}])], tmp_path / "plots")
    (tmp_path / "plots/sweep/mine.png").write_text("mine")
    build_report([copy_of(measured, tmp_path / "sweep", plots=[{"name": "new"}])], tmp_path / "plots")
    assert not list(tmp_path.glob("plots/sweep/old*"))
    assert {file.name for file in tmp_path.glob("plots/sweep/*.png")} == {"mine.png", "new.png"}


def test_a_report_of_some_keeps_the_others_that_were_on_the_page(measured, tmp_path):
    first, second, other, gone, _ = (copy_of(measured, tmp_path / "results" / name) for name in "abcde")
    build_report([first, other, gone], tmp_path / "plots")
    shutil.rmtree(gone)
    report = build_report([first, second], tmp_path / "plots")
    assert [findings.name for findings in report.experiments] == ["a", "b"]
    assert 'href="c/figure-1.pdf"' in report.page.read_text(encoding="utf-8")
    rows = csv.DictReader((tmp_path / "plots/verdicts.csv").read_text(encoding="utf-8").splitlines())
    assert [row["experiment"] for row in rows] == ["a", "b", "c"]


def test_the_page_opens_with_the_commits_the_machine_and_what_went_wrong(measured, tmp_path):
    folder = copy_of(measured, tmp_path / "sweep")
    runs = pd.read_csv(folder / "runs.csv")
    runs["revision"] = runs.n.map({8: "0123e4", 16: "fedcba"})
    runs["disturbed"] = runs.n == 8
    runs.loc[(runs.n == 16) & (runs.label == "floyd-warshall"), "status"] = "wrong"
    runs.to_csv(folder / "runs.csv", index=False)
    page = build_report([folder], tmp_path / "plots").page.read_text(encoding="utf-8")
    opening = page.partition('id="scoreboard"')[0]
    (machine,) = open_results(folder).machines.values()
    assert machine["cpu"] in opening
    assert "0123e4" in opening and "fedcba" in opening
    assert "disturbed 6 of them" in opening
    assert "floyd-warshall: wrong on hypercube[n=16]" in opening


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not path:
        pytest.skip("no Chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=QUIET_BROWSER)


def test_the_page_on_a_phone(measured, browser):
    address = next(measured[0].glob("plots/*/index.html")).as_uri()
    page = browser.new_page(viewport={"width": 360, "height": 740}, offline=True)
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(address)
    assert [url for url in requested if not url.startswith("data:")] == [address]
    assert page.title() == page.inner_text("h1") == TITLE
    assert page.locator("b, #scoreboard i, article i").count() == 0
    assert page.locator(".answer li").first.bounding_box()["y"] < 740
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True, True]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    links = [urlparse(link) for link in page.evaluate("[...document.links].map(link => link.href)")]
    assert len(links) > 5
    for link in links:
        assert Path(unquote(link.path)).is_file()
        assert not link.fragment or page.locator(f"#{link.fragment}").count() == 1


def test_five_papers_fit_the_first_screen(measured, browser, tmp_path):
    counts = {"text": "fewer", "solvers": "<i>$y$", "value": "relaxations", "below": "floyd-warshall"}
    times = {"text": "quick", "solvers": "floyd-warshall", "at_most": 1}
    claims = [counts, times | {"conditions": "published"}, times | {"conditions": "today"}]
    folders = [
        copy_of(
            measured, tmp_path / name, claims=claims, paper={"citation": name, "gist": TITLE, "sizes": 64}
        )
        for name in "abcde"
    ]
    page = browser.new_page(viewport={"width": 1280, "height": 720}, offline=True)
    page.goto(build_report(folders, tmp_path / "plots").page.as_uri())
    cards = page.locator(".card").all()
    assert len(cards) == 5
    for card in cards:
        assert card.locator("dt").all_inner_texts() == ["Counts", "Time, as published", "Time, today"]
        assert TITLE in card.inner_text()
        assert "at smaller sizes" in card.inner_text()
        picture = card.locator("img").bounding_box()
        assert picture["y"] + picture["height"] <= 720
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

"""All the claims of an experiment: their verdicts, and where more graphs would help."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from apsp_bench.experiment.model import Experiment
from apsp_bench.report.arrangement import StoredPoint, stored_points
from apsp_bench.report.claims import Verdict, judge
from apsp_bench.report.verdict_file import reference_outcome
from apsp_bench.store.results import StoredResults


def judge_claims(name: str, experiment: Experiment, points: Sequence[StoredPoint]) -> list[Verdict]:
    """A verdict at smaller sizes than the paper's comes with the stored one at the paper's, if any."""
    verdicts = []
    for claim in experiment.claims:
        verdict = judge(claim, points, experiment.paper.sizes if experiment.paper else ())
        if verdict.at_smaller_sizes:
            verdict = replace(verdict, at_papers_sizes=reference_outcome(name, claim))
        verdicts.append(verdict)
    return verdicts


def open_claims(stored: StoredResults) -> list[dict[str, set[str]]]:
    """For each claim that more graphs could change, the labels of the solvers by the name of the point."""
    verdicts = judge_claims(stored.name, stored.experiment, stored_points(stored))
    return [_open_solvers(verdict) for verdict in verdicts if verdict.unsettled]


def _open_solvers(verdict: Verdict) -> dict[str, set[str]]:
    labels = defaultdict(set)
    cells = (cell for check in verdict.unsettled for cell in check.cells)
    # A cell that stands for the fastest of a group has the group's label, but its runs have their own.
    for run in (cell.runs[0] for cell in cells):
        labels[run["graph"]].add(run["label"])
    return dict(labels)

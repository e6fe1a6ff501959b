"""The whole report: figures, tables, verdicts and one page, from stored results alone."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from apsp_bench.errors import InputError
from apsp_bench.experiment.model import Experiment
from apsp_bench.report.findings import Findings
from apsp_bench.report.page import covers, write_page
from apsp_bench.report.sharing import examine_all
from apsp_bench.report.verdict_file import write_verdicts
from apsp_bench.store.results import RUNS, StoredResults, open_results

PAGE = "index.html"


@dataclass(frozen=True)
class Report:
    experiments: list[Findings]
    page: Path


def build_report(
    result_folders: Iterable[Path], plots_dir: Path, edited: Mapping[Path, Experiment] | None = None
) -> Report:
    """Draw each folder's figures and tables into `plots_dir/NAME/`, and write the page.

    The page of a single experiment lies beside its figures, so that it never replaces the page of many.
    That page keeps the other experiments that it had, as long as their results lie beside these.
    `edited` gives, for some folders, an experiment whose plots, tables and claims replace the stored ones.
    """
    plots_dir = Path(plots_dir)
    opened = {Path(folder): open_results(folder) for folder in result_folders}
    names = [stored.name for stored in opened.values()]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"two results folders are named {twice!r}; report them apart, each with its --plots")
    experiments = examine_all(
        [(stored, (edited or {}).get(folder, stored.experiment)) for folder, stored in opened.items()],
        plots_dir,
    )
    experiments.sort(key=_reading_order)
    page = plots_dir / names[0] / PAGE if len(names) == 1 else plots_dir / PAGE
    shown = list(experiments)
    if len(names) > 1:
        shown += examine_all([(each, each.experiment) for each in _others_on(page, opened)], plots_dir)
        shown.sort(key=_reading_order)
    write_page(shown, page)
    write_verdicts(((findings.name, findings.verdicts) for findings in shown), page.parent)
    return Report(experiments, page)


def _others_on(page: Path, opened: Mapping[Path, StoredResults]) -> list[StoredResults]:
    names = {stored.name for stored in opened.values()}
    beside = {runs.parent for stored in opened.values() for runs in stored.folder.parent.glob(f"*/{RUNS}")}
    others = {}
    for folder in sorted(beside):
        if folder.name not in names and covers(page, folder.name):
            stored = open_results(folder)
            others[stored.name] = stored
    return [stored for name, stored in others.items() if name not in names]


def _reading_order(findings: Findings) -> tuple[bool, str, str]:
    """Papers first, and Figure 6 before Figure 10."""
    title = re.sub(r"\d+", lambda digits: digits[0].zfill(9), findings.title)
    paper = findings.paper
    return paper is None, f"{paper.short or ''}{paper.citation}" if paper else "", title

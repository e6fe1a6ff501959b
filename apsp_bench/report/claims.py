"""The judge: from a claim and the stored runs to a verdict, with the numbers behind it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

from apsp_bench.experiment.presentation import ClaimSpec
from apsp_bench.report.arrangement import StoredPoint
from apsp_bench.report.cautions import unequal_terms
from apsp_bench.report.criteria import Check, checks_by_point
from apsp_bench.report.measures import MIXED_MACHINES, NOT_INTERLEAVED, Measure
from apsp_bench.report.sizes import scope_of
from apsp_bench.report.statistics import RISK, shown_at
from apsp_bench.support.wording import counted, number, some

Outcome = Literal["reproduced", "in part", "level", "not reproduced", "inconclusive", "not run"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
_DECIDED = ("holds", "level", "fails")


@dataclass(frozen=True)
class Verdict:
    """`at_papers_sizes` is the reference results' outcome, for a verdict that is `at_smaller_sizes`.

    `unsettled` are the checks at which more graphs could change the outcome.
    """

    claim: ClaimSpec
    outcome: Outcome
    evidence: str
    checks: list[Check]
    notes: list[str]
    sizes_left_out: str | None
    at_smaller_sizes: bool = False
    at_papers_sizes: Outcome | None = None
    at_larger_sizes: bool = False
    unsettled: list[Check] = field(default_factory=list)

    @property
    def kind(self) -> Literal["count", "time"]:
        return "time" if Measure(self.claim.value).noisy else "count"

    @property
    def qualifier(self) -> str:
        """What must stand beside the outcome wherever that is shown."""
        if self.at_larger_sizes:
            return "at larger sizes than the paper's"
        if not self.at_smaller_sizes:
            return ""
        if self.at_papers_sizes is None:
            return "at smaller sizes"
        return f"at smaller sizes; {self.at_papers_sizes} at the paper's"


def judge(claim: ClaimSpec, points: Sequence[StoredPoint], paper_sizes: Sequence[int] = ()) -> Verdict:
    """Decide a claim. `paper_sizes` are the node counts that it is about, where those are known."""
    scope = scope_of(claim, points, paper_sizes)
    by_point, notes = checks_by_point(claim, scope.points)
    trials = [_Trial(group) for group in by_point]
    checks = [check for group in by_point for check in group]
    needed = claim.points if isinstance(claim.points, int) else len(trials)
    outcome: Outcome
    if evidence := _why_not_run(trials, needed):
        outcome = "not run"
    else:
        outcome = _outcome(trials, needed)
        evidence = _evidence(claim, trials, outcome)
    return Verdict(
        claim,
        outcome,
        evidence,
        checks,
        notes + _time_notes(claim, checks),
        scope.left_out,
        at_smaller_sizes=scope.smaller,
        at_larger_sizes=scope.larger,
        unsettled=_unsettled(trials, needed, outcome) if Measure(claim.value).noisy else [],
    )


@dataclass(frozen=True)
class _Trial:
    """The checks of one point. The claim holds there if all hold, and fails if one does."""

    checks: Sequence[Check]

    @property
    def doubt_for(self) -> float:
        return max(check.doubt_for for check in self.checks)

    @property
    def doubt_against(self) -> float:
        return min(1, len(self.checks) * min(check.doubt_against for check in self.checks))

    @property
    def result(self) -> str:
        results = {check.result for check in self.checks}
        if "fails" in results:
            return "fails"
        if results - {"holds", "level"}:
            return "open"
        return "level" if "level" in results else "holds"

    @property
    def loose_checks(self) -> list[Check]:
        """Those that more graphs could change, and with them the point's result."""
        loose = [check for check in self.checks if check.result not in _DECIDED or check.may_become_level]
        surely_fails = any(check.result == "fails" and not check.may_become_level for check in self.checks)
        return [] if surely_fails else loose


def _why_not_run(trials: Sequence[_Trial], needed: int) -> str:
    checks = [check for trial in trials for check in trial.checks]
    if not trials:
        return "this scale has none of the claim's points"
    if not any(check.estimate for check in checks):
        return some(check.result for check in checks)
    if needed > len(trials):
        return f"it needs {needed} points, and this scale has {len(trials)}"
    return ""


def _outcome(trials: Sequence[_Trial], needed: int) -> Outcome:
    doubts_for = [trial.doubt_for for trial in trials]
    doubts_against = [trial.doubt_against for trial in trials]
    if shown_at(needed, doubts_for):
        return "reproduced"
    results = Counter(trial.result for trial in trials)
    refuting = len(trials) - needed + 1
    refuted = shown_at(refuting, doubts_against)
    out_of_reach = results["level"] > 0 and results["level"] + results["fails"] >= refuting
    if (refuted or out_of_reach) and shown_at(1, doubts_for):
        return "in part"
    if refuted:
        return "not reproduced"
    if out_of_reach and not results["open"] and shown_at(1, doubts_against):
        return "not reproduced"
    return "level" if results["level"] == len(trials) else "inconclusive"


def _unsettled(trials: Sequence[_Trial], needed: int, outcome: Outcome) -> list[Check]:
    if outcome == "not run":
        return []
    firm = Counter(trial.result for trial in trials if not trial.loose_checks)
    if outcome == "reproduced" and firm["holds"] >= needed:
        return []
    if outcome == "in part" and firm["holds"] and firm["fails"] + firm["level"] > len(trials) - needed:
        return []
    checks = [check for trial in trials for check in trial.loose_checks]
    # Among many points, one that is barely decided counts for nothing until it is surer.
    sure = RISK / (2 * len(trials))
    one_point_could_decide = needed < len(trials) or any(trial.result == "level" for trial in trials)
    holding_is_in_doubt = outcome == "not reproduced" or (
        outcome == "inconclusive" and one_point_could_decide
    )
    for trial in trials:
        if outcome == "inconclusive" and trial.result == "fails" and trial.doubt_against > sure:
            checks += [check for check in trial.checks if check.result == "fails"]
        if holding_is_in_doubt and trial.result == "holds":
            checks += [check for check in trial.checks if check.doubt_for > sure]
    return [check for check in checks if check.estimate and not check.trouble]


def _evidence(claim: ClaimSpec, trials: Sequence[_Trial], outcome: Outcome) -> str:
    checks = [check for trial in trials for check in trial.checks]
    places = defaultdict(list)
    for trial in trials:
        places[trial.result].append(trial.checks[0].point)

    def which(result: str) -> str:
        return f" ({some(places[result], 3)})" if outcome == "in part" else ""

    total = counted(len(trials), "step" if claim.grows else "point")
    tally = f"holds at {len(places['holds'])} of {total}{which('holds')}"
    if isinstance(claim.points, int):
        tally += f", with {claim.points} needed"
    for result in ("level", "fails"):
        if places[result]:
            tally += f", {result} at {len(places[result])}{which(result)}"
    if places["open"]:
        causes = (check.result for check in checks if check.result not in _DECIDED)
        tally += f", open at {len(places['open'])} ({some(causes, 2)})"
    evidence = f"{tally}; {_found(claim, checks)}"
    if outcome == "inconclusive" and not places["open"]:
        evidence += "; among this many comparisons that could be chance"
    return evidence


def _found(claim: ClaimSpec, checks: Sequence[Check]) -> str:
    measured = [check for check in checks if check.estimate]
    values = sorted(check.estimate.value for check in measured if check.estimate)
    span = measured[0].found if len(measured) == 1 else f"{number(values[0])} to {number(values[-1])}"
    if claim.below or claim.fastest:
        return f"lead {span}"
    return f"{'factor' if claim.grows else 'value'} {span}"


def _time_notes(claim: ClaimSpec, checks: Sequence[Check]) -> list[str]:
    if not Measure(claim.value).noisy:
        return []
    machines = {run.get("machine") for check in checks for cell in check.cells for run in cell.good_runs}
    apart = any(check.estimate and not check.estimate.interleaved for check in checks)
    terms = unequal_terms(cell for check in checks for cell in check.cells)
    return [MIXED_MACHINES] * (len(machines) > 1) + [NOT_INTERLEAVED] * apart + terms

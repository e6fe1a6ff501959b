"""Running every trial on every graph, up to the first failure."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from apsp_bench.conformance.cases import Case
from apsp_bench.conformance.trials import Outcome, Trial, attempt, fault_in
from apsp_bench.graph import Graph
from apsp_bench.harness.faults import RunFailure
from apsp_bench.harness.verification import Verifier

Runner = Callable[[Trial, Graph], Outcome]


class Failure(NamedTuple):
    """`status` is wrong, timeout, memory, error or unsupported."""

    case: Case
    trial: Trial
    status: str
    reason: str


def first_failure(trials: Sequence[Trial], cases: Iterable[Case], run: Runner = attempt) -> Failure | None:
    for case in cases:
        verifier = Verifier(case.graph)
        for trial in trials:
            try:
                fault = fault_in(run(trial, case.graph), trial, case.graph, verifier)
            except RunFailure as failure:
                return Failure(case, trial, failure.status, failure.reason + _mend(failure, verifier))
            if fault:
                return Failure(case, trial, "wrong", fault)
    return None


def _mend(failure: RunFailure, verifier: Verifier) -> str:
    if failure.status == "timeout" and verifier.negative_cycle == "certain":
        return "; it hangs on a negative cycle, where it must raise ab.NegativeCycleError"
    if re.search(r"read-only|setitem\(readonly|modify readonly", failure.reason):
        return "; a solver must not change its input, so work on a copy"
    return ""

"""Where the time for further graphs goes: to the looks that bear on most claims for each second.

All is worked out from the stored rows, so a command goes on where it was stopped, and adds nothing once it
has come to its end.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from statistics import median
from typing import NamedTuple

from apsp_bench.experiment.points import Point
from apsp_bench.harness.ledger import Ledger
from apsp_bench.harness.schedule import Look, spread

OpenClaim = Mapping[str, Collection[str]]
"""By the name of the point, the labels of the solvers whose times could yet change a claim's verdict."""

_SHARE_OF_A_ROUND = 1 / 3
"""Of the time that is left. The claims are judged again before more is spent."""
_LEAST_COST_SECONDS = 1e-3


class Offer(NamedTuple):
    """A look that could be taken. Each open claim shares a `worth` of 1 among its open points."""

    look: Look
    seconds: float
    worth: float


class Prospects:
    """What one experiment has left of its budget, and the looks that it has begun or could begin."""

    def __init__(self, ledger: Ledger, open_claims: Sequence[OpenClaim]) -> None:
        self._ledger = ledger
        self._open_claims = open_claims
        self._spent: dict[str, dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
        self.seconds_left = ledger.plan.budget
        self._read_spending()
        self.unfinished = [look for look in self._begun() if any(spread([look]))]
        self.offers = list(self._offers())

    def _read_spending(self) -> None:
        plan = self._ledger.plan
        by_key: dict[str, float] = defaultdict(float)
        for row in self._ledger.current:
            by_key[row["key"]] += float(row.get("spent_seconds") or 0)
        for point, seed in chain(plan.graphs(), plan.further_graphs()):
            for task in plan.tasks(point, seed):
                if task.key in by_key:
                    self._spent[point.name][task.contender.label][seed] = by_key[task.key]
                    self.seconds_left -= by_key[task.key] * (seed not in point.seeds)

    def _begun(self) -> Iterator[Look]:
        for point in self._ledger.plan.points:
            for seeds in point.further_seeds:
                labels = self._measured_labels(point, seeds)
                if not labels:
                    break
                if not self._measured_labels(point, seeds[1:]):
                    # It may have been stopped on its first graph, before every solver had had a turn.
                    labels |= self._open_labels(point)
                yield Look(self._ledger, point, seeds, labels)

    def _offers(self) -> Iterator[Offer]:
        for point in self._ledger.plan.points:
            labels = self._open_labels(point)
            untouched = (seeds for seeds in point.further_seeds if not self._measured_labels(point, seeds))
            if labels and (seeds := next(untouched, None)):
                spent = self._spent[point.name]
                # The median leaves out the graph on which a solver was compiled.
                a_graph = sum(median(spent[label].values()) for label in labels if label in spent)
                worth = sum(1 / len(claim) for claim in self._open_claims if point.name in claim)
                seconds = max(len(seeds) * a_graph, _LEAST_COST_SECONDS)
                yield Offer(Look(self._ledger, point, seeds, labels), seconds, worth)

    def _open_labels(self, point: Point) -> set[str]:
        return {label for claim in self._open_claims for label in claim.get(point.name, ())}

    def _measured_labels(self, point: Point, seeds: Sequence[int]) -> set[str]:
        by_label = self._spent[point.name]
        return {label for label, by_seed in by_label.items() if not by_seed.keys().isdisjoint(seeds)}


def next_looks(experiments: Collection[Prospects], tried: Collection[tuple[str, str, int]]) -> list[Look]:
    """One round of looks, from the budgets of all the experiments. A look that was begun is finished first.

    A look is `tried` once, even if a lost worker left it unfinished.
    """
    begun = (look for experiment in experiments for look in experiment.unfinished)
    if unfinished := [look for look in begun if look.identity not in tried]:
        return unfinished
    left = sum(experiment.seconds_left for experiment in experiments)
    offers = (offer for experiment in experiments for offer in experiment.offers)
    looks = []
    taken = 0.0
    for offer in sorted(offers, key=lambda offer: offer.seconds / offer.worth):
        if offer.look.identity in tried or taken + offer.seconds > left:
            continue
        looks.append(offer.look)
        taken += offer.seconds
        if taken >= _SHARE_OF_A_ROUND * left:
            break
    return looks

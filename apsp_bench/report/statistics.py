"""Estimates from noisy measurements, and how sure they are.

Noise in a time is a factor, so all the work is on logarithms, with Student's t. The graph is the unit of
evidence: repeats on one graph share its luck, and would make an interval too narrow if counted as
independent. With under three graphs the repeats are all there is, and the interval speaks of those alone.
"""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, linear_regression, median, variance

from scipy.special import chdtrc, stdtr, stdtrit

CONFIDENCE = 0.95
RISK = (1 - CONFIDENCE) / 2
"""The chance that an interval misses the truth on a given side."""
FEWEST = 3
LONG_SECONDS = 2.0
LONG_RUN_FACTOR = 2.0
LEAST_ERROR = 0.005
"""Three times can agree closely by luck; no machine is steadier than this."""

Sample = Mapping[Hashable, Mapping[Hashable, float]]
"""Measurements by graph, then by turn. Runs of two solvers under the same keys were interleaved."""


@dataclass(frozen=True)
class Estimate:
    """A value, with the standard error of its logarithm: 0 if it is exact, infinite if runs are too few."""

    value: float
    error: float = 0.0
    freedom: float = math.inf
    interleaved: bool = True
    from_long_runs: bool = False

    @property
    def interval(self) -> tuple[float, float]:
        if self.error == math.inf:
            return 0.0, math.inf
        factor = math.exp(self.error * stdtrit(self.freedom, 1 - RISK))
        return self.value / factor, self.value * factor

    def doubts(self, limit: float) -> tuple[float, float]:
        """The one-sided p-values for "the truth is below `limit`" and for "it is above"."""
        if self.error == math.inf:
            return 1.0, 1.0
        if self.error == 0 or self.from_long_runs or not 0 < limit < math.inf:
            low, high = self.interval
            return float(not high < limit), float(not low > limit)
        t = math.log(self.value / limit) / self.error
        return float(stdtr(self.freedom, t)), float(stdtr(self.freedom, -t))


def exact_mean(sample: Sample) -> float:
    """The mean over graphs of a value that has no noise, such as a count."""
    return fmean(median(runs.values()) for runs in sample.values())


def level(sample: Sample) -> Estimate:
    """The typical value of a positive, noisy measurement."""
    return _from_logs([[math.log(value) for value in runs.values()] for runs in sample.values()])


def ratio(top: Sample, bottom: Sample, *, seconds: bool = True) -> Estimate:
    """The ratio of two positive, noisy measurements on the graphs that they share: one at least.

    Runs are paired turn by turn where they can be; otherwise, as between two stored folders, only graph
    by graph, and the estimate is marked as not interleaved. Where the values are `seconds`, a long run is
    trusted to within a factor of two even if it was never repeated.
    """
    graphs = [graph for graph in top if graph in bottom]
    tops, bottoms = [top[graph] for graph in graphs], [bottom[graph] for graph in graphs]
    pairs = list(zip(tops, bottoms, strict=True))
    paired = [[math.log(a[key] / b[key]) for key in a if key in b] for a, b in pairs]
    by_graph = [math.log(median(a.values()) / median(b.values())) for a, b in pairs]
    if all(paired):
        estimate = _from_logs(paired)
    elif len(graphs) >= FEWEST:
        estimate = replace(_from_logs([[log] for log in by_graph]), interleaved=False)
    else:
        sides = [
            (level({graph: sample[graph]}), sign / len(graphs))
            for graph in graphs
            for sample, sign in ((top, 1), (bottom, -1))
        ]
        estimate = replace(product(sides), interleaved=False)
    if seconds and all(max(min(a.values()), min(b.values())) >= LONG_SECONDS for a, b in pairs):
        reach = math.log(LONG_RUN_FACTOR) + max(abs(log - math.log(estimate.value)) for log in by_graph)
        trusted = replace(
            estimate, error=reach / stdtrit(math.inf, 1 - RISK), freedom=math.inf, from_long_runs=True
        )
        return min(estimate, trusted, key=lambda candidate: candidate.interval[1])
    return estimate


def product(factors: Sequence[tuple[Estimate, float]]) -> Estimate:
    """The product of independent positive estimates, each raised to its power (Welch and Satterthwaite)."""
    value = math.prod(estimate.value**power for estimate, power in factors)
    shares = [((estimate.error * power) ** 2, estimate.freedom) for estimate, power in factors]
    total = sum(share for share, _ in shares)
    wobble = sum(share**2 / freedom for share, freedom in shares) if total < math.inf else 0.0
    return Estimate(
        value,
        math.sqrt(total),
        total**2 / wobble if wobble else math.inf,
        all(estimate.interleaved for estimate, _ in factors),
    )


def geometric_mean(estimates: Sequence[Estimate]) -> Estimate:
    return product([(estimate, 1 / len(estimates)) for estimate in estimates])


def shown_at(count: int, doubts: Sequence[float]) -> bool:
    """Whether at least `count` of several statements are true, given the p-value of each.

    Among many statements some look true by chance. So the `count - 1` surest are set aside, and the rest
    must still hold one truth: by Bonferroni's bound or by Fisher's combination, each at half the risk.
    """
    rest = sorted(doubts)[count - 1 :]
    if not rest or rest[0] > RISK:
        return False
    if len(rest) == 1 or len(rest) * rest[0] <= RISK / 2:
        return True
    return bool(chdtrc(2 * len(rest), -2 * sum(map(math.log, rest))) <= RISK / 2)


def growth_exponent(sizes: Sequence[float], values: Sequence[float]) -> tuple[float, float, float]:
    """Fit `value = scale * size^exponent`: the scale, the exponent, and half its interval's width."""
    xs, ys = [math.log(size) for size in sizes], [math.log(value) for value in values]
    slope, intercept = linear_regression(xs, ys)
    if len(xs) < FEWEST:
        return math.exp(intercept), slope, math.inf
    scatter = sum((y - intercept - slope * x) ** 2 for x, y in zip(xs, ys, strict=True)) / (len(xs) - 2)
    error = math.sqrt(scatter / (variance(xs) * (len(xs) - 1)))
    return math.exp(intercept), slope, error * float(stdtrit(len(xs) - 2, 1 - RISK))


def _from_logs(graphs: Sequence[Sequence[float]]) -> Estimate:
    units = [median(logs) for logs in graphs]
    if len(units) < FEWEST:
        units = [log for logs in graphs for log in logs]
    if len(units) < FEWEST:
        return Estimate(math.exp(fmean(units)), math.inf)
    error = max(math.sqrt(variance(units) / len(units)), LEAST_ERROR)
    return Estimate(math.exp(fmean(units)), error, len(units) - 1)

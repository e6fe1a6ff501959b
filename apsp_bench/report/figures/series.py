"""The numbers behind lines and bars: for each panel and solver, the estimate at each x."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from matplotlib.lines import Line2D

from apsp_bench.report.arrangement import (
    Cell,
    StoredPoint,
    in_order,
    is_number,
    key_of,
    telling_apart,
    text_of,
    value_of,
)
from apsp_bench.report.figures.canvas import MOST_PANELS, Canvas
from apsp_bench.report.filtering import published_only, published_value
from apsp_bench.report.labels import axis_title, setting, value_text
from apsp_bench.report.measures import Measure
from apsp_bench.report.statistics import CONFIDENCE
from apsp_bench.support.wording import counted


@dataclass(frozen=True)
class Mark:
    """The estimate that tables and verdicts use, with the ends of its interval.

    A mark is `lone` if it rests on too few runs to measure their scatter. `stands_for` names the solver
    behind a `fastest_of`.
    """

    value: float
    low: float
    high: float
    lone: bool
    stands_for: str | None


@dataclass
class Series:
    """`gaps` are where the solver was to run and has no value."""

    label: str
    marks: dict[Any, Mark] = field(default_factory=dict)
    published: dict[Any, float] = field(default_factory=dict)
    gaps: set[Any] = field(default_factory=set)

    def course(self, xs: Iterable[Any]) -> list[Any]:
        """The xs of its line, which breaks at a gap and passes over points that are not this solver's."""
        return [x for x in xs if x in self.marks or x in self.gaps]

    def values(self, xs: Sequence[Any]) -> list[float]:
        return [self.marks[x].value if x in self.marks else math.nan for x in xs]

    def reaches(self, xs: Sequence[Any]) -> list[list[float]]:
        """How far the interval extends below and above each value."""
        marks = [self.marks.get(x) for x in xs]
        below = [mark.value - mark.low if mark else 0 for mark in marks]
        above = [mark.high - mark.value if mark else 0 for mark in marks]
        return [below, above]


@dataclass
class Panel:
    """`ticks` name the values of x, in order. The series in `context` are drawn in grey."""

    title: str
    ticks: dict[Any, str] = field(default_factory=dict)
    series: dict[str, Series] = field(default_factory=dict)
    curves: dict[str, dict[Any, float]] = field(default_factory=lambda: defaultdict(dict))
    context: list[Series] = field(default_factory=list)

    @property
    def xs(self) -> list[Any]:
        return list(self.ticks)

    @property
    def numeric(self) -> bool:
        return all(map(is_number, self.ticks))

    @property
    def marks(self) -> list[Mark]:
        return [mark for series in (*self.series.values(), *self.context) for mark in series.marks.values()]

    @property
    def values(self) -> list[float]:
        published = [value for series in self.series.values() for value in series.published.values()]
        return [*(mark.value for mark in self.marks), *published]


def collect(canvas: Canvas) -> tuple[list[Panel], str]:
    """The panels that have anything to show, and the name of their x axis."""
    spec = canvas.spec
    columns = [spec.x] if spec.x else _default_x(canvas)
    by_option = any(spec.x in cell.options for point in canvas.points for cell in point.cells.values())
    points = [point for point in canvas.points if by_option or _x_of(point, columns) is not None]
    if lacking := sum("nodes" in p.values for p in canvas.points) - sum("nodes" in p.values for p in points):
        canvas.notes.append(f"Left out: {counted(lacking, 'point')} with no {columns[0]}.")
    canvas.points = list(points)
    splits = [*spec.panels, *telling_apart(points, [*spec.panels, *columns])]
    panels: dict[tuple[Any, ...], Panel] = {}
    points += published_only(spec.published, points, [*splits, *columns])
    names = {label: canvas.name_of(label) for label in canvas.labels}
    for point in in_order(points, columns) if len(columns) > 1 else points:
        panel = panels.setdefault(key_of(point, splits), Panel(setting(point, splits)))
        for label in canvas.labels:
            if not by_option:
                _add(canvas, panel, point, label, names[label], _x_of(point, columns))
            elif label in point.cells and spec.x in point.cells[label].options:
                name, x = _without_option(point, point.cells[label], columns[0])
                _add(canvas, panel, point, label, canvas.name_of(label, name), x)
    shown = [panel for panel in panels.values() if panel.marks]
    if len(shown) > MOST_PANELS:
        canvas.notes.append(f"Only {MOST_PANELS} of {len(shown)} panels are drawn; narrow it with `where`.")
    for panel in shown:
        xs = _in_order(panel, columns, points[0])
        panel.ticks = {x: value_text(columns[0], x) if len(columns) == 1 else x for x in xs}
    return shown[:MOST_PANELS], spec.x_label or ", ".join(map(axis_title, columns))


def explain_marks(canvas: Canvas, panels: Sequence[Panel], shape: str = "mark") -> None:
    """Say in the caption what the marks and whiskers are, and give hollow marks a key."""
    marks = [mark for panel in panels for mark in panel.marks]
    if canvas.measure.noisy:
        note = f"{shape.capitalize()}s are geometric means"
        if any(mark.low < mark.high for mark in marks):
            note += f", with {CONFIDENCE:.0%} confidence intervals"
        key = "too few runs"
        meaning = "too few runs to measure their scatter"
    else:
        note = f"{shape.capitalize()}s are means over the graphs"
        key = "one graph"
        meaning = "one graph"
    if any(mark.lone for mark in marks):
        note += f"; a hollow {shape} rests on {meaning}"
        marker = "o" if shape == "mark" else "s"
        canvas.keys[f"hollow: {key}"] = Line2D([], [], color="0.3", marker=marker, mfc="white", linestyle="")
    canvas.notes.insert(0, f"{note}.")


def _default_x(canvas: Canvas) -> list[str]:
    if canvas.spec.kind == "growth":
        return ["nodes"]
    varying = telling_apart(canvas.points, canvas.spec.panels)
    if canvas.spec.kind != "bars":
        axes = {column: {point.values.get(column) for point in canvas.points} for column in varying}
        if numeric := [column for column, values in axes.items() if all(map(is_number, values))]:
            return [max(numeric, key=lambda column: (len(axes[column]), column == "n"))]
    return varying or ["graph_label"]


def _in_order(panel: Panel, columns: Sequence[str], sample: StoredPoint) -> list[Any]:
    """Numbers rise. So do formulas, at the sizes of `sample`, if published ones must be fitted in."""
    if panel.numeric:
        return sorted(panel.xs)
    measured = {x for series in panel.series.values() for x in series.marks}
    if len(columns) == 1 and columns[0].endswith("_expr") and len(measured) < len(panel.xs):
        sizes = {x: value_of(text_of(x), sample.values) for x in panel.xs}
        if all(map(is_number, sizes.values())):
            return sorted(sizes, key=sizes.__getitem__)
    return panel.xs


def _x_of(point: StoredPoint, columns: Sequence[str]) -> Any:
    if len(columns) > 1:
        return setting(point, columns)
    value = value_of(columns[0], point.values)
    return text_of(value) if isinstance(value, bool) else value


def _add(canvas: Canvas, panel: Panel, point: StoredPoint, label: str, name: str, x: Any) -> None:
    panel.ticks[x] = ""
    series = panel.series.setdefault(name, Series(label))
    if mark := _mark(canvas.measure, point, label):
        series.marks[x] = mark
    elif label in point.cells:
        series.gaps.add(x)
    if (published := published_value(canvas.spec, point, label)) is not None:
        series.published[x] = published
    options = point.cells[label].options if label in point.cells else {}
    for title, formula in canvas.spec.curves.items():
        if is_number(height := value_of(formula, point.values | options)):
            panel.curves[title][x] = height


def _mark(measure: Measure, point: StoredPoint, label: str) -> Mark | None:
    estimate = measure.estimate(point, label)
    if estimate is None or not math.isfinite(estimate.value):
        return None
    cell = point.cells[label]
    measured_as = cell.good_runs[0]["label"]
    if measure.noisy:
        lone = math.inf in (estimate.error, estimate.freedom)
    else:
        lone = len(measure.sample(point, cell)) == 1
    has_interval = 0 < estimate.error < math.inf
    low, high = estimate.interval if has_interval else (estimate.value, estimate.value)
    return Mark(estimate.value, low, high, lone, None if measured_as == label else measured_as)


def _without_option(point: StoredPoint, cell: Cell, option: str) -> tuple[str, Any]:
    """Where x is a solver's option, the variants that differ only in it make one series."""
    siblings = [other.options for other in point.cells.values() if other.solver == cell.solver]
    others = [
        f"{name}={text_of(value)}"
        for name, value in cell.options.items()
        if name != option and any(sibling.get(name) != value for sibling in siblings)
    ]
    name = f"{cell.solver}[{','.join(others)}]" if others else cell.solver
    x = cell.options[option]
    return name, x if is_number(x) else text_of(x)

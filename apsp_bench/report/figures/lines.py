"""A line for each solver along a swept axis, and the same with a fitted power law."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.transforms import ScaledTranslation

from apsp_bench.report.figures.canvas import Canvas, add_legend
from apsp_bench.report.figures.emphasis import thinned, with_baseline_as_curve, with_close_ups
from apsp_bench.report.figures.lettering import LINE_HEIGHT, wrapped
from apsp_bench.report.figures.scales import lay_out_x, number_ticks, wants_log
from apsp_bench.report.figures.series import Panel, Series, explain_marks
from apsp_bench.report.figures.style import CONTEXT_LINE, reference_line
from apsp_bench.report.statistics import CONFIDENCE, growth_exponent

_LOG_SPAN = 20
_ALIKE_SPAN = 4
_PUBLISHED: dict[str, Any] = {
    "linestyle": ":",
    "linewidth": 0.8,
    "fillstyle": "left",
    "markerfacecoloralt": "white",
    "markersize": 6.5,
    "alpha": 0.65,
    "zorder": 1.9,
}
_POINTS_AN_INCH = 72
_SHIFT = 2
_WIDEST_SHIFT = 10
_WHISKER_ROOM = 2
"""The axis follows a whisker up to this factor beyond the marks, so one wide interval flattens nothing."""


def draw_lines(canvas: Canvas, panels: list[Panel], x_title: str) -> None:
    with_baseline_as_curve(canvas, panels)
    explain_marks(canvas, panels)
    thin = thinned(canvas, panels)
    shown = with_close_ups(canvas, thin)
    values = [value for panel in shown for value in panel.values]
    alike = len(shown) == len(thin) and max(values) < _ALIKE_SPAN * min(max(p.values) for p in shown)
    all_axes = _grid(canvas, shown, share_y=alike)
    for axes, panel in zip(all_axes, shown, strict=True):
        places = _backdrop(canvas, axes, panel, canvas.spec.x_scale)
        for (name, series), shift in zip(panel.series.items(), _shifts(panel), strict=True):
            _draw_marks(canvas, axes, places, series, joined=True, shift=shift)
            _draw_published(canvas, axes, places, series)
            if series.marks and name != panel.title:
                canvas.legend.setdefault(name, Line2D([], [], **canvas.styles[series.label].line()))
    log = wants_log(canvas.spec.y_scale, values, _LOG_SPAN)
    for axes, panel in zip(all_axes, shown, strict=True):
        _lay_out_y(canvas, axes, shown if alike else [panel], log)
    canvas.title_axes(x_title, canvas.quantity)
    canvas.shows = f"{canvas.quantity} against {x_title}"


def draw_growth(canvas: Canvas, panels: list[Panel], x_title: str) -> None:
    explain_marks(canvas, panels)
    canvas.notes.append(f"Lines are least-squares fits; their exponents have {CONFIDENCE:.0%} intervals.")
    shown = [_with_exponent_in_title(panel) for panel in thinned(canvas, panels)]
    one_each = len(shown) > len(panels)
    legend_lines = 0 if one_each else 1 + max(len(panel.series) for panel in shown)
    all_axes = _grid(canvas, shown, share_y=one_each, further_height=LINE_HEIGHT * legend_lines)
    for axes, panel in zip(all_axes, shown, strict=True):
        places = _backdrop(canvas, axes, panel, "log")
        fitted = {}
        for name, series in panel.series.items():
            style = canvas.styles[series.label]
            _draw_marks(canvas, axes, places, series, joined=False)
            _draw_published(canvas, axes, places, series)
            if xs := _fittable(panel, series):
                scale, exponent, _ = growth_exponent(xs, series.values(xs))
                axes.plot(xs, [scale * x**exponent for x in xs], color=style.colour, linestyle=style.dashes)
            elif series.marks:
                canvas.notes.append(f"An exponent needs two or more positive values of {x_title}.")
            if series.marks:
                text = f"{name}: {_exponent_text(panel, series)}"
                fitted[wrapped(text, canvas.panel_width - 0.5)] = Line2D([], [], **style.line())
        if not one_each:
            _put_above(axes, fitted)
    for axes, panel in zip(all_axes, shown, strict=True):
        _lay_out_y(canvas, axes, [panel], wants_log("log", panel.values, 1))
    canvas.title_axes(x_title, canvas.quantity)
    canvas.shows = f"growth of {canvas.quantity} with {x_title}"


def _grid(canvas: Canvas, panels: Sequence[Panel], share_y: bool, further_height: float = 0) -> list[Axes]:
    if len(panels) > 4 and all(len(panel.series) == 1 for panel in panels):
        across = canvas.columns_for(len(panels), 1.25)
    elif len(panels) > 4:
        across = canvas.columns_for(len(panels), 2.1)
    elif len(panels) == 3:
        across = canvas.columns_for(len(panels), 1.6)
    else:
        across = min(2, len(panels))
    height = min(2.5, 0.45 + 0.5 * canvas.spec.width / across)
    return canvas.panels([panel.title for panel in panels], across, height + further_height, share_y)


def _fittable(panel: Panel, series: Series) -> list[float]:
    xs = sorted(x for x, mark in series.marks.items() if panel.numeric and x > 0 and mark.value > 0)
    return xs if len(xs) > 1 else []


def _exponent_text(panel: Panel, series: Series) -> str:
    xs = _fittable(panel, series)
    if not xs:
        return "no exponent"
    _, exponent, reach = growth_exponent(xs, series.values(xs))
    return f"exponent {exponent:.2f}" + (f" ± {reach:.2f}" if reach < math.inf else "")


def _with_exponent_in_title(panel: Panel) -> Panel:
    if panel.title not in panel.series:
        return panel
    text = _exponent_text(panel, panel.series[panel.title]).removeprefix("exponent ")
    return replace(panel, title=f"{panel.title}\n{text}")


def _put_above(axes: Axes, entries: dict[str, Line2D]) -> None:
    """Each panel has its own exponents, so its legend takes the place of its title."""
    placing = {"loc": "lower left", "bbox_to_anchor": (0, 1), "alignment": "left", "title": axes.get_title()}
    if entries:
        add_legend(axes, list(entries.values()), list(entries), **placing)
        axes.set_title("")


def _backdrop(canvas: Canvas, axes: Axes, panel: Panel, x_scale: str | None) -> dict[Any, float]:
    """Draw the x axis, the grey lines and the reference curves, and say where each x lies."""
    places = lay_out_x(axes, panel.ticks, x_scale, canvas.panel_width - 0.2)
    for series in panel.context:
        xs = series.course(places)
        (line,) = axes.plot([places[x] for x in xs], series.values(xs), **CONTEXT_LINE)
        canvas.keys.setdefault("other solvers", line)
    for index, (title, heights) in enumerate(panel.curves.items()):
        xs = [x for x in places if x in heights]
        (line,) = axes.plot([places[x] for x in xs], [heights[x] for x in xs], **reference_line(index))
        canvas.keys.setdefault(title, line)
    return places


def _shifts(panel: Panel) -> list[float]:
    """How far to set each series aside, in points, so that whiskers do not hide one another."""
    count = len(panel.series)
    step = min(_SHIFT, _WIDEST_SHIFT / count) if _whiskers_overlap(panel) else 0
    return [step * (index - (count - 1) / 2) for index in range(count)]


def _whiskers_overlap(panel: Panel) -> bool:
    for x in panel.xs:
        marks = [series.marks[x] for series in panel.series.values() if x in series.marks]
        marks.sort(key=lambda mark: mark.low)
        if any(upper.low < lower.high for lower, upper in pairwise(marks)):
            return True
    return False


def _draw_marks(
    canvas: Canvas, axes: Axes, places: dict[Any, float], series: Series, joined: bool, shift: float = 0
) -> None:
    if not series.marks:
        return
    style = canvas.styles[series.label]
    xs = series.course(places)
    look = style.line() if joined else style.points()
    aside = axes.transData + ScaledTranslation(shift / _POINTS_AN_INCH, 0, canvas.figure.dpi_scale_trans)
    along = [places[x] for x in xs]
    axes.errorbar(along, series.values(xs), series.reaches(xs), elinewidth=0.7, transform=aside, **look)
    if lone := [x for x, mark in series.marks.items() if mark.lone]:
        hollow = style.points(markerfacecolor="white", zorder=2.5, transform=aside)
        axes.plot([places[x] for x in lone], series.values(lone), **hollow)


def _draw_published(canvas: Canvas, axes: Axes, places: dict[Any, float], series: Series) -> None:
    if series.published and canvas.spec.published:
        xs = [x for x in places if x in series.published]
        look = canvas.styles[series.label].points(**_PUBLISHED)
        axes.plot([places[x] for x in xs], [series.published[x] for x in xs], **look)
        key = Line2D([], [], color="0.3", marker="o", **_PUBLISHED)
        canvas.keys.setdefault(f"half filled: {canvas.spec.published.label}", key)


def _lay_out_y(canvas: Canvas, axes: Axes, panels: Sequence[Panel], log: bool) -> None:
    """Fit the y axis to all that these panels show."""
    values = [value for panel in panels for value in panel.values]
    values += [height for panel in panels for curve in panel.curves.values() for height in curve.values()]
    ends = [end for panel in panels for mark in panel.marks for end in (mark.low, mark.high)]
    positive = [value for value in values if value > 0]
    if min(values) >= 0 or (log and positive):
        top = min(max(values + ends), _WHISKER_ROOM * max(values))
        bottom = max(min(values + ends), min(positive, default=0) / _WHISKER_ROOM)
        if log and positive:
            margin = max(1.03, (top / bottom) ** 0.05)
            axes.set_yscale("log", nonpositive="mask")
            axes.set_ylim(bottom / margin, top * margin)
        elif canvas.measure.baseline and any(panel.curves for panel in panels) and bottom > top / 3:
            margin = 0.06 * (top - bottom) or 0.1 * top
            axes.set_ylim(bottom - margin, top + margin)
        else:
            axes.set_ylim(0, 1.06 * top or 1)
    number_ticks(axes.yaxis, 8 if canvas.panel_width > 2 else 5)

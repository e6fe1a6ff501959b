"""How solvers and axes look, the same in every figure."""

import zlib
from dataclasses import dataclass, replace
from typing import Any

from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

SETTINGS = {
    "font.size": 9,
    "axes.titlesize": 9,
    "figure.titlesize": 10,
    "figure.labelsize": 9,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.9",
    "lines.linewidth": 1.2,
    "lines.markersize": 5,
    "hatch.linewidth": 0.5,
    "text.parse_math": False,
    "pdf.fonttype": 42,
}
_MARKERS = "osD^v<>phPX*dH"
_SPARE_COLOURS = ("#c51b7d", "#1b7837", "#b35806", "#2166ac", "#762a83", "#01665e", "#7f7f00")
_DASHES = ("-", "--", "-.", (0, (5, 1, 1, 1, 1, 1)))
_HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "++++", "oo")


@dataclass(frozen=True)
class Style:
    """Marker and fill tell solvers apart without colour."""

    colour: str
    marker: str
    filled: bool = True
    dashes: Any = "-"

    def points(self, **more: Any) -> dict[str, Any]:
        face = self.colour if self.filled else "white"
        return {"color": self.colour, "marker": self.marker, "markerfacecolor": face, **more}

    def line(self) -> dict[str, Any]:
        return self.points(linestyle=self.dashes)


# A variant is drawn hollow or solid with its plain form's marker, so the pairs of a paper are seen as pairs.
_BUILT_IN = {
    "auto": Style("#d62728", "*"),
    "blocked-fw": Style("#555555", "s", False, "--"),
    "floyd-warshall": Style("#000000", "s"),
    "dijkstra": Style("#0072b2", "o", False, "--"),
    "dijkstra[heap=pairing]": Style("#0072b2", "*", False, "-."),
    "dijkstra-update": Style("#004a75", "o"),
    "johnson": Style("#56b4e9", "p", False, "-."),
    "bfs": Style("#8c564b", "h", False, "--"),
    "pst": Style("#e377c2", "h"),
    "deque": Style("#009e73", "v", False, "--"),
    "deque-update": Style("#00664a", "v"),
    "two-queue": Style("#e69f00", "^", False, "--"),
    "two-queue-update": Style("#d55e00", "^"),
    "two-queue-update-forward": Style("#9467bd", ">", True, "-."),
    "frlu": Style("#17a2b8", "D"),
    "tree": Style("#2ca02c", "P"),
    "hourglass": Style("#b8860b", "X", False),
    "propagation": Style("#cc79a7", "d", True, "-."),
    "sparse-fw": Style("#6a3d9a", "<"),
    "scipy": Style("#7f7f7f", "D", False, "--"),
    "igraph": Style("#a6761d", "<", False, "--"),
    "networkit": Style("#66a61e", ">", False, "--"),
    "rustworkx": Style("#b2182b", "d", False, "--"),
    "edsger": Style("#5e81ac", "P", False, "--"),
}


def styles_for(labels: dict[str, str]) -> dict[str, Style]:
    """A style for each label of an experiment, given its solver. No two share both marker and fill."""
    styles: dict[str, Style] = {}
    for label, solver in labels.items():
        style = _BUILT_IN.get(label) or _BUILT_IN.get(solver)
        if style and style not in styles.values():
            styles[label] = style
    for label, solver in labels.items():
        if label not in styles:
            styles[label] = _unused(label, _BUILT_IN.get(solver), list(styles.values()))
    return styles


def _unused(label: str, sibling: Style | None, taken: list[Style]) -> Style:
    start = zlib.crc32(label.encode())
    colours = _rotated(list(_SPARE_COLOURS), start)
    colour = min(colours, key=[style.colour for style in taken].count)
    shapes = _rotated([(marker, filled) for filled in (True, False) for marker in _MARKERS], start)
    marker, filled = min(shapes, key=[(style.marker, style.filled) for style in taken].count)
    style = Style(colour, marker, filled, _DASHES[start % len(_DASHES)])
    if sibling and sum(other.colour == sibling.colour for other in taken) == 1:
        return replace(style, colour=sibling.colour, dashes="-" if sibling.dashes != "-" else "--")
    return style


def _rotated(items: list[Any], by: int) -> list[Any]:
    return items[by % len(items) :] + items[: by % len(items)]


def hatch(position: int) -> str:
    return _HATCHES[position % len(_HATCHES)]


def plain_log_ticks(axis: Axis) -> None:
    """Label a logarithmic axis with ordinary numbers, as densely as its range allows."""
    low, high = sorted(axis.get_view_interval())
    steps = (1,) if high > 300 * low else (1, 2, 5) if high > 5 * low else range(1, 10)
    axis.set_major_locator(LogLocator(subs=tuple(steps), numticks=12))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())

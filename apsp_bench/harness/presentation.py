"""What an experiment file may say about its figures, tables and claims. The report gives it meaning."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal, Protocol, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from apsp_bench.errors import InputError, unknown_name
from apsp_bench.harness.columns import LEADING, TRAILING
from apsp_bench.harness.expressions import names
from apsp_bench.kernels.counters import COUNTER_NAMES

_OF_SINGLE_RUNS = {*LEADING, *TRAILING, *COUNTER_NAMES} - {"graph", "graph_label", "family", "nodes", "arcs"}
_FORMULA_KEYS = ("x", "y", "panels", "curves", "rows", "value", "at_most", "at_least", "near", "grows")
Item = TypeVar("Item")
Location = tuple[str | int, ...]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _as_text(value: Any) -> Any:
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def _file_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.-]{0,99}", name):
        raise ValueError("a name becomes a file's name, so it takes only letters, digits and -_.")
    return name


def _tolerance(text: str) -> str:
    if not re.fullmatch(r"(\d+\.?\d*|\.\d+)(e[+-]?\d+)? ?%?", text.strip()):
        raise ValueError("write a tolerance as an amount, such as 0.01, or as a share, such as 15%")
    return text.strip()


Many = Annotated[list[Item], BeforeValidator(_listed)]
Text = Annotated[str, BeforeValidator(_as_text)]
FileName = Annotated[Text, AfterValidator(_file_name)]
Scalar = bool | int | float | str


class _Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Range(_Spec):
    """Bounds on a column: numbers or formulas. `min` and `max` are included, `above` and `below` not."""

    min: Text | None = None
    max: Text | None = None
    above: Text | None = None
    below: Text | None = None


def _condition(value: Any) -> Any:
    return value if isinstance(value, Mapping | Range) else _listed(value)


class Published(_Spec):
    """A paper's numbers: `at` names the points, and `values` lists each solver's numbers in that order."""

    at: dict[str, Many[Scalar]] = Field(min_length=1)
    values: dict[Text, Many[float | None]] = Field(min_length=1)
    label: Text = "published"

    @model_validator(mode="after")
    def _same_lengths(self) -> Self:
        if len({*map(len, self.at.values()), *map(len, self.values.values())}) > 1:
            raise ValueError("the lists under `at` and `values` must all have the same length")
        return self


class Quantity(_Spec):
    """How the value of a run is scaled, and what a paper found for it."""

    relative_to: Text | None = None
    percent: bool = False
    published: Published | None = None


class View(_Spec):
    """Which runs to look at."""

    where: dict[str, Annotated[Range | list[Scalar], BeforeValidator(_condition)]] = {}
    fastest_of: dict[Text, Many[Text]] = {}


class PlotSpec(View, Quantity):
    """One figure."""

    kind: Literal["lines", "bars", "growth", "profile", "map"] | None = None
    name: FileName | None = None
    title: Text | None = None
    caption: Text | None = None
    x: Text | None = None
    y: Text = "seconds"
    panels: Many[str] = []
    solvers: Many[Text] = []
    without: Many[Text] = []
    curves: dict[Text, Text] = {}
    x_label: Text | None = None
    y_label: Text | None = None
    x_scale: Literal["linear", "log", "even"] | None = None
    y_scale: Literal["linear", "log"] | None = None


class ColumnSpec(Quantity):
    """A table's column for each of `solvers`, with the published values beside it."""

    title: Text | None = None
    value: Text = "seconds"
    solvers: Many[Text] = []


class TableSpec(View):
    """One table."""

    name: FileName | None = None
    title: Text | None = None
    caption: Text | None = None
    rows: Many[str] = ["graph"]
    columns: Many[ColumnSpec] = [ColumnSpec()]
    geometric_mean: bool = False


CLAIM_TESTS = ("below", "fastest", "at_most", "at_least", "near", "grows")


class ClaimSpec(View, Quantity):
    """A statement about `value` for each of `solvers`, and the one test that decides it."""

    text: Text
    place: Text | None = None
    cause: Text | None = None
    solvers: Many[Text] = Field(min_length=1)
    value: Text = "seconds"
    below: Many[Text] = []
    fastest: bool = False
    at_most: Text | None = None
    at_least: Text | None = None
    near: Text | None = None
    grows: str | None = None
    times: float = Field(default=1, gt=0)
    within: Annotated[Text, AfterValidator(_tolerance)] | None = None
    points: Literal["all", "mean"] | Annotated[int, Field(ge=1)] = "all"

    @model_validator(mode="after")
    def _one_test(self) -> Self:
        if sum(bool(getattr(self, test)) for test in CLAIM_TESTS) != 1:
            raise ValueError(f"a claim takes exactly one of {', '.join(CLAIM_TESTS)}")
        compares_solvers = bool(self.below or self.fastest)
        if (self.near is None) != (self.within is None):
            raise ValueError("`near` and `within` go together, as in {near: 2*n, within: 5%}")
        if self.near == "published" and not self.published:
            raise ValueError("`near: published` needs the claim's `published` values")
        if not compares_solvers and (self.times != 1 or self.points == "mean"):
            raise ValueError("`times` and `points: mean` go with `below` or `fastest`")
        if compares_solvers and (self.relative_to or self.percent):
            raise ValueError(
                "`below` and `fastest` already compare solvers; drop `relative_to` and `percent`"
            )
        if set(self.below) & set(self.solvers):
            raise ValueError(
                "a solver cannot be below itself; to compare it with a copy, give that a `label`"
            )
        return self


class PaperSpec(_Spec):
    """The paper that an experiment belongs to. `sizes` are the node counts at which it ran the experiment."""

    citation: Text
    short: Text | None = None
    idea: Text | None = None
    sizes: Many[int] = []


class Presented(Protocol):
    @property
    def count(self) -> bool: ...
    @property
    def plots(self) -> Sequence[PlotSpec]: ...
    @property
    def tables(self) -> Sequence[TableSpec]: ...
    @property
    def claims(self) -> Sequence[ClaimSpec]: ...


def check_references(
    experiment: Presented, columns: Collection[str], labels: Mapping[str, str]
) -> Iterator[tuple[Location, str]]:
    """Yield the place in the file and the message for each name or formula that the runs will not have.

    `columns` are those of runs.csv, and `labels` maps each solver's label to its registered name.
    """
    known = {*columns, "n", "m"}.difference(() if experiment.count else COUNTER_NAMES)
    sections: dict[str, Sequence[PlotSpec | TableSpec | ClaimSpec]] = {
        "plots": experiment.plots,
        "tables": experiment.tables,
        "claims": experiment.claims,
    }
    for section, specs in sections.items():
        file_names = []
        for index, spec in enumerate(specs):
            for place, message in _mistakes(spec, known, labels):
                yield (section, index, *place), message
            if not isinstance(spec, ClaimSpec):
                file_names.append(file_name(spec, index).casefold())
                if file_names.count(file_names[-1]) > 1:
                    yield (section, index), f"two {section} are named {file_names[-1]!r}; rename one"


def file_name(spec: PlotSpec | TableSpec, index: int) -> str:
    return spec.name or f"{'figure' if isinstance(spec, PlotSpec) else 'table'}-{index + 1}"


def _mistakes(spec: _Spec, columns: set[str], labels: Mapping[str, str]) -> Iterator[tuple[Location, str]]:
    if isinstance(spec, View):
        for place, name in _entries(spec, ["fastest_of"]):
            yield from _solver_mistake(place, name, labels)
        for name in labels.keys() & spec.fastest_of:
            yield ("fastest_of", name), f"{name!r} is a solver's label already; choose another name"
        labels = {**labels, **{name: name for name in spec.fastest_of}}
        for column, condition in spec.where.items():
            bounds = condition.model_dump(exclude_none=True) if isinstance(condition, Range) else {}
            for formula in (column, *bounds.values()):
                yield from _point_mistake(("where", column), formula, columns)
    for place, name in _entries(spec, ["solvers", "without", "below", "relative_to"]):
        yield from _solver_mistake(place, name, labels)
    for place, formula in _entries(spec, _FORMULA_KEYS):
        if place[0] in ("y", "value"):
            yield from _formula_mistake(place, formula, columns)
        elif (place, formula) != (("near",), "published"):
            yield from _point_mistake(place, formula, columns)
    if isinstance(spec, Quantity) and spec.published:
        for column in spec.published.at:
            yield from _point_mistake(("published", "at", column), column, columns)
        for name in spec.published.values.keys() - labels:
            yield ("published", "values", name), unknown_name("label", name, labels)
    if isinstance(spec, TableSpec):
        for index, table_column in enumerate(spec.columns):
            for place, message in _mistakes(table_column, columns, labels):
                yield ("columns", index, *place), message


def _entries(spec: _Spec, keys: Sequence[str]) -> Iterator[tuple[Location, str]]:
    """Each text under those of the keys that the spec sets, with its place."""
    for key in (key for key in keys if key in spec.model_fields_set):
        value = getattr(spec, key)
        if isinstance(value, dict):
            yield from (((key, name), text) for name, texts in value.items() for text in _listed(texts))
        elif isinstance(value, list):
            yield from (((key, index), text) for index, text in enumerate(value))
        elif value is not None:
            yield (key,), value


def _solver_mistake(place: Location, name: str, labels: Mapping[str, str]) -> Iterator[tuple[Location, str]]:
    if name in labels:
        return
    variants = [label for label, solver in labels.items() if solver == name]
    if not variants:
        yield place, unknown_name("solver", name, labels) + " (among this experiment's solvers)"
    elif len(variants) > 1 and place == ("relative_to",):
        yield place, f"{name!r} has several variants here; choose from {', '.join(variants)}"


def _point_mistake(place: Location, formula: str, columns: set[str]) -> Iterator[tuple[Location, str]]:
    mistakes = list(_formula_mistake(place, formula, columns))
    yield from mistakes
    if not mistakes and (of_runs := sorted(names(formula) & _OF_SINGLE_RUNS)):
        mend = "use `solvers`" if of_runs[0] in ("solver", "label") else "use the graph's size or parameters"
        yield place, f"{place[0]} speaks of points, not single runs, so it cannot use {of_runs[0]!r}; {mend}"


def _formula_mistake(place: Location, formula: str, columns: set[str]) -> Iterator[tuple[Location, str]]:
    try:
        unknown = set() if formula in columns else names(formula) - columns
    except InputError as error:
        yield place, str(error)
        return
    for name in sorted(unknown):
        if name in COUNTER_NAMES:
            yield place, f"{name} are not counted; add `count: true`"
        elif name.removesuffix("_expr") not in columns:
            yield place, unknown_name("column", name, columns)

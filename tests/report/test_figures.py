import math

import pytest
from report.made_up import points, points_of, sweep

from apsp_bench.experiment.presentation import PlotSpec
from apsp_bench.report.defaults import default_plots
from apsp_bench.report.figures.drawing import caption_of, compose, draw, styled
from apsp_bench.report.figures.profile import factors_from_best
from apsp_bench.report.figures.style import styles_for
from apsp_bench.report.measures import MIXED_MACHINES, Measure

SQUARE = {"a": lambda run: run["n"] ** 2 / 1e6, "b": lambda run: run["n"] ** 3 / 2e8}


def composed(results, **keys):
    spec = PlotSpec.model_validate(keys)
    with styled(spec, results):
        return compose(spec, results)


def lines(axes):
    return [
        (list(bars[0].get_xdata()), pytest.approx(list(bars[0].get_ydata()), nan_ok=True))
        for bars in axes.containers
    ]


def test_lines_are_geometric_means_of_good_runs_and_say_what_is_missing():
    planned, runs = sweep({"a": lambda run: (1, 3, 72)[run["seed"]], "b": 5}, noise=0)
    runs.loc[(runs.label == "b") & (runs.n == 400), ["status", "seconds"]] = "wrong", 1e-9
    canvas = composed(points_of(planned, runs), x="n")
    assert lines(canvas.figure.axes[0]) == [([100, 200, 400], [6, 6, 6]), ([100, 200, 400], [5, 5, math.nan])]
    assert "b: wrong at n = 400" in caption_of(canvas)


def test_a_line_passes_over_a_point_at_which_its_solver_was_not_to_run():
    planned, runs = (rows.query("label == 'a' or n != 200") for rows in sweep({"a": 6, "b": 5}, noise=0))
    canvas = composed(points_of(planned, runs), x="n")
    assert lines(canvas.figure.axes[0]) == [([100, 200, 400], [6, 6, 6]), ([100, 400], [5, 5])]


def test_derived_and_relative_values():
    results = points(SQUARE, noise=0, scans=lambda run: 3 * run["n"] ** 2)
    assert lines(composed(results, y="scans/n^2").figure.axes[0])[0][1] == [3, 3, 3]
    relative = composed(results, solvers="b", relative_to="a", percent=True)
    assert lines(relative.figure.axes[0])[0][1] == [50, 100, 200]


def test_an_axis_that_the_plot_does_not_name_makes_panels_and_is_never_pooled():
    axes = [{"n": n, "degree": degree} for n in (100, 200) for degree in (5, 10)]
    canvas = composed(points({"a": lambda run: run["degree"]}, axes, noise=0), x="n")
    assert [(panel.get_title(), lines(panel)[0][1]) for panel in canvas.figure.axes] == [
        ("degree = 5", [5, 5]),
        ("degree = 10", [10, 10]),
    ]


def test_a_solvers_option_can_be_the_x_axis():
    planned, runs = sweep({"a[block=8]": 3, "a[block=16]": 2}, [{"n": 100}], noise=0)
    planned["block"] = planned.label.map({"a[block=8]": 8, "a[block=16]": 16})
    canvas = composed(points_of(planned, runs, ["block"]), x="block")
    assert list(canvas.legend) == ["a"]
    assert lines(canvas.figure.axes[0]) == [([8, 16], [3, 2])]


def test_published_values_are_drawn_also_at_sizes_that_were_not_run():
    published = {"at": {"n": [100, 4096]}, "values": {"a": [2, 6], "b": [4, 2]}}
    canvas = composed(points(SQUARE), x="n", solvers="a", relative_to="b", published=published)
    (line,) = (line for line in canvas.figure.axes[0].lines if line.get_fillstyle() == "left")
    assert line.get_xydata().tolist() == [[100, 0.5], [4096, 3]]


def test_categories_make_bars():
    results = points({"a": lambda run: run["degree"]}, [{"degree": 2}, {"degree": 7}], noise=0)
    axes = composed(results, x="graph").figure.axes[0]
    assert [bar.get_width() for bar in axes.patches] == pytest.approx([2, 7])


def test_growth_gives_each_exponent():
    legend = composed(points(SQUARE, noise=0), kind="growth").figure.axes[0].get_legend()
    assert [text.get_text() for text in legend.get_texts()] == [
        "a: exponent 2.00 ± 0.00",
        "b: exponent 3.00 ± 0.00",
    ]


def test_the_profile_counts_a_failure_against_its_solver():
    planned, runs = sweep(SQUARE, seeds=1, noise=0)
    runs.loc[(runs.label == "a") & (runs.n == 400), "status"] = "timeout"
    factors = factors_from_best(points_of(planned, runs), ["a", "b"], Measure("seconds"))
    assert factors == {"a": pytest.approx([2, 1, math.inf]), "b": pytest.approx([1, 1, 1])}


def test_the_map_names_the_winner_and_marks_a_tie():
    results = points(SQUARE | {"auto": 1e-6}, noise=0)
    cells = composed(results, kind="map", without="auto").figure.axes[0].texts
    assert [cell.get_text() for cell in sorted(cells, key=lambda cell: cell.get_position())] == [
        "b\n2×",
        "tie: a, b",
        "a\n2×",
    ]


def test_mixed_machines_are_named_in_the_caption():
    assert MIXED_MACHINES in caption_of(composed(points(SQUARE, machine=lambda run: run["label"])))


def test_default_figures_show_relaxations_where_they_were_counted():
    assert [spec.y for spec in default_plots(points(SQUARE), None)] == ["seconds"]
    assert [spec.y for spec in default_plots(points(SQUARE, relaxations=1), None)] == [
        "seconds",
        "relaxations",
    ]


def test_solvers_keep_their_look_and_differ_without_colour():
    labels = {name: name.split("[")[0] for name in ("tree", "mine", "dijkstra[1]", "dijkstra[2]", "yours")}
    styles = styles_for(labels)
    assert len({style.marker for style in styles.values()}) == len(labels)
    assert styles["tree"] == styles_for({"frlu": "frlu", "renamed": "tree"})["renamed"]


@pytest.mark.parametrize("kind", ["lines", "bars", "growth", "profile", "map"])
@pytest.mark.parametrize("case", ["all failed", "all zero", "one run"])
def test_scant_results_still_give_a_figure(tmp_path, kind, case):
    status = "error" if case == "all failed" else "ok"
    results = points({"a": 1}, [{"n": 1, "m": 0}], 1, 1, status=status, scans=int(case == "one run"))
    figure = draw(PlotSpec(kind=kind, y="scans", y_scale="log"), results, "title", tmp_path / "figure")
    assert figure.png.read_bytes().startswith(b"\x89PNG")


def test_markup_in_a_title_is_drawn_as_it_was_typed():
    canvas = composed(points({"<i>$y$": 1}), y_label="<b>a & b</b> $x$")
    texts = [canvas.figure.axes[0].yaxis.label, *canvas.figure.legends[0].get_texts()]
    assert [(text.get_text(), text.get_parse_math()) for text in texts] == [
        ("<b>a & b</b> $x$", False),
        ("<i>$y$", False),
    ]


def test_drawing_twice_gives_the_same_bytes_and_text_stays_text(tmp_path):
    results = points({"_$a\\frac$": 1, "b": 2})
    first, second = (draw(PlotSpec(), results, r"$\nonsense$ 图", tmp_path / name) for name in ("1.5", "2"))
    assert first.png.read_bytes() == second.png.read_bytes()
    assert first.pdf.read_bytes() == second.pdf.read_bytes()

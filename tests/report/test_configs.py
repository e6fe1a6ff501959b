"""The bundled experiments are real ones at both scales."""

import pytest

from apsp_bench.harness.loading import load_plan
from apsp_bench.sources import bundled

REPRODUCED = sorted(bundled("configs").glob("*.yaml"))


@pytest.mark.parametrize("path", REPRODUCED, ids=lambda path: path.stem)
def test_the_quick_scale_has_three_graphs_a_point_and_reaches_512_nodes(path):
    points = load_plan(path, "quick").points
    assert min(len(point.seeds) for point in points) >= 3
    assert max(point.nodes for point in points) >= 512


@pytest.mark.parametrize("path", REPRODUCED, ids=lambda path: path.stem)
def test_the_paper_scale_has_the_papers_sizes(path):
    plan = load_plan(path, "paper")
    sizes = plan.experiment.paper.sizes if plan.experiment.paper else []
    assert plan.scale == "paper"
    assert not sizes or {point.nodes for point in plan.points} == set(sizes)


@pytest.mark.parametrize(
    "path", sorted(bundled("configs").glob("examples/*.yaml")), ids=lambda path: path.stem
)
def test_the_examples_load(path):
    assert load_plan(path).points

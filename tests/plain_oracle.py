"""An oracle and graphs for the tests of `solve` and `auto`, with nothing from the solvers in them."""

import numpy as np

import apsp_bench as ab


def distances(graph):
    dist = graph.to_dense()
    for via in range(graph.n):
        np.minimum(dist, dist[:, via, None] + dist[via], out=dist)
    return dist


def assert_distances(found, expected, graph):
    if (graph.weights == np.floor(graph.weights)).all():
        np.testing.assert_array_equal(found, expected)
    else:
        np.testing.assert_allclose(found, expected, rtol=1e-10, atol=-1e-11 * min(expected.min(initial=0), 0))


def assert_trees(graph, sources, expected, predecessors):
    """Each row's predecessors lead back to its source, over arcs that add up to the expected distances."""
    sources, weights = np.asarray(sources)[:, None], graph.to_dense()
    rows, nodes = np.indices(expected.shape)
    np.testing.assert_array_equal(predecessors >= 0, np.isfinite(expected) & (nodes != sources))
    above = np.where(predecessors >= 0, predecessors, nodes)
    lengths = weights[above, nodes]
    for _ in range(graph.n.bit_length()):
        lengths, above = lengths + lengths[rows, above], above[rows, above]
    reached = np.isfinite(expected)
    assert (above == sources)[reached].all()
    assert_distances(lengths[reached], expected[reached], graph)


def reweighed(graph, weights):
    return ab.Graph.from_arcs(graph.tails(), graph.indices, weights, n=graph.n)


def random_graph(seed, n, degree, draw):
    rng = np.random.default_rng(seed)
    m = int(n * degree)
    return ab.Graph.from_arcs(rng.integers(0, n, m), rng.integers(0, n, m), draw(rng, m), n=n)


def whole(low, high):
    return lambda rng, m: rng.integers(low, high, m, endpoint=True)


def fractions(rng, m):
    return rng.random(m)


def mostly_zero(rng, m):
    return rng.integers(0, 3, m) * (rng.random(m) < 0.4)


def wild(rng, m):
    return 10.0 ** rng.uniform(-25, 8, m) * (rng.random(m) < 0.9)


def with_potential(graph, scale=1):
    heights = np.random.default_rng(0).integers(0, 500, graph.n)
    return reweighed(graph, (graph.weights + heights[graph.tails()] - heights[graph.indices]) / scale)

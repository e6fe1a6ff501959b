"""`x` layers, each a two-way ring of `y` nodes, with arcs to the next layer only; the source is last.

After SPGRID of Cherkassky, Goldberg and Radzik. Ring arcs weigh from `ring_low` to `ring_high`; arcs between
layers, and from the source to the first, from `low` to `high`.
"""

import numpy as np
from _drawing import HEAVIEST, MOST_NODES, require_range, require_weights, with_potential

import apsp_bench as ab


@ab.generator("spgrid", size=lambda x, y, **_: (x * y + 1, 3 * x * y))
def spgrid(
    rng: np.random.Generator,
    x: int,
    y: int,
    ring_low: int = 0,
    ring_high: int = 100,
    low: int = 1000,
    high: int = 10_000,
    potential: int = 0,
) -> ab.Graph:
    require_range("spgrid", "y", y, 1, MOST_NODES - 1)
    require_range("spgrid", "x", x, 1, (MOST_NODES - 1) // y)
    require_weights("spgrid", ring_low, ring_high, "ring_")
    require_weights("spgrid", low, high)
    require_range("spgrid", "potential", potential, 0, HEAVIEST)
    source = x * y
    nodes = np.arange(source)
    next_in_ring = np.roll(nodes.reshape(x, y), -1, axis=1).ravel()
    in_layer_before = np.where(nodes < y, source, nodes - y)
    # A ring of one node has only loops, which are no arcs whatever weight they draw.
    ring = np.s_[: source if y > 1 else 0]
    ring_weights = rng.integers(ring_low, ring_high, 2 * len(nodes[ring]), endpoint=True)
    graph = ab.Graph.from_arcs(
        np.concatenate([nodes[ring], next_in_ring[ring], in_layer_before]),
        np.concatenate([next_in_ring[ring], nodes[ring], nodes]),
        np.append(ring_weights, rng.integers(low, high, source, endpoint=True)),
        n=source + 1,
    )
    return with_potential(rng, graph, potential)

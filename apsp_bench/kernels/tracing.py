"""Predecessors for a batch of sources, read off its finished labels.

An arc is tight if its tail's label plus its weight gives its head's label, and any tight arc will do, except
that tight arcs of weight zero can form a cycle. So these flat arcs come second: one is taken only if its tail
already has a way back to the source. With floats, tight allows for rounding, and flat covers every arc light
enough to hide in that allowance all round a cycle.
"""

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.adjacency import Adjacency, arcs_of
from apsp_bench.kernels.arcs import arcs_into, narrowed, subgraph
from apsp_bench.kernels.arrays import NO_NODE, Array, Nodes
from apsp_bench.kernels.batches import BATCH_BYTES, first_lane, labels_of, write_nodes
from apsp_bench.kernels.compiling import inner_kernel, lean_kernel
from apsp_bench.kernels.vectors import (
    Lanes,
    any_lane,
    at_most,
    below,
    both,
    broadcast,
    equal,
    load_lanes,
    plus,
    store,
    where,
    widened_by,
)
from apsp_bench.kernels.weights import WeightProfile
from apsp_bench.kernels.widths import Width, aligned_empty

_ROUNDING = 1e-14
_OPEN = -2
_ARCS_BETWEEN_CHECKS = 32


class Tracer:
    """Traces batches on one graph, whose labels are laid out by `position`."""

    def __init__(self, graph: Graph, position: Nodes, width: Width, profile: WeightProfile) -> None:
        self._allowance = 1.0 if profile.whole else 1 + _ROUNDING
        longest = graph.n * graph.weights.max(initial=0)
        flat = graph.weights <= 2 * (self._allowance - 1) * graph.n * longest
        steep = subgraph(graph, ~flat) if flat.any() else graph
        self._steep = narrowed(arcs_into(steep), width)
        self._flat = narrowed(arcs_of(subgraph(graph, flat)), width)
        self._position, self._infinity = position, width.infinity
        self._lanes = BATCH_BYTES // width.dtype.itemsize

    def workspace(self) -> tuple[Nodes, Nodes, Array]:
        n = len(self._position)
        return (
            aligned_empty(n * self._lanes, np.dtype(np.int32)),
            np.empty(n + 1, np.int32),
            np.empty(n, bool),
        )

    def trace(
        self, labels: Array, sources: Nodes, rows: Nodes, workspace: tuple[Nodes, Nodes, Array]
    ) -> bool:
        """Fill `rows`. False if rounding has left some reachable node without a tight arc."""
        position, before = self._position, workspace[0]
        _open_reachable(labels, position, sources, self._infinity, before)
        _take_steep_arcs(self._steep, labels, position, self._allowance, before)
        if len(self._flat.heads):
            _take_flat_arcs(self._flat, labels, position, self._allowance, *workspace)
        before[position[sources].astype(np.int64) * self._lanes + np.arange(len(sources))] = NO_NODE
        write_nodes(before, self._lanes, position, rows)
        return self._allowance == 1 or before.min() > _OPEN


@lean_kernel
def _open_reachable(labels: Array, position: Nodes, sources: Nodes, infinity: float, before: Nodes) -> None:
    for place in range(len(position)):
        own = labels_of(labels, place)
        nodes = load_lanes(before, first_lane(labels, place), own)
        reached = below(own, broadcast(infinity, own))
        store(
            before,
            first_lane(labels, place),
            where(reached, broadcast(_OPEN, nodes), broadcast(NO_NODE, nodes)),
        )
    for lane, source in enumerate(sources):
        before[first_lane(labels, position[source]) + lane] = source


@inner_kernel
def _tight(of_tail: Lanes, weight: float, ceiling: Lanes) -> Lanes:
    return at_most(plus(of_tail, broadcast(weight, of_tail)), ceiling)


@inner_kernel
def _ceiling(labels: Array, place: int, allowance: float) -> Lanes:
    own = labels_of(labels, place)
    return widened_by(own, broadcast(allowance, own))


@lean_kernel
def _take_steep_arcs(
    inward: Adjacency, labels: Array, position: Nodes, allowance: float, before: Nodes
) -> None:
    for head, place in enumerate(position):
        ceiling = _ceiling(labels, place, allowance)
        nodes = load_lanes(before, first_lane(labels, place), ceiling)
        wanted = equal(nodes, broadcast(_OPEN, nodes))
        first, end = np.intp(inward.starts[head]), np.intp(inward.starts[head + 1])
        while first < end and any_lane(equal(nodes, broadcast(_OPEN, nodes))):
            for arc in range(np.uintp(first), np.uintp(min(first + _ARCS_BETWEEN_CHECKS, end))):
                tail = inward.heads[arc]
                tight = _tight(labels_of(labels, position[tail]), inward.weights[arc], ceiling)
                nodes = where(both(wanted, tight), broadcast(tail, nodes), nodes)
            first += _ARCS_BETWEEN_CHECKS
        store(before, first_lane(labels, place), nodes)


@lean_kernel
def _take_flat_arcs(
    outward: Adjacency,
    labels: Array,
    position: Nodes,
    allowance: float,
    before: Nodes,
    queue: Nodes,
    queued: Array,
) -> None:
    n, front, back = len(position), 0, 0
    for node in range(n):
        queue[back], queued[node] = node, outward.starts[node] < outward.starts[node + 1]
        back += queued[node]
    while front != back:
        tail = queue[front]
        front, queued[tail] = (front + 1 if front < n else 0), False
        of_tail = labels_of(labels, position[tail])
        nodes = load_lanes(before, first_lane(labels, position[tail]), of_tail)
        # Lanes compare as unsigned, which puts every node below the two negative marks.
        rooted = below(nodes, broadcast(_OPEN, nodes))
        for arc in range(outward.starts[tail], outward.starts[tail + 1]):
            head = outward.heads[arc]
            nodes = load_lanes(before, first_lane(labels, position[head]), of_tail)
            tight = _tight(of_tail, outward.weights[arc], _ceiling(labels, position[head], allowance))
            taken = both(both(rooted, tight), equal(nodes, broadcast(_OPEN, nodes)))
            if any_lane(taken):
                store(before, first_lane(labels, position[head]), where(taken, broadcast(tail, nodes), nodes))
                if not queued[head]:
                    queue[back], queued[head] = head, True
                    back = back + 1 if back < n else 0

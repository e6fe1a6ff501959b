"""Brown and Carlyle's update: each path in one source's tree gives a first label to a later source.

A path down the tree is a shortest path. The same path walked upwards is one too if costs are symmetric, and
otherwise a fair guess. Figures 4 and 5 of their paper. The comparisons are those of Figure 5, grouped by the
row that they write to, since cache misses are most of their cost.
"""

from typing import NamedTuple

import numpy as np

from apsp_bench.kernels.adjacency import Adjacency
from apsp_bench.kernels.arrays import Counts, Matrix, Nodes, Weights
from apsp_bench.kernels.compiling import inner_kernel, lean_kernel
from apsp_bench.kernels.counters import IMPROVEMENTS, RELAXATIONS, tally
from apsp_bench.kernels.preorder import Preorder, lay_out, new_preorder
from apsp_bench.kernels.queues import Queue, push_back


class TreeUpdate(NamedTuple):
    """By place in the tree: the weights of the arcs from and to the parent, and working space."""

    tree: Preorder
    down: Weights
    up: Weights
    lengths: Weights
    reverse_paths: bool


def new_tree_update(n: int, reverse_paths: bool = True) -> TreeUpdate:
    return TreeUpdate(new_preorder(n), np.empty(n), np.empty(n), np.empty(n), reverse_paths)


@lean_kernel
def warm_start(source: int, labels: Weights, queue: Queue) -> None:
    """Queue the source, and behind it every node that an earlier tree has given a label."""
    push_back(queue, source)
    for node in range(len(labels)):
        if labels[node] < np.inf:
            push_back(queue, node)
    labels[source] = 0.0


@lean_kernel
def spread_tree(
    root: int, arcs: Adjacency, update: TreeUpdate, dist: Matrix, pred: Nodes, counts: Counts | None
) -> None:
    """Offer the paths of the root's finished tree to the rows after the root's."""
    dfs, skip, above = update.tree.dfs, update.tree.skip, update.tree.above
    down, up, lengths = update.down, update.up, update.lengths
    size = np.uint32(lay_out(pred[root], root, update.tree))
    for place in range(1, size):
        node, parent = dfs[place], dfs[above[place]]
        down[place] = _weight(arcs, parent, node)
        if update.reverse_paths:
            up[place] = _weight(arcs, node, parent) if above[place] != place else np.inf

    for place in range(1, size):
        source = dfs[place]
        if source < root:
            continue
        lengths[place] = 0.0
        tally(counts, RELAXATIONS, skip[place] - place - 1)
        for below in range(place + 1, skip[place]):
            length = lengths[below] = lengths[above[below]] + down[below]
            if length < dist[source, dfs[below]]:
                tally(counts, IMPROVEMENTS, 1)
                dist[source, dfs[below]], pred[source, dfs[below]] = length, dfs[above[below]]

        step, length = np.uint32(place), 0.0
        while update.reverse_paths and step != 0 and up[step] < np.inf:
            length += up[step]
            ancestor = dfs[above[step]]
            tally(counts, RELAXATIONS, 1)
            if length < dist[source, ancestor]:
                tally(counts, IMPROVEMENTS, 1)
                dist[source, ancestor], pred[source, ancestor] = length, dfs[step]
            step = above[step]


@inner_kernel
def _weight(arcs: Adjacency, tail: np.uint32, head: np.uint32) -> float:
    """The arc's weight, or `inf` if there is none, by a bisection without branches."""
    first = arcs.starts[tail]
    left = arcs.starts[tail + 1] - first
    if left == 0:
        return np.inf
    while left > 1:
        half = left >> np.uint64(1)
        first += half * np.uint64(arcs.heads[first + half] <= head)
        left -= half
    return arcs.weights[first] if arcs.heads[first] == head else np.inf

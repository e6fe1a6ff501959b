"""A tree laid out in depth-first order, so that each subtree is a run of places."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from apsp_bench.kernels.arrays import Nodes
from apsp_bench.kernels.compiling import lean_kernel


class Preorder(NamedTuple):
    """By place: the node, the first place past its subtree, and its parent's place. The root is at place 0.

    `eldest` and `younger` are working space, by node.
    """

    dfs: NDArray[np.uint32]
    skip: NDArray[np.uint32]
    above: NDArray[np.uint32]
    eldest: NDArray[np.uint32]
    younger: NDArray[np.uint32]


def new_preorder(n: int) -> Preorder:
    return Preorder(*np.zeros((5, n + 1), np.uint32))


@lean_kernel
def lay_out(parents: Nodes, root: int, tree: Preorder) -> int:
    """Lay out the tree that `parents` gives, and return its size. A negative parent means not in the tree.

    Rounding can leave nodes whose parents run in a circle. They hang from the root, as leaves, with
    themselves as `above`.
    """
    dfs, skip, above, eldest, younger = tree
    none = np.uint32(len(parents))
    for node in range(none):
        eldest[node] = none
    members = 1
    for node in range(none - 1, -1, -1):
        if parents[node] >= 0:
            parent = np.uint32(parents[node])
            younger[node], eldest[parent] = eldest[parent], node
            members += 1

    # The far end of `dfs` and `above` serves as the stack. Every push is made, and only a real one is kept.
    dfs[0], above[0] = root, 0
    dfs[none], above[none] = eldest[root], 0
    size, top = 1, np.uint32(none + (eldest[root] == none))
    while top <= none:
        child, place = dfs[top], above[top]
        dfs[top] = younger[child]
        top = np.uint32(top + (younger[child] == none))
        dfs[top - 1], above[top - 1] = eldest[child], size
        top = np.uint32(top - (eldest[child] != none))
        dfs[size], above[size] = child, place
        size += 1

    if size < members:
        for place in range(size):
            eldest[dfs[place]] = root
        for node in range(none):
            if parents[node] >= 0 and eldest[node] != root:
                dfs[size], above[size] = node, size
                size += 1

    for place in range(size):
        skip[place] = place + 1
    for place in range(size - 1, 0, -1):
        skip[above[place]] = max(skip[above[place]], skip[place])
    return size

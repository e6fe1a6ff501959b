"""The hypercube: nodes are joined where their numbers differ in one bit. All weights are 1."""

import math

import numpy as np

import apsp_bench as ab


@ab.generator("hypercube", size=lambda n: (n, n * math.log2(max(n, 1))))
def hypercube(rng: np.random.Generator, n: int) -> ab.Graph:
    if not 1 <= n <= 2**30 or n & (n - 1):
        below = 2 ** min(max(n, 1).bit_length() - 1, 29)
        raise ab.InputError(
            f"hypercube: n must be a power of two from 1 to 2**30, such as {below} or {2 * below}, not {n}"
        )
    bits = 1 << np.arange(n.bit_length() - 1)
    nodes = np.arange(n)
    return ab.Graph.from_arcs(nodes.repeat(len(bits)), np.sort(nodes[:, None] ^ bits).ravel(), n=n)

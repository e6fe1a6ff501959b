"""Every arc, with a weight uniform in [0, 1]. Brodnik, Grgurovič and Požar, section 6."""

import numpy as np
from _drawing import MOST_NODES, require_range

import apsp_bench as ab


@ab.generator("uniform-complete", size=lambda n: (n, n * (n - 1)))
def uniform_complete(rng: np.random.Generator, n: int) -> ab.Graph:
    require_range("uniform-complete", "n", n, 1, MOST_NODES)
    others = np.arange(n - 1, dtype=np.int32)
    heads = others + (others >= np.arange(n)[:, None])
    return ab.Graph(np.arange(n + 1) * (n - 1), heads.ravel(), rng.random(n * (n - 1)))

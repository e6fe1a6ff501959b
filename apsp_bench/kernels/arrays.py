"""Names for the kinds of array that kernels pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Offsets = NDArray[np.int64]
Nodes = NDArray[np.int32]
Weights = NDArray[np.float64]
Matrix = NDArray[np.float64]
Counts = NDArray[np.int64]
Array = NDArray[Any]

Answer = Matrix | tuple[Matrix, Nodes]
"""What a solver returns: the distances, or with `paths` the distances and the predecessors."""

NO_NODE = -1

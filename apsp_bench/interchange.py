"""Conversion from other libraries' graphs."""

from typing import Any

from apsp_bench.errors import InputError
from apsp_bench.graph import Graph


def as_graph(graph: Any) -> Graph:
    if isinstance(graph, Graph):
        return graph
    raise InputError(f"cannot make a graph of {type(graph).__name__}")

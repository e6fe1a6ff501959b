"""The errors that the package raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """A graph, file, name or option that cannot be used. The message gives the cause and the mend."""


class UnsupportedError(InputError):
    """This solver cannot take this request, though another could."""


class TooLargeError(InputError, MemoryError):
    """The answer would not fit in the memory or on the disk at hand."""


class NegativeCycleError(Exception):
    """The graph has a cycle of negative weight, so it has no shortest paths.

    `cycle` lists the cycle's nodes in order, each once. A solver may raise the error bare: `solve` then
    finds the cycle.
    """

    def __init__(self, cycle: Iterable[int] = ()) -> None:
        self.cycle = [int(node) for node in cycle]
        super().__init__(self.cycle)

    def __str__(self) -> str:
        if not self.cycle:
            return "the graph has a negative cycle"
        nodes = [str(node) for node in (*self.cycle, self.cycle[0])]
        if len(nodes) > 20:
            nodes[10:-5] = ["..."]
        return "the graph has a negative cycle: " + " -> ".join(nodes)


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> str:
    """Word the message for a name that is not among `valid`, with the nearest one that is."""
    names = sorted(valid)
    nearest = get_close_matches(str(name).lower(), names, n=1, cutoff=0.5)
    if nearest:
        return f"unknown {kind} {name!r}; did you mean {nearest[0]!r}?"
    return f"unknown {kind} {name!r}; " + (f"choose from {', '.join(names)}" if names else "there are none")

"""Elimination: remove nodes of low degree, and keep the distances among the rest with shortcuts.

This is the forward phase of Wang's FRLU on lists of arcs, in the Markowitz order that Toroslu uses too: the
fewer pairs of an arc in and an arc out, the sooner. A shortcut is left out if a detour of one or two arcs
matches it, and a node stays if its shortcuts would cost more than it does. What stays is the core.

Nodes go in rounds, no two neighbours in the same round. So a list may gather dead and doubled entries during
a round, and is tidied once at its end, which keeps hubs cheap.
"""

from typing import NamedTuple

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.adjacency import Adjacency, arcs_of
from apsp_bench.kernels.arrays import Array, Nodes, Offsets, Weights
from apsp_bench.kernels.compiling import inner_kernel, lean_kernel
from apsp_bench.kernels.reversal import reversed_graph

_FREE, _TOUCHED, _GONE = range(3)
_SPARE_ROOM = 4
# What visiting a node costs a sweep, in arcs.
_NODE_COST = 3
_PATIENCE = 24
_NODES_A_CALL = 2**17


class Eliminated(NamedTuple):
    """`outward` and `inward` hold a removed node's arcs as they were when it went, and the core's arcs."""

    outward: Adjacency
    inward: Adjacency
    removed: Nodes


class _Lists(NamedTuple):
    """Node v's arcs out are list v, and its arcs in are list n + v. `start[-1]` is the first free place."""

    start: Offsets
    length: Nodes
    room: Nodes
    ends: Nodes
    weights: Weights


class _Scratch(NamedTuple):
    state: Array
    detour: Weights
    unlinked: Array
    slot: Offsets
    tails: Nodes
    heads: Nodes
    lengths: Weights


def eliminate(graph: Graph, most_pairs: int) -> Eliminated:
    """Remove the nodes that are worth it, among those with at most `most_pairs` pairs of arcs in and out."""
    n, inward = graph.n, reversed_graph(graph)
    lists = _Lists(
        np.concatenate((graph.indptr[:-1], inward.indptr + graph.m)),
        *[np.concatenate((np.diff(graph.indptr), np.diff(inward.indptr)), dtype=np.int32)] * 2,
        np.concatenate((graph.indices, inward.indices)),
        np.concatenate((graph.weights, inward.weights)),
    )
    shortcuts = np.empty(most_pairs, np.int32), np.empty(most_pairs, np.int32), np.empty(most_pairs)
    scratch = _Scratch(np.zeros(n, np.uint8), np.zeros(n), np.zeros(n, bool), np.full(n, -1), *shortcuts)
    lists = _with_more_room(lists)
    remaining, removed = np.arange(n, dtype=np.int32), [np.empty(0, np.int32)]
    limit, refusals = 1, 0
    while len(remaining) and refusals < 2:
        pairs = lists.length[remaining].astype(np.int64) * lists.length[n + remaining]
        limit = min(max(limit, int(pairs.min())), most_pairs)
        candidates, done, refused = remaining[pairs <= limit], 0, 0
        while done < len(candidates) and refused >= 0:
            taken, refused, full = _remove_nodes(lists, scratch, candidates[done : done + _NODES_A_CALL])
            done, lists = done + taken, _with_more_room(lists) if full else lists
        _tidy_touched(lists, scratch, remaining)
        gone = scratch.state[remaining] == _GONE
        removed.append(remaining[gone])
        remaining = remaining[~gone]
        if 10 * len(removed[-1]) < len(remaining):
            refusals = refusals + 1 if refused < 0 or limit == most_pairs else 0
            limit += limit // 2 + 1
    return Eliminated(_packed(lists, 0, n), _packed(lists, n, n), np.concatenate(removed))


def _with_more_room(lists: _Lists) -> _Lists:
    room = lists.length + _SPARE_ROOM
    start = np.concatenate(([0], np.cumsum(room, dtype=np.int64)))
    size = max(2 * start[-1], 3 * len(lists.ends) // 2)
    ends, weights = np.empty(size, np.int32), np.empty(size)
    _copy_lists(lists, 0, start, ends, weights)
    return _Lists(start, lists.length, room, ends, weights)


def _packed(lists: _Lists, first: int, n: int) -> Adjacency:
    indptr = np.concatenate(([0], np.cumsum(lists.length[first : first + n], dtype=np.int64)))
    ends, weights = np.empty(indptr[-1], np.int32), np.empty(indptr[-1])
    _copy_lists(lists, first, indptr, ends, weights)
    return arcs_of(Graph(indptr, ends, weights))


@lean_kernel
def _copy_lists(lists: _Lists, first: int, start: Offsets, ends: Nodes, weights: Weights) -> None:
    for index in range(len(start) - 1):
        _copy_list(lists, first + index, np.uintp(start[index]), ends, weights)


@inner_kernel
def _copy_list(lists: _Lists, which: int, place: np.uintp, ends: Nodes, weights: Weights) -> None:
    for entry in _entries(lists, which):
        ends[place], weights[place] = lists.ends[entry], lists.weights[entry]
        place += np.uintp(1)


@inner_kernel
def _entries(lists: _Lists, which: int) -> range:
    first = lists.start[np.uintp(which)]
    return range(np.uintp(first), np.uintp(first + lists.length[np.uintp(which)]))


@lean_kernel
def _remove_nodes(lists: _Lists, scratch: _Scratch, candidates: Nodes) -> tuple[int, int, bool]:
    """Returns how many were dealt with; the refusals, or -1 if there were too many; whether room ran out."""
    n, accepted, refused = len(scratch.state), 0, 0
    for index, node in enumerate(candidates):
        if scratch.state[node] != _FREE:
            continue
        shortcuts, new_arcs = _find_shortcuts(lists, scratch, node)
        ins, outs = lists.length[n + node], lists.length[node]
        # Where detours match most pairs the graph is local, and sweeps over it would be many: be bolder.
        if new_arcs > (ins + outs) * (2 if 2 * new_arcs <= ins * outs else 1) + _NODE_COST:
            refused += 1
            if refused > _PATIENCE + 4 * accepted:
                return index, -1, False
            continue
        for shortcut in range(shortcuts):
            tail, head = scratch.tails[shortcut], scratch.heads[shortcut]
            if lists.start[-1] + 2 * (lists.length[tail] + lists.length[n + head]) > len(lists.ends):
                _touch_neighbours(lists, scratch, node)
                return index, refused, True
            _append(lists, tail, head, scratch.lengths[shortcut])
            _append(lists, n + head, tail, scratch.lengths[shortcut])
        _touch_neighbours(lists, scratch, node)
        scratch.state[node] = _GONE
        accepted += 1
    return len(candidates), refused, False


@inner_kernel
def _touch_neighbours(lists: _Lists, scratch: _Scratch, node: int) -> None:
    for which in range(node, len(lists.length), len(scratch.state)):
        for entry in _entries(lists, which):
            _touch(scratch, lists.ends[entry])


@inner_kernel
def _touch(scratch: _Scratch, node: int) -> None:
    scratch.state[node] = max(scratch.state[node], _TOUCHED)


@inner_kernel
def _find_shortcuts(lists: _Lists, scratch: _Scratch, node: int) -> tuple[int, int]:
    """List the shortcuts that removing `node` needs. Returns their number, and how many are new arcs."""
    n, detour, shortcuts, new_arcs = len(scratch.state), scratch.detour, 0, 0
    longest_list = 4 * lists.length[node] + 8
    for way_in in _entries(lists, n + node):
        tail = lists.ends[way_in]
        for way_out in _entries(lists, node):
            detour[np.uintp(lists.ends[way_out])] = np.inf
        if lists.length[tail] <= 4 * longest_list:
            _offer(lists, tail, 0.0, detour)
        detour[tail] = 0.0
        for way_out in _entries(lists, node):
            head = np.uintp(lists.ends[way_out])
            scratch.unlinked[head] = detour[head] == np.inf
        if lists.length[tail] <= longest_list:
            _try_detours(lists, scratch, tail, node, longest_list)
        for way_out in _entries(lists, node):
            head, length = np.uintp(lists.ends[way_out]), lists.weights[way_in] + lists.weights[way_out]
            scratch.tails[shortcuts], scratch.heads[shortcuts], scratch.lengths[shortcuts] = (
                tail,
                head,
                length,
            )
            needed = length < detour[head]
            shortcuts += needed
            new_arcs += needed & scratch.unlinked[head]
    return shortcuts, new_arcs


@inner_kernel
def _offer(lists: _Lists, via: int, so_far: float, detour: Weights) -> None:
    for entry in _entries(lists, via):
        head = np.uintp(lists.ends[entry])
        detour[head] = min(detour[head], so_far + lists.weights[entry])


@inner_kernel
def _try_detours(lists: _Lists, scratch: _Scratch, tail: int, node: int, longest_list: int) -> None:
    """Lower `detour` by the two-arc paths that avoid `node`, and drop the arcs of `tail` that these beat."""
    n, detour = len(scratch.state), scratch.detour
    for entry in _entries(lists, tail):
        detour[np.uintp(lists.ends[entry])] = np.inf
    _offer(lists, tail, 0.0, detour)
    for entry in _entries(lists, tail):
        via = lists.ends[entry]
        if via != node and scratch.state[via] != _GONE and lists.length[via] <= longest_list:
            _offer(lists, via, lists.weights[entry], detour)
    for entry in _entries(lists, tail):
        head, weight = lists.ends[entry], lists.weights[entry]
        if (
            detour[head] < weight < np.inf
            and scratch.state[head] != _GONE
            and lists.length[n + head] <= longest_list
        ):
            lists.weights[entry] = np.inf
            for twin in _entries(lists, n + head):
                if lists.ends[twin] == tail and lists.weights[twin] == weight:
                    lists.weights[twin] = np.inf
            _touch(scratch, tail)
            _touch(scratch, head)


@inner_kernel
def _append(lists: _Lists, which: int, end: int, weight: float) -> None:
    length = lists.length[which]
    if length == lists.room[which]:
        _copy_list(lists, which, np.uintp(lists.start[-1]), lists.ends, lists.weights)
        lists.start[which], lists.room[which] = lists.start[-1], 2 * length
        lists.start[-1] += 2 * length
    lists.ends[lists.start[which] + length], lists.weights[lists.start[which] + length] = end, weight
    lists.length[which] = length + 1


@lean_kernel
def _tidy_touched(lists: _Lists, scratch: _Scratch, remaining: Nodes) -> None:
    """Drop dead entries from the lists of touched nodes, and of doubled ones keep the lightest."""
    for node in remaining:
        if scratch.state[node] != _TOUCHED:
            continue
        scratch.state[node] = _FREE
        for which in range(node, len(lists.length), len(scratch.state)):
            first = kept = lists.start[which]
            for entry in _entries(lists, which):
                end, weight = lists.ends[entry], lists.weights[entry]
                twin = scratch.slot[end]
                if first <= twin < kept and lists.ends[twin] == end:
                    lists.weights[twin] = min(lists.weights[twin], weight)
                elif weight < np.inf and scratch.state[end] != _GONE:
                    lists.ends[kept], lists.weights[kept], scratch.slot[end] = end, weight, kept
                    kept += 1
            lists.length[which] = kept - first

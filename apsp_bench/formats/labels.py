"""Ids are labels: they become numbers only where every one of them is a plainly written whole number."""

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from apsp_bench.formats.spans import Spans
from apsp_bench.formats.spreadsheet import restore_cell

Numbered = tuple[NDArray[np.int64], NDArray[np.int64], Sequence[Hashable]]
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,98}")
_WHOLE_AS_FLOAT = re.compile(r"[0-9]{1,15}\.0+|[0-9]\.[0-9]{6,}e\+(?:0[0-9]|1[0-4])")


def typed_labels(texts: Sequence[str]) -> Sequence[Hashable]:
    return [int(text) for text in texts] if all(map(_WHOLE.fullmatch, texts)) else texts


def number_nodes(tails: NDArray, heads: NDArray) -> Numbered:
    """Positions for both ends, and the labels: numbers in rising order, others in order of appearance."""
    ids = np.empty(2 * len(tails), tails.dtype if tails.dtype == heads.dtype else object)
    ids[::2], ids[1::2] = tails, heads
    labels: Sequence[Hashable]
    if ids.dtype.kind in "iu":
        distinct, positions = np.unique(ids, return_inverse=True)
        first, last = (int(distinct[0]), int(distinct[-1])) if len(ids) else (0, -1)
        labels = range(first, last + 1) if last - first + 1 == len(distinct) else distinct.tolist()
    else:
        seen: dict[Hashable, int] = {}
        positions = np.array([seen.setdefault(label, len(seen)) for label in ids.tolist()], np.int64)
        labels = list(seen)
    return positions[::2], positions[1::2], labels


def number_written_nodes(tails: Spans, heads: Spans) -> Numbered:
    """`number_nodes` for ids as a file spells them."""
    if (starts := tails.integers()) is not None and (ends := heads.integers()) is not None:
        return number_nodes(starts, ends)
    bounds = (
        np.column_stack(pair).ravel() for pair in ((tails.starts, heads.starts), (tails.ends, heads.ends))
    )
    texts, positions = Spans(tails.data, *bounds).distinct()
    columns = positions[::2], positions[1::2]
    for column in columns:
        # NumPy and pandas write a whole column of ids as floats once it has shared an array with weights.
        if all(
            _WHOLE_AS_FLOAT.fullmatch(texts[at]) and float(texts[at]).is_integer()
            for at in np.flatnonzero(np.bincount(column))
        ):
            floats, which = np.unique(column, return_inverse=True)
            column[:] = len(texts) + which
            texts += [str(int(float(texts[at]))) for at in floats]
    labels = [restore_cell(text) for text in texts]
    used = np.flatnonzero(np.bincount(positions))
    typed = typed_labels([labels[at] for at in used.tolist()])
    if len(used) == len(set(labels)) == len(labels) and isinstance(typed[0], str):
        return *columns, typed
    ids = np.array(typed, object)
    with suppress(OverflowError):
        ids = ids.astype(np.int64) if isinstance(typed[0], int) else ids
    return number_nodes(*(ids[np.searchsorted(used, column)] for column in columns))

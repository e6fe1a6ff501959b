"""Ids are labels: they become numbers only where every one of them is a plainly written whole number."""

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from apsp_bench.formats.spreadsheet import restore_cell

Numbered = tuple[NDArray[np.int64], NDArray[np.int64], Sequence[Hashable]]
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,98}")
_WHOLE_AS_FLOAT = re.compile(r"[0-9]{1,15}\.0+|[0-9]\.[0-9]{6,}e\+(?:0[0-9]|1[0-4])")
_POWERS_OF_TEN = 10 ** np.arange(1, 19)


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


def number_written_nodes(tails: NDArray[np.object_], heads: NDArray[np.object_]) -> Numbered:
    """`number_nodes` for ids as a file spells them."""
    tails, heads = _without_points(tails), _without_points(heads)
    with suppress(ValueError, OverflowError):
        return number_nodes(_integers(tails), _integers(heads))
    if "'" in "".join(tails) + "".join(heads):
        tails, heads = (np.array(list(map(restore_cell, ends)), object) for ends in (tails, heads))
    starts, ends, labels = number_nodes(tails, heads)
    return starts, ends, typed_labels(labels)  # type: ignore[arg-type]


def _integers(texts: NDArray[np.object_]) -> NDArray[np.int64]:
    numbers = np.fromiter(map(int, texts), np.int64, len(texts))
    # Any other spelling, such as 007 or +7, is longer than the plain one.
    plain_lengths = np.searchsorted(_POWERS_OF_TEN, np.abs(numbers), "right") + 1 + (numbers < 0)
    joined = "".join(texts)
    if not joined.isascii() or len(joined) != plain_lengths.sum():
        raise ValueError
    return numbers


def _without_points(texts: NDArray[np.object_]) -> NDArray[np.object_]:
    """NumPy and pandas write a whole column of ids as floats once it has shared an array with weights."""
    if all(map(_WHOLE_AS_FLOAT.fullmatch, texts)) and all(float(text).is_integer() for text in texts):
        return np.array([str(int(float(text))) for text in texts], object)
    return texts

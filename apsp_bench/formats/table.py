"""Rows of text cells that remember their lines, stored flat so that a million rows stay quick."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from apsp_bench.errors import InputError

Integers = NDArray[np.int64]
_WORD = re.compile(r'"([^"]*)"|(\S+)')


@dataclass(frozen=True)
class Table:
    cells: NDArray[np.object_]
    starts: Integers
    widths: Integers
    lines: Integers

    @classmethod
    def of_words(cls, text: str, comments: str = "", quotes: bool = False, blanks: bool = False) -> "Table":
        """Split at white space. Lines that start with one of `comments` go, and so do blank ones."""
        lines = text.split("\n")
        if quotes and '"' in text:
            table = cls.of_rows(enumerate(map(split_words, lines), 1))
        else:
            widths = np.fromiter(map(len, map(str.split, lines)), np.int64, len(lines))
            table = cls._flat(text.split(), widths, np.arange(1, len(lines) + 1))
        kept = np.ones(len(lines), bool) if blanks else table.widths > 0
        if comments:
            marked = re.compile(rf"\s*[{re.escape(comments)}]").match
            kept &= ~np.fromiter(map(bool, map(marked, lines)), bool, len(lines))
        return table[kept]

    @classmethod
    def of_fields(cls, text: str, delimiter: str) -> "Table":
        """Split as CSV. Cells are trimmed, and rows with nothing in them go."""
        table = cls.of_rows(_csv_rows(text, delimiter))
        return table[table.filled_widths() > 0]

    @classmethod
    def of_rows(cls, numbered_rows: Iterable[tuple[int, list[str]]]) -> "Table":
        cells: list[str] = []
        widths, lines = [], []
        for line, row in numbered_rows:
            cells += row
            widths.append(len(row))
            lines.append(line)
        return cls._flat(map(str.strip, cells), np.array(widths, np.int64), np.array(lines, np.int64))

    @classmethod
    def _flat(cls, cells: Iterable[str], widths: Integers, lines: Integers) -> "Table":
        # The last cell is the empty one that stands in for every absent cell.
        flat = np.fromiter(chain(cells, [""]), object, int(widths.sum()) + 1)
        return cls(flat, np.cumsum(widths) - widths, widths, lines)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | NDArray) -> "Table":
        return Table(self.cells, self.starts[rows], self.widths[rows], self.lines[rows])

    def row(self, at: int | np.integer) -> list[str]:
        return self.cells[self.starts[at] : self.starts[at] + self.widths[at]].tolist()

    def rows(self) -> list[list[str]]:
        return [self.row(at) for at in range(len(self))]

    def column(self, at: int) -> NDArray[np.object_]:
        """Rows that are too short give an empty cell."""
        return self.cells[np.where(at < self.widths, self.starts + at, -1)]

    def filled_widths(self) -> Integers:
        """Each row's width up to its last cell that is not empty."""
        widths = self.widths.copy()
        open_rows = np.flatnonzero(widths)
        while len(open_rows):
            open_rows = open_rows[self.cells[self.starts[open_rows] + widths[open_rows] - 1] == ""]
            widths[open_rows] -= 1
            open_rows = open_rows[widths[open_rows] > 0]
        return widths

    def without_columns(self, count: int | NDArray) -> "Table":
        """Drop so many cells from the start of each row."""
        return Table(self.cells, self.starts + count, np.maximum(self.widths - count, 0), self.lines)

    def flattened(self) -> tuple[NDArray[np.object_], Integers]:
        """Every cell in order, and the row of each."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        shifts = self.starts - (np.cumsum(self.widths) - self.widths)
        return self.cells[np.arange(len(rows)) + shifts[rows]], rows

    def place(self, row: int | np.integer) -> str:
        return f"line {self.lines[row]}"

    def refuse(self, faulty: NDArray[np.bool_], cause: str) -> None:
        """Raise `InputError` at the first faulty row, if there is one."""
        if faulty.any():
            raise InputError(f"{self.place(int(faulty.argmax()))}: {cause}")


def split_words(line: str) -> list[str]:
    return [inside or bare for inside, bare in _WORD.findall(line)] if '"' in line else line.split()


def _csv_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # csv.reader would let an open quote swallow the rest of the file, so a last line shows whether it did.
    lines = (f"{line}\n" for line in chain(text.split("\n"), [""]))
    reader, line, last = (
        csv.reader(lines, delimiter=delimiter, skipinitialspace=True),
        1,
        text.count("\n") + 2,
    )
    try:
        for row in reader:
            if line < last == reader.line_num:
                raise csv.Error
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"line {line}: a quotation mark is never closed, or a cell is far too long"
        ) from None

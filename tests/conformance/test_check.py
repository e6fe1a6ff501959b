"""`apsp-bench check` on solvers with planted faults. They share a file, since each file costs a process."""

import re
from pathlib import Path

import pytest

VARIANTS = """
import os
import signal

import numba
import numpy as np

import apsp_bench as ab


def right(graph):
    dist = graph.to_dense()
    for via in range(graph.n):
        dist = np.minimum(dist, dist[:, [via]] + dist[via])
    return dist


@ab.solver("good")
def good(graph):
    return right(graph)


@ab.solver("short-sighted", weights="nonnegative")
def short_sighted(graph):
    dist = graph.to_dense()
    for _ in range(2):
        dist = (dist[:, :, None] + dist[None]).min(axis=1, initial=np.inf)
    return dist


@ab.solver("optional", weights="unit")
def optional(graph, hurry: bool = False):
    return graph.to_dense() if hurry else right(graph)


@ab.solver("scribbles")
def scribbles(graph):
    dist = right(graph)
    graph.weights.base.flags.writeable = True
    graph.weights.base[:] = 7
    return dist


@ab.solver("writes")
def writes(graph):
    graph.weights[:] = 1


@ab.solver("narrow")
def narrow(graph):
    return right(graph).astype(np.float32)


@ab.solver("flat")
def flat(graph):
    return right(graph).ravel()


@ab.solver("lost", weights="unit")
def lost(graph, paths=False):
    dist = right(graph)
    return dist, np.where((dist > 0) & (dist < np.inf), np.arange(graph.n)[:, None], -1)


@numba.njit
def past_the_end(array):
    return array[len(array)]


@ab.solver("overruns")
def overruns(graph):
    return right(graph) + 0 * past_the_end(graph.indptr)


@ab.solver("dies")
def dies(graph):
    os.kill(os.getpid(), signal.SIGKILL)
"""
HANGS = """
import numpy as np

import apsp_bench as ab


@ab.solver("spins")
def spins(graph):
    dist = graph.to_dense()
    while (dist.diagonal() < 0).any():
        pass
    return dist
"""


def test_each_kind_of_fault_is_caught_and_shrunk(command):
    Path("variants.py").write_text(VARIANTS)
    status, output = command("apsp-bench check variants.py")
    assert status == 1
    assert "good: passed" in output
    reports = dict(re.findall(r"^([\w-]+): FAILED (.*\n(?:  .*\n)+)", output, re.MULTILINE))
    expected = {
        "short-sighted": r"pair \(\d, \d\): expected 5.0, found inf.*6 nodes.*5 arcs",
        "optional": "hurry=True.*3 nodes.*2 arcs",
        "scribbles": "changed the graph.*2 nodes.*1 arc",
        "writes": "must not change its input",
        "narrow": "float32",
        "flat": r"shape \(0,\)",
        "lost": "predecessor that no arc leads from.*paths=True.*3 nodes",
        "overruns": r"variants.py, line \d+: IndexError",
        "dies": "crashed its process",
    }
    assert list(reports) == list(expected)
    for name, pattern in expected.items():
        assert re.search(pattern, reports[name], re.DOTALL), reports[name]
    for name in ("short-sighted", "flat"):
        status, replayed = command(reports[name].splitlines()[-1])
        assert status == 1
        assert reports[name].splitlines()[0] in replayed


def test_a_hang_on_a_negative_cycle(command):
    Path("spins.py").write_text(HANGS)
    Path("loop.gr").write_text("p sp 1 1\na 1 1 -1\n")
    status, output = command("apsp-bench check spins.py --graph loop.gr --timeout 1")
    assert status == 1
    assert "hangs on a negative cycle" in output


@pytest.mark.parametrize(
    ("text", "message"),
    [(None, "no such plug-in file"), ("x = 1", "has no solver"), ("\ndef f(:", "v.py, line 2")],
)
def test_a_file_that_cannot_be_checked_is_bad_input(command, text, message):
    if text:
        Path("v.py").write_text(text)
    status, output = command("apsp-bench check v.py")
    assert (status, output.count("\n")) == (2, 1)
    assert message in output

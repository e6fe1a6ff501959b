import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from formats.spelling import spell

import apsp_bench as ab

DENSE = np.array([[0, 1.5, np.inf], [np.inf, 0, 2], [np.inf, np.inf, 0]])
PLAIN, NAMED = "0>1:1.5 1>2:2", "a>b:1.5 b>c:2"
ROWS = [("a", "b", 1.5), ("a", "b", 9), ("b", "c", 2)]


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok"])
@pytest.mark.parametrize("kind", [scipy.sparse.coo_array, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("width", [np.int32, np.int64])
def test_sparse(kind, layout, width):
    ends = np.array([[0, 1], [1, 2]], width)
    assert spell(ab.as_graph(kind(([1.5, 2], tuple(ends)), (3, 3)).asformat(layout))) == PLAIN


def test_stored_zeros_are_arcs_and_repeats_are_not_added():
    matrix = scipy.sparse.coo_array(([3, 7, 0], ([0, 0, 1], [1, 1, 0])))
    assert spell(ab.as_graph(matrix)) == "0>1:3 1>0:0"
    assert matrix.data.tolist() == [3, 7, 0]
    assert matrix.data.flags.writeable


@pytest.mark.parametrize(
    "matrix",
    [
        DENSE,
        DENSE.tolist(),
        np.asfortranarray(DENSE, np.float32),
        np.kron(DENSE, np.ones((2, 2)))[::2, ::2],
        DENSE.astype(object),
        np.ma.masked_array(np.nan_to_num(DENSE, posinf=0), np.isinf(DENSE)),
        pd.DataFrame(DENSE),
    ],
)
def test_dense(matrix):
    assert spell(ab.as_graph(matrix)) == PLAIN


def test_zeros_in_a_dense_matrix_need_a_meaning():
    matrix = np.array([[0, 4], [0, 0]])
    with pytest.raises(ab.InputError, match=r"entry \[1, 0\].*no_arc='zero'.*as_graph"):
        ab.solve(matrix)
    assert spell(ab.as_graph(matrix, no_arc="zero")) == "0>1:4"
    assert spell(ab.as_graph(matrix, no_arc="inf")) == "0>1:4 1>0:0"
    assert spell(ab.as_graph(matrix > 0)) == "0>1:1"


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (pd.DataFrame(ROWS), {}),
        (pd.DataFrame(ROWS, columns=["source", "target", "km"]).iloc[:, ::-1], {}),
        (pd.DataFrame(ROWS, columns=["p", "q", "km"]).convert_dtypes().assign(lanes=2), {"weight": "km"}),
        (pd.DataFrame([*ROWS, ("c", "d", None)]).convert_dtypes(), {"missing_weight": "skip"}),
        (pd.DataFrame(ROWS).astype({0: "category", 2: str}), {}),
        (pd.DataFrame(DENSE, list("abc"), list("abc"))[list("cab")], {}),
    ],
)
def test_frames(frame, options):
    before = frame.copy()
    assert spell(ab.as_graph(frame, **options)) == NAMED
    pd.testing.assert_frame_equal(frame, before)


def test_networkx_and_igraph():
    theirs = nx.MultiDiGraph()
    theirs.add_weighted_edges_from(ROWS)
    for graph in (theirs, igraph.Graph.TupleList(ROWS, directed=True, weights=True)):
        assert spell(ab.as_graph(graph)) == NAMED
        assert spell(ab.as_graph(graph, weight=False)) == "a>b:1 b>c:1"
        with pytest.raises(ab.InputError, match="toll"):
            ab.as_graph(graph, weight="toll")
    theirs.add_edge("c", "a")
    with pytest.raises(ab.InputError, match=r"\('c', 'a'\).*no weight"):
        ab.as_graph(theirs, weight="weight")
    assert spell(ab.as_graph(igraph.Graph(3, [(0, 1)]))) == "0>1:1 1>0:1 2"


def test_labels_reach_the_frame():
    frame = ab.solve(nx.grid_2d_graph(2, 3)).to_frame()
    assert frame.index[-1] == (1, 2)
    assert frame.iloc[0, -1] == 3


@pytest.mark.parametrize(
    ("thing", "message"),
    [
        ("roads.csv", "read_graph"),
        ({1: 2}, "cannot make a graph of a dict"),
        (np.ones((4, 3)), "square"),
        ([[0, 1], [1]], "equally long"),
        ([[0, np.nan], [1, 0]], "no weight"),
        ([[0, 2**53 + 1], [1, 0]], r"2\*\*53"),
        (pd.DataFrame([("a", None, 1)]), "row 0.*source and a target"),
        (pd.DataFrame([(0, 1, 5), (1, 0, 3), (2, 1, 0)]), "matrix or a list of arcs"),
        (scipy.sparse.bsr_array(np.eye(2), blocksize=(2, 2)), "no_arc"),
    ],
)
def test_refused(thing, message):
    with pytest.raises(ab.InputError, match=message):
        ab.as_graph(thing)


def test_solving_loads_neither_pandas_nor_matplotlib():
    script = (
        "import sys, scipy.sparse, apsp_bench as ab; matrix = scipy.sparse.eye_array(3, k=1);"
        "ab.solve(matrix); ab.shortest_path(matrix); ab.read_graph;"
        "print({'pandas', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"

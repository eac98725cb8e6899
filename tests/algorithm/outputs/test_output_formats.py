import csv
import io
import json

import networkx as nx
import pytest

from algorithm.core.graph import Graph
from algorithm.errors import InputError
from algorithm.inputs.files import read_graph
from algorithm.outputs import OUTPUT_FORMATS, format_coloring

NAMES = ["u", "v", "007", "-1", "a, b", 'say "x"', " pad ", "#tag", "a # b", "x;y", "Zoë", "$$x$$"]
NAMES += ["<img src=x onerror='a&b'>", "two\nlines", "tab\there", "(0, 1)", "alone"]
GRAPH = Graph(NAMES, [(i, i + 1) for i in range(len(NAMES) - 2)])
COLORS = [1 + e % 2 for e in range(GRAPH.m)]


def test_csv_text():
    graph = Graph(["a", "b", "c,d"], [(0, 1), (2, 1)])
    assert format_coloring(graph, [1, 2], "csv") == 'u,v,color\na,b,1\n"c,d",b,2\n'


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *((x, x) for x in ["-1", "+2.5", "-1e-3", "a=b", "'quoted'", "a;=1"]),
        *((x, "'" + x) for x in ["=1+1", "-1+1", "+x", "@SUM(A1)", "\t1", " =1", "'=1+1"]),
    ],
)
def test_spreadsheet_guard(name, cell):
    text = format_coloring(Graph([name, "b"], [(0, 1)]), [1], "csv")
    assert list(csv.reader(io.StringIO(text)))[1] == [cell, "b", "1"]


@pytest.mark.parametrize("format", OUTPUT_FORMATS)
def test_our_reader_reads_it_back(format):
    graph = read_graph(format_coloring(GRAPH, COLORS, format).encode(), "standard input").graph
    assert graph.names == (NAMES[:-1] if format == "csv" else NAMES)
    assert graph.edges == GRAPH.edges


@pytest.mark.parametrize(
    ("format", "parse"),
    [
        ("json", lambda text: nx.node_link_graph(json.loads(text), edges="edges")),
        ("graphml", nx.parse_graphml),
    ],
)
def test_networkx_reads_it_back(format, parse):
    G = parse(format_coloring(GRAPH, COLORS, format))
    assert type(G) is nx.Graph
    assert list(G) == NAMES
    assert [G.edges[NAMES[u], NAMES[v]]["color"] for u, v in GRAPH.edges] == COLORS
    assert len(parse(format_coloring(Graph([], []), [], format))) == 0


def test_vertices_with_one_name_stay_apart():
    text = format_coloring(Graph(["1", "1", "1 (2)"], [(0, 1), (1, 2)]), [1, 2], "csv")
    assert text == "u,v,color\n1,1 (3),1\n1 (3),1 (2),2\n"


def test_a_name_that_xml_cannot_hold():
    with pytest.raises(InputError, match="write JSON instead"):
        format_coloring(Graph(["a\x01"], []), [], "graphml")

"""The formats that say what they are."""

import pytest

from algorithm.errors import InputError
from algorithm.inputs.files import read_graph

MTX = "%%MatrixMarket matrix "


def read(text, name="standard input", **options):
    return read_graph(text.encode(), name, **options)


def graphml(*graphs):
    return "<graphml>" + "".join(f"<graph>{body}</graph>" for body in graphs) + "</graphml>"


@pytest.mark.parametrize(
    ("format", "text", "names", "edges"),
    [
        ("dimacs", "c x\np col 3 2\nn 1 5\ne 1 2\ne 2 1\n", "1|2|3", [(0, 1)]),
        ("dimacs", "p tw 2 1\n1 2\n", "1|2", [(0, 1)]),
        ("dimacs", "p edge 2 0\n", "1|2", []),
        ("mtx", MTX + "coordinate real general\n3 3 3\n1 1 2\n2 1 .5\n3 1 0\n", "1|2|3", [(1, 0)]),
        ("mtx", MTX + "coordinate pattern general\n1 2 1\n1 1\n", "r1|c1|c2", [(0, 1)]),
        ("mtx", MTX + "array integer symmetric\n3 3\n0\n0\n4\n0\n0\n0\n", "1|2|3", [(2, 0)]),
        ("metis", "% x\n3 1\n3\n\n1\n", "1|2|3", [(0, 2)]),
        ("metis", "3 2 011 2\n7 7 2 9\n7 7 1 9 3 8\n7 7 2 8\n", "1|2|3", [(0, 1), (1, 2)]),
        ("graph6", ">>graph6<<Bo\n", "0|1|2", [(0, 1), (0, 2)]),
        ("sparse6", ":An", "0|1", [(0, 1)]),
        ("pajek", '*Vertices 3\n1 "A a" 0.1\n2 B\n*Arcslist\n1 2 3\n', "A a|B|3", [(0, 1), (0, 2)]),
        ("pajek", "*vertices 2\n1 x\n2 x\n*edges\n1 2 0.5\n", "1|2", [(0, 1)]),
        ("pajek", "*Vertices 3 1\n*Matrix\n0 1\n*Vector v\n*Vertices 1\n4\n", "1|2|3", [(0, 2)]),
        (
            "gml",
            'Creator "x"\ngraph [ node [ id 1 label "&#233; [#]" g [ id 9 ] ] node [ id 2 ]\n'
            "# note\nedge [ target 1 source 2 ] ]",
            "é [#]|2",
            [(1, 0)],
        ),
        (
            "graphml",
            '\n<?xml version="1.0" encoding="UTF-16"?>'
            + graphml(
                '<edge source="a" target="b"/><node id="a"><data><node id="no"/></data>'
                '<graph><node id="b"/></graph></node>'
            ),
            "a|b",
            [(0, 1)],
        ),
        (
            "gexf",
            '<gexf><graph><nodes><node id="0" label="x"/><node id="1"/></nodes>'
            '<edges><edge source="1" target="0"/></edges></graph></gexf>',
            "0|1",
            [(1, 0)],
        ),
        (
            "json",
            '{"nodes": [{"id": 1}, {"id": "1"}, {"id": 1.50}, {"id": [0, "a"]}],'
            ' "links": [{"source": 1, "target": "1"}]}',
            "1|\"1\"|1.50|(0, 'a')",
            [(0, 1)],
        ),
        (
            "json",
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
            "a|b",
            [(1, 0)],
        ),
        (
            "json",
            '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],'
            ' "edges": [{"data": {"source": "a", "target": "b"}}]}}',
            "a|b",
            [(0, 1)],
        ),
    ],
)
def test_content_tells_the_format(format, text, names, edges):
    loaded = read(text)
    assert loaded.format == format
    assert (loaded.graph.names, loaded.graph.edges) == (names.split("|"), edges)


def test_the_extension_counts_in_any_case():
    assert read("3 1\n2\n1\n", "G.GRAPH.GZ").graph.n == 3


@pytest.mark.parametrize(
    "text",
    [
        "A_\nB?\n",
        graphml('<node id="a"/><node id="b"/>', '<node id="a"/><node id="b"/><node id="c"/>'),
        "graph [ node [ id 1 ] node [ id 2 ] ] graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] ]",
        "*Network a\n*Vertices 2\n*Network b\n*Vertices 3\n",
        '[{"nodes": [1, 2], "edges": []}, {"nodes": [1, 2, 3], "edges": []}]',
    ],
)
def test_picking_one_of_two_graphs(text):
    first = read(text)
    assert (first.graph.n, first.count, first.notices) == (2, 2, ["Read graph 1 of 2."])
    assert read(text, pick=2).graph.n == 3
    for pick in 0, 3:
        with pytest.raises(InputError, match=f"has 2 graphs, so there is no graph {pick}"):
            read(text, pick=pick)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.col", "p edge 3 3\ne 1 2\n", "g.col, line 1: declares 3 edges.* truncated"),
        ("g.col", "p edge 3 1\ne 0 2\n", "line 2: expected a vertex number from 1 to 3"),
        ("g.col", "e 1 2\n", "expected the DIMACS line"),
        ("g.mtx", MTX + "coordinate pattern general\n2 2 2\n1 2\n", "truncated"),
        ("g.mtx", MTX + "coordinate pattern general\n2 2 1\n1 3\n", "line 3: .* outside"),
        ("g.mtx", MTX + "array real general\n2 2\n0\n1\n", "truncated"),
        ("g.graph", "3 2\n2\n1 3\n", "truncated"),
        ("g.graph", "3 2\n2 3\n1\n\n", "line 2: vertex 1 lists 3, but 3 does not list 1"),
        ("g.g6", "I?h]@", "truncated"),
        ("g.net", "*Vertices 3\n1 a\n", "truncated"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n", "truncated"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: expected a vertex number"),
        ("g.gml", "graph [\nnode [ id 1", "line 2: .* truncated"),
        ("g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: vertex '1' is declared twice"),
        ("g.graphml", "<graphml><graph>\n<node id=", "line 2: .* truncated"),
        ("g.graphml", "\n\n" + graphml("<node/>"), "line 3: this node has no 'id'"),
        ("g.graphml", graphml("<hyperedge/>"), "hyperedge"),
        ("g.xml", "<svg/>", "expected the element 'graphml'"),
        ("g.json", '{"nodes": [', "truncated"),
        ("g.json", '{"nodes": [], "edges": [{"source": 1}]}', "g.json, edge 1: needs"),
        ("g.json", '{"nodes": ["\\ud800"], "edges": []}', "surrogate"),
        ("g.json", '{"a": 1}', "expected node-link JSON"),
        ("g.csv", "<!DOCTYPE html><html></html>", "web page"),
        ("g.dot", "graph G {\n a -- \n}", "line 3: this is not valid DOT"),
    ],
)
def test_refusals(name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name)


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match="choose from edgelist"):
        read("a b", format="svg")

"""A file's own labels and positions come along, and change no name."""

import pytest

from algorithm.inputs.files import read_graph

GEXF = """<gexf xmlns:viz="v"><graph><nodes>
<node id="a" label="Ada"><viz:position x="1" y="2" z="0"/></node>
<node id="b"><viz:position x="3" y="-4"/></node>
</nodes><edges><edge source="a" target="b" label="no"/></edges></graph></gexf>"""
GRAPHML = """<graphml><key id="d0" for="node" attr.name="label"/><key id="d1" attr.name="x"/>
<key id="d2" for="node" attr.name="y"/><key id="d3" for="edge" attr.name="label"/><graph>
<node id="a"><data key="d0">Ada</data><data key="d1">1</data><data key="d2">2</data></node>
<node id="b"><data key="d1">3</data><data key="d2">-4</data></node>
<edge source="a" target="b"><data key="d3">no</data></edge></graph></graphml>"""
YED = """<graphml xmlns:y="y"><graph><node id="a"><data key="d6"><y:ShapeNode>
<y:Geometry x="0" y="-3" width="2" height="2"/><y:NodeLabel>Ada<y:LabelModel/>
</y:NodeLabel></y:ShapeNode></data></node>
<node id="b"><data key="d6"><y:ShapeNode><y:Geometry x="3" y="4"/></y:ShapeNode></data></node>
<edge source="a" target="b"/></graph></graphml>"""
GML = """graph [ node [ id 1 label "a" graphics [ x 1 y 2 ] ]
node [ id 2 label "b" graphics [ x 3 y -4 ] ] edge [ source 1 target 2 graphics [ x 9 ] ] ]"""
PAJEK = '*Vertices 2\n1 "a" 1 -2 0.5\n2 b 3 4\n*Edges\n1 2\n'


@pytest.mark.parametrize("text", [GEXF, GRAPHML, YED, GML, PAJEK])
def test_labels_and_positions(text):
    loaded = read_graph(text.encode(), "g")
    assert loaded.graph.names == ["a", "b"]
    assert loaded.drawing["positions"] == [[1, 2], [3, -4]]
    assert loaded.drawing.get("labels") == ({"a": "Ada"} if text.startswith("<") else None)


@pytest.mark.parametrize("place", ['x="1" y="2"', 'x="nan" y="1"', 'x="left" y="1"', ""])
def test_positions_that_are_equal_or_no_numbers_are_left_out(place):
    assert "positions" not in read_graph(GEXF.replace('x="3" y="-4"', place).encode(), "g").drawing

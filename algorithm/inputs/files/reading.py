"""The one way in: unpack, decode, guess the format, and hand over to its reader."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, BinaryIO

from algorithm.core.graph import Graph
from algorithm.errors import InputError
from algorithm.inputs.files.decoding import decode
from algorithm.inputs.files.dimacs import read_dimacs
from algorithm.inputs.files.edge_list import read_edge_list
from algorithm.inputs.files.gml import read_gml
from algorithm.inputs.files.graph6 import read_graph6
from algorithm.inputs.files.guess import guess_format
from algorithm.inputs.files.limits import COMMAND_LIMITS, Limits
from algorithm.inputs.files.matrix import read_matrix
from algorithm.inputs.files.matrix_market import read_matrix_market
from algorithm.inputs.files.metis import read_metis
from algorithm.inputs.files.node_link import read_node_link
from algorithm.inputs.files.pajek import read_pajek
from algorithm.inputs.files.source import Source
from algorithm.inputs.files.unpacking import unpack
from algorithm.inputs.files.xml_graphs import read_gexf, read_graphml

_READERS: dict[str, Callable[[Source], Graph]] = {
    "edgelist": read_edge_list,
    "matrix": read_matrix,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "graphml": read_graphml,
    "gml": read_gml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "json": read_node_link,
}
FORMATS = tuple(_READERS)
_FENCED = re.compile(r"\s{0,9}```\w*+[ \t]*+(\n.*\n)```\s*+", re.DOTALL)  # copied from Markdown


@dataclass(frozen=True)
class Loaded:
    graph: Graph
    format: str
    notices: list[str]  # what was guessed, skipped, merged or dropped, as plain-text sentences
    count: int  # of graphs in the file
    # The file's own `labels` and `positions`, as a start holds them.
    drawing: dict[str, Any] = field(default_factory=dict)


def read_graph(
    data: bytes | BinaryIO,
    name: str,
    *,
    format: str | None = None,
    strict: bool = False,
    pick: int | None = None,
    encoding: str | None = None,
    limits: Limits = COMMAND_LIMITS,
) -> Loaded:
    """Read a simple graph, or raise `InputError` with the file, the place and the cause.

    `name` serves the guess and the messages. `strict` refuses self-loops and repeated edges.
    `pick` chooses among several graphs, counting from 1.

    >>> loaded = read_graph(b"a b\\nb c\\nc b\\n", "path.txt")
    >>> loaded.graph.names, loaded.graph.edges, loaded.notices
    (['a', 'b', 'c'], [(0, 1), (1, 2)], ['Merged 1 mirrored edge.'])
    """
    if format is not None and format not in _READERS:
        raise InputError(f"{name}: unknown format {format!r}; choose from {', '.join(FORMATS)}")
    text, notices = decode(unpack(data, name, limits), name, encoding)
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1]
    source = Source(text, name, limits, strict, pick, notices)
    if not text or text.isspace():
        raise source.error("is empty")
    if source.exceeds(limits.lines, "\n"):
        raise source.too_many("lines", limits.lines)
    format = format or guess_format(source)
    graph = _READERS[format](source)
    index = source.choose(source.count)
    if source.count > 1:
        notices.append(f"Read graph {index + 1} of {source.count:,}.")
    return Loaded(graph, format, notices, source.count, source.drawing)

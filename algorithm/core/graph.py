"""A simple graph whose vertices and edges are indices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from algorithm.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Graph:
    """Vertex `x` is called `names[x]`, and edge `e` joins the two vertices `edges[e]`.

    Whoever builds one sees to it that there is no loop and no repeated edge.
    """

    names: Sequence[str]
    edges: Sequence[tuple[int, int]]

    @classmethod
    def from_networkx(cls, G: nx.Graph[Any]) -> Graph:
        """Number the vertices and edges in the order in which `G` lists them."""
        # Imported here so that coloring a file does not wait for NetworkX to load.
        import networkx as nx

        if not isinstance(G, nx.Graph):
            raise TypeError(f"expected a networkx.Graph, got {type(G).__name__}")
        if G.is_directed():
            raise nx.NetworkXNotImplemented("not implemented for directed type")
        if G.is_multigraph():
            raise nx.NetworkXNotImplemented("not implemented for multigraph type")
        for x in nx.nodes_with_selfloops(G):
            raise InputError(f"vertex {x!r} has a self-loop, which no edge coloring allows")
        index = {x: i for i, x in enumerate(G)}
        return cls([str(x) for x in G], [(index[u], index[v]) for u, v in G.edges()])

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def delta(self) -> int:
        """The maximum degree Δ."""
        return max(Counter(chain.from_iterable(self.edges)).values(), default=0)

    @cached_property
    def incident(self) -> list[dict[int, int]]:
        """`incident[x][y]` is the edge between `x` and `y`. Built on first use, in O(n + m)."""
        incident: list[dict[int, int]] = [{} for _ in self.names]
        for e, (u, v) in enumerate(self.edges):
            incident[u][v] = incident[v][u] = e
        return incident

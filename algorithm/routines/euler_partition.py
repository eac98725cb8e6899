"""Euler partition: cut a subgraph into two halves of about half the degree."""

from collections import defaultdict
from collections.abc import Sequence

from algorithm.core.graph import Graph


class EulerPartition:
    """Splits subgraphs of one graph, each in time linear in its own edges."""

    def __init__(self, graph: Graph) -> None:
        self._ends = graph.edges
        self._m = graph.m
        # Vertex n is the extra vertex, and edge m + x joins it to x.
        self._extra = graph.n
        self._across = [u ^ v for u, v in graph.edges] + [x ^ graph.n for x in range(graph.n)]
        # An edge has been walked in this split if its mark is the split's number.
        self._mark = [0] * len(self._across)
        self._splits = 0
        # The length of the last split's circuits, the edges to the extra vertex among them.
        self.walked = 0

    def incidence(self, edges: Sequence[int]) -> dict[int, list[int]]:
        """The subgraph's edges at each of its vertices."""
        ends = self._ends
        incident: dict[int, list[int]] = defaultdict(list)
        for e in edges:
            u, v = ends[e]
            incident[u].append(e)
            incident[v].append(e)
        return incident

    def split(self, incident: dict[int, list[int]]) -> tuple[list[int], list[int]]:
        """Deal the edges of Euler circuits to two halves in turn. Uses up `incident`.

        Departure: halves of degree ⌈Δ/2⌉ need not exist. An odd circuit leaves its first vertex
        one over. Every circuit begins in the first half, so the second is never over.
        """
        m = self._m
        self._splits += 1
        starts = list(incident)
        odd = [m + x for x, edges in incident.items() if len(edges) & 1]
        for e in odd:
            incident[e - m].append(e)
        incident[self._extra] = odd
        first: list[int] = []
        second: list[int] = []
        # Begin at the extra vertex, where being one over does no harm.
        for start in (self._extra, *starts):
            if incident[start]:
                circuit = self._circuit(incident, start)
                first += circuit[::2]
                second += circuit[1::2]
        self.walked = len(first) + len(second)
        return [e for e in first if e < m], [e for e in second if e < m]

    def _circuit(self, incident: dict[int, list[int]], x: int) -> list[int]:
        """Hierholzer's walk through all the edges of the component of `x`."""
        across, mark, now = self._across, self._mark, self._splits
        circuit: list[int] = []
        trail: list[int] = []
        while True:
            exits = incident[x]
            while exits:
                e = exits.pop()
                if mark[e] != now:
                    mark[e] = now
                    trail.append(e)
                    x ^= across[e]
                    exits = incident[x]
            if not trail:
                return circuit
            e = trail.pop()
            circuit.append(e)
            x ^= across[e]

"""A proper partial edge coloring χ, in O(n + m) space."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import starmap
from operator import itemgetter, xor
from typing import NamedTuple

from algorithm.core.graph import Graph
from algorithm.core.journal import Journal
from algorithm.errors import AlgorithmError

UNCOLORED = 0


class AlternatingPath(NamedTuple):
    """A maximal path in two colors. An empty one has a single vertex, which misses both."""

    vertices: list[int]
    edges: list[int]
    colors: tuple[int, int]

    @property
    def endpoints(self) -> tuple[int, ...]:
        return (self.vertices[0], self.vertices[-1]) if self.edges else (self.vertices[0],)


class PartialColoring:
    """Every change of a color goes through these methods, which note it in the journal."""

    def __init__(self, graph: Graph, journal: Journal | None = None) -> None:
        self.ends = graph.edges
        # x ^ across[e] is the end of e that is not x, and _tail[e] is one of them. On a large
        # graph, arrays miss the processor's cache less often than `ends` does.
        self._tail = array("i", map(itemgetter(0), graph.edges))
        self.across = array("i", starmap(xor, graph.edges))
        self.color = [UNCOLORED] * graph.m
        # at[x][c] is the edge of color c at x; c is missing at x if it is not a key.
        self.at: list[dict[int, int]] = [{} for _ in range(graph.n)]
        # The edges that `recolor` has left without a color, oldest first.
        self.uncolored: dict[int, None] = {}
        # Colors that came free at the vertices that Missing-Color has been asked about.
        self.freed: dict[int, list[int]] = {}
        self.journal = journal

    def recolor(self, edges: Sequence[int], colors: Sequence[int]) -> None:
        """Give `edges[i]` the color `colors[i]`, all at once. O(1) an edge."""
        color, at, tail, across, freed = self.color, self.at, self._tail, self.across, self.freed
        for e in edges:
            if old := color[e]:
                u = tail[e]
                for x in (u, u ^ across[e]):
                    del at[x][old]
                    if x in freed:
                        freed[x].append(old)
            elif e in self.uncolored:
                del self.uncolored[e]
        for e, c in zip(edges, colors, strict=True):
            color[e] = c
            if c:
                u = tail[e]
                v = u ^ across[e]
                if at[u].setdefault(c, e) != e or at[v].setdefault(c, e) != e:
                    raise AlgorithmError(f"color {c} is not missing at both ends of edge {e}")
            else:
                self.uncolored[e] = None
        if self.journal:
            for e in edges:
                self.journal.recolor[e] = color[e] or None

    def color_matching(self, edges: Sequence[int], c: int) -> None:
        """Give `c` to edges that have never had a color. O(1) an edge."""
        color, at, tail, across = self.color, self.at, self._tail, self.across
        for e in edges:
            color[e] = c
            u = tail[e]
            v = u ^ across[e]
            if at[u].setdefault(c, e) != e or at[v].setdefault(c, e) != e:
                raise AlgorithmError(f"color {c} is not missing at both ends of edge {e}")
        if self.journal:
            self.journal.recolor.update(dict.fromkeys(edges, c))

    def class_sizes(self, edges: Iterable[int]) -> Counter[int]:
        """How many of `edges` have each color."""
        return Counter(map(self.color.__getitem__, edges))

    def count_walk(self, edges: int) -> None:
        """Note that a routine has walked along so many edges."""
        if self.journal:
            self.journal.walked += edges

    def alternating_path(self, x: int, a: int, b: int, limit: int = -1) -> AlternatingPath:
        """The maximal {a, b}-alternating path from `x`, which misses a or b. O(its length).

        The walk gives up after `limit` edges, if that is given.
        """
        path = self.peek_path(x, a, b, limit)
        self.count_walk(len(path.edges))
        return path

    def peek_path(self, x: int, a: int, b: int, limit: int = -1) -> AlternatingPath:
        """The same path for a check or for the trace, which is not the algorithm's work."""
        at, across = self.at, self.across
        c = a if a in at[x] else b
        if a in at[x] and b in at[x]:
            raise AlgorithmError(f"no {{{a}, {b}}}-alternating path starts at vertex {x}")
        vertices, edges, both = [x], [], a ^ b
        while limit and (e := at[x].get(c)) is not None:
            limit -= 1
            x ^= across[e]
            c ^= both
            vertices.append(x)
            edges.append(e)
        return AlternatingPath(vertices, edges, (a, b))

    def far_end(self, x: int, c: int, missing: int) -> int:
        """Where the path ends that leaves `x` by color `c`, without listing it. O(its length)."""
        at, across, both, length = self.at, self.across, c ^ missing, 0
        while c in (here := at[x]):
            x ^= across[here[c]]
            c ^= both
            length += 1
        self.count_walk(length)
        return x

    def is_intact(self, path: AlternatingPath) -> bool:
        """Whether a path that was found earlier is still maximal and alternating."""
        x, (a, b) = path.vertices[0], path.colors
        starts_here = a not in self.at[x] or b not in self.at[x]
        return starts_here and self.peek_path(x, a, b).edges == path.edges

    def flip(self, path: AlternatingPath) -> None:
        """Swap the two colors along a maximal path. O(its length)."""
        vertices, edges, (a, b) = path
        if not edges:
            return
        color, at, both = self.color, self.at, a ^ b
        for x, e in ((vertices[0], edges[0]), (vertices[-1], edges[-1])):
            old = color[e]
            if old ^ both in at[x]:
                raise AlgorithmError(f"the {{{a}, {b}}}-path does not end at vertex {x}")
            at[x][old ^ both] = at[x].pop(old)
            if x in self.freed:
                self.freed[x].append(old)
        for x in vertices[1:-1]:
            here = at[x]
            here[a], here[b] = here[b], here[a]
        for e in edges:
            color[e] ^= both
        if self.journal:
            for e in edges:
                self.journal.recolor[e] = color[e]

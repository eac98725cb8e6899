"""A separable collection 𝒰 of u-fans and u-edges, in O(n + m) space."""

from collections.abc import Iterator
from dataclasses import dataclass

from algorithm.core.coloring import PartialColoring
from algorithm.core.start import Fan
from algorithm.errors import AlgorithmError


@dataclass(slots=True, eq=False)
class Component:
    """A center with one or two uncolored edges. Only its collection may change it."""

    id: int
    # The center, then the leaves.
    vertices: tuple[int, ...]
    # edges[i] joins the center to leaf i.
    edges: tuple[int, ...]
    # colors[i] is reserved at vertices[i]. A u-edge reserves its center's color only, and a
    # typed edge of the bipartite method one at each end.
    colors: tuple[int, ...]

    @property
    def is_uedge(self) -> bool:
        return len(self.colors) == 1

    @property
    def is_damaged(self) -> bool:
        """Whether flips have left the leaves with two colors, or with the center's."""
        return self.colors[0] == self.colors[1] or self.colors[1] != self.colors[-1]

    @property
    def type(self) -> tuple[int, int]:
        """τ(f), the lower color first."""
        a, b = self.colors[:2]
        return (a, b) if a < b else (b, a)

    def snapshot(self) -> Fan:
        colors = (self.colors[0], None) if self.is_uedge else self.colors
        return Fan(self.vertices[0], self.vertices[1:], colors)


class SeparableCollection:
    """No two components share an edge, or reserve one color at one vertex.

    Every change of a component goes through these methods, which note it in the journal.
    """

    def __init__(self, coloring: PartialColoring) -> None:
        self._coloring = coloring
        self._journal = coloring.journal
        self._members: dict[int, Component] = {}
        # The paper's ψ: _reserved[x][c] is the component that reserves c at x.
        self._reserved: list[dict[int, Component]] = [{} for _ in coloring.at]
        self._edges: set[int] = set()
        self._next_id = 0
        self._palette = range(0)
        # Each free color below _scanned[x] is on the stack coloring.freed[x].
        self._scanned: dict[int, int] = {}

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[Component]:
        return iter(self._members.values())

    def __contains__(self, f: Component) -> bool:
        return self._members.get(f.id) is f

    def insert(
        self,
        vertices: tuple[int, ...],
        edges: tuple[int, ...],
        colors: tuple[int, ...],
        id: int | None = None,
    ) -> Component:
        """Insert, in O(1). Fails, changing nothing, if 𝒰 would not stay separable."""
        f = Component(self._next_id if id is None else id, vertices, edges, colors)
        for x, c in zip(vertices, colors, strict=False):
            if c in self._reserved[x] or c in self._coloring.at[x]:
                raise AlgorithmError(f"color {c} is not free at vertex {x}")
        for e in edges:
            if e in self._edges or self._coloring.color[e]:
                raise AlgorithmError(f"edge {e} is colored, or belongs to another component")
        if f.id >= self._next_id:
            self._next_id = f.id + 1
        self._members[f.id] = f
        self._attach(f)
        return f

    def delete(self, f: Component) -> None:
        """Delete, in O(1). Fails if `f` is not in 𝒰."""
        if self._members.pop(f.id, None) is None:
            raise AlgorithmError(f"component {f.id} is not in the collection")
        self._detach(f)
        if self._journal:
            self._journal.fans[f.id] = None

    def find_u_fan(self, x: int, c: int) -> Component | None:
        """Find-U-Fan: the component that reserves `c` at `x`. O(1)."""
        return self._reserved[x].get(c)

    def use_palette(self, palette: range) -> None:
        """Let Missing-Color answer from `palette`. A vertex that is asked has one to spare."""
        self._palette = palette
        self._scanned.clear()
        self._coloring.freed.clear()

    def missing_color(self, x: int) -> int:
        """Missing-Color: a color missing at `x` that nobody reserves there.

        O(1) amortized, after one scan of O(deg x) colors for each palette.
        """
        taken, reserved, freed = self._coloring.at[x], self._reserved[x], self._coloring.freed
        if x in freed:
            stack = freed[x]
            while stack:
                c = stack[-1]
                if c not in taken and c not in reserved:
                    return c
                stack.pop()
            c = self._scanned[x]
        else:
            stack = freed[x] = []
            c = self._palette.start
        while c in taken or c in reserved:
            c += 1
        if c >= self._palette.stop:
            raise AlgorithmError(f"vertex {x} has no free color")
        self._scanned[x] = c + 1
        stack.append(c)
        return c

    def swap_colors(self, x: int, a: int, b: int) -> list[Component]:
        """Let whoever reserves `a` at `x` have `b`, and the reverse. Returns who changed. O(1)."""
        reserved = self._reserved[x]
        changed = [reserved[c] for c in (a, b) if c in reserved]
        for f in changed:
            self._detach(f)
        for f in changed:
            i = f.vertices.index(x)
            f.colors = (*f.colors[:i], f.colors[i] ^ a ^ b, *f.colors[i + 1 :])
            self._attach(f)
        return changed

    def make_uedge(self, f: Component, leaf: int, edge: int) -> None:
        """Make `f` the u-edge from its center to `leaf`, keeping the center's color. O(1)."""
        self._detach(f)
        f.vertices, f.edges, f.colors = (f.vertices[0], leaf), (edge,), f.colors[:1]
        self._attach(f)

    def _attach(self, f: Component) -> None:
        for x, c in zip(f.vertices, f.colors, strict=False):
            self._reserved[x][c] = f
        self._edges.update(f.edges)
        if self._journal:
            self._journal.fans[f.id] = f.snapshot()

    def _detach(self, f: Component) -> None:
        freed = self._coloring.freed
        for x, c in zip(f.vertices, f.colors, strict=False):
            del self._reserved[x][c]
            if x in freed:
                freed[x].append(c)
        self._edges.difference_update(f.edges)

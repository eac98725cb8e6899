"""The graph view as SVG, for slides and notebooks. The page's own can be zoomed and dragged."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.views import layouts
from explorer.views.closeup.drawing import Point, half_line, line
from explorer.views.markup import fitted, svg, tag, text, text_width

_WIDTH, _HEIGHT, _MARGIN = 860, 600, 36
_TYPE, _MOST_NAMES, _MOST_NUMBERS = 14, 300, 130


def graph_still(m: Moment, focus: dict[str, Any], layout: str, positions: layouts.Points) -> str:
    bold = set(focus["edges"]) if focus["fade"] else set(range(m.graph.m))
    order = sorted(range(m.graph.m), key=bold.__contains__)
    if layout == layouts.MATRIX:
        return svg(_HEIGHT, _HEIGHT, "Graph", *_matrix(m, order, bold))
    diagram = _Diagram(m, positions)
    # Names are placed before numbers, and drawn over them.
    names = list(diagram.vertices(focus["vertices"] if focus["fade"] else []))
    numbers = diagram.numbers(bold) if len(bold) <= _MOST_NUMBERS else ()
    edges = diagram.edges(order, bold, focus)
    return svg(diagram.width, diagram.height, "Graph", *diagram.fans(), *edges, *numbers, *names)


def _matrix(m: Moment, order: list[int], bold: set[int]) -> list[str]:
    pitch = _HEIGHT / max(m.graph.n, 1)
    return [
        f'<rect x="{x * pitch:.2f}" y="{y * pitch:.2f}" width="{pitch:.2f}" height="{pitch:.2f}" '
        f'fill="{m.ink(m.now.colors[e])}" opacity="{1 if e in bold else 0.25}"/>'
        for e in order
        for x, y in (m.graph.edges[e], m.graph.edges[e][::-1])
    ]


class _Diagram:
    def __init__(self, m: Moment, positions: layouts.Points) -> None:
        self.m = m
        xs, ys = ([p[i] for p in positions] or [0.0] for i in (0, 1))
        left, top, across, down = min(xs), max(ys), max(xs) - min(xs), max(ys) - min(ys)
        scale = min(_WIDTH / max(across, 1e-9), _HEIGHT / max(down, 1e-9))
        self.width, self.height = (round(scale * span) + 2 * _MARGIN for span in (across, down))
        self.at = [
            (_MARGIN + scale * (x - left), _MARGIN + scale * (top - y)) for x, y in positions
        ]
        self._taken: dict[int, list[tuple[float, ...]]] = defaultdict(list)

    def _take(self, at: Point, width: float, height: float) -> bool:
        """Claim a box around `at`, if it lies within the picture and on no other."""
        x, y, w, h = *at, width / 2, height / 2
        row = int(y // 30)
        near = (box for r in (row - 1, row, row + 1) for box in self._taken[r])
        if not (w <= x <= self.width - w and h <= y <= self.height - h) or any(
            abs(x - x2) < w + w2 and abs(y - y2) < h + h2 for x2, y2, w2, h2 in near
        ):
            return False
        self._taken[row].append((x, y, w, h))
        return True

    def fans(self) -> Iterator[str]:
        for fan in self.m.now.fans.values():
            if not fan.is_uedge:
                x, y = center = self.at[fan.center]
                yield from (line(center, self.at[leaf], cls="fan") for leaf in fan.leaves)
                yield tag("path", d=f"M{x:.0f} {y - 8:.0f}l8 8l-8 8l-8-8z", cls="hub")

    def edges(self, order: list[int], bold: set[int], focus: dict[str, Any]) -> Iterator[str]:
        width, second, faults = (
            3.5 if len(bold) <= 130 else 1.4,
            set(focus["second"]),
            focus["faults"],
        )
        yield from (line(*self._ends(e), cls="fault") for e in faults)
        for e in order:
            (p, q), c = self._ends(e), self.m.now.colors[e]
            if second and e in bold:
                yield half_line(p, q, 1 + (e in second))
            else:
                look = f'stroke="{self.m.ink(c)}" stroke-width="{width if e in bold else 1.2}"'
                look += ' stroke-dasharray="6 5"' * (c is None) + ' opacity=".35"' * (e not in bold)
                yield f'<path d="M{p[0]:.1f} {p[1]:.1f}L{q[0]:.1f} {q[1]:.1f}" {look}/>'

    def _ends(self, e: int) -> tuple[Point, Point]:
        u, v = self.m.graph.edges[e]
        return self.at[u], self.at[v]

    def numbers(self, edges: set[int]) -> Iterator[str]:
        for e in sorted(edges):
            (p, q), c = self._ends(e), self.m.now.colors[e]
            width = 8 + text_width(str(c), _TYPE)
            for t in (0.5, 0.38, 0.62, 0.27, 0.73) if c else ():
                x, y = at = (p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1]))
                if self._take(at, width, 18):
                    ink = self.m.ink(c)
                    yield tag("rect", x=x - width / 2, y=y - 9, width=width, height=18, fill=ink)
                    yield text(x, y, str(c), "on-ink tight", fill=text_on(ink))
                    break

    def vertices(self, first: list[int]) -> Iterator[str]:
        """A dot for each, and names as room allows: the step's first, then by degree."""
        n, degree, step = self.m.graph.n, self.m.graph.degrees, set(first[:40])
        for x, y in self.at:
            yield tag("circle", cx=x, cy=y, r=3 if n <= _MOST_NAMES else 1.2, cls="speck")
        ranked = sorted(range(n), key=lambda x: (x not in step, -degree[x]))
        for x in ranked[: _MOST_NAMES if n <= _MOST_NAMES else len(step) + 12]:
            yield self._name(x, "vertex step" if x in step else "vertex")

    def _name(self, x: int, cls: str) -> str:
        label, (left, top) = fitted(self.m.story.labels[x], 150, _TYPE), self.at[x]
        width = max(text_width(label, _TYPE) + 6, 24)
        beside = [(width / 2 + 4, 0), (-width / 2 - 4, 0), (0, -14), (0, 14)]
        for dx, dy in [(0, 0)] if width <= 32 else beside:
            at, height = (left + dx, top + dy), 24 if width <= 32 else 18
            if self._take(at, width, height):
                corner = {"x": at[0] - width / 2, "y": at[1] - height / 2}
                box = tag("rect", width=width, height=height, rx=height / 2, **corner)
                cls += " beside" * (width > 32)
                return tag("g", box, text(*at, label, "tight"), cls=cls, data_vertex=x)
        return ""

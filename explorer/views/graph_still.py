"""The graph view as SVG, for slides. The page draws it on a canvas, which is quicker."""

from typing import Any

from algorithm.text import shortened
from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.views import layouts
from explorer.views.markup import svg, tag, text

_SIDE, _MARGIN = 600, 30


def graph_still(m: Moment, focus: dict[str, Any], layout: str, positions: layouts.Points) -> str:
    bold = set(focus["edges"]) if focus["fade"] else set(range(m.graph.m))
    order = sorted(range(m.graph.m), key=bold.__contains__)
    marks = (
        _matrix(m, order, bold) if layout == layouts.MATRIX else _diagram(m, order, bold, positions)
    )
    return svg(_SIDE, _SIDE, "Graph", *marks)


def _matrix(m: Moment, order: list[int], bold: set[int]) -> list[str]:
    pitch = _SIDE / max(m.graph.n, 1)
    return [
        f'<rect x="{x * pitch:.2f}" y="{y * pitch:.2f}" width="{pitch:.2f}" height="{pitch:.2f}" '
        f'fill="{m.ink(m.now.colors[e])}" opacity="{1 if e in bold else 0.25}"/>'
        for e in order
        for x, y in (m.graph.edges[e], m.graph.edges[e][::-1])
    ]


def _diagram(m: Moment, order: list[int], bold: set[int], positions: layouts.Points) -> list[str]:
    reach = max([1.0, *(abs(value) for point in positions for value in point)])
    scale = (_SIDE / 2 - _MARGIN) / reach
    at = [(_SIDE / 2 + scale * x, _SIDE / 2 - scale * y) for x, y in positions]
    few = len(bold) <= 60
    lines, labels = [], []
    for e in order:
        (x1, y1), (x2, y2), c = at[m.graph.edges[e][0]], at[m.graph.edges[e][1]], m.now.colors[e]
        lines.append(
            tag(
                "line",
                x1=x1,
                y1=y1,
                x2=x2,
                y2=y2,
                stroke=m.ink(c),
                stroke_width=4 if few and e in bold else 1.2,
                stroke_dasharray=None if c else "6 5",
                opacity=None if e in bold else 0.3,
            )
        )
        if c and few and e in bold:
            x, y = 0.6 * x1 + 0.4 * x2, 0.6 * y1 + 0.4 * y2
            labels.append(tag("rect", x=x - 12, y=y - 10, width=24, height=20, rx=4, fill=m.ink(c)))
            labels.append(text(x, y, str(c), "on-ink small", fill=text_on(m.ink(c))))
    named = m.graph.n <= 64
    for name, (x, y) in zip(m.graph.names, at, strict=True):
        r = 13 if named else 2
        dot = tag("rect", x=x - r, y=y - r, width=2 * r, height=2 * r, rx=r)
        labels.append(
            tag("g", dot, text(x, y, shortened(name, 12), "small") if named else "", cls="vertex")
        )
    return lines + labels

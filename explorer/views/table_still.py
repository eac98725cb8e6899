"""The table view as SVG, for slides and notebooks. The page's own draws only what is in sight."""

from collections.abc import Iterator
from typing import Any

from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.views.graph import columns
from explorer.views.markup import fitted, svg, tag, text, text_width

_ROW, _TYPE, _WIDEST = 24, 14, 120
_MOST_CELLS, _MOST_COLUMNS = 40_000, 400


def table_still(m: Moment, focus: dict[str, Any]) -> str:
    groups, palette = columns(m)
    grouped = [c for group in groups for c in group]
    others = {*range(1, palette + 1), *filter(None, m.now.colors)}.difference(grouped)
    every = [*grouped, *sorted(others)]
    colors = every[:_MOST_COLUMNS]
    rows = range(min(m.graph.n, _MOST_CELLS // max(len(colors), 1)))
    words = [*m.story.labels, str(max(colors, default=0))]
    pitch = min(max(text_width(name[:30], _TYPE) for name in words), _WIDEST) + 14
    lefts = {c: pitch * (i + 1) for i, c in enumerate(colors)}
    top = _ROW * (2 if groups else 1)
    marks = [*_heads(m, groups, lefts, pitch, top)]
    bold = set(focus["edges"] if focus["fade"] else ())
    for x in rows:
        marks += _row(m, x, top + _ROW * x, lefts, pitch, bold)
    width, height = pitch * (len(colors) + 1), top + _ROW * len(rows)
    if len(rows) < m.graph.n or len(colors) < len(every):
        note = f"{len(rows):,} of {m.graph.n:,} vertices, {len(colors):,} of {len(every):,} colors"
        marks.append(text(4, height + _ROW / 2, note, "note tight start"))
        width, height = max(width, text_width(note, _TYPE) + 8), height + _ROW
    return svg(round(width), height, "Table of vertices by colors", *marks)


def _heads(
    m: Moment, groups: list[list[int]], lefts: dict[int, float], pitch: float, top: int
) -> Iterator[str]:
    for k, group in enumerate(groups, 1):
        if group and group[0] in lefts:
            left = lefts[group[0]]
            yield tag("path", d=f"M{left:.0f} 2v{top - 2}", cls="axis")
            yield text(left + 5, _ROW / 2, f"group {k}", "tight start")
    for c, left in lefts.items():
        yield _box(left, top - _ROW, pitch, fill=m.ink(c))
        yield text(left + pitch / 2, top - _ROW / 2, str(c), "on-ink tight", fill=text_on(m.ink(c)))


def _row(
    m: Moment, x: int, y: int, lefts: dict[int, float], pitch: float, bold: set[int]
) -> Iterator[str]:
    labels, middle = m.story.labels, y + _ROW / 2
    yield text(pitch - 6, middle, fitted(labels[x], pitch - 8, _TYPE), "on-ink tight end")
    reached: dict[int | None, list[tuple[int, int]]] = {}
    for neighbor, e in m.graph.incident[x].items():
        reached.setdefault(m.now.colors[e], []).append((neighbor, e))
    for c, left in lefts.items():
        words, ink, fill = "·", m.ink(c), None
        if c in reached:
            words = fitted(", ".join(labels[v] for v, _ in reached[c]), pitch - 8, _TYPE)
            is_bold = reached[c][0][1] in bold
            fill = text_on(ink) if is_bold else None
            yield _box(left, y, pitch, fill=ink, fill_opacity=None if is_bold else 0.3)
        elif (x, c) in m.reserved:
            yield tag("g", _box(left, y, pitch, rx=4, stroke=ink), cls="tag reserved")
        yield text(left + pitch / 2, middle, words, "tight", fill=fill, data_cell=f"{x} {c}")


def _box(left: float, y: float, pitch: float, **look: str | float | None) -> str:
    return tag("rect", x=left + 1, y=y + 1, width=pitch - 2, height=_ROW - 2, **look)

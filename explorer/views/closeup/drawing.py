"""The marks of a close-up. Colors come from the moment, so one scene serves several steps."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from algorithm.text import counted, shortened
from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.views.markup import escape, svg, tag, text

WIDTH, HEIGHT = 860, 300
MIDDLE = HEIGHT / 2
# The least length of one edge of a straightened path.
STRIDE = 78.0

Point = tuple[float, float]


@dataclass
class Focus:
    """What a step is about, elided parts included."""

    edges: dict[int, None] = field(default_factory=dict)
    vertices: dict[int, None] = field(default_factory=dict)
    # The edges of each fan's paths.
    paths: dict[int, list[int]] = field(default_factory=dict)
    # Edges to show as the second half of an Euler split.
    second_half: Sequence[int] = ()
    # Edges that the checker blames.
    faults: Sequence[int] = ()

    def blame(self, edges: Sequence[int], vertices: Sequence[int] = ()) -> None:
        self.faults = edges
        self.edges.update(dict.fromkeys(edges))
        self.vertices.update(dict.fromkeys(vertices))


class Drawing:
    def __init__(self, moment: Moment) -> None:
        self.m = moment
        self.changed = dict(moment.event.recolor) if moment.event else {}
        self.focus = Focus(dict.fromkeys(self.changed))
        self._under: list[str] = []
        self._over: list[str] = []
        self._fan: int | None = None

    def svg(self) -> str:
        return svg(WIDTH, HEIGHT, "Close-up", *self._under, *self._over)

    @contextmanager
    def of_fan(self, i: int | None) -> Iterator[None]:
        """Marks drawn in this block light up with the fan `i`."""
        outer, self._fan = self._fan, i
        yield
        self._fan = outer

    def add(self, *marks: str) -> None:
        self._under += marks

    def note(self, at: Point, words: str, cls: str = "note") -> None:
        self._over.append(text(*at, words, cls, data_fans=self._fan))

    def vertex(self, at: Point, x: int, cls: str = "") -> None:
        self.focus.vertices[x] = None
        name = self.m.graph.names[x]
        label = shortened(name, 6)
        width = max(32, 8 + 10 * len(label)) if len(label) < 5 else 56
        self._over.append(
            tag(
                "g",
                tag("title", escape(shortened(name, 200))),
                _box(at, width, 32, rx=16),
                text(*at, label, "tight" if len(label) > 4 else None),
                cls=f"vertex {cls}".strip(),
                data_fans=self._fan,
            )
        )

    def edge(
        self,
        p: Point,
        q: Point,
        x: int,
        y: int,
        *,
        when: float = 0.0,
        double: int | None = None,
        turn: float = 0.0,
        along: float = 0.5,
    ) -> None:
        """The edge (x, y). If this step changes it, it does so `when` (0 to 1) into the step.

        The color `double` is drawn as two lines. A new color swings in about `p`, by `turn`.
        """
        e = self.m.edge(x, y)
        self.focus.edges[e] = None
        now, was = self.m.now.colors[e], self.m.before.colors[e]
        at = (p[0] + along * (q[0] - p[0]), p[1] + along * (q[1] - p[1]))
        mark = self._line(p, q, at, now, double)
        if now != was and turn and now is not None:
            style = f"--turn:{turn:.0f}deg;transform-origin:{p[0]:.0f}px {p[1]:.0f}px"
            mark = tag("g", mark, cls="turns", style=style)
        elif now != was:
            old = tag("g", self._line(p, q, at, was, double), cls="leaves")
            mark = tag("g", old, tag("g", mark, cls="arrives"), style=f"--when:{when:.2f}")
            if was is not None and abs(p[1] - q[1]) < 1:
                mark += text(at[0], at[1] - 26, str(was), "was")
        self._under.append(tag("g", mark, data_fans=self._fan, data_edge=e))

    def _line(self, p: Point, q: Point, at: Point, c: int | None, double: int | None) -> str:
        if c is None:
            return line(p, q, cls="uncolored")
        ink = self.m.ink(c)
        core = line(p, q, cls="core") if c == double else ""
        return line(p, q, cls="double" if core else "edge", stroke=ink) + core + self.chip(at, c)

    def chip(self, at: Point, c: int) -> str:
        ink = self.m.ink(c)
        label = text(*at, str(c), "on-ink", fill=text_on(ink))
        return tag("g", _box(at, _chip_width(c), 25, rx=5, fill=ink), label, data_color=c)

    def missing(self, at: Point, x: int, *candidates: int | None) -> None:
        """A hollow tag with the first of `candidates` that `x` misses now."""
        for c in candidates:
            if c is not None and self.m.misses(x, c):
                self.tag(at, c)
                return

    def tag(self, at: Point, c: int, cls: str = "") -> None:
        box = _box(at, _chip_width(c) + 4, 27, rx=5, stroke=self.m.ink(c))
        self._over.append(tag("g", box, text(*at, str(c)), cls=f"missing {cls}", data_color=c))

    def path(
        self,
        origin: Point,
        vertices: Sequence[int],
        slots: int,
        stride: float = STRIDE,
        double: int | None = None,
    ) -> Point:
        """A path in a line from its first vertex, drawn already. Returns where it ends.

        If it has more than `slots` edges, the middle ones give way to a gap.
        """
        self.follow(vertices)
        length = len(vertices) - 1
        shown = list(range(length + 1))
        if length > slots:
            tail = (slots - 1) // 2
            shown = shown[: slots - tail] + shown[length - tail :]
        p = origin
        for slot, (i, j) in enumerate(pairwise(shown)):
            q = (p[0] + stride, p[1])
            if j == i + 1:
                self.edge(p, q, vertices[i], vertices[j], when=slot / len(shown), double=double)
            else:
                self.gap(p, q, counted(j - i, "edge"))
            self.vertex(q, vertices[j])
            p = q
        return p

    def follow(self, vertices: Sequence[int]) -> None:
        """Put a whole path in focus."""
        edges = [self.m.edge(x, y) for x, y in pairwise(vertices)]
        self.focus.edges.update(dict.fromkeys(edges))
        if self._fan is not None:
            self.focus.paths.setdefault(self._fan, []).extend(edges)

    def gap(self, p: Point, q: Point, words: str) -> None:
        self.add(line(p, q, cls="gap"))
        self.note(((p[0] + q[0]) / 2, (p[1] + q[1]) / 2 + 28), words, "note small")

    def light_fans(self, ids: Iterable[int]) -> None:
        for fan in map(self.m.fan, ids):
            self.focus.vertices.update(dict.fromkeys(fan.vertices))
            self.focus.edges.update((self.m.edge(fan.center, v), None) for v in fan.leaves)


def line(p: Point, q: Point, cls: str, stroke: str | None = None) -> str:
    return tag("line", x1=p[0], y1=p[1], x2=q[0], y2=q[1], cls=cls, stroke=stroke)


def stride_for(width: float, edges: int) -> float:
    """Short paths spread out, up to a point."""
    return min(width / max(edges, 1), 1.6 * STRIDE)


def shifted(p: Point, dx: float, dy: float) -> Point:
    return (p[0] + dx, p[1] + dy)


def angle(p: Point, q: Point) -> float:
    return math.degrees(math.atan2(q[1] - p[1], q[0] - p[0]))


def _box(at: Point, width: float, height: float, **attributes: str | int) -> str:
    x, y = at[0] - width / 2, at[1] - height / 2
    return tag("rect", x=x, y=y, width=width, height=height, **attributes)


def _chip_width(c: int) -> int:
    return max(24, 6 + 11 * len(str(c)))

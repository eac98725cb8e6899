"""The marks of a close-up. Colors come from the moment, so one scene serves several steps."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from algorithm.text import counted
from algorithm.tracing import events as ev
from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views.markup import fitted, svg, tag, text, text_width

WIDTH, HEIGHT = 660, 300
MIDDLE = HEIGHT / 2
_WIDEST_NAME = 56

Point = tuple[float, float]


@dataclass
class Focus:
    """What a step is about, elided parts included."""

    edges: dict[int, None] = field(default_factory=dict)
    vertices: dict[int, None] = field(default_factory=dict)
    colors: dict[int, None] = field(default_factory=dict)
    # The edges of each fan's paths.
    paths: dict[int, list[int]] = field(default_factory=dict)
    # Edges to show as the second half of an Euler split.
    second_half: Sequence[int] = ()
    # Edges that the checker blames.
    faults: Sequence[int] = ()
    # Edges on which a second trace differs.
    differs: Sequence[int] = ()

    def add(self, edges: Sequence[int], vertices: Sequence[int] = ()) -> None:
        self.edges.update(dict.fromkeys(edges))
        self.vertices.update(dict.fromkeys(vertices))


class Drawing:
    def __init__(self, moment: Moment) -> None:
        self.m = moment
        self.changed = dict(moment.event.recolor) if moment.event else {}
        self.focus = Focus(dict.fromkeys(self.changed))
        for e, c in list(self.changed.items())[:8]:
            self.focus.colors |= dict.fromkeys(filter(None, (moment.before.colors[e], c)))
        self._under: list[str] = []
        self._over: list[str] = []
        self._fan: int | None = None
        self._places: dict[int, list[Point]] = defaultdict(list)
        # The least length of one edge of a straightened path.
        self.stride = 86.0 if moment.story.derived(_has_long_names) else 68.0
        built = moment.event.fans if isinstance(moment.event, ev.UFanBuilt) else ()
        self._built = next((fan for _, fan in built if fan), None)

    def svg(self) -> str:
        repeats = (_same(p, q) for places in self._places.values() for p, q in pairwise(places))
        return svg(WIDTH, HEIGHT, "Close-up", *repeats, *self._under, *self._over)

    def slots(self, width: float) -> int:
        """How many edges of a path fit into `width`."""
        return int(width // self.stride)

    def stride_for(self, width: float, edges: int) -> float:
        """Short paths spread out, up to a point."""
        return min(width / max(edges, 1), 1.6 * self.stride)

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
        if at not in self._places[x]:
            self._places[x].append(at)
        if self._built:
            # The centers of the two Vizing fans have just become its leaves.
            cls = "center" if x == self._built.center else ""
        name = self.m.story.labels[x]
        size = 19 if text_width(name, 19) <= _WIDEST_NAME - 12 else 14
        label = fitted(name, _WIDEST_NAME - 2, size)
        box = _box(at, min(max(32, text_width(label, size) + 8), _WIDEST_NAME + 2), 32, rx=16)
        words = text(*at, label, "tight" if size < 19 else None)
        cls = f"vertex {cls}".strip()
        self._over.append(tag("g", box, words, cls=cls, data_fans=self._fan, data_vertex=x))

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
                self.tag(at, c, "reserved" if (x, c) in self.m.reserved else "missing")
                return

    def tag(self, at: Point, c: int, state: str) -> None:
        """`state` is missing, reserved, or lost."""
        self.focus.colors[c] = None
        box = _box(at, _chip_width(c) + 4, 27, rx=4, stroke=self.m.ink(c))
        self._over.append(tag("g", box, text(*at, str(c)), cls=f"tag {state}", data_color=c))

    def path(
        self,
        origin: Point,
        vertices: Sequence[int],
        slots: int,
        stride: float,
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


def half_line(p: Point, q: Point, half: int) -> str:
    """An edge of an Euler split. It has no color yet, so it gets no ink."""
    return line(p, q, cls=f"half-{half}") + (line(p, q, cls="core") if half == 2 else "")


def _same(p: Point, q: Point) -> str:
    """A dotted arc between two places of one vertex."""
    middle = ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2)
    away = 1 if middle[1] >= MIDDLE else -1
    bend = (middle[0] + 50, middle[1]) if abs(p[0] - q[0]) < 60 else shifted(middle, 0, 95 * away)
    shape = "M{:.0f} {:.0f}Q{:.0f} {:.0f} {:.0f} {:.0f}".format(*p, *bend, *q)
    return tag("path", d=shape, cls="same")


def _has_long_names(story: Story) -> bool:
    return max(map(len, story.labels), default=0) > 2


def shifted(p: Point, dx: float, dy: float) -> Point:
    return (p[0] + dx, p[1] + dy)


def angle(p: Point, q: Point) -> float:
    return math.degrees(math.atan2(q[1] - p[1], q[0] - p[0]))


def _box(at: Point, width: float, height: float, **attributes: str | int) -> str:
    x, y = at[0] - width / 2, at[1] - height / 2
    return tag("rect", x=x, y=y, width=width, height=height, **attributes)


def _chip_width(c: int) -> int:
    return max(24, 6 + 11 * len(str(c)))

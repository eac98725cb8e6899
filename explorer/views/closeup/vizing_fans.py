"""Vizing fans: one with its chain, two that meet, and chains in lockstep."""

import math
from collections.abc import Sequence

from algorithm.text import counted
from algorithm.tracing import events as ev
from explorer.views.closeup.drawing import (
    MIDDLE,
    WIDTH,
    Drawing,
    Point,
    angle,
    shifted,
)
from explorer.views.closeup.ufans import far_fan, holder_at_end

_RADIUS = 175.0
_MOST_LEAVES = 5


def _spokes(
    d: Drawing,
    fan: ev.VizingFanShape,
    center: Point,
    places: dict[int, Point],
    double: int | None = None,
) -> None:
    """The fan's center, and its edges to the leaves that have a place, by index."""
    order = sorted(places)
    rotating = isinstance(d.m.event, ev.FanRotated)
    d.focus.edges.update((d.m.edge(fan.center, leaf), None) for leaf in fan.leaves[: order[-1] + 1])
    d.vertex(center, fan.center, "center")
    for i, following in zip(order, [*order[1:], order[-1]], strict=True):
        turn = (angle(center, places[following]) - angle(center, places[i]) + 180) % 360 - 180
        at, leaf = places[i], fan.leaves[i]
        d.edge(center, at, fan.center, leaf, turn=turn * rotating, along=0.66, double=double)
        d.vertex(at, leaf)
        if following > i + 1:
            between = [(a + b) / 2 for a, b in zip(at, places[following], strict=True)]
            d.note((between[0], between[1]), f"{following - i - 1} more", "note small")


def _leaf_colors(d: Drawing, fan: ev.VizingFanShape, i: int) -> list[int]:
    """What leaf `i` may miss, the most telling first: its own color, or what a step freed."""
    return [fan.colors[i], *fan.colors[max(i - 1, 0) : i], fan.alpha]


def fan_with_chain(d: Drawing, fan: ev.VizingFanShape, path: ev.PathShape | None = None) -> None:
    last = len(fan.leaves) - 1
    repeat = fan.colors.index(fan.colors[last])
    wanted = dict.fromkeys(i for i in (0, last, repeat, repeat + 1, *range(last)) if i <= last)
    shown = sorted(list(wanted)[:_MOST_LEAVES])
    tail = path.vertices[1:] if path else []
    holder = holder_at_end(d, path, fan.uedge) if path else None
    far = 80 * (holder is not None)
    slots = min(max(len(tail) - 1, 0), d.slots(WIDTH - _RADIUS - far - 130))
    stride = d.stride_for(WIDTH - _RADIUS - far - 130, slots)
    width = 50 + _RADIUS + max(slots * stride + far, 50)
    center = ((WIDTH - width) / 2 + 50, MIDDLE)
    pitch = min(250 / max(len(shown) - 1, 1), 92)
    places = {}
    for row, i in enumerate(shown):
        rise = pitch * (row - (len(shown) - 1) / 2)
        places[i] = shifted(center, math.sqrt(_RADIUS**2 - rise**2), rise)

    double = max(path.colors) if path else None
    with d.of_fan(fan.uedge):
        _spokes(d, fan, center, places, double)
        d.missing(shifted(center, -48, 0), fan.center, fan.alpha, fan.colors[last])
        if fan.colors[last] != fan.alpha and repeat == last:
            d.missing(shifted(center, -48, 34), fan.center, fan.colors[last])
        for i, at in places.items():
            chained = len(tail) > 1 and fan.leaves[i] == tail[0]
            spot = shifted(at, 26, 30) if chained else shifted(at, 48, 0)
            d.missing(spot, fan.leaves[i], *_leaf_colors(d, fan, i))
        if path and tail:
            d.follow(path.vertices[:2])
            end = d.path(places[fan.leaves.index(tail[0])], tail, slots, stride, double)
            down = 1 if end[1] <= MIDDLE else -1
            if holder is not None:
                far_fan(d, holder, tail[-1], end, (1, down))
            elif len(tail) > 1:
                d.missing(shifted(end, 0, 36 * down), tail[-1], *path.colors)


def fans_meeting(d: Drawing, meet: ev.VizingFansMeet) -> None:
    """Each fan as far as the shared vertex, which stands between them."""
    shared = (WIDTH / 2, 226.0)
    w = meet.vertex
    for fan, side, word in ((meet.new, -1, "new fan"), (meet.kept, 1, "kept fan")):
        with d.of_fan(fan.uedge):
            if w == fan.center:
                _spokes(d, fan, shared, {0: shifted(shared, 170 * side, 0)})
                d.note(shifted(shared, 110 * side, -40), word)
                continue
            center = (WIDTH / 2 + 150 * side, 76.0)
            last = fan.leaves.index(w)
            earlier = sorted({0, min(1, last - 1), last - 1}) if last else []
            places = {
                i: shifted(shared, 92 * side * (len(earlier) - place), 0)
                for place, i in enumerate(earlier)
            }
            _spokes(d, fan, center, places | {last: shared})
            d.missing(shifted(center, 0, -36), fan.center, fan.alpha)
            d.note(shifted(center, 84 * side, -20), word)
            for i, at in places.items():
                d.missing(shifted(at, 0, 36), fan.leaves[i], *_leaf_colors(d, fan, i))
    d.vertex(shared, w, "hit")
    _reserved_tag(d, shifted(shared, 0, 36), w, meet.new.alpha)


def _reserved_tag(d: Drawing, at: Point, x: int, *otherwise: int) -> None:
    """The color of the u-fan that this step builds at `x`, if it does."""
    built = d.m.event.fans if isinstance(d.m.event, ev.UFanBuilt) else ()
    d.missing(at, x, *(fan.colors[0] for _, fan in built if fan), *otherwise)


def chains_in_lockstep(d: Drawing, event: ev.ChainsAdvanced) -> None:
    whole: dict[int, list[int]] = {i: [] for i, _ in event.chains}
    for step, report in d.m.siblings(ev.ChainsAdvanced):
        for i, stretch in report.chains if step <= d.m.step else ():
            if i in whole:
                whole[i][-1:] = stretch
    rows = list(whole.items())[:4]
    more = f" ({len(rows)} shown)" if len(rows) < len(whole) else ""
    d.note(
        (WIDTH / 2, 18), f"{counted(len(whole), 'chain')} in round {event.length}{more}", "heading"
    )
    slots = min(max(len(vertices) for _, vertices in rows) - 1, d.slots(WIDTH - 140))
    stride = d.stride_for(WIDTH - 140, slots)
    for row, (i, vertices) in enumerate(rows):
        origin = ((WIDTH - slots * stride) / 2 + 24, 162 + 64 * (row - (len(rows) - 1) / 2))
        alpha = d.m.fan(i).colors[0]
        with d.of_fan(i):
            d.vertex(origin, vertices[0], "center")
            d.missing(shifted(origin, -48, 0), vertices[0], alpha)
            d.path(origin, vertices, slots, stride, alpha)
    for vertices in whole.values():
        d.follow(vertices)


def chains_meeting(d: Drawing, meet: ev.ChainsMeet) -> None:
    x, y = meet.paths[0].vertices[-2:]
    alpha = meet.paths[0].colors[0]
    if meet.same_direction:
        p, q = (WIDTH - 220.0, MIDDLE), (WIDTH - 100.0, MIDDLE)
        for path, rise in zip(meet.paths, (-76, 76), strict=True):
            z = shifted(p, -90, rise)
            d.edge(z, p, path.vertices[-3], x)
            _backwards(d, z, path.vertices[:-2], alpha, d.slots(z[0] - 66), -d.stride)
            d.missing(shifted(z, 0, rise / 2), path.vertices[-3], alpha)
        d.vertex(p, x, "hit")
        d.vertex(q, y)
        _reserved_tag(d, shifted(p, 16, -38), x)
    else:
        p, q = (WIDTH / 2 - 50, MIDDLE), (WIDTH / 2 + 50, MIDDLE)
        for path, at, stride in zip(meet.paths, (p, q), (-d.stride, d.stride), strict=True):
            _backwards(d, at, path.vertices[:-1], alpha, d.slots(p[0] - 66), stride)
    d.edge(p, q, x, y, double=alpha)
    d.note(((p[0] + q[0]) / 2, MIDDLE + 42), "on both chains", "note warning")


def _backwards(
    d: Drawing, at: Point, vertices: Sequence[int], alpha: int, slots: int, stride: float
) -> None:
    """A chain that ends at `at`, drawn back to its fan's center."""
    d.vertex(at, vertices[-1])
    center = d.path(at, vertices[::-1], slots, stride, double=alpha)
    d.vertex(center, vertices[0], "center")
    d.missing(shifted(center, math.copysign(46, stride), 0), vertices[0], alpha)

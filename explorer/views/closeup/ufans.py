"""A u-fan with its alternating paths, and the fans at their far ends; or many fans in a row."""

from collections.abc import Sequence

from algorithm.core.start import Fan
from algorithm.tracing.events import PathShape
from explorer.views.closeup.drawing import (
    MIDDLE,
    WIDTH,
    Drawing,
    Point,
    shifted,
)

# From the center to the leaves, and the room that a fan at a path's far end takes.
_REACH, _RISE, _FAR = 96.0, 66.0, 80.0
_MARGIN = 42.0


def fan_name(i: int, fan: Fan) -> str:
    return f"{'u-edge' if fan.is_uedge else 'fan'} {i}"


def fan_with_paths(d: Drawing, i: int, fan: Fan, paths: Sequence[PathShape] = ()) -> None:
    """The center's path runs to the left, and the leaves' paths to the right."""
    by_start = {path.vertices[0]: path for path in paths}
    holders = {x: holder_at_end(d, path, i) for x, path in by_start.items()}
    sides = ([fan.center], fan.leaves)
    lengths = [
        max((len(by_start[x].vertices) - 1 for x in s if x in by_start), default=0) for s in sides
    ]
    ends = [_FAR * any(holders.get(x) is not None for x in s) for s in sides]
    width = WIDTH - 2 * _MARGIN - _REACH - sum(ends)
    room = d.slots(width)
    left = min(lengths[0], max(room // 2, room - lengths[1]))
    right = min(lengths[1], room - left)
    stride = d.stride_for(width, left + right)
    spare = WIDTH - _REACH - sum(ends) - (left + right) * stride
    center = (spare / 2 + ends[0] + left * stride, MIDDLE)
    rises = (-_RISE, _RISE) if len(fan.leaves) == 2 else (0.0,)
    places = [center, *(shifted(center, _REACH, rise) for rise in rises)]

    now = d.m.now.fans.get(i)
    with d.of_fan(i):
        for k, (x, at) in enumerate(zip(fan.vertices, places, strict=True)):
            outward = 1 if at[1] > MIDDLE else -1
            if k:
                d.edge(center, at, fan.center, x)
            d.vertex(at, x, "" if k else "center")
            held = now.colors[now.vertices.index(x)] if now and x in now.vertices else None
            path = by_start.get(x)
            d.missing(
                shifted(at, 0, 36 * outward), x, held, fan.colors[k], *(path.colors if path else ())
            )
            if path:
                slots, way = (right, 1) if k else (left, -1)
                end = d.path(at, path.vertices, slots, way * stride, max(path.colors))
                _path_end(d, path, end, holders[x], fan, (way, outward))
        d.note((center[0], MIDDLE + 44), fan_name(i, fan))


def holder_at_end(d: Drawing, path: PathShape, owner: int | None) -> int | None:
    """The other fan that, before this step, reserved one of a path's colors at its far end."""
    end = path.vertices[-1]
    for i, fan in d.m.before.fans.items():
        if (
            i != owner
            and end in fan.vertices
            and fan.colors[fan.vertices.index(end)] in path.colors
        ):
            return i
    return None


def _path_end(
    d: Drawing, path: PathShape, at: Point, holder: int | None, own: Fan, away: tuple[int, int]
) -> None:
    end, empty = path.vertices[-1], len(path.vertices) == 1
    if holder is not None:
        far_fan(d, holder, end, at, away, beside=empty)
    elif empty:
        d.note(
            shifted(at, 28 * away[0], 0), "empty path", f"note {'start' if away[0] > 0 else 'end'}"
        )
    else:
        d.missing(shifted(at, 0, 36 * away[1]), end, *path.colors)
        if end in own.vertices:
            d.note(
                shifted(at, 20 * away[0], -44 * away[1]),
                "back at its own fan",
                f"note {'end' if away[0] > 0 else 'start'}",
            )


def far_fan(
    d: Drawing, i: int, end: int, at: Point, away: tuple[int, int], beside: bool = False
) -> None:
    """The fan `i`, hanging from its vertex `end`. `away` points from the picture's middle."""
    m, (right, down) = d.m, away
    fan, now = m.before.fans[i], m.now.fans.get(i)
    places = {end: at}
    if end == fan.center:
        for leaf, rise in zip(fan.leaves, (-24, 24), strict=False):
            places[leaf] = shifted(at, _FAR * right, rise)
    else:
        places[fan.center] = shifted(at, _FAR * right, 0)
        places |= {v: shifted(at, _FAR * right, 58 * down) for v in fan.leaves if v != end}
    social = m.is_sparsifying and m.sparsify is not None and m.sparsify.is_social(fan.colors)
    with d.of_fan(i):
        for leaf in fan.leaves:
            d.edge(places[fan.center], places[leaf], fan.center, leaf)
        for x, place in places.items():
            d.vertex(place, x, "hit center" if x == fan.center else "hit")
        k = fan.vertices.index(end)
        held = now.colors[k] if now else fan.colors[k]
        if held is not None:
            d.tag(shifted(at, 36 * right * beside, 36 * down), held, "reserved" if now else "lost")
        name = "social " * social + fan_name(i, fan)
        anchor = "end" if right > 0 else "start"
        d.note(shifted(at, (_FAR + 16) * right, -54 * down), name, f"note warning {anchor}")


def damaged_fan(d: Drawing, i: int, fan: Fan, vertex: int) -> None:
    """A fan with the colors that it held, the one at `vertex` struck out."""
    center = (WIDTH / 2 - 60, MIDDLE)
    rises = (-_RISE, _RISE) if len(fan.leaves) == 2 else (0.0,)
    places = [center, *(shifted(center, 120, rise) for rise in rises)]
    with d.of_fan(i):
        for x, at, c in zip(fan.vertices, places, fan.colors, strict=True):
            side = -1 if x == fan.center else 1
            if side > 0:
                d.edge(center, at, fan.center, x)
            d.vertex(at, x, "hit" if x == vertex else "center" if side < 0 else "")
            if c is not None:
                d.tag(shifted(at, 50 * side, 0), c, "missing" if d.m.misses(x, c) else "lost")
            if x == vertex:
                anchor = "start" if side > 0 else "end"
                d.note(shifted(at, 80 * side, 0), "changed here", f"note warning {anchor}")
        d.note((WIDTH / 2, 274), fan_name(i, fan))


def fan_row(d: Drawing, ids: Sequence[int], heading: str) -> None:
    """The first few of many fans, side by side."""
    d.light_fans(ids)
    shown = ids[:4]
    more = f" ({len(shown)} shown)" if len(shown) < len(ids) else ""
    d.note((WIDTH / 2, 22 if ids else MIDDLE), heading + more, "heading")
    for place, i in enumerate(shown):
        fan = d.m.fan(i)
        center = (WIDTH / 2 + 160 * (place - (len(shown) - 1) / 2), 106.0)
        spread = (-40, 40) if len(fan.leaves) == 2 else (0,)
        with d.of_fan(i):
            d.vertex(center, fan.center, "center")
            d.missing(shifted(center, 0, -36), fan.center, fan.colors[0])
            for leaf, dx, c in zip(fan.leaves, spread, fan.colors[1:], strict=True):
                at = shifted(center, dx, 98)
                d.edge(center, at, fan.center, leaf)
                d.vertex(at, leaf)
                d.missing(shifted(at, 0, 36), leaf, c)
            d.note((center[0], 278), fan_name(i, fan))

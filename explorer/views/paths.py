"""Which paths the Paths view shows: those of a batch, or all the paths in two colors."""

from collections.abc import Iterator
from typing import Any

from algorithm.tracing import events as ev
from explorer.runs.moment import Moment


def paths_data(m: Moment) -> dict[str, Any]:
    """`lanes` as (fan, vertices, colors) with the group `k`; or a `pair` of colors; or neither."""
    if sample := m.inside(ev.FanSampled):
        return {"k": sample.k, "lanes": [(sample.fan, *path) for path in sample.paths]}
    if group := m.inside(ev.GroupChosen):
        for step, batch in m.siblings(ev.BatchChosen, group):
            if step <= m.step:
                return {"k": batch.k, "lanes": list(_batch_lanes(m, step))}
    return {"pair": _pair(m)}


def _batch_lanes(m: Moment, step: int) -> Iterator[tuple[Any, ...]]:
    """A path that is relevant from both of its ends is listed once."""
    seen = set()
    for event in map(m.trace.event, m.trace.children(step)):
        if isinstance(event, ev.PathsComputed):
            for vertices, colors in event.paths:
                key = (frozenset((*vertices[:1], *vertices[-1:])), frozenset(colors))
                if key not in seen:
                    seen.add(key)
                    yield event.fan, vertices, colors


def _pair(m: Moment) -> tuple[int, int] | None:
    if isinstance(path := getattr(m.event, "path", None), ev.PathShape):
        return path.colors
    if (step := m.inside(ev.VizingStart)) and step.path:
        return step.path.colors
    if primed := m.inside(ev.ActivateStart) or m.inside(ev.RareColorsChosen):
        return primed.colors
    if m.inside(ev.ColorSmallStart):
        for event in map(m.trace.event, range(m.step, m.calls[-1], -1)):
            if isinstance(event, ev.TypeChosen):
                return event.colors
    return None

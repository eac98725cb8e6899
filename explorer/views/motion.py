"""What moves in a step, as data that the graph and the table play forward or backward."""

from itertools import pairwise
from typing import Any

from algorithm.tracing import events as ev
from explorer.runs.moment import MISFITS, Moment

# More than this many things in motion cannot be followed.
_MOST = 150


def motion(m: Moment) -> dict[str, Any] | None:
    """`edges` hold (edge, color before, color after, the end that changes first, source).

    The source is the edge that passes its color on, in a rotation. `fans` hold (before, after).
    The `kind` is flip, rotation, form (a u-fan takes shape, or a batch arrives), or change.
    """
    event = m.event
    if event is None or len(event.recolor) > _MOST:
        return None
    try:
        return _motion(m)
    except MISFITS:
        if m.story.is_own:
            raise
        return None


def _motion(m: Moment) -> dict[str, Any] | None:
    event = m.event
    assert event is not None
    order: list[tuple[int, int, int | None]] = [
        (e, m.graph.edges[e][0], None) for e, _ in event.recolor
    ]
    ids, before, kind = [i for i, _ in event.fans], m.before.fans, "change"
    if isinstance(event, ev.PathFlipped) and event.path and event.recolor:
        order, kind = [(m.edge(x, y), x, None) for x, y in pairwise(event.path.vertices)], "flip"
    elif isinstance(event, ev.FanRotated):
        spokes = [m.edge(event.center, leaf) for leaf in event.leaves]
        order = [
            (e, event.center, source) for e, source in pairwise([*spokes, None]) if e is not None
        ]
        kind = "rotation"
    elif isinstance(event, ev.UFanBuilt):
        kind = "form"
    elif isinstance(event, ev.SparsifyIteration):
        for step, batch in m.siblings(ev.BatchChosen):
            ids, before, kind = list(batch.members), m.trace.state_at(step).fans, "form"
    edges = [(e, m.before.colors[e], m.now.colors[e], x, source) for e, x, source in order]
    fans = [(before.get(i), m.now.fans.get(i)) for i in ids] if len(ids) <= _MOST else []
    return {"kind": kind, "edges": edges, "fans": fans} if edges or fans else None

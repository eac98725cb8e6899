"""The close-up of a step that the checker finds broken."""

from itertools import pairwise

from algorithm.checks import Violation
from algorithm.tracing import events as ev
from explorer.views.closeup import overviews
from explorer.views.closeup.drawing import MIDDLE, WIDTH, Drawing, shifted
from explorer.views.closeup.scenes import draw_scene


def draw_fault(d: Drawing, fault: Violation) -> None:
    ends = [d.m.graph.edges[e] for e in fault.edges]
    if isinstance(d.m.event, ev.PathsComputed) and ends:
        _shared_edge(d, fault.edges[0])
    elif len(ends) == 2 and (common := set(ends[0]) & set(ends[1])):
        (x,) = common
        overviews.star(d, x, [("the two edges at fault", [u + v - x for u, v in ends])])
    elif ends and not isinstance(d.m.event, ev.PathFlipped):
        overviews.edge_row(d, fault.edges, "The edges at fault")
    else:
        draw_scene(d)
    d.light_fans(i for i in fault.fans if i in d.m.now.fans)


def _shared_edge(d: Drawing, e: int) -> None:
    """Two paths of one batch, each drawn from its fan to the edge that both hold."""
    users = {}
    for step, computed in d.m.siblings(ev.PathsComputed):
        for path in computed.paths if step <= d.m.step else ():
            edges = [d.m.edge(x, y) for x, y in pairwise(path.vertices)]
            if e in edges:
                users[frozenset(path.colors)] = (computed.fan, path, edges.index(e))
    first, second = list(users.values())[-2:]
    d.note((WIDTH / 2, 20), "Two paths of one batch hold the same edge", "heading")
    longest = min(max(first[2], second[2]), d.slots(WIDTH - 200) - 1)
    stride = d.stride_for(WIDTH - 200, longest + 1)
    for (i, path, at), rise in ((first, -54), (second, 70)):
        slots = min(at, longest)
        origin = (WIDTH / 2 + 30 + ((longest - 1) / 2 - slots) * stride, MIDDLE + rise)
        with d.of_fan(i):
            d.vertex(origin, path.vertices[0], "center")
            d.missing(shifted(origin, 0, -36), path.vertices[0], path.colors[0])
            d.note(shifted(origin, -28, 0), f"fan {i}", "note end")
            near = d.path(origin, path.vertices[: at + 1], slots, stride, max(path.colors))
            far = d.path(near, path.vertices[at : at + 2], 1, stride, max(path.colors))
            d.vertex(near, path.vertices[at], "hit")
            d.vertex(far, path.vertices[at + 1], "hit")
            d.follow(path.vertices)
            d.note(shifted(near, stride / 2, 36), "shared", "note warning")

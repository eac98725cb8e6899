"""Color-Small: activate the u-fans one type at a time, the most common type first."""

from collections import defaultdict
from collections.abc import Sequence

from sortedcontainers import SortedList

from algorithm.core.collection import Component
from algorithm.core.coloring import AlternatingPath
from algorithm.routines.flip_path import flip_and_drop
from algorithm.routines.run import Run
from algorithm.routines.vizing import color_uedge
from algorithm.tracing import events as ev


def color_small(run: Run, fans: Sequence[Component]) -> None:
    """Color an edge for at least half of the fans. None of them stays in the collection.

    No type comes up twice, so the fans run out before the paper's μ² rounds do.
    """
    trace = run.trace
    by_type: dict[tuple[int, int], list[Component]] = defaultdict(list)
    for f in fans:
        by_type[f.type].append(f)
    if trace:
        trace.enter(ev.ColorSmallStart([f.id for f in fans], len(by_type)))
    queue = SortedList((-len(members), tau) for tau, members in by_type.items())
    while queue:
        count, tau = queue.pop(0)
        members = [f for f in by_type[tau] if f in run.U]
        if len(members) < -count:
            # Damage has thinned this type, so another may be the most common now.
            by_type[tau] = members
            if members:
                queue.add((-len(members), tau))
            continue
        run.advance()
        if trace:
            trace.emit(ev.TypeChosen(tau, [f.id for f in members]))
        for f in members:
            if f in run.U:
                activate(run, f)
    if trace:
        trace.leave()


def activate(run: Run, f: Component) -> AlternatingPath:
    """Color one edge of `f`, and return the path that was flipped for it.

    The paths from two leaves cannot both end at the center, and in a bipartite graph none can.
    """
    u, (alpha, beta) = f.vertices[0], f.colors[:2]
    leaf = 1
    path = run.chi.alternating_path(f.vertices[leaf], beta, alpha)
    if path.vertices[-1] == u:
        leaf = 2
        path = run.chi.alternating_path(f.vertices[leaf], beta, alpha)
    # The flip would leave the leaves with two colors, so the fan first gives up its other edge.
    run.U.make_uedge(f, f.vertices[leaf], f.edges[leaf - 1])
    if path.edges:
        flip_and_drop(run, path, f)
    color_uedge(run, f, alpha, activates=True)
    return path

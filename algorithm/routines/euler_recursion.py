"""The main algorithm (Theorem 1.1): split, color the halves, merge, and repair."""

from collections import Counter
from collections.abc import Callable, Sequence
from heapq import nsmallest

from algorithm.core.coloring import UNCOLORED
from algorithm.routines.euler_partition import EulerPartition
from algorithm.routines.run import Run, Subgraph
from algorithm.tracing import events as ev

# Colors all the uncolored edges of a subgraph.
Repair = Callable[[Run, Subgraph], None]


def euler_recursion(run: Run, repair: Repair, spare: int) -> None:
    """Color the whole graph from 1…Δ+spare."""
    trace, euler = run.trace, EulerPartition(run.graph)

    def color(edges: Sequence[int], first: int, share: float) -> int:
        """Color a subgraph from `first` upward, and return how many colors that takes.

        Siblings use disjoint ranges until they merge, so the one global coloring stays proper.
        """
        incident = euler.incidence(edges)
        delta = max(map(len, incident.values()))
        if delta == 1:
            run.chi.recolor(edges, [first] * len(edges))
            if trace:
                trace.emit(ev.MatchingColored(first))
            run.advance(share)
            return 1

        halves = euler.split(incident)
        del incident
        if trace:
            run.chi.count_walk(euler.walked)
            trace.enter(ev.EulerSplit(delta, halves))
        own_share = share / delta.bit_length()
        run.advance(own_share / 2)
        count = 0
        for half in halves:
            count += color(half, first + count, (share - own_share) / 2)

        _merge(run, edges, range(first, first + count), delta, delta + spare)
        count = min(count, delta + spare)
        repair(run, Subgraph(edges, delta, range(first, first + count)))
        run.advance(own_share / 2)
        if trace:
            trace.leave()
        return count

    if run.graph.m:
        color(range(run.graph.m), first=1, share=1.0)


def _merge(run: Run, edges: Sequence[int], palette: range, delta: int, allowed: int) -> None:
    """Uncolor as many smallest classes as exceed `allowed`, and close the gaps that they leave."""
    trace, chi, color = run.trace, run.chi, run.chi.color
    sizes = Counter(map(color.__getitem__, edges))
    if trace:
        trace.emit(ev.ColoringsMerged(delta, palette.start, [sizes[c] for c in palette], allowed))
    kept, excess = palette[:allowed], palette[allowed:]
    if not excess:
        return

    # Among equals the highest color goes, which saves renaming it.
    smallest = sorted(nsmallest(len(excess), reversed(palette), key=sizes.__getitem__))
    dropped = [e for e in edges if color[e] in smallest]
    chi.recolor(dropped, [UNCOLORED] * len(dropped))
    if trace:
        trace.emit(ev.ClassesUncolored(smallest))

    gaps = [c for c in smallest if c in kept]
    new_name = dict(zip((c for c in excess if c not in smallest), gaps, strict=True))
    if new_name:
        moved = [e for e in edges if color[e] in new_name]
        chi.recolor(moved, [new_name[color[e]] for e in moved])
        if trace:
            trace.emit(ev.ColorsRenamed(list(new_name.items())))

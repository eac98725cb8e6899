"""Sentences of the Euler recursion."""

from algorithm.text import counted, listed, shortened
from algorithm.tracing import events as ev
from explorer.views.markup import escape
from explorer.views.sentence.words import Words, says


@says(ev.EulerSplit)
def _split(e: ev.EulerSplit, w: Words) -> str:
    first, second = map(len, e.halves)
    return (
        f"An Euler split deals the {first + second:,} edges of a subgraph with Δ = {e.delta} to "
        f"halves of {first:,} and {second:,}. Each has about half the degree, and is colored alone."
    )


@says(ev.MatchingColored)
def _matching(e: ev.MatchingColored, w: Words) -> str:
    return (
        f"This part is a matching of {counted(len(e.recolor), 'edge')}. None touches another, so "
        f"color {w.c(e.color)} serves for all."
    )


@says(ev.ColoringsMerged)
def _merged(e: ev.ColoringsMerged, w: Words) -> str:
    allowed = e.allowed or e.delta + 1
    over = len(e.sizes) - allowed
    verdict = f"{over} too many" if over > 0 else "few enough, so nothing needs repair"
    return (
        f"The two halves are merged. Together they hold {counted(len(e.sizes), 'color')}; with "
        f"Δ = {e.delta} the limit is {allowed}, so that is {verdict}."
    )


@says(ev.ClassesUncolored)
def _uncolored(e: ev.ClassesUncolored, w: Words) -> str:
    which = "class" if len(e.colors) == 1 else "classes"
    merge = next(w.m.siblings(ev.ColoringsMerged))[1]
    is_least = len(e.recolor) == sum(sorted(merge.sizes)[: len(e.colors)])
    return (
        f"Give up the {'smallest ' * is_least}color {which}, {w.cs(e.colors)}. That leaves just "
        f"{counted(len(e.recolor), 'edge')} to color again from the rest of the palette."
    )


@says(ev.ColorsRenamed)
def _renamed(e: ev.ColorsRenamed, w: Words) -> str:
    moves = listed(f"{w.c(old)} to {w.c(new)}" for old, new in e.renamed)
    return f"Rename color {moves}, so that the palette has no gap."


@says(ev.RunEnd)
def _end(e: ev.RunEnd, w: Words) -> str:
    return (
        f"Done: {counted(w.m.graph.m, 'edge')} colored, with {counted(e.used, 'color')} used of "
        f"{w.m.story.start.palette:,} allowed (Δ = {w.m.graph.delta})."
    )


@says(ev.RunFailed)
def _failed(e: ev.RunFailed, w: Words) -> str:
    return f'The run stopped with an error: <b class="name">{escape(shortened(e.message, 200))}</b>'

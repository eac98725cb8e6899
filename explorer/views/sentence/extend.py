"""Sentences of Flip-Path, Extend-Coloring and Color-Small."""

from collections import Counter

from algorithm.text import counted, listed
from algorithm.tracing import events as ev
from explorer.views.sentence.words import Words, says


@says(ev.PathFlipped)
def _flipped(e: ev.PathFlipped, w: Words) -> str:
    if e.path is None or e.owner is None:
        return f"Flip an alternating path of {counted(len(e.recolor), 'edge')}."
    first, (old, new) = e.path.vertices[0], e.path.colors
    if len(e.path.vertices) == 1:
        said = f"{w.v(first)} misses both {w.cs((old, new))}, so there is no edge to flip"
        said += f": {w.f(e.owner)} just reserves {w.c(new)} there instead"
    elif e.k:
        said = f"Flip {w.path(e.path)}. Now {w.f(e.owner)} has {w.c(new)}, of group {e.k},"
        said += f" at {w.v(first)}"
    else:
        said = f"Flip {w.path(e.path)}. Now {w.v(first)} misses {w.c(new)} instead of {w.c(old)}"
        activates = w.m.inside(ev.ColorSmallStart) or w.m.inside(ev.ActivateStart)
        if activates and first == w.m.fan(e.owner).center:
            said = f"This type's paths have grown together, so the shorter one is taken. {said}"
    if others := [w.f(i) for i, _ in e.fans if i != e.owner]:
        said += f"; at the far end, {listed(others)} {'changes too' if e.k else 'loses its color'}"
    return said + "."


@says(ev.FanDamaged)
def _damaged(e: ev.FanDamaged, w: Words) -> str:
    held = e.was.colors[e.was.vertices.index(e.vertex)]
    c = w.c(held)
    if e.fans:
        why = f"a flip left it with {c} at {w.v(e.vertex)}, so its colors are no longer a type"
    elif w.m.misses(e.vertex, held):
        why = f"it had reserved {c} at {w.v(e.vertex)}, which another fan now needs"
    else:
        why = f"it had reserved {c} at {w.v(e.vertex)}, and an edge there has that color now"
    noun = "U-edge" if e.was.is_uedge else "Fan"
    return f"{w.f(e.fan, noun)} is damaged: {why}. It leaves the collection until a later round."


@says(ev.ExtendStart)
def _extend(e: ev.ExtendStart, w: Words) -> str:
    way = (
        f"That is at most {e.base_limit} colors, so types are few and Color-Small takes over"
        if e.mu <= e.base_limit
        else f"With more than {e.base_limit} colors there are too many types: sparsify them"
    )
    return f"Extend the coloring to {counted(len(e.members), 'u-fan')}; μ = {e.mu} colors. {way}."


@says(ev.ExtendEnd)
def _extended(e: ev.ExtendEnd, w: Words) -> str:
    return (
        f"This call had {counted(e.given, 'u-fan')} and colored {counted(e.colored, 'edge')}. "
        "What is still uncolored waits for the next round."
    )


@says(ev.ColorSmallStart)
def _small(e: ev.ColorSmallStart, w: Words) -> str:
    return (
        f"Color-Small has {counted(len(e.members), 'u-fan')} of {counted(e.types, 'type')}. Paths "
        "of one type share no vertex, so each type costs a few passes over the graph."
    )


@says(ev.TypeChosen)
def _type(e: ev.TypeChosen, w: Words) -> str:
    call = w.m.inside(ev.ColorSmallStart)
    live = (w.m.now.fans[i] for i in (call.members if call else ()) if i in w.m.now.fans)
    most = max(Counter(frozenset(fan.colors) for fan in live).values(), default=0)
    which, fans = (
        "most common" if len(e.members) >= most else "next",
        counted(len(e.members), "u-fan"),
    )
    return f"The {which} type is {w.pair(e.colors)}, with {fans}. Each will be activated."


@says(ev.UFanActivated)
def _activated(e: ev.UFanActivated, w: Words) -> str:
    edge, c = e.recolor[0]
    return (
        f"{w.f(e.fans[0][0], 'Fan')} is activated: both ends of {w.e(edge)} miss {w.c(c)}, so the "
        "edge takes it, and the fan is spent."
    )

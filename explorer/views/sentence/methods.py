"""Sentences of the classical, randomized, near-linear and bipartite methods."""

from algorithm.text import counted
from algorithm.tracing import events as ev
from explorer.views.sentence.sparsify import harm, paths_of
from explorer.views.sentence.words import Words, says


@says(ev.EdgeChosen)
def _edge(e: ev.EdgeChosen, w: Words) -> str:
    uedge = next(fan for _, fan in e.fans if fan)
    return (
        f"Edge {e.number:,} of {e.total:,} is {w.e(e.edge)}. Its center {w.v(uedge.center)} misses "
        f"α = {w.c(uedge.colors[0])}. One Vizing fan and at most one chain will color it."
    )


@says(ev.FansReleased)
def _released(e: ev.FansReleased, w: Words) -> str:
    why = "this method has no use for them" if e.reason == "given" else "the rounds are used up"
    return f"Let go of {counted(len(e.fans), 'fan')}, still uncolored: {why}."


@says(ev.RoundStart)
def _round(e: ev.RoundStart, w: Words) -> str:
    return (
        f"Round {e.k} fills group {e.k}, which has {counted(e.sizes[e.k - 1], 'social fan')}, with "
        f"random fans until it has {e.quota:,} or enough are social."
    )


@says(ev.FanSampled)
def _sampled(e: ev.FanSampled, w: Words) -> str:
    return (
        f"Sample {e.number} draws {w.f(e.fan)}. Only its own {e.k}-relevant paths are walked: "
        f"{paths_of(w, list(e.paths))}."
    )


@says(ev.SampleFailed)
def _sample_failed(e: ev.SampleFailed, w: Words) -> str:
    return harm(w, e.k, e.fan, e.path, e.responsible) + " The sample fails; draw again."


@says(ev.ColorUFansStart)
def _color_ufans(e: ev.ColorUFansStart, w: Words) -> str:
    return (
        f"Color-U-Fans has {counted(len(e.members), 'u-fan')}. Each round gives some of them one "
        "and the same type, and activates those."
    )


@says(ev.RareColorsChosen)
def _rare(e: ev.RareColorsChosen, w: Words) -> str:
    rarest = "rarest" if w.m.is_sound else "chosen"
    return (
        f"The {rarest} colors are {w.cs(e.colors)}, on {e.sizes[0]:,} and {e.sizes[1]:,} edges, so "
        f"their paths are short. Up to {counted(e.quota, 'fan')} will be primed with them."
    )


@says(ev.PrimeSampled)
def _prime_sampled(e: ev.PrimeSampled, w: Words) -> str:
    how = f"these flips: {paths_of(w, list(e.paths))}" if e.paths else "no flip at all"
    return (
        f"Sample {e.number} draws {w.f(e.fan)}. To have the type {w.pair(e.colors)} it needs {how}."
    )


@says(ev.PrimeFailed)
def _prime_failed(e: ev.PrimeFailed, w: Words) -> str:
    if e.responsible is None or e.vertex is None:
        return (
            f"The paths of {w.f(e.fan)} are longer than the budget. The sample fails; draw again."
        )
    return (
        f"{w.f(e.fan, 'Fan')} or one of its paths touches primed {w.f(e.responsible)} at "
        f"{w.v(e.vertex)}. The sample fails; draw again."
    )


@says(ev.UFanPrimed)
def _primed(e: ev.UFanPrimed, w: Words) -> str:
    colors = w.pair(w.m.fan(e.fan).colors)
    return f"{w.f(e.fan, 'Fan')} is primed with {colors}. That makes {e.count:,} in this round."


@says(ev.ActivateStart)
def _activate(e: ev.ActivateStart, w: Words) -> str:
    return (
        f"Activate {counted(len(e.members), 'primed fan')}. With the one type {w.pair(e.colors)}, "
        "all their paths together are no longer than those two rare color classes."
    )


@says(ev.SidesFound)
def _sides(e: ev.SidesFound, w: Words) -> str:
    return (
        f"The graph is bipartite, with sides of {len(e.left):,} and {w.m.graph.n - len(e.left):,} "
        f"vertices. It has no odd cycle, so Δ = {w.m.graph.delta} colors are enough."
    )


@says(ev.TypeEdgesStart)
def _type_edges(e: ev.TypeEdgesStart, w: Words) -> str:
    return (
        f"Give a type to {counted(e.uncolored, 'uncolored edge')}. No Vizing fan is needed: here "
        "the alternating path from one end of an edge cannot reach the other."
    )


@says(ev.EdgeTyped)
def _typed(e: ev.EdgeTyped, w: Words) -> str:
    fan = w.m.fan(e.fan)
    return (
        f"{w.e(e.edge)} reserves {w.c(fan.colors[0])} at {w.v(fan.center)} and "
        f"{w.c(fan.colors[1])} at {w.v(fan.leaves[0])}. As {w.f(e.fan)}, it plays a u-fan's part."
    )

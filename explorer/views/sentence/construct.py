"""Sentences of Construct-U-Fans and of the Vizing step."""

from algorithm.text import counted
from algorithm.tracing import events as ev
from explorer.views.sentence.words import Words, says


@says(ev.ConstructStart)
def _start(e: ev.ConstructStart, w: Words) -> str:
    return (
        f"Each uncolored edge (λ = {len(e.fans):,}) becomes a u-edge: one end reserves a missing "
        f"color from {w.c(e.first)}…{w.c(e.last)}. Those with the same color are handled together."
    )


@says(ev.PruneStart)
def _prune(e: ev.PruneStart, w: Words) -> str:
    return (
        f"It is the turn of α = {w.c(e.alpha)}, reserved by {counted(len(e.members), 'u-edge')}. "
        "Each grows a Vizing fan, and only fans that share no vertex are kept."
    )


@says(ev.VizingFanBuilt)
def _built(e: ev.VizingFanBuilt, w: Words) -> str:
    fan = e.fan
    stop = "the center misses too: the fan is trivial" if e.trivial else "has come up before"
    return (
        f"A Vizing fan grows at {w.v(fan.center)} through {w.vs(fan.leaves)}, each time along the "
        f"color that the last leaf misses. It stops at {w.c(fan.colors[-1])}, which {stop}."
    )


@says(ev.VizingFansMeet)
def _fans_meet(e: ev.VizingFansMeet, w: Words) -> str:
    both = (
        f"The Vizing fans at {w.v(e.new.center)} and {w.v(e.kept.center)} meet at {w.v(e.vertex)}"
    )
    if e.vertex in (e.new.center, e.kept.center):
        return f"{both}. Both centers miss {w.c(e.new.alpha)}, so their edge can take it."
    return f"{both}, a leaf of both. Each can rotate its uncolored edge to that vertex."


@says(ev.FanRotated)
def _rotated(e: ev.FanRotated, w: Words) -> str:
    return (
        f"Rotate the fan at {w.v(e.center)}: each edge takes the next one's color, which its leaf "
        f"misses. The uncolored edge moves from {w.v(e.leaves[0])} to {w.v(e.leaves[-1])}."
    )


@says(ev.EdgeColored)
def _colored(e: ev.EdgeColored, w: Words) -> str:
    return f"Both ends of {w.e(e.edge)} miss {w.c(e.color)}, so the edge takes that color."


@says(ev.UFanBuilt)
def _ufan(e: ev.UFanBuilt, w: Words) -> str:
    i, fan = next((i, fan) for i, fan in e.fans if fan)
    return (
        f"Two uncolored edges meet at {w.v(fan.center)}, which misses {w.c(fan.colors[0])}, and "
        f"{w.vs(fan.leaves)} both miss {w.c(fan.colors[1])}. They form {w.f(i, 'u-fan')}."
    )


@says(ev.ReduceStart)
def _reduce(e: ev.ReduceStart, w: Words) -> str:
    return (
        f"{counted(len(e.members), 'Vizing fan')} with α = {w.c(e.alpha)} kept. Trivial fans are "
        "finished at once; the others walk their chains until half of all are gone."
    )


@says(ev.ChainsAdvanced)
def _advanced(e: ev.ChainsAdvanced, w: Words) -> str:
    return (
        f"Walking {counted(len(e.chains), 'chain')} in lockstep, one edge a round, so that no long "
        f"one is paid for. In round {e.length}, one comes to its end or runs into another."
    )


@says(ev.ChainsMeet)
def _chains_meet(e: ev.ChainsMeet, w: Words) -> str:
    how = (
        "in the same direction. Cutting both just before it will leave a u-fan"
        if e.same_direction
        else "in opposite directions. Cutting it lets both fans finish: two edges gained for one"
    )
    return f"The chains from {w.vs(p.vertices[0] for p in e.paths)} take {w.e(e.edge)} {how}."


@says(ev.ChainsCut)
def _cut(e: ev.ChainsCut, w: Words) -> str:
    edges = " and ".join(w.e(edge) for edge, _ in e.recolor)
    return f"Uncolor {edges}, so that the alternating paths end there and can be flipped apart."


@says(ev.VizingStart)
def _vizing(e: ev.VizingStart, w: Words) -> str:
    center, last = w.v(e.fan.center), w.c(e.fan.colors[-1])
    if e.path is None:
        return f"The fan at {center} is trivial: its last leaf and {center} both miss {last}."
    return (
        f"Two leaves miss {last}, but the center {center} has it. The chain will free it there: "
        f"{w.path(e.path)}."
    )


@says(ev.UEdgesDropped)
def _dropped(e: ev.UEdgesDropped, w: Words) -> str:
    why = {
        "touched": "the last flip ended inside its Vizing fan",
        "left": "half of the fans are gone, and the remaining chains may be long",
        "given": "Extend-Coloring works on u-fans only",
    }[e.reason]
    return f"Drop {counted(len(e.fans), 'u-edge')} until a later round: {why}."


@says(ev.ConstructEnd)
def _end(e: ev.ConstructEnd, w: Words) -> str:
    return (
        f"From λ = {counted(e.uncolored, 'uncolored edge')}: {e.colored:,} colored outright, and "
        f"{counted(e.ufans, 'u-fan')} built. The lemma promises λ/18 of one or the other."
    )

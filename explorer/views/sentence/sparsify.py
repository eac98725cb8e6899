"""Sentences of Sparsify-Types."""

from algorithm.text import counted, listed
from algorithm.tracing import events as ev
from explorer.runs.story import social_and_total
from explorer.views.sentence.words import Words, says


@says(ev.SparsifyStart)
def _start(e: ev.SparsifyStart, w: Words) -> str:
    social, total = social_and_total(e.matrix)
    return (
        f"Cut the palette into {len(e.blocks)} blocks of {len(e.blocks[0])}, paired into "
        f"η = {len(e.blocks) // 2} groups. Of {counted(total, 'u-fan')}, {social:,} happen to be "
        "social, with both colors in one group."
    )


@says(ev.ColorsRelabeled)
def _relabeled(e: ev.ColorsRelabeled, w: Words) -> str:
    loss = (
        f"{counted(len(e.fans), 'fan')} with a color left over must go"
        if e.fans
        else "Here no fan has a color left over"
    )
    if list(e.counts) != sorted(e.counts, reverse=True):
        return f"The blocks take the colors in another order than that of use. {loss}."
    return (
        f"The blocks take the colors in order of use, from {w.c(e.order[0])} down, so that any "
        f"left over are rare. No edge changes. {loss}."
    )


@says(ev.GroupChosen)
def _group(e: ev.GroupChosen, w: Words) -> str:
    size = counted(e.sizes[e.k - 1], "social fan")
    if e.tried:
        return f"That group had no good fan, so try another instead: k* = {e.k}, with {size}."
    if e.sizes[e.k - 1] > min(e.sizes):
        return (
            f"Iteration {e.iteration} aims at group {e.k}, with {size}. Another has {min(e.sizes)}."
        )
    return (
        f"Iteration {e.iteration} aims at group k* = {e.k}. With {size} it is the smallest, so it "
        "has the least to be damaged."
    )


def harm(w: Words, k: int, fan: int, path: ev.PathShape, responsible: int) -> str:
    return (
        f"{w.f(fan, 'Fan')} is {k}-bad: {w.path(path)} ends at social {w.f(responsible)}, whose "
        "color the flip would take."
    )


@says(ev.BadFanFound)
def _bad(e: ev.BadFanFound, w: Words) -> str:
    return harm(w, e.k, e.fan, e.path, e.responsible) + " It is left out of this iteration."


@says(ev.NoGoodFan)
def _none(e: ev.NoGoodFan, w: Words) -> str:
    return (
        f"Every fan that is not social is {e.k}-bad. The paper stops long before this can happen; "
        "the classroom profile goes on while any group is left to try."
    )


@says(ev.BatchChosen)
def _batch(e: ev.BatchChosen, w: Words) -> str:
    most = "the most" if all(count <= len(e.members) for *_, count in e.good) else "these"
    return (
        f"Blocks {e.cell[0]} and {e.cell[1]} have {most} {e.k}-good fans: "
        f"{listed(map(w.f, e.members), 4)}. This batch can move to group {e.k} all at once."
    )


def paths_of(w: Words, paths: list[ev.PathShape]) -> str:
    return listed(f"{w.pair(path.colors)} from {w.v(path.vertices[0])}" for path in paths)


@says(ev.PathsComputed)
def _paths(e: ev.PathsComputed, w: Words) -> str:
    return (
        f"The {e.k}-relevant paths of {w.f(e.fan)}: {paths_of(w, list(e.paths))}. Each trades a "
        f"color for the matched one in group {e.k}."
    )


@says(ev.SparsifyIteration)
def _iteration(e: ev.SparsifyIteration, w: Words) -> str:
    social, total = social_and_total(e.matrix)
    kept = f"Group {e.k} has grown, and no social fan was lost. " if w.m.is_sound else ""
    return (
        f"{kept}Now {social:,} of "
        f"{counted(total, 'fan')} ({social / max(total, 1):.0%}) are on the diagonal."
    )


@says(ev.SparsifyEnd)
def _end(e: ev.SparsifyEnd, w: Words) -> str:
    gone = (
        f"Discard the rest, {counted(len(e.fans), 'fan')}" if e.fans else "None is left to discard"
    )
    return (
        f"Keep the social fans. {gone}. Each group is now a subproblem of its own, with far fewer "
        "colors and types."
    )

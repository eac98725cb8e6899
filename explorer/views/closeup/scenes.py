"""Which picture each kind of event gets."""

from algorithm.text import counted
from algorithm.tracing import events as ev
from algorithm.tracing.event import Event
from explorer.views.closeup import overviews, ufans, vizing_fans
from explorer.views.closeup.drawing import Drawing


def draw_scene(d: Drawing) -> None:
    event = d.m.event
    if event is None:
        if fans := list(d.m.now.fans):
            ufans.fan_row(d, fans, f"{counted(len(fans), 'u-fan')} in place at the start")
        else:
            overviews.busiest_vertex(d)
        return
    for draw in (_euler, _methods, _construct, _extend, _sparsify):
        if draw(d, event):
            return
    overviews.changes(d)


def _euler(d: Drawing, event: Event) -> bool:
    match event:
        case ev.EulerSplit():
            overviews.euler_split(d, event)
        case ev.MatchingColored():
            overviews.edge_row(
                d, list(d.changed), f"A matching of {counted(len(d.changed), 'edge')}"
            )
        case ev.ColoringsMerged() | ev.ClassesUncolored() | ev.ColorsRenamed():
            merge = next(d.m.siblings(ev.ColoringsMerged))[1]
            sizes = dict(enumerate(merge.sizes, merge.first))
            marked = event.colors if isinstance(event, ev.ClassesUncolored) else ()
            allowed = merge.allowed or merge.delta + 1
            if isinstance(event, ev.ColorsRenamed):
                sizes |= {new: sizes[old] for old, new in event.renamed}
                sizes = dict(list(sizes.items())[:allowed])
            fence = (allowed, f"{allowed} colors allowed")
            heading = "Edges of each color in this subgraph"
            overviews.bars(d, heading, list(sizes), list(sizes.values()), marked, fence)
        case ev.RunFailed() if batch := d.m.inside(ev.BatchChosen):
            ufans.fan_row(d, batch.members, "The batch, when the run stopped")
        case ev.RunEnd() | ev.RunFailed():
            overviews.class_sizes(d)
        case _:
            return False
    return True


def _methods(d: Drawing, event: Event) -> bool:
    changed = [i for i, _ in event.fans]
    match event:
        case ev.EdgeChosen() | ev.EdgeTyped():
            ufans.fan_with_paths(d, changed[0], d.m.fan(changed[0]))
        case ev.FansReleased():
            ufans.fan_row(d, changed, f"{counted(len(changed), 'fan')} let go")
        case ev.RoundStart():
            overviews.group_bars(d, event.sizes, event.k)
        case ev.FanSampled():
            ufans.fan_with_paths(d, event.fan, d.m.fan(event.fan), event.paths)
        case ev.SampleFailed():
            ufans.fan_with_paths(d, event.fan, d.m.fan(event.fan), [event.path])
        case ev.SparsifyIteration() if sample := d.m.inside(ev.FanSampled):
            ufans.fan_row(d, [sample.fan], f"The sample, now social in group {event.k}")
        case ev.ColorUFansStart() | ev.ActivateStart():
            ufans.fan_row(d, event.members, f"{counted(len(event.members), 'u-fan')} to work on")
        case ev.RareColorsChosen():
            overviews.bars(d, "Edges of the two rarest colors", event.colors, event.sizes)
        case ev.PrimeSampled() | ev.PrimeFailed() if prime := d.m.inside(ev.PrimeSampled):
            ufans.fan_with_paths(d, prime.fan, prime.was, prime.paths)
        case ev.PathFlipped(path=ev.PathShape() as path) if prime := d.m.inside(ev.PrimeSampled):
            ufans.fan_with_paths(d, prime.fan, prime.was, [path])
        case ev.UFanPrimed():
            ufans.fan_with_paths(d, event.fan, d.m.fan(event.fan))
        case ev.SidesFound():
            overviews.busiest_vertex(d)
        case ev.TypeEdgesStart():
            split = d.m.inside(ev.EulerSplit)
            edges = [*split.halves[0], *split.halves[1]] if split else range(d.m.graph.m)
            bare = [e for e in edges if not d.m.now.colors[e]]
            overviews.edge_row(d, bare, counted(len(bare), "uncolored edge"))
        case _:
            return False
    return True


def _construct(d: Drawing, event: Event) -> bool:
    changed = [i for i, _ in event.fans]
    match event:
        case ev.ConstructStart():
            ufans.fan_row(d, changed, counted(len(changed), "u-edge"))
        case ev.PruneStart() | ev.ReduceStart():
            heading = f"{counted(len(event.members), 'u-edge')} with α = {event.alpha}"
            ufans.fan_row(d, event.members, heading)
        case ev.UEdgesDropped():
            ufans.fan_row(d, changed, f"{counted(len(changed), 'u-edge')} dropped")
        case ev.ConstructEnd():
            _fans_or_classes(d, list(d.m.now.fans), "built")
        case ev.VizingFanBuilt():
            vizing_fans.fan_with_chain(d, event.fan)
        case ev.ChainsAdvanced():
            vizing_fans.chains_in_lockstep(d, event)
        case ev.FanDamaged():
            ufans.damaged_fan(d, event.fan, event.was, event.vertex)
        case _:
            # The steps inside these calls keep the call's picture, so that they can be followed.
            if step := d.m.inside(ev.VizingStart):
                vizing_fans.fan_with_chain(d, step.fan, step.path)
            elif chains := d.m.inside(ev.ChainsMeet):
                vizing_fans.chains_meeting(d, chains)
            elif fans := d.m.inside(ev.VizingFansMeet):
                vizing_fans.fans_meeting(d, fans)
            else:
                return False
    return True


def _extend(d: Drawing, event: Event) -> bool:
    match event:
        case ev.ExtendStart() | ev.ColorSmallStart():
            ufans.fan_row(d, event.members, f"{counted(len(event.members), 'u-fan')} to work on")
        case ev.TypeChosen():
            heading = "{} of type {{{}, {}}}".format(
                counted(len(event.members), "u-fan"), *event.colors
            )
            ufans.fan_row(d, event.members, heading)
        case ev.ExtendEnd():
            opened = d.m.trace.state_at(d.m.calls[-1]).colors
            edges = [e for e, c in enumerate(d.m.now.colors) if c and not opened[e]]
            d.focus.edges.update(dict.fromkeys(edges))
            overviews.edge_row(d, edges, f"{counted(len(edges), 'edge')} colored by this call")
        case ev.PathFlipped(owner=int(owner), path=ev.PathShape() as path):
            ufans.fan_with_paths(d, owner, d.m.before.fans[owner], [path])
        case ev.UFanBuilt():
            i, fan = next((i, fan) for i, fan in event.fans if fan)
            ufans.fan_with_paths(d, i, fan)
        case ev.UFanActivated():
            _activation(d, event.fans[0][0])
        case _:
            return False
    return True


def _activation(d: Drawing, i: int) -> None:
    """The whole u-fan and its path, though the flip just before has made it a u-edge."""
    trace = d.m.trace
    for step in range(max(d.m.step - 2, 1), d.m.step):
        flip = trace.event(step)
        if isinstance(flip, ev.PathFlipped) and flip.owner == i and flip.path:
            ufans.fan_with_paths(d, i, trace.state_at(step - 1).fans[i], [flip.path])
            return
    ufans.fan_with_paths(d, i, d.m.before.fans[i])


def _sparsify(d: Drawing, event: Event) -> bool:
    call = d.m.sparsify
    if call is None:
        return False
    match event:
        case ev.SparsifyStart() | ev.NoGoodFan():
            fans = [(i, f.colors) for i, f in d.m.now.fans.items() if call.cell(f.colors)]
            others = [i for i, colors in fans if not call.is_social(colors)]
            ufans.fan_row(
                d, others or [i for i, _ in fans], f"{counted(len(others), 'u-fan')} not social"
            )
        case ev.ColorsRelabeled():
            fence = (len(call.block_of), f"q = {len(call.block_of)} colors go into blocks")
            overviews.bars(d, "U-fans that use each color", event.order, event.counts, fence=fence)
        case ev.GroupChosen():
            overviews.group_bars(d, event.sizes, event.k)
        case ev.BadFanFound():
            ufans.fan_with_paths(d, event.fan, d.m.fan(event.fan), [event.path])
        case ev.BatchChosen():
            ufans.fan_row(d, event.members, f"The batch: {counted(len(event.members), 'u-fan')}")
        case ev.PathsComputed():
            ufans.fan_with_paths(d, event.fan, d.m.fan(event.fan), event.paths)
        case ev.SparsifyIteration() if batch := next(d.m.siblings(ev.BatchChosen), None):
            ufans.fan_row(d, batch[1].members, f"The batch, now social in group {event.k}")
        case ev.SparsifyIteration() | ev.SparsifyEnd():
            social = [i for i, fan in d.m.now.fans.items() if call.is_social(fan.colors)]
            _fans_or_classes(d, social, "social")
        case _:
            return False
    return True


def _fans_or_classes(d: Drawing, ids: list[int], word: str) -> None:
    if ids:
        ufans.fan_row(d, ids, f"{counted(len(ids), 'u-fan')} {word}")
    else:
        overviews.class_sizes(d)

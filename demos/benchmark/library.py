"""The rows that measure the library alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import networkx as nx

from algorithm import record
from demos.benchmark.memory import peak_memory
from demos.benchmark.table import Result, Row, Settings, Skipped
from demos.benchmark.timing import best_times, peer, traced, untraced, verify

EDGES = 100_000


def regular(degree: int, edges: int = EDGES) -> nx.Graph[int]:
    G: nx.Graph[int] = nx.random_regular_graph(degree, 2 * edges // degree, seed=1)
    return G


GRAPHS: dict[str, Callable[[], nx.Graph[int]]] = {
    "K448": partial(nx.complete_graph, 448),
    "100-regular": partial(regular, 100),
    "10-regular": partial(regular, 10),
}


def against_peer(name: str, target: float, settings: Settings) -> Iterator[Result]:
    G = GRAPHS[name]()
    ours, theirs = best_times(settings.clock, untraced(G), peer(G))
    yield _ratio(f"{name}, time / peer's", ours, theirs, target)


def scaling(degree: int, settings: Settings) -> Iterator[Result]:
    work = f"{degree}-regular, 1,000,000 edges / 100,000"
    large, medium, small = (regular(degree, m) for m in (10 * EDGES, EDGES, EDGES // 10))
    slow, middling, fast = best_times(settings.clock, *map(untraced, (large, medium, small)))
    yield _ratio(f"{degree}-regular, 100,000 edges / 10,000, time", middling, fast, 14)
    yield _ratio(f"{work}, time", slow, middling, 14)
    more, less = (peak_memory(G, with_trace=False).added for G in (large, medium))
    yield _ratio(f"{work}, memory", more, less, 11, "MB")


def skewed(settings: Settings) -> Iterator[Result | Skipped]:
    """Graphs whose nΔ is far above their m."""
    graphs = {"star with 100,000 leaves": nx.star_graph(EDGES)}
    if settings.wiki_vote:
        graphs["wiki-Vote"] = nx.read_edgelist(settings.wiki_vote, nodetype=int)
    else:
        yield Skipped("wiki-Vote / 100-regular", "give the file with --wiki-vote")
    base = regular(100)
    base_time, *times = best_times(settings.clock, *map(untraced, (base, *graphs.values())))
    base_memory = peak_memory(base, with_trace=False).added
    for (name, G), seconds in zip(graphs.items(), times, strict=True):
        yield _ratio(f"{name} / 100-regular, time", seconds, base_time, 3)
        memory = peak_memory(G, with_trace=False).added
        yield _ratio(f"{name} / 100-regular, memory", memory, base_memory, 3, "MB")


def tracing(settings: Settings) -> Iterator[Result]:
    for name, build in GRAPHS.items():
        G = build()
        slow, fast = best_times(settings.clock, traced(G), untraced(G))
        yield _ratio(f"{name}, traced / untraced time", slow, fast, 2)


def traced_memory(settings: Settings) -> Iterator[Result]:
    for name, build in GRAPHS.items():
        peak = peak_memory(build(), with_trace=True)
        detail = f"the run adds {peak.added:.0f} MB"
        yield Result(f"{name}, peak memory, traced", peak.process, 500, " MB", detail)


def random_state(settings: Settings) -> Iterator[Result]:
    """The classical method has the most events an edge, so it reaches a million soonest."""
    G, clock = regular(10, 250_000), settings.clock
    trace = record(G, "vizing")
    if len(trace) < 1_000_000:
        raise SystemExit(f"the trace has only {len(trace):,} events")
    began = clock()
    colors = trace.state_at(len(trace)).colors
    indexing = clock() - began
    verify(G, colors)
    times = []
    for step in Random(1).sample(range(len(trace)), 200):
        began = clock()
        trace.state_at(step)
        times.append(1000 * (clock() - began))
    detail = f"mean {sum(times) / len(times):.1f} ms; keyframes built once in {indexing:.1f} s"
    work = f"state at a random step of {len(trace):,}, slowest of {len(times)}"
    yield Result(work, max(times), 30, " ms", detail)


def _ratio(work: str, above: float, below: float, target: float, unit: str = "s") -> Result:
    digits = 2 if unit == "s" else 0
    detail = f"{above:.{digits}f} {unit} / {below:.{digits}f} {unit}"
    return Result(work, above / below, target, "×", detail)


ROWS: dict[str, Row] = {
    "k448": partial(against_peer, "K448", 0.35),
    "regular-100": partial(against_peer, "100-regular", 2.5),
    "regular-10": partial(against_peer, "10-regular", 15),
    "scaling-10": partial(scaling, 10),
    "scaling-100": partial(scaling, 100),
    "skewed": skewed,
    "traced": tracing,
    "traced-memory": traced_memory,
    "state": random_state,
}

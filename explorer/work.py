"""Counted work, for the charts that compare two methods."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random
from typing import Any

import networkx as nx

from algorithm.api import Options, trace_start
from algorithm.core.graph import Graph
from algorithm.core.start import Start
from algorithm.tracing.work import work_series
from explorer.story import Story

COUNTS = {
    "walked": "edges walked",
    "recolored": "edges recolored",
    "flips": "flips",
    "rounds": "rounds",
}
# The ink, the line and the marker of the first run and of the second.
LOOKS: tuple[Any, ...] = (("#1f83c4", "solid", "circle"), ("#e69f00", "dashed", "square"))
FIXED_DELTA, FIXED_N = 16, 256
_SIZES = {
    "m": [(n, FIXED_DELTA) for n in (64, 128, 256, 512, 1024, 2048)],
    "delta": [(FIXED_N, d) for d in (4, 8, 16, 32, 64, 128)],
}

Series = dict[str, list[int]]
# For "m" and for "delta": that quantity, and the work for each edge, over several graphs.
Scaling = dict[str, tuple[list[int], list[float]]]


@dataclass(frozen=True)
class Work:
    """Two runs' series, how far along each is, and their scaling if it is to be shown."""

    names: tuple[str, str]
    series: tuple[Series, Series]
    steps: tuple[int, int]
    scaling: tuple[Scaling, Scaling] | None = None

    def markers(self) -> dict[str, Series]:
        """The point that each run has reached, by the name of the charts' source for it."""
        points = {}
        for i, (series, step) in enumerate(zip(self.series, self.steps, strict=True)):
            at = bisect_left(series["step"], step)
            points[f"marker-{i}"] = {key: values[at : at + 1] for key, values in series.items()}
        return points


def series_of(story: Story) -> Series:
    return work_series(story.trace)


def _regular(n: int, d: int, bipartite: bool) -> Start:
    if not bipartite:
        return Start.blank(Graph.from_networkx(nx.random_regular_graph(d, n, seed=1)))
    random, half = Random(1), n // 2
    edges = [(x, half + (x + s) % half) for s in random.sample(range(half), d) for x in range(half)]
    random.shuffle(edges)
    return Start.blank(Graph([str(x) for x in range(n)], edges))


def scaling_of(options: Options, bipartite: bool, progress: Callable[[float], None]) -> Scaling:
    """Edges walked and recolored, for each edge of random regular graphs of growing size."""
    options = replace(options, literal_paths=False)
    scaling: Scaling = {}
    done = 0.0
    for axis, sizes in _SIZES.items():
        xs, ys = scaling[axis] = [], []
        for n, d in sizes:
            start = _regular(n, d, bipartite)
            trace = trace_start(start, options, lambda _, done=done: progress(done))  # type: ignore[misc]
            work = work_series(trace, points=2)
            xs.append(start.graph.m if axis == "m" else d)
            ys.append((work["walked"][-1] + work["recolored"][-1]) / start.graph.m)
            done += 0.5 / len(sizes)
    return scaling

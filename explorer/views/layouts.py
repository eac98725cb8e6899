"""Where the vertices stand, in true proportions within the square from −1 to 1.

Equal graphs get equal places.
"""

import math
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from explorer.runs.story import Story
from explorer.views.graphviz import lay_out

Points = list[tuple[float, float]]

VIEWS = ("graph", "table", "paths", "groups")
FORCES, MATRIX = "force-directed", "adjacency matrix"
# Each cell of the adjacency matrix is a pixel in the browser's memory.
LARGEST_MATRIX = 1100
# The force layout of more vertices than this takes too long to be made unasked.
_LARGEST_UNASKED = 10_000
# How much wider than high the main view usually is.
_ASPECT = 1.6
_ANGLES = np.radians(np.arange(0, 180, 2))


def circular(story: Story) -> Points:
    n = story.graph.n
    return [(math.sin(math.tau * x / n), math.cos(math.tau * x / n)) for x in range(n)]


def sides(story: Story) -> list[int] | None:
    """The side, 0 or 1, of each vertex of a bipartite graph."""
    try:
        side = nx.bipartite.color(story.graph.to_networkx())
    except nx.NetworkXError:
        return None
    return [side[x] for x in range(story.graph.n)]


def two_sided(story: Story) -> Points:
    side = story.derived(sides) or []
    counts, placed, points = [side.count(0), side.count(1)], [0, 0], []
    for s in side:
        points.append((2 * (placed[s] + 0.5) / counts[s] - 1, (2.0 * s - 1) / _ASPECT))
        placed[s] += 1
    return _fitted(np.array(points))


def _force_directed(story: Story, tick: Callable[[], None]) -> Points:
    if story.graph.m == 0:
        return circular(story)
    points = np.array(lay_out(story.graph, tick))
    turns = [np.array([[math.cos(a), math.sin(a)], [-math.sin(a), math.cos(a)]]) for a in _ANGLES]
    # Turned so that it can be drawn largest, which also sets a grid upright.
    turn = min(turns, key=lambda turn: _room_needed(np.ptp(points @ turn, axis=0)))
    places = _fitted(points @ turn)
    return _fitted(_spread(np.array(places))) if story.graph.n <= 100 else places


def _room_needed(span: NDArray[Any]) -> float:
    return float(max(span[0] / _ASPECT, span[1]))


def _spread(points: NDArray[Any]) -> NDArray[Any]:
    """Push apart the vertices that stand too close for their names to be read."""
    least = min(1.1 / math.sqrt(len(points)), 0.4)
    for _ in range(60):
        apart = points[:, None] - points[None, :]
        distance = np.linalg.norm(apart, axis=2, keepdims=True) + 1e-9
        push = (apart / distance * np.maximum(least - distance, 0)).sum(axis=1)
        points = points + 0.3 * push
    return points


def given(story: Story) -> Points:
    """The `positions` of a start, if they are a pair of numbers for each vertex."""
    try:
        points = np.array(story.start.about.get("positions"), dtype=float)
    except (TypeError, ValueError, OverflowError):
        return []
    if points.shape != (story.graph.n, 2) or not (np.abs(points) < 1e9).all():
        return []
    return _fitted(points) if np.abs(points).max(initial=0) > 1.5 else _rounded(points)


def _fitted(points: NDArray[Any]) -> Points:
    if not len(points):
        return []
    low, high = points.min(axis=0), points.max(axis=0)
    return _rounded((2 * points - low - high) / max((high - low).max(), 1e-9))


def _rounded(points: NDArray[Any]) -> Points:
    return [(x, y) for x, y in points.round(4 if len(points) <= 1000 else 6).tolist()]


_PLACERS = {"as drawn": given, "circular": circular, "two-sided": two_sided, MATRIX: circular}
LAYOUTS = (FORCES, *_PLACERS)


def first_view(story: Story) -> str:
    """A dense graph is plain as a table, and a hairball as dots and lines."""
    graph = story.graph
    is_dense = graph.m > 300 and graph.m >= 4 * graph.n
    return (
        "table"
        if is_dense or (graph.n > _LARGEST_UNASKED and not story.derived(given))
        else "graph"
    )


def layout_names(story: Story) -> list[str]:
    """The layouts that this graph can take, the one that suits it first."""
    graph = story.graph
    density = 2 * graph.m / max(graph.n * (graph.n - 1), 1)
    side = story.derived(sides) if graph.m else None
    # As in a table of teachers and classes, and unlike a grid, each edge is listed from one side.
    is_listed_by_side = side is not None and len({side[u] for u, _ in graph.edges}) == 1
    # Behind the table, no time is spent on a force layout until it is asked for.
    is_hidden = first_view(story) == "table"
    suits = {
        "as drawn": bool(story.derived(given)) or None,
        MATRIX: (graph.m > 1000 and density > 0.03) if graph.n <= LARGEST_MATRIX else None,
        "two-sided": (graph.n <= 80 and is_listed_by_side) if side else None,
        "circular": (density > 0.3 and graph.m >= 2 * graph.n) or graph.m == 0 or is_hidden,
        FORCES: True,
    }
    return sorted((name for name in suits if suits[name] is not None), key=lambda x: not suits[x])


def positions(story: Story, layout: str, tick: Callable[[], None] = lambda: None) -> Points:
    if layout != FORCES:
        return story.derived(_PLACERS[layout])
    if not (known := story.derived(_forces)):
        known[:] = _force_directed(story, tick)
    return known


def _forces(story: Story) -> Points:
    return []


def on_spiral(x: int) -> tuple[float, float]:
    """A place for the new vertex `x` that is apart from the places of those before it."""
    radius, turn = 1 - 0.8 * (x // 8 * 0.618 % 1), x * 2.39996
    return round(radius * math.sin(turn), 3), round(radius * math.cos(turn), 3)

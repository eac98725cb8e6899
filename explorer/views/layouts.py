"""Where the vertices stand, within the square from −1 to 1. Equal graphs get equal places."""

import math
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from explorer.runs.story import Story

Points = list[tuple[float, float]]

# Each cell of the adjacency matrix is a pixel in the browser's memory.
LARGEST_MATRIX = 1100
# NetworkX's force layout is quadratic. From here on it would keep a visitor waiting.
_LARGE = 250


def circular(story: Story) -> Points:
    n = story.graph.n
    return [(math.sin(math.tau * x / n), math.cos(math.tau * x / n)) for x in range(n)]


def _networkx(story: Story) -> "nx.Graph[int]":
    G: nx.Graph[int] = nx.empty_graph(story.graph.n)
    G.add_edges_from(story.graph.edges)
    return G


def sides(story: Story) -> list[int] | None:
    """The side, 0 or 1, of each vertex of a bipartite graph."""
    try:
        side = nx.bipartite.color(_networkx(story))
    except nx.NetworkXError:
        return None
    return [side[x] for x in range(story.graph.n)]


def two_sided(story: Story) -> Points:
    side = story.derived(sides) or []
    counts, placed, points = [side.count(0), side.count(1)], [0, 0], []
    for s in side:
        points.append((2 * (placed[s] + 0.5) / counts[s] - 1, 2.0 * s - 1))
        placed[s] += 1
    return _fitted(np.array(points))


def force_directed(story: Story) -> Points:
    n = story.graph.n
    if n >= _LARGE:
        return _fitted(_sampled_forces(n, np.array(story.graph.edges, dtype=int).reshape(-1, 2)))
    G = _networkx(story)
    # A weak tie to one hub keeps loose components from drifting off.
    G.add_edges_from(((n, x) for x in range(n)), weight=0.15)
    places = nx.spring_layout(G, k=2 / math.sqrt(n + 1), iterations=300 if n < 100 else 80, seed=1)
    points = _fitted(np.array([places[x] for x in range(n)]))
    return _fitted(_spread(np.array(points))) if 1 < n <= 100 else points


def _spread(points: NDArray[Any]) -> NDArray[Any]:
    """Push apart the vertices that stand too close for their names to be read."""
    least = min(1.6 / math.sqrt(len(points)), 0.5)
    for _ in range(60):
        apart = points[:, None] - points[None, :]
        distance = np.linalg.norm(apart, axis=2, keepdims=True) + 1e-9
        push = (apart / distance * np.maximum(least - distance, 0)).sum(axis=1)
        points = np.clip(points + 0.3 * push, -1, 1)
    return points


def _sampled_forces(n: int, edges: NDArray[Any]) -> NDArray[Any]:
    """Pull each vertex towards its neighbors, and push it from a few others chosen at random."""
    random = np.random.default_rng(1)
    z = random.uniform(-1, 1, n) + 1j * random.uniform(-1, 1, n)
    u, v = np.concatenate([edges, edges[:, ::-1]]).T
    degree = np.bincount(u, minlength=n) + 0.05
    for heat in np.linspace(1, 0.1, 120 if n < 20_000 else 25):
        around = np.bincount(u, z.real[v], n) + 1j * np.bincount(u, z.imag[v], n)
        z += 0.7 * (around / degree - z)
        for _ in range(3):
            away = z - z[random.permutation(n)]
            z += 0.02 * heat * away / (np.abs(away) ** 2 + 0.02)
        z = (z - z.mean()) / z.std()
    # Evenly filled rings hide less than a dense core does.
    z *= np.sqrt((np.abs(z).argsort().argsort() + 1) / n) / (np.abs(z) + 1e-9)
    return np.column_stack([z.real, z.imag])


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
    return _rounded((2 * points - low - high) / np.maximum(high - low, 1e-9))


def _rounded(points: NDArray[Any]) -> Points:
    return [(x, y) for x, y in points.round(4).tolist()]


PLACERS = {
    "as drawn": given,
    "force-directed": force_directed,
    "circular": circular,
    "two-sided": two_sided,
}
MATRIX = "adjacency matrix"


def layout_names(story: Story) -> list[str]:
    """The layouts that this graph can take, the one that suits it first."""
    graph = story.graph
    density = 2 * graph.m / max(graph.n * (graph.n - 1), 1)
    bipartite = graph.m > 0 and story.derived(sides) is not None
    suits = {
        "as drawn": bool(story.derived(given)) or None,
        MATRIX: (graph.m > 1000 and density > 0.03) if graph.n <= LARGEST_MATRIX else None,
        "two-sided": (graph.n <= 80 and graph.m >= 1.5 * graph.n) if bipartite else None,
        "circular": density > 0.3 or graph.m == 0,
        "force-directed": True,
    }
    return sorted((name for name in suits if suits[name] is not None), key=lambda x: not suits[x])


def positions(story: Story, layout: str) -> Points:
    return story.derived(PLACERS.get(layout, circular))


def on_spiral(x: int) -> tuple[float, float]:
    """A place for the new vertex `x` that is apart from the places of those before it."""
    radius, turn = 1 - 0.8 * (x // 8 * 0.618 % 1), x * 2.39996
    return round(radius * math.sin(turn), 3), round(radius * math.cos(turn), 3)

"""Counted work for each edge must not grow with m, on the families where it once did."""

from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from algorithm import AlgorithmError, check, plant_fans, planted_start, record
from algorithm.core.blocks import Blocks
from algorithm.core.graph import Graph
from algorithm.core.start import Start
from algorithm.inputs.families import STRIP, TRAPS, Periodic
from algorithm.routines import activate, color_u_fans, sparsify_types
from algorithm.tracing.work import work_by_routine
from tests.support import assert_sound_throughout, kinds, of_kind, replay, start_of


def per_edge(start, method, profile="paper"):
    trace = record(start, method, profile)
    assert check(trace).ok
    return work_by_routine(trace).total() / start.graph.m


def from_center(trace):
    """How many activations give the edge its leaves' color, as the center's path does."""
    count, fans = 0, {}
    for before, event, _ in replay(trace):
        if event.kind in ("type-chosen", "activate-start"):
            fans = before.fans
        elif event.kind == "ufan-activated":
            count += event.recolor[0][1] == fans[event.fans[0][0]].colors[1]
    return count


def reversed_band(width, pattern, m):
    graph = Periodic(width, pattern).with_edges(m)
    graph = Graph(graph.names, graph.edges[::-1])
    return replace(Start.blank(graph), colors=[1] + [None] * (graph.m - 1))


def comb(m):
    """Fans of the type {1, 2} in a row, each with a leaf at the end of the last center's path."""
    edges, fans = [], []
    for i in range(m // 4):
        u, v, w = f"u{i}", f"v{i}", f"w{i}"
        edges += [(u, v, None), (u, w, None), (u, f"p{i}", 2), (f"p{i}", f"v{i + 1}", 1)]
        fans.append((u, [v, w], [1, 2, 2]))
    return start_of(edges, fans)


CASES = {name: (trap.start, trap.method, "paper") for name, trap in TRAPS.items()} | {
    "comb": (comb, "deterministic", "paper"),
    "reversed band": (
        lambda m: reversed_band(2, [(0, 7), (1, 2), (1, 6)], m),
        "bipartite",
        "paper",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_flipping_the_shorter_path_keeps_a_trap_linear(name, monkeypatch):
    make, method, profile = CASES[name]
    small, large = (per_edge(make(m), method, profile) for m in (1000, 4000))
    assert large <= min(1.2 * small, 20)
    monkeypatch.setattr(activate, "SLACK", 10**9)
    assert per_edge(make(4000), method, profile) > 3 * large


@pytest.mark.parametrize("name", CASES)
def test_a_flip_from_the_center_leaves_every_step_sound(name):
    make, method, profile = CASES[name]
    trace = record(make(1000), method, profile)
    assert from_center(trace)
    assert_sound_throughout(trace)


def test_the_centers_path_may_end_at_the_first_leaf(monkeypatch):
    monkeypatch.setattr(activate, "SLACK", -1)
    edges = [(u, u + leaf, None) for u in "xu" for leaf in "vw"] + [("uv", "p", 1), ("p", "u", 2)]
    fans = [(u, [u + "v", u + "w"], [1, 2, 2]) for u in "xu"]
    trace = record(start_of(edges, fans))
    assert trace.state_at(trace.call_end(1)).colors == [1, None, None, 2, 2, 1]


@pytest.mark.parametrize("seed", range(3))
def test_color_u_fans_counts_the_color_that_a_centers_flip_gives(seed, monkeypatch):
    monkeypatch.setattr(activate, "SLACK", -(10**9))
    trace = record(planted_start(200, 6, 150, seed), "near-linear", "classroom")
    assert from_center(trace)
    for before, event, _ in replay(trace):
        if event.kind == "rare-colors-chosen":
            assert list(event.sizes) == sorted(map(before.colors.count, range(1, 7)))[:2]


def test_vizing_is_quadratic_on_the_strip_in_its_order_and_the_recursion_is_not():
    small, large = (Start.blank(STRIP.with_edges(m)) for m in (300, 1200))
    assert per_edge(large, "vizing") > 3.5 * per_edge(small, "vizing")
    assert per_edge(large, "deterministic") < 3.1
    edges = Random(1).sample(large.graph.edges, large.graph.m)
    assert per_edge(Start.blank(Graph(large.graph.names, edges)), "vizing") < 6


def test_a_round_of_priming_does_not_draw_every_fan_of_a_hub():
    for leaves in (200, 800):
        trace = record(plant_fans(nx.star_graph(leaves)), "near-linear", "classroom")
        assert check(trace).ok
        assert kinds(trace)["prime-sampled"] <= 17 * len(trace.start.fans)


def test_tracing_the_sampler_recounts_only_the_fans_that_a_sample_moves(monkeypatch):
    looked_up, cell = [], Blocks.cell
    monkeypatch.setattr(Blocks, "cell", lambda self, f: looked_up.append(f) or cell(self, f))
    trace = record(planted_start(200, 12, 300), "randomized", "classroom")
    assert check(trace).ok
    assert len(looked_up) < 20 * 300
    rows = [row for event in of_kind(trace, "sparsify-iteration") for row in event.matrix]
    assert len(set(map(id, rows))) < len(rows)


@pytest.mark.parametrize(
    ("module", "routine", "method", "message"),
    [
        (sparsify_types, "modify_types", "deterministic", "has not raised the number of social"),
        (color_u_fans, "activate_all", "near-linear", "has not spent the u-fans"),
    ],
)
def test_an_iteration_without_progress_raises(module, routine, method, message, monkeypatch):
    monkeypatch.setattr(module, routine, lambda *arguments: [])
    with pytest.raises(AlgorithmError, match=message):
        record(planted_start(30, 12, 18), method, "classroom")

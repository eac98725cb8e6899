import copy
import os
import subprocess
import sys
from functools import cache

import networkx as nx
import pytest

from algorithm import AlgorithmError, InputError, edge_coloring, planted_start, record
from algorithm.api import METHODS, Options, color_start
from algorithm.checks import check
from algorithm.routines import deterministic
from tests.support import (
    assert_colored,
    assert_sound_throughout,
    double_cover,
    random_families,
    start_of,
)

PROFILES = ["paper", "classroom"]
GENERAL = [method for method in METHODS if method != "bipartite"]
atlas = cache(nx.graph_atlas_g)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("method", METHODS)
def test_every_atlas_graph(method, profile):
    assert len(atlas()) == 1253
    for G in atlas():
        if method in GENERAL or nx.is_bipartite(G):
            assert_colored(G, edge_coloring(G, method, profile), spare=method in GENERAL)
        else:
            with pytest.raises(InputError, match="odd cycle"):
                edge_coloring(G, method, profile)


@pytest.mark.parametrize(("profile", "eta"), [("paper", None), ("classroom", 2), ("classroom", 3)])
@pytest.mark.parametrize("method", METHODS)
def test_random_families_agree_traced_and_untraced_and_pass_the_check(method, profile, eta):
    for seed in range(0, 24, 1 if method == "deterministic" else 3):
        for G in random_families(seed):
            if method == "bipartite":
                G = double_cover(G)
            coloring = edge_coloring(G, method, profile, eta, seed)
            assert_colored(G, coloring, spare=method in GENERAL)
            trace = record(G, method, profile, eta, seed)
            assert trace.state_at(len(trace)).colors == list(coloring.values())
            assert check(trace).violation is None


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("method", GENERAL)
def test_every_general_method_continues_a_planted_start(method, profile):
    for seed in range(4):
        trace = record(planted_start(40, 20, 60, seed), method, profile, seed=seed)
        assert check(trace).violation is None
        assert not trace.state_at(len(trace)).fans
        for step, event in enumerate(trace.events, 1):
            assert bool(event.spec.call) == (trace.call_end(step) > step)


@pytest.mark.parametrize("method", GENERAL)
def test_the_seed_decides_the_trace_of_the_randomized_methods_only(method):
    start = planted_start(30, 12, 18)
    first, again, other = (record(start, method, "classroom", seed=s).events for s in (1, 1, 2))
    assert first == again
    assert (first != other) == (method in ("randomized", "near-linear"))


@pytest.mark.parametrize("seed", range(0, 24, 3))
def test_proper_and_separable_after_every_event(seed):
    for G in random_families(seed):
        assert_sound_throughout(record(G, profile="classroom", eta=2))
    assert_sound_throughout(record(planted_start(30, 12, 18, seed), profile="classroom"))


def test_the_hash_seed_changes_nothing():
    program = """
import hashlib, networkx as nx
from algorithm import edge_coloring, record
from algorithm.api import METHODS
from algorithm.tracing.lines import event_line
G = nx.relabel_nodes(nx.random_regular_graph(13, 40, 1), lambda x: f"v{x}")
for method in METHODS:
    H = nx.tensor_product(G, nx.path_graph("ab")) if method == "bipartite" else G
    trace = record(H, method, "classroom")
    colors = list(edge_coloring(H, method, "classroom").values())
    assert colors == trace.state_at(len(trace)).colors
    print(colors, hashlib.sha256("".join(map(event_line, trace.events)).encode()).hexdigest())
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in ("0", "1", "77")
    }
    assert len(outputs) == 1


def test_importing_the_library_loads_no_dashboard():
    program = "import sys, algorithm; print({'panel', 'bokeh', 'explorer'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_any_hashable_vertices_and_the_graph_is_left_unchanged():
    G = nx.Graph([(1, "1"), ("1", (2, 3)), ((2, 3), 1), (frozenset([4]), 5.5)], name="mixed")
    G.add_node("alone", size=3)
    G.edges[1, "1"]["color"] = "red"
    original = copy.deepcopy(G)
    assert_colored(G, edge_coloring(G))
    assert nx.utils.graphs_equal(G, original)


def test_a_view_is_keyed_as_its_own_edges():
    G = nx.gnp_random_graph(40, 0.5, seed=1)
    for view in (G.subgraph([31, 7, 22, 3, 15, 9]), G.edge_subgraph(list(G.edges)[::-7])):
        assert_colored(view, edge_coloring(view))


@pytest.mark.parametrize("run", [edge_coloring, record])
def test_graphs_that_are_not_simple_are_refused(run):
    for kind in (nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph):
        with pytest.raises(nx.NetworkXNotImplemented):
            run(kind([(0, 1)]))
    with pytest.raises(ValueError, match="'b' has a self-loop"):
        run(nx.Graph([("a", "b"), ("b", "b")]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"eta": 3}, "use the classroom profile"),
        ({"target": 0.5}, "use the classroom profile"),
        ({"profile": "classroom", "eta": 1}, "2 or more"),
        ({"profile": "classroom", "eta": 2.5}, "whole number"),
        ({"profile": "classroom", "target": 0}, "above 0"),
        ({"profile": "lecture"}, "unknown profile 'lecture'"),
        ({"method": "greedy"}, "unknown method 'greedy'"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        edge_coloring(nx.path_graph(3), **options)


def test_a_start_is_continued_beginning_with_its_fans():
    start = planted_start(30, 12, 18)
    trace = record(start, profile="classroom")
    assert trace.event(1).kind == "extend-start"
    final = trace.state_at(len(trace))
    assert not final.fans
    assert set(final.colors) <= set(range(1, 13))
    assert final.colors == color_start(start, Options(profile="classroom"))


def test_the_uedges_of_a_start_are_dropped_and_then_colored():
    trace = record(start_of([("a", "b", None), ("b", "c", 1)], [("a", ["b"], [1, None])]))
    assert trace.event(1).kind == "uedges-dropped"
    assert trace.state_at(len(trace)).colors == [2, 1]


def test_a_round_that_colors_nothing_is_an_error(monkeypatch):
    monkeypatch.setattr(deterministic, "construct_u_fans", lambda run, palette: [])
    with pytest.raises(AlgorithmError, match="colored none"):
        record(start_of([("a", "b", None), ("b", "c", 1)]))


@pytest.mark.parametrize("method", METHODS)
def test_progress_rises_to_one_and_can_cancel(method):
    start = record(nx.complete_bipartite_graph(11, 11)).start
    seen = []
    color_start(start, Options(method), seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == pytest.approx(1)

    def cancel(done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        color_start(start, Options(method), cancel)

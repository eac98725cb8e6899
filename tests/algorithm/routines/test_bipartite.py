from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

from algorithm import InputError, edge_coloring, record
from algorithm.checks import check
from tests.support import double_cover, kinds, of_kind, random_families, replay, start_of


@pytest.fixture(scope="module")
def trace():
    return record(double_cover(nx.random_regular_graph(13, 60, 1)), "bipartite", "classroom")


def test_exactly_delta_colors_and_the_two_sides(trace):
    assert trace.start.palette == trace.events[-1].used == 13
    left = set(trace.event(1).left)
    assert all((u in left) != (v in left) for u, v in trace.start.graph.edges)
    assert all(len(e.sizes) - 1 <= e.allowed == e.delta for e in of_kind(trace, "colorings-merged"))


def test_typed_edges_share_sparsify_types(trace):
    for event in of_kind(trace, "edge-typed"):
        ((i, fan),) = event.fans
        assert (i, fan.vertices) == (event.fan, trace.start.graph.edges[event.edge])
        assert len({*fan.colors} - {None}) == 2
    assert kinds(trace)["batch-chosen"] > 0 < kinds(trace)["bad-fan-found"]
    assert "construct-start" not in kinds(trace)


def test_an_edge_whose_ends_offer_one_color_takes_it():
    trace = record(start_of([("a", "b", None), ("c", "d", 1)]), "bipartite")
    assert [e.kind for e in trace.events[1:-1]] == ["type-edges-start", "edge-colored"]


def test_the_uncolored_edges_of_a_start_need_not_be_a_matching(trace):
    colors = [c if c > 4 else None for c in trace.state_at(len(trace)).colors]
    continued = record(replace(trace.start, colors=colors, palette=14), "bipartite", "classroom")
    assert continued.start.palette == 13
    assert check(continued).violation is None


def test_only_this_method_continues_from_typed_edges(trace):
    state = [after.copy() for _, e, after in replay(trace) if e.kind == "edge-typed"][-1]
    start = replace(trace.start, colors=state.colors, fans=state.fans)
    continued = record(start, "bipartite")
    assert continued.event(2).kind == "extend-start"
    assert check(continued).violation is None
    with pytest.raises(InputError, match="only the bipartite method"):
        record(replace(start, palette=14))


def test_a_start_with_ufans_is_continued_within_delta_colors_only():
    edges = [("u", "v", None), ("u", "w", None)]
    trace = record(start_of(edges, [("u", ["v", "w"], [1, 2, 2])]), "bipartite")
    assert trace.state_at(len(trace)).colors == [1, 2]
    for start in (start_of(edges, [("u", ["v", "w"], [1, 3, 3])]), start_of([("a", "b", 2)])):
        with pytest.raises(InputError, match="has only the colors 1…Δ"):
            record(start, "bipartite")


def test_the_refusal_spells_out_an_odd_cycle():
    graphs = [G for seed in range(6) for G in random_families(seed) if not nx.is_bipartite(G)]
    for G in [*graphs, nx.petersen_graph(), nx.disjoint_union(nx.path_graph(4), nx.cycle_graph(9))]:
        G = nx.relabel_nodes(G, "v{}".format)
        with pytest.raises(InputError) as refusal:
            edge_coloring(G, "bipartite")
        cycle = str(refusal.value).split(": ")[-1].split(" – ")
        assert cycle[0] == cycle[-1]
        assert len(set(cycle)) == len(cycle) - 1
        assert len(cycle) % 2 == 0
        assert all(G.has_edge(*edge) for edge in pairwise(cycle))


def test_a_very_long_cycle_is_cut_short():
    with pytest.raises(InputError, match=r"of 5001 edges: 0( – \d+){19} – …( – \d+){20} – 0$"):
        record(nx.cycle_graph(5001), "bipartite")

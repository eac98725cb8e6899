from collections import Counter

import networkx as nx

from algorithm import record
from algorithm.core.graph import Graph
from algorithm.routines.euler_partition import EulerPartition
from tests.support import of_kind, random_families, replay


def halves_degrees(G):
    graph = Graph.from_networkx(G)
    euler = EulerPartition(graph)
    halves = euler.split(euler.incidence(range(graph.m)))
    assert sorted(halves[0] + halves[1]) == list(range(graph.m))
    return [max(Counter(x for e in h for x in graph.edges[e]).values(), default=0) for h in halves]


def test_halves_of_half_the_degree_need_not_exist():
    assert halves_degrees(nx.complete_graph(3)) == [2, 1]
    assert halves_degrees(nx.complete_graph(7)) == [4, 3]


def test_every_odd_circuit_overfills_the_same_half():
    assert halves_degrees(nx.disjoint_union_all([nx.complete_graph(7)] * 4)) == [4, 3]


def test_the_halves_degrees_add_up_to_at_most_delta_plus_one():
    for seed in range(24):
        for G in random_families(seed):
            delta = max(d for _, d in G.degree)
            first, second = halves_degrees(G)
            assert first <= delta // 2 + 1
            assert second <= (delta + 1) // 2


def test_a_merge_uncolors_just_the_smallest_classes_that_exceed_delta_plus_one():
    excesses = set()
    for G in (G for seed in range(12) for G in random_families(seed)):
        for before, event, after in replay(record(G)):
            if event.kind == "colorings-merged":
                merge, excess = event, len(event.sizes) - event.delta - 1
                excesses.add(excess)
            elif event.kind == "classes-uncolored":
                sizes = sorted(before.colors.count(c) for c in event.colors)
                assert sizes == sorted(merge.sizes)[:excess]
                assert not set(event.colors) & set(after.colors)
    assert excesses == {-1, 0, 1, 2}


def test_siblings_use_disjoint_colors_until_they_merge():
    trace = record(nx.complete_graph(16))
    step = next(t for t in trace.children(1) if trace.event(t).kind == "colorings-merged")
    colors = trace.state_at(step).colors
    first, second = ({colors[e] for e in half} for half in of_kind(trace, "euler-split")[0].halves)
    assert max(first) < min(second)

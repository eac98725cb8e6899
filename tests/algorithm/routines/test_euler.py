from collections import Counter

import networkx as nx

from algorithm import record
from algorithm.core.graph import Graph
from algorithm.routines.euler_partition import euler_partition
from tests.support import of_kind, random_families, replay


def degrees(graph, edges):
    return Counter(x for e in edges for x in graph.edges[e])


def halves_degrees(G):
    graph = Graph.from_networkx(G)
    order, parts = euler_partition(graph)
    middle = next(parts).middle
    return [max(degrees(graph, half).values()) for half in (order[:middle], order[middle:])]


def test_halves_of_half_the_degree_need_not_exist():
    assert halves_degrees(nx.complete_graph(3)) == [2, 1]
    assert halves_degrees(nx.complete_graph(7)) == [4, 3]


def test_every_odd_circuit_overfills_the_same_half():
    assert halves_degrees(nx.disjoint_union_all([nx.complete_graph(7)] * 4)) == [4, 3]


def test_two_odd_circuits_that_touch_are_one_even_circuit():
    assert halves_degrees(nx.windmill_graph(2, 3)) == [2, 2]
    assert halves_degrees(nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (3, 4)])) == [2, 1]


def test_at_every_level_only_a_component_that_is_an_odd_circuit_has_a_vertex_over():
    for G in (G for seed in range(12) for G in random_families(seed)):
        graph = Graph.from_networkx(G)
        order, parts = euler_partition(graph)
        assert sorted(order) == list(range(graph.m))
        for start, stop, delta, middle, _ in parts:
            first, second = degrees(graph, order[start:middle]), degrees(graph, order[middle:stop])
            assert delta == max((first + second).values())
            H = nx.Graph(graph.edges[e] for e in order[start:stop])
            for part in map(H.subgraph, nx.connected_components(H)):
                over = [first[x] - second[x] for x in part if abs(first[x] - second[x]) > 1]
                assert over == ([2] if part.size() % 2 and nx.is_eulerian(part) else [])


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

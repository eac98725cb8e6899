from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from algorithm import edge_coloring, record
from algorithm.routines.construct_u_fans import construct_u_fans
from algorithm.routines.prune_vizing_fans import prune_vizing_fans
from algorithm.routines.reduce_u_edges import reduce_u_edges
from tests.support import (
    assert_sound_throughout,
    kinds,
    of_kind,
    random_families,
    start_of,
    traced_run,
)

ALPHA = 1


def pendants(x, *colors):
    return [(x, f"{x}.{c}", c) for c in colors]


def walk(text):
    """`"a 1 b 2 c"` is the path a–b–c with colors 1 and 2."""
    words = text.split()
    return [(words[i], words[i + 2], int(words[i + 1])) for i in range(0, len(words) - 1, 2)]


def hard_fan(u, c, crowded=True):
    """A fan at `u` with leaves u1, u2, u3 and colors c, 4, c. Its {1, c}-path goes u, u2, …"""
    edges = [(u, f"{u}1", None), (u, f"{u}2", c), (u, f"{u}3", 4)]
    edges += pendants(f"{u}1", *range(1, c)) + pendants(f"{u}3", *range(1, c))
    return edges + (pendants(f"{u}2", 5 - c) if crowded else [])


def prune_and_reduce(edges):
    """Make each uncolored edge a 1-primed u-edge, and run both subroutines on them."""
    uedges = [(u, [v], [ALPHA, None]) for u, v, c in edges if c is None]
    run, trace = traced_run(start_of(edges, uedges, palette=7))
    reduce_u_edges(run, ALPHA, prune_vizing_fans(run, ALPHA, list(run.U)))
    assert_sound_throughout(trace())
    names = run.graph.names
    ufans = [([names[x] for x in f.vertices], f.colors) for f in run.U]
    return trace(), len(uedges) - len(run.chi.uncolored), ufans


@pytest.mark.parametrize("order", [1, -1], ids=["kept center", "new center"])
def test_prune_a_center_that_is_the_other_fans_leaf(order):
    edges = [("a", "p", None), ("b", "q", None)][::order] + walk("a 2 b") + pendants("q", 1)
    trace, colored, ufans = prune_and_reduce(edges + pendants("p", 1, 2))
    assert (colored, ufans) == (1, [])
    assert of_kind(trace, "edge-colored")[0].color == ALPHA
    assert kinds(trace)["fan-rotated"] == 1


def test_prune_a_shared_leaf_becomes_the_center_of_a_ufan():
    _, colored, ufans = prune_and_reduce([("a", "w", None), ("b", "w", None), *pendants("w", 1)])
    assert (colored, ufans) == (0, [(["w", "b", "a"], (2, ALPHA, ALPHA))])


def test_prune_the_free_color_at_a_shared_leaf_is_alpha_itself():
    trace, colored, ufans = prune_and_reduce([("a", "w", None), ("b", "w", None)])
    assert (colored, ufans, kinds(trace)["vizing-fans-meet"]) == (1, [], 1)
    assert of_kind(trace, "edge-colored")[0].color == ALPHA


def test_reduce_a_path_that_ends_at_the_fans_own_leaf_rotates_the_whole_fan():
    trace, colored, _ = prune_and_reduce(hard_fan("a", 2) + walk("a2 1 p 2 a1.1"))
    assert colored == 1
    assert len(of_kind(trace, "fan-rotated")[0].leaves) == 3


def test_reduce_a_path_that_ends_in_another_fan_drops_it():
    edges = hard_fan("a", 2) + hard_fan("b", 3) + walk("a2 1 p 2 b") + walk("b2 1 q 3 r 1 s")
    trace, colored, _ = prune_and_reduce(edges)
    assert colored == 1
    assert [event.fan for event in of_kind(trace, "fan-damaged")] == [1]


def test_reduce_stops_when_half_of_the_fans_are_gone():
    edges = hard_fan("a", 2) + hard_fan("b", 2) + walk("a2 1 p") + walk("b2 1 q 2 r 1 s")
    trace, colored, _ = prune_and_reduce(edges)
    assert colored == 1
    assert [event.reason for event in of_kind(trace, "uedges-dropped")] == ["left"]


def test_reduce_opposite_directions_color_both_and_uncolor_one():
    trace, colored, ufans = prune_and_reduce(hard_fan("a", 2) + hard_fan("b", 2) + walk("a2 1 b2"))
    assert [event.same_direction for event in of_kind(trace, "chains-meet")] == [False]
    assert (colored, ufans, kinds(trace)["edge-colored"]) == (1, [], 2)


def test_reduce_the_same_direction_leaves_a_ufan():
    edges = hard_fan("a", 2) + hard_fan("b", 3) + walk("a2 1 z 2 x 1 y 2 t") + walk("b2 1 z' 3 x")
    _, colored, ufans = prune_and_reduce(edges)
    assert (colored, ufans) == (0, [(["x", "z'", "z"], (3, ALPHA, ALPHA))])


def test_reduce_the_same_direction_when_one_path_came_from_its_center():
    edges = hard_fan("a", 2) + hard_fan("b", 3, crowded=False)
    edges += walk("a2 1 z 2 b2 1 y 3 p 1 q 3 r")
    _, colored, ufans = prune_and_reduce(edges)
    assert (colored, ufans) == (0, [(["b2", "z", "b"], (2, ALPHA, ALPHA))])


def test_reduce_a_path_that_turns_out_to_end_where_it_stands():
    # Flipping a's path takes away the 1-edge at x, by which c's path was to go on.
    edges = hard_fan("a", 2) + hard_fan("c", 3) + walk("a2 1 p 2 q 1 x") + walk("c2 1 r 3 x")
    trace, colored, _ = prune_and_reduce(edges)
    assert of_kind(trace, "chains-advanced")[-1].length == 4
    path = of_kind(trace, "vizing-start")[-1].path.vertices
    assert [trace.start.graph.names[x] for x in path] == ["c", "c2", "r", "x"]
    assert colored == 2


@pytest.mark.parametrize("seed", range(12))
def test_an_eighteenth_is_colored_or_in_ufans(seed):
    random = Random(seed)
    for G in random_families(seed):
        colors = [c if random.random() > 0.3 else None for c in edge_coloring(G).values()]
        start = replace(record(G).start, colors=colors)
        if start.is_blank:
            continue
        run, trace = traced_run(start)
        fans = construct_u_fans(run, range(1, start.palette + 1))
        lam = colors.count(None)
        assert 18 * max(len(fans), lam - run.chi.color.count(0)) >= lam
        assert not any(f.is_uedge for f in fans)
        assert_sound_throughout(trace())


def test_an_eighteenth_in_every_call_of_whole_runs():
    graphs = [nx.random_regular_graph(d, 200, d) for d in (3, 4, 7, 23)]
    ends = [end for G in graphs for end in of_kind(record(G), "construct-end")]
    assert len(ends) > 20
    assert all(18 * max(end.colored, end.ufans) >= end.uncolored for end in ends)

from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

from algorithm import AlgorithmError, planted_start, record
from algorithm.routines.color_u_fans import color_u_fans
from algorithm.routines.run import Subgraph
from tests.support import assert_sound_throughout, kinds, of_kind, replay, start_of, traced_run


def primed(start, profile="classroom", **constants):
    run, trace = traced_run(start, profile)
    run.parameters = replace(run.parameters, **constants)
    whole = Subgraph(range(start.graph.m), start.palette - 1, range(1, start.palette + 1))
    color_u_fans(run, whole, list(run.U))
    assert len(run.U) == 0
    assert_sound_throughout(trace())
    return trace()


@pytest.mark.parametrize("profile", ["paper", "classroom"])
@pytest.mark.parametrize("seed", range(3))
def test_each_round_primes_disjoint_fans_with_the_two_rarest_colors(seed, profile):
    trace = primed(planted_start(40, 12, 40, seed), profile)
    for step, (before, event, _) in enumerate(replay(trace), 1):
        if event.kind == "rare-colors-chosen":
            rare, sizes = set(event.colors), Counter(before.colors)
            assert [sizes[c] for c in event.colors] == sorted(sizes[c] for c in range(1, 13))[:2]
            assert list(event.sizes) == [sizes[c] for c in event.colors]
        elif event.kind == "prime-sampled":
            assert all(set(path.colors) != rare for path in event.paths)
        elif event.kind == "activate-start":
            phi = [before.fans[i] for i in event.members]
            assert all(set(f.colors) == rare for f in phi)
            assert len({x for f in phi for x in f.vertices}) == 3 * len(phi)
            left = trace.state_at(trace.call_end(step)).colors.count(None)
            assert 2 * (before.colors.count(None) - left) >= len(phi) > 0


def test_the_rarest_colors_are_counted_within_the_subgraph():
    trace = record(nx.random_regular_graph(13, 200, 1), "near-linear")
    for before, event, _ in replay(trace):
        if event.kind == "construct-start":
            palette = range(event.first, event.last + 1)
        elif event.kind == "rare-colors-chosen":
            assert list(event.sizes) == sorted(map(before.colors.count, palette))[:2]
    assert kinds(trace)["rare-colors-chosen"] > 5
    assert "extend-start" not in kinds(trace)


def test_the_papers_constants_round_up_and_release_the_fans_left():
    trace = primed(planted_start(40, 12, 40), "paper")
    rounds = of_kind(trace, "rare-colors-chosen")
    assert [e.quota for e in rounds] == [1] * 6
    assert rounds[0].budget == 128 * trace.start.graph.m // 40
    assert (trace.events[-1].kind, trace.events[-1].reason) == ("fans-released", "left")


def test_a_sample_that_touches_a_primed_fan_fails_and_changes_nothing():
    trace = primed(planted_start(40, 12, 40))
    for before, event, after in replay(trace):
        if event.kind == "prime-failed":
            assert before == after
            assert event.vertex in before.fans[event.responsible].vertices
    assert kinds(trace)["prime-failed"] > 0 == kinds(trace)["fans-released"]


def test_a_walk_stops_one_edge_over_the_budget():
    trace = primed(planted_start(60, 6, 40), "paper", prime_cost=1, prime_divisor=1)
    failed = [t for t, e in enumerate(trace.events, 1) if getattr(e, "reason", "") == "long"]
    assert failed
    for step in failed:
        _, round_, sample = map(trace.event, trace.call_path(step))
        assert sample.walked == sum(len(p.vertices) - 1 for p in sample.paths) == round_.budget + 1


def both_leaves_on_one_path():
    edges = [("u", "v", None), ("u", "w", None), ("v", "w", 2)]
    edges += [(f"{c}{i}", f"{c}{i}'", c) for c in (3, 4) for i in range(2)]
    return start_of(edges, [("u", ["v", "w"], [3, 4, 4])], palette=4)


def test_one_path_may_serve_both_leaves_and_the_fan_waits_outside_meanwhile():
    trace = primed(both_leaves_on_one_path())
    assert [p.vertices for p in of_kind(trace, "prime-sampled")[0].paths] == [[0], [1, 2]]
    assert of_kind(trace, "path-flipped")[0].fans == ((0, None),)
    assert of_kind(trace, "ufan-primed")[0].fans == ((0, (0, (1, 2), (1, 2, 2))),)


def test_a_round_that_primes_nothing_is_an_error():
    with pytest.raises(AlgorithmError, match="no u-fan could be primed"):
        primed(both_leaves_on_one_path(), prime_cost=0)

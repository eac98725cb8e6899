from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from algorithm import planted_start, record
from algorithm.core.blocks import Blocks
from algorithm.routines.find_bad_fans import find_bad_fans
from algorithm.routines.sample_types import sample_types
from algorithm.routines.sampling import draw
from tests.support import kinds, of_kind, social_and_total, traced_run


def sampled(start, eta, profile="classroom"):
    run, trace = traced_run(start, profile, eta if profile == "classroom" else None)
    sample_types(run, range(1, start.palette + 1), list(run.U), eta)
    return trace()


def social_and_bad(trace, step, k):
    """The ids of the social fans at a step, and of the k-bad ones by the deterministic search."""
    state, lists = trace.state_at(step), trace.event(1).blocks
    blocks = Blocks([c for block in lists for c in block], len(lists) // 2)
    run, _ = traced_run(replace(trace.start, colors=state.colors, fans=state.fans))
    social = [f for f in run.U if blocks.is_social(f)]
    return {f.id for f in social}, {f.id for f in find_bad_fans(run, blocks, social, k)}


@pytest.mark.parametrize("seed", range(4))
def test_a_sample_fails_just_if_it_is_bad_and_no_social_fan_is_lost(seed):
    trace = sampled(planted_start(30, 12, 24, seed), eta=3)
    for step, sample in enumerate(trace.events, 1):
        if sample.kind == "fan-sampled":
            social, bad = social_and_bad(trace, step, sample.k)
            end = trace.event(trace.call_end(step))
            before, after = trace.state_at(step), trace.state_at(trace.call_end(step))
            assert sample.fan not in social
            assert (end.kind == "sample-failed") == (sample.fan in bad)
            if sample.fan in bad:
                assert before == after
                assert end.responsible in social
                assert end.path.vertices[-1] in before.fans[end.responsible].vertices
            else:
                group = trace.event(1).blocks[2 * end.k - 2 : 2 * end.k]
                assert set(after.fans[sample.fan].colors) <= {*group[0], *group[1]}
                assert all(after.fans[i] == before.fans[i] for i in social)
    assert kinds(trace)["sample-failed"] > 0 < kinds(trace)["sparsify-iteration"]


def test_the_classroom_profile_goes_on_until_no_good_fan_is_left():
    trace = sampled(planted_start(60, 24, 80), eta=4)
    assert [e.quota for e in of_kind(trace, "round-start")[3:5]] == [20, 80]
    for k in range(1, 5):
        social, bad = social_and_bad(trace, len(trace) - 1, k)
        assert social | bad == set(trace.state_at(len(trace) - 1).fans)
    assert len(social) >= 50


def test_fans_that_are_social_already_count_for_the_quota():
    trace = record(planted_start(60, 24, 80), "randomized", "classroom", eta=4, target=0.4)
    first = of_kind(trace, "round-start")[0]
    assert first.quota == 8
    assert sum(first.sizes) == social_and_total(trace.event(2).matrix)[0] > 0
    assert 32 <= social_and_total(trace.event(trace.call_end(2)).matrix)[0] <= 35


def test_a_hundredth_turns_social_with_the_papers_constants():
    # Dropping the social fans changes the colors' order, so drop until none is left.
    start = planted_start(150, 100, 500)
    while social := social_and_bad(trace := sampled(start, 10, "paper"), 2, 1)[0]:
        start = replace(start, fans={i: f for i, f in start.fans.items() if i not in social})
    assert len(start.fans) > 100
    assert {e.quota for e in of_kind(trace, "round-start")} == {1}
    assert 100 * len(trace.state_at(len(trace)).fans) >= len(start.fans)


def test_a_round_draws_uniformly_and_no_fan_twice():
    random, pool, firsts = Random(0), list(range(8)), Counter()
    for _ in range(2000):
        drawn = list(draw(random, pool, lambda f: f % 2))
        assert sorted(drawn) == sorted(pool) == [1, 3, 5, 7]
        firsts[drawn[0]] += 1
    assert all(430 < count < 570 for count in firsts.values())

from collections import Counter

import pytest

from algorithm import planted_start, record
from algorithm.routines.activate import activate_all
from algorithm.routines.color_small import color_small
from tests.support import assert_sound_throughout, of_kind, replay, start_of, traced_run

FAN = [("u", "v", None), ("u", "w", None)]


def test_two_levels_of_recursion():
    trace = record(planted_start(40, 20, 60), profile="classroom", eta=2)
    small = next(t for t, e in enumerate(trace.events, 1) if e.kind == "color-small-start")
    calls = [trace.event(t) for t in trace.call_path(small)]
    assert [len(call.palette) for call in calls] == [20, 10, 4]
    assert set(calls[2].palette) < set(calls[1].palette) < set(calls[0].palette)
    assert trace.event(trace.call_end(1)).colored >= 15
    assert_sound_throughout(trace)


def test_a_subproblem_touches_only_its_own_colors():
    trace = record(planted_start(40, 20, 60), profile="classroom", eta=2)
    for step, (before, event, _) in enumerate(replay(trace), 1):
        calls = [c for c in map(trace.event, trace.call_path(step)) if c.kind == "extend-start"]
        for e, c in event.recolor if calls else ():
            assert {before.colors[e], c} <= {*calls[-1].palette, None}


@pytest.mark.parametrize("seed", range(5))
def test_color_small_takes_the_most_common_type_and_colors_half(seed):
    run, trace = traced_run(planted_start(60, 6, 40, seed))
    color_small(run, list(run.U))
    assert len(run.U) == 0
    assert len(run.chi.uncolored) <= 80 - 20
    for before, event, _ in replay(trace()):
        if event.kind == "type-chosen":
            counts = Counter(frozenset(f.colors) for f in before.fans.values())
            assert counts[frozenset(event.colors)] == len(event.members) == max(counts.values())
    assert_sound_throughout(trace())


def test_activation_turns_to_the_second_leaf_if_the_first_path_ends_at_the_center():
    edges = [*FAN, ("v", "p", 1), ("p", "u", 2), ("w", "q", 1)]
    run, _ = traced_run(start_of(edges, [("u", ["v", "w"], [1, 2, 2])]))
    activate_all(run, [next(iter(run.U))])
    assert run.chi.color == [0, 1, 1, 2, 2]


def test_activation_drops_the_fan_at_the_far_end():
    edges = [*FAN, ("v", "y", 1), ("y", "a", None), ("y", "b", None)]
    fans = [("u", ["v", "w"], [1, 2, 2]), ("y", ["a", "b"], [2, 3, 3])]
    run, trace = traced_run(start_of(edges, fans))
    activate_all(run, [next(iter(run.U))])
    assert [event.fan for event in of_kind(trace(), "fan-damaged")] == [1]
    assert len(run.U) == 0

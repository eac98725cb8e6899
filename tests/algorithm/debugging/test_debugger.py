from random import Random

import networkx as nx
import pytest

from algorithm import Breakpoint, Debugger, InputError, Recorder, planted_start, record
from algorithm.api import METHODS
from tests.support import kinds, replay


@pytest.fixture(scope="module")
def trace():
    return record(planted_start(30, 12, 18, seed=1), profile="classroom")


@pytest.fixture(scope="module")
def debugger(trace):
    return Debugger(trace)


def steps_of(trace, kind):
    return [t for t, event in enumerate(trace.events, 1) if event.kind == kind]


def test_moves_follow_the_depths(trace, debugger):
    last = len(trace)
    depth = [-1, *(event.depth for event in trace.events)]
    for t in range(1, last + 1):
        for direction, way, end in ((1, range(t + 1, last + 1), last), (-1, range(t)[::-1], 0)):
            over = next((s for s in way if depth[s] <= depth[t]), end)
            out = next((s for s in way if depth[s] < depth[t]), end)
            assert debugger.step_into(t, direction) == next(iter(way), end)
            assert (debugger.step_over(t, direction), debugger.step_out(t, direction)) == (
                over,
                out,
            )
    assert [debugger.step_over(0), debugger.step_over(0, -1), debugger.step_out(0)] == [1, 0, last]


def test_a_trace_without_steps():
    debugger = Debugger(Recorder(nx.path_graph(2)).trace)
    assert debugger.step_into(0) == debugger.step_over(0) == debugger.step_out(0) == 0
    assert debugger.resume(0, [Breakpoint("edge", 0), Breakpoint("kind", "x")]) is None
    assert (debugger.kinds(), debugger.fan_life(0), debugger.explain_iteration(0)) == ({}, [], None)


@pytest.mark.parametrize(("seed", "method"), list(enumerate(METHODS)))
def test_stepping_back_restores_the_exact_state(seed, method):
    trace = record(nx.bipartite.random_graph(20, 20, 0.7, seed), method, "classroom", seed=seed)
    states = [trace.state_at(0), *(after.copy() for _, _, after in replay(trace))]
    debugger, random = Debugger(trace), Random(seed)
    for t in range(len(trace), 0, -1):
        assert trace.state_at(debugger.step_into(t, -1)) == states[t - 1]
        back = random.choice([debugger.step_over, debugger.step_out])(t, -1)
        assert trace.state_at(back) == states[back]


def test_breakpoints_see_fields_and_changes_old_and_new():
    G = nx.Graph(["ab", "ac", "cd"])
    recorder = Recorder(G)
    recorder.step("paint", {("c", "d"): 1})
    recorder.step("paint", {("c", "d"): 3})
    recorder.step("ufan-built", fans={7: ("a", "bc", (1, 2, 2))})
    recorder.step("drop", fans={7: None})
    recorder.step("chains-advanced", length=2, chains=[(8, [1])])
    recorder.step("edge-colored", edge=1, color=4)
    shape = {"uedge": 7, "center": 3, "alpha": 5, "leaves": [2], "colors": [6]}
    recorder.step("vizing-start", fan=shape)
    debugger = Debugger(recorder.trace)
    expected = {
        "edge": {0: [3, 4], 1: [3, 4, 6], 2: [1, 2]},
        "vertex": {0: [3, 4], 1: [3, 4, 5], 2: [1, 2, 3, 4, 7], 3: [1, 2, 7]},
        "color": {1: [1, 2, 3, 4], 2: [3, 4], 3: [2], 4: [6], 5: [7], 6: [7], 10**30: []},
        "fan": {7: [3, 4, 7], 8: [5], 2: [], -1: []},
        "kind": {"paint": [1, 2], "other": []},
    }
    for on, hits in expected.items():
        assert {value: list(debugger.hits(Breakpoint(on, value))) for value in hits} == hits


def test_resume_goes_to_the_nearest_hit(trace, debugger):
    points = [Breakpoint("kind", "batch-chosen"), Breakpoint("edge", 3), Breakpoint("fan", 5)]
    hits = {t for point in points for t in debugger.hits(point)}
    for t in range(len(trace) + 1):
        assert debugger.resume(t, points) == min((s for s in hits if s > t), default=None)
        assert debugger.resume(t, points, -1) == max((s for s in hits if s < t), default=None)
    assert debugger.resume(0, []) is None
    assert debugger.kinds() == kinds(trace)


@pytest.mark.parametrize("point", [("face", 1), ("edge", "1"), ("kind", 1)])
def test_a_senseless_breakpoint_is_refused(point):
    with pytest.raises(InputError, match="breakpoint"):
        Breakpoint(*point)


def test_an_edge_history_has_every_color(trace, debugger):
    expected = [[(0, c)] for c in trace.start.colors]
    for t, (before, event, _) in enumerate(replay(trace), 1):
        for e, c in event.recolor:
            expected[e] += [(t, c)] * (c != before.colors[e])
    histories = [debugger.edge_history(e) for e in range(trace.start.graph.m)]
    assert [[change[:2] for change in history] for history in histories] == expected
    flips = {c.routine for history in histories for c in history if c.kind == "path-flipped"}
    assert {"Sparsify-Types", "Color-Small"} <= flips <= {"Sparsify-Types", "Color-Small", "Vizing"}


def test_a_fan_life_agrees_with_the_events():
    trace = record(planted_start(60, 24, 80), profile="classroom", eta=4)
    debugger = Debugger(trace)
    for t in steps_of(trace, "fan-damaged"):
        *_, end = life = debugger.fan_life(trace.event(t).fan)
        [damage] = [change for change in life if change.what == "damaged"]
        assert (end.what, end.fan, end.cause) == ("discarded", None, damage.step)
        assert damage.step == damage.cause < t
        assert trace.event(damage.cause).kind in ("path-flipped", "edge-colored", "ufan-activated")
    for t in steps_of(trace, "ufan-activated"):
        life = debugger.fan_life(trace.event(t).fans[0][0])
        assert life[-1] == (t, "activated", None, None)
        assert "damaged" not in [change.what for change in life]
    member = trace.event(steps_of(trace, "batch-chosen")[0]).members[0]
    assert [change.what for change in debugger.fan_life(member)][:2] == ["planted", "retyped"]


def test_u_edges_are_paired_into_a_u_fan():
    trace = record(nx.random_regular_graph(13, 60, 2))
    debugger, t = Debugger(trace), steps_of(trace, "ufan-built")[0]
    words = [c.what for i, _ in trace.event(t).fans for c in debugger.fan_life(i) if c.step == t]
    assert sorted(words) == ["built", "paired", "paired"]


def test_a_primed_fan_is_not_taken_for_a_lost_one():
    trace = record(planted_start(30, 12, 18), "near-linear")
    t = next(t for t in steps_of(trace, "ufan-primed") if trace.event(t).fans)
    life = Debugger(trace).fan_life(trace.event(t).fan)
    assert [change.what for change in life][:3] == ["planted", "set aside", "primed"]


def test_an_iteration_is_explained_from_any_of_its_steps(trace, debugger):
    inside, tried, found = set(), [], []
    for t in steps_of(trace, "group-chosen"):
        chosen, span = trace.event(t), range(t, trace.call_end(t) + 1)
        inside.update(span)
        iteration = debugger.explain_iteration(t)
        assert all(debugger.explain_iteration(s) == iteration for s in span)
        assert (iteration.step, iteration.number, iteration.k) == (t, chosen.iteration, chosen.k)
        tried = tried if chosen.tried else []
        assert list(iteration.tried) == tried
        tried.append(chosen.k)
        fans = trace.state_at(t).fans
        for bad in iteration.bad:
            assert bad.path.vertices[0] in fans[bad.fan].vertices
            assert bad.path.vertices[-1] in fans[bad.responsible].vertices
        counts = [len(iteration.members), *(count for _, _, count in iteration.runners_up)]
        assert counts == sorted(counts, reverse=True)
        assert sum(counts) + sum(iteration.sizes) + len(iteration.bad) == len(fans)
        found.append(iteration)
    assert any(i.tried for i in found)
    assert [b.step for i in found for b in i.bad] == steps_of(trace, "bad-fan-found")
    assert not any(debugger.explain_iteration(t) for t in range(len(trace) + 1) if t not in inside)

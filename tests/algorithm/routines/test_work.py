import networkx as nx
import pytest

from algorithm import planted_start, record
from algorithm.api import METHODS
from algorithm.core.blocks import Blocks
from algorithm.routines.find_bad_fans import find_bad_fans
from algorithm.tracing.work import work_series
from tests.support import kinds, of_kind, start_of, traced_run


def length(path):
    return len(path.vertices) - 1 if path else 0


def test_the_work_of_the_classical_method_on_a_triangle():
    work = work_series(record(nx.complete_graph(3), "vizing"), points=2)
    assert work == {
        "step": [0, 15],
        "colored": [0, 3],
        "walked": [0, 5],
        "recolored": [0, 7],
        "flips": [0, 0],
        "rounds": [0, 3],
    }


@pytest.mark.parametrize("method", ["deterministic", "vizing", "randomized", "near-linear"])
def test_each_event_counts_the_walk_that_it_shows(method):
    trace = record(planted_start(60, 24, 80), method, "classroom", eta=4)
    for event in trace.events:
        if event.kind == "vizing-fan-built":
            assert event.walked == len(event.fan.leaves)
        elif event.kind == "vizing-start" and method == "vizing":
            assert event.walked == length(event.path)
        elif event.kind in ("paths-computed", "fan-sampled", "prime-sampled"):
            assert event.walked == sum(map(length, event.paths))
        elif event.kind == "path-flipped" and event.k:
            assert event.walked == 0


def test_the_search_for_bad_fans_counts_each_path_once():
    # The social fan at s walks s–a–u in colors 3 and 1, back to the fan at u. No other path has
    # an edge.
    edges = [(x, x + leaf, None) for x in "su" for leaf in "vw"] + [("s", "a", 3), ("a", "u", 1)]
    fans = [("s", ["sv", "sw"], [1, 2, 2]), ("u", ["uv", "uw"], [3, 5, 5])]
    run, trace = traced_run(start_of(edges, fans, palette=8))
    social, bad = run.U
    assert find_bad_fans(run, Blocks(range(1, 9), eta=4), [social], k=1) == {bad}
    assert [event.walked for event in trace().events] == [2]
    assert run.trace.journal.walked == 0


def test_lockstep_and_euler_trails_are_counted():
    trace = record(nx.random_regular_graph(7, 100, 1))
    for event in of_kind(trace, "euler-split"):
        assert event.walked / sum(map(len, event.halves)) in (1, 2)
    assert sum(event.walked for event in of_kind(trace, "chains-advanced")) > 0


@pytest.mark.parametrize("method", METHODS)
def test_the_series_are_running_totals_at_the_sampled_steps(method):
    trace = record(nx.complete_bipartite_graph(13, 13), method, "classroom")
    work = work_series(trace, points=20)
    assert len(set(work["step"])) == 20
    assert (work["step"][0], work["step"][-1]) == (0, len(trace))
    for i, step in enumerate(work["step"]):
        assert work["colored"][i] == 169 - trace.state_at(step).colors.count(None)
        assert work["walked"][i] == sum(event.walked for event in trace.events[:step])
    assert work["recolored"][-1] >= 169
    assert work["rounds"][-1] > 0
    assert work["flips"][-1] <= kinds(trace)["path-flipped"]


def test_a_short_trace_gives_every_step_once():
    assert work_series(record(nx.path_graph(2)))["step"] == [0, 1, 2]
    with pytest.raises(ValueError, match="2 points"):
        work_series(record(nx.path_graph(2)), points=1)

import networkx as nx

from algorithm import planted_start, record
from tests.support import assert_sound_throughout, kinds, of_kind


def test_each_edge_in_turn_takes_one_fan_and_at_most_one_flip():
    trace = record(nx.complete_graph(12), "vizing")
    calls = trace.children(0)[:-1]
    assert [trace.event(t).edge for t in calls] == list(range(66))
    for number, step in enumerate(calls, 1):
        inside = [e.kind for e in trace.events[step : trace.call_end(step)]]
        assert inside.count("vizing-fan-built") == inside.count("edge-colored") == 1
        assert inside.count("path-flipped") <= 1
        assert trace.state_at(trace.call_end(step)).colors.count(None) == 66 - number
    assert kinds(trace)["path-flipped"] > 0
    assert_sound_throughout(trace)


def test_the_fans_of_a_start_are_released_and_only_its_uncolored_edges_are_chosen():
    start = planted_start(30, 12, 18)
    trace = record(start, "vizing")
    assert (trace.event(1).kind, trace.state_at(1).fans) == ("fans-released", {})
    chosen = [event.edge for event in of_kind(trace, "edge-chosen")]
    assert chosen == [e for e, c in enumerate(start.colors) if c is None]


def test_the_profiles_agree():
    G = nx.petersen_graph()
    assert record(G, "vizing").events == record(G, "vizing", "classroom").events

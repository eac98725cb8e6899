import networkx as nx
import pytest

from algorithm import InputError, check, plant_fans, planted_start, record
from algorithm.core.graph import Graph
from tests.support import kinds, of_kind, social_and_total

GRAPHS = {
    "karate": nx.karate_club_graph(),
    "les-miserables": nx.les_miserables_graph(),
    "complete": nx.complete_graph(25),
    "star": nx.star_graph(60),
    "wheel": nx.wheel_graph(30),
    "scale-free": nx.barabasi_albert_graph(300, 3, 1),
    "regular": nx.random_regular_graph(7, 100, 1),
    "lopsided": nx.complete_bipartite_graph(3, 40),
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", GRAPHS)
def test_the_social_count_rises_through_flips_of_real_edges(name, seed):
    G = GRAPHS[name]
    start = plant_fans(G, seed=seed)
    assert start.graph == Graph.from_networkx(G)
    assert (start.palette, start.about["planted"]) == (start.graph.delta + 1, True)
    trace = record(start, profile="classroom", eta=2)
    assert check(trace).ok
    call = trace.events[: trace.call_end(2)]
    first, *_, last = (social_and_total(e.matrix) for e in call if hasattr(e, "matrix"))
    assert first[0] <= len(start.fans) / 2 < last[0]
    assert any(event.kind == "path-flipped" and event.recolor for event in call)


def test_equal_seeds_give_equal_starts_and_the_graph_is_left_alone():
    G = nx.karate_club_graph()
    assert plant_fans(G, seed=3) == plant_fans(G, seed=3) != plant_fans(G, seed=4)
    assert nx.utils.graphs_equal(G, nx.karate_club_graph())


@pytest.mark.parametrize("name", GRAPHS)
def test_with_no_social_fan_the_papers_stop_needs_an_iteration_for_every_eta(name):
    start = plant_fans(GRAPHS[name], social=False)
    for eta in range(2, start.palette // 4 + 1):
        trace = record(start, profile="classroom", eta=eta, target=1 / 100)
        assert social_and_total(trace.event(2).matrix)[0] == 0
        assert trace.event(4).kind == "group-chosen"


def test_the_paper_profile_iterates_from_a_start_with_no_social_fan():
    trace = record(plant_fans(nx.star_graph(1000), social=False))
    assert social_and_total(of_kind(trace, "sparsify-start")[0].matrix)[0] == 0
    assert kinds(trace)["sparsify-iteration"] > 0
    assert check(trace).ok


def test_a_number_of_fans_that_forces_social_ones_is_warned_of():
    with pytest.warns(UserWarning, match="if η is below 3; if λ is a multiple of 12"):
        start = plant_fans(nx.complete_graph(24), 30, social=False)
    assert len(start.fans) == 30
    matrices = [record(start, profile="classroom", eta=eta).event(2).matrix for eta in (2, 3, 4)]
    assert [social_and_total(matrix)[0] > 0 for matrix in matrices] == [True, False, False]


@pytest.mark.parametrize("lam", [1, 2, 7, 40, 100])
def test_as_many_fans_are_planted_as_are_asked_for(lam):
    start = plant_fans(nx.complete_graph(25), lam, mu=30)
    start.validate()
    assert (len(start.fans), start.palette) == (lam, 30)


def test_every_small_graph_with_room_gets_a_valid_start():
    for G in nx.graph_atlas_g()[:209]:
        if max(dict(G.degree).values(), default=0) >= 2:
            assert check(record(plant_fans(G))).ok


def test_of_a_start_only_the_graph_is_used():
    given = planted_start(16, 8, 6)
    start = plant_fans(given, 3)
    assert (start.graph, len(start.fans)) == (given.graph, 3)
    assert "λ = 6" not in start.about["title"]


@pytest.mark.parametrize(
    ("G", "arguments", "message"),
    [
        (nx.Graph(), {}, "no room for a u-fan"),
        (nx.Graph([(1, 2), (3, 4)]), {}, "no room for a u-fan"),
        (nx.path_graph(5), {"lam": 3}, "from 1 to 2"),
        (nx.path_graph(5), {"lam": 0}, "from 1 to 2"),
        (nx.path_graph(5), {"lam": 1.5}, "from 1 to 2"),
        (nx.Graph([(1, 2), (2, 3), (4, 5), (6, 7)]), {"lam": 2}, "only 1 of 2"),
        (nx.path_graph(5), {"mu": 2}, "fewer than Δ.1 = 3"),
        (nx.path_graph(5), {"mu": 10**9}, "the most is"),
        (nx.path_graph(5), {"seed": None}, "seed"),
    ],
)
def test_what_cannot_be_planted_is_named(G, arguments, message):
    with pytest.raises(InputError, match=message):
        plant_fans(G, **arguments)

from random import Random

import pytest

from algorithm import AlgorithmError, InputError, planted_start
from algorithm.core.parameters import Parameters
from algorithm.tracing.keyframes import State
from tests.support import assert_sound, start_of, traced_run

PATH = [("a", "b", None), ("b", "c", None), ("c", "d", 1), ("d", "e", None)]


def test_insert_find_and_delete():
    U = traced_run(start_of(PATH))[0].U
    f = U.insert((1, 0, 2), (0, 1), (1, 2, 2))
    assert (U.find_u_fan(1, 1), U.find_u_fan(2, 2), U.find_u_fan(2, 3)) == (f, f, None)
    assert U.missing_color(2) == 3
    U.delete(f)
    assert (len(U), U.find_u_fan(1, 1), U.missing_color(2)) == (0, None, 2)
    with pytest.raises(AlgorithmError, match="not in the collection"):
        U.delete(f)


@pytest.mark.parametrize(
    "component",
    [((1, 2), (1,), (1,)), ((0, 1), (0,), (2,)), ((3, 4), (3,), (1,)), ((2, 3), (2,), (2,))],
    ids=["reserved color", "shared edge", "color not missing", "colored edge"],
)
def test_insert_fails_and_changes_nothing_if_separability_would_break(component):
    U = traced_run(start_of(PATH))[0].U
    first = U.insert((1, 0), (0,), (1,))
    with pytest.raises(AlgorithmError):
        U.insert(*component)
    assert list(U) == [first]


def test_a_clashing_color_is_refused():
    with pytest.raises(AlgorithmError, match="not missing"):
        traced_run(start_of(PATH))[0].chi.recolor([1], [1])


@pytest.mark.parametrize("seed", range(4))
def test_random_operations_keep_both_structures_exact(seed):
    random, start = Random(seed), planted_start(14, 8, 5, seed)
    run, _ = traced_run(start)
    chi, U, graph = run.chi, run.U, start.graph
    for _ in range(300):
        x, e = random.randrange(graph.n), random.randrange(graph.m)
        action = random.choice(["flip", "flip", "uncolor", "insert", "delete"])
        if action == "flip":
            a = U.missing_color(x)
            path = chi.alternating_path(x, a, random.choice([c for c in range(1, 9) if c != a]))
            assert chi.far_end(x, path.colors[1], a) == path.vertices[-1]
            chi.flip(path)
            for z in path.endpoints:
                U.swap_colors(z, *path.colors)
        elif action == "uncolor" and chi.color[e]:
            chi.recolor([e], [0])
        elif action == "insert" and not chi.color[e] and all(e not in f.edges for f in U):
            U.insert(graph.edges[e], (e,), (U.missing_color(graph.edges[e][0]),))
        elif action == "delete" and len(U):
            U.delete(random.choice(list(U)))
        state = State([c or None for c in chi.color], {f.id: f.snapshot() for f in U})
        assert_sound(graph, state, may_be_damaged=True)
        assert chi.at[x] == {chi.color[e]: e for e in graph.incident[x].values() if chi.color[e]}
        assert set(chi.uncolored) == {e for e in range(graph.m) if not chi.color[e]}
        c = U.missing_color(x)
        assert c not in chi.at[x]
        assert U.find_u_fan(x, c) is None


def test_missing_color_stores_nothing_for_the_size_of_the_palette():
    run, _ = traced_run(start_of([("hub", i, i + 1) for i in range(2000)]))
    assert [run.U.missing_color(x) for x in (0, 1, 2)] == [2001, 2, 1]
    assert sum(map(len, run.chi.freed.values())) == 3


@pytest.mark.parametrize(
    ("edges", "fans", "message"),
    [
        (
            [("a", "b", 1), ("b", "c", 1)],
            [],
            r"\(a, b\) and \(b, c\) both have color 1 at vertex b",
        ),
        ([("a", "b", 9)], [], "color 9, outside 1…2"),
        ([("a", "b", 0)], [], "color 0, outside 1…2"),
        (PATH, [("b", ["a", "c"], [2, 1, 1])], "color 1 is not missing at vertex c"),
        (PATH, [("b", ["a", "c"], [1, 2, 3])], "neither a u-fan"),
        (PATH, [("b", ["a", "d"], [1, 2, 2])], "no edge joins b to d"),
        (PATH, [("d", ["c", "e"], [2, 3, 3])], r"\(c, d\) is colored"),
        (PATH, [("b", ["a"], [1, None]), ("a", ["b"], [1, None])], "share edge"),
        (PATH, [("b", ["a"], [1, None]), ("b", ["c"], [1, None])], "both reserve color 1"),
    ],
)
def test_an_invalid_start_is_refused_with_the_clash_named(edges, fans, message):
    with pytest.raises(InputError, match=message):
        start_of(edges, fans)


@pytest.mark.parametrize(("palette", "message"), [(2, "fewer than Δ"), (10**9, "the most is")])
def test_a_palette_out_of_range_is_refused(palette, message):
    with pytest.raises(InputError, match=message):
        start_of(PATH, palette=palette)


def test_the_papers_constants_first_sparsify_at_delta_900():
    paper = Parameters.of("paper")
    reached = [d for d in range(1, 1000) if d + 1 > paper.base_case_limit(paper.eta_for(d))]
    assert reached[0] == 900
    assert (paper.enough_social(9, 1000), paper.enough_social(10, 1000)) == (False, True)


def test_the_classroom_constants():
    classroom = Parameters.of("classroom")
    assert (classroom.eta_for(1000), classroom.base_case_limit(3)) == (3, 11)
    assert not classroom.enough_social(999, 1000)
    assert Parameters.of("classroom", target=0.5).enough_social(500, 1000)

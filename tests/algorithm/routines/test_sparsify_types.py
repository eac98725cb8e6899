from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import pytest

from algorithm import AlgorithmError, planted_start, record
from algorithm.core.blocks import Blocks
from algorithm.routines.compute_paths import compute_paths
from algorithm.routines.find_bad_fans import find_bad_fans
from algorithm.routines.flip_path import flip_path
from algorithm.routines.modify_types import modify_types
from algorithm.routines.sparsify_types import sparsify_types
from tests.support import kinds, of_kind, replay, social_and_total, start_of, traced_run

SEEDS = range(6)


@cache
def medium(seed):
    return record(planted_start(60, 24, 80, seed), profile="classroom", eta=4)


def with_groups(trace):
    """`replay`, with the group (from 1) of each color in the current call."""
    group = {}
    for before, event, after in replay(trace):
        if event.kind == "sparsify-start":
            group = {c: i // 2 + 1 for i, block in enumerate(event.blocks) for c in block}
        yield before, event, after, group


def social(state, group):
    inside = {i: f for i, f in state.fans.items() if all(c in group for c in f.colors)}
    return {i: f for i, f in inside.items() if len({group[c] for c in f.colors}) == 1}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_flip_damages_at_most_two_fans(seed):
    flips = 0
    for _, event, _ in replay(medium(seed)):
        if event.kind == "path-flipped":
            flips += 1
            # On an empty path too: there, one vertex holds both fans.
            assert len(event.fans) <= 2
    assert flips > 100


@pytest.mark.parametrize("seed", SEEDS)
def test_the_paths_of_a_batch_are_equal_or_edge_disjoint(seed):
    trace, pairs = medium(seed), 0
    for step, event in enumerate(trace.events, 1):
        if event.kind == "batch-chosen":
            inside = [trace.event(t) for t in trace.children(step)]
            paths = [p for e in inside if e.kind == "paths-computed" for p in e.paths]
            edge_sets = [{frozenset(edge) for edge in pairwise(p.vertices)} for p in paths]
            for first, second in combinations(edge_sets, 2):
                pairs += 1
                assert first == second or first.isdisjoint(second)
    assert pairs > 100


@pytest.mark.parametrize("seed", SEEDS)
def test_no_social_fan_is_lost_and_the_whole_batch_joins_them(seed):
    for before, event, after, group in with_groups(medium(seed)):
        if event.kind == "batch-chosen":
            batch, was, count = event.members, social(before, group), len(before.fans)
        elif event.kind == "sparsify-iteration":
            now = social(after, group)
            assert was.items() <= now.items()
            assert all(group[now[i].colors[0]] == event.k for i in batch)
            assert count - len(after.fans) <= 3 * len(batch)
            assert social_and_total(event.matrix)[0] == len(now)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_bound_on_bad_fans(seed):
    for event in medium(seed).events:
        if event.kind == "group-chosen":
            sizes = event.sizes
            assert sizes[event.k - 1] == sorted(sizes)[event.tried]
        elif event.kind == "batch-chosen":
            assert sum(sizes) <= event.bad <= 7 * sum(sizes) + 6 * 4 * sizes[event.k - 1]
            assert len(event.members) == max(count for _, _, count in event.good)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_bad_fans_are_those_of_the_definition(seed):
    trace = record(planted_start(30, 12, 24, seed), profile="classroom")
    blocks = Blocks([c for block in of_kind(trace, "sparsify-start")[0].blocks for c in block], 3)
    found = 0
    for step in [t for t in trace.children(2) if trace.event(t).kind == "group-chosen"][:4]:
        state = trace.state_at(step)
        start = replace(trace.start, colors=state.colors, fans=state.fans)
        run, _ = traced_run(start)
        kept = [f for f in run.U if blocks.is_social(f)]
        for k in (1, 2, 3):
            by_trial = set()
            for i in (f.id for f in run.U if f not in kept):
                trial, _ = traced_run(start)
                fans = {f.id: f for f in trial.U}
                modify_types(trial, blocks, [fans[i]], k)
                if any(set(fans[g.id].colors) != set(g.colors) for g in kept):
                    by_trial.add(i)
            assert {f.id for f in find_bad_fans(run, blocks, kept, k)} == by_trial
            found += len(by_trial)
    assert found > 0


def test_a_hundredth_turns_social_with_the_papers_constants():
    # Dropping the social fans changes the colors' order, so drop until none is left.
    start = planted_start(300, 100, 1000)
    while True:
        run, trace = traced_run(start, "paper")
        groups = sparsify_types(run, range(1, 101), list(run.U), eta=10)
        group = {c: k for k, (colors, _) in enumerate(groups) for c in colors}
        fans = {i: f for i, f in start.fans.items() if group[f.colors[0]] != group[f.colors[1]]}
        if len(fans) == len(start.fans):
            break
        start = replace(start, fans=fans)
    lam, trace = len(fans), trace()
    assert lam > 300
    assert social_and_total(trace.event(1).matrix) == (0, lam)
    assert 100 * len(run.U) >= lam
    assert sum(len(members) for _, members in groups) == len(run.U)
    assert all(set(f.colors) <= set(colors) for colors, members in groups for f in members)
    assert all(len(colors) <= 10 for colors, _ in groups)
    assert all(400 * len(event.members) >= lam for event in of_kind(trace, "batch-chosen"))
    assert [bool(c) for c in run.chi.color] == [bool(c) for c in start.colors]


def test_figure_one_turns_diagonal_before_the_discard():
    run, trace = traced_run(planted_start(300, 100, 1000), eta=10)
    sparsify_types(run, range(1, 101), list(run.U), eta=10)
    first, total = social_and_total(trace().event(1).matrix)
    assert 0.07 <= first / total <= 0.13
    last, total = social_and_total(of_kind(trace(), "sparsify-iteration")[-1].matrix)
    assert last >= 600
    assert last / total >= 0.95


def test_it_iterates_in_an_unplanted_run():
    trace = record(nx.random_regular_graph(23, 200, 0), profile="classroom")
    assert kinds(trace)["sparsify-iteration"] >= 3


def test_the_classroom_profile_tries_other_groups_and_stops_at_a_target():
    assert any(e.tried for seed in SEEDS for e in of_kind(medium(seed), "group-chosen"))
    trace = record(planted_start(60, 24, 80), profile="classroom", eta=4, target=0.4)
    end = trace.call_end(2)
    counts = [social_and_total(e.matrix)[0] for e in trace.events[:end] if hasattr(e, "matrix")]
    assert counts[-3] < 32 <= counts[-2] == counts[-1]


def test_relabeling_changes_no_edge_and_drops_the_fans_of_the_rarest_colors():
    trace = record(planted_start(40, 15, 40), profile="classroom")
    event = of_kind(trace, "colors-relabeled")[0]
    assert not event.recolor
    assert list(event.counts) == sorted(event.counts, reverse=True)
    outside = {i for i, f in trace.start.fans.items() if set(f.colors) & set(event.order[12:])}
    assert {i for i, _ in event.fans} == outside != set()


def ufan(center, alpha, beta):
    leaves = [f"{center}v", f"{center}w"]
    return [(center, leaf, None) for leaf in leaves], (center, leaves, [alpha, beta, beta])


def run_on(colored, *ufans):
    edges = [edge for own, _ in ufans for edge in own] + colored
    run, trace = traced_run(start_of(edges, [fan for _, fan in ufans], palette=4))
    return run, trace, Blocks([1, 2, 3, 4], eta=2)


def test_the_printed_orientation_fails_and_keeps_the_steps_so_far():
    with pytest.raises(AlgorithmError, match="batch") as failure:
        record(planted_start(60, 24, 80), profile="classroom", eta=4, literal_paths=True)
    trace = failure.value.trace
    assert (trace.events[-1].kind, trace.error) == ("run-failed", str(failure.value))
    assert trace.start.about["run"]["literal_paths"]


def test_a_batch_is_oriented_by_block_not_by_center():
    # By the printed rule, the {1,3}-path from u and the {2,3}-path from yv would share (a, b).
    colored = [("u", "a", 1), ("a", "b", 3), ("b", "yv", 2)]
    edges = [edge for fan in (ufan("u", 3, 4), ufan("y", 4, 3)) for edge in fan[0]] + colored
    run, _ = traced_run(start_of(edges, [ufan("u", 3, 4)[1], ufan("y", 4, 3)[1]], palette=6))
    blocks = Blocks([1, 2, 5, 6, 3, 7, 4, 8], eta=4)
    paths = [path for f in run.U for path in compute_paths(run, blocks, f, 1)]
    assert {path.colors for path in paths} == {(3, 1), (4, 2)}
    assert modify_types(run, blocks, list(run.U), 1) == []
    assert [f.colors for f in run.U] == [(1, 2, 2), (2, 1, 1)]


@pytest.mark.parametrize(
    ("colors", "k", "after"),
    [
        ((2, 3), 1, (2, 1, 1)),
        ((1, 3), 1, (1, 2, 2)),
        ((1, 3), 2, (4, 3, 3)),
        ((4, 1), 2, (4, 3, 3)),
    ],
)
def test_a_color_already_in_the_group_has_no_path(colors, k, after):
    run, _, blocks = run_on([], ufan("u", *colors))
    (f,) = run.U
    assert len(compute_paths(run, blocks, f, k)) < 3
    modify_types(run, blocks, [f], k)
    assert f.colors == after


def test_an_empty_path_swaps_both_holders_once():
    other = [("u", "p", None), ("u", "q", None)], ("u", ["p", "q"], [1, 4, 4])
    edges = ufan("u", 3, 2)[0] + other[0]
    run, _ = traced_run(start_of(edges, [ufan("u", 3, 2)[1], other[1]]))
    f, g = run.U
    flip_path(run, run.chi.alternating_path(0, 3, 1), f)
    assert (f.colors, g.colors) == ((1, 2, 2), (3, 4, 4))


@pytest.mark.parametrize("far", ["uw", "yv"], ids=["both leaves", "two fans"])
def test_a_path_with_two_owners_is_flipped_once(far):
    run, trace, blocks = run_on([("uv", far, 2)], ufan("u", 1, 3), ufan("y", 1, 3))
    assert modify_types(run, blocks, list(run.U), 1) == []
    assert [f.colors for f in run.U] == [(1, 2, 2)] * 2
    assert [e.recolor for e in of_kind(trace(), "path-flipped") if e.recolor] == [((4, 3),)]

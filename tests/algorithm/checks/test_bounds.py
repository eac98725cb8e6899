from dataclasses import replace

import networkx as nx
import pytest

from algorithm import Trace, check, planted_start, record
from algorithm.checks import Bound
from tests.support import of_kind, social_and_total


@pytest.fixture(scope="module")
def start():
    """μ = 100 and no social fan, so that with η = 10 the first iterations are in range."""
    start = planted_start(40, 100, 150)
    for _ in range(30):
        blocks = record(start, profile="classroom", eta=10, target=1e-9).event(2).blocks
        group = {c: i // 2 for i, block in enumerate(blocks) for c in block}
        fans = {i: f for i, f in start.fans.items() if group[f.colors[0]] != group[f.colors[1]]}
        if fans == start.fans:
            return start
        start = replace(start, fans=fans)
    pytest.fail("social fans remain")


@pytest.fixture(scope="module")
def trace(start):
    return record(start, profile="classroom", eta=10)


def named(trace, name):
    return [bound for bound in check(trace).bounds if bound.name == name]


def altered(trace, step, **fields):
    """With no profile named, the bounds are judged, and the choices are not."""
    events = list(trace.events)
    events[step - 1] = replace(events[step - 1], **fields)
    return Trace(replace(trace.start, about={"run": {"method": "deterministic"}}), events)


def test_a_bound_holds_by_its_relation():
    assert [Bound(1, "x", n, 2, "≥", True).holds for n in (1, 2, 3)] == [False, True, True]
    assert [Bound(1, "x", n, 2, "≤", True).holds for n in (1, 2, 3)] == [True, True, False]


def test_bounds_come_in_step_order(trace):
    report = check(trace)
    assert report.ok
    assert [b.step for b in report.bounds] == sorted(b.step for b in report.bounds)


def test_batches_are_promised_until_a_hundredth_is_social(trace):
    lam = len(trace.start.fans)
    sizes = []
    for event in trace.events:
        if event.kind in ("sparsify-start", "sparsify-iteration"):
            matrix = event.matrix
        elif event.kind == "batch-chosen":
            sizes.append(social_and_total(matrix))
    batches, collections = named(trace, "batch size"), named(trace, "size of the collection")
    assert [b.measured for b in batches] == [len(e.members) for e in of_kind(trace, "batch-chosen")]
    assert [b.measured for b in collections] == [total for _, total in sizes]
    first_call = [b.in_range for b in batches if b.step <= trace.call_end(2)]
    assert first_call == [social < lam / 100 for social, _ in sizes[: len(first_call)]]
    assert (first_call[0], first_call[-1]) == (True, False)
    assert (batches[0].promised, collections[0].promised) == (lam / 400, lam / 2)


def test_the_k_bad_count_is_held_to_the_claim(trace):
    bound = named(trace, "k-bad fans")[5]
    chosen = trace.event(trace.caller(bound.step))
    assert bound.promised == 7 * sum(chosen.sizes) + 60 * chosen.sizes[chosen.k - 1]
    report = check(altered(trace, bound.step, bad=bound.promised + 1))
    assert (report.violation.step, report.bounds[-1].holds) == (bound.step, False)


def test_a_small_batch_is_a_violation_only_where_promised(trace):
    first, *_, last = [b for b in named(trace, "batch size") if b.step <= trace.call_end(2)]
    assert check(altered(trace, first.step, members=[])).violation.step == first.step
    assert check(altered(trace, last.step, members=[])).ok


def test_progress_is_measured_on_the_coloring(trace):
    def colored(step):
        return sum(c is not None for c in trace.state_at(step).colors)

    for name in ("Color-Small", "Extend-Coloring"):
        for bound in named(trace, f"progress of {name}"):
            opener = trace.caller(bound.step)
            assert trace.call_end(opener) == bound.step
            assert bound.measured == colored(bound.step) - colored(opener) > 0
    sparsify = named(trace, "progress of Sparsify-Types")[0]
    assert sparsify.measured == len(trace.state_at(sparsify.step).fans)


def test_too_little_progress_is_named_at_the_end_of_the_call(trace):
    bound = named(trace, "progress of Color-Small")[0]
    greedy = altered(trace, trace.caller(bound.step), members=range(100 * bound.measured + 1))
    assert check(greedy).violation.step == bound.step


def test_construct_u_fans_owes_an_eighteenth():
    trace = record(nx.complete_graph(21))
    bounds = named(trace, "progress of Construct-U-Fans")
    assert [(b.measured, b.promised, b.in_range) for b in bounds] == [
        (max(e.colored, e.ufans), e.uncolored / 18, True) for e in of_kind(trace, "construct-end")
    ]
    assert check(altered(trace, bounds[0].step, uncolored=10**6)).violation.step == bounds[0].step


def test_a_small_eta_promises_nothing_of_sparsify_types():
    bounds = check(record(planted_start(30, 12, 18), profile="classroom")).bounds
    assert {b.name for b in bounds if b.in_range} == {
        "progress of Color-Small",
        "progress of Construct-U-Fans",
    }


def test_the_sampler_is_not_held_to_the_deterministic_bounds(start):
    trace = record(start, "randomized", "classroom", eta=10)
    assert {b.in_range for b in named(trace, "progress of Sparsify-Types")} == {False}
    assert not named(trace, "batch size")


def test_a_trace_that_names_no_method_promises_nothing(trace):
    bounds = check(Trace(replace(trace.start, about={"run": "mine"}), trace.events)).bounds
    assert bounds
    assert not any(bound.in_range for bound in bounds)

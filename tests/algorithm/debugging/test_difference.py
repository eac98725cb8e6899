from dataclasses import replace

import networkx as nx
import pytest

from algorithm import Trace, diff, load_trace, planted_start, record, save_trace
from algorithm.tracing.event import ForeignEvent
from tests.support import start_of

TRACE = record(planted_start(30, 12, 18), profile="classroom")
FLIP = next(t for t, e in enumerate(TRACE.events, 1) if len(e.recolor) > 1 and e.fans)


def with_flip(event):
    return Trace(TRACE.start, [*TRACE.events[: FLIP - 1], event, *TRACE.events[FLIP:]])


def test_files_titles_settings_and_order_are_no_difference(tmp_path):
    save_trace(TRACE, tmp_path / "t.gz")
    assert diff(TRACE, load_trace(tmp_path / "t.gz")) is None
    assert diff(TRACE, Trace(replace(TRACE.start, about={"title": "x"}), TRACE.events)) is None
    assert diff(record(nx.petersen_graph(), seed=1), record(nx.petersen_graph(), seed=2)) is None
    flip = TRACE.event(FLIP)
    assert diff(TRACE, with_flip(replace(flip, recolor=flip.recolor[::-1]))) is None


def test_a_step_differs_by_its_changes_its_kind_or_a_field():
    flip = TRACE.event(FLIP)
    (e, c), *rest = flip.recolor
    colors = diff(TRACE, with_flip(replace(flip, recolor=rest)))
    assert (colors.step, colors.edges, colors.fans) == (FLIP, (e,), ())
    assert colors.message.endswith(f"colored {c} in the first trace, unchanged in the second")
    fans = diff(TRACE, with_flip(replace(flip, fans=flip.fans[1:])))
    assert (fans.step, fans.edges, fans.fans) == (FLIP, (), (flip.fans[0][0],))
    assert str(diff(TRACE, with_flip(ForeignEvent("swap")))) == (
        f"step {FLIP}: the kind is path-flipped in the first trace, swap in the second"
    )
    assert diff(TRACE, with_flip(replace(flip, k=None))).message == (
        f'"k" of path-flipped is {flip.k} in the first trace, absent in the second'
    )


def test_a_long_value_is_shown_where_it_differs():
    a, b = (with_flip(ForeignEvent("x", details={"list": [0] * 500 + [n]})) for n in (17, 18))
    assert "0, 17] in the first trace, …" in diff(a, b).message
    assert len(diff(a, b).message) < 200


def test_a_trace_that_ends_early_parts_at_the_step_it_lacks():
    short = Trace(TRACE.start, TRACE.events[:5], "cut off")
    assert str(diff(TRACE, short)).startswith("step 6: the second trace has ended (cut off)")
    assert diff(short, TRACE).step == 6
    assert diff(TRACE, Trace(TRACE.start, TRACE.events, "cut off")).step == len(TRACE)


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (start_of([("a", "b", 1)]), "3 vertices in the first trace, 2 in the second"),
        (start_of([("a", "b", 1), ("b", "d", None)]), "vertex 2 is named c in the first"),
        (start_of([("a", "b", 1), ("a", "c", None)]), "edge 1 is (b, c) in the first"),
        (start_of([("a", "b", 1), ("b", "c", None)], palette=4), "the palette has 3 colors"),
        (start_of([("a", "b", 1), ("c", "b", 2)]), "edge (b, c) is uncolored in the first"),
        (
            start_of([("a", "b", 1), ("b", "c", None)], [("b", "c", (2, None))]),
            "fan 0 is absent in the first trace, (b: 2, c) in the second",
        ),
    ],
)
def test_different_starts_part_at_step_0(other, message):
    difference = diff(Trace(start_of([("a", "b", 1), ("b", "c", None)]), []), Trace(other, []))
    assert difference.step == 0
    assert message in difference.message

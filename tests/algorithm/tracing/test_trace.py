import gzip
import json

import networkx as nx
import pytest

from algorithm import InputError, load_trace, planted_start, record, save_trace
from algorithm.core.start import Fan
from algorithm.tracing.lines import event_line
from tests.support import of_kind, replay

HEAD = {
    "format": "vizing-trace",
    "version": 1,
    "vertices": ["a", "b", "c"],
    "edges": [[0, 1], [0, 2]],
    "palette": 3,
    "colors": [None, None],
    "fans": [],
}


@pytest.fixture(scope="module")
def trace():
    return record(nx.random_regular_graph(13, 60, 2), profile="classroom")


@pytest.fixture
def load(tmp_path):
    def load(*records):
        path = tmp_path / "t.jsonl"
        path.write_text("".join((r if type(r) is str else json.dumps(r)) + "\n" for r in records))
        return load_trace(path)

    return load


def test_keyframes_give_the_state_that_replay_gives(trace):
    for step, (_, _, after) in enumerate(replay(trace), 1):
        assert trace.state_at(step) == after
    with pytest.raises(IndexError):
        trace.state_at(-1)


def test_a_late_state_does_not_replay_the_start():
    trace = record(nx.random_regular_graph(13, 60, 2))
    final = trace.state_at(len(trace))
    trace.events[: len(trace) // 2] = [None] * (len(trace) // 2)
    assert trace.state_at(len(trace)) == final


def test_events_nest_by_call():
    trace = record(planted_start(30, 12, 18), profile="classroom")
    flip = next(t for t, e in enumerate(trace.events, 1) if e.kind == "path-flipped")
    path = [trace.event(t).kind for t in trace.call_path(flip)]
    assert path == ["extend-start", "sparsify-start", "group-chosen", "batch-chosen"]
    assert trace.event(trace.call_end(2)).kind == "sparsify-end"
    assert trace.children(0)[-1] == len(trace)


def test_only_kinds_declared_as_calls_have_steps_inside(trace):
    for step, event in enumerate(trace.events, 1):
        assert bool(event.spec.call) == (trace.call_end(step) > step)


def test_every_recorded_matrix_counts_the_fans(trace):
    for _, event, after in replay(trace):
        if event.kind == "sparsify-start":
            block = {c: i for i, colors in enumerate(event.blocks) for c in colors}
        if event.kind.startswith("sparsify-"):
            cells = [[block.get(c, -1) for c in f.colors[:2]] for f in after.fans.values()]
            size = range(len(event.matrix))
            expected = [
                [sum(sorted(c) == sorted((i, j)) for c in cells) for j in size] for i in size
            ]
            assert event.matrix == expected
    assert of_kind(trace, "sparsify-iteration")


@pytest.mark.parametrize("name", ["run.jsonl", "run.jsonl.gz"])
def test_a_saved_trace_comes_back_typed_and_equal(trace, tmp_path, name):
    save_trace(trace, tmp_path / name)
    assert ((tmp_path / name).read_bytes()[:2] == b"\x1f\x8b") == name.endswith(".gz")
    loaded = load_trace(tmp_path / name)
    assert (loaded.start, loaded.error) == (trace.start, None)
    assert list(map(type, loaded.events)) == list(map(type, trace.events))
    assert list(map(event_line, loaded.events)) == list(map(event_line, trace.events))


def test_the_fixed_kinds_need_no_more_than_the_format_asks(load):
    fan = {"center": 0, "leaves": [1, 2], "colors": [1, 2, 2]}
    trace = load(
        HEAD,
        {"kind": "ufan-built", "fans": [[7, fan]]},
        {"kind": "ufan-activated", "recolor": [[0, 1]], "fans": [[7, None]]},
        {"kind": "my-step", "recolor": [[1, 2]], "why": "greedy"},
        {"kind": "edge-colored", "edge": "the last one"},
    )
    assert trace.state_at(1).fans == {7: Fan(0, (1, 2), (1, 2, 2))}
    assert (trace.state_at(3).colors, trace.state_at(3).fans) == ([1, 2], {})
    assert (trace.event(3).kind, trace.event(3).details) == ("my-step", {"why": "greedy"})
    assert json.loads(event_line(trace.event(4))) == {
        "kind": "edge-colored",
        "edge": "the last one",
    }


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other"}, "no trace or start file"),
        ({"version": 2}, "vizing-trace version 2; this release reads version 1"),
        ({"edges": [[0, 3]]}, 'in "edges": there is no vertex 3'),
        ({"edges": [[0, 1], [1, 0]]}, r"edge \(b, a\) is listed twice"),
        ({"edges": [[0, 1], [2, 2]]}, "vertex c has a self-loop"),
        ({"colors": [1]}, "1 items for 2 edges"),
        ({"palette": "3"}, "not a whole number"),
        ({"fans": [[1, {"center": 0, "leaves": [], "colors": [1]}]]}, "one or two leaves"),
    ],
)
def test_a_bad_first_line_is_refused_by_name(load, change, message):
    with pytest.raises(InputError, match=f"t.jsonl, line 1: .*{message}"):
        load(HEAD | change)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"kind": "x", "recolor": [[0,', "cut off"),
        ({"recolor": []}, '"kind" is missing'),
        ({"kind": "x", "recolor": [[-1, 1]]}, "there is no edge -1"),
        ({"kind": "x", "recolor": [[0, True]]}, "not a whole number"),
        ("[" * 100_000, "nests too deep"),
    ],
    ids=["cut", "kind", "edge", "color", "deep"],
)
def test_the_steps_before_a_bad_line_open_with_the_error(load, line, message):
    trace = load(HEAD, {"kind": "x", "recolor": [[0, 1]]}, "", line)
    assert len(trace) == 1
    assert "line 4: " in trace.error
    assert message in trace.error


def test_the_steps_of_a_cut_off_gzip_file_open(trace, tmp_path):
    save_trace(trace, tmp_path / "t.jsonl")
    packed = gzip.compress((tmp_path / "t.jsonl").read_bytes())
    (tmp_path / "t.gz").write_bytes(packed[: len(packed) // 2])
    loaded = load_trace(tmp_path / "t.gz")
    assert 0 < len(loaded) < len(trace)
    assert "cut off" in loaded.error

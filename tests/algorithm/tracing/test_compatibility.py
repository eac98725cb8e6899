"""Files of format version 1 must open in every release. Never regenerate the fixtures."""

import json
from pathlib import Path

from algorithm import Debugger, check, load_trace, record
from algorithm.tracing.event import ForeignEvent
from algorithm.tracing.lines import event_line

FIXTURES = Path(__file__).parents[2] / "fixtures"


def test_the_version_1_trace_opens_typed_and_passes():
    trace = load_trace(FIXTURES / "trace-v1.jsonl")
    assert not any(isinstance(event, ForeignEvent) or event.details for event in trace.events)
    assert check(trace).ok
    assert Debugger(trace).kinds()["sparsify-iteration"] == 2


def test_saving_it_again_keeps_every_key():
    path = FIXTURES / "trace-v1.jsonl"
    stored = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()[1:]]
    assert any("walked" in line for line in stored)
    for line, event in zip(stored, load_trace(path).events, strict=True):
        assert line.items() <= json.loads(event_line(event)).items()


def test_the_version_1_start_runs():
    start = load_trace(FIXTURES / "start-v1.jsonl").start
    assert (start.graph.n, start.palette, len(start.fans)) == (14, 8, 7)
    assert check(record(start, profile="classroom", eta=2)).ok

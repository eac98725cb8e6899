import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from algorithm import (
    Breakpoint,
    Debugger,
    InputError,
    check,
    edge_coloring,
    load_graph,
    load_trace,
    plant_fans,
    planted_start,
    record,
    save_trace,
    start_at,
    work_series,
)
from explorer import figure, show

TRACE = record(planted_start(30, 12, 18), profile="classroom")


def test_importing_the_explorer_loads_nothing_slow():
    slow = "{'panel', 'bokeh', 'networkx', 'numpy', 'PIL'}"
    code = f"import sys, explorer; assert not {slow} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("view", ["graph", "table", "closeup", "heatmap"])
def test_a_figure_is_svg_and_saves(view, tmp_path):
    picture = figure(TRACE, np.int64(24), view)
    picture.save(tmp_path / "f.svg")
    assert (tmp_path / "f.svg").read_text("utf-8") == picture._repr_svg_()
    assert len(list(ElementTree.fromstring(picture._repr_svg_()).iter())) > 30
    picture.save(tmp_path / "f.png")
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: figure(TRACE, 10**6, "graph"), "outside 0…267"),
        (lambda: figure(TRACE, 1, "pie"), "choose from graph"),
        (lambda: figure(record(nx.path_graph(3)), 1, "heatmap"), "never reaches"),
        (lambda: show(TRACE, 1.5), "whole number"),
        (lambda: show(TRACE, seed=1), "as it is"),
        (lambda: load_graph("no such file"), "cannot be read"),
        (lambda: record(nx.path_graph(3), profile="classroom", eta=2**31), "for a trace to hold"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_player_is_one_frame_in_which_names_stay_text():
    player = show(nx.Graph([('"><script>alert(1)</script>', "b")], name="</iframe>"))
    markup = player._repr_html_()
    assert (markup.count("<"), markup.count('"')) == (2, 6)
    assert show(plant_fans(nx.complete_graph(9))).trace.event(2).kind == "sparsify-start"


def test_reprs_are_short():
    assert (
        repr(TRACE)
        == "<Trace: 267 steps on 30 vertices, 164 edges, Δ = 11; deterministic, classroom profile>"
    )
    assert (
        repr(TRACE.start)
        == "<Start, planted: 30 vertices, 164 edges, Δ = 11; 128 colored from 12 colors; 18 fans>"
    )
    assert repr(check(TRACE)).startswith("<Report: ok; ")
    assert len(repr(show(TRACE)) + repr(figure(TRACE, 0, "table"))) < 200


def test_load_graph_warns_of_what_the_commands_note(tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb a\nb c\n")
    with pytest.warns(UserWarning, match="Merged 1 mirrored edge"):
        assert list(load_graph(tmp_path / "g.txt").edges) == [("a", "b"), ("b", "c")]


def test_numpy_integers_are_whole_numbers_everywhere(tmp_path):
    def run(i):
        start = planted_start(i(30), i(12), i(18), i(1))
        trace = record(start, "randomized", "classroom", i(3), i(2), target=np.float32(0.5))
        G = nx.complete_graph(9)
        planted = record(plant_fans(G, i(5), i(12), i(4)), profile="classroom", eta=i(2))
        hits = Debugger(trace).resume(i(3), [Breakpoint("color", i(2))], i(1))
        colors = edge_coloring(G, "near-linear", seed=i(7))
        return trace, planted, (hits, colors, work_series(trace, i(5)), start_at(trace, i(9)))

    (*plain, rest), (*numpy, numpy_rest) = run(int), run(np.int32)
    assert rest == numpy_rest
    for wanted, trace in zip(plain, numpy, strict=True):
        save_trace(trace, tmp_path / "a.jsonl")
        save_trace(wanted, tmp_path / "b.jsonl")
        assert (tmp_path / "a.jsonl").read_bytes() == (tmp_path / "b.jsonl").read_bytes()
        assert check(load_trace(tmp_path / "a.jsonl")).has_judged_choices

import gc
import gzip
import io
import json
import threading
import weakref
from dataclasses import replace
from pathlib import Path
from threading import Event, Semaphore
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image

from algorithm import record
from algorithm.inputs.load import Reading
from explorer.runs.gallery import GALLERY
from explorer.runs.scaling import FAMILIES, Axis
from explorer.runs.settings import Settings
from explorer.session import jobs
from explorer.session.uploads import read_upload
from tests.support import assert_colored
from tests.visit import Visit

FIXTURES = Path(__file__).parents[2] / "fixtures"


def run(visit, **changes):
    visit.session.loader.run(replace(visit.session.loader.wanted, **changes))
    return visit.settle()


def test_it_opens_on_a_small_planted_start_that_turns_diagonal_within_eighty_steps():
    visit = Visit()
    assert "planted start: n = 30" in visit.text("run")
    assert "classroom profile" in visit.text("run")
    call = visit.session.display.story.sparsify_calls[0]
    # The player's opening speed is eight steps a second.
    assert call.iterations[-1] < 80
    assert "16 of 16 social" in visit.do("show", step=call.iterations[-1]).text("blocks-now")


@pytest.mark.parametrize("key", [key for key in GALLERY if key != "planted-large"])
def test_every_gallery_entry_runs_to_a_full_coloring(key):
    visit = Visit().do("gallery", key)
    assert visit.notices == ""
    colors = visit.do("show", step=10**9).frame["graph.colors"]
    G = nx.Graph(visit.trace.start.graph.edges)
    by_edge = {frozenset(e): c for e, c in zip(visit.trace.start.graph.edges, colors, strict=True)}
    assert_colored(G, {edge: by_edge[frozenset(edge)] for edge in G.edges})


def test_step_sizes_lead_to_iterations_and_phases():
    visit = Visit().do("show", step=5)
    kind = lambda size: visit.trace.event(visit.frame["moves"][size][1]).kind  # noqa: E731
    assert (kind("iteration"), kind("phase")) == ("sparsify-iteration", "sparsify-end")
    assert visit.frame["moves"]["event"] == [4, 6]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"input": "complete", "n": 600}, "179,700 edges; the page's limit is 150,000"),
        ({"input": "cycle", "n": 10**9}, "the page's limit"),
        ({"input": "regular", "n": 7, "d": 3}, "no 3-regular graph has 7 vertices"),
        ({"input": "planted", "n": 9, "d": 3, "fans": 99}, "do not fit"),
        ({"input": "planted", "n": 9, "d": 10**8, "fans": 1}, "n·d of at most"),
        ({"input": "petersen", "method": "bipartite"}, "odd cycle"),
    ],
)
def test_a_run_that_cannot_be_is_named_and_the_last_one_stays(changes, message):
    visit = Visit().do("show", step=7)
    kept = visit.frame["@run"], visit.frame["link"]
    assert message in run(visit, **changes).notices
    assert (visit.step, visit.frame["@run"], visit.frame["link"]) == (7, *kept)


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("cut.col", "p edge 3 3\ne 1 2\n", "cut.col"),
        ("noise.bin", bytes(range(256)), "noise.bin"),
        ("empty.txt", "", "is empty"),
        ("huge.col", "p edge 1000000000 1\ne 1 2\n", "limit"),
        ("new.jsonl", '{"format": "vizing-trace", "version": 9}', "version 9"),
        ("big.txt", b"#" * 10_000_001, "10 MB"),
        ("lesson.toml", "format = [", "not TOML"),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value[:9] else "",
)
def test_after_a_failed_load_the_page_keeps_its_run(name, data, message):
    visit = Visit().do("show", step=7)
    assert message in visit.open(name, data).notices
    assert (visit.step, visit.frame["serial"]) == (7, 0)


def test_an_upload_is_run_with_its_notices_and_has_no_link():
    visit = Visit().open("f.csv", "Source,Target\na,b\nb,a\nb,b\nb,c\n")
    assert visit.frame["graph.shape"]["names"] == ["a", "b", "c"]
    assert "mirrored" in visit.notices
    assert "self-loop" in visit.notices
    assert visit.frame["link"] is None
    assert "paper profile" in run(visit, profile="paper").text("run")
    assert "f.csv" in visit.text("run")
    assert "line 2" in visit.open("f.txt", "a b\nb a\n", strict="on").notices


def test_a_graph_is_picked_from_a_file_of_many():
    visit = Visit().open("two.g6", "A_\nBw\n")
    assert "graph 1 of 2" in visit.notices
    assert visit.open("two.g6", "A_\nBw\n", pick="2").trace.start.graph.m == 3


def test_an_invalid_start_is_refused_with_the_clash_named():
    start = {"format": "vizing-trace", "version": 1, "vertices": list("abc"), "palette": 3}
    start |= {"edges": [[0, 1], [0, 2]], "colors": [1, 1]}
    assert "both have color 1 at vertex a" in Visit().open("s.json", json.dumps(start)).notices


@pytest.mark.parametrize("name", ["trace-v1.jsonl", "start-v1.jsonl"])
def test_version_1_files_open(name):
    visit = Visit().open(name, (FIXTURES / name).read_bytes())
    assert visit.notices == ""
    assert None not in visit.do("show", step=10**9).frame["graph.colors"]


@pytest.mark.parametrize(
    "query",
    [
        {"input": "regular", "n": 12, "d": 3, "seed": 4, "profile": "paper", "step": 9},
        {"input": "planted-medium", "eta": 3, "target": 0.5, "mode": "debug", "step": 50},
        {"input": "karate", "method": "vizing", "layout": "circular", "mode": "compare"},
        {"lesson": "sparsify", "seed": 3, "step": 6},
    ],
)
def test_a_link_restores_what_it_was_made_from(query):
    first = Visit(**query)
    link = dict(parse_qsl(first.frame["link"]))
    assert {name: str(value) for name, value in query.items()}.items() <= link.items()
    assert Visit(**link).frame == first.frame


def test_a_bad_value_in_a_link_is_named_and_the_rest_is_kept():
    visit = Visit(input="complete", n=6, eta="<b>", step=3, colour="red", lesson="none")
    assert visit.step == 3
    assert "K6" in visit.text("run")
    for name in ("eta = “<b>”", "“colour”", "lesson = “none”"):
        assert name in visit.notices
    assert "<b>" not in visit.frame["@notices"]


@pytest.mark.parametrize(
    ("query", "named"),
    [
        ({"input": "petersen", "method": "bipartite"}, "method had to go"),
        ({"input": "complete", "n": 1}, "n had to go"),
        ({"input": "karate", "layout": "two-sided"}, "layout = “two-sided”"),
    ],
)
def test_values_that_do_not_go_together_cost_a_link_no_others(query, named):
    visit = Visit(**query, step=3, mode="debug")
    assert named in visit.notices
    assert f"input={query['input']}" in visit.frame["link"]
    assert (visit.step, visit.frame["mode"]) == (3, "debug")


def test_the_servers_own_file_outlasts_a_query_that_names_no_input():
    upload = read_upload(b"a b\nb c\n", "mine.txt", Reading())
    assert "mine.txt" in Visit(upload, mode="teach").text("run")
    assert "Petersen" in Visit(upload, input="petersen").text("run")


def test_the_controls_return_to_the_run_on_show_after_a_refusal():
    visit = Visit(input="regular", n=8, d=3)
    loader = visit.session.loader
    assert "from 2 to 32" in visit.do("set", 99, name="eta").notices
    assert "odd cycle" in visit.do("set", "bipartite", name="method").notices
    assert loader.wanted == loader.shown
    assert "no 3-regular graph" in visit.do("set", 9, name="n").notices
    assert "9 vertices, 18 edges" in visit.do("set", 4, name="d").text("run")


def test_a_trace_brings_its_settings_to_the_controls():
    saved = Visit(input="petersen", method="near-linear", profile="paper", seed=5).save("trace")
    settings = Visit().open("t.gz", saved).session.loader.wanted
    assert (settings.method, settings.profile, settings.seed) == ("near-linear", "paper", 5)


def test_start_and_now_are_saved_together():
    picture = Visit(step=55).save("heatmap", both="true").decode()
    assert "Start: 4 of 18 social" in picture
    assert "Now: 16 of 16 social" in picture


def test_a_run_can_be_cancelled():
    visit = Visit()
    visit.start("gallery", "planted-large")
    assert visit.frame["@job"] == "Running…"
    visit.do("cancel")
    assert (visit.frame["share"], visit.frame["serial"]) == (None, 0)
    assert visit.session.loader.wanted == Settings()


def test_heavy_runs_are_bounded_and_the_page_says_that_one_waits(monkeypatch):
    monkeypatch.setattr(jobs, "_heavy_turns", Semaphore(1))
    first, second, has_turn, may_end = Visit(), Visit(), Event(), Event()
    work = lambda job: (job.take_turn(True), has_turn.set(), may_end.wait())  # noqa: E731
    first.session.display.compute("run", "Running", work, lambda result: None)
    has_turn.wait()
    second.session.loader.run(Settings(input="complete", n=110))
    while "Waiting" not in second.text("job"):
        second.posted.get(timeout=60)()
    may_end.set()
    assert "K110" in second.settle().text("run")


def test_visitors_share_a_lessons_trace_and_nothing_else():
    first, second = Visit(lesson="paths"), Visit(lesson="paths")
    assert first.trace is second.trace
    before = dict(second.frame)
    first.do("show", step=5).do("drag", vertex=0, point=[0.5, 0.5])
    assert first.frame["graph.positions"][0] == [0.5, 0.5]
    assert second.do("show", step=second.step).frame == before


def test_a_visitors_run_is_freed_when_they_leave_without_the_cycle_collector():
    visit = Visit(input="planted-medium", mode="compare").do("mode", "debug")
    trace = weakref.ref(visit.trace)
    for thread in threading.enumerate():
        if thread.daemon and thread.name == "job":
            thread.join()
    gc.disable()
    try:
        visit.session.close()
        assert trace() is None
    finally:
        gc.enable()


def test_the_coloring_and_the_trace_are_saved():
    visit = Visit().open("g.txt", "=1+1 b\nb -1\n")
    rows = visit.save("csv").decode().splitlines()
    assert [row.rpartition(",")[0] for row in rows] == ["u,v", "'=1+1,b", "b,-1"]
    assert len(nx.read_graphml(io.BytesIO(visit.save("graphml")))) == 3
    assert len(json.loads(visit.save("json"))["nodes"]) == 3
    saved = visit.save("trace")
    assert len(gzip.decompress(saved).splitlines()) == len(visit.trace) + 1
    assert Visit().open("t.gz", saved).frame["last"] == len(visit.trace)


@pytest.mark.parametrize("view", ["graph", "closeup", "heatmap"])
def test_a_view_is_saved_as_svg_that_stands_alone(view):
    picture = Visit(step=14).save(view, theme="dark")
    root = ElementTree.fromstring(picture)
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert len(list(root.iter())) > 20
    assert b"var(--" not in picture.split(b"</style>")[0]
    assert b'fill="#191d24"' in picture


def test_a_range_of_steps_is_saved_as_a_gif():
    visit = Visit()
    gif = Image.open(io.BytesIO(visit.do("gif", **{"from": "55", "to": "58"}).downloads[0][1]))
    assert (gif.format, gif.n_frames) == ("GIF", 4)
    assert len(gif.convert("RGB").getcolors()) > 20
    assert "at most 60" in visit.do("gif", **{"from": "0", "to": "99"}).notices


def test_two_methods_are_compared_by_their_counts():
    visit = Visit(input="planted-medium", mode="compare").do("show", step=10**9)
    assert visit.frame["versus"] == "vizing"
    assert "vizing needs fewer edges walked" in visit.text("verdict")
    second = record(visit.trace.start, "vizing")
    assert visit.frame["second.colors"] == second.state_at(len(second)).colors
    assert "odd cycle" in visit.do("versus", "bipartite").notices
    assert visit.frame["versus"] == "vizing"


def test_scaling_is_measured_for_both_methods(monkeypatch):
    axes = [Axis("m", "m", [(20, 4), (40, 4)]), Axis("Δ", "delta", [(20, 6)])]
    monkeypatch.setitem(FAMILIES, "regular", FAMILIES["regular"]._replace(axes=axes))
    visit = Visit(mode="compare").do("scaling")
    by_m, by_delta = visit.session.comparison.work().scaling.points
    assert ([p.m for p in by_m], [p.delta for p in by_delta]) == ([40, 80], [6])
    assert min(p.per_edge(method) for p in by_m for method in (0, 1)) >= 1
    assert "On 3 random regular graphs" in visit.text("verdict")


def test_on_the_strip_the_verdict_credits_the_euler_recursion():
    visit = Visit(input="strip", mode="compare").do("scaling")
    assert visit.frame["family"] == "strip"
    said = visit.text("verdict")
    assert "On 6 strips, deterministic does less work on 6." in said
    assert "deterministic does 3.0 for each edge, 100% in the Euler recursion" in said
    assert "Sparsify-Types plays no part" in said


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_has_a_bipartite_form(family, monkeypatch):
    small = FAMILIES[family]._replace(axes=[Axis("m", "m", [(12, 4)])])
    monkeypatch.setitem(FAMILIES, family, small)
    visit = Visit(input="bipartite", method="bipartite", mode="compare").do("family", family)
    assert (visit.notices, visit.frame["family"]) == ("", family)
    assert f"On 1 {small.plural}" in visit.text("verdict")

import re
from dataclasses import replace
from pathlib import Path

import pytest

from algorithm import InputError
from explorer.frames.frame import Viewing
from explorer.frames.replay import Replay
from explorer.lessons.course import built_in, run_lesson
from explorer.lessons.lesson import parse_lesson
from explorer.runs.running import run_story
from explorer.runs.settings import Settings
from explorer.views.markup import plain
from tests.visit import Visit

ROOT = Path(__file__).parents[3]
HEAD = 'format = "vizing-lesson"\nversion = 1\ntitle = "Mine"\n[run]\n'
STOP = '[[stop]]\ntext = "Look."\n'


def questions(name, seed):
    story, tour = run_lesson(built_in()[name], seed)
    return story.trace, {s.rule.question: s.question for s in tour.stops if s.question}


def right(question):
    (answer,) = (answer for answer in question.answers if answer.is_right)
    return plain(answer.label)


@pytest.mark.parametrize("name", built_in())
def test_every_stop_of_a_built_in_lesson_is_found(name):
    _, tour = run_lesson(built_in()[name])
    assert tour.missed == []
    assert tour.steps == sorted(set(tour.steps))


def test_the_color_small_lesson_shows_two_disjoint_paths_of_one_type():
    story, tour = run_lesson(built_in()["color-small"])
    first, second = (story.trace.event(step).path for step in tour.steps[2:5:2])
    assert set(first.colors) == set(second.colors)
    assert set(first.vertices).isdisjoint(second.vertices)


def test_the_bug_hunt_stops_where_two_paths_share_an_edge():
    story, tour = run_lesson(built_in()["bug-hunt"])
    assert tour.violation.step in tour.steps
    assert story.trace.event(tour.violation.step).kind == "paths-computed"
    assert "share edge" in tour.violation.message


@pytest.mark.parametrize("seed", range(8))
def test_answers_come_from_the_trace(seed):
    trace, asked = questions("color-small", seed)
    if question := asked.get("path-end"):
        end = trace.event(question.step + 1).path.vertices[-1]
        assert right(question) == trace.start.graph.names[end]
    trace, asked = questions("sparsify", seed)
    question = asked["good-fan"]
    fan = int(re.search(r"fan (\d+)", plain(question.prompt))[1])
    inside = map(trace.event, trace.children(question.step))
    is_bad = any(event.kind == "bad-fan-found" and event.fan == fan for event in inside)
    assert right(question) == ("Bad" if is_bad else "Good")
    if held := re.search(
        r"at (\d+), where social fan (\d+) reserves (\d+)", plain(question.answers[0].reason)
    ):
        end, social, c = map(int, held.groups())
        fan = trace.state_at(question.step).fans[social]
        assert fan.colors[fan.vertices.index(end)] == c
    if question := asked.get("next-batch"):
        assert right(question).startswith(str(trace.event(question.step + 1).cell))


@pytest.mark.parametrize("name", ["fans", "separable", "color-small", "sparsify"])
def test_a_new_exercise_has_another_seed_and_every_stop(name):
    visit = Visit(lesson=name)
    first = visit.trace
    assert visit.do("exercise").notices == ""
    assert visit.trace.start.graph != first.start.graph
    assert visit.session.display.viewing.tour.missed == []


def test_a_question_stays_in_teach_mode_and_the_last_stop_has_no_next():
    visit = Visit(lesson="paths", step=3)
    assert "Predict" in visit.text("sentence")
    assert "most common type" in visit.do("mode", "explore").text("sentence")
    assert visit.do("mode", "teach").do("show", step=99).frame["moves"]["stop"] == [5, None]


def test_a_lesson_outlasts_a_new_seed_but_not_another_input():
    visit = Visit(lesson="sparsify")
    loader = visit.session.loader
    loader.change(replace(loader.wanted, seed=695))
    assert "lesson=sparsify&seed=695" in visit.settle().frame["link"]
    loader.change(loader.wanted.with_input("petersen"))
    assert visit.settle().frame["@lesson"] == ""


def test_a_lecturers_own_lesson_is_loaded_and_its_text_stays_text():
    text = HEAD + 'graph = "a b\\nb c\\nc a"\n[[stop]]\nevent = "run-end"\ntext = "<i>**So**</i>"\n'
    visit = Visit().open("mine.toml", text + STOP + 'event = "euler-split"')
    assert (visit.frame["mode"], visit.step, visit.frame["link"]) == (
        "teach",
        visit.frame["last"],
        None,
    )
    assert "&lt;i&gt;<b>So</b>" in visit.frame["@lesson"]
    assert "lacks the lesson's stop 2" in visit.notices


def test_the_example_in_the_docs_and_the_version_1_fixture_open():
    example = re.search(r"```toml\n(.*?)```", (ROOT / "docs/lessons.md").read_text("utf-8"), re.S)
    for text in (example[1], (ROOT / "tests/fixtures/lesson-v1.toml").read_text("utf-8")):
        assert run_lesson(parse_lesson(text, "example"))[1].missed == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = 1", "begins with format"),
        (HEAD.replace("= 1", "= 2"), "vizing-lesson version 2"),
        (HEAD, "the key “stop” is missing"),
        (HEAD + "eta = 1\n", r"\[run\]: eta = “1”"),
        (HEAD + STOP + 'event = "flip"', "stop 1: event = “flip”"),
        (HEAD + STOP + 'event = "start"\ncolour = 1', "stop 1: unknown key “colour”"),
        (HEAD + STOP + 'event = "run-end"\nwhere = { k = 1 }', "where: unknown key “k”"),
        (HEAD + STOP + 'event = "start"\nquestion = "path-end"', "needs the event path-flipped"),
        (HEAD + STOP + 'event = "start"\nnth = "2"', "“nth” must be a whole number"),
    ],
)
def test_a_bad_lesson_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_lesson(text, "mine.toml")


@pytest.mark.parametrize("key", ["planted-small", "planted-medium"])
def test_a_replay_of_the_smaller_planted_sizes_is_whole_and_under_5_mb(key):
    settings = Settings().with_input(key)
    story = run_story(settings.gallery_start(), settings)
    replay = Replay(story, Viewing.of(story))
    assert len(replay.kept) == story.last + 1
    assert len(replay.page()) < 5_000_000


def test_a_long_replay_keeps_iterations_and_the_lessons_stops():
    story, tour = run_lesson(built_in()["figure-1"])
    kept = set(Replay(story, Viewing.of(story, tour=tour)).kept)
    assert {0, story.last, *tour.steps, *story.sparsify_calls[0].iterations} <= kept
    assert len(kept) < story.last / 4

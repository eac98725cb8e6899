import pytest

from algorithm import load_trace
from explorer.cli import main
from explorer.lessons.course import built_in, run_lesson


def walk(tab, tour):
    for number, stop in enumerate(tour.stops, 1):
        assert tab.step == stop.step
        assert f"stop {number} of {len(tour.stops)}" in tab.text("lesson")
        if stop.question:
            for selector, verdict in ((":not([data-right])", "Not so"), ("[data-right]", "Right")):
                tab.page.locator(f"[data-answer]{selector}").first.click()
                assert verdict in tab.page.inner_text("[data-reason]:visible")
                tab.assert_fits()
        tab.assert_fits()
        if stop is not tour.stops[-1]:
            tab.click("#next-stop")


def test_every_lesson_is_walked_to_its_end(visit):
    tab = visit()
    tab.page.get_by_label("Lesson", exact=True).select_option(index=1)
    for name, lesson in built_in().items():
        tab.until(f"frame.link.includes('lesson={name}&')")
        walk(tab, run_lesson(lesson)[1])
        tab.page.click("[data-do=next-lesson]")
    tab.until("frame.link.includes('lesson=paths&')")


def test_play_halts_at_the_next_stop_and_the_link_reopens_there(visit):
    tab = visit("?lesson=paths", color_scheme="dark")
    tab.page.select_option("#speed", "30")
    tab.click("#play").until("!vizing.player.isPlaying")
    assert "stop 2 of" in tab.text("lesson")
    tab.page.get_by_label("Lesson", exact=True).focus()
    assert "Alternating paths and odd cycles · stop 3 of" in tab.press("PageDown").text("lesson")
    tab.page.wait_for_url(f"**step={tab.step}&**")
    again = visit(tab.page.url)
    assert (again.step, again.text("lesson")) == (tab.step, tab.text("lesson"))


@pytest.mark.parametrize("source", ["button", "command"])
def test_a_replay_equals_the_trace_with_no_server(visit, tmp_path, source):
    live = visit("?input=planted-small")
    live.save("trace").save_as(tmp_path / "t.jsonl.gz")
    if source == "button":
        live.save("replay").save_as(tmp_path / "replay.html")
    else:
        main(["export", str(tmp_path / "t.jsonl.gz"), "-o", str(tmp_path / "replay.html")])
    tab, trace = (
        visit((tmp_path / "replay.html").as_uri(), offline=True),
        load_trace(tmp_path / "t.jsonl.gz"),
    )
    for step in (len(trace), 24, 255, 2, 55):
        tab.jump(step).assert_shows(trace, step)
    tab.press("ArrowLeft").assert_shows(trace, 54)
    assert tab.text("sentence") == live.jump(54).text("sentence")
    tab.press("Space").until("frame.step > 57")


def test_an_exported_lesson_asks_its_questions(visit, tmp_path):
    main(["export", "--lesson", "sparsify", "-o", str(tmp_path / "lesson.html")])
    tab = visit((tmp_path / "lesson.html").as_uri(), offline=True)
    walk(tab, run_lesson(built_in()["sparsify"])[1])
    assert tab.page.locator("[data-do]:visible:not(#pseudocode *)").count() == 0

"""The built-in lessons, and the runs that lessons are told on."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path

from algorithm import InputError
from algorithm.inputs.files import decode
from explorer.lessons.lesson import Lesson, parse_lesson
from explorer.lessons.tour import Tour
from explorer.runs.running import run_story, shared_story
from explorer.runs.story import Story

_SEEDS_TRIED = 60


@cache
def built_in() -> dict[str, Lesson]:
    """By name: a file's name without its number and ending."""
    lessons = {}
    for path in sorted(Path(__file__).parent.glob("*.toml")):
        name = path.stem.partition("-")[2]
        lessons[name] = parse_lesson(path.read_text("utf-8"), path.name, name)
    return lessons


def find_lesson(name: str) -> Lesson:
    """A built-in lesson, or else the one in the file of that name."""
    if name in built_in():
        return built_in()[name]
    try:
        data = Path(name).read_bytes()
    except OSError as error:
        choices = ", ".join(built_in())
        raise InputError(f"{name}: {error.strerror}; the built-in lessons are {choices}") from None
    return parse_lesson(decode(data, name)[0], name)


def run_lesson(
    lesson: Lesson, seed: int | None = None, progress: Callable[[float], None] | None = None
) -> tuple[Story, Tour]:
    """Run a lesson's input, with its own seed or another, and find its stops."""
    settings = lesson.settings if seed is None else replace(lesson.settings, seed=seed)
    if lesson.name and settings == lesson.settings:
        story = shared_story(lesson.name, settings, lesson.start, progress)
    else:
        story = run_story(settings.start(lesson.start), settings, progress)
    return story, Tour(lesson, story)


def next_exercise(
    lesson: Lesson, seed: int, progress: Callable[[float], None] | None = None
) -> tuple[Story, Tour]:
    """A new exercise: the first seed after `seed` whose run has every stop."""
    for other in range(seed + 1, seed + 1 + _SEEDS_TRIED):
        story, tour = run_lesson(lesson, other, progress)
        if not tour.missed:
            return story, tour
    raise InputError(f"none of the next {_SEEDS_TRIED} seeds gives a run with all of its stops")

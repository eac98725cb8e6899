"""Choosing what is on show: the gallery, a file, a lesson, or a link."""

import base64
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from algorithm import InputError, Trace
from algorithm.core.start import Start
from algorithm.inputs.files import PAGE_LIMITS
from algorithm.inputs.load import Reading
from explorer.frames import Viewing
from explorer.gallery import GALLERY
from explorer.jobs import HEAVY_EDGES, Job
from explorer.lessons.course import built_in, stage, stage_anew
from explorer.lessons.lesson import Lesson
from explorer.link import Link, parse_link
from explorer.markup import listed
from explorer.opening import LARGEST_UPLOAD, Opened, open_file
from explorer.runs import opening_story, run_story
from explorer.session.stage import Actions, Message, Stage, number, prepared
from explorer.settings import Settings, one_of, read_value
from explorer.story import Story

_HEAVY_BYTES = 100_000
_Shown = tuple[Story, Viewing]


class Loader:
    def __init__(self, stage: Stage, on_trace: Callable[[], None]) -> None:
        self.stage = stage
        # What the controls ask for, and what the story on show was run with. They differ while a
        # run is computed, and after one that failed.
        self.wanted = self.shown = Settings()
        # The visitor's own input, while the settings name no entry of the gallery.
        self.own: Start | None = None
        self._on_trace = on_trace
        self.actions: Actions = {
            "gallery": self._gallery,
            "lesson": lambda message: self.choose_lesson(message["value"]),
            "next-lesson": self._next_lesson,
            "exercise": self._exercise,
            "open": self._upload,
        }

    @property
    def lesson(self) -> Lesson | None:
        tour = self.stage.viewing.tour
        return tour.lesson if tour else None

    def link(self) -> str | None:
        """The query that restores this view; None if it depends on a file of the visitor's."""
        stage, lesson = self.stage, self.lesson
        if (lesson and not lesson.name) or (not lesson and self.shown.input is None):
            return None
        name = lesson.name if lesson else None
        return Link(self.shown, name, stage.step, stage.mode, stage.viewing.layout).query()

    def follow(self, query: Mapping[str, str]) -> None:
        link, problems = parse_link(query)
        if link.lesson:
            self.teach(built_in()[link.lesson], link.settings.seed, link)
        elif query:
            self.run(link.settings, link=link)
        for problem in problems:
            self.stage.notify(f"The link has a bad value, left out: {problem}.", is_error=True)

    def change(self, settings: Settings) -> None:
        """A control was changed. A lesson outlasts a new seed, which makes a new exercise."""
        if self.lesson and replace(settings, seed=self.shown.seed) == self.shown:
            self.wanted = settings
            self.teach(self.lesson, settings.seed)
        else:
            self.run(settings)

    def run(self, settings: Settings, own: Start | None = None, link: Link | None = None) -> None:
        own = None if settings.input else own or self.own
        self.wanted = settings
        self.stage.clear_notices()
        # The same graph keeps its layout, and the places that its vertices were dragged to.
        kept = self.stage.viewing if link is None else None
        graph = self.stage.story.graph

        def work(job: Job[_Shown]) -> _Shown:
            story = self._story(job, settings, own)
            if kept and story.graph == graph:
                prepared(story, kept.layout)
                return story, Viewing(kept.layout, kept.positions)
            return story, prepared(story, link.layout if link else None)

        self.stage.compute(
            "run", "Running", work, lambda shown: self._show(shown, settings, own, link)
        )

    def _story(self, job: Job[Any], settings: Settings, own: Start | None) -> Story:
        if own is None and settings == Settings():
            return opening_story()
        # The sizes are known before the graph is: making a large one is heavy too.
        job.take_turn(own is None and "n" in settings.sized_by and settings.n > 2000)
        start = own or settings.gallery_start()
        job.take_turn(start.graph.m > HEAVY_EDGES)
        return run_story(start, settings, job.progress)

    def _show(
        self, shown: _Shown, settings: Settings, own: Start | None, link: Link | None = None
    ) -> None:
        story, viewing = shown
        self.wanted = self.shown = settings
        self.own = own
        self.stage.present(story, viewing, viewing.tour.steps[0] if viewing.tour else 0)
        if link:
            self.stage.mode = link.mode or self.stage.mode
            self.stage.go(self.stage.step if link.step is None else link.step)
            if (link.step or 0) > story.last:
                self.stage.notify(f"The link's step = {link.step} is past the end.", is_error=True)
        if story.trace.error and not viewing.tour:
            self._on_trace()

    def teach(
        self, lesson: Lesson, seed: int | None = None, link: Link | None = None, anew: bool = False
    ) -> None:
        self.stage.clear_notices()

        def work(job: Job[_Shown]) -> _Shown:
            job.take_turn(lesson.name is None or seed not in (None, lesson.settings.seed))
            if anew:
                story, tour = stage_anew(lesson, seed or 0, job.progress)
            else:
                story, tour = stage(lesson, seed, job.progress)
            if not tour.stops:
                raise InputError(f"none of the stops of “{lesson.title}” occurs in its run")
            return story, prepared(story, link.layout if link else None, tour)

        def done(shown: _Shown) -> None:
            story, viewing = shown
            settings = replace(lesson.settings, seed=story.run["seed"])
            self.stage.mode = "teach"
            self._show(
                shown,
                replace(settings, input=None) if lesson.start else settings,
                lesson.start,
                link,
            )
            if viewing.tour and (missed := viewing.tour.missed):
                self.stage.notify(f"This run lacks the lesson's stop {listed(map(str, missed))}.")

        self.stage.compute("run", "Preparing the lesson", work, done)

    def choose_lesson(self, name: str) -> None:
        if name:
            self.teach(built_in()[read_value("lesson", name, one_of(*built_in()))])
        else:
            self.stage.viewing = replace(self.stage.viewing, tour=None, violation=None)

    def open(self, read: Callable[[Job[Any]], Opened]) -> None:
        """Read a file in the background, and then show it. If it fails, nothing changes."""
        self.stage.clear_notices()
        settings = replace(self.shown, input=None, literal=False)

        def work(job: Job[Any]) -> tuple[Opened, _Shown | None]:
            opened = read(job)
            if isinstance(opened.content, Lesson):
                return opened, None
            job.label = "Running"
            story = (
                Story(opened.content)
                if isinstance(opened.content, Trace)
                else self._story(job, settings, opened.content)
            )
            return opened, (story, prepared(story))

        def done(result: tuple[Opened, _Shown | None]) -> None:
            opened, shown = result
            if isinstance(opened.content, Lesson):
                self.teach(opened.content)
            elif shown and isinstance(opened.content, Trace):
                start = opened.content.start
                palette = max(start.palette, start.graph.delta + 1)
                self._show(shown, settings, replace(start, palette=palette))
                self._on_trace()
            elif shown and isinstance(opened.content, Start):
                self._show(shown, settings, opened.content)
            for notice in opened.notices:
                self.stage.notify(notice)
            if opened.count > 1:
                self.stage.notify("To read another, give its number under Open.")

        self.stage.compute("run", "Reading", work, done)

    def _gallery(self, message: Message) -> None:
        self.run(self.wanted.with_input(read_value("input", message["value"], one_of(*GALLERY))))

    def _next_lesson(self, message: Message) -> None:
        names = list(built_in())
        if self.lesson and self.lesson.name:
            self.teach(built_in()[names[(names.index(self.lesson.name) + 1) % len(names)]])

    def _exercise(self, message: Message) -> None:
        if self.lesson:
            self.teach(self.lesson, self.shown.seed, anew=True)

    def _upload(self, message: Message) -> None:
        self.open(upload_reader(message))


def upload_reader(message: Message) -> Callable[[Job[Any]], Opened]:
    """What reads the file of an "open" message, in a job."""
    name, data = str(message["name"]), base64.b64decode(message["data"])
    if len(data) > LARGEST_UPLOAD:
        raise InputError(f"{name} is larger than the limit of {LARGEST_UPLOAD // 10**6} MB")
    reading = Reading(
        format=message.get("format") or None,
        strict=bool(message.get("strict")),
        pick=number(message, "pick", 1, 10**9) if message.get("pick") else None,
        encoding=message.get("encoding") or None,
        limits=PAGE_LIMITS,
    )

    def read(job: Job[Any]) -> Opened:
        job.take_turn(len(data) > _HEAVY_BYTES)
        return open_file(data, name, reading)

    return read

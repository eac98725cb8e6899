"""Choosing what is on show: the gallery, a file, a lesson, or a link."""

import base64
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from algorithm import InputError
from algorithm.core.start import Start
from algorithm.inputs.files import PAGE_LIMITS
from algorithm.inputs.load import Reading
from explorer.frames.frame import Viewing
from explorer.lessons.course import built_in
from explorer.lessons.lesson import Lesson
from explorer.runs.gallery import GALLERY
from explorer.runs.settings import Settings, one_of, read_value
from explorer.session.display import Display
from explorer.session.jobs import Job, Work
from explorer.session.link import Link, parse_link
from explorer.session.messages import Actions, Message, choice, number
from explorer.session.prepare import Prepared, of_file, of_lesson, of_link, of_settings
from explorer.session.uploads import LARGEST_UPLOAD, Upload, read_upload

_HEAVY_BYTES = 100_000
_KEPT = "The opened trace stays as it is. These settings are for “Run ours on this graph”."


class Loader:
    def __init__(self, display: Display, on_fault: Callable[[int], None]) -> None:
        self.display = display
        # What the controls ask for, and what the story on show was run with. They differ while a
        # run is computed, and after one that failed.
        self.wanted = self.shown = Settings()
        # The visitor's own input, while the settings name no entry of the gallery.
        self.own: Start | None = None
        # The settings that planting began with, and what was on show before.
        self._plain: tuple[Settings, Prepared] | None = None
        self._on_fault = on_fault
        self.actions: Actions = {
            "gallery": self._gallery,
            "lesson": lambda message: self.choose_lesson(message["value"]),
            "next-lesson": self._next_lesson,
            "exercise": self._exercise,
            "open": self._upload,
            "plant": self._plant,
            "unplant": self._unplant,
            "fewer": lambda message: self.run(replace(self.shown, method="bipartite")),
        }

    @property
    def lesson(self) -> Lesson | None:
        tour = self.display.viewing.tour
        return tour.lesson if tour else None

    def link(self, versus: str | None) -> str | None:
        """The query that restores this view; None if it depends on a file of the visitor's."""
        display, lesson = self.display, self.lesson
        if (lesson and not lesson.name) or (not lesson and self.shown.input is None):
            return None
        name = lesson.name if lesson else None
        layout, view = display.viewing.layout, display.viewing.view
        return Link(self.shown, name, display.step, display.mode, layout, view, versus).query()

    def follow(self, query: Mapping[str, str], upload: Upload | None) -> None:
        """Show what a link asks for; if it names no input, the file that the server was given."""
        upload = None if "input" in query else upload
        link, problems = parse_link(query, upload.settings if upload else None)
        for problem in problems:
            self.display.notices.error(f"The link has a bad value, left out: {problem}.")
        if link.lesson:
            lesson = built_in()[link.lesson]
            self._load("Preparing", lambda job: of_lesson(job, lesson, link.settings.seed), link)
        elif upload:
            self._load("Reading", lambda job: of_file(job, upload, link.settings), link)
        elif query:
            self.wanted = link.settings
            self._load("Running", lambda job: of_link(job, link.settings), link)

    def change(self, settings: Settings) -> None:
        """A control was changed. A lesson outlasts a new seed, which makes a new exercise."""
        if self.lesson and replace(settings, seed=self.shown.seed) == self.shown:
            self.wanted = settings
            self._teach(self.lesson, settings.seed)
        elif self.display.story.file and not settings.input and not settings.plant:
            # A trace is never replaced unasked. The settings are for the run beside it.
            self.wanted = self.shown = settings
            self.display.versus = settings.method
            self.display.set_mode(self.display.mode)
            if self.display.mode != "compare":
                self.display.notices.add(_KEPT)
        else:
            self.run(settings)

    def run(self, settings: Settings, own: Start | None = None) -> None:
        start = None if settings.input else own or self.own
        if settings.method == self.display.versus != self.shown.method:
            self.display.versus = None
        self.wanted = settings
        self._load("Running", lambda job: of_settings(job, settings, start))

    def choose_lesson(self, name: str) -> None:
        if name:
            self._teach(built_in()[read_value("lesson", name, one_of(*built_in()))])
        else:
            self.display.viewing = replace(self.display.viewing, tour=None, parting=None)

    def _teach(self, lesson: Lesson, seed: int | None = None, anew: bool = False) -> None:
        self._load("Preparing the lesson", lambda job: of_lesson(job, lesson, seed, anew))

    def _load(self, label: str, make: Work[Prepared], link: Link | None = None) -> None:
        """Put on show what `make` gives. If it fails, what is on show stays."""
        graph, viewing = self.display.story.graph, self.display.viewing

        def work(job: Job[Any]) -> tuple[Prepared, Viewing]:
            made = make(job)
            if link is None and made.tour is None and made.story.graph == graph:
                # The same graph keeps its layout, and the places that vertices were dragged to.
                Viewing.of(made.story, "circular")
                return made, replace(viewing, tour=None, parting=None)
            return made, Viewing.of(
                made.story, link.layout if link else None, made.tour, job.progress
            )

        show = partial(self._show, link)
        self.display.jobs.start("run", label, work, show, self._refuse, is_lasting=True)

    def _refuse(self) -> None:
        # A size that cannot be may be one edit away from one that can, so it stays in its field.
        sizes = {name: getattr(self.wanted, name) for name in self.shown.sized_by}
        is_resizing = self.wanted.input == self.shown.input
        self.wanted = replace(self.shown, **sizes) if is_resizing else self.shown

    def _show(self, link: Link | None, made: tuple[Prepared, Viewing]) -> None:
        prepared, viewing = made
        display, story, tour = self.display, prepared.story, prepared.tour
        self.wanted = self.shown = prepared.settings
        self.own = prepared.own
        if not prepared.settings.plant:
            self._plain = None
        display.versus = link.versus if link else display.versus
        mode = link.mode if link and link.mode else "teach" if tour else ""
        display.present(story, viewing, tour.steps[0] if tour else 0, mode)
        for notice in prepared.notices:
            display.notices.add(notice)
        if link:
            self._arrive(link)
        if (fault := story.fault()) and not tour and (link is None or link.step is None):
            self._on_fault(fault.step)

    def _arrive(self, link: Link) -> None:
        display = self.display
        display.viewing = replace(display.viewing, view=link.view or display.viewing.view)
        if link.step is not None:
            display.go(link.step)
            if link.step > display.story.last:
                display.notices.error(f"The link's step = {link.step} is past the end.")
        if link.layout not in (None, display.viewing.layout):
            display.notices.error(f"The link's layout = “{link.layout}” does not fit this graph.")

    def _gallery(self, message: Message) -> None:
        self.run(self.wanted.with_input(choice(message, "input", GALLERY)))

    def _plant(self, message: Message) -> None:
        story, tour = self.display.story, self.display.viewing.tour
        settings = self.shown.planted(story.graph.delta)
        if not self.shown.plant:
            self._plain = settings, Prepared(story, self.shown, self.own, tour)
        self.run(settings)

    def _unplant(self, message: Message) -> None:
        """Back to the very run that was on show, unless a setting has changed since."""
        if self._plain and self._plain[0] == self.shown:
            plain = self._plain[1]
            self._load("Running", lambda job: plain)
        else:
            self.run(self.shown.unplanted())

    def forget(self) -> None:
        self.own = self._plain = None

    def _next_lesson(self, message: Message) -> None:
        names = list(built_in())
        if self.lesson and self.lesson.name:
            self._teach(built_in()[names[(names.index(self.lesson.name) + 1) % len(names)]])

    def _exercise(self, message: Message) -> None:
        if self.lesson:
            self._teach(self.lesson, self.shown.seed, anew=True)

    def _upload(self, message: Message) -> None:
        read, settings = upload_reader(message), self.shown.unplanted()
        self._load("Reading", lambda job: of_file(job, read(job), settings))


def upload_reader(message: Message) -> Callable[[Job[Any]], Upload]:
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

    def read(job: Job[Any]) -> Upload:
        job.take_turn(len(data) > _HEAVY_BYTES)
        return read_upload(data, name, reading)

    return read

"""What one visitor has on show, and the work that is running for them."""

from collections.abc import Callable, Mapping
from threading import Event
from typing import Any, TypeVar

from algorithm import InputError
from algorithm.text import shortened
from explorer.frames.frame import Viewing, frame
from explorer.lessons.tour import Tour
from explorer.runs.moment import Moment
from explorer.runs.settings import read_value, whole
from explorer.runs.story import Story
from explorer.session.jobs import Job, Post
from explorer.session.link import MODES
from explorer.views.markup import button, escape, tag

_T = TypeVar("_T")

# What the browser sends: an action's name under "do", and its arguments.
Message = Mapping[str, Any]
Actions = dict[str, Callable[[Message], None]]


def number(message: Message, key: str, least: int, most: int) -> int:
    value: int = read_value(key, str(message.get(key, "")).strip(), whole(least, most))
    return value


def first_viewing(story: Story, layout: str | None = None, tour: Tour | None = None) -> Viewing:
    """A viewing whose first frame has been drawn once, which builds the story's indexes."""
    viewing = Viewing.of(story, layout, tour)
    frame(Moment(story, 0), viewing)
    return viewing


class Display:
    def __init__(self, story: Story, post: Post, refresh: Callable[[], None]) -> None:
        self.story, self.viewing, self.step = story, Viewing.of(story), 0
        self.mode = MODES[0]
        # Counts the stories shown, so that the player knows when to stop and start afresh.
        self.serial = 0
        # Set once a browser is there. A mere request for the page starts no heavy work.
        self.has_audience = Event()
        self.download: tuple[str, bytes] | None = None
        # Each notice, and whether it is an error.
        self._notices: dict[str, bool] = {}
        self._jobs: dict[str, Job[Any]] = {}
        self._post, self._refresh = post, refresh

    def present(self, story: Story, viewing: Viewing, step: int = 0) -> None:
        self.story, self.viewing = story, viewing
        self.serial += 1
        self.go(step)

    def go(self, step: int) -> None:
        self.step = min(max(step, 0), self.story.last)

    def notify(self, words: str, is_error: bool = False) -> None:
        self._notices = dict([*self._notices.items()][-7:]) | {shortened(words, 600): is_error}

    def clear_notices(self, errors_too: bool = True) -> None:
        self._notices = {w: error for w, error in self._notices.items() if error and not errors_too}

    def compute(
        self,
        purpose: str,
        label: str,
        work: Callable[[Job[_T]], _T],
        done: Callable[[_T], None],
        failed: Callable[[], None] = lambda: None,
    ) -> None:
        """Start a job, in the place of any other with the same purpose."""

        def finish(result: _T) -> None:
            del self._jobs[purpose]
            try:
                done(result)
            except InputError as error:
                self.notify(str(error), is_error=True)
            self._refresh()

        def fail(message: str) -> None:
            del self._jobs[purpose]
            self.notify(message, is_error=True)
            failed()
            self._refresh()

        self.cancel(purpose)
        job: Job[_T] = Job(label, self._post, self._refresh, self.has_audience)
        self._jobs[purpose] = job
        job.start(work, finish, fail)

    def is_busy(self, purpose: str | None = None) -> bool:
        return purpose in self._jobs if purpose else bool(self._jobs)

    def cancel(self, purpose: str | None = None) -> None:
        for key in [key for key in self._jobs if purpose in (key, None)]:
            self._jobs.pop(key).cancel()

    def frame(self) -> dict[str, Any]:
        """The frame's keys that tell of the visit rather than the step."""
        job = next(reversed(self._jobs.values()), None)
        label = "Waiting: the server is busy with other runs" if job and job.is_waiting else ""
        notices = [tag("p", escape(w), cls="error" * e or None) for w, e in self._notices.items()]
        close = button("✕", "dismiss", aria_label="Dismiss")
        return {
            "mode": self.mode,
            "serial": self.serial,
            "share": round(job.share, 2) if job else None,
            "@job": escape(label or f"{job.label}…") if job else "",
            "@notices": tag("div", *notices) + close if notices else "",
        }

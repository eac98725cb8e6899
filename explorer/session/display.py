"""What one visitor has on show. The session's parts change it, and watch it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from explorer.frames.frame import Viewing
from explorer.runs.story import Story
from explorer.session.jobs import Jobs, Post
from explorer.session.link import MODES
from explorer.session.notices import Notices


class Display:
    def __init__(self, story: Story, post: Post, refresh: Callable[[], None]) -> None:
        self.story, self.viewing, self.step, self.mode = story, Viewing.of(story), 0, MODES[0]
        # Counts the stories shown, so that the player knows when to stop and start afresh.
        self.serial = 0
        # The second method of Compare mode, if one has been chosen.
        self.versus: str | None = None
        # The seed of the exercise that a link asks for.
        self.exercise: int | None = None
        # What goes to the browser once, with the next frame.
        self.mail: dict[str, Any] = {}
        self.notices = Notices()
        self.jobs = Jobs(post, refresh, self.notices.error)
        # Called when the story or the mode has changed, with the story before.
        self.watchers: list[Callable[[Story], None]] = []

    def present(self, story: Story, viewing: Viewing, step: int = 0, mode: str = "") -> None:
        before, self.story, self.viewing = self.story, story, viewing
        if story is not before:
            self.jobs.cancel(lasting_too=False)
        self.serial += 1
        self.go(step)
        self.set_mode(mode or self.mode, before)

    def set_mode(self, mode: str, before: Story | None = None) -> None:
        self.mode = mode
        for watcher in self.watchers:
            watcher(before or self.story)

    def go(self, step: int, stop: int | None = None) -> None:
        """`stop` says which is wanted, if several of a lesson's are at that step."""
        if stop is not None:
            self.viewing = replace(self.viewing, stop=stop)
        self.step = min(max(step, 0), self.story.last)

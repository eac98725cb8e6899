"""Turns the journal's changes into events as the routines name their steps."""

from algorithm.core.journal import Journal
from algorithm.tracing.event import Event


class Tracer:
    def __init__(self) -> None:
        self.journal = Journal()
        self.events: list[Event] = []
        self._depth = 0

    def emit(self, event: Event) -> None:
        """Record a step, with every change made since the step before."""
        journal = self.journal
        event.depth = self._depth
        event.walked, journal.walked = journal.walked, 0
        if recolor := journal.recolor:
            event.recolor = tuple(recolor.items())
            recolor.clear()
        if fans := journal.fans:
            event.fans = tuple(fans.items())
            fans.clear()
        self.events.append(event)

    def abandon(self, event: Event) -> None:
        """Record a last step, without the changes of the one that was not finished."""
        event.depth = self._depth
        self.events.append(event)

    def enter(self, event: Event) -> None:
        """Record a step that opens a call."""
        self.emit(event)
        self._depth += 1

    def leave(self, event: Event | None = None) -> None:
        """Close the innermost call, with `event` as its last step."""
        if event:
            self.emit(event)
        self._depth -= 1

"""Running the algorithm for the page, and sharing the runs that every visitor needs."""

from collections.abc import Callable
from threading import Lock

from algorithm.api import trace_so_far
from algorithm.core.start import Start
from explorer.runs.settings import Settings
from explorer.runs.story import Story

# Only the opening run and those of the built-in lessons are kept, so these do not grow.
_shared: dict[str, Story] = {}
_locks: dict[str, Lock] = {}


def run_story(
    start: Start, settings: Settings, progress: Callable[[float], None] | None = None
) -> Story:
    """A run's story. If the run fails, it is the story of the steps so far."""
    trace = trace_so_far(start, settings.options, progress)
    return Story(trace, is_own=not trace.error)


def shared_story(
    name: str,
    settings: Settings,
    start: Callable[[], Start],
    progress: Callable[[float], None] | None = None,
) -> Story:
    """The run known as `name`, computed by the first visitor who asks. The others wait for it."""
    lock = _locks.setdefault(name, Lock())
    while not lock.acquire(timeout=0.1):
        if progress:
            progress(0)
    try:
        if name not in _shared:
            _shared[name] = run_story(start(), settings, progress)
        return _shared[name]
    finally:
        lock.release()


def default_story() -> Story:
    return shared_story("", Settings(), Settings().start)

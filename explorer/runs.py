"""Running the algorithm for the page, and sharing the runs that every visitor needs."""

from collections.abc import Callable
from threading import Lock

from algorithm import AlgorithmError
from algorithm.api import trace_start
from algorithm.core.start import Start
from explorer.settings import Settings
from explorer.story import Story

# Only the opening run and those of the built-in lessons are kept, so these do not grow.
_shared: dict[Settings, Story] = {}
_locks: dict[Settings, Lock] = {}


def run_story(
    start: Start, settings: Settings, progress: Callable[[float], None] | None = None
) -> Story:
    """A run's story. If the run fails, it is the story of the steps so far."""
    try:
        trace = trace_start(start, settings.options, progress)
    except AlgorithmError as error:
        if error.trace is None:
            raise
        trace = error.trace
    return Story(trace, is_own=not trace.error)


def is_shared(settings: Settings) -> bool:
    return settings in _shared


def shared_story(settings: Settings, progress: Callable[[float], None] | None = None) -> Story:
    """A gallery run, computed by the first visitor who asks. The others wait for it."""
    lock = _locks.setdefault(settings, Lock())
    while not lock.acquire(timeout=0.1):
        if progress:
            progress(0)
    try:
        if settings not in _shared:
            _shared[settings] = run_story(settings.gallery_start(), settings, progress)
        return _shared[settings]
    finally:
        lock.release()

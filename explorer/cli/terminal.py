"""Messages and progress, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 0.5


def printable(text: str) -> str:
    """Escape the control characters that a file's names may hold, so they stay text."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def note(text: str) -> None:
    print(printable(text), file=sys.stderr)


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None] | None]:
    """A callback that shows the share done, once the work proves slow. None off a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    due = time.monotonic() + _QUIET_SECONDS
    line = ""

    def show(done: float) -> None:
        nonlocal due, line
        if (now := time.monotonic()) >= due:
            due = now + 0.1
            line = f"{label} [{'#' * int(30 * done):<30}] {done:4.0%}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

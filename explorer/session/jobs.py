"""Work in the background, with progress and Cancel, and a bound on how much is heavy at once."""

import logging
import sys
import time
from collections.abc import Callable
from threading import Event, Semaphore, Thread
from typing import Any, Generic, TypeVar

from algorithm import InputError
from explorer.session import memory

_T = TypeVar("_T")

# Runs a function on the thread that owns the visitor's page.
Post = Callable[[Callable[[], None]], Any]

HEAVY_EDGES = 5_000
_heavy_turns = Semaphore(2)
_log = logging.getLogger(__name__)


class Cancelled(BaseException):
    """Not an `Exception`, so that nothing on its way takes it for a failure."""


class Job(Generic[_T]):
    """Calls `done` with the result or `failed` with a message, and `changed` meanwhile.

    All three run on the page's thread, and none of them after `cancel`.
    """

    def __init__(self, label: str, post: Post, changed: Callable[[], None], wanted: Event) -> None:
        self.label, self.share, self.is_waiting = label, 0.0, False
        self._post, self._changed, self._wanted = post, changed, wanted
        self._cancelled = self._has_turn = False
        self._due = time.monotonic() + 0.15

    def start(
        self,
        work: Callable[["Job[_T]"], _T],
        done: Callable[[_T], None],
        failed: Callable[[str], None],
    ) -> None:
        # A busy thread keeps Python's lock this long each time that the server needs it.
        sys.setswitchinterval(min(sys.getswitchinterval(), 0.0005))
        Thread(target=self._run, args=(work, done, failed), name="job", daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True

    def progress(self, share: float | None = None) -> None:
        """For the work to call often. Raises once the job is cancelled."""
        if self._cancelled:
            raise Cancelled
        self.share = self.share if share is None else share
        if (now := time.monotonic()) >= self._due:
            self._due = now + 0.15
            if self._has_turn:
                memory.set_aside()
            self._tell(self._changed)

    def take_turn(self, is_heavy: bool) -> None:
        """Called before the work computes. Heavy work waits to be wanted, and for a turn."""
        while is_heavy and not self._has_turn:
            if self._wanted.wait(timeout=0.1):
                self._has_turn = _heavy_turns.acquire(timeout=0.1)
                self.is_waiting = not self._has_turn
            self.progress()

    def _tell(self, tell: Callable[..., None], *what: Any) -> None:
        if not self._cancelled:
            self._post(lambda: None if self._cancelled else tell(*what))

    def _run(
        self,
        work: Callable[["Job[_T]"], _T],
        done: Callable[[_T], None],
        failed: Callable[[str], None],
    ) -> None:
        try:
            self._tell(done, work(self))
        except Cancelled:
            pass
        except InputError as error:
            self._tell(failed, str(error))
        except Exception as error:
            _log.exception("%s failed", self.label)
            self._tell(failed, f"{self.label} failed on an error in this program: {error!r}")
        finally:
            if self._has_turn:
                memory.set_aside()
                _heavy_turns.release()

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
Complain = Callable[[str], None]

HEAVY_EDGES = 5_000
_heavy_turns = Semaphore(2)
_log = logging.getLogger(__name__)


class Cancelled(BaseException):
    """Not an `Exception`, so that nothing on its way takes it for a failure."""


class Job(Generic[_T]):
    """Calls `done` with the result or `failed` with a message, and `changed` meanwhile.

    All three run on the page's thread, and none of them once the job is cancelled.
    """

    def __init__(self, label: str, post: Post, changed: Callable[[], None], wanted: Event) -> None:
        self.label, self.share = label, 0.0
        self._post, self._changed, self._wanted = post, changed, wanted
        self.is_waiting = self.is_cancelled = self.is_lasting = self._has_turn = False
        self._due = time.monotonic() + 0.15

    def progress(self, share: float | None = None) -> None:
        """For the work to call often. Raises once the job is cancelled."""
        if self.is_cancelled:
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
        if not self.is_cancelled:
            self._post(lambda: None if self.is_cancelled else tell(*what))

    def run(self, work: "Work[_T]", done: Callable[[_T], None], failed: Complain) -> None:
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


Work = Callable[[Job[_T]], _T]


class Jobs:
    """One visitor's jobs, at most one for each purpose."""

    def __init__(self, post: Post, refresh: Callable[[], None], complain: Complain) -> None:
        self._post, self._refresh, self._complain = post, refresh, complain
        self._running: dict[str, Job[Any]] = {}
        # Set once a browser is there. A mere request for the page starts no heavy work.
        self.has_audience = Event()

    def start(
        self,
        purpose: str,
        label: str,
        work: Work[_T],
        done: Callable[[_T], None],
        failed: Callable[[], None] = lambda: None,
        is_lasting: bool = False,
    ) -> None:
        """Unless it `is_lasting`, the job is about the story on show, and ends with it."""

        def finish(result: _T) -> None:
            del self._running[purpose]
            try:
                done(result)
            except InputError as error:
                self._complain(str(error))
            self._refresh()

        def fail(message: str) -> None:
            del self._running[purpose]
            self._complain(message)
            failed()
            self._refresh()

        if older := self._running.pop(purpose, None):
            older.is_cancelled = True
        job = self._running[purpose] = Job[_T](label, self._post, self._refresh, self.has_audience)
        job.is_lasting = is_lasting
        # A busy thread keeps Python's lock this long each time that the server needs it.
        sys.setswitchinterval(min(sys.getswitchinterval(), 0.0005))
        Thread(target=job.run, args=(work, finish, fail), name="job", daemon=True).start()

    def is_busy(self, purpose: str | None = None) -> bool:
        return purpose in self._running if purpose else bool(self._running)

    def cancel(self, lasting_too: bool = True) -> None:
        for purpose, job in list(self._running.items()):
            if lasting_too or not job.is_lasting:
                self._running.pop(purpose).is_cancelled = True

    def frame(self) -> dict[str, Any]:
        if (job := next(reversed(self._running.values()), None)) is None:
            return {"share": None, "@job": ""}
        waiting = "Waiting: the server is busy with other runs"
        return {
            "share": round(job.share, 2),
            "@job": waiting if job.is_waiting else f"{job.label}…",
        }

"""What a check finds."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Violation:
    """What is broken at `step`, with the edges, fans and vertices at fault."""

    step: int
    message: str
    edges: tuple[int, ...] = ()
    fans: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()

    def __str__(self) -> str:
        return f"step {self.step}: {self.message}"


@dataclass(frozen=True, slots=True)
class Bound:
    """A quantity of the run against the paper's bound, which is promised only if `in_range`."""

    step: int
    name: str
    measured: int
    promised: float
    relation: Literal["≥", "≤"]
    in_range: bool

    @property
    def holds(self) -> bool:
        if self.relation == "≥":
            return self.measured >= self.promised
        return self.measured <= self.promised


@dataclass(frozen=True)
class Report:
    """The first violation, if there is one, and the bounds measured up to it, in step order."""

    violation: Violation | None
    bounds: list[Bound]

    @property
    def ok(self) -> bool:
        return self.violation is None


class Fault(Exception):
    """A violation on its way to `check`. Without a `step`, it lies at the step being judged."""

    def __init__(
        self,
        message: str,
        edges: Iterable[int] = (),
        fans: Iterable[int] = (),
        vertices: Iterable[int] = (),
        step: int | None = None,
    ) -> None:
        super().__init__(message)
        self._culprits = [tuple(dict.fromkeys(items)) for items in (edges, fans, vertices)]
        self._step = step

    def violation(self, step: int) -> Violation:
        return Violation(self._step or step, str(self), *self._culprits)

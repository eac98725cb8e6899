"""What a check finds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from algorithm.text import counted


@dataclass(frozen=True)
class Violation:
    """What is broken at `step`, with the edges, fans and vertices at fault."""

    step: int
    message: str
    edges: tuple[int, ...] = ()
    fans: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()
    # The state is sound, but the method would not have done this.
    is_choice: bool = False

    def __str__(self) -> str:
        return f"step {self.step}: {'wrong choice: ' * self.is_choice}{self.message}"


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
class Lemma:
    """A claim of the paper, in `words`, that was measured so many `times`.

    A bound on work that does not hold is no violation.
    """

    words: str
    tightest: Bound
    times: int
    is_work: bool


@dataclass(frozen=True, repr=False)
class Report:
    """The first violation, if there is one, and the bounds measured up to it, in step order."""

    violation: Violation | None
    bounds: list[Bound]
    lemmas: list[Lemma] = field(default_factory=list)
    # Whether every choice was judged too, and not the states alone.
    has_judged_choices: bool = False

    def __repr__(self) -> str:
        return f"<Report: {self.violation or 'ok'}; {counted(len(self.lemmas), 'lemma')} measured>"

    @property
    def over_budget(self) -> list[Lemma]:
        """The bounds on work that do not hold."""
        return [lemma for lemma in self.lemmas if lemma.is_work and not lemma.tightest.holds]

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
        edges, fans, vertices = self._culprits
        is_choice = isinstance(self, WrongChoice)
        return Violation(self._step or step, str(self), edges, fans, vertices, is_choice)


class Clash(Fault):
    """Two edges at a vertex have one color."""


class WrongChoice(Fault):
    """A step leaves a sound state, but is not what the method does."""

"""A trace made ready for showing: where to stop, and its calls of Sparsify-Types."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from algorithm import Debugger, Trace, check
from algorithm.checks import Report, Violation
from algorithm.outputs.coloring import distinct
from algorithm.tracing import events as ev
from algorithm.tracing.event import Stop
from explorer.runs.inks import block_inks

_T = TypeVar("_T")


@dataclass(eq=False)
class SparsifyCall:
    step: int
    start: ev.SparsifyStart
    # The call's recorded matrices, by step: its first, one for each iteration, and its last.
    matrices: dict[int, ev.Matrix] = field(default_factory=dict)
    iterations: list[int] = field(default_factory=list)
    end: int | None = None
    # The call whose group this one works on, in the recursion of Extend-Coloring.
    outer: "SparsifyCall | None" = None

    def __post_init__(self) -> None:
        self.eta = len(self.start.blocks) // 2
        self.inks = block_inks(self.start.blocks)
        # Blocks count from 0 here, as the matrices' rows do.
        self.block_of = {c: i for i, block in enumerate(self.start.blocks) for c in block}

    def matrix_step(self, step: int) -> int:
        """The step of the matrix that stands at `step`."""
        return max((t for t in self.matrices if t <= step), default=self.step)

    def cell(self, colors: Sequence[int | None]) -> tuple[int, int] | None:
        """The blocks of a fan's type, the lower first, if both lie in this call."""
        i, j = (self.block_of.get(c or 0) for c in colors[:2])
        return None if i is None or j is None else (min(i, j), max(i, j))

    def is_social(self, colors: Sequence[int | None]) -> bool:
        cell = self.cell(colors)
        return cell is not None and cell[0] // 2 == cell[1] // 2 and colors[1] == colors[-1]


class Story:
    """Holds nothing of any one visitor, so that visitors can share it."""

    def __init__(self, trace: Trace, is_own: bool = False, file: str | None = None) -> None:
        self.trace, self.debugger = trace, Debugger(trace)
        # Recorded here and complete, so that a step which cannot be drawn is a bug of the page's.
        self.is_own = is_own
        # The name of the trace's file, if a visitor has opened one.
        self.file = file
        self.start = trace.start
        self.graph = trace.start.graph
        self.last = len(trace)
        run = self.start.about.get("run")
        self.run: dict[str, Any] = run if isinstance(run, dict) else {}
        self.title = str(self.start.about.get("title", file or "graph"))
        self.stops: dict[Stop, list[int]] = {Stop.ITERATION: [], Stop.PHASE: []}
        self.sparsify_calls: list[SparsifyCall] = []
        self._derived: dict[Callable[[Story], Any], Any] = {}
        self._report: Report | None = None
        self._index()

    @cached_property
    def labels(self) -> Sequence[str]:
        """What the page calls each vertex: the file's own label, or else its name."""
        given = self.start.about.get("labels")
        if not isinstance(given, dict):
            return self.graph.names
        return distinct([str(given.get(name, name)) for name in self.graph.names])

    def checked(self, tick: Callable[[], None] | None = None) -> Report:
        """The checker's report, computed once. `tick` may raise to cancel."""
        if self._report is None:
            self._report = check(self.trace, tick)
        return self._report

    def fault(self, tick: Callable[[], None] | None = None) -> Violation | None:
        """The first violation. A run of ours is taken to have none, until it is checked."""
        is_trusted = self.is_own and not self.run.get("literal_paths") and self._report is None
        # A story with no steps is a sketch, whose edges may well be uncolored.
        return None if is_trusted or not self.last else self.checked(tick).violation

    def derived(self, make: Callable[["Story"], _T]) -> _T:
        """`make(self)`, computed once. It lives as long as the story, and no longer."""
        if make not in self._derived:
            self._derived[make] = make(self)
        value: _T = self._derived[make]
        return value

    def neighbors(self, stops: Sequence[int], step: int) -> list[int]:
        """The stops just before and just after `step`, or the ends of the run."""
        before, after = bisect_left(stops, step), bisect_right(stops, step)
        return [
            stops[before - 1] if before else 0,
            stops[after] if after < len(stops) else self.last,
        ]

    def sparsify_call(self, step: int) -> SparsifyCall | None:
        """The latest call begun by `step`; before any, the first."""
        calls = self.sparsify_calls
        return calls[max(bisect_right(calls, step, key=lambda c: c.step) - 1, 0)] if calls else None

    def _index(self) -> None:
        for step, event in enumerate(self.trace.events, 1):
            if stop := event.spec.stop:
                self.stops[Stop.ITERATION].append(step)
                if stop == Stop.PHASE:
                    self.stops[Stop.PHASE].append(step)
                if isinstance(event, ev.SparsifyStart | ev.SparsifyIteration | ev.SparsifyEnd):
                    self._index_matrix(step, event)

    def _index_matrix(
        self, step: int, event: ev.SparsifyStart | ev.SparsifyIteration | ev.SparsifyEnd
    ) -> None:
        calls = self.sparsify_calls
        if isinstance(event, ev.SparsifyStart):
            size = len(event.blocks)
            if not size or size % 2 or not _is_square(event.matrix, size):
                return
            # An outer call is the step just after the start of an enclosing Extend-Coloring.
            around = {t + 1 for t in self.trace.call_path(step)}
            outer = calls[-1] if calls else None
            while outer and outer.step not in around:
                outer = outer.outer
            calls.append(SparsifyCall(step, event, outer=outer))
        if not calls or calls[-1].end is not None:
            return
        call = calls[-1]
        if event.matrix is not None and _is_square(event.matrix, 2 * call.eta):
            call.matrices[step] = event.matrix
            if isinstance(event, ev.SparsifyIteration):
                call.iterations.append(step)
        if isinstance(event, ev.SparsifyEnd):
            call.end = step


def _is_square(matrix: ev.Matrix, size: int) -> bool:
    return len(matrix) == size and all(len(row) == size and min(row) >= 0 for row in matrix)


def social_and_total(matrix: ev.Matrix) -> tuple[int, int]:
    """How many fans lie in the diagonal groups of a matrix, and how many in all."""
    social = sum(row[i] + (row[i + 1] if i % 2 == 0 else 0) for i, row in enumerate(matrix))
    return social, sum(sum(row[i:]) for i, row in enumerate(matrix))

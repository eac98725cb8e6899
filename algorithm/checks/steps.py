"""One pass over a trace, which stops at the first thing that is broken."""

from collections.abc import Callable

from algorithm.checks.bounds import Bounds
from algorithm.checks.census import Census
from algorithm.checks.ledger import Ledger
from algorithm.checks.paths import BatchPaths, judge_flip
from algorithm.checks.report import Fault, Report
from algorithm.checks.terms import edge_name, recorded
from algorithm.tracing import events as ev
from algorithm.tracing.event import Event
from algorithm.tracing.trace import Trace

_STEPS_BETWEEN_PROGRESS = 2048
_WITH_MATRIX = frozenset(("sparsify-start", "sparsify-iteration", "sparsify-end"))
_ABSENT = object()


def check(trace: Trace, progress: Callable[[], object] | None = None) -> Report:
    """Judge every step of a trace, in time linear in its size.

    `progress` is called now and then, and may raise to cancel.

    >>> import networkx as nx
    >>> from algorithm import record
    >>> check(record(nx.petersen_graph())).ok
    True
    """
    checker = _Checker(trace)
    step = 0
    try:
        checker.begin()
        for step, event in enumerate(trace.events, 1):
            if progress and step % _STEPS_BETWEEN_PROGRESS == 1:
                progress()
            checker.judge(step, event)
        checker.finish()
    except Fault as fault:
        return Report(fault.violation(step), checker.bounds.found)
    return Report(None, checker.bounds.found)


class _Checker:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.ledger = Ledger(trace.start.graph)
        self.bounds = Bounds(self.ledger, trace.start.about.get("run"))
        self.batch = BatchPaths(self.ledger)
        # Set within a Sparsify-Types that has recorded its blocks.
        self.census: Census | None = None
        # From a k-relevant flip to the end of its iteration, fans may be damaged.
        self.modifying = False

    def begin(self) -> None:
        start = self.trace.start
        self.ledger.apply({e: c for e, c in enumerate(start.colors) if c is not None}, start.fans)
        self.ledger.require_undamaged()

    def judge(self, step: int, event: Event) -> None:
        # By name, since an event with a malformed field is foreign and must still be judged.
        ledger, kind = self.ledger, event.kind
        recolor, fans = dict(event.recolor), dict(event.fans)
        self.bounds.before(step, event)
        if kind == "path-flipped":
            judge_flip(ledger, recolor, event.path if isinstance(event, ev.PathFlipped) else None)
            self.modifying = self.modifying or recorded(event, "k") is not None
        elif kind in _WITH_MATRIX:
            self.modifying = False
        if isinstance(event, ev.PathsComputed):
            self.batch.add(event)
        else:
            self.batch.clear()

        if self.census:
            for i, fan in fans.items():
                self.census.replace(ledger.fans.get(i), fan)
        if recolor or fans:
            ledger.apply(recolor, fans)
        if ledger.damaged and not self.modifying:
            ledger.require_undamaged()
        if kind in _WITH_MATRIX:
            self._judge_matrix(event)
        self.bounds.after(step, event, self.census)
        if kind == "sparsify-end":
            self.census = None

    def _judge_matrix(self, event: Event) -> None:
        """A trace need not record blocks and matrices, but those that it records must be right."""
        if event.kind == "sparsify-start":
            blocks = recorded(event, "blocks", _ABSENT)
            self.census = None if blocks is _ABSENT else Census(self.ledger, blocks)
        if (matrix := recorded(event, "matrix", _ABSENT)) is not _ABSENT:
            if self.census is None:
                raise Fault("a matrix is recorded, but no sparsify-start has given its blocks")
            self.census.judge(matrix)

    def finish(self) -> None:
        trace, colors = self.trace, self.ledger.colors
        graph, palette = trace.start.graph, trace.start.palette
        if trace.error is not None:
            raise Fault(f"the trace ends with an error: {trace.error}")
        if edges := [e for e, c in enumerate(colors) if c is None]:
            raise Fault(
                f"edge {edge_name(graph, edges[0])} is uncolored at the end{_more(edges)}", edges
            )
        if edges := [e for e, c in enumerate(colors) if c is not None and c > palette]:
            raise Fault(
                f"edge {edge_name(graph, edges[0])} ends with color {colors[edges[0]]}, "
                f"outside the palette 1…{palette}{_more(edges)}",
                edges,
            )


def _more(edges: list[int]) -> str:
    return f" (one of {len(edges):,} such edges)" if len(edges) > 1 else ""

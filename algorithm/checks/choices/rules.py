"""The constants that a run's profile promises, stated again for the checker."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from algorithm.tracing.trace import Trace

_METHODS = ("deterministic", "randomized", "near-linear", "bipartite", "vizing")


class Part(NamedTuple):
    """The subgraph that is being repaired: its number of edges, its Δ and its colors."""

    m: int
    delta: int
    palette: range


@dataclass(frozen=True)
class Rules:
    method: str
    # The classroom profile's η, or None in the paper's.
    eta: int | None
    target: float | None
    is_literal: bool

    @classmethod
    def of(cls, trace: Trace) -> "Rules | None":
        """None unless the trace names a method and a profile, and nests its steps."""
        run = trace.start.about.get("run")
        if not isinstance(run, dict) or run.get("method") not in _METHODS:
            return None
        if trace.start.graph.delta > 1 and not any(event.depth for event in trace.events):
            return None
        method, is_literal = run["method"], run.get("literal_paths") is True
        eta, target = run.get("eta"), run.get("target")
        if run.get("profile") == "paper":
            return cls(method, None, 1 / 100, is_literal)
        if run.get("profile") == "classroom" and type(eta) is int and eta >= 2:
            return cls(method, eta, target if isinstance(target, int | float) else None, is_literal)
        return None

    @property
    def is_paper(self) -> bool:
        return self.eta is None

    @property
    def spare(self) -> int:
        """How many colors there are beyond Δ."""
        return int(self.method != "bipartite")

    def eta_for(self, delta: int) -> int:
        return self.eta or 10 * math.ceil(2 ** math.sqrt(math.log2(max(delta, 1))))

    def base_limit(self, eta: int) -> int:
        return 10 * eta if self.is_paper else 4 * eta - 1

    def is_enough(self, social: int, lam: int) -> bool:
        return social >= lam or (self.target is not None and social / lam >= self.target)

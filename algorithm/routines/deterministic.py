"""The paper's algorithm from end to end."""

from algorithm.core.start import Start
from algorithm.routines.construct_u_fans import construct_u_fans
from algorithm.routines.extend_coloring import extend_subgraph
from algorithm.routines.framework import Framework
from algorithm.routines.run import Run


def deterministic(run: Run, start: Start) -> None:
    """Theorem 1.1: the Euler recursion, repaired by Construct-U-Fans and Extend-Coloring."""
    Framework(construct_u_fans, extend_subgraph).color(run, start)

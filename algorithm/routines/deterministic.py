"""The paper's algorithm from end to end."""

from algorithm.core.start import Start
from algorithm.errors import AlgorithmError
from algorithm.routines.construct_u_fans import construct_u_fans
from algorithm.routines.euler_recursion import euler_recursion
from algorithm.routines.extend_coloring import extend_coloring
from algorithm.routines.reduce_u_edges import drop_uedges
from algorithm.routines.run import Run


def deterministic(run: Run, start: Start) -> None:
    """Color a blank start by the Euler recursion, and continue any other from where it stands."""
    if start.is_blank:
        euler_recursion(run, color_remaining)
        return
    palette = range(1, start.palette + 1)
    drop_uedges(run, (g for g in run.U if g.is_uedge), "given")
    if fans := list(run.U):
        extend_coloring(run, palette, fans, run.parameters.eta_for(len(palette) - 1))
        run.advance(0.8)
    color_remaining(run, palette)


def color_remaining(run: Run, palette: range) -> None:
    """The corollary in section 4: build u-fans and extend, until no edge is uncolored."""
    while before := len(run.chi.uncolored):
        if fans := construct_u_fans(run, palette):
            extend_coloring(run, palette, fans, run.parameters.eta_for(len(palette) - 1))
        if len(run.chi.uncolored) >= before:
            raise AlgorithmError(f"a round on {before} uncolored edges colored none")

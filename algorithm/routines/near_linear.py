"""The randomized algorithm of "Vizing's Theorem in Near-Linear Time" (arXiv 2410.05240)."""

from algorithm.core.start import Start
from algorithm.routines.color_u_fans import color_u_fans
from algorithm.routines.construct_u_fans import construct_u_fans
from algorithm.routines.framework import Framework
from algorithm.routines.run import Run


def near_linear(run: Run, start: Start) -> None:
    """Its Theorem 6.1: the Euler recursion, repaired by Construct-U-Fans and Color-U-Fans."""
    Framework(construct_u_fans, color_u_fans).color(run, start)

"""(Δ+1)-edge coloring in deterministic almost-linear time, with a trace of every step.

The names in `__all__` are the public interface. The modules beneath may change between releases.
"""

from algorithm.api import edge_coloring, record
from algorithm.checks import check
from algorithm.debugging import Breakpoint, Debugger, diff, start_at
from algorithm.errors import AlgorithmError, InputError
from algorithm.inputs.networkx_graph import load_graph
from algorithm.inputs.planted import planted_start
from algorithm.inputs.planting import plant_fans
from algorithm.tracing.recorder import Recorder
from algorithm.tracing.storage import load_trace, save_start, save_trace
from algorithm.tracing.trace import Trace
from algorithm.tracing.work import work_series

__all__ = [
    "AlgorithmError",
    "Breakpoint",
    "Debugger",
    "InputError",
    "Recorder",
    "Trace",
    "check",
    "diff",
    "edge_coloring",
    "load_graph",
    "load_trace",
    "plant_fans",
    "planted_start",
    "record",
    "save_start",
    "save_trace",
    "start_at",
    "work_series",
]

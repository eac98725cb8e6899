"""The two ways in which the library refuses to go on."""

from typing import Any


class InputError(ValueError):
    """A graph, file or parameter cannot be used. The message names the place and the cause."""


class AlgorithmError(RuntimeError):
    """A routine broke one of its own promises. This is a bug, never the input's fault."""

    # In a traced run, the `Trace` up to the error. Its type is not named, as the core uses this.
    trace: Any = None

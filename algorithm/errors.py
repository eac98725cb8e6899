"""The two ways in which the library refuses to go on."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from algorithm.tracing.trace import Trace


class InputError(ValueError):
    """A graph, file or parameter cannot be used. The message names the place and the cause."""


class AlgorithmError(RuntimeError):
    """A routine broke one of its own promises. This is a bug, never the input's fault."""

    # In a traced run, the steps up to the error.
    trace: Trace | None = None

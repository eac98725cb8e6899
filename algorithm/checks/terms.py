"""The few definitions that the checks and the debugger read a trace by."""

from typing import Any

from algorithm.checks.report import WrongChoice
from algorithm.core.graph import Graph
from algorithm.core.start import Fan
from algorithm.tracing.event import Event


def is_damaged(fan: Fan) -> bool:
    """Whether the leaves differ in color, or have the center's."""
    colors = fan.colors
    return colors[0] == colors[1] or colors[1] != colors[-1]


def fan_edges(graph: Graph, fan: Fan) -> list[int]:
    """The edges from the center to the leaves, as far as the graph has them."""
    incident = graph.incident[fan.center]
    return [incident[leaf] for leaf in fan.leaves if leaf in incident]


def edge_name(graph: Graph, e: int) -> str:
    u, v = graph.edges[e]
    return f"({graph.names[u]}, {graph.names[v]})"


def recorded(event: Event, key: str, default: Any = None) -> Any:
    """A key of the event's line. On a foreign event it may hold any JSON value."""
    if key in event.spec.fields:
        value = getattr(event, key)
        return default if value is None else value
    return event.details.get(key, default) if event.details else default


def require(what: str, said: object, counted: object) -> None:
    """What a step says of itself must be what the checker has counted."""
    if said != counted:
        raise WrongChoice(
            f"this step has {str(said)[:80]} for {what}; it must be {str(counted)[:80]}"
        )

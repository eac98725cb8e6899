"""What every event has, and how a kind of event is declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from enum import IntEnum
from typing import Annotated, Any, ClassVar, TypeVar, dataclass_transform

from algorithm.core.start import Fan

# What a number in an event stands for. The reader checks ranges by these marks.
Vertex = Annotated[int, "vertex"]
Edge = Annotated[int, "edge"]
Color = Annotated[int, "color"]
FanId = Annotated[int, "fan"]


class Stop(IntEnum):
    """The largest step size at which a reader stops on an event."""

    EVENT = 0
    ITERATION = 1
    PHASE = 2


@dataclass(frozen=True)
class Kind:
    name: str
    # The routine that emits it, and the label of its line in that routine's pseudocode.
    routine: str
    line: str
    stop: Stop = Stop.EVENT
    # For an event that opens a call: the call's title, with the event's fields in braces.
    call: str | None = None
    # The fields that it adds to `Event`, with their annotations.
    fields: Mapping[str, Any] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True)
class Event:
    """One step. `recolor` and `fans` carry every change, and apply together."""

    spec: ClassVar[Kind] = Kind("", routine="", line="")

    # An event lies inside the call opened by the last earlier event of smaller depth.
    depth: int = 0
    recolor: Sequence[tuple[Edge, Color | None]] = ()
    fans: Sequence[tuple[FanId, Fan | None]] = ()
    # How many edges the routines walked since the event before.
    walked: int = 0
    # Keys of a loaded line that its kind does not declare.
    details: dict[str, Any] | None = None

    @property
    def kind(self) -> str:
        return self.spec.name


@dataclass(slots=True)
class ForeignEvent(Event):
    """A step of a kind that this library does not declare, or without that kind's fields."""

    name: str

    @property
    def kind(self) -> str:
        return self.name


KINDS: dict[str, type[Event]] = {}

_E = TypeVar("_E", bound=Event)


@dataclass_transform()
def kind(
    name: str, routine: str, line: str, stop: Stop = Stop.EVENT, call: str | None = None
) -> Callable[[type[_E]], type[_E]]:
    """Declare a kind of event. The decorated class lists its fields."""

    def declare(cls: type[_E]) -> type[_E]:
        declared = dataclass(slots=True)(cls)
        own = {f.name: f.type for f in fields(declared) if not f.kw_only}
        declared.spec = Kind(name, routine, line, stop, call, own)
        KINDS[name] = declared
        return declared

    return declare

"""Where the two core structures note their changes."""

from dataclasses import dataclass, field

from algorithm.core.start import Fan


@dataclass(slots=True)
class Journal:
    """The changes since the last event. A later change to an edge or fan replaces an earlier."""

    recolor: dict[int, int | None] = field(default_factory=dict)
    fans: dict[int, Fan | None] = field(default_factory=dict)
    # The edges walked since the last event.
    walked: int = 0

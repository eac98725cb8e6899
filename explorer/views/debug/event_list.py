"""The events around the current step, and the breakpoints. Only a window is ever drawn."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from algorithm import Breakpoint, Debugger
from algorithm.text import counted, shortened
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views.call_path import call_title
from explorer.views.markup import button, escape, tag
from explorer.views.sentence.words import Words

_WINDOW = 15


def step_row(moment: Moment, step: int, *words: str, indent: int = 0) -> str:
    """A line that goes to `step`, and is lit while the page is there. `words` are markup."""
    go = tag("button", tag("span", f"{step:,}", cls="number"), tag("span", *words), data_go=step)
    current = "step" if step == moment.step else None
    return tag("li", go, aria_current=current, style=f"--indent:{indent}")


def event_label(moment: Moment, step: int) -> str:
    event = moment.trace.event(step)
    label = escape(call_title(event))
    changes = [
        counted(len(items), noun)
        for items, noun in ((event.recolor, "edge"), (event.fans, "fan"))
        if items
    ]
    return f"{label} {tag('small', ', '.join(changes))}"


def window(moment: Moment, steps: Sequence[int], size: int = _WINDOW) -> tuple[int, int]:
    """The slice of `steps` that surrounds the current one."""
    first = max(0, min(bisect_left(steps, moment.step) - size // 2, len(steps) - size))
    return first, min(first + size, len(steps))


def paged(steps: Sequence[int], first: int, last: int, rows: Sequence[str]) -> str:
    """`rows`, with a way to the steps that do not fit on either side."""
    earlier = (
        tag("button", f"↑ {first:,} earlier", data_go=steps[first - 1], cls="link") if first else ""
    )
    rest = len(steps) - last
    later = tag("button", f"↓ {rest:,} later", data_go=steps[last], cls="link") if rest else ""
    return earlier + tag("ul", *rows, cls="steps") + later


def subject_label(moment: Moment, point: Breakpoint) -> str:
    if isinstance(point.value, str):
        return escape(shortened(point.value, 40))
    w = Words(moment)
    word: Any = {"edge": w.e, "vertex": w.v, "color": w.c, "fan": str}[point.on]
    return f"{point.on} {word(point.value)}"


def _last_hits(story: Story) -> dict[Breakpoint, Sequence[int]]:
    return {}


def hits(moment: Moment, debugger: Debugger, point: Breakpoint) -> Sequence[int]:
    """As `Debugger.hits`, remembered while the same thing is asked step after step."""
    known = moment.story.derived(_last_hits)
    if (steps := known.get(point)) is None:
        known.clear()
        steps = known[point] = debugger.hits(point)
    return steps


def event_list(moment: Moment, debugger: Debugger, only: Breakpoint | None) -> str:
    steps = hits(moment, debugger, only) if only else range(1, moment.story.last + 1)
    steps = steps[1:] if only and steps and steps[0] == 0 else steps
    heading = counted(len(steps), "event")
    if only:
        heading += f" with {subject_label(moment, only)} {button('Show all', 'unfilter')}"
    first, last = window(moment, steps)
    shown = steps[first:last]
    least = min((moment.trace.event(t).depth for t in shown), default=0)
    rows = [
        step_row(
            moment, t, event_label(moment, t), indent=min(moment.trace.event(t).depth - least, 6)
        )
        for t in shown
    ]
    return tag("p", heading) + paged(steps, first, last, rows)


def breakpoint_list(moment: Moment, points: Sequence[Breakpoint]) -> str:
    return "".join(
        button(f"● {subject_label(moment, point)} ✕", "unbreak", i, title="Remove this breakpoint")
        for i, point in enumerate(points)
    )


def kind_options(debugger: Debugger) -> str:
    return "".join(tag("option", value=kind) for kind in list(debugger.kinds())[:200])

"""Why did it do that? An edge's history, a fan's life, and an iteration's choices."""

from collections.abc import Callable, Sequence

from algorithm import Breakpoint, Debugger
from algorithm.debugging import EdgeChange, FanChange, Iteration
from algorithm.text import counted, listed, shortened
from explorer.runs.moment import MISFITS, Moment
from explorer.views.debug.event_list import (
    event_label,
    hits,
    paged,
    step_row,
    subject_label,
    window,
)
from explorer.views.markup import button, escape, tag
from explorer.views.sentence.words import Words

_MOST_BAD = 30


def answers(moment: Moment, debugger: Debugger, subject: Breakpoint | None) -> str:
    said = tag("p", "Click an edge, a vertex or a fan in any picture, or name one above.")
    if subject:
        said = _about(moment, debugger, subject)
    try:
        if iteration := debugger.explain_iteration(moment.step):
            said += _iteration(moment, iteration)
    except MISFITS:
        if moment.story.is_own:
            raise
    return said


def _about(m: Moment, debugger: Debugger, subject: Breakpoint) -> str:
    w, index, title = Words(m), subject.value, subject_label(m, subject)
    if isinstance(index, int):
        title += " " + button("Break on it", "break", f"{subject.on} {index}")
    heading = tag("h3", title) + _fans_now(m, subject)
    if subject.on == "edge":
        history = debugger.edge_history(int(index))
        return heading + _list(m, [c.step for c in history], lambda i: _edge_change(w, history[i]))
    if subject.on == "fan":
        life = debugger.fan_life(int(index))
        return heading + _list(m, [c.step for c in life], lambda i: _fan_change(w, life[i]))
    steps = hits(m, debugger, subject)
    return heading + _list(m, steps, lambda i: event_label(m, steps[i]) if steps[i] else "start")


def _list(m: Moment, steps: Sequence[int], words: Callable[[int], str]) -> str:
    if not steps:
        return tag("p", "It is not in this trace.")
    first, last = window(m, steps, 11)
    return paged(steps, first, last, [step_row(m, steps[i], words(i)) for i in range(first, last)])


def _ask_fan(i: int) -> str:
    return button(f"fan {i}", "ask", f"fan {i}", cls="link", data_fans=i)


def _fans_now(m: Moment, subject: Breakpoint) -> str:
    fans, ids = m.now.fans.items(), []
    if subject.on == "vertex":
        ids = [i for i, fan in fans if subject.value in fan.vertices]
    elif subject.on == "edge":
        ends = set(m.graph.edges[int(subject.value)])
        ids = [i for i, fan in fans if fan.center in ends and ends <= set(fan.vertices)]
    return tag("p", f"Now in {listed(map(_ask_fan, ids))}.") if ids else ""


def _edge_change(w: Words, change: EdgeChange) -> str:
    kind, routine = (escape(shortened(words, 30)) for words in (change.kind, change.routine))
    return f"{w.c(change.color)} · {kind} {tag('small', routine)}"


def _fan_change(w: Words, change: FanChange) -> str:
    words = change.what
    if fan := change.fan:
        held = zip(fan.vertices, fan.colors, strict=True)
        words += ": " + ", ".join(w.v(x) + (f" {w.c(c)}" if c else "") for x, c in held)
    if change.cause is not None:
        kind = escape(shortened(w.m.trace.event(change.cause).kind, 30))
        words += " " + tag("small", f"by the {kind} of step {change.cause:,}")
    return words


def _iteration(m: Moment, it: Iteration) -> str:
    w = Words(m)
    why_k = f"The groups hold {listed(map(str, it.sizes), 12)} social fans. "
    if it.tried:
        why_k += f"Group {listed(map(str, it.tried))} had no good fan. "
    why_k += f"The smallest{' left' * bool(it.tried)} is <b>group {it.k}</b>; ties go to the first."
    why_batch = "No fan is good for this group."
    if it.cell:
        why_batch = f"<b>Cell {it.cell}</b> has the most good fans, {len(it.members)}: "
        why_batch += listed(map(_ask_fan, it.members)) + "."
    if others := listed((f"({i}, {j}) has {count}" for i, j, count in it.runners_up), 4):
        why_batch += f" Next: {others}; ties go to the first."
    count = f"Bad for group {it.k}, besides the social fans: {counted(len(it.bad), 'fan')}."
    steps = [bad.step for bad in it.bad]
    first, last = window(m, steps, _MOST_BAD)
    rows = [
        step_row(m, b.step, f"{w.f(b.fan)}: {w.path(b.path)} ends at social {w.f(b.responsible)}")
        for b in it.bad[first:last]
    ]
    return (
        tag("h3", f"Why iteration {it.number} chose as it did")
        + "".join(tag("p", words) for words in (why_k, why_batch, count))
        + paged(steps, first, last, rows)
    )

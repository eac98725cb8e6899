"""Why did it do that? An edge's history, a fan's life, and an iteration's choices."""

from algorithm import Breakpoint, Debugger
from algorithm.debugging import FanChange, Iteration
from explorer.markup import button, counted, escape, listed, shortened, tag
from explorer.moment import MISFITS, Moment
from explorer.views.debug.event_list import (
    event_label,
    hits,
    paged,
    step_row,
    subject_label,
    window,
)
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
    w, index = Words(m), subject.value
    heading = tag("h3", subject_label(m, subject))
    if isinstance(index, int):
        heading = tag(
            "h3",
            subject_label(m, subject),
            " ",
            button("Break on it", "break", f"{subject.on} {index}"),
        )
    if subject.on == "edge" and isinstance(index, int):
        rows = [
            (
                c.step,
                f"{w.c(c.color)} {escape(shortened(c.kind, 30))} {tag('small', escape(shortened(c.routine, 30)))}",
            )
            for c in debugger.edge_history(index)
        ]
        heading += _fans_line(
            m,
            [
                i
                for i, fan in m.now.fans.items()
                if index in (m.graph.incident[fan.center].get(v) for v in fan.leaves)
            ],
        )
    elif subject.on == "fan" and isinstance(index, int):
        rows = [(change.step, _fan_change(w, change)) for change in debugger.fan_life(index)]
    else:
        steps = hits(m, debugger, subject)
        first, last = window(m, steps, 9)
        lines = [step_row(m, t, event_label(m, t) if t else "start") for t in steps[first:last]]
        if subject.on == "vertex":
            heading += _fans_line(m, [i for i, fan in m.now.fans.items() if index in fan.vertices])
        return heading + paged(steps, first, last, lines)
    steps = [step for step, _ in rows]
    first, last = window(m, steps, 11)
    lines = [step_row(m, step, words) for step, words in rows[first:last]]
    return heading + (
        paged(steps, first, last, lines) if rows else tag("p", "It is not in this trace.")
    )


def _ask_fan(i: int) -> str:
    return button(f"fan {i}", "ask", f"fan {i}", cls="link", data_fans=i)


def _fans_line(m: Moment, ids: list[int]) -> str:
    return tag("p", f"Now in {listed(map(_ask_fan, ids))}.") if ids else ""


def _fan_change(w: Words, change: FanChange) -> str:
    words = change.what
    if fan := change.fan:
        held = (
            w.v(x) + (f" {w.c(c)}" if c else "")
            for x, c in zip(fan.vertices, fan.colors, strict=True)
        )
        words += f": {', '.join(held)}"
    if change.cause is not None:
        kind = escape(shortened(w.m.trace.event(change.cause).kind, 30))
        words += " " + tag("small", f"by the {kind} of step {change.cause:,}")
    return words


def _iteration(m: Moment, it: Iteration) -> str:
    w = Words(m)
    why_k = f"The groups hold {listed(map(str, it.sizes), 12)} social fans. "
    if it.tried:
        why_k += f"Group {listed(map(str, it.tried))} had no good fan. "
    why_k += f"The smallest{' left' if it.tried else ''} is <b>k* = {it.k}</b>; a tie goes to the lowest."
    why_batch = "No fan is good for this group."
    if it.cell:
        others = listed((f"({i}, {j}) has {count}" for i, j, count in it.runners_up), 4)
        why_batch = (
            f"<b>Cell {it.cell}</b> has the most good fans, {len(it.members)}: "
            f"{listed(map(_ask_fan, it.members))}. {others and f'Next: {others}; a tie goes to the first.'}"
        )
    bad = [
        step_row(m, b.step, f"{w.f(b.fan)}: {w.path(b.path)} ends at social {w.f(b.responsible)}")
        for b in it.bad[:_MOST_BAD]
    ]
    count = f"{counted(len(it.bad), f'{it.k}-bad fan')}, besides the social ones"
    if len(it.bad) > len(bad):
        count += f"; the first {len(bad)}, and the rest {tag('button', 'from here', data_go=it.bad[len(bad)].step, cls='link')}"
    return (
        tag("h3", f"Why iteration {it.number} chose as it did")
        + "".join(tag("p", words) for words in (why_k, why_batch, count + (":" if bad else ".")))
        + tag("ul", *bad, cls="steps")
    )

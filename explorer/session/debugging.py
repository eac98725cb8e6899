"""Debug mode: moving, breakpoints, questions and the check."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

from algorithm import Breakpoint, Debugger, InputError, check
from algorithm.checks import Report
from algorithm.text import shortened
from explorer.runs.moment import Moment
from explorer.runs.settings import one_of, read_value
from explorer.runs.story import Story
from explorer.session.display import Actions, Display, Message, number
from explorer.session.jobs import HEAVY_EDGES, Job
from explorer.views.debug.answers import answers
from explorer.views.debug.call_tree import call_tree
from explorer.views.debug.event_list import breakpoint_list, event_list, kind_options
from explorer.views.debug.report import report_panel
from explorer.views.listings import Place, place

TABS = ("events", "calls", "ask", "check", "edit")
SUBJECTS = ("kind", "edge", "vertex", "color", "fan")


@dataclass(frozen=True)
class Findings:
    debugger: Debugger
    report: Report


def _steps_by_line(story: Story) -> dict[Place | None, list[int]]:
    steps = defaultdict(list)
    for step in range(1, story.last + 1):
        steps[place(story.trace, step)].append(step)
    return steps


def find_vertex(story: Story, name: str) -> int:
    for spelling in (name, name.strip()):
        if spelling in story.graph.names:
            return story.graph.names.index(spelling)
    raise InputError(f"there is no vertex named “{shortened(name, 40)}”")


def find_edge(story: Story, words: str) -> int:
    """The edge written as its two ends, with a comma or a space between. Names may hold either."""
    inner = words.strip()
    for text in (inner, inner.removeprefix("(").removesuffix(")")):
        for gap in re.finditer(r"[,\s]", text[:200]):
            try:
                u, v = (
                    find_vertex(story, text[: gap.start()]),
                    find_vertex(story, text[gap.end() :]),
                )
                return story.graph.incident[u][v]
            except (InputError, KeyError):
                continue
    raise InputError(f"there is no edge “{shortened(words, 60)}”: give its two ends, as in “a, b”")


class Debugging:
    def __init__(self, display: Display) -> None:
        self.display = display
        self.tab = TABS[0]
        self.breakpoints: list[Breakpoint] = []
        self.filter: Breakpoint | None = None
        self.subject: Breakpoint | None = None
        self._story = display.story
        self._findings: Findings | None = None
        self._has_started = False
        self.actions: Actions = {
            "tab": self._tab,
            "move": self._move,
            "line": self._line,
            "break": self._break,
            "unbreak": self._unbreak,
            "filter": self._filter,
            "unfilter": lambda message: setattr(self, "filter", None),
            "ask": self._ask,
            "check": lambda message: self.examine(),
        }

    def follow_story(self) -> None:
        """Forget what belonged to another story, and examine this one if Debug mode is open."""
        story = self.display.story
        if story is not self._story:
            if story.graph != self._story.graph:
                self.breakpoints = [point for point in self.breakpoints if point.on == "kind"]
            self._story, self._findings, self._has_started = story, None, False
            self.filter = self.subject = None
            self.display.cancel("check")
        # A story with no steps is a sketch, whose edges may well be uncolored.
        if self.display.mode == "debug" and story.last and not self._has_started:
            self.examine()

    def examine(self, jump: bool = False) -> None:
        """Check the trace and index it. With `jump`, a violation is gone to at once."""
        story = self._story = self.display.story
        self._findings, self._has_started = None, True

        def work(job: Job[Findings]) -> Findings:
            job.take_turn(story.last > 20 * HEAVY_EDGES)
            report, debugger = check(story.trace, job.progress), story.derived(_debugger)
            for done, on in enumerate(SUBJECTS, 1):
                job.progress(done / (len(SUBJECTS) + 1))
                debugger.resume(0, [Breakpoint(on, "" if on == "kind" else 0)])
            return Findings(debugger, report)

        def done(findings: Findings) -> None:
            self._findings, violation = findings, findings.report.violation
            self.display.viewing = replace(self.display.viewing, violation=violation)
            if violation and jump:
                self.display.mode, self.tab = "debug", "check"
                self.display.go(violation.step)

        self.display.compute("check", "Checking", work, done)

    def examine_new(self) -> None:
        self.follow_story()
        self.examine(jump=True)

    def frame(self, moment: Moment) -> dict[str, Any]:
        slots: dict[str, Any] = {
            "tab": self.tab,
            "@breakpoints": breakpoint_list(moment, self.breakpoints),
        }
        if self.tab == "calls":
            slots["@calls"] = call_tree(moment)
        elif self._findings is None:
            retry = not self.display.is_busy("check")
            slots[f"@{self.tab}"] = (
                _NOT_CHECKED if retry else "<p>Checking and indexing the trace…</p>"
            )
        elif self.tab == "events":
            slots["@events"] = event_list(moment, self._findings.debugger, self.filter)
        elif self.tab == "ask":
            slots["@ask"] = answers(moment, self._findings.debugger, self.subject)
        elif self.tab == "check":
            slots["@check"] = report_panel(moment, self._findings.report)
        if self._findings:
            slots["@kinds"] = kind_options(self._findings.debugger)
            slots["halt"] = self._findings.debugger.resume(moment.step, self.breakpoints)
        return slots

    def pick(self, message: Message) -> None:
        """A click in a picture asks about what is under it."""
        for on in ("edge", "fan", "vertex"):
            if message.get(on) is not None:
                most = {"edge": self._story.graph.m, "vertex": self._story.graph.n}.get(on, 2**31)
                self.subject, self.tab = Breakpoint(on, number(message, on, 0, most - 1)), "ask"
                return

    def _ready(self) -> Debugger:
        if self._findings is None:
            raise InputError("the trace is not indexed yet")
        return self._findings.debugger

    def _tab(self, message: Message) -> None:
        self.tab = read_value("tab", message["value"], one_of(*TABS))

    def _move(self, message: Message) -> None:
        how, _, way = str(message["value"]).partition(" ")
        direction, step = -1 if way == "back" else 1, self.display.step
        debugger = self.display.story.derived(_debugger)
        moves = {"into": debugger.step_into, "over": debugger.step_over, "out": debugger.step_out}
        if how in moves:
            self.display.go(moves[how](step, direction))
        elif (hit := self._ready().resume(step, self.breakpoints, direction)) is not None:
            self.display.go(hit)
        else:
            where = "after" if direction > 0 else "before"
            self.display.notify(f"No breakpoint is hit {where} step {step:,}.")

    def _line(self, message: Message) -> None:
        routine, _, line = str(message["value"]).partition("|")
        story, wanted = self.display.story, (routine, int(line))

        def done(steps: list[int]) -> None:
            if story is not self.display.story:
                return
            if steps and steps[-1] > self.display.step:
                self.display.go(story.neighbors(steps, self.display.step)[1])
            else:
                self.display.notify(f"That line {'does not run again' if steps else 'never runs'}.")

        self.display.compute(
            "line", "Searching", lambda job: story.derived(_steps_by_line).get(wanted, []), done
        )

    def _named(self, message: Message) -> Breakpoint:
        """What a form names in words, or a button by `on number`."""
        story = self.display.story
        if "on" not in message:
            on, _, index = str(message["value"]).partition(" ")
            return Breakpoint(on, int(index))
        on, words = read_value("subject", message["on"], one_of(*SUBJECTS)), str(message["which"])
        if on == "kind":
            return Breakpoint(on, read_value("kind", words.strip(), one_of(*self._ready().kinds())))
        if on in ("edge", "vertex"):
            return Breakpoint(on, (find_edge if on == "edge" else find_vertex)(story, words))
        return Breakpoint(on, number({on: words}, on, 0, 2**31))

    def _break(self, message: Message) -> None:
        if (point := self._named(message)) not in self.breakpoints:
            self.breakpoints.append(point)

    def _unbreak(self, message: Message) -> None:
        del self.breakpoints[number(message, "value", 0, len(self.breakpoints) - 1)]

    def _filter(self, message: Message) -> None:
        self.filter, self.tab = self._named(message), "events"

    def _ask(self, message: Message) -> None:
        self.subject, self.tab = self._named(message), "ask"


def _debugger(story: Story) -> Debugger:
    return Debugger(story.trace)


_NOT_CHECKED = '<p>The trace is not checked yet.</p><button data-do="check">Check it</button>'

"""Compare mode: a second run beside the first, by another method or from another trace."""

from dataclasses import replace
from typing import Any

from algorithm import InputError, Trace, diff, start_at
from algorithm.api import METHODS
from algorithm.debugging import Difference
from algorithm.text import shortened
from explorer.frames.frame import Viewing, prefixed
from explorer.runs.moment import Moment
from explorer.runs.running import run_story
from explorer.runs.scaling import FAMILIES, Scaling, measure
from explorer.runs.story import Story
from explorer.runs.work import Work, series_of
from explorer.session.display import Display
from explorer.session.jobs import HEAVY_EDGES, Job
from explorer.session.loader import Loader, upload_reader
from explorer.session.messages import Actions, Message, choice
from explorer.views.closeup.picture import closeup
from explorer.views.graph import graph_data
from explorer.views.markup import escape
from explorer.views.sentence.step import sentence
from explorer.views.status import tally
from explorer.views.verdict import chart_key, parting, scaling_verdict, work_verdict


class Comparison:
    def __init__(self, display: Display, loader: Loader) -> None:
        self.display, self.loader = display, loader
        self.method = "vizing"
        self._chosen: str | None = None
        self._has_started = False
        self._second: tuple[Story, Viewing] | None = None
        # Two traces are shown at the same step, and two methods at the same share of their steps.
        self._is_diff = False
        self._difference: Difference | None = None
        self._scaling: Scaling | None = None
        display.watchers.append(self._follow)
        self.actions: Actions = {
            "versus": self._versus,
            "diff": self._diff,
            "scaling": self._toggle_scaling,
            "family": lambda message: self._measure(choice(message, "family", FAMILIES)),
        }

    def _follow(self, before: Story) -> None:
        if self.display.story is not before:
            self._has_started, self._second, self._scaling = False, None, None
        if self.display.mode == "compare" and not self._has_started:
            first = self.display.story.run.get("method")
            usual = "vizing" if first == "deterministic" else "deterministic"
            self.method = self._chosen if self._chosen and self._chosen != first else usual
            self._run_second(self.method)

    def frame(self, moment: Moment) -> dict[str, Any]:
        second, viewing = self._second or (self.display.story, self.display.viewing)
        other = Moment(second, self._second_step(second) if self._second else 0)
        focus = closeup(other)[1]
        if self._is_diff and self._difference and self._difference.step == other.step:
            focus.blame(self._difference.edges)
        if second.graph == moment.graph:
            viewing = self.display.viewing
        names, work, reached = self._names(), self.work(), f"step {other.step:,} · {tally(other)}"
        verdict = "The second run is not computed yet."
        if self._second and self._is_diff:
            verdict = parting(self._difference)
        elif self._scaling:
            verdict = scaling_verdict(self._scaling, names)
        elif work:
            verdict = work_verdict(work, (moment.story, second))
        return {
            "versus": self.method,
            "family": self._family(),
            "@first-name": f"{escape(names[0])} <small>{tally(moment)}</small>",
            "@second-name": f"{escape(names[1])} <small>{reached}</small>",
            "@second-sentence": sentence(other),
            "@verdict": verdict,
            "@chart-key": chart_key(work) if work else "",
            "markers": work.markers() if work else {},
            "@scaling": "Show this run" if self._scaling else "Show scaling",
            **prefixed("second", graph_data(other, focus, viewing.layout, viewing.positions)),
        }

    def work(self) -> Work | None:
        if self._second is None:
            return None
        story, second = self.display.story, self._second[0]
        series = story.derived(series_of), second.derived(series_of)
        return Work(
            self._names(), series, (self.display.step, self._second_step(second)), self._scaling
        )

    def _names(self) -> tuple[str, str]:
        story = self.display.story
        if self._second and self._is_diff:
            return f"A: {shortened(story.title, 24)}", f"B: {shortened(self._second[0].title, 24)}"
        return shortened(str(story.run.get("method", "this trace")), 24), self.method

    def _second_step(self, second: Story) -> int:
        step, last = self.display.step, self.display.story.last
        if not self._is_diff:
            return step * second.last // last if last else 0
        # Where the first trace has ended, the second shows the step that only it has.
        beyond = self._difference is not None and step == last == self._difference.step - 1
        return min(step + beyond, second.last)

    def _run_second(self, method: str) -> None:
        story, self._has_started = self.display.story, True
        settings = replace(self.loader.shown, method=method, literal=False)

        def work(job: Job[Story]) -> Story:
            job.take_turn(story.graph.m > HEAVY_EDGES)
            second = run_story(start_at(story.trace, 0), settings, job.progress)
            second.derived(series_of), story.derived(series_of), second.trace.state_at(0)
            return second

        def done(second: Story) -> None:
            self.method, self._is_diff, self._scaling = method, False, None
            self._second = second, self.display.viewing

        self.display.jobs.start("compare", f"Running the {method} method", work, done)

    def _versus(self, message: Message) -> None:
        method = choice(message, "method", METHODS)
        # The bipartite method may refuse the next graph, so it is not kept for that.
        self._chosen = None if method == "bipartite" else method
        self._run_second(method)

    def _diff(self, message: Message) -> None:
        story, read = self.display.story, upload_reader(message)

        def work(job: Job[Any]) -> tuple[tuple[Story, Viewing], Difference | None]:
            trace = read(job).content
            if not isinstance(trace, Trace):
                raise InputError(f"{message['name']} is not a trace with steps")
            second = Story(trace)
            second.derived(series_of), story.derived(series_of)
            return (second, Viewing.of(second, tick=job.progress)), diff(story.trace, trace)

        def done(result: tuple[tuple[Story, Viewing], Difference | None]) -> None:
            self._second, self._difference = result
            self._has_started, self._is_diff, self._scaling = True, True, None
            self.display.set_mode("compare")
            self.display.go(self._difference.step if self._difference else self.display.step)

        self.display.jobs.start("compare", "Comparing", work, done)

    def _family(self) -> str:
        """The family whose scaling is on show, or else the input's own if it has one."""
        key = self._scaling.family if self._scaling else self.loader.shown.input
        return key if key and key in FAMILIES else "regular"

    def _toggle_scaling(self, message: Message) -> None:
        if self._scaling:
            self._scaling = None
        else:
            self._measure(self._family())

    def _measure(self, family: str) -> None:
        methods = self._names()
        if self._second is None or not set(methods) <= set(METHODS):
            raise InputError("scaling is measured for two of this program's own methods")
        options = [replace(self.loader.shown, method=method).options for method in methods]

        def work(job: Job[Scaling]) -> Scaling:
            job.take_turn(True)
            return measure(family, options, job.progress)

        def done(scaling: Scaling) -> None:
            self._scaling = scaling

        self.display.jobs.start("compare", "Measuring both methods on larger graphs", work, done)

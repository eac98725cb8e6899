"""A lesson's stops, found in one run."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from algorithm.tracing.event import Event
from algorithm.tracing.fields import to_json
from explorer.lessons.exercises.attempt import Attempt
from explorer.lessons.figures.catalog import PICTURES, QUESTIONS
from explorer.lessons.figures.figure import Figure
from explorer.lessons.lesson import SAME, START, VIOLATION, Lesson, Rule
from explorer.lessons.wording import Wording, worded
from explorer.runs.moment import Moment
from explorer.runs.story import Story

# A step, and the number from 0 of the stop on show there. Several stops may share a step.
Position = tuple[int, int]


@dataclass(frozen=True)
class LessonStop:
    step: int
    # A question may stand one step before its event.
    event_step: int
    rule: Rule
    figure: Figure | None
    wording: Wording


class Tour:
    """Each stop is sought after the one before. `missed` numbers those that this run lacks."""

    def __init__(
        self, lesson: Lesson, story: Story, tick: Callable[[], None] = lambda: None
    ) -> None:
        self.lesson, self._tick = lesson, tick
        self.violation = story.fault()
        self.stops: list[LessonStop] = []
        self.missed: list[int] = []
        for number, rule in enumerate(lesson.rules, 1):
            found = self._candidates(rule, story, number)
            if stop := next(islice(found, abs(rule.nth) - 1, None), None):
                self.stops.append(stop)
            else:
                self.missed.append(number)
        self.steps = [stop.step for stop in self.stops]
        # Visitors share a tour, so it lets go of the job that made it.
        del self._tick

    def index_at(self, step: int, wanted: int | None = None) -> int:
        """The stop on show: `wanted` if it is at `step`, else the first there or the latest."""
        if isinstance(wanted, int) and 0 <= wanted < len(self.steps) and self.steps[wanted] == step:
            return wanted
        return self.steps.index(step) if step in self.steps else bisect_right(self.steps, step) - 1

    def stop_at(self, step: int, wanted: int | None = None) -> LessonStop | None:
        return self.stops[at] if (at := self.index_at(step, wanted)) >= 0 else None

    def neighbors(self, step: int, wanted: int | None = None) -> list[Position | None]:
        """The stops just before and just after, where there are any."""
        at = self.index_at(step, wanted)
        around = at - (step in self.steps), at + 1
        return [(self.steps[i], i) if 0 <= i < len(self.steps) else None for i in around]

    def _steps(self, rule: Rule, story: Story, number: int) -> Iterator[int]:
        before = self.stops[-1] if self.stops else None
        if rule.event == SAME:
            # The stop that it goes on from may be one that this run lacks.
            is_lost = any(self.lesson.rules[i - 1].event != SAME for i in self._just_missed(number))
            return iter([] if is_lost else [before.event_step if before else 0])
        after = before.step if before else -1
        if rule.event == START:
            steps = [0]
        elif rule.event == VIOLATION:
            steps = [self.violation.step] if self.violation else []
        else:
            ahead = range(max(after, 0) + 1, _horizon(rule, story, after) + 1)
            return (t for t in ahead[:: 1 if rule.nth > 0 else -1] if _matches(rule, story, t))
        return (t for t in steps if t > after)

    def _just_missed(self, number: int) -> Iterator[int]:
        while (number := number - 1) in self.missed:
            yield number

    def _candidates(self, rule: Rule, story: Story, number: int) -> Iterator[LessonStop]:
        entry = PICTURES.get(rule.picture or "") or QUESTIONS.get(rule.question or "")
        # A plain lesson shows nothing of the step that could give an answer away.
        early = bool(entry and entry.is_early and not self.lesson.is_plain)
        least = self.stops[-1].step + (rule.event != SAME) if self.stops else 0
        for step in self._steps(rule, story, number):
            self._tick()
            figure = entry.draw(Moment(story, step)) if entry and step - early >= least else None
            if figure or not entry:
                attempt = Attempt(rule.exercise, 0) if rule.exercise else None
                figure = attempt.figure(is_live=False) if attempt else figure
                place = f"“{self.lesson.title}”, stop {number}"
                wording = worded(rule, figure, place, attempt.on_paper() if attempt else "")
                yield LessonStop(step - early, step, rule, figure, wording)


def _horizon(rule: Rule, story: Story, after: int) -> int:
    """Counting back `inside` a call that is open at the stop before, it is that call's end."""
    if rule.nth < 0 and after > 0:
        for step in reversed([*story.trace.call_path(after), after]):
            if story.trace.event(step).kind == rule.inside:
                return story.trace.call_end(step)
    return story.last


def _matches(rule: Rule, story: Story, step: int) -> bool:
    trace = story.trace
    event = trace.event(step)
    return (
        event.kind == rule.event
        and all(to_json(getattr(event, key)) == value for key, value in rule.where.items())
        and all(_measure(event, name) >= least for name, least in rule.at_least.items())
        and rule.inside in (None, *(trace.event(t).kind for t in trace.call_path(step)))
    )


def _measure(event: Event, name: str) -> int:
    if name == "path":
        paths = getattr(event, "paths", None) or [getattr(event, "path", None)]
        return max((len(path.vertices) - 1 for path in paths if path), default=0)
    if name == "leaves":
        return len(getattr(getattr(event, "fan", event), "leaves", ()))
    return len(getattr(event, {"edges": "recolor"}.get(name, name), ()))

"""A lesson's stops, found in one run."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from algorithm.tracing.event import Event
from algorithm.tracing.fields import to_json
from explorer.lessons.lesson import START, VIOLATION, Lesson, Rule
from explorer.lessons.questions import QUESTIONS, Question
from explorer.runs.moment import Moment
from explorer.runs.story import Story


@dataclass(frozen=True)
class LessonStop:
    step: int
    rule: Rule
    question: Question | None


class Tour:
    """Each stop is sought after the one before. `missed` numbers those that this run lacks."""

    def __init__(self, lesson: Lesson, story: Story) -> None:
        self.lesson = lesson
        self.violation = story.fault()
        self.stops: list[LessonStop] = []
        self.missed: list[int] = []
        for number, rule in enumerate(lesson.rules, 1):
            found = self._candidates(rule, story, self.stops[-1].step if self.stops else -1)
            if stop := next(islice(found, abs(rule.nth) - 1, None), None):
                self.stops.append(stop)
            else:
                self.missed.append(number)
        self.steps = [stop.step for stop in self.stops]

    def index_at(self, step: int) -> int:
        """Which stop was reached last by `step`; -1 before the first."""
        return bisect_right(self.steps, step) - 1

    def stop_at(self, step: int) -> LessonStop | None:
        return self.stops[at] if (at := self.index_at(step)) >= 0 else None

    def neighbors(self, step: int) -> list[int | None]:
        """The stops just before and just after `step`, where there are any."""
        return [
            max((t for t in self.steps if t < step), default=None),
            min((t for t in self.steps if t > step), default=None),
        ]

    def _candidates(self, rule: Rule, story: Story, after: int) -> Iterator[LessonStop]:
        steps: Iterator[int]
        if rule.event == START:
            steps = iter([0])
        elif rule.event == VIOLATION:
            steps = iter([self.violation.step] if self.violation else [])
        else:
            ahead = range(max(after, 0) + 1, _horizon(rule, story, after) + 1)
            steps = (t for t in ahead[:: 1 if rule.nth > 0 else -1] if _matches(rule, story, t))
        for step in steps:
            question = None
            if rule.question:
                question = QUESTIONS[rule.question].ask(Moment(story, step))
                if question is None:
                    continue
                step = question.step
            if step > after:
                yield LessonStop(step, rule, question)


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

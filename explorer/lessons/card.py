"""What a lesson says at its current stop, and what it asks."""

import re

from algorithm.text import shortened
from explorer.lessons.questions import Question
from explorer.lessons.tour import Tour
from explorer.views.glossary import with_terms
from explorer.views.markup import button, escape, tag


def lesson_card(tour: Tour, step: int) -> str:
    at, steps = tour.index_at(step), tour.steps
    stop = tour.stop_at(step)
    here = stop is not None and stop.step == step
    before = at - here
    moves = []
    if before >= 0:
        moves.append(tag("button", "‹ Back", data_go=steps[before]))
    if at + 1 < len(steps):
        moves.append(
            tag("button", "Next stop ›", data_go=steps[at + 1], cls="primary", id="next-stop")
        )
    elif tour.lesson.name:
        moves.append(button("Next lesson ›", "next-lesson", cls="primary live"))
    if tour.lesson.start is None and any(s.question for s in tour.stops):
        moves.insert(0, button("New exercise", "exercise", cls="live"))
    place = f"stop {at + 1} of {len(steps)}" if here else f"after stop {at + 1} of {len(steps)}"
    title = tag("h2", escape(shortened(tour.lesson.title, 80)), tag("small", f" · {place}"))
    body = _paragraphs(stop.rule.text) if stop else tag("p", "Play, or go to the first stop.")
    if stop and here and stop.question:
        body += _question(stop.question)
    return tag("header", title, *moves) + tag("div", body, cls="words" if here else "words past")


def _paragraphs(words: str) -> str:
    """Blank lines part paragraphs, **this** is bold and ^{this} raised. All else stays text."""
    markup = re.sub(r"(?s)\*\*(.+?)\*\*", r"<b>\1</b>", escape(words.strip()))
    markup = re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", markup)
    return with_terms("".join(tag("p", part) for part in re.split(r"\n\s*\n", markup)))


def _question(question: Question) -> str:
    answers = list(enumerate(question.answers))
    choices = (
        tag("button", a.label, data_answer=i, data_right=a.is_right, aria_pressed="false")
        for i, a in answers
    )
    reasons = (
        tag(
            "p",
            tag("b", "✓ Right. " if a.is_right else "✗ Not so. "),
            a.reason,
            data_reason=i,
            hidden=True,
        )
        for i, a in answers
    )
    return tag(
        "div",
        tag("p", tag("b", question.prompt), " ", tag("span", *choices, cls="together")),
        tag("div", *reasons, role="status"),
        cls="question",
    )

"""What a lesson adds to a frame, and what it decides of the page."""

from collections.abc import Sequence
from typing import Any

from algorithm.tracing.event import Stop
from explorer.lessons.card import SLOTS, lesson_slots
from explorer.lessons.tour import Tour
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views.layouts import VIEWS

# A plain lesson's stretch plays at the least of these speeds that gets through it in this time.
_SPEEDS, _SECONDS = (1, 2, 4, 8, 15), 25
_NO_LESSON: dict[str, Any] = {
    "stop": None,
    "progress": None,
    "plain": False,
    "speed": None,
    "unit": None,
    "both": False,
    **{f"@{name}": "" for name in SLOTS},
}


def stretch(tour: Tour, story: Story, at: int) -> Sequence[int]:
    """The steps that a plain lesson plays from its stop `at`: a heatmap moves by iterations."""
    stop = tour.stops[at]
    end = tour.steps[at + 1] if at + 1 < len(tour.steps) else story.last
    if stop.rule.side == "heatmap":
        return [stop.step, *(t for t in story.stops[Stop.ITERATION] if stop.step < t < end), end]
    return range(stop.step, end + 1) if stop.rule.side else ()


def teaching(
    moment: Moment, tour: Tour | None, wanted: int | None, moves: dict[str, Any]
) -> dict[str, Any]:
    if tour is None:
        return _NO_LESSON
    story, step, lesson = moment.story, moment.step, tour.lesson
    at, stop = tour.index_at(step, wanted), tour.stop_at(step, wanted)
    slots, around = lesson_slots(tour, story, step, wanted), tour.neighbors(step, wanted)
    own = _NO_LESSON | {f"@{name}": markup for name, markup in slots.items()}
    own |= {"speed": _SPEEDS[0], "moves": moves | {"stop": around if lesson.rules else None}}
    if stop is None:
        return own
    rule = stop.rule
    own |= {"stop": at, "plain": lesson.is_plain, "unit": rule.heatmap, "both": rule.start_and_now}
    own["progress"] = (lesson.name, at + 1, len(tour.stops)) if lesson.name else None
    if rule.side in VIEWS:
        own |= {"side": "main", "view": rule.side}
    elif rule.side or slots["figure"]:
        own["side"] = rule.side or "none"
    if slots["figure"]:
        own["@sentence"] = ""
    if lesson.is_plain:
        steps = stretch(tour, story, at)
        turns = [max(t, stop.step) for t in story.neighbors(steps, step)] if steps else around
        own["moves"] = dict.fromkeys(moves, turns) | {"stop": around}
        own["speed"] = next((s for s in _SPEEDS if len(steps) <= s * _SECONDS), _SPEEDS[-1])
        own["unit"] = rule.heatmap or "blocks"
    return own

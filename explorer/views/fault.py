"""The first fault of a run: said at its step, recalled at each later one, and on the timeline."""

from algorithm.checks import Violation
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views.markup import escape, tag


def fault_name(fault: Violation) -> str:
    return "Wrong choice" if fault.is_choice else "Broken"


def fault_sentence(fault: Violation) -> str:
    return tag("b", f"✗ {fault_name(fault)} here: {escape(fault.message)}.", cls="warning")


def fault_note(moment: Moment) -> str:
    fault = moment.story.fault()
    if fault is None or moment.step <= fault.step:
        return ""
    go = tag("button", f"step {fault.step:,}", data_go=fault.step, cls="link")
    return f"✗ {fault_name(fault)} at {go}: {escape(fault.message)}."


def fault_mark(story: Story) -> str:
    if (fault := story.fault()) is None:
        return ""
    style = f"left:{100 * fault.step / story.last:.2f}%"
    return tag("span", "✗", cls="fault-mark", style=style, title=f"step {fault.step:,}")

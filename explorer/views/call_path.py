"""The calls around the current step."""

from algorithm.text import shortened
from algorithm.tracing.event import Event
from explorer.runs.moment import Moment
from explorer.views.markup import escape, tag

_MOST = 5


class _Fields:
    def __init__(self, event: Event) -> None:
        self._event = event

    def __getitem__(self, name: str) -> object:
        return getattr(self._event, name)


def call_title(event: Event) -> str:
    return (event.spec.call or "").format_map(_Fields(event)) or shortened(event.kind, 40)


def call_path(moment: Moment) -> str:
    crumbs = [
        tag("button", escape(call_title(moment.trace.event(step))), data_go=step, cls="link")
        for step in moment.calls
    ]
    if len(crumbs) > _MOST:
        crumbs[1 : 2 - _MOST] = ["…"]
    return " › ".join(crumbs) or ("Start" if moment.step == 0 else "Top level")

"""A frame: all that the page shows at one step, as plain data. And the difference of two.

A key that starts with `@` holds markup for the slot of that name. `graph.…` and `second.…` hold a
graph view's data. The other keys steer the player.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from algorithm.debugging import Difference
from algorithm.tracing import events as ev
from algorithm.tracing.event import Stop
from explorer.frames.teaching import teaching
from explorer.lessons.tour import Tour
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views import layouts
from explorer.views.algorithm_map import algorithm_map
from explorer.views.call_path import call_path
from explorer.views.closeup.drawing import Focus
from explorer.views.closeup.faults import draw_fault
from explorer.views.closeup.picture import Scene, closeup
from explorer.views.closeup.scenes import draw_scene
from explorer.views.fault import fault_mark, fault_note, fault_sentence
from explorer.views.graph import graph_data
from explorer.views.heatmap import heatmaps
from explorer.views.heatmap_note import heatmap_note
from explorer.views.key import key_of, main_keys
from explorer.views.markup import escape
from explorer.views.palette_strip import palette_strip
from explorer.views.paths import paths_data
from explorer.views.pseudocode import pseudocode
from explorer.views.recursion_tree import recursion_tree
from explorer.views.sentence.step import sentence
from explorer.views.social_share import social_share
from explorer.views.status import run_label, tally
from explorer.views.timeline import timeline

Frame = dict[str, Any]

_CHUNK = 512


@dataclass(frozen=True)
class Viewing:
    """How one visitor looks at a story."""

    layout: str
    positions: layouts.Points
    view: str = "graph"
    tour: Tour | None = None
    # Which stop is wanted, where several share a step.
    stop: int | None = None
    # Where another trace first parts from this one.
    parting: Difference | None = None

    @classmethod
    def of(
        cls,
        story: Story,
        layout: str | None = None,
        tour: Tour | None = None,
        tick: Callable[[], None] = lambda: None,
    ) -> "Viewing":
        """The first frame is drawn once, which builds the story's indexes. `tick` may cancel."""
        names = story.derived(layouts.layout_names)
        chosen = layout if layout in names else names[0]
        view = "graph" if layout in names else layouts.first_view(story)
        positions = layouts.positions(story, chosen, tick)
        viewing = cls(chosen, positions, view, tour)
        story.fault(tick)
        frame(Moment(story, 0), viewing)
        return viewing


def frame(moment: Moment, viewing: Viewing) -> Frame:
    story, step = moment.story, moment.step
    picture, focus, said = judged(moment, viewing, draw_scene, sentence(moment))
    data, pictures = graph_data(moment, focus, viewing.layout, viewing.positions), heatmaps(moment)
    slots = {
        "run": story.derived(run_label),
        "timeline": story.derived(timeline) + fault_mark(story),
        "error": escape(story.trace.error or ""),
        "fault": fault_note(moment),
        "path": call_path(moment),
        "map": algorithm_map(moment),
        "tally": tally(moment),
        "closeup": picture,
        "closeup-key": key_of(picture),
        "heatmap-key": key_of(pictures["blocks-now"]),
        **main_keys(moment, data["focus"]),
        "sentence": said,
        "pseudocode": pseudocode(moment),
        "tree": recursion_tree(moment),
        "heatmap-note": heatmap_note(moment),
        "share": social_share(moment),
        "palette": palette_strip(moment),
        **pictures,
    }
    shown = {
        "step": step,
        "last": story.last,
        "moves": {
            "event": [max(step - 1, 0), min(step + 1, story.last)],
            "iteration": story.neighbors(story.stops[Stop.ITERATION], step),
            "phase": story.neighbors(story.stops[Stop.PHASE], step),
            "stop": None,
        },
        "side": _side(moment),
        "view": viewing.view,
        "sparsifies": moment.sparsify is not None,
        **{f"@{name}": markup for name, markup in slots.items()},
        **prefixed("graph", data | {"paths": paths_data(moment)}),
    }
    return shown | teaching(moment, viewing.tour, viewing.stop, shown["moves"])


def judged(moment: Moment, viewing: Viewing, scene: Scene, said: str) -> tuple[str, Focus, str]:
    """The close-up, its focus and the sentence. A fault stays marked from its step on."""
    fault = moment.story.fault()
    if fault and fault.step == moment.step:
        scene, said = partial(draw_fault, fault=fault), fault_sentence(fault)
    picture, focus = closeup(moment, scene)
    if fault and fault.step <= moment.step:
        focus.faults = fault.edges
    if fault and fault.step == moment.step:
        focus.add(fault.edges, fault.vertices)
    if viewing.parting and viewing.parting.step == moment.step:
        focus.differs = viewing.parting.edges
        focus.add(focus.differs)
    return picture, focus, said


def prefixed(view: str, data: dict[str, Any]) -> Frame:
    return {f"{view}.{key}": value for key, value in data.items()}


def _side(moment: Moment) -> str:
    """The view that Teach mode shows beside the close-up."""
    call = moment.sparsify
    leads_in = moment.event is None or isinstance(moment.event, ev.ExtendStart)
    about_to = call is not None and leads_in and 0 < call.step - moment.step <= 2
    return "heatmap" if moment.is_sparsifying or about_to else "main"


def difference(old: Frame, new: Frame) -> dict[str, Any]:
    """What turns `old` into `new`: values to `set`, and items of colors and fans to `patch`."""
    changed, patches = {}, {}
    for key, value in new.items():
        was = old.get(key, ...)
        if value is was or value == was:
            continue
        if key.endswith(".colors") and isinstance(was, list) and len(was) == len(value):
            patches[key] = [
                (e, value[e])
                for at in range(0, len(value), _CHUNK)
                if value[at : at + _CHUNK] != was[at : at + _CHUNK]
                for e in range(at, min(at + _CHUNK, len(value)))
                if value[e] != was[e]
            ]
        elif key.endswith(".fans") and isinstance(was, dict):
            patches[key] = [(i, value.get(i)) for i in was | value if value.get(i) != was.get(i)]
        else:
            changed[key] = value
    return {"set": changed, "patch": patches}

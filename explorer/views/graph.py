"""The graph view's data: what stays fixed through a run, and what each step changes."""

from typing import Any

from algorithm.text import shortened
from explorer.runs import inks
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views import layouts
from explorer.views.closeup.drawing import Focus


def _shape(story: Story) -> dict[str, Any]:
    edges = story.graph.edges
    return {
        "names": [shortened(name, 200) for name in story.graph.names],
        "u": [u for u, _ in edges],
        "v": [v for _, v in edges],
        "cycle": inks.CYCLE,
        "uncolored": inks.UNCOLORED,
    }


def graph_data(
    moment: Moment, focus: Focus, layout: str, positions: layouts.Points
) -> dict[str, Any]:
    palette = moment.palette
    return {
        "shape": moment.story.derived(_shape),
        "positions": positions,
        "matrix": layout == layouts.MATRIX,
        "colors": moment.now.colors,
        "fans": moment.now.fans,
        "inks": list(moment.grouped_inks.items()),
        "palette": {"first": palette.start, "last": palette.stop - 1}
        if isinstance(palette, range)
        else {"list": palette},
        "focus": {
            "edges": list(focus.edges),
            "vertices": list(focus.vertices),
            "second": focus.second_half,
            "faults": focus.faults,
            "paths": list(focus.paths.items()),
            # A step about nothing in particular, or a first look, leaves the whole graph bright.
            "fade": bool(focus.faults or (focus.edges and moment.step)),
        },
    }

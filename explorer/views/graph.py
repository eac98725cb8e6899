"""The data behind the graph, table, paths and groups: what is fixed, and what a step changes."""

from typing import Any

from algorithm.core.start import LARGEST_SPARE_PALETTE
from algorithm.text import shortened
from explorer.runs import inks
from explorer.runs.letters import FANS
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views import layouts
from explorer.views.closeup.drawing import Focus
from explorer.views.motion import motion


def _shape(story: Story) -> dict[str, Any]:
    edges = story.graph.edges
    return {
        "names": [shortened(name, 200) for name in story.labels],
        # The names in the file, by which a vertex can be found too.
        "ids": None if story.labels is story.graph.names else list(story.graph.names),
        "fanLetters": FANS if story.start.about.get("lettered") else None,
        "u": [u for u, _ in edges],
        "v": [v for _, v in edges],
        "cycle": inks.CYCLE,
        "uncolored": inks.UNCOLORED,
    }


def columns(moment: Moment) -> tuple[list[list[int]], int]:
    """The table's columns: the colors of each group that holds now, and the palette's size."""
    story = moment.story
    groups = groups_of(moment) if moment.groupings else []
    # Another program's trace may claim any palette.
    return groups, min(story.start.palette, story.graph.delta + LARGEST_SPARE_PALETTE)


def groups_of(moment: Moment) -> list[list[int]]:
    """The colors of each group, in block order: of the call in force, or else of the nearest."""
    call = moment.groupings[-1] if moment.groupings else moment.sparsify
    blocks = call.start.blocks if call else []
    return [[*blocks[i], *blocks[i + 1]] for i in range(0, len(blocks), 2)]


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
        "columns": columns(moment),
        "groups": groups_of(moment),
        "motion": motion(moment),
        "focus": {
            "edges": list(focus.edges),
            "vertices": list(focus.vertices),
            "colors": list(focus.colors)[:8],
            "second": focus.second_half,
            "faults": focus.faults,
            "differs": focus.differs,
            "paths": list(focus.paths.items()),
            # A step about nothing in particular, or a first look, leaves the whole graph bright.
            "fade": bool(focus.edges and moment.step),
        },
    }

"""The close-up of any step, in a sound trace or a broken one."""

from collections.abc import Callable

from explorer.runs.moment import MISFITS, Moment
from explorer.views.closeup.drawing import Drawing, Focus
from explorer.views.closeup.overviews import changes
from explorer.views.closeup.scenes import draw_scene

Scene = Callable[[Drawing], None]


def closeup(moment: Moment, scene: Scene = draw_scene) -> tuple[str, Focus]:
    """The picture, and the edges and vertices that it is about."""
    drawing = Drawing(moment)
    try:
        scene(drawing)
    except MISFITS:
        if moment.story.is_own:
            raise
        # A loaded trace may be broken. Its changes can still be shown.
        drawing = Drawing(moment)
        changes(drawing)
    return drawing.svg(), drawing.focus

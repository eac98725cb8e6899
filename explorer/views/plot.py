"""The Bokeh figure that the graph view's data is assigned to, in the browser."""

from typing import Any

from bokeh.models import ColumnDataSource, Range1d, WheelZoomTool
from bokeh.plotting import figure

_SEGMENT = ("x0", "y0", "x1", "y1")


def graph_figure(name: str) -> figure:
    """Every layer is empty, and named `name:layer`. The server is never told what they hold.

    This step's marks are at the overlay level, which repaints without the edges beneath.
    """
    plot = figure(
        name=f"{name}:plot",
        x_range=Range1d(start=-1, end=1, syncable=False),
        y_range=Range1d(start=-1, end=1, syncable=False),
        tools=[],
        toolbar_location=None,
        sizing_mode="stretch_both",
        x_axis_type=None,
        y_axis_type=None,
        min_border=0,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        syncable=False,
    )
    plot.add_tools(zoom := WheelZoomTool())
    plot.toolbar.active_scroll = zoom

    def layer(label: str, columns: tuple[str, ...], level: str = "glyph") -> dict[str, Any]:
        source = ColumnDataSource({column: [] for column in columns}, syncable=False)
        return {"source": source, "name": f"{name}:{label}", "level": level}

    def lines(label: str, level: str, dash: Any) -> None:
        columns = (*_SEGMENT, "ink", "width", "alpha")
        plot.segment(
            *_SEGMENT,
            line_color="ink",
            line_width="width",
            line_alpha="alpha",
            line_dash=dash,
            **layer(label, columns, level),
        )

    def dots(label: str, level: str) -> None:
        columns = ("x", "y", "size", "fill", "ink", "marker", "text", "font", "on")
        marks = layer(label, columns, level)
        plot.scatter(
            "x", "y", "size", marker="marker", fill_color="fill", line_color="ink", **marks
        )
        del marks["name"]
        plot.text(
            "x",
            "y",
            "text",
            text_color="on",
            text_font_size="font",
            text_align="center",
            text_baseline="middle",
            **marks,
        )

    plot.image_rgba("image", x=-1, y=-1, dw=2, dh=2, **layer("image", ("image",)))
    lines("solid", "glyph", "solid")
    lines("dashed", "glyph", [4, 4])
    dots("dots", "glyph")
    lines("bold-solid", "overlay", "solid")
    lines("bold-dashed", "overlay", [6, 4])
    dots("bold-dots", "overlay")
    return plot

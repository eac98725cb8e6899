"""The Bokeh plot that the graph view's data is assigned to, in the browser."""

from bokeh.models import (
    ColumnDataSource,
    ImageRGBA,
    MultiLine,
    Plot,
    Range1d,
    Scatter,
    Segment,
    Text,
    WheelZoomTool,
)
from bokeh.models.glyph import Glyph
from bokeh.models.renderers.glyph_renderer import GlyphRenderer

from explorer.runs.inks import UNCOLORED

_LINE_COLUMNS = ("x0", "y0", "x1", "y1", "ink", "width", "alpha")
_DOT_COLUMNS = ("x", "y", "size", "fill", "ink", "marker", "text", "font", "on")


def _lines(dash: list[int]) -> Glyph:
    return Segment(line_color="ink", line_width="width", line_alpha="alpha", line_dash=dash)


def _dots() -> list[Glyph]:
    return [
        Scatter(size="size", marker="marker", fill_color="fill", line_color="ink"),
        Text(text_color="on", text_font_size="font", text_align="center", text_baseline="middle"),
    ]


def graph_plot(name: str) -> Plot:
    """Every layer's source is empty, and named `name:layer`. The server never sees their data.

    This step's marks are at the overlay level, which repaints without the edges beneath. Built
    from models, since `bokeh.plotting` makes three times as many, and each visitor waits for them.
    """
    renderers = []

    def layer(label: str, columns: tuple[str, ...], *glyphs: Glyph) -> None:
        data: dict[str, list[float]] = {column: [] for column in columns}
        source = ColumnDataSource(data, name=f"{name}:{label}", syncable=False)
        for glyph in glyphs:
            renderers.append(GlyphRenderer(data_source=source, glyph=glyph))
            renderers[-1].level = "overlay" if label.startswith("bold") else "glyph"

    layer("image", ("image",), ImageRGBA(image="image", x=-1, y=-1, dw=2, dh=2))
    # The edges of a large graph, as one broken line for each ink.
    layer("bundles", ("xs", "ys", "ink", "alpha"), MultiLine(line_color="ink", line_alpha="alpha"))
    for prefix, dash in (("", [4, 4]), ("bold-", [6, 4])):
        layer(f"{prefix}solid", _LINE_COLUMNS, _lines([]))
        layer(f"{prefix}dashed", _LINE_COLUMNS, _lines(dash))
        layer(f"{prefix}dots", _DOT_COLUMNS, *_dots())
        if not prefix:
            # Vertices too many to name. Even an empty text would cost more than their dots.
            layer(
                "specks",
                ("x", "y", "size"),
                Scatter(size="size", fill_color=UNCOLORED, line_color=None),
            )
    plot = Plot(
        name=f"{name}:plot",
        renderers=list(renderers),
        x_range=Range1d(start=-1, end=1, syncable=False),
        y_range=Range1d(start=-1, end=1, syncable=False),
        title=None,
        toolbar_location=None,
        sizing_mode="stretch_both",
        min_border=0,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        syncable=False,
    )
    plot.add_tools(zoom := WheelZoomTool())
    plot.toolbar.active_scroll = zoom
    return plot

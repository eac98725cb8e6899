"""Bokeh charts of counted work: through one run, and against m and Δ."""

from bisect import bisect_left
from typing import Any

import panel as pn
from bokeh.models import Axis, ColumnDataSource, Grid, NumeralTickFormatter
from bokeh.plotting import figure

from explorer.work import COUNTS, FIXED_DELTA, FIXED_N, Work

# Gray that reads on a light page and on a dark one.
_TEXT = "#7d8590"
_LOOKS: tuple[Any, ...] = (("#1f83c4", "solid", "circle"), ("#e69f00", "dashed", "square"))


def _figure(title: str, x_label: str, **options: Any) -> figure:
    plot = figure(
        title=title,
        x_axis_label=x_label,
        sizing_mode="stretch_both",
        tools=[],
        toolbar_location=None,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        **options,
    )
    plot.title.update(text_color=_TEXT, text_font_size="15px")  # type: ignore[union-attr]
    for axis in plot.select(Axis):
        axis.update(
            major_label_text_color=_TEXT,
            major_label_text_font_size="13px",
            axis_label_text_color=_TEXT,
            axis_label_text_font_style="normal",
            axis_line_color=_TEXT,
            major_tick_line_color=_TEXT,
            minor_tick_line_color=None,
            formatter=NumeralTickFormatter(format="0,0.[0]a"),
        )
    for grid in plot.select(Grid):
        grid.update(grid_line_color=_TEXT, grid_line_alpha=0.2)
    plot.y_range.update(start=0)
    return plot


def _legend(plot: figure, location: str) -> None:
    plot.legend[0].update(
        location=location,
        background_fill_alpha=0,
        border_line_alpha=0,
        label_text_color=_TEXT,
        glyph_width=34,
        padding=2,
        margin=2,
    )


class Charts(pn.viewable.Viewer):
    """Empty until there is a comparison, so that other visitors do not wait for its figures."""

    def __init__(self) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._row = pn.Row(sizing_mode="stretch_both", margin=0)
        self._shown: Work | None = None
        self._markers: list[ColumnDataSource] = []

    def __panel__(self) -> pn.Row:
        return self._row

    def follow(self, work: Work | None) -> None:
        shown, self._shown = self._shown, work
        if work is None:
            if shown:
                self._row.clear()
            return
        if shown is None or (shown.series, shown.scaling) != (work.series, work.scaling):
            self._markers = [ColumnDataSource({key: [] for key in work.series[0]}) for _ in _LOOKS]
            plots = self._scaling(work) if work.scaling else self._progress(work)
            _legend(plots[0], "bottom_right" if work.scaling else "top_left")
            self._row[:] = [pn.panel(plot, sizing_mode="stretch_both") for plot in plots]
        elif shown.steps == work.steps:
            return
        for marker, series, step in zip(self._markers, work.series, work.steps, strict=True):
            at = bisect_left(series["step"], step)
            marker.data = {key: values[at : at + 1] for key, values in series.items()}

    def _progress(self, work: Work) -> list[figure]:
        plots = [_figure(words, "edges colored") for words in COUNTS.values()]
        for name, series, marker, look in zip(
            work.names, work.series, self._markers, _LOOKS, strict=True
        ):
            source = ColumnDataSource(dict(series))
            for plot, key in zip(plots, COUNTS, strict=True):
                label: dict[str, Any] = {"legend_label": name} if plot is plots[0] else {}
                plot.line(
                    "colored",
                    key,
                    source=source,
                    color=look[0],
                    line_dash=look[1],
                    line_width=2.5,
                    **label,
                )
                plot.scatter("colored", key, source=marker, color=look[0], marker=look[2], size=11)
        return plots

    def _scaling(self, work: Work) -> list[figure]:
        title = "edges walked and recolored, for each edge"
        plots = {
            "m": _figure(title, f"m, at Δ = {FIXED_DELTA}", x_axis_type="log"),
            "delta": _figure(title, f"Δ, at n = {FIXED_N}", x_axis_type="log"),
        }
        for name, scaling, look in zip(work.names, work.scaling or (), _LOOKS, strict=True):
            for axis, (xs, ys) in scaling.items():
                plot = plots[axis]
                plot.xaxis[0].update(ticker=xs, formatter=NumeralTickFormatter(format="0,0"))
                label: dict[str, Any] = {"legend_label": name} if axis == "m" else {}
                plot.line(xs, ys, color=look[0], line_dash=look[1], line_width=2.5, **label)
                plot.scatter(xs, ys, color=look[0], marker=look[2], size=9)
        return list(plots.values())

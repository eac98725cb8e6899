"""Small builders of HTML and SVG. Text from a user reaches a page only through `escape`."""

import re
from collections.abc import Iterable
from html import escape as escape
from html import unescape

from algorithm.core.graph import Graph
from algorithm.inputs.files.source import counted as counted

Attribute = str | int | float | bool | None


def tag(name: str, *children: str, **attributes: Attribute) -> str:
    """`children` are markup. `cls` is `class`, `_` is `-`, and None or False is left out."""
    pairs = ""
    for key, value in attributes.items():
        if value is None or value is False:
            continue
        if isinstance(value, float):
            value = f"{value:.1f}".removesuffix(".0") if abs(value) >= 2 else f"{value:.2g}"
        key = "class" if key == "cls" else key.replace("_", "-")
        pairs += f' {key}="{"" if value is True else escape(str(value))}"'
    return f"<{name}{pairs}>{''.join(children)}</{name}>"


def svg(width: float, height: float, label: str, *children: str) -> str:
    box = f"0 0 {width:g} {height:g}"
    return tag("svg", *children, viewBox=box, cls="picture", role="group", aria_label=label)


def text(x: float, y: float, words: str, cls: str | None = None, **attributes: Attribute) -> str:
    """Plain words, centered on (x, y) unless their class says otherwise."""
    return tag("text", escape(words), x=x, y=y, dy=".35em", cls=cls, **attributes)


def button(label: str, action: str, value: Attribute = None, **attributes: Attribute) -> str:
    """A button that sends `action` to the server. `label` is markup."""
    return tag("button", label, data_do=action, data_value=value, **attributes)


def plain(markup: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", markup))


def shortened(words: str, most: int) -> str:
    """Printable, and at most `most` characters long."""
    words = "".join(c if c.isprintable() else "�" for c in words[: most + 1])
    return words if len(words) <= most else words[: most - 1] + "…"


def graph_size(graph: Graph) -> str:
    vertices, edges = counted(graph.n, "vertex", "vertices"), counted(graph.m, "edge")
    return f"{vertices}, {edges}, Δ = {graph.delta:,}"


def listed(items: Iterable[str], most: int = 6) -> str:
    """`a, b and c`, or `a, b and 7 more`."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))

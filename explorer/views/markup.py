"""Small builders of HTML and SVG. Text from a user reaches a page only through `escape`."""

import re
from html import escape as escape
from html import unescape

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

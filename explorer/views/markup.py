"""Small builders of HTML and SVG. Text from a user reaches a page only through `escape`."""

import re
from collections.abc import Mapping
from html import escape as escape
from html import unescape
from unicodedata import east_asian_width

from algorithm.text import shortened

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


def options(labels: Mapping[str, str], chosen: str | None) -> str:
    """Of a menu, by their values. The labels are plain text."""
    return "".join(
        tag("option", escape(label), value=value, selected=value == chosen)
        for value, label in labels.items()
    )


def subscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def plain(markup: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", markup))


def text_width(words: str, size: float) -> float:
    """A little more than `words` take in a sans-serif type of this size."""
    return size * sum(map(_character_width, words))


def _character_width(c: str) -> float:
    if c in "iIjlft.,:;'!|()[] ":
        return 0.36
    if c in "mwMW@%…" or east_asian_width(c) in "WF":
        return 1.02
    return 0.76 if c.isupper() or not c.isascii() else 0.58


def fitted(words: str, width: float, size: float) -> str:
    """`words`, cut short if they would be wider than `width`."""
    most = len(words := shortened(words, 60))
    while most > 1 and text_width(shortened(words, most), size) > width:
        most -= 1
    return shortened(words, most)

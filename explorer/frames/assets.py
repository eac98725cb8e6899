"""The page's template, styles and scripts. The live page and a replay are built from the same."""

from functools import cache
from pathlib import Path
from typing import Any

from explorer.views.glossary import glossary

_STYLES = ("theme.css", "pictures.css", "motion.css", "page.css")
_SCRIPTS = ("graph.js", "pointer.js", "display.js", "player.js", "keys.js")


@cache
def asset(name: str) -> str:
    return (Path(__file__).parents[1] / "web" / name).read_text("utf-8")


def page_template() -> str:
    """The page's two blocks, within a `base` that is Panel's or `replay.html`."""
    return "{% extends base %}" + asset("page.html")


def page_variables(live: bool) -> dict[str, Any]:
    """What `page.html` needs both live and in a replay."""
    scripts = (*_SCRIPTS, "live.js" if live else "replay.js")
    return {
        "live": live,
        "styles": "\n".join(map(asset, _STYLES)),
        "scripts": "\n".join(map(asset, scripts)),
        "glossary": glossary(),
    }

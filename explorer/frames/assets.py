"""The page's template, styles and scripts. The live page and a replay are built from the same."""

from functools import cache
from pathlib import Path
from typing import Any

from algorithm.api import METHODS
from algorithm.inputs.files import FORMATS
from explorer.glossary import glossary
from explorer.link import MODES
from explorer.opening import LARGEST_UPLOAD
from explorer.scaling import FAMILIES

_STYLES = ("theme.css", "pictures.css", "motion.css", "page.css")
_SCRIPTS = ("graph.js", "pointer.js", "stage.js", "player.js", "keys.js")


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / "web" / name).read_text("utf-8")


def page_template() -> str:
    """The page's two blocks, within a `base` that is Panel's or `replay.html`."""
    return "{% extends base %}" + asset("page.html")


def page_variables(live: bool) -> dict[str, Any]:
    """What `page.html` needs, but for the Bokeh roots."""
    scripts = (*_SCRIPTS, "live.js" if live else "replay.js")
    return {
        "live": live,
        "modes": MODES,
        "styles": "\n".join(map(asset, _STYLES)),
        "scripts": "\n".join(map(asset, scripts)),
        "glossary": glossary(),
        "formats": FORMATS,
        "families": FAMILIES,
        "methods": list(METHODS),
        "largest_upload": LARGEST_UPLOAD,
    }

"""The last few things that a visitor is told, apart from any step."""

from algorithm.text import shortened
from explorer.views.markup import button, escape, tag


class Notices:
    def __init__(self) -> None:
        self._is_error: dict[str, bool] = {}

    def add(self, words: str, is_error: bool = False) -> None:
        self._is_error = dict([*self._is_error.items()][-7:]) | {shortened(words, 600): is_error}

    def error(self, words: str) -> None:
        self.add(words, is_error=True)

    def clear(self, errors_too: bool = True) -> None:
        self._is_error = {w: True for w, e in self._is_error.items() if e and not errors_too}

    def markup(self) -> str:
        said = [tag("p", escape(w), cls="error" * e or None) for w, e in self._is_error.items()]
        return tag("div", *said) + button("✕", "dismiss", aria_label="Dismiss") if said else ""

"""The last few things that a visitor is told, apart from any step."""

from algorithm.text import shortened
from explorer.views.markup import button, escape, tag


class Notices:
    def __init__(self) -> None:
        self._is_error: dict[str, bool] = {}
        # A button with a way out of the last error.
        self.offer = ""

    def add(self, words: str, is_error: bool = False) -> None:
        self._is_error = dict([*self._is_error.items()][-7:]) | {shortened(words, 600): is_error}

    def error(self, words: str) -> None:
        self.add(words, is_error=True)

    def clear(self, errors_too: bool = True) -> None:
        self._is_error = {w: True for w, e in self._is_error.items() if e and not errors_too}
        self.offer = "" if errors_too else self.offer

    def markup(self) -> str:
        said = [tag("p", escape(w), cls="error" * e or None) for w, e in self._is_error.items()]
        dismiss = button("✕", "dismiss", aria_label="Dismiss")
        return tag("div", *said, self.offer) + dismiss if said else ""

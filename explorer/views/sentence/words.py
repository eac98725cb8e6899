"""Vertices, colors and fans as words of a sentence."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from algorithm.text import counted, listed, shortened
from algorithm.tracing.event import Event
from algorithm.tracing.events import PathShape
from explorer.runs.inks import text_on
from explorer.runs.moment import Moment
from explorer.views.markup import escape, tag

_E = TypeVar("_E", bound=Event)


class Words:
    def __init__(self, moment: Moment) -> None:
        self.m = moment

    def v(self, x: int) -> str:
        return tag("b", escape(shortened(self.m.story.labels[x], 32)), cls="name", data_vertex=x)

    def vs(self, vertices: Iterable[int]) -> str:
        return listed(map(self.v, vertices), 5)

    def c(self, c: int | None) -> str:
        if c is None:
            return "no color"
        ink = self.m.ink(c)
        style = f"background:{ink};color:{text_on(ink)}"
        return tag("span", str(c), cls="chip", style=style, data_color=c)

    def cs(self, colors: Iterable[int]) -> str:
        return listed(map(self.c, colors))

    def pair(self, colors: Sequence[int | None]) -> str:
        return tag("span", f"{{{self.c(colors[0])}, {self.c(colors[1])}}}", cls="together")

    def e(self, e: int) -> str:
        return "({}, {})".format(*map(self.v, self.m.graph.edges[e]))

    def f(self, i: int, noun: str = "fan") -> str:
        return tag("span", f"{noun} {i}", cls="fan", data_fans=i)

    def path(self, path: PathShape) -> str:
        first, last = path.vertices[0], path.vertices[-1]
        if first == last:
            return f"the empty {self.pair(path.colors)}-path at {self.v(first)}"
        length = counted(len(path.vertices) - 1, "edge")
        return (
            f"the {self.pair(path.colors)}-path from {self.v(first)} to {self.v(last)} ({length})"
        )


SENTENCES: dict[type[Event], Callable[[Any, Words], str]] = {}


def says(kind: type[_E]) -> Callable[[Callable[[_E, Words], str]], Callable[[_E, Words], str]]:
    """Register the sentence of a kind of event."""

    def register(sentence: Callable[[_E, Words], str]) -> Callable[[_E, Words], str]:
        SENTENCES[kind] = sentence
        return sentence

    return register

"""Adjacency lists: a vertex on each line, and then its neighbors.

A: B, C             1: 2 3 4                 A -> B, C
"""

import re

from algorithm.core.graph import Graph
from algorithm.inputs.files.builder import Builder
from algorithm.inputs.files.source import Misread, Source, is_number, shown
from algorithm.inputs.files.typed import ARROW, after_titles, name_of, skip_titles, split

_MARK = rf"{ARROW}|:"
_WRAPPED = re.compile(r"[\[{(](.*)[\]})]")
_NONE = ("", "-", "–", "none", "∅", "ø")


def read_adjacency(source: Source) -> Graph:
    titles, lines = after_titles(
        source, re.compile(rf"(?:{_MARK})\s*\S").search, "lists such as A: B, C"
    )
    builder, listed = Builder(source), set()
    for line, text in lines:
        head, *rest = split(text.rstrip(",;. "), _MARK)
        if len(rest) != 1:
            raise source.error(f"{shown(text)} is no vertex with its neighbors", line)
        u, tail = builder.named(name_of(source, head, line), line), rest[0].strip()
        tail = wrapped[1].strip() if (wrapped := _WRAPPED.fullmatch(tail)) else tail
        words = [] if tail.lower() in _NONE else split(tail, "[,;]")
        if len(words) == 1 and len(split(head.strip(), r"\s+")) == 1:
            words = split(tail, r"\s+")
        if u in listed and len(words) > 1:
            raise source.error(f"the vertex {shown(head)} has a second list", line)
        listed.add(u)
        builder.add_row(u, [builder.named(name_of(source, w, line), line) for w in words], line)
    _refuse_weights(builder, listed)
    skip_titles(builder, titles)
    return builder.finish()


def _refuse_weights(builder: Builder, listed: set[int]) -> None:
    """Numbers among lettered neighbors, as in "A: B 3, C 5", are not vertices."""
    names = builder.names
    is_lettered = not any(is_number(names[x]) for x in listed)
    for x, name in enumerate(names):
        stem, _, last = name.rpartition(" ")
        if x not in listed and is_number(last) and (stem in builder.index if stem else is_lettered):
            source = builder.source
            place = source.place(source.line_at(source.text.find(name)))
            # The grammar has read to the end, so no other has more to say.
            raise Misread(
                f"{place}: {shown(name)} seems to hold a weight; leave those out", len(source.text)
            )

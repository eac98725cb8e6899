"""The text that a reader works on, and how the reader reports on it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from algorithm.errors import InputError
from algorithm.inputs.files.limits import Limits
from algorithm.text import counted

_BLOCK = 1 << 14
_CHUNK = 1 << 18
_LONGEST_LINE = 20_000_000
_NUMBER = re.compile(r"[-+−]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eE][-+]?\d++)?", re.ASCII)


def is_number(word: str) -> bool:
    """Whether `word` is a decimal number, with a point or a comma."""
    return _NUMBER.fullmatch(word) is not None


def is_whole(word: str) -> bool:
    """Whether `word` is a whole number short enough to be a count."""
    return word.isascii() and word.isdigit() and len(word) < 100


def shown(text: str) -> str:
    """Quote a piece of the file for a message: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


class Misread(InputError):
    """The text does not fit a reader's grammar, from `line` on. Another may yet fit."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line
        # Of a table, so that its columns can be offered.
        self.headings: list[str] = []


@dataclass
class Source:
    """A decoded file and the user's wishes for it. A `line` of 0 means the file as a whole."""

    text: str
    name: str
    limits: Limits
    strict: bool = False
    pick: int | None = None
    notices: list[str] = field(default_factory=list)
    format: str | None = None
    columns: str | None = None
    names: str = "ids"
    # The cells at the top of a table, from which its columns can be chosen.
    headings: list[str] = field(default_factory=list)
    faults: Counter[str] = field(default_factory=Counter)  # edges merged or dropped, by kind
    count: int = 1  # of graphs in the file
    # How the file would have its graph drawn: a start's `labels` and `positions`.
    drawing: dict[str, Any] = field(default_factory=dict)

    def place(self, line: int = 0) -> str:
        return f"{self.name}, line {line}" if line else self.name

    def error(self, cause: str, line: int = 0) -> Misread:
        return Misread(f"{self.place(line)}: {cause}", line)

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with its first line's number and without its last line end."""
        start, line = 0, 1
        while start < len(self.text):
            end = self.text.find("\n", start + _BLOCK) + 1 or len(self.text)
            if end - start > _BLOCK + _LONGEST_LINE:
                line = self.line_at(start + _BLOCK)
                raise self.error(f"is longer than {_LONGEST_LINE:,} characters", line)
            block = self.text[start:end].removesuffix("\n")
            yield line, block
            start, line = end, line + block.count("\n") + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        """Every line, with its number."""
        for line, block in self.blocks():
            yield from enumerate(block.split("\n"), line)

    def words(self, comments: str = "%#") -> Iterator[tuple[int, list[str]]]:
        """The words of each line that is neither blank nor a comment, with its number."""
        for line, text in self.lines():
            words = text.split()
            if words and words[0][0] not in comments:
                yield line, words

    def whole(self, word: str, what: str, line: int) -> int:
        if not is_whole(word):
            raise self.error(f"expected {what}, found {shown(word)}", line)
        return int(word)

    def nonzero(self, word: str, line: int) -> bool:
        """Whether a matrix entry stands for an edge."""
        if not is_number(word):
            raise self.error(f"the matrix entry {shown(word)} is not a number", line)
        return float(word.replace(",", ".").replace("−", "-")) != 0

    def too_many(self, what: str, limit: int, line: int = 0) -> InputError:
        return self.limits.refusal(self.place(line), f"has more {what} than the limit of {limit:,}")

    def check_size(self, line: int, vertices: int = 0, edges: int = 0, records: int = 0) -> None:
        """Refuse declared sizes past the limits. `records` may include repeated edges."""
        limits = self.limits
        for count, most, what, limit in (
            (vertices, limits.vertices, "vertices", limits.vertices),
            (edges, limits.edges, "edges", limits.edges),
            (records, limits.records, "edges", limits.edges),
        ):
            if count > most:
                cause = f"declares {count:,} {what}, more than the limit of {limit:,}"
                raise limits.refusal(self.place(line), cause)

    def exceeds(self, most: int, literal: str, pattern: str = "") -> bool:
        """Whether `literal`, followed by `pattern`, occurs more than `most` times.

        This takes a small part of the time and memory that parsing does.
        """
        if self.text.count(literal) <= most:
            return False
        if not pattern:
            return True
        # An empty group makes each match the same empty string, which costs no memory.
        search = re.compile(f"{re.escape(literal)}{pattern}()").findall
        start = 0
        while most >= 0 and start < len(self.text):
            end = self.text.find(literal, start + _CHUNK)
            end = len(self.text) if end < 0 else end
            most -= len(search(self.text, start, end))
            start = end
        return most < 0

    def limit_edges(self, literal: str, pattern: str = "", spare: int = 0) -> None:
        """Refuse a file in which the mark of an edge occurs too often."""
        if self.exceeds(self.limits.records + spare, literal, pattern):
            raise self.too_many("edges", self.limits.edges)

    def limit_vertices(self, literal: str, pattern: str = "") -> None:
        """Refuse a file in which the mark of a vertex occurs too often."""
        # A short file is left to the exact count, since it may hold several graphs.
        if self.exceeds(max(self.limits.vertices, 100_000), literal, pattern):
            raise self.too_many("vertices", self.limits.vertices)

    def check_listed(self, declared: int, listed: int, what: str, line: int) -> None:
        """Compare the count that `line` declares with what the file went on to list."""
        if listed < declared:
            raise self.error(
                f"declares {declared:,} {what}, but the file lists only {listed:,}; "
                "it is truncated, or this count needs correcting",
                line,
            )
        if listed > declared:
            self.notices.append(
                f"Line {line} declares {declared:,} {what}, but the file lists {listed:,}; "
                "all were read."
            )

    def choose(self, count: int) -> int:
        """Record that the file has `count` graphs, and return the index of the one to read."""
        self.count = count
        if count == 0:
            raise self.error("has no graph in it")
        pick = 1 if self.pick is None else self.pick
        if not 1 <= pick <= count:
            raise self.error(f"has {counted(count, 'graph')}, so there is no graph {pick}")
        return pick - 1

"""From the vertices and edges that a file lists to a simple graph."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from algorithm.core.graph import Graph
from algorithm.inputs.files.source import Source, is_whole, shown
from algorithm.text import counted

_INVISIBLE = re.compile(
    r"[\xad\u034f\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]"
)
REPEATS = "A timetable with those repeats needs more periods than this coloring has."


def _plain(name: str) -> str:
    visible = _INVISIBLE.sub("", name).replace("\xa0", " ").replace("\u202f", " ")
    return unicodedata.normalize("NFC", visible) or name


class Builder:
    """Merges repeated edges and drops self-loops, or refuses them, and enforces the limits."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.names: list[str] = []
        self.index: dict[str, int] = {}  # of the vertices that were added by name
        self.edges: list[tuple[int, int]] = []
        # Where a file gives them. They change how the graph is shown, and not what it is.
        self.labels: dict[int, str] = {}
        self._places: dict[int, list[float]] = {}
        self._listed: set[tuple[int, int]] = set()  # every pair, in the direction given
        self._faults = source.faults
        self._declared: set[int] = set()
        self._most_edges = source.limits.edges

    @property
    def records(self) -> int:
        """How many edges the file has listed so far, merged and dropped ones included."""
        return len(self.edges) + self._faults.total()

    def number_vertices(self, n: int, line: int, first: int = 1) -> None:
        """Make the `n` vertices that `line` declares."""
        self.source.check_size(line, vertices=n)
        self.names = list(map(str, range(first, first + n)))

    def numbered(self, word: str, line: int) -> int:
        """The vertex with the number `word`, counting from 1."""
        if is_whole(word) and 0 < (number := int(word)) <= len(self.names):
            return number - 1
        raise self.source.error(
            f"expected a vertex number from 1 to {len(self.names)}, found {shown(word)}", line
        )

    def named(self, name: str, line: int) -> int:
        """The vertex called `name`, or by a name that looks the same. It is added if it is new."""
        x = self.index.get(name)
        if x is None:
            plain = name if name.isascii() or self.source.format == "edgelist" else _plain(name)
            x = self.index.get(plain)
            x = self.index[name] = self.index[plain] = (
                self._add_vertex(name, line) if x is None else x
            )
        return x

    def _add_vertex(self, name: str, line: int) -> int:
        if len(self.names) >= self.source.limits.vertices:
            raise self.source.too_many("vertices", self.source.limits.vertices, line)
        self.names.append(name)
        return len(self.names) - 1

    def declare(self, name: str, line: int) -> int:
        """Add the vertex of a node record, which may come after the edges that use it."""
        x = self.named(name, line)
        if x in self._declared:
            if self.names[x] == name:
                raise self.source.error(f"vertex {shown(name)} is declared twice", line)
            # The file itself tells the two spellings apart.
            x = self.index[name] = self._add_vertex(name, line)
        self._declared.add(x)
        return x

    def place(self, x: int, left: str | None, up: str | None, is_down: bool = False) -> None:
        """Note a vertex's coordinates, if both are numbers. In many files, y runs downward."""
        with suppress(TypeError, ValueError):
            point = [float(left), -float(up) if is_down else float(up)]  # type: ignore[arg-type]
            if all(map(math.isfinite, point)):
                self._places[x] = point

    def name_by_labels(self) -> None:
        """Call the vertices by their labels, unless two would then have the same name."""
        names = [self.labels.get(x) or name for x, name in enumerate(self.names)]
        shared = next((name for name, times in Counter(names).items() if times > 1), None)
        if shared is None:
            self.names = names
        else:
            self.source.notices.append(
                f"Several vertices have the label {shown(shared)}, so all go by their ids."
            )

    def add(self, u: int, v: int, line: int) -> None:
        edge = u, v
        listed = self._listed
        if u == v:
            self._fault("self-loop", edge, line)
        elif edge in listed:
            self._fault("repeated edge", edge, line)
        elif (v, u) in listed:
            listed.add(edge)
            self._fault("mirrored edge", edge, line)
        else:
            listed.add(edge)
            self.edges.append(edge)
            if len(self.edges) > self._most_edges:
                raise self.source.too_many("edges", self._most_edges, line)

    def add_named(self, us: list[str], vs: list[str], line: int) -> None:
        """Add the edges of consecutive lines, as `named` and `add` would, but faster."""
        ends = us + vs
        ends[::2], ends[1::2] = us, vs
        found = list(map(self.index.get, ends))
        numbers = [
            self.named(ends[k], line + k // 2) if x is None else x for k, x in enumerate(found)
        ]
        listed, keep = self._listed, self.edges.append
        for at, edge in enumerate(zip(numbers[::2], numbers[1::2], strict=True), line):
            u, v = edge
            if u == v or edge in listed or (v, u) in listed:
                self.add(u, v, at)
            else:
                listed.add(edge)
                keep(edge)
        if len(self.edges) > self._most_edges:
            raise self.source.too_many("edges", self._most_edges)

    def add_row(self, u: int, neighbors: Iterable[int], line: int) -> None:
        """Add a row of an adjacency matrix, in which every edge rightly appears twice."""
        for v in neighbors:
            if (v, u) not in self._listed:
                self.add(u, v, line)

    def _fault(self, kind: str, edge: tuple[int, int], line: int) -> None:
        if self.source.strict:
            u, v = (shown(self.names[x]) for x in edge)
            raise self.source.error(f"{kind} {u} – {v}; strict reading needs a simple graph", line)
        self._faults[kind] += 1

    def _note_spellings(self) -> None:
        notices, names, text = self.source.notices, self.names, self.source.text
        if len(self.index) > len(names):
            variants = (name for name, x in self.index.items() if name != names[x] and name in text)
            if name := next(variants, None):
                kept = names[self.index[name]]
                notices.append(f"Took {name!a} and {kept!a} for one vertex, as they look alike.")
        if self.index and not all(map(str.isdigit, names)):
            first: dict[str, str] = {}
            for name in names:
                if (other := first.setdefault(name.casefold(), name)) != name:
                    both = f"{shown(other)} and {shown(name)}"
                    notices.append(f"{both} differ only by case, and are two vertices.")
                    break
            # pandas writes 1 as 1.0 in a column that once had a gap, and people end with a stop.
            for name in names:
                if (
                    stem := name.removesuffix(".0").removesuffix(".")
                ) != name and stem in self.index:
                    both = f"{shown(stem)} and {shown(name)}"
                    notices.append(f"Names keep their spelling, so {both} are different vertices.")
                    break

    def finish(self) -> Graph:
        notices = self.source.notices
        if self._declared and (missing := len(self.names) - len(self._declared)):
            first = next(name for x, name in enumerate(self.names) if x not in self._declared)
            notices.append(
                f"Added {counted(missing, 'vertex', 'vertices')} that only the edges mention, "
                f"starting with {shown(first)}."
            )
        for kind, verb in (
            ("mirrored edge", "Merged"),
            ("repeated edge", "Merged"),
            ("self-loop", "Dropped"),
        ):
            if self._faults[kind]:
                notices.append(f"{verb} {counted(self._faults[kind], kind)}.")
        if self._faults["repeated edge"]:
            notices.append(REPEATS)
        self._note_spellings()
        if self.source.names == "labels" and any(self.labels.values()):
            self.name_by_labels()
        names, places = self.names, self._places
        if labels := {names[x]: new for x, new in self.labels.items() if new not in ("", names[x])}:
            self.source.drawing["labels"] = labels
        # Some programs give every vertex one and the same place.
        if len(places) == len(names) and 2 * len(set(map(tuple, places.values()))) > len(names) + 1:
            self.source.drawing["positions"] = [places[x] for x in range(len(names))]
        return Graph(self.names, self.edges)

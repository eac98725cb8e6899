"""Where the edges of a table begin, and which two columns hold their ends."""

import re
from dataclasses import dataclass
from itertools import combinations

from algorithm.inputs.files.source import is_number, shown
from algorithm.inputs.files.table import Row, Table

_MOST_TITLES = 10
_AFFIX = r"(?:node|vertex|id|name|label|index)*"
_SOURCE = re.compile(rf"{_AFFIX}(?:source|src|from|origin|start|quelle|von|origen){_AFFIX}")
_TARGET = re.compile(
    rf"{_AFFIX}(?:target|tgt|trg|dst|dest|destination|to|end|ziel|nach|destino|cible){_AFFIX}"
)
_NUMBERED = re.compile(r"(.+?)([12ab])")
# Column names that are also plausible names of vertices.
_PAIRS = (("u", "v"), ("head", "tail"), ("left", "right"), ("parent", "child"), ("row", "col"))
_ROLES = re.compile(
    r"(?:node|vertex|name|person|user|friend|actor|character|author|city|gene|protein|team|player"
    r"|student|teacher|class|course|employee|manager|sender|receiver|recipient|follower|followee"
    r"|item|neighbor|neighbour|home|away|winner|loser|first|second|source|sink|target|id)+"
)
_CAPTIONS = ("graph", "example", "exercise", "figure", "table", "network", "exported", "generated")
_ATTRIBUTES = {
    *("", "id", "edge", "edgeid", "index", "key", "label", "type", "weight", "value", "cost"),
    *("count", "length", "distance", "capacity", "color", "colour", "time", "timestamp", "date"),
}


@dataclass(frozen=True)
class Layout:
    titles: list[Row]
    header: Row | None
    columns: tuple[int, int] = (0, 1)
    counts: Row | None = None  # a first row `n m`

    @property
    def last_line(self) -> int:
        """The line after which the edges begin."""
        return max((row.line for row in (*self.titles, self.header, self.counts) if row), default=0)


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, in words that leave little doubt."""
    if any(map(is_number, cells)):
        return None
    keys = _keys(cells)
    found = [
        # "Source" is preferred to "Start", which may be a time.
        min(
            (i for i, key in enumerate(keys) if pattern.fullmatch(key)),
            key=lambda i: keys[i] in ("start", "end"),
            default=-1,
        )
        for pattern in (_SOURCE, _TARGET)
    ]
    return None if -1 in found else (found[0], found[1])


def find_layout(table: Table) -> Layout:
    head = table.head
    for i, row in enumerate(head[: 3 * _MOST_TITLES]):
        columns = end_columns(row.cells)
        if columns and _is_header_here(table, i, columns):
            if not table.separator and len(row.cells) == 4 and len(head[-1].cells) == 2:
                # "Source Node Target Node" has two words for each column.
                row = Row(row.line, [" ".join(row.cells[:2]), " ".join(row.cells[2:])])
                columns = end_columns(row.cells) or (0, 1)
            return Layout(head[:i], row, columns)
    start = 0
    last_pair = max((i for i, row in enumerate(head) if len(row.filled) > 1), default=0)
    while start < min(last_pair, _MOST_TITLES) and _is_title(table, start):
        start += 1
    if not head:
        return Layout([], None)
    if columns := _likely_header(table, start):
        return Layout(head[:start], head[start], columns)
    return Layout(head[:start], None, _commented_columns(table) or (0, 1))


def recurring(table: Table, row: Row, names: list[str], columns: tuple[int, int]) -> set[str]:
    """Those of `names` that are ends of edges below `row`."""
    wanted = {name for name in names if table.source.text.count(name) > 1}
    found: set[str] = set()
    if wanted:
        for line, cells in table.rows():
            if line > row.line and cells != row.cells:
                found.update(cells[i] for i in columns if i < len(cells) and cells[i] in wanted)
                if found == wanted:
                    break
    return found


def _keys(cells: list[str]) -> list[str]:
    return [re.sub(r"[\W_]+", "", cell[:60].lower()) for cell in cells[:100]]


def _numeric(rows: list[Row], columns: tuple[int, ...]) -> bool:
    """Whether there are rows, and they have only numbers in `columns`."""
    return bool(rows) and all(
        i < len(cells) and is_number(cells[i]) for _, cells in rows for i in columns
    )


def _is_header_here(table: Table, i: int, columns: tuple[int, int]) -> bool:
    """Tell a header from an edge between vertices that are called "source" and "target"."""
    row = table.head[i]
    # A maze or a schedule has these vertices.
    vague = {row.cells[j].lower() for j in columns} == {"start", "end"}
    for above in table.head[:i]:
        ends = above.cells[:2]
        if len(above.filled) == len(row.filled) and all(ends):
            words = [name for name in ends if not is_number(name)]
            if vague or row is table.head[-1] or not words or recurring(table, row, words, columns):
                return False
    if (table.separator and not vague) or len(row.filled) > 2:
        return True
    return len(recurring(table, row, row.filled, columns)) < (1 if vague else 2)


def _is_title(table: Table, i: int) -> bool:
    row, below = table.head[i], table.head[i + 1 :]
    words = [cell for cell in row.cells if cell]
    if len(words) == 1:
        if is_number(words[0]):
            return i < 2 and len(row.cells) == 1  # a count
        return bool(row.cells[0]) and _alone(table, row, words)
    if row.cells[0] and not row.cells[1] and not any(map(is_number, words)):
        return _alone(table, row, words)  # merged cells above the header
    if words[0].lower().strip(":") in _CAPTIONS and is_number(words[1].strip(":")):
        return _alone(table, row, words[:1])
    if any(map(is_number, words[:2])) and all(map(is_number, words[2:])):
        return False
    widths = {len(other.filled) for other in below[len(below) // 2 :]}
    if len(widths) == 1 and len(words) not in widths and not all(map(is_number, words[2:])):
        fits = not table.separator or len(words) < min(widths)
        return fits and _alone(table, row, [*words[:2], words[-1]])
    # Two words above a header that is itself above numbers.
    return (
        not any(map(is_number, words + below[0].filled))
        and _numeric(below[1:], (0, 1))
        and _alone(table, row, words[:2])
        and _alone(table, below[0], below[0].filled[:2])
    )


def _alone(table: Table, row: Row, names: list[str]) -> bool:
    return not recurring(table, row, [name for name in names if not is_number(name)], (0, 1))


def _likely_header(table: Table, i: int) -> tuple[int, int] | None:
    """The end columns, if row `i` is more likely a header in unknown words than an edge."""
    row, below = table.head[i], table.head[i + 1 :]
    cells, keys = row.filled, _keys(row.filled)
    if len(cells) < 2:
        return None
    if cells in (["", "0", "1"], ["", "0", "1", "2"]):  # pandas, for unnamed columns
        return 1, 2
    if any(map(is_number, cells)):
        return None
    if keys[:2] == ["id", "label"] and not _paired(keys):
        raise table.source.error("this is a table of vertices; load the table of edges", row.line)
    paired = _paired(keys)
    free = [j for j, key in enumerate(keys) if key not in _ATTRIBUTES]
    columns = paired or ((free[0], free[1]) if len(free) > 1 else (0, 1))
    others = [j for j in range(len(keys)) if j not in columns]
    below = [other for other in below if other.cells != row.cells]
    names = [cells[j] for j in columns]

    if any(keys[j] in ("weight", "color") and _numeric(below, (j,)) for j in columns):
        raise table.source.error("the header names only one column of vertices", row.line)
    # A word above a column of numbers.
    if any(_numeric(below, (j,)) and keys[j] in _ATTRIBUTES for j in others):
        return columns
    if _numeric(below, columns):
        return columns
    if not below:
        return columns if paired and others else None
    if recurring(table, row, names, columns):
        if paired and not _NUMBERED.fullmatch(keys[paired[0]]):
            table.source.notices.append(
                f"Read line {row.line}, {table.describe(cells)}, as an edge and not as a header, "
                "since it names a vertex of other edges."
            )
        return None
    if any(_numeric(below, (j,)) or (keys[j] and keys[j] in _ATTRIBUTES) for j in others):
        return columns
    lengths = [len(name) for other in below for name in other.cells[:2]]
    if "".join(names).lower() in ("ab", "ij", "xy", "st") and len(below) > 1 < min(lengths):
        return columns
    if paired or all(_ROLES.fullmatch(keys[j]) for j in columns):
        # "node1 node2" above "node3 node4" is an edge.
        stem = re.escape(keys[columns[0]][:-1])
        alike = re.compile(rf"{stem}(?:\d+|[a-z])")
        if not stem or not any(alike.fullmatch(k) for r in below for k in _keys(r.cells[:2])):
            return columns
    elif len(below) > 1 and len({name for r in below for name in r.cells[:2]}) < 2 * len(below):
        table.source.notices.append(
            f"Read line {row.line} as an edge, though {shown(names[0])} and {shown(names[1])} "
            "occur nowhere else. If it is a header or a title, put '# ' before it."
        )
    return None


def _paired(keys: list[str]) -> tuple[int, int] | None:
    """Two columns with names that go together, such as u and v, or Node 1 and Node 2."""
    for pair in _PAIRS:
        if pair[0] in keys and pair[1] in keys:
            return keys.index(pair[0]), keys.index(pair[1])
    numbered = [(i, match) for i, key in enumerate(keys) if (match := _NUMBERED.fullmatch(key))]
    for (i, first), (j, second) in combinations(numbered, 2):
        if first[1] == second[1] and first[2] + second[2] in ("12", "ab", "21", "ba"):
            return i, j
    return None


def _commented_columns(table: Table) -> tuple[int, int] | None:
    """The end columns according to a header such as `# weight source target`."""
    first = table.head[0]
    for line, text in table.source.lines():
        if line >= first.line:
            break
        if line == first.line - 1:
            cells = text.lstrip("#% \t").split(table.separator or None)
            return end_columns(cells) if len(cells) == len(first.cells) else None
    return None

"""The two recursions as one tree: Euler splits, and the calls of Extend-Coloring within them."""

from dataclasses import dataclass, field

from algorithm.tracing import events as ev
from explorer.markup import svg, tag, text
from explorer.moment import Moment
from explorer.story import Story

_WIDTH, _HEIGHT = 480, 520
_MOST_ROWS, _MOST_CHILDREN = 18, 5


@dataclass
class _Node:
    step: int
    end: int
    label: str
    is_extend: bool = False
    children: list["_Node"] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(child.rows for child in self.children) or 1


def _tree(story: Story) -> tuple[_Node, int]:
    stack = [root := _Node(0, story.last, "run")]
    for step, event in enumerate(story.trace.events, 1):
        if isinstance(event, ev.EulerSplit | ev.ExtendStart):
            while stack[-1].end < step:
                stack.pop()
            label = f"μ={event.mu}" if isinstance(event, ev.ExtendStart) else f"Δ={event.delta}"
            node = _Node(step, story.trace.call_end(step), label, isinstance(event, ev.ExtendStart))
            stack[-1].children.append(node)
            # No real recursion is this deep; a broken trace must not exhaust the stack.
            if len(stack) < 40:
                stack.append(node)
    root = root.children[0] if len(root.children) == 1 and root.children[0].step <= 2 else root
    return root, root.rows


def _opened(node: _Node, step: int, is_root: bool = True) -> _Node:
    """The tree with only the calls around `step` opened."""
    if not (is_root or node.step <= step <= node.end):
        return _Node(node.step, node.end, node.label, node.is_extend)
    first = max(sum(child.end < step for child in node.children) - _MOST_CHILDREN + 1, 0)
    shown = [_opened(child, step, False) for child in node.children[first : first + _MOST_CHILDREN]]
    return _Node(node.step, node.end, node.label, node.is_extend, shown)


def _depth(node: _Node) -> int:
    return 1 + max(map(_depth, node.children), default=0)


def recursion_tree(moment: Moment) -> str:
    root, rows = moment.story.derived(_tree)
    if rows > _MOST_ROWS:
        root = _opened(root, moment.step)
    across, down = _WIDTH / _depth(root), (_HEIGHT - 34) / root.rows
    width, height = min(76.0, across - 6), min(34.0, down - 3)
    links, boxes = [], []

    def draw(node: _Node, level: int, row: int) -> tuple[float, float]:
        x, y = across * (level + 0.5), down * (row + node.rows / 2)
        for child in node.children:
            x2, y2 = draw(child, level + 1, row)
            links.append(
                tag("path", d=f"M{x:.0f} {y:.0f}H{(x + x2) / 2:.0f}V{y2:.0f}H{x2:.0f}", cls="axis")
            )
            row += child.rows
        state = (
            "ahead" if moment.step < node.step else "open" if moment.step <= node.end else "done"
        )
        box = tag(
            "rect",
            x=x - width / 2,
            y=y - height / 2,
            width=width,
            height=height,
            rx=0 if node.is_extend else 15,
        )
        label = text(x, y, node.label, "small" if width < 64 or height < 22 else None)
        boxes.append(tag("g", box, label, cls=f"call {state}", data_go=node.step))
        return x, y

    draw(root, 0, 0)
    key = text(_WIDTH / 2, _HEIGHT - 14, "round: Euler split · square: Extend-Coloring", "note")
    return svg(_WIDTH, _HEIGHT, "Recursion tree", *links, *boxes, key)

"""The checker's verdict, and the paper's bounds as last measured."""

from bisect import bisect_right

from algorithm.checks import Bound, Report
from algorithm.text import counted
from explorer.runs.moment import Moment
from explorer.runs.story import Story
from explorer.views.markup import escape, tag


def _by_name(story: Story) -> dict[str, list[Bound]]:
    return {}


def report_panel(moment: Moment, report: Report) -> str:
    if fault := report.violation:
        go = tag("button", f"Step {fault.step:,}", data_go=fault.step, cls="link")
        verdict = tag(
            "p", f"✗ {go} is the first bad step: {escape(fault.message)}.", cls="warning lead"
        )
    else:
        verdict = tag(
            "p", f"✓ No fault in {counted(moment.story.last, 'step')}.", cls="lead"
        ) + tag(
            "p",
            "At each, the coloring is proper and the fans are valid and separable; flipped paths "
            "are maximal and alternating, and matrices match the fans. At the end, every edge is "
            "colored within the palette.",
        )
    if not (named := moment.story.derived(_by_name)):
        for bound in report.bounds:
            named.setdefault(bound.name, []).append(bound)
    rows = [_row(name, bounds, moment.step) for name, bounds in named.items()]
    if not rows:
        return verdict + tag("p", "This trace has no step that the paper's bounds speak of.")
    head = tag("tr", *(tag("th", words) for words in ("latest", "measured", "promised")))
    return verdict + tag("h3", "The paper's bounds") + tag("table", head, *rows)


def _row(name: str, bounds: list[Bound], step: int) -> str:
    at = bisect_right(bounds, step, key=lambda bound: bound.step)
    bound = bounds[max(at - 1, 0)]
    label = tag("button", escape(name), data_go=bound.step, cls="link", title=f"step {bound.step}")
    if not at:
        return tag(
            "tr",
            tag("td", label),
            tag("td", tag("small", f"first at step {bound.step:,}"), colspan=2),
        )
    verdict = ("✓" if bound.holds else "✗") if bound.in_range else tag("small", "not promised")
    promised = f"{bound.relation} {round(bound.promised, 2):,g} {verdict}"
    return tag("tr", tag("td", label), tag("td", f"{bound.measured:,}"), tag("td", promised))

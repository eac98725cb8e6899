"""What a comparison found, in words. It is read from the counts, whoever wins."""

from collections.abc import Sequence

from algorithm.debugging import Difference
from explorer.markup import escape, listed, tag
from explorer.story import Story
from explorer.work import COUNTS, LOOKS, Work


def parting(difference: Difference | None) -> str:
    if difference is None:
        return "The two traces are equal at every step."
    step = tag("button", f"step {difference.step:,}", data_go=difference.step, cls="link")
    return f"They first part at {step}: {escape(difference.message)}."


def chart_key(work: Work) -> str:
    return " &ensp;".join(
        tag("b", sample, style=f"color:{look[0]}") + f" {escape(name)}"
        for sample, name, look in zip(("━●━", "╍■╍"), work.names, LOOKS, strict=True)
    )


def work_verdict(work: Work, stories: Sequence[Story]) -> str:
    for name, series, story in zip(work.names, work.series, stories, strict=True):
        if series["colored"][-1] < story.graph.m:
            return f"<b>{escape(name)}</b> leaves edges uncolored, so the counts do not compare."
    # Another program's trace need not say what it walked, or name its flips and rounds.
    is_counted = all(story.run for story in stories)
    wins: tuple[list[str], list[str]] = ([], [])
    for key in COUNTS if is_counted else ("recolored",):
        a, b = (series[key][-1] for series in work.series)
        if a != b:
            wins[b < a].append(f"{COUNTS[key]} ({min(a, b):,} against {max(a, b):,})")
    parts = [
        f"<b>{escape(name)}</b> needs fewer {listed(won)}"
        for name, won in zip(work.names, wins, strict=True)
        if won
    ]
    caveat = "" if is_counted else " Of another program's trace, only the recolorings are known."
    return ("; ".join(parts) or "Neither run does less work") + "." + caveat


def scaling_verdict(work: Work) -> str:
    assert work.scaling is not None
    first, second = ([y for _, ys in scaling.values() for y in ys] for scaling in work.scaling)
    pairs = list(zip(first, second, strict=True))
    wins = sum(a < b for a, b in pairs), sum(b < a for a, b in pairs)
    names = [f"<b>{escape(name)}</b>" for name in work.names]
    said = f"On {len(pairs)} random regular graphs, {names[0]} does less work on {wins[0]}"
    said += f", and {names[1]} on {wins[1]}."
    if ties := len(pairs) - sum(wins):
        return f"{said} They tie on {ties}, which leave next to no fans for them to differ on."
    return f"{said} These are typical inputs; the paper bounds the worst."

"""What a comparison found, in words. It is read from the counts, whoever wins."""

from algorithm.debugging import Difference
from explorer.markup import escape, listed, tag
from explorer.work import COUNTS, Work


def parting(difference: Difference | None) -> str:
    if difference is None:
        return "The two traces are equal at every step."
    step = tag("button", f"step {difference.step:,}", data_go=difference.step, cls="link")
    return f"They first part at {step}: {escape(difference.message)}."


def work_verdict(work: Work) -> str:
    wins: tuple[list[str], list[str]] = ([], [])
    for key, words in COUNTS.items():
        a, b = (series[key][-1] for series in work.series)
        if a != b:
            wins[b < a].append(f"{words} ({min(a, b):,} against {max(a, b):,})")
    parts = [
        f"<b>{escape(name)}</b> needs fewer {listed(won)}"
        for name, won in zip(work.names, wins, strict=True)
        if won
    ]
    return "; ".join(parts) + "." if parts else "The two runs do the same counted work."


def scaling_verdict(work: Work) -> str:
    assert work.scaling is not None
    first, second = ([y for _, ys in scaling.values() for y in ys] for scaling in work.scaling)
    wins = [
        sum(a < b for a, b in zip(x, y, strict=True)) for x, y in ((first, second), (second, first))
    ]
    names = [f"<b>{escape(name)}</b>" for name in work.names]
    return (
        f"On {len(first)} random regular graphs, {names[0]} does less work on {wins[0]}, and "
        f"{names[1]} on {wins[1]}. These are typical inputs; the paper bounds the worst."
    )

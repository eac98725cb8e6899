"""Predict, then see: questions whose answers are read from the steps that follow."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from algorithm.text import counted
from algorithm.tracing import events as ev
from explorer.runs.moment import Moment
from explorer.views.closeup.drawing import Drawing
from explorer.views.closeup.picture import Scene
from explorer.views.closeup.ufans import fan_row, fan_with_paths
from explorer.views.closeup.vizing_fans import fan_with_chain
from explorer.views.sentence.words import Words


class Answer(NamedTuple):
    """`label` and `reason` are markup."""

    label: str
    is_right: bool
    reason: str


@dataclass(frozen=True)
class Question:
    # Where it is asked: before the step that would give the answer away.
    step: int
    prompt: str
    answers: list[Answer]
    # A close-up with what the student needs, in place of that step's own.
    scene: Scene | None = None


def path_end(m: Moment) -> Question | None:
    flip = m.event
    assert isinstance(flip, ev.PathFlipped)
    if flip.path is None or flip.owner not in m.before.fans or len(flip.path.vertices) < 3:
        return None
    w, (vertices, (absent, present)), owner = Words(m), flip.path, flip.owner
    colors = [present, absent]
    route = " → ".join(map(w.v, vertices if len(vertices) < 9 else vertices[:7])) + " → …" * (
        len(vertices) > 8
    )
    why = (
        f"The path runs {route}, and stops because {w.v(vertices[-1])} has no edge of color "
        f"{w.c(colors[(len(vertices) - 1) % 2])}."
    )
    answers = {vertices[-1]: Answer(w.v(vertices[-1]), True, why)}
    for i in (len(vertices) - 2, 1):
        goes_on = f"From {w.v(vertices[i])} it goes on by color {w.c(colors[i % 2])}. {why}"
        answers[vertices[i]] = Answer(w.v(vertices[i]), False, goes_on)
    for x in [x for x in range(m.graph.n) if x not in vertices][: 4 - len(answers)]:
        answers[x] = Answer(w.v(x), False, f"It never reaches {w.v(x)}. {why}")
    prompt = f"In the graph, follow {w.cs(colors)} in turn from {w.v(vertices[0])}."
    prompt += " Where does the path end?"

    def scene(d: Drawing) -> None:
        if step := m.inside(ev.VizingStart):
            fan_with_chain(d, step.fan)
        else:
            fan_with_paths(d, owner, m.before.fans[owner])
        # Both color classes stand out in the graph, for the path to be traced in it.
        d.focus.edges = {e: None for e, c in enumerate(m.before.colors) if c in colors}
        d.focus.vertices = {vertices[0]: None}

    return Question(m.step - 1, prompt, [answers[x] for x in sorted(answers)], scene)


def good_fan(m: Moment) -> Question | None:
    group, w = m.event, Words(m)
    assert isinstance(group, ev.GroupChosen)
    cases: list[tuple[int, list[ev.PathShape], int | None]] = []
    for event in m.trace.events[m.step : m.trace.call_end(m.step)]:
        if isinstance(event, ev.BadFanFound):
            cases.append((event.fan, [event.path], event.responsible))
        elif isinstance(event, ev.PathsComputed):
            cases.append((event.fan, list(event.paths), None))
    cases = [case for case in cases if any(len(path.vertices) > 1 for path in case[1])]
    if not cases:
        return None
    i, paths, harmed = Random(m.story.run.get("seed", 0)).choice(cases)
    why = "None of its paths ends at a social fan that reserves one of the path's colors, so it is"
    why += f" {group.k}-good."
    if harmed is not None:
        end, social = paths[0].vertices[-1], m.now.fans[harmed]
        held = w.c(social.colors[social.vertices.index(end)])
        why = f"Its path ends at {w.v(end)}, where social {w.f(harmed)} reserves {held}. The flip"
        why += f" would take that color, so it is {group.k}-bad."
    return Question(
        m.step,
        f"Is {w.f(i)} good for group {group.k}? Look at the far ends.",
        [Answer("Good", harmed is None, why), Answer("Bad", harmed is not None, why)],
        lambda d: fan_with_paths(d, i, m.now.fans[i], paths),
    )


def next_batch(m: Moment) -> Question | None:
    batch, call = m.event, m.sparsify
    assert isinstance(batch, ev.BatchChosen)
    if call is None:
        return None
    matrix = call.matrices[call.matrix_step(m.step)]
    good = Counter({(i, j): count for i, j, count in batch.good})
    full = {
        (i + 1, j + 1): count
        for i, row in enumerate(matrix)
        for j, count in enumerate(row)
        if count and i // 2 < j // 2
    }
    others = sorted((c for c in full if good[c] < good[batch.cell]), key=lambda c: -full[c])[:2]
    # Unless bad fans matter, the fullest cell is the answer, and there is nothing to think about.
    if not others or full[others[0]] < full[batch.cell]:
        return None
    best = f"Cell {batch.cell} has the most {batch.k}-good fans, {good[batch.cell]}."
    answers = [
        Answer(
            f"{cell}: {full[cell] - good[cell]} bad",
            cell == batch.cell,
            best
            if cell == batch.cell
            else f"Of its {counted(full[cell], 'fan')}, {good[cell]} good. {best}",
        )
        for cell in sorted([batch.cell, *others])
    ]
    fans = [
        i for i, f in m.now.fans.items() if call.cell(f.colors) and not call.is_social(f.colors)
    ]
    return Question(
        m.step - 1,
        "Which cell (row, column) of the heatmap gives the next batch?",
        answers,
        lambda d: fan_row(d, fans, f"{counted(len(fans), 'u-fan')} not social"),
    )


class Asker(NamedTuple):
    events: tuple[str, ...]
    # None if this step would make a poor question.
    ask: Callable[[Moment], Question | None]


QUESTIONS = {
    "path-end": Asker(("path-flipped",), path_end),
    "good-fan": Asker(("group-chosen",), good_fan),
    "next-batch": Asker(("batch-chosen",), next_batch),
}

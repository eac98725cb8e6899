"""A student's attempt at an exercise: their moves, and how it looks."""

from algorithm import InputError
from algorithm.tracing.keyframes import State
from explorer.lessons.exercises.kinds import puzzle
from explorer.lessons.exercises.lattice import PLACES
from explorer.lessons.exercises.puzzle import Flip, Move, Paint
from explorer.lessons.figures.blocks import group_name
from explorer.lessons.figures.board import Board
from explorer.lessons.figures.cast import reserved
from explorer.lessons.figures.figure import Figure, target
from explorer.views.markup import button, tag


class Attempt:
    def __init__(self, kind: str, seed: int) -> None:
        self.kind, self.seed, self.puzzle = kind, seed, puzzle(kind, seed)
        cast = self.puzzle.cast
        self.board = Board(cast, range(cast.graph.m), PLACES, (600, 470))
        self.states: list[State] = [self.puzzle.start]
        self.moves: list[Move] = []
        # The vertex or the edge that was clicked, by the name of its spot.
        self.picked = ""
        # What the last action has to say, as markup.
        self.told = ""
        self.is_model = False

    @property
    def is_solved(self) -> bool:
        return self.puzzle.judge(self.states[-1]).is_solved

    def choices(self) -> list[Move]:
        """The moves that can be tried at what was picked."""
        cast, state = self.puzzle.cast, self.states[-1]
        if not self.picked:
            return []
        x = int(self.picked[1:])
        if self.picked[0] == "e":
            return [Paint(x, c) for c in cast.palette]
        held = [c for fan in state.fans.values() if (c := reserved(fan, x))]
        if held and not self.puzzle.can_paint:
            return [Flip(x, held[0], c) for c in cast.palette if c != held[0]]
        present = sorted(cast.neighbors(state, x))
        return [Flip(x, absent, c) for absent in cast.missing(state, x) for c in present]

    def pick(self, name: str) -> None:
        # A click may have been on a picture that is gone by now.
        self.picked, self.told = name if name in self._pickable() else "", ""

    def make(self, move: Move) -> None:
        try:
            state, self.told = self.puzzle.made(self.states[-1], move)
        except InputError as error:
            self.told = str(error)
            return
        self.states.append(state)
        self.moves.append(move)
        self.picked = ""

    def undo(self) -> None:
        if self.moves:
            del self.states[-1], self.moves[-1]
        self.picked = self.told = ""
        self.is_model &= bool(self.moves)

    def _next_step(self) -> int | None:
        """Of the model answer, if the moves so far are its own."""
        done, model = len(self.moves), [step.move for step in self.puzzle.model]
        return done if self.moves == model[:done] and done < len(model) else None

    def hint(self) -> None:
        at = self._next_step()
        other = "Your moves may still work. From the start, one way is this. " * (at is None)
        self.told = tag("b", "Hint. ") + other + self.puzzle.model[at or 0].hint

    def show_model(self) -> None:
        """Its first move, from the start; and at each further call its next."""
        if not self.is_model or self._next_step() is None:
            del self.states[1:], self.moves[:]
        self.is_model = True
        self.make(self.puzzle.model[len(self.moves)].move)
        self.told = tag("b", f"Move {len(self.moves)} of {len(self.puzzle.model)}. ") + self.told

    def _pickable(self) -> dict[str, str]:
        cast, colors = self.puzzle.cast, self.states[-1].colors
        if self.is_solved:
            return {}
        names = {f"v{x}": f"vertex {name}" for x, name in enumerate(cast.names)}
        for e, (x, y) in enumerate(cast.graph.edges if self.puzzle.can_paint else ()):
            if colors[e] is None:
                names[f"e{e}"] = f"edge {cast.names[x]}–{cast.names[y]}"
        return names

    def figure(self, is_live: bool = True) -> Figure:
        own, cast, state = self.puzzle, self.puzzle.cast, self.states[-1]
        before = self.states[-2] if self.moves else state
        changed = [e for e, c in enumerate(state.colors) if c != before.colors[e]]
        bare = [x for e, c in enumerate(state.colors) if c is None for x in cast.graph.edges[e]]
        listed = {*own.listed, *bare} if own.can_paint and not self.is_solved else set()
        # At a u-fan they would crowd out its edges, and the reserved color is the one to use.
        listed -= {x for fan in state.fans.values() for x in fan.vertices}
        groups = (
            f"{group_name(k)} is {cast.cs(colors)}." for k, colors in enumerate(own.groups, 1)
        )
        panel = self.board.panel(
            " ".join((own.goal, *groups)),
            state,
            glow=(changed, "the last move" * bool(changed)),
            missing=listed,
            centers=own.centers,
            fans=state.fans,
        )
        figure = Figure([[panel]], source=f"Exercise number {self.seed}.")
        if is_live:
            for name, label in self._pickable().items():
                box = panel.spots[name][0]
                panel.over.append(box.outline("ring") * (name == self.picked))
                panel.over.append(target(box, label, data_do="try-pick", data_value=name))
            figure.controls = tag("div", self._status(), cls="moves", role="status")
        return figure

    def _status(self) -> str:
        cast, verdict = self.puzzle.cast, self.puzzle.judge(self.states[-1])
        if verdict.is_solved:
            end = "That is the model answer." if self.is_model else "✓ Solved."
            return tag("p", self.told, " ", tag("b", end, cls="solved"))
        if not self.picked:
            ask = "Click a vertex to flip a path from it"
            ask += ", or an uncolored edge to color it." if self.puzzle.can_paint else "."
            return tag("p", self.told or ask, " ", tag("b", verdict.words, cls="warning"))
        x, buttons = int(self.picked[1:]), []
        for i, move in enumerate(self.choices()):
            colors = move[1:]
            label = " ↔ ".join(map(cast.c, colors))
            words = "flip {} and {}" if isinstance(move, Flip) else "color {}"
            buttons.append(button(label, "try-move", i, aria_label=words.format(*colors)))
        if self.picked[0] == "e":
            ask = f"Give {cast.e(*cast.graph.edges[x])} the color"
        else:
            ask = (
                f"Flip the path from {cast.v(x)} in"
                if buttons
                else f"No path begins at {cast.v(x)}."
            )
        return tag("p", ask, " ", *buttons) + tag("p", self.told)

    def tools(self) -> str:
        is_next = self.is_model and self._next_step() is not None
        return tag(
            "div",
            button("Undo", "try-undo", disabled=not self.moves),
            button("Hint", "try-hint", disabled=self.is_solved),
            button("Next move" if is_next else "Model answer", "try-model"),
            button("New exercise", "try-new"),
            cls="row wrap",
        )

    def on_paper(self) -> str:
        """For a page with no server, which cannot take moves."""
        state, moves = self.puzzle.start, []
        for step in self.puzzle.model:
            state, told = self.puzzle.made(state, step.move)
            moves.append(tag("li", told))
        hint = tag("details", tag("summary", "Hint"), self.puzzle.model[0].hint)
        answer = tag("details", tag("summary", "Model answer"), tag("ol", *moves))
        note = "This copy cannot take moves, so work them out on paper. The live page can."
        return tag("p", note, cls="muted") + hint + answer

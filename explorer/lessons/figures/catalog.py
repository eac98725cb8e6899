"""The figures that a lesson file may name, as a stop's `picture` or its `question`."""

from collections.abc import Callable
from typing import NamedTuple

from explorer.lessons.figures import (
    activating,
    bad_fans,
    batches,
    bound,
    chains,
    halving,
    meetings,
    moving,
    opening,
    progress,
    slip,
    work,
)
from explorer.lessons.figures.figure import Figure
from explorer.runs.moment import Moment


class Entry(NamedTuple):
    # None if this step would make a poor example.
    draw: Callable[[Moment], Figure | None]
    # The events that it can draw; any, if there are none.
    events: tuple[str, ...] = ()
    # Whether the event's own step, beside it, would give the answer away.
    is_early: bool = False


_FLIP, _FAN = ("path-flipped",), ("vizing-fan-built",)
_MEET, _MOVE = ("vizing-fans-meet", "chains-meet"), ("paths-computed", "fan-sampled")
_GROUP, _BATCH = ("group-chosen",), ("batch-chosen",)

PICTURES = {
    "games": Entry(opening.games),
    "greedy": Entry(opening.greedy),
    "timetable": Entry(opening.timetable, ("run-end",)),
    "timetables": Entry(opening.timetables, ("run-end",)),
    "bounds": Entry(opening.bounds),
    "map": Entry(opening.algorithm),
    "stuck": Entry(chains.stuck, _FLIP + _FAN),
    "flip": Entry(chains.flip, _FLIP),
    "colored": Entry(chains.colored, ("edge-colored", "ufan-activated")),
    "vizing-fan": Entry(chains.vizing_fan, _FAN),
    "rotation": Entry(chains.rotation, ("fan-rotated",)),
    "euler-walk": Entry(halving.euler_walk, ("euler-split",)),
    "splits": Entry(halving.splits),
    "recursions": Entry(halving.recursions),
    "merge": Entry(halving.merge, ("colorings-merged",)),
    "recolored": Entry(halving.recolored, ("classes-uncolored", "colors-renamed")),
    "collision": Entry(meetings.collision, _MEET),
    "meeting": Entry(meetings.meeting, _MEET),
    "activation": Entry(activating.activation, _FLIP),
    "separable": Entry(activating.separable),
    "damage": Entry(activating.damage, _FLIP),
    "one-type": Entry(activating.one_type),
    "two-types": Entry(activating.two_types),
    "all-types": Entry(activating.all_types),
    "groups": Entry(moving.groups),
    "blocks": Entry(moving.blocks),
    "trades": Entry(moving.trades, _MOVE),
    "move": Entry(moving.move, _MOVE),
    "cells": Entry(moving.cells),
    "counts": Entry(moving.counts),
    "bad-fan": Entry(bad_fans.bad_fan, ("bad-fan-found", "sample-failed")),
    "held-back-outside": Entry(bad_fans.held_back_outside, _GROUP),
    "held-back-inside": Entry(bad_fans.held_back_inside, _GROUP),
    "group-sizes": Entry(bad_fans.group_sizes, _GROUP),
    "batch": Entry(batches.batch_paths, _BATCH),
    "batch-trades": Entry(batches.batch_trades, _BATCH),
    "iteration": Entry(batches.iteration, ("sparsify-iteration",)),
    "subgraphs": Entry(batches.subgraphs),
    "crossed-trades": Entry(slip.crossed_trades),
    "clash": Entry(slip.clash),
    "both-rules": Entry(slip.both_rules),
    "block-heatmaps": Entry(progress.block_heatmaps),
    "group-heatmaps": Entry(progress.group_heatmaps),
    "hundredths": Entry(progress.hundredths),
    "rounds": Entry(progress.rounds, ("run-end",)),
    "palette-cut": Entry(progress.palette_cut, ("sparsify-start",)),
    "strip-work": Entry(work.strip_work),
    "random-work": Entry(work.random_work),
    "both-races": Entry(work.both_races),
    "sparsifier-work": Entry(work.sparsifier_work),
    "level-cost": Entry(bound.level_cost),
    "round-count": Entry(bound.round_count),
    "whole-bound": Entry(bound.whole_bound),
}
QUESTIONS = {
    "greedy-period": Entry(opening.greedy_period),
    "path-end": Entry(chains.path_end, _FLIP, is_early=True),
    "last-leaf": Entry(chains.last_leaf, _FAN, is_early=True),
    "smallest-class": Entry(halving.smallest_class, ("classes-uncolored",), is_early=True),
    "safe-leaf": Entry(activating.safe_leaf, _FLIP, is_early=True),
    "damaged-fan": Entry(activating.damaged_fan, _FLIP, is_early=True),
    "new-color": Entry(moving.new_color, _MOVE, is_early=True),
    "good-fan": Entry(bad_fans.harmful_path, _GROUP),
    "next-batch": Entry(batches.next_batch, _BATCH, is_early=True),
}

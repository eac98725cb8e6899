"""Every kind of event, with its fields, its routine and its pseudocode line.

Stored traces hold these names and fields. Add fields only with a default, and remove none.
"""

from collections.abc import Sequence
from typing import NamedTuple

from algorithm.core.start import Fan
from algorithm.tracing.event import Color, Edge, Event, FanId, Stop, Vertex, kind

EULER = "Euler recursion"
CONSTRUCT = "Construct-U-Fans"
PRUNE = "Prune-Vizing-Fans"
REDUCE = "Reduce-U-Edges"
VIZING = "Vizing"
FLIP = "Flip-Path"
EXTEND = "Extend-Coloring"
SPARSIFY = "Sparsify-Types"
SMALL = "Color-Small"
CLASSICAL = "Classical Vizing"
SAMPLE = "Sample-Types"
COLOR_UFANS = "Color-U-Fans"
BIPARTITE = "Type-Edges"

Matrix = Sequence[Sequence[int]]


class VizingFanShape(NamedTuple):
    """The Vizing fan of a u-edge: `colors[i]` is missing at `leaves[i]`, α at the center."""

    uedge: FanId
    center: Vertex
    alpha: Color
    leaves: Sequence[Vertex]
    colors: Sequence[Color]


class PathShape(NamedTuple):
    """An alternating path. `colors` are the color missing at its first vertex, then the other."""

    vertices: Sequence[Vertex]
    colors: tuple[Color, Color]


# The Euler recursion


@kind("euler-split", EULER, "split", Stop.PHASE, call="Euler split, Δ = {delta}")
class EulerSplit(Event):
    """A subgraph is cut into two halves, which are colored in turn."""

    delta: int
    halves: tuple[Sequence[Edge], Sequence[Edge]]


@kind("matching-colored", EULER, "base", Stop.ITERATION)
class MatchingColored(Event):
    """A subgraph with Δ = 1 takes one color."""

    color: Color


@kind("colorings-merged", EULER, "merge", Stop.PHASE)
class ColoringsMerged(Event):
    """The halves' palettes are joined; `sizes` counts the edges of colors `first` onward."""

    delta: int
    first: Color
    sizes: Sequence[int]
    # How many colors may stay: Δ in the bipartite method, and otherwise, or if absent, Δ+1.
    allowed: int | None = None


@kind("classes-uncolored", EULER, "uncolor", Stop.ITERATION)
class ClassesUncolored(Event):
    """The smallest color classes lose their color."""

    colors: Sequence[Color]


@kind("colors-renamed", EULER, "rename")
class ColorsRenamed(Event):
    """The highest colors take the numbers that came free, as pairs of old and new."""

    renamed: Sequence[tuple[Color, Color]]


@kind("run-end", EULER, "end", Stop.PHASE)
class RunEnd(Event):
    """Every edge is colored, with `used` distinct colors."""

    used: int


@kind("run-failed", EULER, "end", Stop.PHASE)
class RunFailed(Event):
    """The run raised an error here."""

    message: str


# Construct-U-Fans


@kind("construct-start", CONSTRUCT, "uedges", Stop.PHASE, call=CONSTRUCT)
class ConstructStart(Event):
    """Each uncolored edge becomes a u-edge. The palette runs from `first` to `last`."""

    first: Color
    last: Color


@kind("prune-start", PRUNE, "start", Stop.ITERATION, call="Prune, α = {alpha}")
class PruneStart(Event):
    """The u-edges that reserve α have their turn."""

    alpha: Color
    members: Sequence[FanId]


@kind("vizing-fan-built", PRUNE, "grow")
class VizingFanBuilt(Event):
    """A Vizing fan is grown. It is `trivial` if its last color is missing at the center."""

    fan: VizingFanShape
    trivial: bool


@kind("vizing-fans-meet", PRUNE, "meet", call="two fans meet")
class VizingFansMeet(Event):
    """A new fan reaches a vertex of a kept one."""

    vertex: Vertex
    new: VizingFanShape
    kept: VizingFanShape


@kind("fan-rotated", VIZING, "rotate")
class FanRotated(Event):
    """Colors shift along `leaves`, and the u-edge moves from the first of them to the last."""

    center: Vertex
    leaves: Sequence[Vertex]


@kind("edge-colored", VIZING, "color")
class EdgeColored(Event):
    """An uncolored edge takes a color that both its ends miss."""

    edge: Edge
    color: Color


@kind("ufan-built", PRUNE, "ufan")
class UFanBuilt(Event):
    """Two uncolored edges at one vertex become a u-fan."""


@kind("reduce-start", REDUCE, "start", Stop.ITERATION, call="Reduce, α = {alpha}")
class ReduceStart(Event):
    """The u-edges whose Vizing fans were kept are worked on."""

    alpha: Color
    members: Sequence[FanId]


@kind("chains-advanced", REDUCE, "advance")
class ChainsAdvanced(Event):
    """The chains have walked into round `length`. Each lists its stretch since the last report."""

    length: int
    chains: Sequence[tuple[FanId, Sequence[Vertex]]]


@kind("chains-meet", REDUCE, "meet", call="two chains meet")
class ChainsMeet(Event):
    """Two chains, each listed from its fan's center, end with the same edge."""

    edge: Edge
    same_direction: bool
    paths: tuple[PathShape, PathShape]


@kind("chains-cut", REDUCE, "cut")
class ChainsCut(Event):
    """Edges are uncolored where two chains met, so that both end there."""


@kind("vizing-start", VIZING, "start", call="Vizing step")
class VizingStart(Event):
    """A Vizing fan is about to color its u-edge. A trivial fan has no path."""

    fan: VizingFanShape
    path: PathShape | None = None


@kind("uedges-dropped", REDUCE, "drop")
class UEdgesDropped(Event):
    """U-edges leave the collection, still uncolored: `touched` by a flip, `left`, or `given`."""

    reason: str


@kind("construct-end", CONSTRUCT, "return", Stop.PHASE)
class ConstructEnd(Event):
    """Of the λ edges that were `uncolored`, some are `colored` and some lie in `ufans`."""

    uncolored: int
    colored: int
    ufans: int


# Flips and damage


@kind("path-flipped", FLIP, "flip")
class PathFlipped(Event):
    """A maximal path is flipped for the fan `owner`; `k` is given if the path is k-relevant."""

    path: PathShape | None = None
    owner: FanId | None = None
    k: int | None = None


@kind("fan-damaged", FLIP, "damaged")
class FanDamaged(Event):
    """A fan, last seen as `was`, is lost by a change at `vertex`."""

    fan: FanId
    was: Fan
    vertex: Vertex


# Extend-Coloring and Color-Small


@kind("extend-start", EXTEND, "start", Stop.PHASE, call="Extend-Coloring, μ = {mu}")
class ExtendStart(Event):
    """A subproblem begins. A palette of at most `base_limit` colors goes to Color-Small."""

    palette: Sequence[Color]
    members: Sequence[FanId]
    eta: int
    base_limit: int

    @property
    def mu(self) -> int:
        return len(self.palette)


@kind("extend-end", EXTEND, "return", Stop.ITERATION)
class ExtendEnd(Event):
    """A subproblem that was `given` some u-fans has `colored` some edges."""

    given: int
    colored: int


@kind("color-small-start", SMALL, "start", call=SMALL)
class ColorSmallStart(Event):
    """The base case begins, with fans of `types` distinct types."""

    members: Sequence[FanId]
    types: int


@kind("type-chosen", SMALL, "type", Stop.ITERATION)
class TypeChosen(Event):
    """The most common type is activated next."""

    colors: tuple[Color, Color]
    members: Sequence[FanId]


@kind("ufan-activated", SMALL, "activate")
class UFanActivated(Event):
    """One edge of a u-fan takes a color of its type, and the fan is spent."""


# Sparsify-Types


@kind("sparsify-start", SPARSIFY, "blocks", Stop.PHASE, call=SPARSIFY)
class SparsifyStart(Event):
    """The palette is cut into 2η blocks. λ fans are `given`; the loop stops at share `target`."""

    blocks: Sequence[Sequence[Color]]
    matrix: Matrix
    given: int | None = None
    target: float | None = None


@kind("colors-relabeled", SPARSIFY, "relabel")
class ColorsRelabeled(Event):
    """The order behind the blocks, with the fans that use each color. Fans outside are dropped."""

    order: Sequence[Color]
    counts: Sequence[int]


@kind("group-chosen", SPARSIFY, "group", call="iteration {iteration}")
class GroupChosen(Event):
    """k* is the group with the fewest social fans, after `tried` groups without a good fan."""

    iteration: int
    k: int
    sizes: Sequence[int]
    tried: int


@kind("bad-fan-found", SPARSIFY, "bad")
class BadFanFound(Event):
    """A k-relevant path of `fan` ends at the social fan `responsible`."""

    k: int
    fan: FanId
    responsible: FanId
    path: PathShape


@kind("no-good-fan", SPARSIFY, "none")
class NoGoodFan(Event):
    """Every fan that is not social is k-bad."""

    k: int


@kind("batch-chosen", SPARSIFY, "batch", call="Modify-Types")
class BatchChosen(Event):
    """`cell` has the most k-good fans; `good` lists (i, i′, count), and `bad` is |𝓑ₖ|."""

    k: int
    cell: tuple[int, int]
    members: Sequence[FanId]
    good: Sequence[tuple[int, int, int]]
    bad: int


@kind("paths-computed", SPARSIFY, "paths")
class PathsComputed(Event):
    """A fan's k-relevant paths. A vertex whose color is in place already has none."""

    k: int
    fan: FanId
    paths: Sequence[PathShape]


@kind("sparsify-iteration", SPARSIFY, "remove", Stop.ITERATION)
class SparsifyIteration(Event):
    """The batch is social, and the damaged fans are gone."""

    k: int
    matrix: Matrix


@kind("sparsify-end", SPARSIFY, "keep", Stop.PHASE)
class SparsifyEnd(Event):
    """The fans that are not social are discarded. `matrix` counts what stays."""

    matrix: Matrix | None = None


# The classical method


@kind("edge-chosen", CLASSICAL, "edge", Stop.ITERATION, call="edge {number} of {total}")
class EdgeChosen(Event):
    """The next uncolored edge becomes a u-edge, to be colored by one fan and one chain."""

    edge: Edge
    number: int
    total: int


@kind("fans-released", CLASSICAL, "release")
class FansReleased(Event):
    """Fans leave uncolored: `given` to the classical method, or `left` by Color-U-Fans."""

    reason: str


# The sampling sparsifier


@kind("round-start", SAMPLE, "round", Stop.ITERATION, call="round k = {k}")
class RoundStart(Event):
    """Fans are sampled until group k holds `quota` social fans; `sizes` counts them by group."""

    k: int
    quota: int
    sizes: Sequence[int]


@kind("fan-sampled", SAMPLE, "sample", call="sample {number}")
class FanSampled(Event):
    """A fan that is not social is drawn at random, and its k-relevant paths are walked."""

    number: int
    k: int
    fan: FanId
    paths: Sequence[PathShape]


@kind("sample-failed", SAMPLE, "fail", Stop.ITERATION)
class SampleFailed(Event):
    """A path of the sampled `fan` ends at the social fan `responsible`, so nothing is flipped."""

    k: int
    fan: FanId
    responsible: FanId
    path: PathShape


# Color-U-Fans


@kind("color-ufans-start", COLOR_UFANS, "start", Stop.PHASE, call=COLOR_UFANS)
class ColorUFansStart(Event):
    """The u-fans are primed and activated, for at most `rounds` rounds if that is given."""

    members: Sequence[FanId]
    rounds: int | None = None


@kind("rare-colors-chosen", COLOR_UFANS, "colors", Stop.ITERATION, call="Prime, round {number}")
class RareColorsChosen(Event):
    """Up to `quota` fans are to take the two rarest `colors`, by at most `budget` edges each."""

    number: int
    colors: tuple[Color, Color]
    # How many edges have each of the two.
    sizes: tuple[int, int]
    quota: int
    budget: int


@kind("prime-sampled", COLOR_UFANS, "sample", call="sample {number}")
class PrimeSampled(Event):
    """A fan is drawn at random; `paths` would give its center and its leaves the two `colors`."""

    number: int
    fan: FanId
    # The fan leaves the collection with its first flip, and returns with `ufan-primed`.
    was: Fan
    colors: tuple[Color, Color]
    # If the budget runs out, the last path stops short of its end.
    paths: Sequence[PathShape]


@kind("prime-failed", COLOR_UFANS, "fail", Stop.ITERATION)
class PrimeFailed(Event):
    """The paths are too `long`, or `fan` or a path's end `touches` a primed fan at `vertex`."""

    fan: FanId
    reason: str
    responsible: FanId | None = None
    vertex: Vertex | None = None


@kind("ufan-primed", COLOR_UFANS, "primed", Stop.ITERATION)
class UFanPrimed(Event):
    """The fan has the two rarest colors, and joins Φ, which now holds `count` fans."""

    fan: FanId
    count: int


@kind("activate-start", COLOR_UFANS, "activate", Stop.ITERATION, call="Activate-U-Fans")
class ActivateStart(Event):
    """The primed fans, all of the type `colors`, are activated."""

    colors: tuple[Color, Color]
    members: Sequence[FanId]


# The bipartite method


@kind("sides-found", BIPARTITE, "sides", Stop.PHASE)
class SidesFound(Event):
    """Every edge joins a vertex of `left` to one outside it, so Δ colors are enough."""

    left: Sequence[Vertex]


@kind("type-edges-start", BIPARTITE, "start", Stop.PHASE, call="Type-Edges")
class TypeEdgesStart(Event):
    """The `uncolored` edges are to get types from the palette `first` to `last`."""

    first: Color
    last: Color
    uncolored: int


@kind("edge-typed", BIPARTITE, "type")
class EdgeTyped(Event):
    """An uncolored edge reserves a missing color at each end, as a fan with one leaf."""

    edge: Edge
    fan: FanId

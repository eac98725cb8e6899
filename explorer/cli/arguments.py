"""The commands and their flags."""

import argparse
from collections.abc import Callable

from algorithm.api import METHODS
from algorithm.core.parameters import PROFILES
from algorithm.inputs.files import COMMAND_LIMITS, FORMATS, NAMES
from algorithm.outputs import OUTPUT_FORMATS
from explorer.cli import commands

_EXAMPLES = {
    "serve": ["serve", "serve friends.csv --plant --port 8000"],
    "color": ["color friends.csv > colors.csv", "color snarks.g6 --pick 3 -o colors.graphml"],
    "trace": ["trace friends.csv --plant --profile classroom --eta 2 -o run.jsonl.gz"],
    "check": ["check run.jsonl.gz --bounds"],
    "diff": ["diff mine.jsonl reference.jsonl"],
    "export": [
        "export run.jsonl.gz -o replay.html",
        "export --lesson sparsify -o lesson.html",
        "export --course -o course",
    ],
}


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="vizing",
        description="Color a graph's edges with Δ+1 colors, and see how it was done.",
        epilog=_examples([lines[0] for lines in _EXAMPLES.values()]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    choices = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(run: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        sub = choices.add_parser(
            run.__name__,
            help=run.__doc__,
            description=run.__doc__,
            epilog=_examples(_EXAMPLES[run.__name__]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        return sub

    serve = command(commands.serve)
    serve.add_argument("input", metavar="INPUT", nargs="?", help="a graph, start, trace or lesson")
    serve.add_argument("--port", type=_port, default=5006, metavar="N", help="default: 5006")
    serve.add_argument("--address", default="127.0.0.1", help="where to listen; default: loopback")
    serve.add_argument(
        "--allow-websocket-origin",
        action="append",
        default=[],
        metavar="HOST:PORT",
        help="the address that visitors see, if a proxy changes it",
    )
    _add_seed(_add_planting(serve))
    _add_reading(serve, limit=False)

    color = command(commands.color)
    color.add_argument("input", metavar="GRAPH", help="a graph or start file; - is standard input")
    color.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    color.add_argument("--to", choices=OUTPUT_FORMATS, help="default: by FILE's ending, else csv")
    _add_running(color)
    _add_reading(color)

    trace = command(commands.trace)
    trace.add_argument("input", metavar="INPUT", help="a graph or start file; - is standard input")
    trace.add_argument("-o", "--output", metavar="TRACE", required=True, help="gzipped if *.gz")
    _add_running(trace).add_argument(
        "--literal-paths",
        action="store_true",
        help="run Compute-Paths as printed: a known bug, kept to be studied",
    )
    _add_planting(trace)
    _add_reading(trace)

    check = command(commands.check)
    check.add_argument("trace", metavar="TRACE")
    check.add_argument("--bounds", action="store_true", help="list the paper's bounds as measured")

    diff = command(commands.diff)
    diff.add_argument("a", metavar="A")
    diff.add_argument("b", metavar="B")

    export = command(commands.export)
    export.add_argument("trace", metavar="TRACE", nargs="?")
    export.add_argument("--lesson", help="a built-in lesson's name or a lesson file, not a trace")
    export.add_argument("--course", action="store_true", help="every lesson, as a static site")
    export.add_argument(
        "-o", "--output", metavar="PAGE.html", required=True, help="a folder, with --course"
    )
    return top


def _examples(lines: list[str]) -> str:
    return "examples:\n" + "\n".join(f"  vizing {line}" for line in lines)


def _add_running(sub: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = sub.add_argument_group("the run")
    group.add_argument("--method", choices=list(METHODS), default="deterministic")
    group.add_argument("--profile", choices=PROFILES, default="paper")
    group.add_argument("--eta", type=int, metavar="N", help="η, in the classroom profile")
    group.add_argument(
        "--target",
        type=float,
        metavar="SHARE",
        help="the social share at which Sparsify-Types stops, in the classroom profile",
    )
    _add_seed(group)
    return group


def _add_seed(group: argparse._ArgumentGroup) -> None:
    group.add_argument(
        "--seed", type=int, default=0, metavar="N", help="for randomized methods and planting"
    )


def _add_planting(sub: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = sub.add_argument_group("planting")
    group.add_argument("--plant", action="store_true", help="run from u-fans planted on the input")
    group.add_argument(
        "--fans", type=_positive, metavar="N", help="plant N u-fans; default: as suits the graph"
    )
    return group


def _add_reading(sub: argparse.ArgumentParser, limit: bool = True) -> None:
    group = sub.add_argument_group("reading the graph")
    group.add_argument(
        "--format", choices=FORMATS, metavar="NAME", help=f"not guessed: {', '.join(FORMATS)}"
    )
    group.add_argument("--columns", metavar="A,B", help="an edge's ends, by header or by number")
    group.add_argument("--names", choices=NAMES, default="ids", help="what vertices go by")
    group.add_argument("--pick", type=_positive, metavar="N", help="the Nth graph of the file")
    group.add_argument("--encoding", metavar="NAME", help="not guessed: cp1251, shift_jis, ...")
    group.add_argument("--strict", action="store_true", help="refuse self-loops and repeated edges")
    if limit:
        group.add_argument(
            "--limit",
            type=_positive,
            default=COMMAND_LIMITS.edges,
            metavar="N",
            help=f"the most vertices, and the most edges; default: {COMMAND_LIMITS.edges:,}",
        )


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)

"""What each command does. Those that draw import the dashboard late, as it is slow to load."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import algorithm
from algorithm import AlgorithmError, InputError, load_trace
from algorithm.api import Options, color_start, trace_start
from algorithm.core.start import Start
from algorithm.inputs.files import PAGE_LIMITS, Limits
from algorithm.inputs.load import Reading, read_input
from algorithm.outputs import OUTPUT_FORMATS, atomic_write, format_coloring
from algorithm.tracing.storage import write_trace
from explorer.cli.terminal import note, printable, progress


def serve(arguments: Namespace) -> int:
    """open the dashboard"""
    from explorer.opening import open_file
    from explorer.server import serve_page

    opened = None
    if arguments.input:
        with _opened(arguments.input) as (file, name):
            opened = open_file(file, Path(name).name, _reading(arguments, PAGE_LIMITS))
    serve_page(opened, arguments.address, arguments.port, arguments.allow_websocket_origin)
    return 0


def color(arguments: Namespace) -> int:
    """write a coloring of a graph's edges"""
    options, start = _options(arguments), _start(arguments)
    ending = Path(arguments.output or "").suffix.lower().lstrip(".")
    format = arguments.to or (ending if ending in OUTPUT_FORMATS else "csv")
    # Opened first, so that a bad path is known before a long run.
    with _output(arguments.output) as file:
        with progress("coloring") as show:
            colors = color_start(start, options, show)
        _write_all(file, format_coloring(start.graph, colors, format).encode())
    allowed = start.graph.delta if options.method == "bipartite" else start.palette
    note(f"{_sizes(start)}: {len(set(colors))} colors used, {allowed} allowed ({_how(options)})")
    return 0


def trace(arguments: Namespace) -> int:
    """record a run, step by step"""
    options = replace(_options(arguments), literal_paths=arguments.literal_paths)
    start = _start(arguments)
    with _output(arguments.output) as file:
        try:
            with progress("recording") as show:
                recorded = trace_start(start, options, show)
        except AlgorithmError as error:
            if error.trace is None:
                raise
            recorded = error.trace
        write_trace(recorded, file, compress=arguments.output.lower().endswith(".gz"))
    note(f"{_sizes(start)}: {len(recorded):,} steps recorded ({_how(options)})")
    if recorded.error:
        raise AlgorithmError(recorded.error)
    return 0


def check(arguments: Namespace) -> int:
    """judge a trace, and name its first bad step"""
    loaded = load_trace(arguments.trace)
    report = algorithm.check(loaded)
    for bound in report.bounds if arguments.bounds else ():
        promise = "promised" if bound.in_range else "not promised"
        print(
            f"step {bound.step}: {bound.name} {bound.measured:g}, "
            f"{promise} {bound.relation} {bound.promised:g}"
        )
    if report.violation:
        print(printable(str(report.violation)))
        return 1
    print(f"ok: {len(loaded):,} steps")
    return 0


def diff(arguments: Namespace) -> int:
    """name the step at which two traces first part"""
    a, b = load_trace(arguments.a), load_trace(arguments.b)
    for error in filter(None, (a.error, b.error)):
        note(f"ends early: {error}")
    if difference := algorithm.diff(a, b):
        print(printable(str(difference)))
        return 1
    print(f"equal: {len(a):,} steps")
    return 0


def export(arguments: Namespace) -> int:
    """write one HTML file that replays a trace or a lesson, offline"""
    from explorer.export import replay_page, thinning
    from explorer.lessons.course import find_lesson, stage
    from explorer.story import Story

    if bool(arguments.trace) == bool(arguments.lesson):
        raise InputError("export takes either a TRACE or --lesson")
    if arguments.lesson:
        story, tour = stage(find_lesson(arguments.lesson))
    else:
        story, tour = Story(load_trace(arguments.trace)), None
    with _output(arguments.output) as file, progress("drawing") as show:
        page = replay_page(story, tour, show).encode()
        _write_all(file, page)
    if story.trace.error:
        note(f"ends early: {story.trace.error}")
    note(f"{thinning(story, tour) or f'{story.last:,} steps'}, {len(page) / 1e6:.1f} MB")
    return 0


@contextmanager
def _opened(path: str) -> Iterator[tuple[BinaryIO, str]]:
    try:
        file = nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    with file as stream:
        yield stream, "standard input" if path == "-" else path


@contextmanager
def _output(path: str | None) -> Iterator[BinaryIO]:
    if path is not None and path != "-":
        with atomic_write(path) as file:
            yield file
        return
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"standard output: cannot be written: {error.strerror}") from None


def _write_all(file: BinaryIO, data: bytes) -> None:
    # A pipe that closes midway cuts a write short, and only the next write says so.
    rest = memoryview(data)
    while rest:
        rest = rest[file.write(rest) :]


def _reading(arguments: Namespace, limits: Limits) -> Reading:
    return Reading(arguments.format, arguments.strict, arguments.pick, arguments.encoding, limits)


def _start(arguments: Namespace) -> Start:
    limits = Limits(arguments.limit, arguments.limit, "Raise the limit with --limit N.")
    with _opened(arguments.input) as (file, name):
        read = read_input(file, name, _reading(arguments, limits))
    for notice in read.notices:
        note(f"{name}: {notice}")
    if read.count > 1 and arguments.pick is None:
        note(f"{name}: Choose another with --pick N.")
    return read.start


def _options(arguments: Namespace) -> Options:
    return Options(
        arguments.method, arguments.profile, arguments.eta, arguments.seed, arguments.target
    )


def _sizes(start: Start) -> str:
    graph = start.graph
    return f"{graph.n:,} vertices, {graph.m:,} edges, Δ = {graph.delta:,}"


def _how(options: Options) -> str:
    return f"{options.method}, {options.profile} profile"

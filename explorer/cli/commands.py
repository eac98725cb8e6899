"""What each command does. Those that draw import the dashboard late, as it is slow to load."""

import gzip
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

import algorithm
from algorithm import AlgorithmError, InputError, Trace
from algorithm.api import Options, color_start, trace_so_far
from algorithm.core.start import Start
from algorithm.inputs.files import PAGE_LIMITS, Limits
from algorithm.inputs.load import Reading, read_input
from algorithm.outputs import OUTPUT_FORMATS, atomic_write, format_coloring
from algorithm.text import counted, graph_size
from algorithm.tracing.storage import read_trace, write_trace
from explorer.cli.terminal import note, printable, progress

_NOT_PAGES = (".gif", ".png", ".jpg", ".jpeg", ".webp", ".svg", ".pdf", ".mp4", ".webm", ".pptx")


def serve(arguments: Namespace) -> int:
    """open the dashboard"""
    from explorer.runs.settings import Settings, updated
    from explorer.server.serve import serve_page
    from explorer.session.uploads import read_upload

    upload, plants = None, arguments.plant or arguments.fans
    settings, problems = updated(Settings(), {"seed": str(arguments.seed)})
    if problems:
        raise InputError(problems[0])
    if arguments.input:
        with _opened(arguments.input) as (file, name):
            upload = read_upload(file, Path(name).name, _reading(arguments, PAGE_LIMITS))
    if upload and isinstance(start := upload.content, Start):
        if plants:
            settings = replace(settings.planted(start.graph.delta), lam=arguments.fans or 0)
            # A graph with no room for the fans is refused now, and not to each visitor.
            settings.start(start)
        upload = replace(upload, settings=settings)
    elif plants or arguments.seed:
        raise InputError("--plant, --fans and --seed need an INPUT that is a graph or a start file")
    serve_page(upload, arguments.address, arguments.port, arguments.allow_websocket_origin)
    return 0


def color(arguments: Namespace) -> int:
    """write a coloring of a graph's edges"""
    options, start = _options(arguments), _start(arguments)
    name = (arguments.output or "").lower()
    ending = Path(name.removesuffix(".gz")).suffix.lstrip(".")
    if not arguments.to and ending not in (*OUTPUT_FORMATS, "txt", ""):
        choices = ", ".join(OUTPUT_FORMATS)
        raise InputError(f"{arguments.output}: give --to, or one of the endings {choices}")
    format = arguments.to or (ending if ending in OUTPUT_FORMATS else "csv")
    # Opened first, so that a bad path is known before a long run.
    with _output(arguments.output, arguments.input) as file:
        with progress("coloring") as show:
            colors = color_start(start, options, show)
        data = format_coloring(start.graph, colors, format).encode()
        _write_all(file, gzip.compress(data, mtime=0) if name.endswith(".gz") else data)
    used = counted(len(set(colors)), "color")
    allowed = start.graph.delta if options.method == "bipartite" else start.palette
    note(f"{graph_size(start.graph)}: {used} used, {allowed} allowed ({_how(options)})")
    return 0


def trace(arguments: Namespace) -> int:
    """record a run, step by step"""
    options = replace(_options(arguments), literal_paths=arguments.literal_paths)
    start = _start(arguments)
    if plants := arguments.plant or arguments.fans:
        if not start.is_blank:
            note("Planting sets aside the start's own colors and fans.")
        start = algorithm.plant_fans(start, arguments.fans, seed=arguments.seed)
        note(f"{counted(len(start.fans), 'u-fan')} planted")
    with _output(arguments.output, arguments.input) as file:
        with progress("recording") as show:
            recorded = trace_so_far(start, options, show)
        write_trace(recorded, file, compress=arguments.output.lower().endswith(".gz"))
    note(f"{graph_size(start.graph)}: {counted(len(recorded), 'step')} recorded ({_how(options)})")
    if recorded.error:
        raise AlgorithmError(recorded.error)
    if plants and not any(event.kind == "sparsify-start" for event in recorded.events):
        note("No types were sparsified. That takes Δ ≥ 7, with --profile classroom --eta 2.")
    return 0


def check(arguments: Namespace) -> int:
    """judge a trace, and name its first bad step"""
    loaded = _trace(arguments.trace)
    report = algorithm.check(loaded)
    for bound in report.bounds if arguments.bounds else ():
        promise = "promised" if bound.in_range else "not promised"
        print(
            f"step {bound.step}: {bound.name} {bound.measured:g}, "
            f"{promise} {bound.relation} {bound.promised:g}"
        )
    for lemma in report.lemmas if arguments.bounds else ():
        bound = lemma.tightest
        measured = f"{bound.measured:g} against {bound.promised:g}"
        print(f"{lemma.words} Tightest at step {bound.step}: {measured}.")
    for lemma in report.over_budget:
        bound = lemma.tightest
        note(f"step {bound.step}: over the bound, at {bound.measured:,} edges. {lemma.words}")
    if report.violation:
        print(printable(str(report.violation)))
        return 1
    if not report.has_judged_choices and "run" in loaded.start.about:
        note("The states are sound, but the steps say too little for each choice to be judged.")
    print(f"ok: {counted(len(loaded), 'step')}")
    return 0


def diff(arguments: Namespace) -> int:
    """name the step at which two traces first part"""
    a, b = _trace(arguments.a), _trace(arguments.b)
    for error in filter(None, (a.error, b.error)):
        note(f"ends early: {error}")
    if difference := algorithm.diff(a, b):
        print(printable(str(difference)))
        return 1
    print(f"equal: {counted(len(a), 'step')}")
    return 0


def export(arguments: Namespace) -> int:
    """write a page that replays a trace or a lesson offline, or the whole course"""
    from explorer.frames.frame import Viewing
    from explorer.frames.replay import Replay
    from explorer.lessons.course import find_lesson, run_lesson
    from explorer.runs.story import Story

    if sum(map(bool, (arguments.trace, arguments.lesson, arguments.course))) != 1:
        raise InputError("export takes either a TRACE or --lesson or --course")
    if arguments.course:
        return _export_course(Path(arguments.output))
    if Path(arguments.output.lower()).suffix in _NOT_PAGES:
        raise InputError(
            f"{arguments.output}: export writes an HTML page; for pictures, use Save in the page"
        )
    if arguments.lesson:
        story, tour = run_lesson(find_lesson(arguments.lesson))
    else:
        story, tour = Story(_trace(arguments.trace)), None
    viewing = Viewing.of(story, tour=tour)
    if not tour and (violation := story.fault()):
        note(f"the replay marks a fault: {violation}")
    replay = Replay(story, viewing)
    with (
        _output(arguments.output, arguments.trace or arguments.lesson) as file,
        progress("drawing") as show,
    ):
        _write_all(file, page := replay.page(show))
    note(f"{replay.thinning or counted(story.last, 'step')}, {len(page) / 1e6:.1f} MB")
    return 0


def _export_course(folder: Path) -> int:
    from explorer.frames.site import course_files

    if str(folder) == "-":
        raise InputError("the course is several files, so -o must name a folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    for name, content in course_files():
        with atomic_write(str(folder / name)) as file:
            file.write(content)
        note(f"{folder / name}: {len(content) / 1e6:.1f} MB")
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
def _output(path: str | None, source: str) -> Iterator[BinaryIO]:
    if path is not None and path != "-":
        if os.path.isfile(path) and os.path.isfile(source) and os.path.samefile(path, source):
            raise InputError(f"{path}: the output would replace the input; give it another name")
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
    given: dict[str, Any] = vars(arguments) | {"limits": limits}
    return Reading(**{name: given[name] for name in Reading.__dataclass_fields__})


def _trace(path: str) -> Trace:
    with _opened(path) as (file, name):
        return read_trace(file, name)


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


def _how(options: Options) -> str:
    return f"{options.method}, {options.profile} profile"

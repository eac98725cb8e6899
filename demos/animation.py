"""Film the page frame by frame, on a real run, and write the README's animation."""

import argparse
import io
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from algorithm import Trace, plant_fans, record
from algorithm.core.graph import Graph
from algorithm.core.start import Start
from explorer.frames.frame import Viewing
from explorer.frames.replay import Replay
from explorer.runs.story import Story

_SIZE, _FRAMES_A_STEP = (1024, 576), 7
_HOLD = """(share) => {
  for (const animation of document.getAnimations()) {
    animation.pause();
    animation.currentTime = 1100 * share;
  }
}"""


def _steps(trace: Trace) -> list[int]:
    """The longer flips and the batches' arrivals of the first call, and then the end."""
    call = list(enumerate(trace.events[: trace.call_end(2)], 1))
    flips = [t for t, event in call if event.kind == "path-flipped" and len(event.recolor) > 1]
    arrivals = [t for t, event in call if event.kind == "sparsify-iteration"]
    return [*sorted(flips[:6] + arrivals), len(trace)]


def _film(page: Page, steps: list[int]) -> Iterator[tuple[Image.Image, int]]:
    """Each picture, with its milliseconds."""
    for step in steps:
        page.evaluate(f"vizing.player.go({step})")
        page.wait_for_function(f"vizing.player.frame.step === {step}")
        page.evaluate(_HOLD, 0)
        page.wait_for_timeout(150)
        for i in range(1, _FRAMES_A_STEP + 1):
            page.evaluate(_HOLD, i / _FRAMES_A_STEP)
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            rest = 2500 if step == steps[-1] else 500
            yield (
                picture.resize(_SIZE, Image.Resampling.LANCZOS),
                rest if i == _FRAMES_A_STEP else 110,
            )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m demos.animation", description=__doc__)
    parser.add_argument("output", type=Path, metavar="ANIMATION.gif")
    output = parser.parse_args().output
    club = Start.blank(Graph.from_networkx(nx.karate_club_graph()), title="Zachary's karate club")
    story = Story(record(plant_fans(club, seed=18), profile="classroom", eta=2), is_own=True)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        replay = Path(folder) / "replay.html"
        replay.write_bytes(Replay(story, Viewing.of(story)).page())
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(replay.as_uri())
        page.wait_for_function("window.vizing?.player?.frame.moves")
        pictures, durations = zip(*_film(page, _steps(story.trace)), strict=True)
    # With one palette for all, a frame need store only what has changed.
    both = Image.new("RGB", (_SIZE[0], 2 * _SIZE[1]))
    both.paste(pictures[0])
    both.paste(pictures[-1], (0, _SIZE[1]))
    palette = both.quantize(200, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    first.save(output, save_all=True, append_images=rest, duration=durations, loop=0)
    print(f"{output}: {len(pictures)} frames, {output.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()

"""Write every built-in lesson as an HTML file that needs no Python and no network."""

import argparse
from pathlib import Path

from explorer.frames.frame import Viewing
from explorer.frames.replay import Replay
from explorer.lessons.course import built_in, run_lesson


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m demos.export_lessons", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for number, (name, lesson) in enumerate(built_in().items(), 1):
        path = folder / f"{number:02}-{name}.html"
        story, tour = run_lesson(lesson)
        path.write_bytes(Replay(story, Viewing.of(story, tour=tour)).page())
        print(f"{path}: {path.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()

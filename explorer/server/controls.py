"""The widgets that choose a lesson, an input and the run's parameters."""

from collections.abc import Callable
from typing import Any

import panel as pn
import param

from algorithm.api import METHODS
from algorithm.core.parameters import PROFILES
from explorer.frames.assets import asset
from explorer.lessons.course import built_in
from explorer.lessons.lesson import Lesson
from explorer.runs.gallery import GALLERY
from explorer.runs.settings import SETTING_NAMES, Settings

_OWN = "own"


class Controls(pn.viewable.Viewer):
    """Sends the visitor's changes to the session, which judges them, and follows its settings."""

    lesson: Any = param.Selector(objects={"None": ""}, label="Lesson")
    input: Any = param.Selector(objects={"Your input": _OWN}, label="Input")
    n = param.Integer(label="Vertices", allow_None=True)
    d = param.Integer(label="Degree", allow_None=True)
    fans = param.Integer(label="λ", allow_None=True)
    method: Any = param.Selector(objects=list(METHODS), label="Method")
    profile: Any = param.Selector(objects=list(PROFILES), label="Profile")
    eta = param.Integer(3, label="η", allow_None=True)
    seed = param.Integer(0, label="Seed", allow_None=True)
    target = param.Number(1.0, step=0.05, label="Target share", allow_None=True)
    literal = param.Boolean(label="Run Compute-Paths as printed (a known bug, kept to be studied)")
    plant = param.Boolean(label="Plant u-fans on the input")
    lam = param.Integer(0, label="U-fans to plant (0: as suits the graph)", allow_None=True)
    mu = param.Integer(0, label="Colors (0: Δ+1)", allow_None=True)

    def __init__(self, tell: Callable[[dict[str, Any]], None]) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._tell = tell
        self._shown: tuple[Any, ...] = ()
        self._is_following = False
        kinds: dict[str, Any] = pn.widgets.__dict__
        self._widgets = {
            name: kinds[kind].from_param(
                self.param[name],
                margin=(0, 2),
                width=None,
                styles={"width": f"{rem}rem"} if rem else {},
                stylesheets=[asset("widgets.css")],
            )
            for name, kind, rem in (
                ("lesson", "Select", 8.2),
                ("input", "Select", 11.3),
                ("n", "IntInput", 4.3),
                ("d", "IntInput", 3.5),
                ("fans", "IntInput", 3.6),
                ("method", "Select", 7.9),
                ("profile", "Select", 6.6),
                ("eta", "IntInput", 3.2),
                ("seed", "IntInput", 3.8),
                ("target", "FloatInput", 7),
                ("literal", "Checkbox", 0),
                ("plant", "Checkbox", 0),
                ("lam", "IntInput", 18),
                ("mu", "IntInput", 18),
            )
        }
        widgets = list(self._widgets.values())
        self._row = pn.Row(*widgets[:9], margin=0)
        self.rare = pn.Column(*widgets[9:], margin=0, styles={"gap": "0.6rem"})
        self.param.watch(self._changed, ["lesson", *SETTING_NAMES])

    def __panel__(self) -> pn.Row:
        return self._row

    def follow(self, settings: Settings, lesson: Lesson | None) -> None:
        lesson_key = (lesson.name or _OWN) if lesson else ""
        if self._shown == (settings, lesson_key):
            return
        self._shown = (settings, lesson_key)
        lessons = {
            f"{i}. {each.title}": name for i, (name, each) in enumerate(built_in().items(), 1)
        }
        inputs = {entry.label: key for key, entry in GALLERY.items()}
        self._is_following = True
        try:
            with pn.io.hold():
                own_lesson = {"Your lesson": _OWN} if lesson_key == _OWN else {}
                self.param["lesson"].objects = {"None": ""} | lessons | own_lesson
                self.param["input"].objects = inputs | (
                    {} if settings.input else {"Your input": _OWN}
                )
                self.param.update(
                    vars(settings) | {"input": settings.input or _OWN, "lesson": lesson_key}
                )
                for name in ("n", "d", "fans"):
                    self._widgets[name].visible = name in settings.sized_by
                for name in ("eta", "target"):
                    self._widgets[name].disabled = settings.profile != "classroom"
                for name in ("lam", "mu"):
                    self._widgets[name].disabled = not settings.plant
        finally:
            self._is_following = False

    def _changed(self, *events: param.parameterized.Event) -> None:
        event = events[0]
        # An emptied field has no value yet.
        if self._is_following or event.new in (None, _OWN):
            return
        self._shown = ()
        action = "lesson" if event.name == "lesson" else "set"
        self._tell({"do": action, "name": event.name, "value": event.new})

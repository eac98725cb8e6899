"""The course's index. The browser fills in what is done."""

from explorer.lessons.course import built_in
from explorer.views.markup import button, escape, tag


def page_name(name: str) -> str:
    """Of a lesson, in the exported course."""
    return f"{list(built_in()).index(name) + 1:02}-{name}.html"


def lesson_link(name: str, label: str, cls: str = "") -> str:
    """A button for the live page, and a link for the exported course. Styles show one of them."""
    live = button(label, "lesson", name, cls=f"{cls} live")
    return live + tag("a", label, href=page_name(name), cls=f"{cls} site")


def contents() -> str:
    items = (
        tag(
            "li",
            lesson_link(name, escape(lesson.title), "link"),
            tag("small", data_progress=name, data_exercise=any(r.exercise for r in lesson.rules)),
        )
        for name, lesson in built_in().items()
    )
    forget = tag("button", "Forget my progress", id="forget-progress")
    return tag("ol", *items, cls="contents") + tag(
        "p", "This browser remembers what you have done. ", forget
    )

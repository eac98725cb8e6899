"""What the grammars for typed text share: its lines, its titles, and what a name may be."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

from algorithm.inputs.files.builder import Builder
from algorithm.inputs.files.source import Source, shown

QUOTED = r""""[^"\n]*+"|(?<!\w)'[^'\n]*+'|[“„][^“„”\n]*+[”“]|‘[^‘’\n]*+’"""
ARROW = r"<-+>|-+>|<=+>|=>|[↔→⟷⟶⇄⇔]"
_BULLET = re.compile(r"^\s*+(?:[-*•]|\d{1,3}[.)])[ \t]++")
_COMMENT = re.compile(rf"({QUOTED})|(?:^|\s)(?:#|//|%(?!\w)).*")
_NAME = re.compile(rf"(?:(?!{ARROW})[^\[\](){{}},;:=\"|\t])++")
_MOST_TITLES = 3


def typed_lines(source: Source) -> Iterator[tuple[int, str]]:
    """The lines that say something, without comments and list bullets."""
    for line, text in source.lines():
        if text := _COMMENT.sub(lambda found: found[1] or "", _BULLET.sub("", text)).strip():
            yield line, text


def after_titles(
    source: Source, begins: Callable[[str], object], expected: str
) -> tuple[list[tuple[int, str]], Iterator[tuple[int, str]]]:
    """The few lines before the first that `begins` the graph, and the lines from that one on."""
    titles: list[tuple[int, str]] = []
    lines = typed_lines(source)
    for line, text in lines:
        if begins(text[:2000]):
            return titles, chain([(line, text)], lines)
        titles.append((line, text))
        if len(titles) > _MOST_TITLES:
            break
    raise source.error(f"expected {expected}")


def skip_titles(builder: Builder, titles: list[tuple[int, str]]) -> None:
    """A line that names two vertices is part of the graph, which the grammar cannot read."""
    for line, text in titles:
        named = [word for word in re.findall(r"\w+", text) if word in builder.index]
        if len(named) > 1 and not text.endswith(":") and not all(map(str.isdigit, named)):
            raise builder.source.error(f"{shown(text)} is not written like the other lines", line)
        builder.source.notices.append(f"Skipped the title {shown(text)} on line {line}.")


def name_of(source: Source, word: str, line: int) -> str:
    """`word` without its quotation marks. Without them, it may hold no punctuation of a grammar."""
    word = word.strip()
    if re.fullmatch(QUOTED, word):
        return word[1:-1]
    if not _NAME.fullmatch(word) or not word.strip("-–—.…"):
        raise source.error(f"{shown(word)} cannot be a vertex's name, unless it is quoted", line)
    return word


def split(text: str, separator: str) -> list[str]:
    """`text`, cut where the pattern `separator` matches outside quotation marks."""
    parts, at = [], 0
    for found in re.finditer(f"({QUOTED})|{separator}", text):
        if found[1] is None:
            parts.append(text[at : found.start()])
            at = found.end()
    return [*parts, text[at:]]

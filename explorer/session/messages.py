"""What the browser sends: an action's name under "do", and its arguments."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from explorer.runs.settings import one_of, read_value, whole

Message = Mapping[str, Any]
Actions = dict[str, Callable[[Message], None]]


def number(message: Message, key: str, least: int, most: int) -> int:
    return read_value(key, str(message.get(key, "")).strip(), whole(least, most))


def choice(message: Message, what: str, choices: Iterable[str], key: str = "value") -> str:
    return read_value(what, str(message[key]).strip(), one_of(*choices))

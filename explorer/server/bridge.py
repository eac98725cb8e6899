"""The line between the player in the browser and its session on the server."""

import json
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from panel.custom import JSComponent
from tornado.iostream import StreamClosedError
from tornado.websocket import WebSocketClosedError


class Bridge(JSComponent):
    """Carries the player's messages to the server, and differences of frames back."""

    _esm = "export function render({ model }) { vizing.connect(model); }"

    def __init__(self, receive: Callable[[Any], None]) -> None:
        super().__init__(width=0, height=0, margin=0)  # type: ignore[no-untyped-call]
        self._receive = receive
        self._sent = 0

    def _handle_msg(self, data: Any) -> None:
        self._receive(data)

    def send(self, reply: dict[str, Any]) -> None:
        # As one string, since Bokeh's own encoder is slow on long lists.
        self._sent += 1
        self._send_msg(json.dumps({**reply, "number": self._sent}, separators=(",", ":")))


@contextmanager
def sent_in_order(document: Any) -> Iterator[None]:
    """Leaves the writing of changes to Bokeh, which needs the document's lock for it.

    Panel writes whatever is not held by a queue of its own. That queue can let one message
    overtake another, and keep the last one back for good.
    """
    document.hold("combine")
    try:
        yield
    finally:
        document.unhold()


def send_at_once(document: Any) -> None:
    """Bokeh writes a message in three parts, and TCP would hold the last two back for 40 ms."""
    for connection in document.session_context.session._subscribed_connections:
        connection._socket.set_nodelay(True)


def quiet_closed_sockets() -> None:
    """A visitor who leaves while a frame is on its way is no error."""

    def is_news(record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        return not isinstance(error, WebSocketClosedError | StreamClosedError)

    for name in ("asyncio", "tornado.application", "bokeh.server.protocol_handler"):
        logging.getLogger(name).addFilter(is_news)

"""`vizing serve`: the page from any folder, on loopback unless told otherwise."""

import socket
import sys
from collections.abc import Sequence

import panel as pn

from algorithm import InputError
from explorer.server.page import Page
from explorer.session.uploads import Upload


def serve_page(upload: Upload | None, address: str, port: int, origins: Sequence[str]) -> None:
    """Serve until interrupted. Port 0 is any that is free."""
    try:
        with socket.create_server(
            (address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET
        ) as probe:
            port = probe.getsockname()[1]
    except OSError as error:
        raise InputError(f"cannot listen on {address}, port {port}: {error.strerror}") from None
    shown = "localhost" if address in ("0.0.0.0", "::", "::1") else address
    server = pn.serve(  # type: ignore[no-untyped-call]
        {"/": lambda: Page(upload).template},
        title="Vizing Explorer",
        address=address,
        port=port,
        websocket_origin=[
            *(f"{host}:{port}" for host in {shown, "localhost", "127.0.0.1"}),
            *origins,
        ],
        show=False,
        verbose=False,
        start=False,
    )
    server.start()
    print(
        f"Vizing Explorer is at http://{shown}:{port}/ (Ctrl-C stops it)",
        file=sys.stderr,
        flush=True,
    )
    server.io_loop.start()

"""Runs a command, and turns its errors into exit statuses."""

import os
import sys
from collections.abc import Sequence

from algorithm import AlgorithmError, InputError
from explorer.cli.arguments import parser
from explorer.cli.terminal import note


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0; 1 for a fault that was found; 2 for bad input; as the signal would if cut short."""
    arguments = parser().parse_args(argv)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        note(f"vizing: {error}")
        return 2
    except AlgorithmError as error:
        note(f"vizing: the run failed: {error}")
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python flushes standard output once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141

"""The `vizing` command."""

from explorer.cli.entry import main as main

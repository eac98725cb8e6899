"""The dashboard and the command line. Only `show` and `figure` are a public Python interface."""

from explorer.api import figure, show

__all__ = ["figure", "show"]

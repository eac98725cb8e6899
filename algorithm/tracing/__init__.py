"""Typed events, their recorder, the trace that holds them and its file format."""

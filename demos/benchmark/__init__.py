"""Measures the project against its speed targets. docs/performance.md gives the method."""

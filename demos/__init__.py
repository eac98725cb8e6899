"""Runnable scripts and the benchmark. They are not installed with the library."""

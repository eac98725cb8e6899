"""Exercises, in which the student makes the moves on a small graph of their own."""

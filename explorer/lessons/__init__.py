"""Lessons: data files whose stops are found by event in a real run. See docs/lessons.md."""

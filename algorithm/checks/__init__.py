"""Judges a trace from its data alone, with no code from the routines or their structures."""

from algorithm.checks.checker import check
from algorithm.checks.report import Bound, Lemma, Report, Violation

__all__ = ["Bound", "Lemma", "Report", "Violation", "check"]

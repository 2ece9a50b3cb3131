"""Whether a project's calculation shows the housing grades that it aims at."""

from keiryo.design.grades.check import Finding, GradeResult, GradesOutcome, check_grades

__all__ = ["Finding", "GradeResult", "GradesOutcome", "check_grades"]

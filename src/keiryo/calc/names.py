"""Builds the names of parts and load cases, each an id for scripts and a label for readers."""

from keiryo.calc.text import Name, Text, Words, join

_OF = Text("　", " ")


def compound(*parts: str) -> Name:
    """The parts one after another: their ids in its id, and their labels in its label."""
    return Name("".join(parts), join(parts, ""))


def part_name(whole: str, key: str, label: Words, separator: str = "/") -> Name:
    """A part of something, as ``R1/screws`` for 「R1　ねじ」."""
    return Name(f"{whole}{separator}{key}", whole + _OF + label)

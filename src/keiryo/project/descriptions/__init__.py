"""What each key means, in both languages. The Japanese is in one TOML file for each block."""

import tomllib
from functools import cache
from importlib.resources import files

from keiryo.calc.text import Text
from keiryo.project.shapes import Key


@cache
def japanese() -> dict[str, str]:
    """By the English description, so that a change to that cannot leave a stale translation."""
    tables = (file for file in files(__name__).iterdir() if file.name.endswith(".toml"))
    return {en: ja for file in tables for en, ja in tomllib.loads(file.read_text("utf-8")).items()}


def description(key: Key) -> Text:
    return Text(japanese().get(key.description, key.description), key.description)

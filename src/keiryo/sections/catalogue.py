"""The standard sizes. Only the sizes are kept: every property is computed from the name."""

import tomllib
from functools import cache
from importlib.resources import files

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.names import family_prefix
from keiryo.sections.rolled import PREFIXES, rolled_name, standard_sizes


@cache
def _sizes() -> dict[str, tuple[str, ...]]:
    text = files("keiryo.sections").joinpath("catalogue.toml").read_text(encoding="utf-8")
    sizes = {
        prefix: tuple(f"{prefix}-{outer}x{t:g}" for outer, ts in rows.items() for t in ts)
        for prefix, rows in tomllib.loads(text).items()
    }
    return sizes | {f"2{one}": tuple(f"2{name}" for name in sizes[one]) for one in ("C", "U")}


def families() -> tuple[str, ...]:
    """The prefixes that have standard sizes, back-to-back pairs last."""
    return tuple(_sizes())


def catalogue(family: str | None = None) -> tuple[str, ...]:
    """The names in one family (``C``, ``□``, ``2C``), smallest first, or of all single sections."""
    if family is None:
        return tuple(name for names in _sizes().values() for name in names if name[0] != "2")
    if (prefix := family_prefix(family)) not in _sizes():
        raise InputError(
            Text(
                "「{family}」の規格寸法表はありません。{known} から選んでください。",
                "The catalogue has no family '{family}'. Choose from {known}.",
            ).format(family=family[:60], known=", ".join(families()))
        )
    return _sizes()[prefix]


def rolled_catalogue(family: str | None = None) -> tuple[str, ...]:
    """The hot-rolled sizes of one family, or of all. Sizing and span tables do not offer them."""
    return tuple(
        rolled_name(shape, size)
        for shape, prefix in PREFIXES.items()
        if family is None or family_prefix(family) == family_prefix(prefix)
        for size in standard_sizes(shape)
    )

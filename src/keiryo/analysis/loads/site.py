"""What a load needs of the site."""

from typing import Any

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules.loads.snow import HEAVY_AREA, MAY_BE_HEAVY

_NEEDED = Text(
    "{load}の算定に必要です。建設地の{name}を入力してください。",
    "The {load} load needs this key. Give the value that applies at the site.",
)


def in_heavy_snow(context: Context) -> bool:
    """Whether the site counts as a heavy-snow area. Ask only where snow acts."""
    site = context.project.site or Site().standing_for(("site",))
    if site.snow_depth is not None and site.snow_depth < MAY_BE_HEAVY:
        return bool(site.heavy_snow)
    return context.assume(HEAVY_AREA, site)


def required(site: Site | None, load: Text, *keys: str) -> list[Any]:
    """The site's values under `keys`. The path of an error starts at the project's ``site``."""
    values = [getattr(site, key, None) for key in keys]
    problems = [
        Problem(
            _NEEDED.format(load=load, name=Site.model_fields[key].title),
            ("site", key),
            is_full=True,
        )
        for key, value in zip(keys, values, strict=True)
        if value is None
    ]
    if problems:
        raise InputError(*problems)
    return values

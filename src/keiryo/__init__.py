"""Checks light-gauge steel and aluminium structures under Japan's Building Standard Law.

What this module exports is public and stays compatible; the rest of the package is not.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from keiryo.version import __version__

if TYPE_CHECKING:
    from keiryo.api import check, size, write_notes, write_report
    from keiryo.buckling.loads import Load
    from keiryo.buckling.signature import signature_curve
    from keiryo.calc.check import Check
    from keiryo.calc.errors import InputError
    from keiryo.design.results import Results
    from keiryo.design.sizing import Sizing
    from keiryo.sections.names import parse_section as section
    from keiryo.sections.section import Section

__all__ = [
    "Check",
    "InputError",
    "Load",
    "Results",
    "Section",
    "Sizing",
    "__version__",
    "check",
    "section",
    "signature_curve",
    "size",
    "write_notes",
    "write_report",
]

# Imported on first use: Numba alone takes longer to load than a member takes to check.
_HOMES = {
    "Check": "calc.check:Check",
    "InputError": "calc.errors:InputError",
    "Load": "buckling.loads:Load",
    "Results": "design.results:Results",
    "Section": "sections.section:Section",
    "Sizing": "design.sizing:Sizing",
    "check": "api:check",
    "section": "sections.names:parse_section",
    "signature_curve": "buckling.signature:signature_curve",
    "size": "api:size",
    "write_notes": "api:write_notes",
    "write_report": "api:write_report",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, _, attribute = _HOMES[name].partition(":")
    return getattr(import_module(f"{__name__}.{module}"), attribute)


def __dir__() -> list[str]:
    return list(__all__)

"""rfrules: verdicts on RF exposure under a named edition of a regulation, with every step shown."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfrules.errors import InputError
from rfrules.verdicts import Verdict
from rfrules.version import __version__

if TYPE_CHECKING:
    from rfrules.api import assess, load_rules, screen
    from rfrules.record.record import Record

__all__ = ["InputError", "Record", "Verdict", "__version__", "assess", "load_rules", "screen"]


def __getattr__(name: str) -> Any:
    # SymPy and Pint take most of a second to import, which `rfrules --help` should not wait for.
    if name not in __all__:
        raise AttributeError(f"module 'rfrules' has no attribute '{name}'")
    globals()[name] = getattr(import_module("rfrules.api"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__

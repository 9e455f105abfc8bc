"""rfrules: verdicts on RF exposure under a named edition of a regulation, with every step shown."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfrules.errors import InputError
from rfrules.verdicts import Verdict
from rfrules.version import __version__

if TYPE_CHECKING:
    from rfrules.api.authoring import diff
    from rfrules.api.bulk import screen
    from rfrules.api.devices import assess, audit, solve
    from rfrules.api.editions import list_editions, load_rules
    from rfrules.api.records import Record, verify

__all__ = [
    "InputError",
    "Record",
    "Verdict",
    "__version__",
    "assess",
    "audit",
    "diff",
    "list_editions",
    "load_rules",
    "screen",
    "solve",
    "verify",
]
_MODULES = {
    "authoring": ("diff",),
    "bulk": ("screen",),
    "devices": ("assess", "audit", "solve"),
    "editions": ("list_editions", "load_rules"),
    "records": ("Record", "verify"),
}


def __getattr__(name: str) -> Any:
    # Each module is imported when it is first needed, so that `rfrules --help` waits for none.
    for module, names in _MODULES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"rfrules.api.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'rfrules' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__

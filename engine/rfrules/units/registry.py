"""The listed units. Pint works out each one's dimension and size once; values then travel as floats in SI units."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache
from threading import Lock
from typing import Any

import numpy as np

from rfrules.cache import remembered
from rfrules.units.dimension import BASES, Dimension

_DEFINITIONS = """
    m = [length]; s = [time]; kg = [mass]; A = [current]; percent = 0.01
    um = 1e-6 m; mm = 1e-3 m; cm = 1e-2 m; km = 1e3 m; inch = 0.0254 m; ft = 0.3048 m
    us = 1e-6 s; ms = 1e-3 s; minute = 60 s; hour = 3600 s; g = 1e-3 kg
    Hz = 1 / s; kHz = 1e3 Hz; MHz = 1e6 Hz; GHz = 1e9 Hz; THz = 1e12 Hz
    W = kg * m ** 2 / s ** 3; pW = 1e-12 W; nW = 1e-9 W; uW = 1e-6 W; mW = 1e-3 W; kW = 1e3 W
    J = W * s; mJ = 1e-3 J; kJ = 1e3 J
    V = W / A; uV = 1e-6 V; mV = 1e-3 V; kV = 1e3 V; uA = 1e-6 A; mA = 1e-3 A; ohm = V / A
    tesla = V * s / m ** 2; uT = 1e-6 tesla; mT = 1e-3 tesla
"""
_LINES = [line.strip() for line in re.split("[;\n]", _DEFINITIONS) if line.strip()]
SYMBOLS = tuple(line.split()[0] for line in _LINES)

# Pint misreads dBi and dBd, so the decibel units are defined here: reference, decibels per decade, offset in dB.
_DECIBELS = {
    "dB": ("", 10, 0.0),
    "dBi": ("", 10, 0.0),
    "dBd": ("", 10, 2.15),
    "dBm": ("mW", 10, 0.0),
    "dBW": ("W", 10, 0.0),
    "dBV/m": ("V/m", 20, 0.0),
    "dBmV/m": ("mV/m", 20, 0.0),
    "dBuV/m": ("uV/m", 20, 0.0),
    "dBuA/m": ("uA/m", 20, 0.0),
}
DECIBEL_SYMBOLS = tuple(_DECIBELS)
_PINT = Lock()
_FACTOR = re.compile(r"([*/]?)([A-Za-z]+)([2-4]?)")
_KINDS = {
    "": "a pure number",
    "m": "a length",
    "m2": "an area",
    "s": "a time",
    "Hz": "a frequency",
    "W": "a power",
    "W/m2": "a power density",
    "W/kg": "a power per mass",
    "V/m": "an electric field",
    "A/m": "a magnetic field",
}


@dataclass(frozen=True)
class Unit:
    name: str
    dimension: Dimension
    factor: float
    formula: str
    """The unit, or the reference of a decibel unit, as a formula writes it."""
    per_decade: int = 0
    offset: float = 0.0

    def __hash__(self) -> int:
        return hash(self.name)

    def to_base(self, number: Any) -> Any:
        """A number, or an array, in this unit as a value in SI units."""
        if self.offset:
            number = number + self.offset
        if self.per_decade:
            exponent = number * (math.log(10) / self.per_decade)  # on arrays, exp is several times faster than **
            number = np.exp(exponent) if isinstance(exponent, np.ndarray) else math.exp(exponent)
        return number * self.factor

    def from_base(self, value: float) -> float:
        if self.per_decade:
            return self.per_decade * math.log10(value / self.factor) - self.offset if value > 0 else -math.inf
        return value / self.factor - self.offset

    @property
    def linear(self) -> "Unit":
        """The unit in which formulas see such a value."""
        if self.per_decade:
            return unit(_DECIBELS[self.name][0])
        return self if self.dimension else unit("")


def _sizes() -> dict[str, tuple[float, tuple[float, ...]]]:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for line in _LINES:
        registry.define(line)
    quantities = {symbol: registry.Quantity(1.0, symbol).to_root_units() for symbol in SYMBOLS}
    return {
        symbol: (float(each.magnitude), tuple(float(each.dimensionality[base]) for base in BASES))
        for symbol, each in quantities.items()
    }


@cache
def _symbol(symbol: str) -> tuple[float, Dimension]:
    with _PINT:
        size, exponents = remembered("units", _sizes)[symbol]
    return size, Dimension(exponents)


@cache
def unit(name: str) -> Unit:
    """A unit by its exact name, such as `mW/cm2` or `dBm`. Raises KeyError if it is not listed."""
    if name in _DECIBELS:
        reference, per_decade, offset = _DECIBELS[name]
        return replace(unit(reference), name=name, per_decade=per_decade, offset=offset)
    if name in ("%", "linear"):
        return replace(unit("percent" if name == "%" else ""), name=name)
    parts = _FACTOR.findall(name)
    if "".join(map("".join, parts)) != name or len(parts) > 4 or any(part[1] not in SYMBOLS for part in parts):
        raise KeyError(name)
    if parts and parts[0][0]:
        raise KeyError(name)
    factor, dimension = 1.0, _symbol("percent")[1]
    for sign, symbol, power in parts:
        exponent = int(power or 1) * (-1 if sign == "/" else 1)
        factor *= _symbol(symbol)[0] ** exponent
        dimension *= _symbol(symbol)[1] ** exponent
    return Unit(name, dimension, float(f"{factor:.15g}"), re.sub("([2-4])", r"**\1", name))


def describe(dimension: Dimension) -> str:
    """A dimension in words, for messages."""
    return next((kind for name, kind in _KINDS.items() if unit(name).dimension == dimension), f"a value in {dimension}")


def usual_unit(dimension: Dimension) -> Unit | None:
    """The SI unit of a dimension, if it has a usual one."""
    return next((unit(name) for name in _KINDS if unit(name).dimension == dimension), None)

"""A dimension, as the exponents of the four base dimensions that the listed units have."""

from dataclasses import dataclass
from typing import SupportsFloat

BASES = ("[length]", "[mass]", "[time]", "[current]")


@dataclass(frozen=True, slots=True)
class Dimension:
    exponents: tuple[float, ...] = (0.0,) * len(BASES)

    def __bool__(self) -> bool:
        return any(self.exponents)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(round(a + b, 9) for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: SupportsFloat) -> "Dimension":
        exact = (each * float(power) for each in self.exponents)
        return Dimension(
            tuple(float(round(each)) if abs(each - round(each)) < 1e-7 else round(each, 9) for each in exact)
        )

    def __str__(self) -> str:
        def side(sign: int) -> list[str]:
            powers = ((name, sign * each) for name, each in zip(BASES, self.exponents, strict=True))
            return [name if power == 1 else f"{name} ** {power:g}" for name, power in powers if power > 0]

        return " / ".join([" * ".join(side(1)) or "1", *side(-1)])

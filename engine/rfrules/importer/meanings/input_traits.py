"""What the conventions of tables need to know of an input, beyond its role."""

from rfrules.editions.edition import Input
from rfrules.importer.words.headers import is_like
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.spelling import Form


def lessens(declared: Input) -> bool:
    """Whether giving this input can make a pass likelier than leaving it out does."""
    is_averaging = declared.name in lexicon().averaging or declared.form is Form.FRACTION
    return is_averaging or bool(declared.safer_higher) or bool(declared.choices)


def is_a_credit(declared: Input) -> bool:
    """Whether it can be left out, and the exposure is then no lower, as with a duty cycle or a loss."""
    return declared.default is not None and lessens(declared)


def is_scalable(declared: Input) -> bool:
    """Whether this is a measurement that reports scale to the maximum power."""
    return declared.evidence and is_like(declared.unit.name, "W/kg")

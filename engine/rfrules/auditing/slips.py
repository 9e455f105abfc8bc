"""Redo a figure with the slips that people make with any input: it is left out, or taken in the wrong form."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from rfrules.auditing.claims import Claim, Recomputer, other_options, with_other_inputs
from rfrules.editions.edition import Figure, Input
from rfrules.errors import InputError
from rfrules.evaluation.results import SourceResult
from rfrules.files.tree import text_at
from rfrules.units.registry import unit
from rfrules.units.spelling import Amount, Form


def figure_words(figure: Figure) -> str:
    """Its title, as it stands in a sentence."""
    return _in_a_sentence(figure.origin.title or figure.name.replace("_", " "))


def _in_a_sentence(title: str) -> str:
    title = title.partition(",")[0]
    return title if title[1:2].isupper() else title[:1].lower() + title[1:]


def with_slips(
    claim: Claim, figure: Figure, results: Sequence[SourceResult], recomputer: Recomputer
) -> Iterator[tuple[str, float | None]]:
    """Each slip, with the value that it gives."""
    if len({each.source.name for each in results}) != 1:
        return
    source, inputs = results[0].source, claim.task.edition.inputs
    alone = claim._replace(task=recomputer.alone(claim.task, source.name))
    for name, given in source.given.items():
        declared = inputs.get(name)
        for cause, text in _slips(declared, given.amounts[0]) if declared and len(given.amounts) == 1 else ():
            changed = ((name, text_at(text, claim.entry.at)),) if text else ()
            with suppress(InputError):  # the slip gives no valid input
                task = with_other_inputs(alone.task, () if text else (name,), changed)
                for option in (None, *other_options(task)):
                    yield cause, recomputer.value(alone._replace(task=task), figure, option)


def _slips(declared: Input, given: Amount) -> Iterator[tuple[str, str]]:
    """Each with the value that it gives the input, which is empty where that is left out."""
    name, number = _in_a_sentence(declared.origin.title or declared.name), float(given.number)
    if declared.form is Form.GAIN:
        yield f"the {name} was left out", "0 dBi"
        if given.unit.per_decade:
            yield f"the {name} in {given.unit.name} was used as if it were a plain ratio", f"{given.number} linear"
        else:
            yield f"the {name} as a plain ratio was used as if it were in dBi", f"{given.number} dBi"
    elif declared.default is not None:
        yield f"the {name} was left out", ""
    elif given.unit.dimension == unit("W").dimension and given.unit.name == "dBm":
        yield f"the {name} in dBm was used as if it were in mW", f"{given.number} mW"
        yield f"the {name} was converted from dBm with 20 in place of 10", f"{number / 2} dBm"

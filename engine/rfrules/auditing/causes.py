"""Guess how a wrong figure came about. Each test is general: none knows a regulation."""

import math
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from rfrules.auditing.claims import Claim, Recomputer, other_options, subjects_of, value_in
from rfrules.auditing.slips import figure_words, with_slips
from rfrules.editions.edition import Figure
from rfrules.evaluation.results import Evaluation, SourceResult
from rfrules.units.display import number_text
from rfrules.units.registry import unit
from rfrules.units.spelling import Amount, agrees, deviation

_NEAR = 0.003
_MOST_NAMED = 3
_DIPOLE = unit("dBd").to_base(0.0)


class Causes(NamedTuple):
    sentences: Sequence[str] = ()
    are_telling: bool = False
    """Whether a slip in the row's own calculation gives the printed figure, which chance would hardly do."""


def likely_causes(
    claim: Claim, figure: Figure, printed: Amount, computed: float, others: Sequence[Claim], recomputer: Recomputer
) -> Causes:
    evaluation = recomputer.evaluation(claim.task, None, None)
    assert evaluation
    rest = [each for each in evaluation.sources if each.source.name not in claim.modes and claim.group is None]
    owners = [each.source.name for each in rest if _fits(printed, value_in(figure, [each]))]
    for other in others:
        alike = other.task is claim.task and other.figure is figure and set(other.modes) & set(owners)
        if alike and other.printed and _fits(other.printed, computed):
            return Causes([f"it is swapped with the {figure_words(figure)} of {other.entry.listed('of')[0]}"])
    modes = [each for each in evaluation.sources if each.source.name in claim.modes]
    own = [each for each in modes if claim.position in (None, each.position)]
    causes = [
        f"it is the value at {edge}, not at the worst frequency of the band"
        for _, edge in _edges(evaluation, own, figure, printed)
    ]
    if elsewhere := [each.position for each in modes if each.position and _fits(printed, value_in(figure, [each]))]:
        causes = [f"it is the value at the position {_some(elsewhere)}"]
    slips = [cause for cause, value in with_slips(claim, figure, own, recomputer) if _fits(printed, value)]
    slips += _factors(figure, printed, computed)
    slips += _wrong_powers(own, figure, printed, computed, claim, recomputer)
    causes += list(dict.fromkeys(slips)) or _other_figures(evaluation, claim, figure, printed)
    causes += _other_choices(claim, figure, printed, recomputer)
    if owners:
        causes.append(f"it is the {figure_words(figure)} of another source: {_some(owners)}")
    elif edges := list(_edges(evaluation, rest, figure, printed)):
        names = [name for name, edge in edges if edge == edges[0][1]]
        causes.append(f"it is the value at {edges[0][1]}, in the band of another source: {_some(names)}")
    return Causes(causes, bool(slips) and len(printed.number.replace(".", "").lstrip("-0")) > 1)


def _fits(printed: Amount, value: float | None) -> bool:
    return value is not None and (agrees(printed, value) or deviation(printed, value) <= _NEAR)


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (
        f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    )


def _edges(
    evaluation: Evaluation, results: Sequence[SourceResult], figure: Figure, printed: Amount
) -> Iterator[tuple[str, str]]:
    """The sources and band edges at which the figure has the printed value, the nearest first."""
    shown = evaluation.edition.band.unit
    found = [
        (
            deviation(printed, value),
            result.source.name,
            f"{number_text(shown.from_base(point.frequency), 7)} {shown.name}",
        )
        for result in results
        for point in result.points
        if point.frequency in (result.source.low, result.source.high)
        and (value := value_in(figure, [result], [point])) is not None
        and _fits(printed, value)
    ]
    return ((name, edge) for _, name, edge in sorted(found, key=itemgetter(0)))


def _other_figures(evaluation: Evaluation, claim: Claim, figure: Figure, printed: Amount) -> Iterator[str]:
    of_group = claim.group is not None
    for other in (evaluation.edition.group if of_group else evaluation.edition.source).figures:
        alike = other is not figure and other.unit.dimension == figure.unit.dimension
        if alike and _fits(printed, value_in(other, subjects_of(evaluation, claim))):
            yield f"it is the {figure_words(other)}, not the {figure_words(figure)}"


def _other_choices(claim: Claim, figure: Figure, printed: Amount, recomputer: Recomputer) -> Iterator[str]:
    for declared in claim.task.edition.inputs.values():
        for choice in declared.choices if declared.default else ():
            if _fits(printed, recomputer.value(claim, figure, choice=(declared.name, choice))):
                what = (declared.origin.title or declared.name).lower()
                yield f"it is the value for another {what}: {choice}"


def _wrong_powers(
    results: Sequence[SourceResult],
    figure: Figure,
    printed: Amount,
    computed: float,
    claim: Claim,
    recomputer: Recomputer,
) -> Iterator[str]:
    """A square or a root that was left out shows as a factor: an input, or its root, in a usual unit."""
    values = {computed, *(recomputer.value(claim, figure, each) or computed for each in other_options(claim.task))}
    for name, given in results[0].source.given.items() if results else ():
        declared = claim.task.edition.inputs.get(name)
        if not declared or not given.amounts or figure.name in claim.task.edition.inputs:
            continue
        amount = given.amounts[-1]
        if declared.is_band and any(_fits(printed, each * math.sqrt(amount.value / 1e9)) for each in values):
            yield "the root of the frequency was not taken"
        is_length = amount.unit.dimension == unit("m").dimension and declared.role
        lengths = [unit(each).from_base(amount.value) for each in ("cm", "m")] if is_length else []
        if any(_fits(printed, computed * each) for each in lengths):
            yield f"the {name} was not squared"


def _factors(figure: Figure, printed: Amount, computed: float) -> Iterator[str]:
    if printed.value <= 0 or computed <= 0:
        return
    decades = round(math.log10(printed.value) - math.log10(computed))
    if 0 < abs(decades) < 30 and _fits(printed, computed * 10.0**decades):
        yield f"it is off by a power of ten: {10 ** abs(decades):g} times too {'large' if decades > 0 else 'small'}"
    # Distances and fields go with the root of the power.
    rooted = figure.unit.dimension in [unit(name).dimension for name in ("m", "V/m", "A/m")]
    factor = math.sqrt(_DIPOLE) if rooted else _DIPOLE
    if figure.sign > 0 and (_fits(printed, computed * factor) or _fits(printed, computed / factor)):
        yield f"ERP was taken for EIRP, or the reverse: it is off by {unit('dBd').offset} dB"

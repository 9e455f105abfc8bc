"""Let a table's own results say which of its readings are left."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.errors import InputError
from rfrules.importer.choice.trials import Trial
from rfrules.importer.meanings.meaning import Doubt, Use

_IMPOSSIBLE = ("range", "unit", "value", "contradiction", "missing-key")
"""The faults that show a reading to be wrong. Any other may only show that it cannot be evaluated."""


class Left(NamedTuple):
    likeliest: Trial
    readings: Sequence[Trial]
    """Those that fit the results best, the likeliest first. The least favourable of them gives the figures."""
    guards: Sequence[Trial]
    """Others that the results cannot rule out. A pass must hold under them too."""


def narrowed(trials: Sequence[Trial], doubts: Sequence[Doubt], use: Use) -> Left:
    """`trials` has the likeliest first. If that has a fault, and no result speaks for another, the fault stands."""
    trials = [each for each in trials if each.reading.serves(use)] or trials
    sound = [each for each in trials if each.evaluations] if len(trials) > 1 else []
    if not sound:
        return Left(trials[0], trials[:1], [])
    best = max(map(_merit, sound))
    fitting = [each for each in sound if _merit(each) == best]
    likeliest, by_words = fitting[0], trials[0]
    is_against_words = any(doubts[place].why for place in likeliest.reading.differences(by_words.reading))
    if (
        is_against_words
        and likeliest.reading.cost > by_words.reading.cost
        and not (by_words.evaluations or any(likeliest.fit))
    ):
        return Left(by_words, [by_words], [])
    readings = [each for each in fitting if each.reading.is_as_likely_as(likeliest.reading)]
    open_ = [each for each in trials if each.reading.unproven <= likeliest.reading.unproven]
    open_ = [each for each in open_ if each.evaluations or not (each.error and rules_out(each.error))]
    guards = [each for each in open_ if each in fitting or any(_adds_to(each, own, doubts) for own in readings)]
    guards += [each for each in open_ if each not in guards and _may_be_the_power(each, likeliest)]
    return Left(likeliest, readings, [each for each in guards if each not in readings])


def _merit(trial: Trial) -> tuple[tuple[int, int], int, int]:
    return trial.fit, -trial.reading.unproven, -len(trial.stand_ins)


def rules_out(error: InputError) -> bool:
    return any(each.code in _IMPOSSIBLE for each in error.problems)


def _adds_to(trial: Trial, other: Trial, doubts: Sequence[Doubt]) -> bool:
    """Whether it differs from the other only in giving a part to columns that play none there.

    Results that leave a column out do not show that they were right to.
    """
    for place in trial.reading.differences(other.reading):
        pairs = zip(trial.reading.columns, other.reading.columns, strict=True)
        changed = [own.place for own, theirs in pairs if own.place in doubts[place].places and own != theirs]
        if any(map(other.uses, changed)):
            return False
    return True


def _may_be_the_power(trial: Trial, likeliest: Trial) -> bool:
    """Whether it takes a printed power for the input, and differs only in such columns.

    A second power may equal the EIRP by chance. Only further results rule that out, and never against clear words.
    """
    pairs = zip(trial.reading.columns, likeliest.reading.columns, strict=True)
    changed = [(own.meaning, theirs.meaning) for own, theirs in pairs if own != theirs]
    if not any(own.is_power and not theirs.input for own, theirs in changed):
        return False
    if not all(own.is_power or theirs.is_power for own, theirs in changed):
        return False
    return trial.reading.cost < likeliest.reading.cost or _further_results(trial) >= _further_results(likeliest)


def _further_results(trial: Trial) -> int:
    """How many of the results hold that are no power."""
    cells = (each for column in trial.compared.values() for each in column)
    return sum(each.holds and each.basis.figure.name not in trial.bench.vocabulary.inputs for each in cells)

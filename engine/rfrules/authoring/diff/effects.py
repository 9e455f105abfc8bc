"""What a change of edition does: where the highest power that passes goes down or up, and by how much.

Only verdicts are compared, so the two editions need have nothing in common but their inputs.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rfrules.authoring.diff.regions import Differences, Region, Span
from rfrules.authoring.lint.sample_inputs import refused_rows
from rfrules.devices.input_parser import allowed, read_input
from rfrules.editions.edition import Edition, Input
from rfrules.errors import refuse
from rfrules.evaluation import input_values
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.evaluation.decision import decide
from rfrules.evaluation.frame import Frame
from rfrules.files.tree import text_at
from rfrules.language.choices import choice_code
from rfrules.language.lanes import FAULT
from rfrules.units.precision import BESIDE
from rfrules.verdicts import Verdict

POWERS = (1e-12, 1e12)
"""The powers that are tried, in watts."""
_HALVINGS = 30
_SAME = 1e-6
_SHARES = np.linspace(0, 1, 5)
_ROLES = ("frequency", "distance", "power")


class Effect(NamedTuple):
    goal: Verdict
    setting: str
    """The one input that differs from the defaults, if any."""
    regions: list[Region]


class Sweep(NamedTuple):
    inputs: tuple[Input, ...]
    """Those of frequency, distance and power."""
    assumed: dict[str, str]
    frequency: tuple[float, float]
    distance: tuple[float, float]
    effects: list[Effect]


def sweep(old: Edition, new: Edition) -> Sweep:
    pair = old, new
    roles = _roles(new)
    (frequencies, down), (distances, across) = (_axis(pair, role) for role in (0, 1))
    grid = [each.ravel() for each in np.meshgrid(frequencies, distances, indexing="ij")]
    assumed = {each.name: each.example for edition in pair for each in edition.inputs.values() if each.is_assumable}
    settings = dict.fromkeys(
        (each.name, choice)
        for e in pair
        for each in e.inputs.values()
        for choice in each.choices
        if choice != each.default and not each.evidence
    )
    effects: list[Effect] = []
    seen: list[Any] = []
    for setting in [{}, *({name: choice} for name, choice in settings)]:
        base = seen[:2]
        for goal in (Verdict.EXEMPT, Verdict.COMPLIANT):
            powers = np.stack([_highest_power(edition, grid, assumed, setting, goal) for edition in pair])
            with np.errstate(all="ignore"):
                change = np.where(powers[0] == powers[1], 0, np.log(powers[1] / powers[0]))
            fresh = np.abs(change) > _SAME
            for known in [*base, seen[-1]] if goal is Verdict.COMPLIANT else base:  # say only what has not been said
                fresh &= ~np.isclose(change, known, rtol=0, atol=_SAME)
            seen.append(change)
            if fresh.any():
                shape = len(frequencies), len(distances)
                finder = Differences(
                    np.where(fresh, change, 0).reshape(shape), powers.reshape(2, *shape), frequencies, distances
                )
                label = ", ".join(f"{name} {choice}" for name, choice in setting.items())
                effects.append(
                    Effect(goal, label, [each for sign in (-1, 1) for each in finder.regions(sign, down, across)])
                )
    return Sweep(roles, assumed, (down[0].low, down[-1].high), (across[0].low, across[-1].high), effects)


def _roles(edition: Edition) -> tuple[Input, ...]:
    by_role = {each.role: each for each in edition.inputs.values()}
    if missing := [role for role in _ROLES if role not in by_role]:
        raise refuse(
            "missing-key", f"{edition.name} has no input with the role '{missing[0]}', so it cannot be compared"
        )
    return tuple(by_role[role] for role in _ROLES)


def _axis(pair: Sequence[Edition], role: int) -> tuple[Any, list[Span]]:
    declared = _roles(pair[0])[role]
    edges = sorted(
        {edge for edition in pair for edge in likely_edges(edition, _roles(edition)[role].symbol) if edge > 0}
    )
    edges = edges or [declared.unit.factor * 1e3]
    edges = allowed(
        declared, [0, edges[0] / 10, *edges, edges[-1] * 10] if role == 0 else [0, *edges, edges[-1] * 1e3]
    ).tolist()
    samples, spans = [edges[0]], [Span(edges[0], edges[0], slice(0, 1))]
    for low, high in pairwise(edges):
        start, first = len(samples), low * (1 + BESIDE) or high / 10
        samples += [*(first * (high * (1 - BESIDE) / first) ** _SHARES), high]
        spans += [
            Span(low, high, slice(start, len(samples) - 1)),
            Span(high, high, slice(len(samples) - 1, len(samples))),
        ]
    return np.array(samples), spans


def _highest_power(
    edition: Edition, grid: Sequence[Any], assumed: Mapping[str, str], setting: Mapping[str, str], goal: Verdict
) -> Any:
    """NaN where the edition refuses the inputs. It takes it that more power never gives a milder verdict."""
    frequency, distance, power = _roles(edition)
    start = input_values.start(edition, edition.default_options())
    for name in assumed.keys() & edition.inputs.keys():
        declared = edition.inputs[name]
        input_values.put(
            start,
            declared,
            *input_values.extremes(read_input(declared, text_at(assumed[name], declared.origin.at)).given),
        )
    for name, choice in setting.items():
        if name in edition.inputs and choice in edition.inputs[name].choices:
            code = float(choice_code(choice))
            input_values.put(start, edition.inputs[name], code, code)
    for declared, values in zip((frequency, distance), grid, strict=True):
        input_values.put(start, declared, values, values)

    def frame_at(watts: Any) -> Frame:
        input_values.put(start, power, watts, watts)
        return Frame(edition, start)

    low, high = (np.full(len(grid[0]), end) for end in POWERS)
    refused = refused_rows(frame_at(np.sqrt(low * high)), len(low))
    for _ in range(_HALVINGS):
        frame = frame_at(middle := np.sqrt(low * high))
        decision = decide(frame, edition.source)
        if (worst := np.max(np.where(refused, 0, decision.fault))) >= FAULT:
            fault = frame.faults[worst - FAULT]
            raise refuse(fault.code, fault.message, fault.at, "`rfrules lint` gives an example")
        passes = decision.rank <= goal.rank
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return np.where(refused, np.nan, np.where(low == POWERS[0], 0, high))

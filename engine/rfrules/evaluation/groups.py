"""The frame of a group, which gathers values from its members when a formula needs them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rfrules.editions.edition import Edition
from rfrules.editions.levels import PAIR
from rfrules.errors import refuse
from rfrules.evaluation.frame import Frame, Term
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.lanes import FAULT, Known, gather, take, where_code
from rfrules.language.syntax import OF_PAIR, Ref

MAX_CANDIDATES = 2000
"""Of the modes of a group, with their frequencies, that differ in what a formula over pairs needs."""
_MOST_TRACED = 200


class GroupFrame(Frame):
    def __init__(
        self, edition: Edition, start_values: Mapping[str, Known], members: Mapping[str, Sequence[Frame]]
    ) -> None:
        """Each member has the frames of all its modes, at all their frequencies."""
        super().__init__(edition, start_values)
        self.members = members

    @property
    def frequency(self) -> None:
        return None

    def _gather(self, ref: Ref) -> Known:
        if self.edition.owners[ref.name] == PAIR:
            return self._over_pairs(ref)
        aggregate = AGGREGATES[ref.function]

        def badness(frame: Frame) -> tuple[int, float, str]:
            value, flaw = frame.get(ref.name)
            return int(flaw), 0 if flaw else aggregate.worst * float(value), frame.name

        worst = {member: max(frames, key=badness) for member, frames in self.members.items()}
        terms = self.terms[ref.key] = [Term(member, frame, ref.name) for member, frame in worst.items()]
        return aggregate.combine([(self.adopt(term.frame, ref.name), True) for term in terms])

    def _over_pairs(self, ref: Ref) -> Known:
        """Every two members add their worst pair of modes and frequencies, taken in either order."""
        aggregate, refs = AGGREGATES[ref.function], self.edition.refs
        sides = [
            refs[key] for key in sorted(self.edition.reach[ref.name] & refs.keys()) if refs[key].function in OF_PAIR
        ]
        frames, members = self._candidates(sorted({side.name for side in sides}))
        modes = np.unique([frame.name for frame in frames], return_inverse=True)[1]
        first, second = np.nonzero((members[:, None] != members) & (modes[:, None] != modes))
        terms = self.terms[ref.key] = []
        if not len(first):
            return aggregate.combine([])
        values, flaws = self._for_all_pairs(ref.name, sides, frames, {"first": first, "second": second})
        worst_first = np.lexsort((-np.where(flaws, 0, values * float(aggregate.worst)), -flaws))
        names = list(self.members)
        lower, higher = np.minimum(members[first], members[second]), np.maximum(members[first], members[second])
        pairs = lower * len(names) + higher
        worst = worst_first[np.sort(np.unique(pairs[worst_first], return_index=True)[1])]
        for row in sorted(worst[:_MOST_TRACED], key=pairs.__getitem__):
            label = f"{names[lower[row]]} and {names[higher[row]]}"
            terms.append(Term(label, PairFrame(self, frames[first[row]], frames[second[row]]), ref.name))
        traced = [self.adopt(term.frame, ref.name) for term in terms]
        milder = [Known(values[row].item()) for row in worst[_MOST_TRACED:]]
        if milder:
            self.untraced[ref.key] = len(milder)
        return aggregate.combine([(known, True) for known in (*traced, *milder)])

    def _for_all_pairs(
        self, name: str, sides: Sequence[Ref], frames: Sequence[Frame], places: Mapping[str, NDArray[np.intp]]
    ) -> list[NDArray[Any]]:
        """The values and the flaws of a quantity, with one pair in each row."""
        start_values = dict(self.known)
        for side in sides:
            value, flaw = gather([frame.get(side.name) for frame in frames])
            lane = Known(value, where_code(flaw >= FAULT, FAULT, flaw))
            start_values |= take({side.key: lane}, places[side.function])
        with np.errstate(all="ignore"):
            return [np.broadcast_to(lane, len(places["first"])) for lane in Frame(self.edition, start_values).get(name)]

    def _candidates(self, names: Sequence[str]) -> tuple[list[Frame], NDArray[np.intp]]:
        """The frames that differ in these values, and the place of the member of each."""
        found: dict[tuple[object, ...], tuple[Frame, int]] = {}
        for place, frames in enumerate(self.members.values()):
            for frame in frames:
                values = (known.flaw or (known.value,) for known in map(frame.get, names))
                found.setdefault((place, frame.name, *values), (frame, place))
        if len(found) > MAX_CANDIDATES:
            message = f"this group has more than the limit of {MAX_CANDIDATES:,} modes and frequencies to pair"
            raise refuse("too-large", message, hint="split the device, or give fewer modes")
        return [frame for frame, _ in found.values()], np.array([place for _, place in found.values()])


class PairFrame(Frame):
    def __init__(self, group: Frame, first: Frame, second: Frame) -> None:
        super().__init__(group.edition, {})
        self.parent, self.sides = group, dict(zip(OF_PAIR, (first, second), strict=True))
        self.name = f"{first.name} and {second.name}"

    def owns(self, key: str) -> bool:
        return self.edition.owners[key] == PAIR

    def _gather(self, ref: Ref) -> Known:
        side = self.sides[ref.function]
        self.terms[ref.key] = [Term(side.name, side, ref.name)]
        return self.adopt(side, ref.name)

"""The frame in which `lint` runs an edition. Each row is a source, and also a group and a pair that hold it."""

from collections.abc import Mapping

from rfrules.editions.edition import Edition
from rfrules.editions.levels import GROUP, PAIR
from rfrules.evaluation.frame import Frame
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.lanes import Known, faults_in, worse
from rfrules.language.syntax import OF_PAIR, Ref


class ProbeFrame(Frame):
    def __init__(
        self, edition: Edition, start_values: Mapping[str, Known], others: Mapping[str, Known], partner: Frame | None
    ) -> None:
        """`others` holds each aggregate over the rest of the group, and `partner` the second source of the pair."""
        super().__init__(edition, start_values)
        self.others, self.partner = others, partner or self
        self.partner.faults = self.faults

    def _gather(self, ref: Ref) -> Known:
        if ref.function in OF_PAIR:
            return (self if ref.function == "first" else self.partner).get(ref.name)
        if self.edition.owners[ref.key] != GROUP:
            return super()._gather(ref)
        aggregate = AGGREGATES[ref.function]
        value, flaw = self.others.get(ref.key, Known(False))
        for frame in (self,) if self.edition.owners[ref.name] == PAIR else (self, self.partner):
            own = frame.get(ref.name)
            flaw = worse(flaw, faults_in(own.flaw))
            if aggregate.gives_condition:
                value = aggregate.value([(Known(value), True), (own, True)])
        return Known(value, flaw)

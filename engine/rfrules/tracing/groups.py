"""Trace a group: each sum or extreme, with the derivation of every term in it."""

from collections.abc import Callable

from rfrules.editions.model import Origin
from rfrules.formulas.formula import Formula
from rfrules.interpreter.reliance import Reliance
from rfrules.interpreter.results import GroupResult, Point, SourceResult, Term
from rfrules.interpreter.wording import DIGITS, word_for
from rfrules.record.shape import TermAdded
from rfrules.tracing.entries import Entry, quantity
from rfrules.tracing.tracer import Chain, Tracer

_JOINTS = {"sum": ("{}", " + "), "largest": ("Max({})", ", "), "all": ("{}", " and ")}


class GroupTracer(Tracer):
    def __init__(
        self, reliance: Reliance, group: GroupResult, tracer_of: Callable[[SourceResult, Point], Tracer]
    ) -> None:
        super().__init__(reliance, group.given)
        self.group, self.tracer_of = group, tracer_of

    def terms(self, chain: Chain) -> list[TermAdded]:
        """What each member adds to the sums and extremes in a chain."""
        band = self.edition.units[self.edition.band.symbol]
        return [
            {
                "of": key,
                "member": term.member,
                "source": term.result.source.name,
                "frequency": quantity(term.point.frequency, band),
                "value": None if term.known.flaw else quantity(term.known.value, self.edition.units[key]),
            }
            for key, terms in self.group.terms.items()
            if key in chain and key in self.edition.units
            for term in terms
        ]

    def grounds(self, condition: Formula) -> str:
        said = [
            f"{self.edition.refs[key].name} holds for {', '.join(t.member for t in terms if t.known.value) or 'none'}"
            for key, terms in self.group.terms.items()
            if key in condition.keys and self.edition.refs[key].function == "all"
        ]
        return "; ".join(said) or super().grounds(condition)

    def _trace(self, key: str) -> Chain:
        if key not in self.group.terms:
            return super()._trace(key)
        (function, name), terms, flaw = self.edition.refs[key], self.group.terms[key], self.frame.known[key].flaw
        chain: Chain = {}
        self._causes[key] = []
        for term in terms:
            tracer, source = self.tracer_of(term.result, term.point), term.result.source.name
            for own, entry in tracer.chain_of(name).items():
                step = entry.step and entry.step | {"source": source}
                chain[f"{own} of {source} at {term.point.frequency}"] = entry._replace(step=step)
            if flaw and term.known.flaw == flaw:
                for cause in tracer.causes_of(name):
                    lacks = cause.lacks and f"{cause.lacks} (for {source})"
                    self._causes[key].append(
                        cause._replace(because=f"{source} has no term: {cause.because}", lacks=lacks)
                    )
        pattern, joint = _JOINTS[function] if len(terms) > 1 else ("{}", "")
        chain[key] = Entry(None)
        if not flaw:
            substituted = pattern.format(joint.join(self._term_text(name, term) for term in terms))
            chain[key] = Entry(self.step(key, key, substituted, self._origin(name)))
        return chain

    def _term_text(self, name: str, term: Term) -> str:
        unit = self.edition.units.get(name)
        if unit is None:
            return word_for(self.edition, name, term.known.value)
        return f"{unit.from_base(float(term.known.value)):.{DIGITS}g}" + (f"*{unit.formula}" if unit.formula else "")

    def _origin(self, name: str) -> Origin:
        return (
            self.edition.quantities.get(name) or self.edition.symbols.get(name) or self.edition.options[name]
        ).origin

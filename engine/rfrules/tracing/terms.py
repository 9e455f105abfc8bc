"""Trace an aggregate: the derivation of every term in it, whether that is an item, a member or a pair."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from rfrules.editions.levels import GROUP, Tier
from rfrules.evaluation.frame import Frame, Term
from rfrules.evaluation.messages import DIGITS, word_for
from rfrules.language.syntax import OF_PAIR
from rfrules.record.shape import Step, TermAdded
from rfrules.tracing.entries import Chain, Entry, quantity

if TYPE_CHECKING:
    from rfrules.tracing.tracer import Tracer

_JOINTS = {"sum": " + ", "count": " + ", "all": " and ", "any": " or ", "largest": ", ", "smallest": ", "}
_AROUND = {"largest": "Max({})", "smallest": "Min({})"}


def trace_terms(tracer: "Tracer", key: str) -> tuple[Chain, list[Entry]]:
    """The chain, and the causes if there is no value."""
    frame, edition = tracer.frame, tracer.edition
    (function, name), flaw = edition.refs[key], frame.known[key].flaw
    chain: Chain = {}
    causes = []
    for term in frame.terms[key]:
        own = tracer.tracers[term.frame]
        chain |= _labelled(own.chain_of(name), term, tracer.labelled)
        if flaw and term.known.flaw == flaw:
            causes += [_of_term(cause, term) for cause in own.causes_of(name)]
        if tracer.tracers.is_frugal and not term.frame.parent:
            del tracer.tracers[term.frame]
            tracer.tracers.provenances.pop(term.frame, None)
    if not frame.terms[key] and flaw:
        listed = edition.symbols.get(edition.owners[name].list)
        lacks = listed.name if listed and not listed.evidence else ""
        causes.append(Entry(None, f"{listed.name} is not given" if listed else "there is no pair", lacks=lacks))
    origin = (edition.quantities.get(name) or edition.symbols.get(name) or edition.options[name]).origin
    chain[key] = Entry(None if flaw else tracer.step(key, key, _with_numbers(frame, key, function), origin))
    return chain, causes


def terms_added(frame: Frame, chain: Chain) -> list[TermAdded]:
    """What each member or pair adds to the sums and extremes in a group's chain."""
    edition = frame.edition
    band, added = edition.band.symbol, list[TermAdded]()
    for key in (ref.key for ref in edition.terms if ref.key in chain and ref.key in edition.units):
        for term in frame.terms[key]:
            frequency = term.frame.known.get(band)
            added.append(
                {
                    "of": key,
                    "member": term.label,
                    "source": term.frame.name,
                    "frequency": quantity(frequency.value, edition.units[band]) if frequency else None,
                    "value": None if term.known.flaw else quantity(term.known.value, edition.units[key]),
                }
            )
    return added


def holding_for(frame: Frame, keys: tuple[str, ...]) -> Iterator[str]:
    """For each `all` or `any` of a group among these keys, the members for which its condition holds."""
    for ref in frame.edition.terms:
        if ref.key in keys and ref.function in ("all", "any") and frame.edition.owners[ref.key] == GROUP:
            members = ", ".join(term.label for term in frame.terms[ref.key] if term.known.value)
            yield f"{ref.name} holds for {members or 'none'}"


def _labelled(chain: Chain, term: Term, made: dict[str, tuple[str, Entry]]) -> Chain:
    """Each step says whose it is. Those that an item or a pair shares with its parent stay the parent's."""
    frame, labelled = term.frame, {}
    where = frame.known.get(frame.edition.band.symbol)
    for key, entry in chain.items():
        if frame.parent and key in frame.edition.owners and not frame.owns(key):
            labelled[key] = entry
        elif entry.step and frame.parent and "source" in entry.step:
            labelled[key] = entry  # that of one side of a pair
        else:
            step: Step | None = entry.step and entry.step.copy()
            if step and _is_item(term):
                step["item"] = term.label
            elif step:
                step["source"] = frame.name
            whose = term.label if _is_item(term) else f"{frame.name} at {where and where.value}"
            label = f"{key} of {whose}"
            label, labelled[label] = made.setdefault(label, (label, entry._replace(step=step)))
    return labelled


def _is_item(term: Term) -> bool:
    return term.frame.edition.owners[term.name].tier is Tier.ITEM


def _of_term(cause: Entry, term: Term) -> Entry:
    if _is_item(term):
        return cause
    lacks = cause.lacks and f"{cause.lacks} (for {term.frame.name})"
    return cause._replace(because=f"{term.frame.name} has no term: {cause.because}", lacks=lacks)


def _with_numbers(frame: Frame, key: str, function: str) -> str:
    unit = frame.edition.units.get(key)

    def text(value: float) -> str:
        if unit is None:
            return word_for(frame.edition, key, value) if function in OF_PAIR else str(bool(value)).lower()
        return f"{unit.from_base(value):.{DIGITS}g}" + (f"*{unit.formula}" if unit.formula else "")

    values = [float(term.known.value) for term in frame.terms[key]]
    if len(values) <= 1 or (key in frame.untraced and function in ("sum", "count")):
        return text(float(frame.known[key].value))
    return _AROUND.get(function, "{}").format(_JOINTS[function].join(map(text, values)))

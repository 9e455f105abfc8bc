"""The phrases and numbers that every output shows in the same way."""

import math
import re

from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation
from rfrules.editions.edition import Checked, Edition, Origin, Rule
from rfrules.render.document_model import Badge, Inline
from rfrules.units.display import DIGITS, NOTHING, amount_text, number_text, told_apart
from rfrules.units.precision import snap
from rfrules.units.registry import Unit
from rfrules.verdicts import Status, Verdict

MEANINGS = {
    Verdict.EXEMPT: "no evaluation is needed",
    Verdict.COMPLIANT: "evaluated, and within the limits",
    Verdict.NOT_COVERED: "the edition says nothing about this case",
    Verdict.INCOMPLETE: "an input is missing",
    Verdict.EVALUATION_REQUIRED: "no exemption holds",
    Verdict.EXCEEDS_LIMIT: "the exposure is over the limit",
}
STANDINGS: dict[Checked | None, str] = {
    Checked.PRIMARY: "from the primary text",
    Checked.SECONDARY: "from secondary sources",
    Checked.UNCONFIRMED: "UNCONFIRMED",
    None: "",
}
_NEIGHBOURS = 1e-6
"""Two frequencies that are nearer than this share have nothing between them that a reader would ask about."""
_ABBREVIATION = re.compile("(?!(?:a[nt]|and|by|for|in|lab|no|o[fnr]|rev|t(?:he|o)|up)$)[a-z]{1,3}|eirp")
GIVEN_DIGITS = 7
"""For a frequency, and for what the user wrote."""


def value_text(value: float | None, unit: Unit, digits: int = DIGITS, towards: int = 0) -> str:
    """`value` is in SI units."""
    return NOTHING if value is None else amount_text(number_text(unit.from_base(value), digits, towards), unit.name)


def frequency_number(frequency: float, unit: Unit) -> str:
    """A frequency beside an edge is named as such, rather than by its twelfth digit."""
    exact = snap(unit.from_base(frequency))
    text = number_text(exact, GIVEN_DIGITS)
    if 0 < abs(exact - float(text)) < 1e-9 * exact:
        return f"just {'above' if exact > float(text) else 'below'} {text}"
    return text


def frequency_text(frequency: float | None, edition: Edition) -> str:
    unit = edition.units[edition.band.symbol]
    return NOTHING if frequency is None else amount_text(frequency_number(frequency, unit), unit.name)


def value_and_limit(check: Check) -> tuple[str, str]:
    """With enough digits to show which is the larger."""
    if check.value is None or check.limit is None:
        return (
            (NOTHING, NOTHING)
            if not check.is_test_reached
            else (value_text(check.value, check.unit), value_text(check.limit, check.unit))
        )
    value, limit = told_apart(check.unit.from_base(check.value), check.unit.from_base(check.limit))
    return amount_text(value, check.unit.name), amount_text(limit, check.unit.name)


def margin_text(ratio: float | None) -> str:
    """The margin in decibels. Only exactly the limit shows as 0.0."""
    if ratio is None or ratio < 0:
        return NOTHING
    if not ratio:
        return "∞"
    margin = -10 * math.log10(ratio) + 0.0
    return amount_text(f"{margin:.1f}" if abs(margin) >= 0.05 or not margin else number_text(margin, 1), "dB")


def share_text(ratio: float) -> str:
    """A share of the limit, in per cent. Only exactly the limit shows as 100."""
    digits = next((digits for digits in range(3, 13) if number_text(100 * ratio, digits) != "100"), 3)
    return amount_text(number_text(100 * ratio, digits), "%")


def share_of(check: Check) -> str:
    """To follow its status. The check must have a ratio."""
    assert check.ratio is not None
    share = share_text(check.ratio)
    return f", the limit is {share} of the value" if check.is_reversed else f", {share} of the limit"


def status_word(check: Check) -> str:
    return check.status.verb if check.status in (Status.PASS, Status.FAIL) else "does not count"


def spoken(name: str) -> str:
    return name.replace("_", " ")


def heading_for(key: str) -> str:
    """A key as a heading: duty_cycle becomes Duty cycle. In a key without capitals, a short word is an abbreviation."""
    words = [
        word.upper() if key.islower() and _ABBREVIATION.fullmatch(word) else word for word in re.split("[_ ]", key)
    ]
    return (text := " ".join(words))[:1].upper() + text[1:]


def clause(origin: Origin) -> str:
    """What a user's edition has changed is never shown as part of the clause that it replaced."""
    if not origin.amended_by:
        return origin.cite
    if origin.is_cite_inherited or not origin.cite:
        return f"{origin.cite} as amended by {origin.amended_by}".strip()
    return f"{origin.cite}, in {origin.amended_by}"


def rule_text(rule: Rule) -> str:
    return ", ".join(filter(None, (rule.title, clause(rule.origin))))


def rule_in_sentence(rule: Rule) -> str:
    text = rule_text(rule)
    return text[0].lower() + text[1:] if text[1:2].islower() else text


def members_text(derivation: Derivation) -> str:
    return " + ".join(derivation.members)


def at_text(derivation: Derivation, check: Check | None) -> str:
    """The frequency at which a source is shown, to follow a sentence."""
    if not derivation.source:
        return ""
    frequency = check.frame.frequency if check else derivation.result.worst.frequency
    return f"; {'worst at' if derivation.is_band else 'at'} {frequency_text(frequency, derivation.edition)}"


def verdict_sentence(derivation: Derivation, check: Check | None) -> list[Inline]:
    verdict = derivation.verdict
    if check is None:
        is_any_tested = any(each.outcome.tested for each in derivation.checks)
        grounds = ", since no rule gives a verdict" if is_any_tested else ", since no rule applies"
    elif verdict.passes or verdict is Verdict.EXCEEDS_LIMIT:
        grounds = f" by the {rule_in_sentence(check.rule)}"
    else:
        grounds = f"{':' if check.ratio is None else '; nearest rule:'} {rule_text(check.rule)}"
    return [Badge(verdict), grounds + at_text(derivation, check)]


def coverage_lines(derivation: Derivation) -> list[str]:
    """The parts of a band, where they differ in verdict or rule."""
    lines, last = [], None

    def span(*ends: float) -> str:
        return " to ".join(dict.fromkeys(frequency_text(end, derivation.edition) for end in ends))

    for low, high, verdict, rule in derivation.coverage:
        if last and low > last * (1 + _NEIGHBOURS):
            lines.append(f"{span(last, low)}: first as above, then as below")
        lines.append(f"{span(low, high)}: {verdict} ({rule.title if rule else 'no rule applies'})")
        last = high
    return lines

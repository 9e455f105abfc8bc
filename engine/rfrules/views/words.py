"""The phrases and numbers that every renderer shows in the same way."""

import math

from rfrules.language.notation import unit_sign
from rfrules.record.shape import (
    Assessment,
    CellUsed,
    Check,
    Q,
    Result,
    SourceRecord,
    Step,
    as_source,
    members_text,
)
from rfrules.units.display import DIGITS, GLUE, number_text, told_apart
from rfrules.verdicts import Status, Verdict

MEANINGS = {
    Verdict.EXEMPT: "no evaluation is needed",
    Verdict.COMPLIANT: "evaluated, and within the limits",
    Verdict.NOT_COVERED: "the edition says nothing about this case",
    Verdict.INCOMPLETE: "an input is missing",
    Verdict.EVALUATION_REQUIRED: "no exemption holds",
    Verdict.EXCEEDS_LIMIT: "the exposure is over the limit",
}
NOTHING = "-"
_TOWARDS = {"min_": 1, "max_": -1}


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def amount(number: str, unit: str) -> str:
    return f"{number}{GLUE}{unit_sign(unit)}" if unit else number


def quantity_text(value: Q | str | None, digits: int = DIGITS, towards: int = 0) -> str:
    if value is None or isinstance(value, str):
        return value or NOTHING
    return amount(number_text(value["value"], digits, towards), value["unit"])


def frequency_text(value: Q | None) -> str:
    """A frequency beside an edge is named as such, rather than by its twelfth digit."""
    if value is None:
        return NOTHING
    near = float(number_text(value["value"], 7))
    hair = 0 < abs(value["value"] - near) < 1e-9 * near
    return ("" if not hair else "just above " if value["value"] > near else "just below ") + quantity_text(value, 7)


def band_text(source: SourceRecord) -> str:
    low, high = source["band"]
    return quantity_text(high, 7) if low == high else f"{number_text(low['value'], 7)}–{quantity_text(high, 7)}"


def figure_text(result: Result, name: str) -> str:
    """A figure named min_ rounds up, one named max_ down, and a tested one keeps the digits that decide."""
    return _result_text(result["figures"].get(name), result, _TOWARDS.get(name[:4], 0))


def step_value(step: Step, result: Result) -> str:
    if "input" in step and "**" not in step["substituted"]:
        return quantity_text(step["value"], 7)
    figure = next((name for name, each in result["derivations"].items() if each["formula"] == step["name"]), "")
    return _result_text(step["value"], result, _TOWARDS.get(figure[:4], 0))


def _result_text(value: Q | str | None, result: Result, towards: int) -> str:
    for check in result["checks"]:
        if check["status"] == Status.FAIL and value in (check["value"], check["limit"]) and value:
            return value_and_limit(check)[value == check["limit"]]
    return quantity_text(value, towards=towards)


def value_and_limit(check: Check | None) -> tuple[str, str]:
    if not check or not check["value"] or not check["limit"]:
        return quantity_text(check and check["value"]), quantity_text(check and check["limit"])
    value, limit = told_apart(check["value"]["value"], check["limit"]["value"])
    vanished = value == "0" and any("round(" in step["formula"] for step in check["steps"])
    return amount(value, check["value"]["unit"]) + (" (rounded)" if vanished else ""), amount(
        limit, check["limit"]["unit"]
    )


def margin_text(ratio: float | None) -> str:
    """The margin in decibels. Only exactly the limit shows as 0.0."""
    if ratio is None or ratio < 0:
        return NOTHING
    if not ratio:
        return "∞"
    margin = -10 * math.log10(ratio) + 0.0
    return amount(f"{margin:.1f}" if abs(margin) >= 0.05 or not margin else number_text(margin, 1), "dB")


def share_text(ratio: float) -> str:
    """A share of the limit, in per cent. Only exactly the limit shows as 100."""
    digits = next((n for n in range(3, 13) if number_text(100 * ratio, n) != "100"), 3)
    return amount(number_text(100 * ratio, digits), "%")


def test_outcome(check: Check) -> str:
    ratio = check["ratio"]
    word = {Status.PASS: "passes", Status.FAIL: "fails"}.get(Status(check["status"]), "does not count")
    if ratio is None:
        return word
    return f"{word}, {share_text(ratio)} of the limit" + (f" ({margin_text(ratio)} margin)" if ratio > 0 else "")


def rule_text(check: Check) -> str:
    return ", ".join(filter(None, (check["title"], check["cite"])))


def rule_in_sentence(check: Check) -> str:
    rule = rule_text(check)
    return rule[0].lower() + rule[1:] if rule[1:2].islower() else rule


def assumed_text(assessment: Assessment) -> str:
    """The defaults and options that the verdicts rest on."""
    own = [(each["input"], each["value"]) for each in assessment["defaults"]]
    return "; ".join(f"{name.replace('_', ' ')} {value}".replace(" ", GLUE) for name, value in own)


def cell_used_text(cell: CellUsed) -> str:
    return f"cell at {', '.join(map(quantity_text, cell['at']))}: {quantity_text(cell['value'])}"


def subject_text(name: str, result: Result) -> str:
    """A source's name, or a group's with its members."""
    return f"{name} ({members})" if (members := members_text(result)) else name


def verdict_sentence(result: Result, check: Check | None) -> str:
    verdict = Verdict(result["verdict"])
    if check is None:
        return f"{verdict}, since no rule applies"
    rule = rule_text(check)
    if verdict.passes or verdict is Verdict.EXCEEDS_LIMIT:
        return f"{verdict} by the {rule_in_sentence(check)}"
    return f"{verdict}; nearest rule: {rule}" if check["ratio"] is not None else f"{verdict}: {rule}"


def is_blocked(check: Check) -> bool:
    """Whether a rule's conditions hold, and only the lack of a value or a proviso keeps it from counting."""
    return check["status"] == Status.NOT_APPLICABLE and check["test"] is not None


def has_derivation(check: Check) -> bool:
    """Whether there is more to show than the condition that ruled it out."""
    return check["test"] is not None or check["status"] != Status.NOT_APPLICABLE


def needs_reason(check: Check) -> bool:
    """Whether the reason says more than the test does."""
    return not check["test"] or check["status"] not in (Status.PASS, Status.FAIL) or ";" in check["reason"]


def is_band(result: Result) -> bool:
    source = as_source(result)
    return source is not None and source["band"][0] != source["band"][1]


def worst_text(result: Result, check: Check | None) -> str:
    if not (source := as_source(result)):
        return ""
    return f"; {'worst at' if is_band(result) else 'at'} {frequency_text((check or source)['frequency'])}"


def check_heading(check: Check, result: Result, reason: str) -> str:
    status = {"pass": "Passes", "fail": "Fails", "incomplete": "Incomplete"}.get(check["status"], "Not applicable")
    if not has_derivation(check):
        return f"{status}: {rule_text(check)}; {reason}"
    return f"{status}: {rule_text(check)}{worst_text(result, check)}"


def coverage_lines(result: Result) -> list[str]:
    """The parts of a band, where they differ in verdict or rule."""
    source = as_source(result)
    spans = [
        (" to ".join(dict.fromkeys(map(frequency_text, p["band"]))), p) for p in (source["coverage"] if source else ())
    ]
    return [f"{span}: {part['verdict']} ({part['rule'] or 'no rule applies'})" for span, part in spans]

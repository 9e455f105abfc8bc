"""The text that `rfrules explain` prints: each derivation, step by step."""

from collections.abc import Iterable, Sequence

from rfrules.record.shape import (
    Assessment,
    Check,
    Covered,
    Derivation,
    RecordData,
    Result,
    Step,
    as_source,
    deciding_check,
    members_text,
    results,
)
from rfrules.render.notation import as_text
from rfrules.render.page import Page, Style
from rfrules.render.summary import headline, next_steps, section
from rfrules.render.words import (
    figure_text,
    frequency_text,
    quantity_text,
    reason_text,
    rule_text,
    step_value,
    test_outcome,
    verdict_sentence,
)
from rfrules.verdicts import Status

_LABEL = 12
_COLUMN = 54


def explanation(record: RecordData, style: Style) -> str:
    page = Page(style)
    headline(page, record)
    for assessment in record["assessments"]:
        page.gap()
        page.say(f"Under {assessment['pin']}: {assessment['verdict']}", verdict=assessment["verdict"])
        page.say(assessment["title"])
        writer = Writer(page)
        for name, result in results(assessment):
            explain_result(writer, name, result)
        _assumptions(page, assessment)
    section(page, "Notes", record["notes"])
    return str(page)


def partial_explanation(found: Sequence[tuple[Assessment, str, Result]], whole: bool, style: Style) -> str:
    """Some results; unless they are `whole`, only the checks and figures that are left in them."""
    page = Page(style)
    for assessment, name, result in found:
        writer = Writer(page)
        page.gap()
        page.say(f"Under {assessment['pin']}")
        if whole:
            explain_result(writer, name, result)
            continue
        page.say(f"{name}: {result['verdict']}", verdict=result["verdict"])
        for check in result["checks"]:
            page.say(check_heading(check, result), "  ")
            writer.check(check)
        _figures(writer, result)
    return str(page)


def explain_result(writer: "Writer", name: str, result: Result) -> None:
    """The deciding rule, then the other rules, then the figures. A step that was shown is not shown again."""
    page, deciding, writer.subject = writer.page, deciding_check(result), name
    page.gap()
    label = f"{name} ({members})" if (members := members_text(result)) else name
    page.say(f"{label}: {verdict_sentence(result)}{_worst(result, deciding)}", verdict=result["verdict"])
    if deciding:
        writer.check(deciding)
    if source := as_source(result):
        _coverage(writer, source["coverage"])
    for check in result["checks"]:
        if check is not deciding:
            page.gap()
            page.say(check_heading(check, result), "  ")
            if check["test"] or check["status"] != Status.NOT_APPLICABLE:
                writer.check(check)
    if result["figures"]:
        page.gap()
        page.say("Figures", "  ")
    _figures(writer, result)


def _figures(writer: "Writer", result: Result) -> None:
    for name, derivation in result["derivations"].items():
        if value := result["figures"].get(name):
            writer.figure(name, figure_text(name, value), derivation, _is_band(result))


def check_heading(check: Check, result: Result) -> str:
    status = {"pass": "Passes", "fail": "Fails", "incomplete": "Incomplete"}.get(check["status"], "Not applicable")
    rule = rule_text(check)
    if check["status"] == Status.NOT_APPLICABLE and not check["test"]:
        return f"{status}: {rule}; {reason_text(check)}"
    return f"{status}: {rule}{_worst(result, check)}"


class Writer:
    """Writes steps, and remembers for each source or group which it has written."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._shown: dict[tuple[str, str], tuple[str, object]] = {}
        self.subject = ""

    def check(self, check: Check) -> None:
        if conditions := [
            _condition(each["formula"], each["substituted"], each["holds"]) for each in check["conditions"]
        ]:
            self.line("applies", ";  ".join(conditions))
        self.steps(check["steps"], check["facts"])
        if test := check["test"]:
            self.line("test", as_text(test["formula"]))
            if test["holds"] is not None:
                self.page.beside(
                    _lead(""), _test_numbers(test["substituted"], check), test_outcome(check), _COLUMN - 16
                )
        if not test or check["status"] not in (Status.PASS, Status.FAIL) or ";" in check["reason"]:
            self.line("result", reason_text(check))
        self.line("", f"[{check['location']}{', unconfirmed' if check['checked'] == 'unconfirmed' else ''}]")

    def figure(self, name: str, value: str, derivation: Derivation, band: bool) -> None:
        self.steps(derivation["steps"], derivation["facts"])
        where = f", at {frequency_text(derivation['frequency'])}" if band else ""
        formula = as_text(derivation["formula"])
        self.line("figure", f"{name}{f' = {formula}' * (formula != name)} = {value}{where}")

    def steps(self, steps: Sequence[Step], facts: Sequence[Step]) -> None:
        sources = dict.fromkeys(step["source"] for step in (*steps, *facts) if "source" in step)
        for source in (*sources, ""):
            own = [step for step in _in_order(steps, facts) if step.get("source", "") == source and self._is_new(step)]
            if own and sources:
                self.page.say(f"for {source}:" if source else "for the group:", "  ")
            for step in own:
                self._step(step)

    def line(self, label: str, text: str) -> None:
        self.page.say(text, self._labelled(label))

    def _labelled(self, label: str) -> str:
        """The start of a line. A very long label gets a line of its own."""
        if len(label) > _LABEL + 10:
            self.page.say(label, "  ")
            label = ""
        return _lead(label)

    def _is_new(self, step: Step) -> bool:
        key, state = (step.get("source", self.subject), step["name"]), (step["substituted"], step["value"])
        new = self._shown.get(key) != state
        self._shown[key] = state
        return new

    def _step(self, step: Step) -> None:
        page, value, lead = self.page, step_value(step), self._labelled(step["name"]) + "= "
        more = _lead("") + "= "
        if "input" in step:
            given = step["given"]
            note = f"{step['input']}, by default" if step.get("default") else f"the given {step['input']}"
            converted = "" if given.split() == value.split() else f" = {value}"
            if "**" in step["substituted"] and not step.get("default"):
                converted = f" = {as_text(step['substituted'])}{converted}"
            page.beside(lead, given + converted if " to " not in given else f"{value}, of {given}", note, _COLUMN)
            return
        formula, numbers = as_text(step["formula"]), as_text(step["substituted"], short=True)
        if step["formula"] == step["name"] and isinstance(step["value"], str) and "(" not in step["name"]:
            page.beside(lead, value, "an option", _COLUMN)
            return
        source = (
            f"[{'; '.join(filter(None, [step['cite'], step['location'], 'unconfirmed' * ('unconfirmed' in step)]))}]"
        )
        if numbers in (formula, value) or (isinstance(step["value"], str) and not any(map(str.isdigit, numbers))):
            whole = value if formula in (value, as_text(step["name"])) else f"{formula} = {value}"
            page.beside(lead, whole, source, _COLUMN)
        elif formula == as_text(step["name"]):
            page.beside(lead, f"{numbers} = {value}", source, _COLUMN)
        else:
            page.beside(lead, formula, source, _COLUMN)
            page.beside(more, numbers, f"= {value}", _COLUMN)
        for cell in step.get("cells", ()):
            self.line("", f"  cell at {', '.join(map(quantity_text, cell['at']))}: {quantity_text(cell['value'])}")
        if step.get("when") == "otherwise":
            self.line("", "  since no earlier case holds")
        elif "when" in step:
            self.line("", f"  since {_condition(step['when'], step['when_substituted'], True)}")


def _lead(label: str) -> str:
    return f"  {label:{_LABEL - 1}} "


def _in_order(steps: Sequence[Step], facts: Sequence[Step]) -> Iterable[Step]:
    """The inputs first; then the choices and truths, which pick the cases; then the numbers."""
    return sorted([*facts, *steps], key=lambda step: "input" not in step)


def _condition(formula: str, substituted: str, holds: bool | None) -> str:
    written, numbers = as_text(formula), as_text(substituted)
    text = f"{written} ({numbers})" if any(map(str.isdigit, numbers)) and numbers != written else written
    return text if holds else f"{text}: {'unknown' if holds is None else 'no'}"


def _test_numbers(substituted: str, check: Check) -> str:
    """The test with its numbers, shortened as far as its outcome still shows."""
    sign = " <= " if "<=" in substituted else " < "
    near = check["ratio"] is not None and abs(check["ratio"] - 1) < 2e-3
    sides = substituted.split(sign)
    if near or len(sides) != 2:
        return as_text(substituted)
    return sign.replace("<=", "≤").join(as_text(side, short=True) for side in sides)


def _is_band(result: Result) -> bool:
    source = as_source(result)
    return source is not None and source["band"][0] != source["band"][1]


def _worst(result: Result, check: Check | None) -> str:
    if not (source := as_source(result)):
        return ""
    return f"; {'worst at' if _is_band(result) else 'at'} {frequency_text((check or source)['frequency'])}"


def _coverage(writer: Writer, parts: Sequence[Covered]) -> None:
    for place, part in enumerate(parts):
        span = " to ".join(dict.fromkeys(map(frequency_text, part["band"])))
        writer.line("" if place else "band", f"{span}: {part['verdict']} ({part['rule'] or 'no rule applies'})")


def _assumptions(page: Page, assessment: Assessment) -> None:
    section(page, "Defaults", [f"{each['input']} = {each['value']}" for each in assessment["defaults"]])
    section(page, "Readings", [f"{each['text']} [{each['location']}]" for each in assessment["readings"]])
    section(page, "Warnings", assessment["warnings"])
    section(page, "Next step", next_steps(assessment))

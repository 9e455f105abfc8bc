"""The text that `rfrules explain --all` prints: every rule and figure, with files and lines."""

from collections.abc import Sequence

from rfrules.language.notation import as_text
from rfrules.record.shape import Assessment, Check, RecordData, Result, Step, deciding_check, results, with_position
from rfrules.render.page import Page
from rfrules.views.steps import Unshown
from rfrules.views.summary import next_steps
from rfrules.views.words import (
    cell_used_text,
    check_heading,
    coverage_lines,
    figure_text,
    frequency_text,
    has_derivation,
    is_band,
    needs_reason,
    step_value,
    subject_text,
    test_outcome,
    value_and_limit,
    verdict_sentence,
    worst_text,
)
from rfrules.views.working.grounds import reason_text, said, truth_text
from rfrules.views.working.scope import Scope, scope_of

_LABEL = 12
_COLUMN = 54


def full_explanation(page: Page, record: RecordData) -> str:
    for assessment in record["assessments"]:
        page.gap()
        page.say(f"Under {assessment['pin']}: {assessment['verdict']}", verdict=assessment["verdict"])
        page.say(assessment["title"])
        unshown = Unshown()
        for name, result in results(assessment):
            _Writer(page, unshown, name, result).whole()
        page.section("Defaults", [f"{each['input']} = {each['value']}" for each in assessment["defaults"]])
        page.section("Readings", [f"{each['text']} [{each['location']}]" for each in assessment["readings"]])
        page.section("Warnings", assessment["warnings"])
        page.section("Next step", next_steps(assessment))
    page.section("Notes", record["notes"])
    return str(page)


def parts_of(page: Page, found: Sequence[tuple[Assessment, str, Result]], whole: bool) -> str:
    """Some results; unless they are `whole`, only the checks and figures that are left in them."""
    for assessment, name, result in found:
        page.gap()
        page.say(f"Under {assessment['pin']}")
        writer = _Writer(page, Unshown(), name, result)
        writer.whole() if whole else writer.part()
    return str(page)


class _Writer:
    """Writes one source or group. A step that was shown is not shown again."""

    def __init__(self, page: Page, unshown: Unshown, name: str, result: Result) -> None:
        self.page, self.unshown, self.name, self.result = page, unshown, name, result
        self.scope = Scope(())

    def whole(self) -> None:
        """The deciding rule, then the other rules, then the figures."""
        page, result, deciding = self.page, self.result, deciding_check(self.result)
        label = subject_text(self.name, result)
        page.gap()
        page.say(
            f"{label}: {verdict_sentence(result, deciding)}{worst_text(result, deciding)}", verdict=result["verdict"]
        )
        if deciding:
            self._check(deciding)
        for place, line in enumerate(coverage_lines(result)):
            self._line("" if place else "band", line)
        for check in (check for check in result["checks"] if check is not deciding):
            page.gap()
            page.say(check_heading(check, result, reason_text(check)), "  ")
            if has_derivation(check):
                self._check(check)
        if result["figures"]:
            page.gap()
            page.say("Figures", "  ")
        self._figures()

    def part(self) -> None:
        self.page.say(f"{self.name}: {self.result['verdict']}", verdict=self.result["verdict"])
        for check in self.result["checks"]:
            self.page.say(check_heading(check, self.result, reason_text(check)), "  ")
            self._check(check)
        self._figures()

    def _check(self, check: Check) -> None:
        scope = scope_of(check)
        for each in check["conditions"]:
            self._line("condition", truth_text(each["formula"], each["holds"], scope))
        self._steps(check["steps"], check["facts"])
        if test := check["test"]:
            self._line("test", f"whether {as_text(test['formula'])}")
            if test["holds"] is not None:
                self.page.beside(
                    _lead(""), "{} against {}".format(*value_and_limit(check)), test_outcome(check), _COLUMN - 16
                )
        if needs_reason(check):
            self._line("result", reason_text(check))
        self._line("", f"[{check['location']}{', unconfirmed' if check['checked'] == 'unconfirmed' else ''}]")

    def _figures(self) -> None:
        for name, each in self.result["derivations"].items():
            self._steps(each["steps"], each["facts"])
            where = f", at {frequency_text(each['frequency'])}" if is_band(self.result) else ""
            formula = as_text(each["formula"])
            self._line(
                "figure", f"{name}{f' = {formula}' * (formula != name)} = {figure_text(self.result, name)}{where}"
            )
            if "note" in each:
                self._line("", each["note"])

    def _steps(self, steps: Sequence[Step], facts: Sequence[Step]) -> None:
        for heading, own in self.unshown.steps(self.name, steps, facts):
            if heading:
                self.page.say(heading, "  ")
            self.scope = Scope(each for each in (*steps, *facts) if each.get("source") == own[0].get("source"))
            for step in own:
                write = self._input if "input" in step else self._step
                write(
                    step,
                    self._labelled(with_position(step["name"], step.get("item"))) + "= ",
                    step_value(step, self.result),
                )

    def _line(self, label: str, text: str) -> None:
        self.page.say(text, self._labelled(label))

    def _labelled(self, label: str) -> str:
        """The start of a line. A very long label gets a line of its own."""
        if len(label) > _LABEL + 10:
            self.page.say(label, "  ")
            label = ""
        return _lead(label)

    def _input(self, step: Step, lead: str, value: str) -> None:
        given = step.get("given", "")
        note = f"{step['input']}, by default" if step.get("default") else f"the given {step['input']}"
        converted = "" if given.split() == value.split() else f" = {value}"
        if "**" in step["substituted"] and not step.get("default"):
            converted = f" = {as_text(step['substituted'])}{converted}"
        self.page.beside(lead, f"{value}, of {given}" if " to " in given else given + converted, note, _COLUMN)

    def _step(self, step: Step, lead: str, value: str) -> None:
        page, formula, numbers = self.page, as_text(step["formula"]), as_text(step["substituted"], short=True)
        source = (
            f"[{'; '.join(filter(None, [step['cite'], step['location'], 'unconfirmed' * ('unconfirmed' in step)]))}]"
        )
        is_own_name = step["formula"] == step["name"]
        if value in ("true", "false"):
            page.beside(
                lead.removesuffix("= "), truth_text(step["formula"], value == "true", self.scope), source, _COLUMN
            )
        elif numbers in (formula, value) or (isinstance(step["value"], str) and not any(map(str.isdigit, numbers))):
            page.beside(lead, value if is_own_name or formula == value else f"{formula} = {value}", source, _COLUMN)
        elif is_own_name:
            page.beside(lead, f"{numbers} = {value}", source, _COLUMN)
        else:
            page.beside(lead, formula, source, _COLUMN)
            page.beside(_lead("") + "= ", numbers, f"= {value}", _COLUMN)
        for cell in step.get("cells", ()):
            self._line("", cell_used_text(cell))
        if step.get("when") == "otherwise":
            self._line("", "since no earlier case holds")
        elif "when" in step:
            self._line(
                "",
                f"since {as_text(step['when'])}"
                + (f": {why}" if (why := said(step["when"], True, self.scope)) else ""),
            )


def _lead(label: str) -> str:
    return f"  {label:{_LABEL - 1}} "

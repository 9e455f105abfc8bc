"""The page on which an expert amends an edition. The draft is a field of its form, and is never stored."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.api import authoring, devices, records
from rfrules.api.editions import Rules
from rfrules.authoring.checks_text import inherited_changes
from rfrules.authoring.diff.comparison_text import comparison_text
from rfrules.authoring.test_runs import Tested
from rfrules.errors import InputError, Problem
from rfrules.files.access import File
from rfrules.render.page import Style
from rfrules.web.form import Fields, Form, read_form
from rfrules.web.library import usable
from rfrules.web.replies import Reply, page
from rfrules.web.verdict_cards import Summary, summaries


class Effect(NamedTuple):
    """What the draft does to the device that is open in the workbench."""

    device: str
    verdicts: Sequence[str] = ()
    rows: Sequence[tuple[Summary, Summary]] = ()
    problems: Sequence[Problem] = ()


@dataclass
class Review:
    problems: list[Problem] = field(default_factory=list)
    tested: Tested | None = None
    inherited: Sequence[str] = ()
    comparison: str = ""
    effect: Effect | None = None

    @property
    def has_errors(self) -> bool:
        return any(each.severity == "error" for each in self.problems)


def start(base: str, folders: Sequence[str]) -> Reply:
    rules, problems = usable(folders)
    try:
        return _page(base, authoring.amendment(base, rules), None, rules)
    except InputError as error:
        return page("refused", 404, problems=[*problems, *error.problems])


def whole_page(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """For a browser that runs no script."""
    form, base, (rules, _) = read_form(fields), dict(fields).get("base", ""), usable(folders)
    return _page(base, form.draft, _reviewed(form, base, rules), rules)


def live(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    base = dict(fields).get("base", "")
    return page("review", base=base, review=_reviewed(read_form(fields), base, usable(folders)[0]))


def download(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """A draft with faults is handed over too, so that no work is lost."""
    text = read_form(fields).draft
    try:
        name = authoring.with_draft(text)[1].name.replace("@", "-")
    except InputError:
        name = authoring.DRAFT
    return Reply(text.encode("utf-8", "replace"), "yaml", 200, f"{name}.yaml")


def _page(base: str, draft: str, review: Review | None, rules: Rules) -> Reply:
    try:
        title = authoring.show(base, rules).revision.document.title
    except InputError as error:
        return page("refused", 404, problems=error.problems)
    return page("amend", base=base, title=title, draft=draft, review=review)


def _reviewed(form: Form, base: str, rules: Rules) -> Review:
    review = Review()
    try:
        rules, document = authoring.with_draft(form.draft, rules)
        review.problems += authoring.lint([document.name], rules).problems
        if not review.has_errors:
            review.tested = authoring.test([document.name], rules)[0]
            review.inherited = inherited_changes(review.tested.inherited)
            review.comparison = comparison_text(authoring.diff(base, document.name, rules), Style(76))
            review.effect = _effect(form, [base, document.name], rules) if form.has_device else None
    except InputError as error:
        review.problems += error.problems
    return review


def _effect(form: Form, editions: Sequence[str], rules: Rules) -> Effect:
    name = form.file.name if form.file else form.name or "the device"
    try:
        both = [devices.assess(**{**form.arguments(), "editions": [each]}, rules=rules) for each in editions]
    except InputError as error:
        return Effect(name, problems=error.problems)
    before, after = (list(summaries(records.context_of(each).assessments[0])) for each in both)
    rows = [(old, new) for old in before for new in after if old.name == new.name]
    return Effect(name, [each.verdict for each in both], rows)

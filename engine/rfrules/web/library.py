"""The pages for experts: the editions, one edition, and what differs between two."""

from collections.abc import Sequence

from rfrules.api import authoring
from rfrules.api.editions import Rules, list_editions, load_rules
from rfrules.api.forms import offer
from rfrules.authoring.diff.comparison_text import comparison_text
from rfrules.errors import InputError, Problem
from rfrules.render.page import Style
from rfrules.web.replies import Reply, page

_linted: dict[str, Sequence[Problem]] = {}
"""By digest, since linting takes seconds."""


def usable(folders: Sequence[str], draft: str = "") -> tuple[Rules, list[Problem]]:
    """The editions as the folders hold them now, and the draft. What cannot be read is left out, and reported."""
    try:
        rules = authoring.with_draft(draft, folders)[0] if draft else load_rules(folders)
        list_editions(rules)
    except InputError as error:
        return usable(folders)[0] if draft else authoring.bundled_rules(), list(error.problems)
    return rules, []


def findings_on(names: Sequence[str], rules: Rules) -> list[Problem]:
    """What `lint` finds in those of these editions that are the user's own."""
    found: list[Problem] = []
    for revision in authoring.own_revisions(rules):
        if revision.name in names:
            if revision.digest not in _linted:
                _linted[revision.digest] = authoring.lint([revision.name], rules).problems
            found += _linted[revision.digest]
    return found


def editions(old: str, new: str, folders: Sequence[str]) -> Reply:
    (rules, problems), text = usable(folders), ""
    listing = list_editions(rules)
    try:
        text = comparison_text(authoring.diff(old, new, rules), Style(100)) if old and new else ""
    except InputError as error:
        problems += error.problems
    lint = findings_on([each.name for each in listing.revisions], rules)
    return page(
        "editions",
        groups=offer((), "", rules).by_authority,
        problems=problems,
        lint=lint,
        old=old,
        new=new,
        comparison=text,
    )


def edition(spec: str, folders: Sequence[str]) -> Reply:
    rules, problems = usable(folders)
    try:
        found = authoring.show(spec, rules)
    except InputError as error:
        return page("refused", 404, problems=[*problems, *error.problems])
    lint = findings_on([found.revision.name], rules)
    return page("edition", found=found, sections=found.sections, unconfirmed=found.to_dict()["unconfirmed"], lint=lint)

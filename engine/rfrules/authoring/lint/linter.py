"""Everything that is wrong, or looks wrong, in an edition file."""

import ast
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rfrules.authoring.edition_files import Targets
from rfrules.authoring.examples import examples_of
from rfrules.authoring.lint.alternatives import either_passes
from rfrules.authoring.lint.counterexamples import with_aimed
from rfrules.authoring.lint.formula_slips import decimal_commas, mixed_modes
from rfrules.authoring.lint.gaps import holes, never_used, out_of_reach
from rfrules.authoring.lint.jumps import jumps
from rfrules.authoring.lint.proofs import Proofs, prove
from rfrules.authoring.lint.sample_inputs import make_probes
from rfrules.editions.build import draft_edition
from rfrules.editions.document import Revision
from rfrules.editions.edition import Edition, Origin, Quantity
from rfrules.editions.layout_slips import folded_items
from rfrules.errors import Problem, Problems, in_file_order
from rfrules.language.syntax import walk


class Linted(NamedTuple):
    editions: list[str]
    problems: list[Problem]
    proofs: dict[str, Proofs]

    @property
    def errors(self) -> int:
        return sum(problem.severity == "error" for problem in self.problems)

    def to_dict(self) -> dict[str, object]:
        return {
            "editions": self.editions,
            "problems": [problem.to_dict() for problem in self.problems],
            "proofs": {name: {"proved": each.proved, "sampled": each.unproved} for name, each in self.proofs.items()},
        }


def lint_all(targets: Targets) -> Linted:
    proofs: dict[str, Proofs] = {}
    found = [problem for revision in targets.revisions for problem in lint(revision, proofs)]
    return Linted([revision.name for revision in targets.revisions], in_file_order([*targets.problems, *found]), proofs)


def lint(revision: Revision, proofs: dict[str, Proofs] | None = None) -> list[Problem]:
    """What could be proved is added to `proofs`."""
    problems = Problems()
    edition = draft_edition(revision, problems)
    whole = not problems
    with problems:
        examples_of(edition, check_names=whole)
    own = [each for each in edition.quantities.values() if is_own(edition, each.origin)]
    formulas = [*edition.conditions(), *edition.source.formulas(), *edition.group.formulas()]
    problems.extend(folded_items(revision.document))
    problems.extend(decimal_commas(each for each in formulas if each.at.file == str(revision.document.path)))
    if whole:
        problems.extend(_stale_figures(edition))
        problems.extend(mixed_modes(edition, edition.group.rules))
    if not revision.document.shared:  # the editions that use a shared file cite and use its parts
        problems.extend(_uncited(edition, own))
        problems.extend(_unused(edition, own, whole))
    if any(each.is_band and each.symbol in edition.kinds for each in edition.inputs.values()):
        with np.errstate(all="ignore"):
            probes = make_probes(edition)
            if len(probes):
                proved = prove(edition)
                problems.extend(holes(probes := with_aimed(probes, proved.suspects)))
                if proofs is not None:
                    proofs[revision.name] = proved
                if whole and not revision.document.shared:
                    problems.extend(
                        never_used(
                            probes, [each for each in edition.rules.values() if is_own(edition, each.origin)], own
                        )
                    )
                    problems.extend(out_of_reach(probes, own))
                    problems.extend(either_passes(probes, str(revision.document.path)))
                for quantity in filter(partial(_has_own_value, edition), edition.quantities.values()):
                    problems.extend(jumps(probes, quantity, str(revision.document.path)))
    return in_file_order(problems)


def is_own(edition: Edition, origin: Origin) -> bool:
    """Whether a part stands in the edition's own file."""
    return origin.at.file == str(edition.revision.document.path)


def _stale_figures(edition: Edition) -> Iterator[Problem]:
    """A rule whose test is amended still reports the figures of its old test."""
    document = edition.revision.document
    for rule in () if document.is_bundled else edition.rules.values():
        inherited = [name for name, formula in rule.figures.items() if formula.at.file != str(document.path)]
        if inherited and rule.test and is_own(edition, rule.test.origin):
            message = f"the test of {rule.name} is amended, but it still reports the inherited {', '.join(inherited)}"
            hint = "restate its `figures`, or amend the quantity that it tests against"
            yield Problem("figures", message, rule.test.origin.at, hint, "warning")


def _has_own_value(edition: Edition, quantity: Quantity) -> bool:
    cells = (cell for row in quantity.grid.rows for cell in row) if quantity.grid else quantity.cases
    return any(is_own(edition, each.origin) for each in cells)


def _uncited(edition: Edition, own: list[Quantity]) -> Iterator[Problem]:
    hint = "add `cite` with the clause"
    for rule in edition.rules.values():
        if not rule.origin.cite:
            advice = hint if is_own(edition, rule.origin) else f"amend it in {edition.name}, to {hint}"
            advice += ", or name that once under `clauses`" if not is_own(edition, rule.origin) else ""
            yield Problem("citation", f"the rule {rule.name} cites no clause", rule.origin.at, advice)
    for each in own:
        nodes = (node for formula in each.formulas for node in walk(formula.tree))
        has_figures = each.grid or any(isinstance(n, ast.Constant) and not isinstance(n.value, str) for n in nodes)
        if has_figures and not each.origin.cite and not (each.cases and all(case.origin.cite for case in each.cases)):
            yield Problem("citation", f"{each.name} holds numbers but cites no clause", each.origin.at, hint, "warning")


def _unused(edition: Edition, own: list[Quantity], whole: bool) -> Iterator[Problem]:
    roots = [*edition.source.formulas(), *edition.group.formulas()]
    roots += [formula for notice in edition.notices for formula in notice.formulas()]
    used = edition.names_behind(roots)
    if not whole:  # what a faulty entry would have used cannot be told, so go by the text
        text = edition.revision.document.text
        used |= {name for name in (*edition.kinds, *edition.quantities) if text.count(name) > 1}
    parts = [(each.name, each.origin) for each in own] + [(each.name, each.origin) for each in edition.options.values()]
    parts += [(symbol, each.origin) for symbol, each in edition.symbols.items() if not each.fields and not each.parts]
    for name, origin in parts:
        if name not in used and is_own(edition, origin):
            hint = "use it or remove it; a formula may name another by mistake"
            yield Problem("unused", f"nothing uses '{name}'", origin.at, hint, "warning")

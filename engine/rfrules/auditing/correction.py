"""The calculation of a wrong figure, done right."""

from rfrules.auditing.claims import Claim, Recomputer, subjects_of
from rfrules.derivation.nodes import Written
from rfrules.derivation.step_reader import StepReaders
from rfrules.evaluation.conclusion import least_favourable
from rfrules.explanation.working import WorkingWriter
from rfrules.render.document_model import Working
from rfrules.render.to_text import text_rows


def working_of(claim: Claim, recomputer: Recomputer) -> Working | None:
    evaluation = recomputer.evaluation(claim.task, None, None)
    found = least_favourable(claim.figure, subjects_of(evaluation, claim)) if evaluation and claim.figure else None
    return WorkingWriter({}).figure(Written(found.formula, StepReaders()[found.point.frame])) if found else None


def working_lines(working: Working | None) -> list[str]:
    return [" ".join(" ".join(row).split()) for row in text_rows(working)] if working else []

"""Find the steps to the value in which an example fails."""

from rfrules.authoring.examples import NEXT_STEP, Ran
from rfrules.evaluation.conclusion import least_favourable
from rfrules.evaluation.provenance import Provenances
from rfrules.record.shape import Step
from rfrules.tracing.checks import trace_check
from rfrules.tracing.entries import Entry
from rfrules.tracing.tracer import Tracers


def steps_to(run: Ran, key: str) -> list[Step]:
    """The steps to a value that an example expects. For a verdict, those of the rule that gave it."""
    assert run.evaluation
    edition, tracers = run.evaluation.edition, Tracers(Provenances())
    results = [*run.evaluation.groups[:1], *run.evaluation.sources[:1]]
    for result in (
        [max(run.evaluation.results, key=lambda each: int(each.decision.rank))] if key == "verdict" else results
    ):
        tracer, level = tracers[result.worst.frame], result.level
        named = result.decision.rule_name(level) if key in ("verdict", "rule", NEXT_STEP) else key
        if figure := next((each for each in level.figures if each.name == key), None):
            found = least_favourable(figure, [result])
            chain = tracers[found.point.frame].chain([found.formula]) if found else {}
        elif rule := next((each for each in level.rules if each.name == named), None):
            check, chain = trace_check(tracer, rule, None)
            said = check["test"]["formula"] if check["test"] else rule.title
            chain = chain | {
                "": Entry(
                    {
                        "name": rule.name,
                        "formula": said,
                        "substituted": "",
                        "value": f"{check['status']}: {check['reason']}",
                        "cite": check["cite"],
                        "location": check["location"],
                    }
                )
            }
        elif key in edition.quantities and key in result.worst.frame.known:
            chain = tracer.chain_of(key)
        else:
            continue
        return [entry.step for entry in chain.values() if entry.step]
    return []

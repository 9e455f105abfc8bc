"""Run the examples in an edition file."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rfrules.derivation.assessments import Assessment, assess_job
from rfrules.devices.settings import with_settings
from rfrules.devices.structure import read_structure
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.evaluation.conclusion import least_favourable
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.job import Chosen, Job, Request, bind_job
from rfrules.evaluation.messages import word_for
from rfrules.evaluation.raised_notices import raised_notices
from rfrules.files.schema import schema_problems
from rfrules.files.tree import Map, Node, Text, map_at
from rfrules.units.display import number_text, with_unit
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.registry import Unit
from rfrules.units.spelling import agrees, read_amount

REFUSED = "refused"
NO_VALUE = "none"
NEXT_STEP = "next_step"


class Example(NamedTuple):
    """One run: an example with `vary` gives several."""

    name: str
    at: Position
    given: Map
    varied: Mapping[str, Node]
    options: Mapping[str, Text]
    expect: Mapping[str, Text]


class Mismatch(NamedTuple):
    key: str
    expected: Text
    computed: str


class Ran(NamedTuple):
    example: Example
    mismatches: list[Mismatch]
    error: str = ""
    assessment: Assessment | None = None
    lacks: str = ""
    """The input for want of which it was refused."""

    @property
    def passed(self) -> bool:
        return not self.mismatches and not self.error


def examples_of(edition: Edition, check_names: bool = True) -> list[Example]:
    """Raises InputError if the examples are ill-formed."""
    tree = edition.revision.document.tree
    header = [
        (key, value) for key, value in tree.items() if key in ("format", "regulation", "edition", "title", "examples")
    ]
    problems = Problems(schema_problems(map_at(header, tree.at), "edition"))
    problems.raise_any()
    known = ["verdict", "rule", NEXT_STEP, *edition.rules, *edition.quantities]
    known += [notice.name for notice in edition.warnings + edition.statements]
    known += [figure.name for figure in edition.source.figures + edition.group.figures]
    found: list[Example] = []
    for place, entry in enumerate(tree.get("examples", ()), start=1):
        with problems:
            found += _runs(entry, entry.text("name") or f"example {place}")
        for key in entry["expect"].keys() - known if check_names else ():
            problems.add("unknown-name", f"nothing is named '{key}'", key.at, suggest(key, known))
    problems.raise_any()
    return found


def run_example(edition: Edition, example: Example, catalogue: Catalogue) -> Ran:
    expects_refusal = example.expect.get("verdict") == REFUSED
    try:
        job = _job(edition, example, catalogue)
    except InputError as error:
        is_refusal = all(problem.code in ("contradiction", "range", "ambiguous") for problem in error.problems)
        lacks = next((problem.lacks for problem in error.problems if problem.lacks), "")
        return Ran(example, [], "" if expects_refusal and is_refusal else str(error), lacks=lacks)
    try:
        (assessment,) = assess_job(job).assessments
        found = (_compare(key, expected, _computed(key, assessment)) for key, expected in example.expect.items())
        raised_notices(assessment.evaluation, edition.statements)  # an assessment asks for them only if it passes
        return Ran(example, [mismatch for mismatch in found if mismatch], "", assessment)
    except InputError as error:
        return Ran(example, [], str(error))


def _runs(entry: Map, name: str) -> Iterator[Example]:
    vary = entry.get("vary", {})
    count = max(map(len, vary.values()), default=1)
    for key, values in (*vary.items(), *entry["expect"].items()):
        if isinstance(values, list) and len(values) != count:
            message = f"'{key}' lists {len(values)} values, but the example runs {count} times"
            raise refuse("example", message, values.at, "give one for each value under vary")  # type: ignore[attr-defined]
    for run in range(count):
        varied = {key: values[run] for key, values in vary.items()}
        expect = {key: value[run] if isinstance(value, list) else value for key, value in entry["expect"].items()}
        suffix = "".join(f", {key} {value}" for key, value in varied.items())
        yield Example(name + suffix, entry.at, entry["given"], varied, entry.get("options", {}), expect)


def _job(edition: Edition, example: Example, catalogue: Catalogue) -> Job:
    tree, settings = example.given, example.varied
    if "transmitters" not in tree:
        tree, settings = map_at((), tree.at), {**tree, **settings}
    problems = Problems()
    device = read_structure(with_settings(tree, settings, edition.inputs), problems)
    return bind_job(device, [Chosen(edition, [])], Request(catalogue, [edition.name], example.options), [], problems)


def _computed(key: str, assessment: Assessment) -> str | tuple[float, Unit]:
    """A name means the first group's figure, rule or quantity if it has one of that name, else the first source's."""
    evaluation = assessment.evaluation
    edition, source, group = evaluation.edition, evaluation.sources[0], next(iter(evaluation.groups), None)
    if key == "verdict":
        return evaluation.verdict.value
    if key == NEXT_STEP:
        return assessment.derivation(group or source).next_step
    for result in filter(None, (group, source)):
        level = result.level
        if key == "rule":
            return result.decision.rule_name(level) or NO_VALUE
        if figure := next((each for each in level.figures if each.name == key), None):
            found = least_favourable(figure, [result])
            return (found.value, figure.unit) if found else NO_VALUE
        if rule := next((each for each in level.rules if each.name == key), None):
            return result.worst.frame.outcome(rule).status.value
        if key in edition.quantities and (key in edition.of_group) == (result is group):
            return _quantity(result.worst.frame, key)
    notices = [notice for notice in edition.warnings + edition.statements if notice.name == key]
    return str(bool(raised_notices(evaluation, notices))).lower() if notices else NO_VALUE


def _quantity(frame: Frame, name: str) -> str | tuple[float, Unit]:
    value, flaw = frame.get(name)
    if flaw:
        return NO_VALUE
    return (
        (float(value), frame.edition.units[name])
        if name in frame.edition.units
        else word_for(frame.edition, name, value)
    )


def _compare(key: str, expected: Text, computed: str | tuple[float, Unit]) -> Mismatch | None:
    if isinstance(computed, str):
        return (
            None
            if (expected in computed if key == NEXT_STEP else computed == expected)
            else Mismatch(key, expected, computed)
        )
    value, unit = computed
    if expected != NO_VALUE:
        try:
            printed = read_amount(tidy(expected), unit)
        except SpellingError as error:
            raise refuse(error.code, f"{key}: {error}", expected.at, error.hint) from None
        if agrees(printed, value):
            return None
        unit = printed.unit
    return Mismatch(key, expected, with_unit(number_text(unit.from_base(value), 6), unit.name))

"""Compile a revision into an Edition, or report everything that is wrong with it."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from rfrules.cache import remembered
from rfrules.editions.analysis import Analysis
from rfrules.editions.document import Revision
from rfrules.editions.edition import About, Edition, Fallback, Figure, Input, Level, NoticeRule, Quantity, Rule
from rfrules.editions.inputs import read_input, read_option
from rfrules.editions.layout_slips import folded_items
from rfrules.editions.levels import GROUP, PAIR, SOURCE, Owner
from rfrules.editions.merge import Merged, merge, names_in
from rfrules.editions.parts import Reader
from rfrules.editions.quantities import read_quantity
from rfrules.editions.row_tables import read_rows
from rfrules.editions.rules import read_fallback, read_figure, read_notice, read_rule
from rfrules.errors import InputError, Problems, suggest
from rfrules.files.tree import Map
from rfrules.language.dimensions import TRUTH, Kind
from rfrules.units.registry import SYMBOLS

T = TypeVar("T")


@lru_cache(maxsize=64)
def compile_edition(revision: Revision) -> Edition:
    problems = Problems()
    edition = draft_edition(revision, problems)
    problems.raise_any()
    remembered(f"edition {revision.digest}", lambda: _compile_formulas(edition))
    return edition


def _compile_formulas(edition: Edition) -> None:
    parts = (part for rule in edition.rules.values() for part in rule.parts)
    notices = (formula for notice in edition.notices for formula in notice.formulas())
    for formula in (*edition.conditions(), *edition.source.formulas(), *edition.group.formulas(), *parts, *notices):
        formula.compile()


def draft_edition(revision: Revision, problems: Problems) -> Edition:
    """As much of the edition as can be read. It is fit to give verdicts only if no problem was added."""
    merged = merge(revision, problems)
    reader = Reader(merged, problems)

    def section(name: str, read: Callable[[Reader, str, Map], T]) -> dict[str, T]:
        return _section(reader, merged, name, read)

    inputs, options = section("inputs", read_input), section("options", read_option)
    quantities = section("quantities", read_quantity)
    _add_columns(quantities, section("tables", lambda *entry: list(read_rows(*entry))).values(), problems)
    rules, group_rules = section("rules", read_rule), section("group_rules", read_rule)
    for name in rules.keys() & group_rules.keys():
        problems.add("duplicate", f"'{name}' is also a rule for sources", group_rules.pop(name).origin.at, "rename one")
    analysis = Analysis(merged.broken, problems)
    analysis.declare(inputs.values(), options.values())
    analysis.define(quantities, rules | group_rules, set(group_rules))
    _check_inputs(revision, inputs, merged.broken, problems)
    figures = section("figures", read_figure)
    fallbacks = [[read_fallback(reader, entry) for entry in entries] for entries in merged.listed.values()]
    source = _level(analysis, rules, fallbacks[0], figures, owner=SOURCE)
    group = _level(analysis, group_rules, fallbacks[1], figures, owner=GROUP)
    refusals, warnings, statements = (section(name, read_notice) for name in ("refusals", "warnings", "statements"))
    for notices in (refusals, warnings, statements):
        _check_notices(analysis, notices.values(), inputs, after_verdict=notices is not refusals)
    for notice in (
        each for each in warnings.values() if each.beside and each.beside not in {*figures, *merged.dropped}
    ):
        problems.add(
            "unknown-name", f"there is no figure '{notice.beside}'", notice.origin.at, suggest(notice.beside, figures)
        )
    for condition in reader.reading_conditions:
        analysis.check(condition, TRUTH)
        analysis.check_level(condition, SOURCE)
    if problems:
        problems.extend(folded_items(revision.document))
    return Edition(
        revision=revision,
        inputs=inputs,
        options=options,
        quantities=quantities,
        source=source,
        group=group,
        refusals=tuple(refusals.values()),
        warnings=tuple(warnings.values()),
        statements=tuple(statements.values()),
        not_with=merged.not_with,
        table_words=merged.table_words,
        kinds=analysis.kinds,
        units=analysis.units,
        reach=analysis.reach,
        refs=analysis.refs,
        owners=analysis.owners,
        signs=_signs(merged, analysis.kinds),
        sound=frozenset(analysis.sound),
    )


def _signs(merged: Merged, names: Collection[str]) -> dict[str, str]:
    """A symbol that could be taken for another name, or for a unit, is not used."""
    signs: dict[str, str] = {}
    for name, entry in (pair for section in ("inputs", "quantities") for pair in merged.named[section].items()):
        own = entry.get("parts", [entry.get("symbol", name)])
        signs |= {str(key): str(sign) for key, sign in zip(own, entry.listed("shown_as"), strict=False)}
    uses = Counter([*SYMBOLS, *signs.values(), *(name for name in names if name not in signs)])
    return {name: sign for name, sign in signs.items() if uses[sign] == 1}


def _section(reader: Reader, merged: Merged, section: str, read: Callable[[Reader, str, Map], T]) -> dict[str, T]:
    found = {}
    for name, entry in merged.named[section].items():
        try:
            found[str(name)] = read(reader, name, entry)
        except InputError as error:
            reader.problems.extend(error.problems)
            merged.broken |= names_in(name, entry)
    return found


def _add_columns(quantities: dict[str, Quantity], tables: Iterable[list[Quantity]], problems: Problems) -> None:
    for column in (column for table in tables for column in table):
        if quantities.setdefault(column.name, column) is not column:
            problems.add("duplicate", f"'{column.name}' is a column of two tables", column.origin.at, "rename one")


def _check_inputs(revision: Revision, inputs: Mapping[str, Input], broken: set[str], problems: Problems) -> None:
    bands = [each for each in inputs.values() if each.is_band and not each.choices and not each.many]
    if len(bands) != 1 and not broken:
        message = "an edition needs exactly one input with the role 'frequency'"
        problems.add(
            "missing-key", message, revision.document.tree.at, "use an edition that declares the shared inputs"
        )
    sets = [each.one_of for each in inputs.values() if each.one_of]
    for each in (own for outer in inputs.values() for own in (outer, *outer.fields.values())):
        if each.excuses and each.excuses not in sets and not broken:
            problems.add(
                "unknown-name", f"no input is one of '{each.excuses}'", each.origin.at, suggest(each.excuses, sets)
            )
        for other in filter(None, (each.needs, each.tolerance, each.measured_at)):
            if other not in inputs and other not in broken:
                problems.add("unknown-name", f"there is no input '{other}'", each.origin.at, suggest(other, inputs))


def _level(
    analysis: Analysis,
    rules: Mapping[str, Rule],
    otherwise: list[Fallback],
    figures: Mapping[str, Figure],
    owner: Owner,
) -> Level:
    reported = [(name, formula) for rule in rules.values() for name, formula in rule.figures.items()]
    for name, figure in figures.items():
        if (
            figure.value
            and analysis.check(figure.value)
            and (owner == GROUP) == any(analysis.owners[key] in (GROUP, PAIR) for key in figure.value.keys)
        ):
            reported.append((name, figure.value))
    for name, formula in reported:
        if name in figures:
            shown = figures[name].unit
            analysis.check(
                formula, Kind(shown.dimension), f"the figure {name} is declared in {shown.name or 'no unit'}"
            )
            analysis.check_level(formula, owner)
        elif name not in analysis.broken:
            hint = f"declare it under figures; {suggest(name, figures)}"
            analysis.problems.add("unknown-name", f"there is no figure '{name}'", formula.at, hint)
    for condition in (condition for fallback in otherwise for condition in fallback.when):
        analysis.check(condition.when, TRUTH)
        analysis.check_level(condition.when, owner)
    names = {name for name, _ in reported}
    return Level(
        tuple(rules.values()), tuple(otherwise), tuple(each for each in figures.values() if each.name in names)
    )


def _check_notices(
    analysis: Analysis, notices: Iterable[NoticeRule], inputs: Mapping[str, Input], after_verdict: bool
) -> None:
    for notice in notices:
        for formula, wanted in [
            *((each.when, TRUTH) for each in notice.when),
            *((each, None) for each in (*notice.shows, notice.compares) if each),
        ]:
            analysis.check(formula, wanted)
            analysis.check_level(formula, GROUP if notice.about is About.GROUP else SOURCE, after_verdict)
        if notice.input and notice.input not in inputs and notice.input not in analysis.broken:
            message = f"there is no input '{notice.input}'"
            analysis.problems.add("unknown-name", message, notice.origin.at, suggest(notice.input, inputs))

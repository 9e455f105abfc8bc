"""A compiled edition. Nothing here changes once it is built."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from rfrules.editions.document import BandMethod, Revision
from rfrules.editions.levels import GROUP, PAIR, Owner
from rfrules.errors import Position
from rfrules.files.tree import Map
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.dimensions import Kind
from rfrules.language.formula import Formula
from rfrules.language.syntax import OF_POSITIONS, Ref
from rfrules.units.registry import Unit
from rfrules.units.spelling import Amount, Form
from rfrules.verdicts import Status, Verdict


class Checked(StrEnum):
    """How well a fact is established."""

    PRIMARY = "primary"
    SECONDARY = "secondary"
    UNCONFIRMED = "unconfirmed"


class Scope(StrEnum):
    """Where a device file may give an input."""

    TRANSMITTER = "transmitter"
    ANYWHERE = "anywhere"
    DEVICE = "device"


class About(StrEnum):
    """What a notice is checked for."""

    SOURCE = "source"
    GROUP = "group"
    RADIOS_APART = "radios-kept-apart"


class Pick(StrEnum):
    """How a quantity's value follows from its cases."""

    ONLY = "cases"
    FIRST = "first_of"
    LOWEST = "lower-value"
    SMALLEST = "smallest_of"
    LARGEST = "largest_of"


EXTREMES = {Pick.SMALLEST: "Min", Pick.LARGEST: "Max"}
"""The picks that take one of several values, each with the function that does the same."""


@dataclass(frozen=True)
class Origin:
    """Where a part of an edition comes from."""

    at: Position
    location: str
    title: str = ""
    cite: str = ""
    checked: Checked | None = None
    reading: str = ""
    amended_by: str = ""
    """The edition of the user's own that changed this part, if one did."""
    is_cite_inherited: bool = False
    """Whether that edition names no clause, so that `cite` is the clause of what it replaced."""
    amendment_checked: Checked | None = None
    """How well that edition's change is established. `checked` may still be that of the part which it changed."""
    reading_if: Formula | None = None
    """Where the reading makes a difference. Without this, it does wherever the part is used."""
    checked_by: str = ""
    confirmed_in: str = ""
    """The edition that has confirmed this part, without a change."""

    @property
    def own_edition(self) -> str:
        """The edition that has amended or confirmed this part, if one has."""
        return self.confirmed_in or self.amended_by

    @property
    def standing(self) -> Checked | None:
        """That of the present value."""
        return self.checked if self.confirmed_in else self.amendment_checked or self.checked

    @cached_property
    def is_marked(self) -> bool:
        """Whether a verdict that rests on this part must say so."""
        return bool(self.reading) or self.checked is Checked.UNCONFIRMED


@dataclass(frozen=True, eq=False)
class Input:
    name: str
    symbol: str
    origin: Origin
    unit: Unit
    form: Form
    choices: tuple[str, ...]
    scope: Scope
    role: str
    required: bool
    evidence: bool
    """Without it, a rule that needs it is not applicable, rather than incomplete."""
    many: bool
    default: Amount | str | None
    minimum: Amount | None
    above: Amount | None
    maximum: Amount | None
    one_of: str
    needs: str
    tolerance: str
    measured_at: str
    less_than: Amount | None
    """The largest value that may be given as '<value'."""
    safer_higher: bool | None
    """None if the edition does not say."""
    takes_worse_form: bool
    """Of two forms of one value, rather than the one that the other was rounded from."""
    aliases: Mapping[str, str]
    example: str
    headers: Map | None
    parts: tuple[str, ...]
    """For a list of fixed length: the symbol of each value."""
    fields: Mapping[str, "Input"]
    """For a list of records: what each can give, by its key."""
    excuses: str
    """The set of alternatives that a source with this input need not give."""
    optional: bool
    """Whether its set of alternatives may be left out altogether."""

    @property
    def leaning(self) -> bool | None:
        """Whether a higher value is safer, where that is known. For a power, a gain and a share, it is not."""
        is_known = self.tolerance or self.evidence or self.form in (Form.GAIN, Form.INCREASE, Form.FRACTION)
        return False if self.safer_higher is None and is_known else self.safer_higher

    @cached_property
    def value_refs(self) -> tuple[Ref, ...]:
        """How formulas get at its value."""
        if self.many:
            return Ref("highest", self.symbol), Ref("lowest", self.symbol)
        return () if self.fields else tuple(Ref("", symbol) for symbol in self.parts or (self.symbol,))

    @cached_property
    def value_keys(self) -> tuple[tuple[str, bool], ...]:
        """Each key that a plain value or list can set, and whether it takes the highest value."""
        refs = (*self.value_refs, *(Ref(function, self.symbol) for function in OF_POSITIONS))
        return tuple((ref.key, ref.function in ("highest", "greatest")) for ref in refs)

    @cached_property
    def given_key(self) -> str:
        return Ref("given", self.symbol).key

    @cached_property
    def is_band(self) -> bool:
        return self.role == "frequency"

    @property
    def is_number(self) -> bool:
        return not (self.choices or self.parts or self.fields)

    @property
    def ends(self) -> list[float]:
        """The least and the greatest value that may be given, as far as there are such."""
        return [each.value for each in (self.minimum, self.maximum) if each]

    @property
    def is_assumable(self) -> bool:
        """Whether rules are incomplete without it, and its example may stand in where no device is at hand."""
        optional = self.role or self.evidence or self.one_of or self.needs or self.default is not None
        return bool(self.example) and not (optional or self.parts or self.fields)


@dataclass(frozen=True)
class Option:
    name: str
    origin: Origin
    choices: tuple[str, ...]
    default: str
    meanings: Mapping[str, str]
    """For some or all choices, a sentence that says what it means."""


@dataclass(frozen=True, eq=False)
class Case:
    origin: Origin
    when: Formula | None
    """None for a case that holds always, or when no other does."""
    value: Formula | None
    """None where the regulation gives no value."""
    because: str = ""
    next: str = ""

    @cached_property
    def alone(self) -> Mapping["Case", bool]:
        """This case as the one that all rows take. Frames share it, since a large device has millions."""
        return {self: True}


@dataclass(frozen=True, eq=False)
class Axis:
    origin: Origin
    by: Formula
    unit: Unit
    labels: tuple[str, ...]
    nodes: tuple[float, ...]
    linear: Formula
    """Whether to interpolate between nodes, rather than take the lower one."""
    hold_below: bool
    hold_above: bool


@dataclass(frozen=True, eq=False)
class Cell:
    origin: Origin
    text: str
    value: float


@dataclass(frozen=True, eq=False)
class Grid:
    """A table of numbers with one axis or two."""

    axes: tuple[Axis, ...]
    rows: tuple[tuple[Cell, ...], ...]

    def cell(self, nodes: Sequence[int]) -> Cell:
        return self.rows[nodes[0]][nodes[1] if len(nodes) == 2 else 0]


@dataclass(frozen=True, eq=False)
class Quantity:
    name: str
    origin: Origin
    unit: Unit | None
    pick: Pick
    cases: tuple[Case, ...]
    grid: Grid | None = None
    steps_meant: bool = False
    table: str = ""
    """The table of ranges of which this is a column."""

    @cached_property
    def conditions(self) -> tuple[Formula, ...]:
        return tuple(case.when for case in self.cases if case.when)

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        axes = (formula for axis in (self.grid.axes if self.grid else ()) for formula in (axis.by, axis.linear))
        return (*self.conditions, *(case.value for case in self.cases if case.value), *axes)


@dataclass(frozen=True, eq=False)
class Condition:
    origin: Origin
    when: Formula
    because: str = ""
    next: str = ""


@dataclass(frozen=True, eq=False)
class Test:
    origin: Origin
    whole: Formula
    value: Formula
    """The side that must be the smaller."""
    limit: Formula
    strict: bool
    at_least: Formula | None = None
    """What the value cannot be below, whatever a missing input is."""
    is_reversed: bool = False
    """Whether it is written with >= or >. What it calls the limit is then `value`, and the other way round."""


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    origin: Origin
    applies: tuple[Condition, ...]
    test: Test | None
    """An overriding rule needs none, and then fails wherever it applies."""
    provided: tuple[Condition, ...]
    """A pass counts only where these hold; a fail counts anyway."""
    verdict: Verdict | None
    if_fails: Verdict | None
    overrides: bool
    figures: Mapping[str, Formula]
    next: str
    always_passes: bool = False
    """For `test: always`. The rule then has no test either."""
    passes_alone: bool = False
    """Whether its author has said that it is an alternative to the other rules."""

    @cached_property
    def title(self) -> str:
        return self.origin.title or self.name

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        test = filter(None, (self.test.whole, self.test.at_least)) if self.test else ()
        return (*(each.when for each in self.applies + self.provided), *test)

    @cached_property
    def parts(self) -> tuple[Formula, ...]:
        """The conditions and the two sides of the test, in the order of evaluation."""
        sides = filter(None, (self.test.value, self.test.limit, self.test.at_least)) if self.test else ()
        return (*(each.when for each in self.applies), *sides, *(each.when for each in self.provided))


@dataclass(frozen=True, eq=False)
class Fallback:
    """The verdict where no rule gives one."""

    origin: Origin
    when: tuple[Condition, ...]
    verdict: Verdict
    next: str


@dataclass(frozen=True, eq=False)
class Figure:
    name: str
    origin: Origin
    unit: Unit
    sign: int
    """1 where the highest value is the least favourable, -1 where the lowest is."""
    value: Formula | None
    throughout: bool = False
    """Whether it is reported only if it has a value at every frequency of a band."""


@dataclass(frozen=True, eq=False)
class NoticeRule:
    """A warning, a statement for the user manual, or a refusal of contradictory inputs."""

    name: str
    origin: Origin
    when: tuple[Condition, ...]
    message: str
    shows: tuple[Formula, ...]
    """The names in braces in the message."""
    hint: str = ""
    input: str = ""
    about: About = About.SOURCE
    beside: str = ""
    """The figure that this is a note on, in place of being a warning."""
    compares: Formula | None = None
    """If given, it is raised only where the chosen editions differ in this value."""

    def formulas(self) -> Iterator[Formula]:
        yield from (condition.when for condition in self.when)
        yield from self.shows
        if self.compares:
            yield self.compares


class Provider(NamedTuple):
    """A formula for a figure, with the rule that must apply for it to count."""

    rule: Rule | None
    formula: Formula


@dataclass(frozen=True, eq=False)
class Level:
    """The rules for one source, or those for a group."""

    rules: tuple[Rule, ...]
    otherwise: tuple[Fallback, ...]
    figures: tuple[Figure, ...]

    def formulas(self) -> Iterator[Formula]:
        for rule in self.rules:
            yield from rule.formulas
            yield from rule.figures.values()
        yield from (condition.when for fallback in self.otherwise for condition in fallback.when)
        yield from (figure.value for figure in self.figures if figure.value)

    @cached_property
    def precedence(self) -> list[tuple[int, Status, Verdict]]:
        """Which rule, with which status, gives which verdict. The first to occur counts."""
        places = list(enumerate(self.rules))
        fails = [(place, rule.if_fails) for place, rule in places if rule.if_fails]
        return [
            *((place, Status.PASS, rule.verdict) for place, rule in places if rule.verdict),
            *((place, Status.INCOMPLETE, Verdict.INCOMPLETE) for place, _ in places),
            *((place, Status.FAIL, own) for verdict in reversed(Verdict) for place, own in fails if own is verdict),
        ]

    @cached_property
    def overriding(self) -> list[tuple[int, Verdict]]:
        """The rules that set a mildest verdict when they fail, the first of them last."""
        places = reversed(list(enumerate(self.rules)))
        return [(place, rule.if_fails) for place, rule in places if rule.overrides and rule.if_fails]

    def providers(self, figure: Figure) -> list[Provider]:
        if figure.value:
            return [Provider(None, figure.value)]
        return [Provider(rule, rule.figures[figure.name]) for rule in self.rules if figure.name in rule.figures]


@dataclass(frozen=True, eq=False)
class Edition:
    revision: Revision
    inputs: Mapping[str, Input]
    options: Mapping[str, Option]
    quantities: Mapping[str, Quantity]
    source: Level
    group: Level
    refusals: tuple[NoticeRule, ...]
    warnings: tuple[NoticeRule, ...]
    statements: tuple[NoticeRule, ...]
    not_with: Mapping[str, str]
    table_words: Mapping[str, list[str]]
    """The words for those columns and rows of a spreadsheet that are not inputs."""
    kinds: Mapping[str, Kind]
    units: Mapping[str, Unit]
    """The unit in which traces show each number."""
    reach: Mapping[str, frozenset[str]]
    """For each key, itself and every key that it needs, however indirectly."""
    refs: Mapping[str, Ref]
    owners: Mapping[str, Owner]
    """What each key has a value for."""
    signs: Mapping[str, str]
    """For some names, the symbol that a reader is shown in their place."""
    sound: frozenset[Formula]
    """The formulas that passed their checks. Only in a draft with problems are there others."""

    @cached_property
    def name(self) -> str:
        return self.revision.name

    @cached_property
    def bounds_bands(self) -> bool:
        return self.revision.bands is BandMethod.BOUNDED

    @cached_property
    def symbols(self) -> Mapping[str, Input]:
        """Each input and field, under each name that formulas have for it."""
        inputs = [own for each in self.inputs.values() for own in (each, *each.fields.values())]
        return {symbol: each for each in inputs for symbol in (each.symbol, *each.parts)}

    @cached_property
    def of_group(self) -> frozenset[str]:
        """The keys that have a value only for a group, or for a pair in it."""
        return frozenset(key for key, owner in self.owners.items() if owner in (GROUP, PAIR))

    @cached_property
    def over_positions(self) -> tuple[Ref, ...]:
        return tuple(ref for ref in self.refs.values() if ref.function in OF_POSITIONS)

    @cached_property
    def rules(self) -> Mapping[str, Rule]:
        return {rule.name: rule for rule in self.source.rules + self.group.rules}

    @property
    def notices(self) -> tuple[NoticeRule, ...]:
        return self.refusals + self.warnings + self.statements

    def default_options(self) -> dict[str, str]:
        return {name: option.default for name, option in self.options.items()}

    @cached_property
    def band(self) -> Input:
        return next(each for each in self.inputs.values() if each.is_band)

    @cached_property
    def terms(self) -> tuple[Ref, ...]:
        """What the group rules gather from each source or pair."""
        formulas = [*self.group.formulas(), *(formula for notice in self.notices for formula in notice.formulas())]
        needed = {key for formula in formulas for key in self.needs(formula)}
        gathered = (ref for key, ref in self.refs.items() if self.owners[key] == GROUP and key in needed)
        return tuple(ref for ref in gathered if ref.function in AGGREGATES)

    @cached_property
    def ignored(self) -> tuple[str, ...]:
        """The inputs that can stand in place of another, as measurements do, and that no formula looks at."""
        notices = (formula for notice in self.notices for formula in notice.formulas())
        used = self.names_behind([*self.source.formulas(), *self.group.formulas(), *notices])
        return tuple(name for name, each in self.inputs.items() if each.excuses and each.symbol not in used)

    def needs(self, formula: Formula) -> frozenset[str]:
        return frozenset().union(*(self.reach.get(key, ()) for key in formula.keys))

    def names_behind(self, formulas: Iterable[Formula]) -> set[str]:
        """The symbols, options, quantities and rules that these formulas need, however indirectly."""
        return {self.refs[key].name for formula in formulas for key in self.needs(formula) if key in self.refs}

    def varies_in_band(self, formula: Formula) -> bool:
        return self.of_group.isdisjoint(formula.keys) and self.band.symbol in self.needs(formula)

    def conditions(self) -> Iterator[Formula]:
        """Every formula that can steer the evaluation, tests aside."""
        for quantity in self.quantities.values():
            yield from quantity.formulas
        guards = [rule.applies + rule.provided for rule in self.rules.values()]
        guards += [fallback.when for fallback in self.source.otherwise + self.group.otherwise]
        guards += [notice.when for notice in self.notices]
        yield from (condition.when for guard in guards for condition in guard)

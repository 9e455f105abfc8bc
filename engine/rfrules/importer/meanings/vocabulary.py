"""The vocabulary as it applies to the chosen editions: which of its meanings they have, and which they add."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from rfrules.editions.edition import Edition, Input
from rfrules.importer.words.headers import is_like, normal
from rfrules.importer.words.lexicon import Entry, lexicon
from rfrules.units.spelling import Form


class Vocabulary:
    def __init__(self, editions: Sequence[Edition]) -> None:
        self.editions = editions
        self.inputs = {name: each for edition in reversed(editions) for name, each in edition.inputs.items()}
        self.figures = {each.name: each for edition in reversed(editions) for each in edition.source.figures}
        self.columns = {name: each for name, each in self.inputs.items() if not each.fields and not each.parts}
        """The inputs that a column can give."""
        self.band = editions[0].band
        self._by_role = {each.role: name for name, each in self.columns.items() if each.role}
        self.power, self.distance = (self._by_role.get(role, role) for role in ("power", "distance"))

    def input_for(self, entry: Entry) -> Input | None:
        """An edition may use one of the vocabulary's names for something else, which then has another unit."""
        declared = self.columns.get(self._by_role.get(entry.input, entry.input))
        if declared and declared.is_number and declared.form is Form.MEASURE:
            return declared if any(not unit or is_like(unit, declared.unit.name) for unit in entry.units) else None
        needs_choices = all(("cells:choices",) in map(tuple, clue.present) for _, clue in entry.clues)
        return None if declared and needs_choices and not declared.choices else declared

    @cached_property
    def own_inputs(self) -> list[Input]:
        """Those that the vocabulary has no words for."""
        known = {declared for entry in lexicon().entries if (declared := self.input_for(entry)) and entry.input}
        return [each for each in self.columns.values() if each not in known or each.choices]

    @cached_property
    def own_figures(self) -> set[str]:
        """Those that the vocabulary has no words for."""
        return (
            self.figures.keys() - {name for entry in lexicon().entries for name in entry.figures} - set(lexicon().roles)
        )

    @cached_property
    def averaging(self) -> frozenset[str]:
        """The inputs that average a power over time: the known ones, and any share that an edition applies to it."""
        shares = {
            name
            for edition in self.editions
            for name, each in edition.inputs.items()
            if each.form is Form.FRACTION and each.symbol in behind_figure(edition, self.power)
        }
        return frozenset(lexicon().averaging) | shares

    @cached_property
    def scales_measurements(self) -> bool:
        """Whether every rule that looks at a measurement which can be scaled also looks at how it was measured."""
        return all(_scales(edition) for edition in self.editions)

    def counted_with(self, included: frozenset[str]) -> frozenset[str]:
        """An averaged power is never averaged again, by any input."""
        return included | self.averaging if included & self.averaging else included

    def words_for(self, declared: Input) -> list[str]:
        return [normal(each) for each in declared.headers.listed("names")] if declared.headers else []

    def figures_in(self, unit: str) -> Iterator[str]:
        """The figures that a number in this unit can be."""
        for name, figure in self.figures.items():
            own = figure.unit.name
            if is_like(unit, own) or (unit == "%" and not own) or (unit == "dBd" and own == "dBi"):
                yield name


@lru_cache(maxsize=16)
def vocabulary_for(*editions: Edition) -> Vocabulary:
    return Vocabulary(editions)


@lru_cache(maxsize=1024)
def behind_figure(edition: Edition, name: str) -> frozenset[str]:
    """The symbols and options that a figure's value depends on."""
    figures = (figure for figure in edition.source.figures if figure.name == name)
    return frozenset(edition.names_behind(formula for each in figures for _, formula in edition.source.providers(each)))


def _scales(edition: Edition) -> bool:
    roles = lexicon().roles
    scaled = behind_figure(edition, roles.scaled)
    if not (at_power := edition.inputs.get(roles.measured_at_power)) or at_power.symbol not in scaled:
        return False
    measurements = {each.symbol for each in edition.inputs.values() if each.excuses and each.symbol in scaled}
    compared = (edition.names_behind([rule.test.value]) for rule in edition.rules.values() if rule.test)
    return all(at_power.symbol in names for names in compared if names & measurements)

"""What a column means, and the doubts that are left about the columns of a table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, StrEnum, auto
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.errors import Position
from rfrules.hints import Setting
from rfrules.importer.words.headers import Header
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import antennas_in, side_in, terms_in


class Kind(StrEnum):
    INPUT = "input"
    RESULT = "result"
    NAME = "name"
    QUALIFIER = "qualifier"
    """Parts rows of one name, as an operating band or an antenna port does."""
    RADIO = "radio"
    POSITION = "position"
    LABEL = "label"
    COUNT = "count"
    SCALE = "scale"
    OFFSET = "offset"
    TOGETHER = "together"
    """A note which says that the rows transmit together, even those that look like modes of one radio."""
    TRANSMITTER = "transmitter"
    """A power in a note that is that of a further transmitter."""
    CORRECTION = "correction"
    """A note which says that the table is wrong."""
    IGNORE = "ignore"
    UNKNOWN = "unknown"


NAMING = (Kind.NAME, Kind.QUALIFIER, Kind.RADIO, Kind.POSITION)
CALCULATING = (Kind.INPUT, Kind.COUNT, Kind.SCALE, Kind.OFFSET, Kind.TOGETHER, Kind.TRANSMITTER)


class Manner(StrEnum):
    """How a column gives its value, in the words of a target."""

    PER_CHAIN = "per chain"
    SHARED = "of all chains"
    AS_WRITTEN = "as written"
    FROM_ABOVE = "from above"
    FROM_BELOW = "from below"
    ON_TOP = "on top"
    IN_MIMO_ROWS = "in rows of several antennas"


@dataclass(frozen=True)
class Meaning:
    kind: Kind = Kind.UNKNOWN
    unit: str = ""
    """That of a cell which gives none."""
    input: Input | None = None
    figures: tuple[str, ...] = ()
    """What it may be as a result. If it is `sure`, it is one of them."""
    sure: bool = False
    terms: frozenset[str] = frozenset()
    manners: frozenset[Manner] = frozenset()
    includes: frozenset[str] = frozenset()
    """Other inputs that are already counted in this column."""
    may_include: frozenset[str] = frozenset()
    tag: str = ""
    """Its antenna, where the header numbers one."""
    side: str = ""
    at: str = ""
    forced: bool = False

    @property
    def name(self) -> str:
        return self.input.name if self.input else ""

    @property
    def is_power(self) -> bool:
        """Whether it is a conducted or a radiated power, or a field strength that stands for one."""
        return bool(self.input and self.input.tolerance)

    @property
    def is_free_text(self) -> bool:
        """Whether its cells may say something of their rows. They do not if the user has said what the column is."""
        return self.kind in (*NAMING, Kind.LABEL, Kind.UNKNOWN) and not self.forced

    def says(self, *terms: str) -> bool:
        return not self.terms.isdisjoint(terms)

    def with_terms(self, terms: Collection[str]) -> "Meaning":
        every = self.terms | set(terms)
        includes, doubted = (
            frozenset(name for name, clues in table.items() if any(clue.fits(every) for clue in clues))
            for table in (lexicon().includes, lexicon().may_include)
        )
        manners = self.manners | ({Manner.PER_CHAIN} if "per_chain" in every else set())
        return replace(self, terms=every, manners=manners, includes=includes, may_include=doubted - includes)

    def as_input(self, declared: Input) -> "Meaning":
        """Only what has a tolerance can have another input counted in it."""
        own = self if declared.tolerance else replace(self, includes=frozenset(), may_include=frozenset())
        return replace(own, kind=Kind.INPUT, input=declared, figures=(), sure=False)

    def as_kind(self, kind: Kind, figures: Sequence[str] = (), sure: bool = False) -> "Meaning":
        own = replace(self, kind=kind, input=None, figures=tuple(figures), sure=sure)
        return own if kind in CALCULATING else replace(own, manners=frozenset())


def spelled_out(header: Header, unit: str = "") -> Meaning:
    """What a header's words say, whatever the column is."""
    terms, tags = terms_in(header.words), antennas_in(header.words)
    if len(set(tags)) > 1 and "+" in header.words:
        terms |= {"total"}
    elif tags:
        terms |= {"numbered"}
    tag = "" if "total" in terms and ("several" not in terms or len(set(tags)) > 1) else "".join(tags[:1])
    own = Meaning(unit=unit or "".join(header.units[-1:]), tag=tag, side=side_in(header.words), at=header.at)
    return own.with_terms(terms)


class Column(NamedTuple):
    """A column, or a value that is stated beside the table, which is like a column with one cell for many rows."""

    place: int
    letter: str
    header: str
    key: str
    """What names it in a setting: its header, if no other column has that."""
    at: Position
    meaning: Meaning
    stated: str = ""
    """The value, if it is a stated one."""
    lines: frozenset[int] | None = None
    """The rows that a stated value is for; None for all."""
    inputs: tuple[tuple[str, str], ...] = ()
    """If it is the power of a further transmitter: all that its note states of that."""

    def __str__(self) -> str:
        return f"{self.letter} '{self.header}'".lstrip() if self.header else self.letter

    @property
    def title(self) -> str:
        return f"the value {self.stated} in {self}" if self.stated else f"column {self}"

    def flag(self, target: str) -> Setting:
        return Setting("columns", target, self.key)


class Standing(IntEnum):
    """How well the words support an option."""

    LIKELY = 0
    POSSIBLE = 1
    REMOTE = 2
    """A pass must hold under it, but it gives no figures unless the table's results choose it."""
    UNPROVEN = 3
    """It counts only if the table's results choose it."""


class Use(Enum):
    """Of two values for one input, the verdict takes the less favourable, and the results the one that was used."""

    BOTH = auto()
    VERDICT = auto()
    RESULTS = auto()


class Option(NamedTuple):
    """One answer to a doubt. It gives some columns, by their places, another meaning, or adds to the one they have."""

    standing: Standing
    meanings: Mapping[int, Meaning] = {}
    manners: frozenset[Manner] = frozenset()
    includes: frozenset[str] = frozenset()
    use: Use = Use.BOTH
    only_raises: bool = False
    """Whether all that it does is raise the power, so that a pass with it is a pass without it."""


class Doubt(NamedTuple):
    places: Sequence[int]
    """The columns that it is about."""
    options: Sequence[Option]
    """The likeliest first."""
    why: str
    """It follows the column in a sentence."""


def with_options(columns: Sequence[Column], chosen: Sequence[tuple[Doubt, Option]]) -> list[Column]:
    """The columns under one reading, which is one option for each doubt."""
    meanings = [column.meaning for column in columns]
    for _, option in chosen:
        for place, meaning in option.meanings.items():
            meanings[place] = meaning
    for doubt, option in chosen:
        for place in doubt.places if option.manners or option.includes else ():
            own = meanings[place]
            meanings[place] = replace(
                own, manners=own.manners | option.manners, includes=own.includes | option.includes
            )
    return [column._replace(meaning=meaning) for column, meaning in zip(columns, meanings, strict=True)]

"""The vocabulary files, checked against their schemas and typed."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from rfrules.cache import remembered
from rfrules.errors import InputError
from rfrules.files.access import bundled
from rfrules.files.schema import schema_problems
from rfrules.files.tree import plain
from rfrules.files.yaml_reader import read_yaml


class Clue(NamedTuple):
    """Terms that must all be there, or all be absent. Of each set, one term will do."""

    present: tuple[frozenset[str], ...]
    absent: frozenset[str]

    @classmethod
    def parse(cls, text: str) -> "Clue":
        """As in `max tuneup|tolerance -burst`."""
        parts = text.split()
        absent = (term for part in parts if part.startswith("-") for term in _either(part[1:]))
        return cls(tuple(_either(part) for part in parts if not part.startswith("-")), frozenset(absent))

    def fits(self, terms: Collection[str]) -> bool:
        return self.absent.isdisjoint(terms) and not any(each.isdisjoint(terms) for each in self.present)


def _either(part: str) -> frozenset[str]:
    """In `beside:eirp|erp`, the prefix is that of both."""
    prefix = "beside:" if part.startswith("beside:") else ""
    return frozenset(prefix + term for term in part.removeprefix(prefix).split("|"))


class Implied(NamedTuple):
    input: str
    value: str
    clues: Sequence[Clue]


class Entry(NamedTuple):
    """One thing that a column can be, with the units that it can have and the words that speak for it."""

    input: str
    figures: tuple[str, ...]
    kind: str
    units: tuple[str, ...]
    """Each stands for its dimension. The empty one is no unit, and `any` is every unit."""
    clues: Sequence[tuple[int, Clue]]
    """Each with its weight, the weightiest first."""
    sure: bool
    traits: tuple[str, ...]
    read_in: str


class Roles(NamedTuple):
    """The inputs and figures that the conventions of tables speak of. An edition need not have them."""

    gain: str
    loss: str
    share: str
    chains: str
    gain_of_chains: str
    radiated: str
    measured_at_power: str
    measured_at_share: str
    scaled: str
    exposed_part: str


class Lexicon(NamedTuple):
    terms: Mapping[str, Sequence[str]]
    entries: Sequence[Entry]
    roles: Roles
    includes: Mapping[str, Sequence[Clue]]
    may_include: Mapping[str, Sequence[Clue]]
    implied: Sequence[Implied]
    numbers: Mapping[str, str]
    averaging: Sequence[str]
    authorities: Mapping[str, Sequence[str]]
    numbered: Sequence[str]
    unnumbered: Sequence[str]
    bare_units: Mapping[str, Sequence[str]]
    choices: Mapping[str, Mapping[str, str]]
    named_choices: Mapping[str, Mapping[str, str]]
    shown_by_results: Sequence[str]
    usual_distances: Sequence[str]
    any_frequency: str
    chamber_from: str
    fixed_limits: Sequence[str]


def read_vocabulary(name: str, schema: str) -> dict[str, Any]:
    path = bundled("vocabulary") / name
    text = path.read_text("utf-8")

    def checked() -> Any:
        tree = read_yaml(text, str(path))
        if problems := schema_problems(tree, schema):
            raise InputError(*problems)
        return plain(tree)

    return dict(remembered(f"vocabulary {hashlib.sha256(text.encode()).hexdigest()}", checked))


@cache
def lexicon() -> Lexicon:
    data = read_vocabulary("tables.yaml", "vocabulary")
    data["entries"] = [_entry(each) for each in data.pop("meanings")]
    data["roles"] = Roles(**data["roles"])
    data["implied"] = [Implied(e["input"], e["value"], list(map(Clue.parse, e["words"]))) for e in data["implied"]]
    for key in ("includes", "may_include"):
        data[key] = {name: list(map(Clue.parse, clues)) for name, clues in data[key].items()}
    return Lexicon(**data)


def _entry(data: Mapping[str, Any]) -> Entry:
    unless = "".join(f" -{term}" for term in data.get("unless", ()))
    clues = [(int(weight), Clue.parse(text + unless)) for weight, texts in data["words"].items() for text in texts]
    return Entry(
        input=data.get("input", ""),
        figures=tuple(data.get("result", ())),
        kind="result" if "result" in data else data.get("kind", "input"),
        units=tuple(data["units"]),
        clues=sorted(clues, key=lambda each: -each[0]),
        sure=data.get("sure") == "true",
        traits=tuple(data.get("traits", ())),
        read_in=data.get("read_in", ""),
    )

"""Put the transmitters of a report's calculations together as one device."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from rfrules.editions.edition import Input, Scope
from rfrules.errors import Position, refuse
from rfrules.files.tree import Map, Node, map_at, plain, seq_at, text_at
from rfrules.importer.formats.documents import Document
from rfrules.importer.report.calculation import Calculation


class Piece(NamedTuple):
    """The device that one calculation gives."""

    calculation: Calculation
    tree: Map
    left_out: Collection[str] = ()
    """The transmitters that another calculation covers."""
    same_as: Mapping[str, tuple[int, str]] = {}
    """For a transmitter that an earlier piece has too: the place of that piece, and its name there."""


class Assembled(NamedTuple):
    tree: Map
    names: Sequence[Mapping[str, str]]
    """For each piece, the names that its transmitters have in the whole."""


def assembled(pieces: Sequence[Piece], document: Document, inputs: Mapping[str, Input], with_radios: bool) -> Assembled:
    """Raises InputError if the pieces disagree on an input of the whole device."""
    at, names = Position(document.file), list(_names(pieces, document))
    transmitters: dict[str, dict[str, Node]] = {}
    of_rows = {name for name, each in inputs.items() if each.scope is not Scope.DEVICE}
    for piece, own in zip(pieces, names, strict=True):
        for each in (each for each in piece.tree["transmitters"] if each["name"] not in piece.left_out):
            new: dict[str, Node] = {key: node for key, node in each.items() if key != "radio"}
            new |= {key: node for key, node in piece.tree.items() if key in of_rows and key not in new}
            new["name"] = text_at(own[each["name"]], each.at)
            if with_radios and "radio" in each:
                new["radio"] = text_at(own[each["radio"]], each.at)
            if with_radios and (twin := piece.same_as.get(each["name"])):
                first = transmitters[names[twin[0]][twin[1]]]
                new["radio"] = first.setdefault("radio", text_at(f"{first['name']} radio", each.at))
            transmitters[str(new["name"])] = new
    listed = seq_at((as_map(each, each["name"].at) for each in transmitters.values()), at)
    return Assembled(as_map({**_shared(pieces, of_rows), "transmitters": listed}, at), names)


def as_map(values: Mapping[str, Node], at: Position) -> Map:
    return map_at(((text_at(key, node.at), node) for key, node in values.items()), at)


def _shared(pieces: Sequence[Piece], of_rows: Collection[str]) -> dict[str, Node]:
    shared: dict[str, Node] = {}
    for key, node in (pair for piece in pieces for pair in piece.tree.items()):
        if key not in ("name", "transmitters", "claims", *of_rows) and plain(shared.setdefault(key, node)) != plain(
            node
        ):
            message = f"the calculations of this report differ in their {key.replace('_', ' ')}"
            raise refuse("conflict", message, node.at, "give each of them a file of its own")
    return shared


def _names(pieces: Sequence[Piece], document: Document) -> Iterator[dict[str, str]]:
    """Of the transmitters and the radios. A name that is taken gets the place of its calculation."""
    taken: set[str] = set()
    for calculation, tree, *_ in pieces:
        own: dict[str, str] = {}
        for name in dict.fromkeys(
            each[key] for each in tree["transmitters"] for key in ("name", "radio") if key in each
        ):
            rows = {f"Row {line.row.line}": place for place, line in enumerate(calculation.table.lines, start=1)}
            rows = {name: 1} if calculation.is_prose else rows
            base = name if name not in rows else calculation.name + (f" {rows[name]}" if len(rows) > 1 else "")
            further = (f"{base} ({number})" for number in range(2, len(taken) + 3))
            options = (base, f"{base}, {document.place(calculation.lines.start).name}", *further)
            own[name] = next(each for each in options if each not in taken)
            taken.add(own[name])
        yield own

"""Collect what a reader has to say about a table, with one sentence for all the cells that it concerns."""

from collections.abc import Sequence

from rfrules.errors import Position

_MOST_LISTED = 8
_MOST_WORKINGS = 200


class Remarks:
    def __init__(self) -> None:
        self._said: dict[tuple[bool, str], dict[str, None]] = {}
        self._workings: dict[str, dict[str, str]] = {}

    def note(self, text: str) -> None:
        self._said.setdefault((True, text), {})

    def warn(self, text: str) -> None:
        self._said.setdefault((False, text), {})

    def at_cell(self, text: str, at: Position, is_note: bool = False) -> None:
        if len(self._said) < 1000 or (is_note, text) in self._said:
            cells = self._said.setdefault((is_note, text), {})
            if len(cells) < 10_000:
                cells[at.cell or str(at)] = None

    def listed(self, text: str, item: str) -> None:
        """A note that ends in a list."""
        self.at_cell(text, Position("", cell=item), is_note=True)

    def calculated(self, what: str, working: str, at: Position) -> None:
        """Where cells are combined outside any derivation, the output shows how."""
        workings = self._workings.setdefault(what, {})
        if len(workings) < _MOST_WORKINGS:
            workings.setdefault(working, at.cell or str(at))

    @property
    def notes(self) -> list[str]:
        calculations = [
            f"{what}: {'; '.join(f'{working} in {cell}' for working, cell in workings.items())}"
            + (", and likewise in further rows." if len(workings) == _MOST_WORKINGS else ".")
            for what, workings in self._workings.items()
        ]
        return [*self._sentences(True), *calculations]

    @property
    def warnings(self) -> list[str]:
        return self._sentences(False)

    def _sentences(self, notes: bool) -> list[str]:
        return [
            f"{text}: {some(list(cells))}." if cells else text
            for (own, text), cells in self._said.items()
            if own is notes
        ]


def some(items: Sequence[str], joint: str = ", ") -> str:
    more = len(items) - _MOST_LISTED
    return joint.join(items[:_MOST_LISTED]) + (f", and {more} more" if more > 0 else "")

"""Lay text out for a terminal or a pipe: wrapped to a width, aligned, and within the output's character set."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from rfrules.errors import printable
from rfrules.units.display import GLUE

_ASCII = {"≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "·": "*", "×": "x", "√": "sqrt", "π": "pi", "²": "2"}
_ASCII |= {"§": "Sec. ", "λ": "lambda", "µ": "u", "Ω": "ohm", "±": "+/-", "…": "...", "∞": "inf", "→": "->", "’": "'"}
_COLOURS = {
    "exempt": 32,
    "compliant": 32,
    "not-covered": 33,
    "incomplete": 33,
    "evaluation-required": 31,
    "exceeds-limit": 31,
}
_GAP = 2


@dataclass(frozen=True)
class Style:
    width: int = 80
    encoding: str = "utf-8"
    colour: bool = False

    def fit(self, text: str) -> str:
        """The text as the output can carry it, with no control characters."""
        text = printable(text)
        return text if text.isascii() else "".join(map(self._character, text))

    def _character(self, character: str) -> str:
        try:
            character.encode(self.encoding)
        except UnicodeError:
            return (
                character if character == GLUE else _ASCII.get(character) or character.encode("unicode_escape").decode()
            )
        return character


class Page:
    def __init__(self, style: Style) -> None:
        self.style = style
        self._lines: list[str] = []

    def __str__(self) -> str:
        return "\n".join(self._lines).strip("\n").replace(GLUE, " ") + "\n"

    def gap(self) -> None:
        if self._lines and self._lines[-1]:
            self._lines.append("")

    def heading(self, title: str) -> None:
        self.gap()
        self.say(title)
        self._lines.append("=" * width(self._lines[-1]))

    def section(self, title: str, items: Sequence[str]) -> None:
        """A list under its title, unless it is empty."""
        if items:
            self.gap()
            self.say(title)
            for item in items:
                self.say(item, "  - ")

    def verbatim(self, text: str) -> None:
        """Lines that are not wrapped, since they hold paths or excerpts."""
        self._lines += map(self.style.fit, text.split("\n"))

    def say(self, text: str, lead: str = "", verdict: str = "") -> None:
        """A paragraph whose later lines stand under its first word. `verdict` is a word in it to colour."""
        lead = self.style.fit(lead)
        for place, line in enumerate(wrap(self.style.fit(text), max(self.style.width - width(lead), 20))):
            line = self._coloured(line, verdict) if verdict else line
            self._lines.append(((" " * width(lead) if place else lead) + line).rstrip())

    def beside(self, lead: str, left: str, right: str, column: int) -> None:
        """Two texts on one line, the second at a column; or on two lines, if they do not fit."""
        start, right = self.style.fit(lead + left), self.style.fit(right)
        column = max(column, width(start) + _GAP)
        if column + width(right) <= self.style.width or width(start) + _GAP + width(right) <= self.style.width:
            self._lines.append(pad(start, min(column, self.style.width - width(right))) + right)
        else:
            self.say(left, lead)
            self.say(right, " " * width(self.style.fit(lead)))

    def fits(self, rows: Sequence[Sequence[str]], indent: int = 2) -> bool:
        return indent + sum(self._widths(rows)) + _GAP * (len(rows[0]) - 1) <= self.style.width

    def table(
        self, rows: Sequence[Sequence[str]], right: Sequence[int] = (), indent: int = 2, titles: Mapping[int, str] = {}
    ) -> None:
        """Aligned columns. The widest are wrapped until the table fits. `titles` stand above their rows."""
        widths = self._widths(rows)
        cells = [[self.style.fit(cell) for cell in row] for row in rows]
        words = [min(max(width(word) for row in cells for word in row[i].split(" ")), 24) for i in range(len(widths))]
        while indent + sum(widths) + _GAP * (len(widths) - 1) > self.style.width:
            spare = [own - word for own, word in zip(widths, words, strict=True)]
            widest = spare.index(max(spare)) if max(spare) > 0 else widths.index(max(widths))
            if widths[widest] <= 4:
                break
            widths[widest] -= 1
        for place, row in enumerate(cells):
            if place in titles:
                self.say(titles[place])
            parts = [list(wrap(cell, room)) for cell, room in zip(row, widths, strict=True)]
            for line in range(max(map(len, parts))):
                texts = [part[line] if line < len(part) else "" for part in parts]
                padded = [self._coloured(pad(t, widths[i], i in right), t) for i, t in enumerate(texts)]
                self._lines.append((" " * indent + (" " * _GAP).join(padded)).rstrip())

    def _widths(self, rows: Sequence[Sequence[str]]) -> list[int]:
        return [max(width(self.style.fit(cell)) for cell in column) for column in zip(*rows, strict=True)]

    def _coloured(self, text: str, word: str) -> str:
        if not self.style.colour or word.lower() not in _COLOURS:
            return text
        return text.replace(word, f"\x1b[1;{_COLOURS[word.lower()]}m{word}\x1b[0m", 1)


def width(text: str) -> int:
    """The columns that the text takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def pad(text: str, room: int, right: bool = False) -> str:
    space = " " * (room - width(text))
    return space + text if right else text + space


def wrap(text: str, room: int) -> Iterator[str]:
    """Like textwrap, which cannot count the columns of wide characters."""
    line = ""
    for space, word in re.findall(r"( *)([^ ]+)", text):
        if line and width(line + space + word) > room:
            yield line
            line = ""
        line += (space if line else "") + word
        while width(line) > room and len(line) > 1:
            cut = next(end for end in range(min(len(line), room), 0, -1) if end == 1 or width(line[:end]) <= room)
            yield line[:cut]
            line = line[cut:]
    yield line

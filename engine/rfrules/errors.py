"""Problems in what a user gave us: where, why, and what to do about it."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from rfrules.hints import Wording, worded

_EXCERPT_WIDTH = 100
_MOST_SHOWN = 100
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Position(NamedTuple):
    """A place in a file. Line 0 means that `file` is all there is to say, as for a command-line argument."""

    file: str
    line: int = 0
    column: int = 0
    length: int = 1
    excerpt: str = ""
    cell: str = ""
    keys: tuple[str | int, ...] = ()
    """For a value that a Python caller gave: its argument, and the keys that lead to it there."""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    """One fault, with a code that stays the same from release to release."""

    code: str
    message: str
    at: Position | None = None
    hint: str = ""
    severity: str = "error"
    lacks: str = ""
    """The input that a source must give, if that is the fault."""

    def __str__(self) -> str:
        place = f"{self.at}: " if self.at else ""
        cell = f"cell {self.at.cell}: " if self.at and self.at.cell else ""
        lines = [f"{place}{self.severity}[{self.code}]: {cell}{self.message}"]
        if self.at and self.at.excerpt:
            lines += _excerpt(self.at)
        if self.hint:
            lines.append(f"      = {self.hint}")
        return "\n".join(map(printable, lines))

    def worded(self, wording: Wording) -> "Problem":
        """The same, with its hint as another front end says it."""
        return replace(self, hint=worded(self.hint, wording))

    def to_dict(self) -> dict[str, str | int]:
        at = self.at or Position("")
        place: dict[str, str | int] = {"file": at.file, "line": at.line, "column": at.column}
        return {"code": self.code, "severity": self.severity, **place, "message": self.message, "hint": str(self.hint)}


class InputError(ValueError):
    """Bad input of any kind. `problems` holds every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(dict.fromkeys(problems))

    def __str__(self) -> str:
        shown = [str(problem) for problem in self.problems[:_MOST_SHOWN]]
        if len(self.problems) > _MOST_SHOWN:
            shown.append(f"... and {len(self.problems) - _MOST_SHOWN} more")
        return "\n".join(shown)


class RecordDiffers(InputError):
    """A stored record was to be shown, and is not what its input gives."""


def refuse(code: str, message: str, at: Position | None = None, hint: str = "") -> InputError:
    """The error for a single problem."""
    return InputError(Problem(code, message, at, hint))


class Problems(list[Problem]):
    """Gathers problems so that all are reported at once. As a context, it takes in an InputError and goes on."""

    def add(self, code: str, message: str, at: Position | None = None, hint: str = "") -> None:
        self.append(Problem(code, message, at, hint))

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if isinstance(error, InputError):
            self.extend(error.problems)
        return isinstance(error, InputError)

    def raise_any(self) -> None:
        if self:
            raise InputError(*in_file_order(self))


def in_file_order(problems: Iterable[Problem]) -> list[Problem]:
    """The distinct problems, by file, line and column."""
    return sorted(dict.fromkeys(problems), key=lambda problem: problem.at[:3] if problem.at else ("", 0, 0))


def suggest(word: str, known: Iterable[str]) -> str:
    """A hint that names the nearest known word, or all of them if none is near."""
    if re.search("[“”‘’]", word):
        return 'it has curly quotes, as a word processor makes them: write " or leave them out'
    names = list({name.lower(): name for name in known}.values())
    if near := nearest(word, names):
        return f"did you mean '{near}'?"
    return f"choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else ''}" if names else ""


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word of which this one is most likely a misspelling."""
    by_lower = {name.lower(): name for name in known}
    near = difflib.get_close_matches(word.lower()[:80], by_lower, n=1, cutoff=0.65)
    return by_lower[near[0]] if near else None


def printable(text: str) -> str:
    """The text with control characters spelled out, so that it cannot steer a terminal or reorder a line."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def _excerpt(at: Position) -> list[str]:
    line, column = at.excerpt.replace("\t", " "), max(at.column - 1, 0)
    start = max(0, min(column - 40, len(line) - _EXCERPT_WIDTH))
    shown = line[start : start + _EXCERPT_WIDTH]
    marks = "^" * max(1, min(at.length, len(shown) - (column - start)))
    return [f"{at.line:5} | {shown}", f"      | {' ' * len(printable(line[start:column]))}{marks}"]

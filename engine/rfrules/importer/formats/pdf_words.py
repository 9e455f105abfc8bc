"""Join the characters of a PDF's page into words and lines."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pdfminer.layout import LTChar

from rfrules.devices.device_files import Box
from rfrules.importer.formats.styled_text import Run, Style, shown_text

# All these are shares of the height of a line's characters.
_SPACE = 0.14
_OFF_THE_LINE = 0.38
_OFF_THE_LINE_IF_SMALL = 0.62
_SMALL = 0.86
_RAISED = 0.08
_BESIDE = 1.0


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    height: float


class PageWord(NamedTuple):
    text: str
    box: Box


class PageLine(NamedTuple):
    middle: float
    height: float
    words: Sequence[PageWord]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


def glyphs_of(characters: Iterable[LTChar], top: float, left: float) -> list[Glyph]:
    """Without slanted or turned text, such as a watermark, and without the second print that makes a text bold.

    `top` and `left` move their positions to where pdfplumber has the page's rules.
    """
    found: dict[tuple[str, int, int], Glyph] = {}
    for each in characters:
        across, rise = each.matrix[:2]
        text = "\ufffd" if each.get_text().startswith("(cid:") else each.get_text()
        if abs(rise) < 0.05 * abs(across) and each.height > 1 and text:
            glyph = Glyph(text, left + each.x0, left + each.x1, top - (each.y0 + each.y1) / 2, each.height)
            found.setdefault((text, round(glyph.left), round(glyph.middle)), glyph)
    return list(found.values())


def lines_of(glyphs: Iterable[Glyph]) -> list[PageLine]:
    """From the top down. An index or an exponent belongs to the line of the larger text beside it."""
    levels: dict[tuple[float, float], list[Glyph]] = {}
    for glyph in glyphs:
        levels.setdefault((round(glyph.middle, 1), round(glyph.height, 1)), []).append(glyph)
    lines: dict[tuple[float, float], list[Glyph]] = {}
    for level in sorted(levels, key=lambda each: (-round(each[1]), -len(levels[each]))):
        fits = ((_fit(level, levels[level][0], each, lines[each]), each) for each in lines)
        best = min(((fit, each) for fit, each in fits if fit), default=(None, level))
        lines.setdefault(best[1], []).extend(levels[level])
    found = (PageLine(middle, height, _words(own)) for (middle, height), own in sorted(lines.items()))
    return [each for each in found if each.words]


def _fit(
    level: tuple[float, float], first: Glyph, line: tuple[float, float], its: Sequence[Glyph]
) -> tuple[bool, float] | None:
    """None if it cannot belong to the line. The lower, the better: small text belongs to what stands before it."""
    offset = abs(level[0] - line[0]) / line[1]
    may_be_an_index = offset <= _OFF_THE_LINE_IF_SMALL and level[1] <= _SMALL * line[1]
    is_beside = may_be_an_index and any(abs(first.left - each.right) < _BESIDE * line[1] for each in its)
    return (not is_beside, offset) if is_beside or offset <= _OFF_THE_LINE else None


def _words(glyphs: Sequence[Glyph]) -> list[PageWord]:
    words: list[list[Glyph]] = [[]]
    for glyph in sorted(glyphs, key=lambda each: each.left + each.right):
        last = words[-1][-1] if words[-1] else None
        if glyph.text.isspace():
            is_under_a_letter = last and glyph.right < last.right
            words += [] if is_under_a_letter else [[]]
        elif last and glyph.left - last.right > _SPACE * max(glyph.height, last.height):
            words.append([glyph])
        else:
            words[-1].append(glyph)
    return [_word(each) for each in words if each]


def _word(glyphs: Sequence[Glyph]) -> PageWord:
    main = max(glyphs, key=lambda each: each.height)

    def style(glyph: Glyph) -> Style:
        if glyph.height > _SMALL * main.height:
            return Style.PLAIN
        return Style.RAISED if main.middle - glyph.middle > _RAISED * main.height else Style.LOWERED

    box = Box(glyphs[0].left, main.middle - main.height / 2, glyphs[-1].right, main.middle + main.height / 2)
    return PageWord(shown_text(Run(each.text, style(each)) for each in glyphs), box)

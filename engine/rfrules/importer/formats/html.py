"""Read the tables of an HTML page, and the text around them."""

import re
from collections.abc import Mapping
from html.parser import HTMLParser

from rfrules.errors import Position, refuse
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import Row
from rfrules.importer.formats.office import MAX_CELLS, check_extent, spanning
from rfrules.importer.formats.styled_text import Run, Style, shown_text

LINE = "data-line"
"""An attribute that gives an element's line, where the page was made from another text."""
_BLOCKS = {"p", "div", "li", "br", "h1", "h2", "h3", "h4", "h5", "h6", "caption", "pre", "dt", "title", "figcaption"}
_WITHOUT_END = {"br", "hr", "img", "meta", "link", "col", "input", "wbr"}
_STYLES = {"sup": Style.RAISED, "sub": Style.LOWERED} | dict.fromkeys(("del", "s", "strike"), Style.WITHDRAWN)
_STRUCK = re.compile(r"line-through")
_HIDDEN = re.compile(r"display ?: ?none|visibility ?: ?hidden|font-size ?: ?0(?![.\d])|mso-hide")
_RAISED = re.compile(r"vertical-align ?: ?super")
_CLASS_RULE = re.compile(r"\.([\w-]+)\s*\{([^{}]*)\}")
_DEEPEST = 200


class _Grid:
    """A table, as its rows and cells arrive."""

    def __init__(self, file: str) -> None:
        self.rows: list[Row] = []
        self.runs: list[Run] | None = None
        """Those of the cell that is open."""
        self._file, self._spans, self._size = file, (1, 1), 0
        self._merged: dict[int, tuple[int, list[str]]] = {}
        """For a column where a merged cell starts: the last row that it covers, and its cells."""

    def start_row(self, line: int | None) -> None:
        self.end_row()
        self.rows.append(Row(line or len(self.rows) + 1, []))

    def start_cell(self, attributes: Mapping[str, str]) -> None:
        self.end_cell()
        if not self.rows:
            self.start_row(None)
        down, across = (re.match(r"\d{0,7}", attributes.get(key, "").strip()) for key in ("rowspan", "colspan"))
        self._spans = max(int((down and down[0]) or 1), 1), max(int((across and across[0]) or 1), 1)
        self.runs = []

    def end_cell(self) -> None:
        if self.runs is None:
            return
        self._fill_merged()
        (down, across), cells = self._spans, self.rows[-1].cells
        check_extent(len(self.rows), len(cells) + across, self._file)
        covered = spanning(shown_text(self.runs), across)
        if down > 1:
            self._merged[len(cells)] = len(self.rows) + down - 1, covered
        cells += covered
        self.runs = None

    def end_row(self) -> None:
        self.end_cell()
        if not self.rows:
            return
        cells = self.rows[-1].cells
        for column in sorted(column for column, (last, _) in self._merged.items() if last >= len(self.rows)):
            cells += [""] * (column - len(cells))
            self._fill_merged()
        if (size := self._size + len(cells)) > MAX_CELLS:
            raise refuse("too-large", f"the table has more than the limit of {MAX_CELLS:,} cells", Position(self._file))
        self._size = size

    def _fill_merged(self) -> None:
        cells = self.rows[-1].cells
        while (merged := self._merged.get(len(cells))) and merged[0] >= len(self.rows):
            cells += merged[1]


class _Page(HTMLParser):
    def __init__(self, file: str, classes: Mapping[str, str]) -> None:
        super().__init__()
        self.blocks: list[Text | list[Row]] = []
        self._file, self._classes = file, classes
        self._grids: list[_Grid] = []
        self._open: list[tuple[str, Style]] = []
        self._paragraph: list[Run] = []
        self._line, self._stated_line = 0, 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {key: value or "" for key, value in attrs}
        line = int(attributes[LINE]) if re.fullmatch(r"\d{1,9}", attributes.get(LINE, "")) else None
        if tag in _BLOCKS or tag == "table":
            self._break_line()
            self._stated_line = line or self._stated_line
        if tag == "table":
            self._grids.append(_Grid(self._file))
            self.blocks.append(self._grids[-1].rows)
        elif tag == "tr" and self._grids:
            self._close("tr")
            self._grids[-1].start_row(line)
        elif tag in ("td", "th") and self._grids:
            self._close("td", "th")
            self._grids[-1].start_cell(attributes)
        if tag not in _WITHOUT_END and len(self._open) < _DEEPEST:
            self._open.append((tag, self._style(tag, attributes)))

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._break_line()
        elif tag == "table" and self._grids:
            self._grids.pop().end_row()
        elif tag in ("td", "th", "tr") and self._grids:
            self._grids[-1].end_cell()
        self._close(tag)

    def handle_data(self, data: str) -> None:
        tags = [tag for tag, _ in self._open]
        if "script" in tags or "style" in tags:
            return
        styles = [style for _, style in self._open if style is not Style.PLAIN]
        style = Style.WITHDRAWN if Style.WITHDRAWN in styles else styles[-1] if styles else Style.PLAIN
        if self._cell is None and not self._line and data.strip():
            self._line = self._stated_line or self.getpos()[0]
        (self._paragraph if self._cell is None else self._cell).append(Run(re.sub(r"\s+", " ", data), style))

    def close(self) -> None:
        super().close()
        self._break_line()
        for grid in self._grids:
            grid.end_row()

    @property
    def _cell(self) -> list[Run] | None:
        return self._grids[-1].runs if self._grids else None

    def _break_line(self) -> None:
        if self._cell is not None:
            self._cell.append(Run("\n"))
            return
        paragraph = text_at(shown_text(self._paragraph), Position(self._file, self._line, 1))
        is_caption = bool(self._grids) and self.blocks[-1] is self._grids[-1].rows
        self.blocks.insert(len(self.blocks) - is_caption, paragraph)
        self._paragraph, self._line = [], 0

    def _close(self, *tags: str) -> None:
        """End the nearest such element within the present table, and whatever was left open in it."""
        for depth in reversed(range(len(self._open))):
            if self._open[depth][0] in tags:
                del self._open[depth:]
                return
            if self._open[depth][0] == "table":
                return

    def _style(self, tag: str, attributes: Mapping[str, str]) -> Style:
        """As in a workbook, a hidden row or column counts. Only what is hidden inside a cell does not."""
        of_classes = (self._classes.get(name, "") for name in attributes.get("class", "").split())
        rules = " ".join([*of_classes, attributes.get("style", "")]).lower()
        is_hidden = "hidden" in attributes or _HIDDEN.search(rules)
        if _STRUCK.search(rules) or (is_hidden and self._cell is not None and tag not in ("td", "th")):
            return Style.WITHDRAWN
        return Style.RAISED if _RAISED.search(rules) else _STYLES.get(tag, Style.PLAIN)


def is_html(text: str) -> bool:
    return bool(re.match(r"\s*<[!?a-zA-Z]", text) and re.search(r"<(?:table|html)[\s>]", text, re.IGNORECASE))


def html_blocks(text: str, file: str) -> list[Text | list[Row]]:
    """The paragraphs and tables of a page, in order."""
    sheets = (part.partition("</style")[0] for part in text.split("<style")[1:])
    page = _Page(file, {name: rules for sheet in sheets for name, rules in _CLASS_RULE.findall(sheet)})
    try:
        page.feed(text)
        page.close()
    except AssertionError as error:  # how the parser refuses a declaration that it does not know
        raise refuse("syntax", f"this is no readable HTML ({str(error)[:80]})", Position(file)) from None
    return page.blocks

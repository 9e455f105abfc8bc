"""Compare a whole text with the one that is kept under data/snapshots/."""

import re
from html.parser import HTMLParser

import rfrules
from support import DATA

FOLDER = DATA / "snapshots"
_ENDS_A_LINE = {"p", "h1", "h2", "h3", "h4", "li", "tr", "figcaption"}
_NOT_READ = {"style", "title", "nav", "svg", "details"}
_MATH_SIGNS = {"mfrac": " / ", "msup": "^", "msub": "_"}


def assert_as_kept(name, text, config):
    """Digests, line numbers and the version are blanked, so that a new revision changes only what it has to."""
    text = re.sub(r"(?<=#)[0-9a-f]{12}|(?<=SHA-256 )[0-9a-f]{64}", "DIGEST", text)
    text = re.sub(r"(?<=\.yaml:)\d+", "LINE", text).replace(f"rfrules {rfrules.__version__}", "rfrules VERSION")
    path = FOLDER / f"{name}.txt"
    if config.getoption("--update-snapshots"):
        path.write_text(text, encoding="utf-8")
    assert text == path.read_text(encoding="utf-8")


def exhibit_text(html):
    """What a reader of an HTML exhibit sees: a line for each paragraph and row, with bars between the cells."""
    reader = _ExhibitReader()
    reader.feed(html.decode())
    lines = (" ".join(line.split()).strip("| ") for line in "".join(reader.open[0]).split("\0"))
    return "".join(f"{line}\n" for line in lines if line)


class _ExhibitReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [[]]  # the texts within each element that has not ended yet

    def handle_starttag(self, tag, attributes):
        if tag == "br":
            self.open[-1].append(" ")
        elif tag not in ("meta", "col", "wbr"):
            self.open.append([])

    def handle_data(self, text):
        self.open[-1].append(text)

    def handle_endtag(self, tag):
        self.open[-2].append(_written(tag, self.open[-1]))
        self.open.pop()


def _written(tag, parts):
    text = "".join(parts)
    if tag in _NOT_READ:
        return ""
    if tag in _MATH_SIGNS:
        return _MATH_SIGNS[tag].join(f"[{part}]" if " " in part and tag != "msub" else part for part in parts)
    if tag in _ENDS_A_LINE:
        return f"{text}\0"
    return {"td": f"{text} | ", "th": f"{text} | ", "mo": f" {text} ", "mspace": " ", "msqrt": f"√[{text}]"}.get(
        tag, text
    )

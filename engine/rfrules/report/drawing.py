"""What the pictures share: their size, style and colours, and their form as SVG."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from rfrules.units.display import number_text
from rfrules.verdicts import Verdict

WIDTH = 5.6
_PASS, _FAIL = "#2a7f62", "#b3261e"
_STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "rfrules", "text.parse_math": False, "font.size": 9}
_STYLE |= {"axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True, "grid.color": "#e3e3e3"}
TICKS = FuncFormatter(lambda value, _: number_text(value))


@contextmanager
def drawing() -> Iterator[None]:
    with matplotlib.rc_context(matplotlib.rcParamsDefault | _STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # text stays text, and is drawn with the reader's fonts
        yield


def colour(verdict: str) -> str:
    return _PASS if Verdict(verdict).passes else _FAIL


def svg_of(figure: Figure) -> str:
    text = StringIO()
    figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = text.getvalue()
    return re.sub(r"<(?:g id=\"[^\"]*\")", "<g", svg[svg.index("<svg") :])

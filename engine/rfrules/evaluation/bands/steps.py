"""Find the frequencies at which a rounding steps. Between two of them, what is rounded is a constant."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.evaluation.bands.rows import Places, Points, Spans, frame_over, joined, narrowed_to_changes, split
from rfrules.evaluation.bands.shapes import shapes_of
from rfrules.evaluation.bands.spans import reach_all_that_is_watched
from rfrules.evaluation.decision import decide
from rfrules.language.formula import Formula
from rfrules.language.lanes import Floats, Known


def has_roundings(edition: Edition) -> bool:
    return any(watch.roundings for watch in shapes_of(edition, between_steps=True).watched.values())


def beside_steps(edition: Edition, start_values: Mapping[str, Known], bands: Spans, cuts: Points) -> Points:
    """The two sides of each step, of the roundings that the evaluation of each band gets to between its cuts."""

    def rounded(part: Formula, rows: Places, frequencies: Floats) -> Floats:
        values = frame_over(edition, start_values, rows, frequencies).run(part).sound_number
        return np.broadcast_to(values, frequencies.size).reshape(frequencies.shape)

    found, spans = joined(), split(bands, cuts)
    with np.errstate(all="ignore"):
        middle = frame_over(edition, start_values, spans.row, spans.sample(np.array([0.5])))
        decide(middle, edition.source)
        reach_all_that_is_watched(middle)
        for formula, watch in shapes_of(edition, between_steps=True).watched.items():  # the inner ones come first
            reached = spans.row[np.broadcast_to(middle.reached(formula), len(spans.row))]
            for part in watch.roundings if len(reached) else ():
                pieces = split(bands, joined(cuts, found))
                steps = narrowed_to_changes(pieces.only(np.isin(pieces.row, reached)), partial(rounded, part))
                found = joined(found, Points(steps.row, steps.low), Points(steps.row, steps.high))
    return found

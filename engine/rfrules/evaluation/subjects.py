"""Name the sources and groups that something concerns."""

from collections import Counter
from collections.abc import Collection

from rfrules.evaluation.results import Evaluation, Result
from rfrules.notices import Notice


def names_of(results: Collection[Result], evaluation: Evaluation) -> list[str]:
    """One that is concerned at every position is named once."""
    counts = Counter((type(each), each.name) for each in results)
    positions = len(evaluation.device.positions)
    return list({each.name if counts[type(each), each.name] >= positions else each.label: None for each in results})


def about(notice: Notice, results: Collection[Result], evaluation: Evaluation) -> Notice:
    """The notice, with these sources and groups as its subjects."""
    is_everyone = len(results) == len(evaluation.sources) and set(results) == set(evaluation.sources)
    return notice._replace(subjects=tuple(names_of(results, evaluation)), is_about_every_source=is_everyone)

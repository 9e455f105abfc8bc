"""Name the sources and groups that something concerns."""

from collections import Counter
from collections.abc import Collection

from rfrules.evaluation.results import Evaluation, Result


def names_of(results: Collection[Result], evaluation: Evaluation) -> list[str]:
    """One that is concerned at every position is named once."""
    counts = Counter((type(each), each.name) for each in results)
    positions = len(evaluation.device.positions)
    return list({each.name if counts[type(each), each.name] >= positions else each.label: None for each in results})


def about(message: str, results: Collection[Result], evaluation: Evaluation) -> str:
    """The message, after the names that it concerns, unless it concerns just every source."""
    everyone = len(results) == len(evaluation.sources) and set(results) == set(evaluation.sources)
    return message if everyone else f"{', '.join(names_of(results, evaluation))}: {message}"

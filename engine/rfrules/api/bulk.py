"""The jobs that screen many independent sources."""

import warnings
from collections.abc import Callable
from typing import Any, Unpack

from rfrules.api.arguments import Day, Editions, HowToRead, Options, import_options, make_request
from rfrules.api.editions import Rules
from rfrules.bulk.arrays import screen_arrays
from rfrules.bulk.batch import Tally, run_batch
from rfrules.errors import Problem
from rfrules.evaluation.job import editions_with_options


def screen(columns: Any, edition: str, options: Options = None, rules: Rules = ()) -> dict[str, Any]:
    """Screen independent sources, one in each row, and return the arrays `verdict`, `rule`, `ratio` and `unconfirmed`.

    `columns` maps headers with units, such as "frequency (MHz)", to arrays or single values; a pandas or Polars frame
    will do. NaN or None means that a value is not given. A bad row raises InputError, and a column that is left out
    gives a UserWarning.
    """
    request = make_request([edition], options, None, rules)
    editions, remarks = editions_with_options(request)
    ((chosen, own_options),) = editions.items()
    result, doubts = screen_arrays(columns, chosen, own_options, request)
    for message in (*remarks, *doubts):
        warnings.warn(message, stacklevel=2)
    return result


def batch(
    path: str,
    output: str,
    report: Callable[[Problem], None],
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> Tally:
    """Write each row of a table again with its verdicts. `report` is told of each fault in a row, as it is met."""
    return run_batch(path, output, make_request(editions, options, as_of, rules), import_options(**how_to_read), report)

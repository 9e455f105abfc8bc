"""What it takes to verify a record from before version 0.3, which holds its warnings as text alone."""

import re
from collections.abc import Iterable

from rfrules.derivation.steps import AggregateStep, Step
from rfrules.notices import Code

_WORDING = {
    Code.ALSO_ACCEPTED: r"On [\d-]+, \S+ was also accepted\.$",
    Code.CORRECTION_EXISTS: r"A correction of \S+ exists, as ",
    Code.INPUT_UNUSED: r"The input \S+ is not used by the chosen editions",
    Code.LINKED_TO_EARLIER: r"\S+ is linked to the earlier",
    Code.OPTION_UNUSED: r"The option \S+ is not used by the chosen editions",
    Code.SAME_DATE: r"\S+ is taken as the newest",
}


def code_of(warning: str) -> Code | None:
    """The code of such a warning, if it is one that its record alone does not determine."""
    return next((code for code, start in _WORDING.items() if re.match(start, warning)), None)


def items_as_once_listed(roots: Iterable[Step]) -> list[tuple[Step, str]]:
    """Each step with its item. One that an item needed of another item was listed again, under the first one's name.

    Two aggregates over the same pair listed its steps once.
    """
    listed: dict[object, tuple[Step, str]] = {}
    visited: set[tuple[Step, tuple[str, ...]]] = set()

    def visit(step: Step, outer_items: tuple[str, ...]) -> None:
        if (step, outer_items) in visited:
            return
        visited.add((step, outer_items))
        for needed in step.needs:
            enters_an_item = isinstance(step, AggregateStep) and needed.frame.item
            visit(needed, (*outer_items, needed.frame.item) if enters_an_item else outer_items)
        frame, items = step.frame, outer_items if step.frame.item else ()
        listed.setdefault((step.key, frame.name, frame.frequency, items), (step, items[0] if items else ""))

    for root in roots:
        visit(root, ())
    return list(listed.values())

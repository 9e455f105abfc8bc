"""Change each number, table cell and comparison of the bundled editions in turn, and count what lint or test catches.

A number gets its last non-zero digit raised by one (3060 to 3070, 0.3 to 0.4, 0 to 1), which is the smallest slip
that a typist makes. < and <= are swapped, as are > and >=, and == and !=. A change is caught if `rfrules lint` or
`rfrules test` on the bundled files would fail; a mere warning does not count. A second tally is of the conditions of
rules, each left out in turn.

    python3 tools/run.py python tools/mutate.py [EDITION...]
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from typing import NamedTuple

from rfrules.authoring.examples import examples_of, run_example
from rfrules.authoring.lint.linter import lint
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.document import Revision, read_document
from rfrules.errors import InputError
from rfrules.files.tree import Map, Node, Text

GOAL = 0.95
SUBSTANCE = {"is", "when", "test", "applies", "provided", "smallest_of", "largest_of", "linear_when", "rows", "at"}
SUBSTANCE |= {"default", "minimum", "maximum", "above", "less_than"}
SKIPPED = {"examples", "parts", "headers"}  # these hold no number of a rule
TOKEN = re.compile(r'"[^"]*"|[A-Za-z_]\w*|(?P<number>\d+\.?\d*)(?:e-?\d+)?|(?P<sign>[<>=!]=|[<>])')
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}


class Mutation(NamedTuple):
    edition: str
    line: int
    column: int
    old: str
    new: str


def scalars(node: Node, key: str = "") -> Iterator[Text]:
    if isinstance(node, Text):
        if key in SUBSTANCE:
            yield node
    elif isinstance(node, Map):
        yield from (text for own, value in node.items() if own not in SKIPPED for text in scalars(value, own))
    else:
        yield from (text for item in node for text in scalars(item, key))


def raised(number: str) -> str:
    value = Decimal(number)
    exponent = value.as_tuple().exponent if "." in number or not value else value.normalize().as_tuple().exponent
    return f"{value + Decimal(1).scaleb(int(exponent)):f}"


def mutations(name: str) -> Iterator[Mutation]:
    for text in {each.at: each for each in scalars(open_catalogue().document(name).tree)}.values():
        for found in TOKEN.finditer(text):
            if kind := found.lastgroup:
                new = raised(found[kind]) if kind == "number" else SWAPS[found[kind]]
                yield Mutation(name, text.at.line, text.at.column + found.start(kind), found[kind], new)


def omissions(name: str) -> Iterator[Mutation]:
    tree = open_catalogue().document(name).tree
    for rule in (rule for key in ("rules", "group_rules") for rule in tree.get(key, {}).values()):
        for item in (*rule.listed("applies"), *rule.listed("provided")):
            text = item["when"] if isinstance(item, Map) else item
            yield Mutation(name, text.at.line, text.at.column, str(text), "true")


def mutated(mutation: Mutation) -> Catalogue:
    catalogue = open_catalogue()
    document = catalogue.document(mutation.edition)
    lines, start = document.text.split("\n"), mutation.column - 1
    line = lines[mutation.line - 1]
    assert line[start:].startswith(mutation.old), mutation
    lines[mutation.line - 1] = line[:start] + mutation.new + line[start + len(mutation.old) :]
    return catalogue.with_document(read_document("\n".join(lines).encode(), document.path, document.label))


def fails_test(revision: Revision, catalogue: Catalogue) -> bool:
    edition = compile_edition(revision)
    return not all(run_example(edition, example, catalogue).passed for example in examples_of(edition))


def catcher(mutation: Mutation) -> str:
    """The command that catches the change, if one does. The changed file is tried first, then those that use it."""
    try:
        catalogue = mutated(mutation)
        own = catalogue.current(mutation.edition)
        users = [each for each in map(catalogue.current, catalogue.entries) if own in each.lineage()[:-1]]
        for revision in (own, *users):
            if fails_test(revision, catalogue):
                return "test"
            if any(problem.severity == "error" for problem in lint(revision)):
                return "lint"
    except InputError:
        return "lint"
    return ""


def tally(what: str, changes: list[Mutation]) -> float:
    """Print the survivors and the count, and give the share that was caught."""
    catalogue = open_catalogue()
    with ProcessPoolExecutor() as pool:
        catchers = list(pool.map(catcher, changes, chunksize=4))
    for mutation in (mutation for mutation, by in zip(changes, catchers, strict=True) if not by):
        document = catalogue.document(mutation.edition)
        line = document.text.split("\n")[mutation.line - 1].strip()
        print(
            f"survived: {document.label}:{mutation.line}:{mutation.column}: {mutation.old} to {mutation.new} in {line}"
        )
    counts = Counter(catchers)
    caught = len(changes) - counts[""]
    share = caught / len(changes) if changes else 1
    print(f"{what}: {caught} of {len(changes)} caught ({share:.1%}), {counts['lint']} of them by lint")
    return share


def main(names: list[str]) -> int:
    names = names or list(open_catalogue().entries)
    share = tally("Numbers, cells and comparisons", [each for name in names for each in mutations(name)])
    tally("Conditions left out", [each for name in names for each in omissions(name)])
    return 0 if share >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

import re

import pytest

import rfrules
from support import EXAMPLES, ROOT, problems


def test_the_python_in_the_docs_runs():
    blocks = re.findall(
        r"```python\n(.*?)```", "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md")), re.DOTALL
    )
    assert blocks
    for block in blocks:
        exec(block, {})


@pytest.mark.parametrize(
    "odd", [{"editions": 5}, {"rules": [None]}, {"rules": "a\0"}, {"rules": "x" * 5000}, {"options": 3}]
)
def test_an_odd_argument_is_bad_input(odd):
    assert problems(rfrules.assess, EXAMPLES / "ble-tag.yaml", **odd)


def test_the_public_names_are_the_documented_ones():
    page = (ROOT / "docs" / "tools.md").read_text("utf-8").split("These names are the whole public API")[0]
    assert sorted(re.findall(r"^\| `(\w+)", page, re.MULTILINE)) == [
        name for name in rfrules.__all__ if name != "__version__"
    ]
    assert all(getattr(rfrules, name) for name in rfrules.__all__)

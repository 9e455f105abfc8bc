import re

import rfrules
from support import ROOT


def test_the_python_in_the_docs_runs():
    blocks = re.findall(
        r"```python\n(.*?)```", "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md")), re.DOTALL
    )
    assert blocks
    for block in blocks:
        exec(block, {})


def test_the_public_names_are_the_documented_ones():
    page = (ROOT / "docs" / "tools.md").read_text("utf-8").split("These names are the whole public API")[0]
    assert sorted(re.findall(r"^\| `(\w+)", page, re.MULTILINE)) == [
        name for name in rfrules.__all__ if name != "__version__"
    ]
    assert all(getattr(rfrules, name) for name in rfrules.__all__)

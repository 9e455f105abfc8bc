"""The docs for authors are run as they stand."""

import re
import shlex

from support import ROOT


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


def test_the_guide_to_an_amendment(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path, codes = tmp_path / "my-rules" / "lab" / "1.yaml", []
    for kind, block in blocks("amending.md"):
        lines = block.splitlines()
        if kind == "yaml":
            (path := tmp_path / "my-rules" / "atlantis" / "2027.yaml").parent.mkdir()
            path.write_text(block, "utf-8")
            continue
        if kind == "diff":
            for old, new in zip(lines[::2], lines[1::2], strict=True):
                assert path.read_text("utf-8").count(old[1:]) == 1, old
                path.write_text(path.read_text("utf-8").replace(old[1:], new[1:]), "utf-8")
            continue
        for line in lines:
            if line.startswith("$ rfrules "):
                code, out, _ = run(*shlex.split(line)[2:])
                codes.append(code)
            else:
                assert " ".join(line.removesuffix("...").split()) in " ".join(out.split())
    assert codes == [*[0] * 8, 1, 0, 0, 0]


def test_the_edition_in_the_language_reference_is_complete(run, tmp_path):
    (tmp_path / "atlantis.yaml").write_text(blocks("rule-language.md")[0][1], "utf-8")
    assert run("lint", tmp_path)[1].endswith("0 errors, 0 warnings\n")
    assert "3 of 3 examples hold; every rule and case is reached" in run("test", tmp_path)[1]


def test_the_three_jobs_print_what_the_readme_shows(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = blocks("../README.md")
    device, cell = (block for kind, block in found if kind == "yaml")
    (tmp_path / "device.yaml").write_text(device, "utf-8")
    run("new", "lab@1", "--amends", "ised-rss-102@6", "--rules", "my-rules")
    path = tmp_path / "my-rules" / "lab" / "1.yaml"
    path.write_text(path.read_text("utf-8").replace("quantities:\n", cell), "utf-8")
    for command, *shown in (block.splitlines() for kind, block in found if kind == "console"):
        out = run(*shlex.split(command.replace("examples/", f"{ROOT.as_posix()}/examples/"))[2:])[1]
        assert [line for line in shown if line != "..." and line not in out] == []

"""A real correction, to a test edition that another one uses."""

import json
import subprocess

import pytest

import publish
import rfrules
from support import write_edition

DEVICE = {"transmitters": [{"frequency": "1 GHz", "distance": "5 mm", "power": "30 mW"}]}
RULE = "rules:\n  only: {{cite: a, test: P <= {}*mW, verdict: exempt}}\n"


def user_of(folder, name, used):
    write_edition(
        folder, f"uses: [{used}]\n", f"{name}/1.yaml", header=f"format: 1\nregulation: {name}\nedition: 1\ntitle: t\n"
    )


def commit(folder):
    for command in (
        "init -q",
        "add -A",
        "-c user.name=t -c user.email=t@example.org -c commit.gpgsign=false commit -qm t",
    ):
        subprocess.run(["git", *command.split()], cwd=folder, check=True)


def script(folder, *arguments):
    return publish.main([*arguments, "--rules", str(folder)])


@pytest.fixture
def published(tmp_path):
    folder = tmp_path / "published"
    write_edition(folder, RULE.format(200))  # a slip for 20
    user_of(folder, "top", "tiny@1")
    assert (script(folder), script(folder, "--add")) == (1, 0)
    commit(folder)
    return folder


def test_the_bundled_files_match_their_published_digests():
    assert publish.main([]) == 0


def test_a_change_is_noticed_but_a_comment_is_not(published):
    write_edition(published, "# a remark\n" + RULE.format(200))
    assert script(published) == 0
    write_edition(published, RULE.format(20))
    assert script(published) == script(published, "--add") == 1


@pytest.mark.parametrize("edition", ["tiny@1", "top@1", "private@1"])
def test_old_pins_and_records_outlive_two_corrections(run, published, tmp_path, edition):
    user_of(tmp_path / "own", "private", "top@1")  # not published, and so never archived
    rules = [published, tmp_path / "own"]
    old = rfrules.assess(DEVICE, [edition], rules=rules)
    (tmp_path / "old.json").write_text(old.to_json())
    for limit, reason in ((2, "The limit was ten times too high"), (20, "And then ten times too low")):
        write_edition(published, RULE.format(limit))
        assert script(published, "--correct", "tiny@1", "--reason", reason) == 0
        commit(published)
    assert (old.verdict, rfrules.assess(DEVICE, [edition], rules=rules).verdict) == ("exempt", "evaluation-required")
    pinned = rfrules.assess(DEVICE, [old.to_dict()["assessments"][0]["pin"]], rules=rules).to_dict()
    assert pinned["verdict"] == "exempt"
    assert "The limit was ten times too high; And then" in pinned["assessments"][0]["warnings"][0]
    code, out, _ = run("verify", tmp_path / "old.json", "--rules", rules[0], "--rules", rules[1])
    assert (code, "A correction of" in out) == (0, True)
    assert len(json.loads((published / "digests.json").read_text())["top@1"]) == 3


def test_an_earlier_revision_cannot_be_altered(published):
    write_edition(published, RULE.format(20))
    script(published, "--correct", "tiny@1", "--reason", "A slip")
    (kept,) = (published / "tiny" / "revisions").iterdir()
    kept.write_text(kept.read_text().replace("200", "201"))
    with pytest.raises(rfrules.InputError, match="altered"):
        script(published)

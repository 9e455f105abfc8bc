"""A real correction, to a test edition that another one uses."""

import json
import subprocess

import pytest

import publish
import rfrules
from rfrules.editions.catalogue import open_catalogue
from support import DATA, write_edition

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
    assert (script(folder), script(folder, "--add", "--release")) == (1, 0)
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
        assert script(published, "--correct", "tiny@1", "--reason", reason, "--release") == 0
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


def warnings_of(pin, rules):
    return rfrules.assess(DEVICE, pin, rules=rules).to_dict()["assessments"][0]["warnings"]


def test_only_a_correction_warns_and_an_unreleased_revision_is_replaced(published):
    pin = rfrules.assess(DEVICE, "top@1", rules=published).to_dict()["assessments"][0]["pin"]
    write_edition(published, RULE.format(200) + "scope: More words\n")
    assert (script(published, "--extend", "tiny@1", "--reason", "Words"), warnings_of(pin, published)) == (0, [])
    write_edition(published, RULE.format(20))
    assert script(published, "--correct", "tiny@1", "--reason", "A slip") == 0
    write_edition(published, RULE.format(20) + "scope: Other words\n")
    assert script(published, "--extend", "tiny@1", "--reason", "Words") == 0
    assert warnings_of(pin, published)[0].endswith(": A slip.")
    assert [len(each) for each in json.loads((published / "digests.json").read_text()).values()] == [2, 2]


def test_a_users_edition_keeps_a_name_that_a_later_revision_adds(published, tmp_path):
    header = "format: 1\nregulation: own\nedition: 1\ntitle: t\nuses: [top@1]\n"
    body = "quantities:\n  cap: {is: 40*mW}\nrules:\n  only: {amends: true, test: P <= cap}\n"
    write_edition(tmp_path / "own", body, "own.yaml", header)
    rules = [published, tmp_path / "own"]
    before = rfrules.assess(DEVICE, "own@1", rules=rules).to_dict()
    write_edition(published, RULE.format(200) + "quantities:\n  cap: {is: 1*mW}\n")
    script(published, "--extend", "tiny@1", "--reason", "A cap")
    (after,) = rfrules.assess(DEVICE, "own@1", rules=rules).to_dict()["assessments"]
    assert (after["verdict"], after["pin"]) == ("exempt", before["assessments"][0]["pin"])
    assert "its own meaning for cap" in after["warnings"][0]
    assert rfrules.verify(before, rules).verified


def test_a_revision_is_archived_with_the_band_method_that_it_had(published):
    ledger = published / "digests.json"
    entries = json.loads(ledger.read_text())
    assert entries["tiny@1"][0].pop("bands") == "bounded"
    ledger.write_text(json.dumps(entries))  # as an earlier rfrules wrote it
    write_edition(published, RULE.format(20))
    assert script(published, "--correct", "tiny@1", "--reason", "A slip") == 0
    assert open_catalogue([published]).resolve(f"tiny@1#{entries['tiny@1'][0]['digest']}").bands == "bounded"


def test_no_released_digest_is_lost():
    for pin in (DATA / "released-pins.txt").read_text().split():
        assert open_catalogue().resolve(pin).digest == pin.partition("#")[2]

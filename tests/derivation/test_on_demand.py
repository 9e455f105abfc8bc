"""A derivation is read from the frames when it is asked for, and is the same whenever that is."""

import json
import pickle

import pytest

import rfrules
from rfrules.derivation import assessments, step_reader
from support import EXAMPLES, ISED, V06, problems, write_edition

JOBS = [(EXAMPLES / "tablet.yaml", [V06, ISED]), (EXAMPLES / "telematics.yaml",), (EXAMPLES / "access-point.yaml",)]


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job[0].stem)
def test_letting_derivations_go_changes_no_output(monkeypatch, job):
    usual = rfrules.assess(*job)
    monkeypatch.setattr(assessments, "MOST_KEPT", 0)
    frugal = rfrules.assess(*job)
    assert (frugal.to_json(), frugal.explain()) == (usual.to_json(), usual.explain())


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job[0].stem)
def test_showing_a_record_does_not_change_it(job):
    shown = rfrules.assess(*job)
    shown.explain(everything=True)
    shown.report("html")
    assert shown.to_json() == rfrules.assess(*job).to_json()
    assert json.loads(shown.to_json()) == shown.to_dict() == pickle.loads(pickle.dumps(shown)).to_dict()


def test_a_verdict_alone_reads_no_step(monkeypatch):
    monkeypatch.delattr(step_reader.StepReader, "step")
    assert rfrules.assess(EXAMPLES / "telematics.yaml").verdict == "compliant"


def test_a_fault_in_a_figure_is_raised_at_once_and_not_when_the_record_is_printed(tmp_path):
    body = """
    figures:
      nonsense: {unit: "", worst: highest, is: 1 / (d/mm - 5)}
    rules:
      only: {test: P <= 7*mW, verdict: exempt}
    """
    write_edition(tmp_path, body)
    assert problems(rfrules.assess, EXAMPLES / "ble-tag.yaml", "tiny@1", rules=tmp_path)[0].code == "arithmetic"


def test_each_node_of_a_step_has_its_value_and_unit():
    """ERP = EIRP / dipole_gain, where the EIRP is 100 mW and the gain of a dipole is 10^0.215 = 1.6406."""
    device = {"transmitters": [{"frequency": "2 GHz", "distance": "1 cm", "eirp": "100 mW"}]}
    (source,) = rfrules.assess(device, "fcc-1.1307@2021")._assessed.assessments[0].sources()
    tree = next(step for check in source.checks for step in check.steps if step.key == "ERP").tree
    nodes = [(node.operator, node.unit.name, node.value) for node in tree.walk()]
    assert nodes == [
        ("/", "W", pytest.approx(0.1 / 1.6406, rel=1e-4)),
        ("", "mW", pytest.approx(0.1)),
        ("", "", pytest.approx(1.6406, rel=1e-4)),
    ]

import rfrules
from rfrules.evaluation.results import Evaluation
from support import EXAMPLES, ISED, V06


def test_saving_memory_changes_no_record(monkeypatch):
    jobs = [(EXAMPLES / "tablet.yaml", [V06, ISED]), (EXAMPLES / "telematics.yaml",), (EXAMPLES / "access-point.yaml",)]
    usual = [rfrules.assess(*job).to_json() for job in jobs]
    monkeypatch.setattr(Evaluation, "is_large", True)
    assert [rfrules.assess(*job).to_json() for job in jobs] == usual

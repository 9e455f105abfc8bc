import json
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

import rfrules
from rfrules.files.tree import plain
from rfrules.files.yaml_reader import read_yaml
from rfrules.web.opening import form_of
from rfrules.web.workers import Workers
from support import EXAMPLES, FCC, write_edition

DEVICE = {
    "distance": "5 mm",
    "transmitters": [{"name": "BLE", "frequency": "2480 MHz", "power": "3 dBm", "gain": "0 dBi"}],
}
ASKED = {"device": DEVICE, "editions": [FCC]}


def test_each_route_answers_as_the_python_api_does(server):
    def answer(name, body):
        return json.loads(server.ask(f"/api/v1/{name}", body)[1])

    record = rfrules.assess(DEVICE, FCC)
    assert server.ask("/api/v1/assess", ASKED)[1].decode() == record.to_json()
    assert answer("verify", {"record": record.to_dict()})["verified"]
    assert answer("solve", ASKED | {"input": "power"}) == rfrules.solve(DEVICE, "power", editions=FCC).to_dict()
    claimed = DEVICE | {"claims": [{"of": "BLE", "figure": "power", "value": "2.00 mW"}]}
    assert answer("audit", {"device": claimed, "editions": FCC})["claims"][0]["finding"] == "agrees"
    assert answer("editions", None) == rfrules.list_editions().to_dict()
    assert server.ask("/api/v1/report", ASKED | {"format": "html"})[1] == record.report("html")
    described = json.loads(server.ask("/openapi.json")[1])["paths"]["/api/v1/assess"]["post"]["requestBody"]
    reference = described["content"]["application/json"]["schema"]["properties"]["device"]["$ref"]
    assert "transmitters" in json.loads(server.ask(reference)[1])["properties"]


@pytest.mark.parametrize(
    ("route", "body", "code"),
    [
        ("assess", {"device": str(EXAMPLES / "ble-tag.yaml")}, "schema"),
        ("verify", {"record": str(EXAMPLES / "ble-tag.yaml")}, "schema"),
        ("assess", ASKED | {"rules": "."}, "unknown-key"),
        ("assess", ASKED | {"editions": ["../regulations/fcc-1.1307/2021.yaml"]}, "unknown-edition"),
        ("assess", ASKED | {"device": DEVICE | {"distance": "5"}}, "unit"),
        ("assess", {"device": {"transmitters": [{}] * 501}}, "too-large"),
        ("assess", b"{", "syntax"),
        ("assess", [], "schema"),
        ("report", ASKED | {"format": "exe"}, "value"),
    ],
)
def test_bad_input_gets_its_problems(server, route, body, code):
    status, answer, _ = server.ask(f"/api/v1/{route}", body)
    problem = json.loads(answer)["problems"][0]
    assert (status, problem["code"], sorted(problem)) == (422, code, ["at", "code", "hint", "message"])


def test_the_guards(server):
    assert server.ask("/", Host="other.example")[0] == 403
    assert server.ask("/api/v1/assess", ASKED, Origin="http://other.example")[0] == 403
    assert server.ask("/api/v1/assess", ASKED, Origin="null")[0] == 403
    assert server.ask("/api/v1/assess", ASKED, Origin=server.url)[0] == 200
    assert server.ask("/api/v1/assess", b"", **{"Content-Length": "20000001"})[0] == 413
    assert "default-src 'none'" in server.ask("/")[2]["Content-Security-Policy"]
    assert b"row:0:" not in server.ask("/", form={"action": "example", "example": "../examples/ble-tag"})[1]


def test_a_port_in_use_gets_a_clear_error(server, run):
    code, _, err = run("serve", "--port", server.port)
    assert (code, "this port is in use" in err) == (2, True)


def test_a_job_past_its_time_is_stopped_and_holds_up_no_other():
    workers = Workers(seconds=5)
    with ThreadPoolExecutor(2) as pool:
        slow = pool.submit(workers.run, time.sleep, 600)
        assert pool.submit(workers.run, str, "quick").result() == "quick"
        assert slow.result().code == "too-slow"


def test_several_clients_get_the_same_answers(server):
    bodies = [ASKED | {"device": DEVICE | {"distance": f"{size} mm"}} for size in range(5, 25)]
    alone = [server.ask("/api/v1/assess", body)[1] for body in bodies]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(lambda body: server.ask("/api/v1/assess", body)[1], bodies)) == alone


@pytest.mark.parametrize("example", sorted(path.name for path in EXAMPLES.glob("*.yaml")))
def test_the_grid_loses_nothing(example):
    device = plain(read_yaml((EXAMPLES / example).read_text("utf-8"), example))
    form = form_of(device, ["distance"])
    chosen = {key: value for key, value in (("editions", form.editions), ("options", form.options)) if value}
    assert form.device() | chosen == device


def test_an_edited_edition_counts_at_once_with_its_own_fields_and_findings(server):
    body = """
    inputs:
      height: {title: Height of the mast, unit: m, scope: transmitter, required: true, example: 3 m}
    quantities:
      spare: {is: 2}
    rules:
      only: {test: LEAST*m <= height, verdict: exempt}
    """
    form = {
        "edition": "tiny@1",
        "row:0:frequency": "1 GHz",
        "row:0:eirp": "1 W",
        "row:0:height": "4 m",
        "shared:distance": "1 m",
    }
    try:
        for least, verdict in ((3, "✓ exempt"), (5, "✗ evaluation-required")):
            path = write_edition(server.rules, body.replace("LEAST", str(least)))
            text = server.ask("/", form=form)[1].decode()
            assert (verdict in text, "Height of the mast" in text, "spare" in text) == (True, True, True)
        path.write_text("rules: [")
        assert "1.yaml" in server.ask("/editions")[1].decode()
    finally:
        path.unlink()


def test_the_device_file_comes_with_its_pins(server):
    form = {"edition": FCC, "row:0:frequency": "1 GHz", "row:0:eirp": "1 W", "shared:distance": "1 m", "kind": "yaml"}
    assert yaml.safe_load(server.ask("/download", form=form)[1])["editions"][0].startswith(f"{FCC}#")


def test_a_report_is_audited_from_its_bytes(server):
    path = EXAMPLES / "hub-report.pdf"
    found = json.loads(server.ask("/api/v1/audit/file?name=hub-report.pdf", path.read_bytes())[1])
    assert found == rfrules.audit(path).to_dict()
    assert [(each["printed"], each["page"]) for each in found["claims"] if each["unsafe"]] == [("0.0889 mW/cm2", 2)]
    assert b"/Highlight" in server.ask("/api/v1/audit/file?format=pdf", path.read_bytes())[1]
    moved = json.loads(server.ask("/api/v1/audit/file?set=distance%3D30cm", path.read_bytes())[1])
    assert moved["claims"][0]["computed"]["value"] == pytest.approx(0.28102 / 2.25, rel=1e-4)
    assert server.ask("/api/v1/audit/file?rules=.", path.read_bytes())[0] == 422

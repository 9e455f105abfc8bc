import pytest

from rfrules.editions.catalogue import open_catalogue
from support import D04, FCC, ISED

PIN = {name: open_catalogue().current(name).pin for name in (FCC, ISED, D04, "ised-rss-102@6")}
REST = "transmitters:\n  - {name: Ä, frequency: 1 GHz, distance: 1 m, eirp: 1 W}  # fcc-1.1307@2021\n"


@pytest.mark.parametrize(
    "text",
    [
        f"# {FCC}\neditions: [<1>,  '<2>']   # both\n{REST}",
        f'{REST}editions:\n- "<1>"\n-   <2>'.replace("\n", "\r\n"),
        f"editions: <1>\n{REST}",
        '{"name": "📡", "editions": ["<1>", "<2>"],\n\t"transmitters": [{}]}',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_write_changes_only_the_editions(run, tmp_path, text, encoding):
    path = tmp_path / ("d.json" if text[0] == "{" else "d.yaml")
    path.write_bytes(before := text.replace("<1>", FCC).replace("<2>", ISED).encode(encoding))
    assert run("pin", path)[1].startswith(PIN[FCC] + "\n")
    assert path.read_bytes() == before
    for _ in range(2):
        assert run("pin", path, "--write")[0] == 0
        assert path.read_bytes() == text.replace("<1>", PIN[FCC]).replace("<2>", PIN[ISED]).encode(encoding)


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("d.yaml", REST, "editions: [{}, {}]\n" + REST.replace("{", "{{").replace("}", "}}")),
        ("d.json", '{\n  "transmitters": [{}]\n}', '{{\n  "editions": ["{}", "{}"],\n  "transmitters": [{{}}]\n}}'),
    ],
)
def test_a_file_without_editions_gets_the_defaults(run, tmp_path, name, before, after):
    (tmp_path / name).write_bytes(before.encode())
    assert run("pin", tmp_path / name, "--write")[0] == 0
    assert (tmp_path / name).read_bytes().decode() == after.format(PIN[D04], PIN["ised-rss-102@6"])

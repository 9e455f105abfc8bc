import pytest

from rfrules.files.access import MAX_BYTES, read_bytes, whole_file
from rfrules.files.json_reader import read_json
from rfrules.files.python_reader import read_python
from rfrules.files.yaml_reader import read_yaml
from support import problems

BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)
)


def test_scalars_stay_as_typed_and_know_their_place():
    tree = read_yaml("a: 1.1310\nb: [no, 010, '1e3']\n", "f")
    assert tree == {"a": "1.1310", "b": ["no", "010", "1e3"]}
    assert str(tree["b"][2].at) == "f:2:15"


def test_json_has_places_too():
    tree = read_json('{\n\t"a": [1.50, "\\ud83d\\udce1", null]}', "f")
    assert tree == {"a": ["1.50", "📡", ""]}
    assert str(tree["a"][0].at) == "f:2:8"


def test_merge_keys_and_a_closing_marker():
    assert read_yaml("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\n---\n", "f")["b"] == {"x": "1", "y": "3"}


@pytest.mark.parametrize(
    ("read", "text", "code"),
    [
        (read_yaml, "a: 1\na: 2", "duplicate"),
        (read_json, '{"a": 1, "a": 2}', "duplicate"),
        (read_yaml, "a: !!python/object/apply:os.system [ls]", "syntax"),
        (read_yaml, "a: 1\n---\nb: 2", "syntax"),
        (read_yaml, "a: &a [*a]", "syntax"),
        (read_yaml, "a: \x01", "syntax"),
        (read_yaml, "# nothing", "empty"),
        (read_yaml, BOMB, "too-large"),
        (read_yaml, "[" * 40 + "]" * 40, "too-deep"),
        (read_json, "[" * 100_000, "too-deep"),
        (read_json, '{"a": 1,}', "syntax"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_refused(read, text, code):
    assert [problem.code for problem in problems(read, text, "f")] == [code]


def test_a_mapping_that_holds_itself_is_refused():
    loop = {}
    loop["a"] = loop
    assert problems(read_python, loop, "device")[0].code == "too-large"


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * (MAX_BYTES + 1))
    assert problems(read_bytes, tmp_path / "big")[0].code == "too-large"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(tmp_path / "out") as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}

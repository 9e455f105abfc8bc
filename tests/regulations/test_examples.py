import pytest

from rfrules.authoring.examples import examples_of, run_example
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import open_catalogue

CATALOGUE = open_catalogue()


@pytest.mark.parametrize("name", CATALOGUE.entries)
def test_the_examples_of_a_bundled_file_hold(name):
    edition = compile_edition(CATALOGUE.current(name))
    runs = [run_example(edition, example, CATALOGUE) for example in examples_of(edition)]
    assert edition.name == name
    assert runs
    assert [(run.example.name, run.mismatches, run.error) for run in runs if not run.passed] == []

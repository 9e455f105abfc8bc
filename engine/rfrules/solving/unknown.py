"""Let a device leave out the very input that is solved for."""

from rfrules.devices.device_files import Loaded
from rfrules.devices.settings import with_settings
from rfrules.evaluation.job import Request
from rfrules.files.tree import Map, Text, text_at
from rfrules.importer.options import vocabulary_of
from rfrules.solving.trials import is_measurement


def with_stand_in(loaded: Loaded, request: Request, name: Text) -> Loaded:
    """The device with the input's example, if that cannot reach an answer: each trial replaces it in every source."""
    tree = loaded.tree
    if not isinstance(tree, Map):
        return loaded
    inputs, transmitters = vocabulary_of(request, tree).inputs, tree.listed("transmitters")
    declared = inputs.get(name)
    if (
        not declared
        or not declared.example
        or not (declared.role == "distance" or (declared.role and len(transmitters) == 1))
    ):
        return loaded
    given = {key for place in (tree, *transmitters) if isinstance(place, Map) for key in place if key in inputs}
    measured = any(is_measurement(inputs[key]) for key in given)  # that holds only for the value it was made at
    if name in given or measured or (declared.one_of and any(inputs[key].one_of == declared.one_of for key in given)):
        return loaded
    return loaded._replace(tree=with_settings(tree, {name: text_at(declared.example, name.at)}, inputs))

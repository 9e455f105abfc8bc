"""Give an input one value for the whole device, in place of whatever the device says."""

from collections.abc import Mapping

from rfrules.editions.edition import Input, Scope
from rfrules.files.tree import Map, Node, Seq, map_at, seq_at


def with_settings(tree: Map, settings: Mapping[str, Node], inputs: Mapping[str, Input]) -> Map:
    """A copy of the device. A tree without transmitters gets one, so settings alone can describe a source."""
    own = {
        key: value
        for key, value in settings.items()
        if key == "radio" or (key in inputs and inputs[key].scope is Scope.TRANSMITTER)
    }
    listed = tree.get("transmitters", seq_at([map_at((), tree.at)], tree.at))
    if isinstance(listed, Seq):
        listed = seq_at(
            (_changed(each, settings, own) if isinstance(each, Map) else each for each in listed), listed.at
        )
    shared = {key: value for key, value in settings.items() if key not in own}
    return map_at((dict(tree) | shared | {"transmitters": listed}).items(), tree.at)


def _changed(transmitter: Map, settings: Mapping[str, Node], own: Mapping[str, Node]) -> Map:
    kept = [(key, value) for key, value in transmitter.items() if key not in settings or key == "name"]
    return map_at([*kept, *own.items()], transmitter.at)

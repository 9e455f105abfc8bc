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
            (_changed(each, settings, own, inputs) if isinstance(each, Map) else each for each in listed), listed.at
        )
    shared = {key: value for key, value in settings.items() if key not in own}
    return map_at((dict(tree) | shared | {"transmitters": listed}).items(), tree.at)


def _changed(
    transmitter: Map, settings: Mapping[str, Node], own: Mapping[str, Node], inputs: Mapping[str, Input]
) -> Map:
    kept = []
    for key, value in transmitter.items():
        if key not in settings or key == "name":
            fields = inputs[key].fields if key in inputs else {}
            # A field with the name of an alternative is a part of it, as the power of one chain is, and no copy.
            of_fields = {name: node for name, node in own.items() if name in fields and not inputs[name].one_of}
            kept.append((key, _in_each_item(value, of_fields) if of_fields else value))
    return map_at([*kept, *own.items()], transmitter.at)


def _in_each_item(node: Node, settings: Mapping[str, Node]) -> Node:
    """A list of records, or one for each position, with the settings in the place of the items' own values."""
    if isinstance(node, Map):
        return map_at(((position, _in_each_item(own, settings)) for position, own in node.items()), node.at)
    if not isinstance(node, Seq):
        return node
    items = (
        map_at(((key, settings.get(key, value)) for key, value in item.items()), item.at)
        if isinstance(item, Map)
        else item
        for item in node
    )
    return seq_at(items, node.at)

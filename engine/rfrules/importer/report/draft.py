"""Write a draft of a device file from a report that could not be read whole."""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap
from typing import Any

import yaml

from rfrules.devices.device_files import Taken
from rfrules.editions.edition import Input
from rfrules.errors import printable

_MOST_LISTED = 100


def draft_device(
    name: str,
    editions: Sequence[str],
    read: Mapping[str, Any] | None,
    found: Sequence[Taken],
    inputs: Mapping[str, Input],
) -> dict[str, Any]:
    """`read` is the device, if that only lacks an input. Otherwise an input is filled in if it was found once."""
    values: dict[str, list[str]] = {}
    for each in found:
        values.setdefault(each["what"].replace(" ", "_"), []).append(each["value"])
    known = {key: own[0] for key, own in values.items() if len(own) == 1 and key in inputs and inputs[key].is_number}
    device = {"name": name, "editions": list(editions), **(read or {"transmitters": [{"name": "Radio 1", **known}]})}
    for transmitter in device["transmitters"]:
        given = {inputs[key].one_of or key for key in (*transmitter, *device) if key in inputs}
        needed = (each for each in inputs.values() if (each.role or each.required) and each.name not in given)
        transmitter |= {each.name: "" for each in needed}
    return device


def draft_yaml(device: Mapping[str, Any], reasons: Sequence[str], found: Sequence[Taken]) -> str:
    head = ["This is a DRAFT. Fill in each empty value, and check the others against the report.", *reasons]
    listed = [f"{e['what']} {e['value']} ({e['where']}): {e['words']}" for e in found[:_MOST_LISTED]]
    tail = ["The figures that the report states:", *listed] if listed else []
    body = yaml.safe_dump(dict(device), sort_keys=False, allow_unicode=True, width=10**6)
    return "\n".join([*_comments(head), body, *_comments(tail), ""])


def _comments(sentences: Sequence[str]) -> Iterator[str]:
    return (f"# {line}" for each in sentences for line in wrap(printable(each), 100, subsequent_indent="  "))

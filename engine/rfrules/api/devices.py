"""The jobs that take a device.

A device is a path, a mapping with the keys of a device file, or a binary file object with a `name`. `editions`
replaces its own, and `options` adds to its own. `as_of` is the day for which a bare regulation name is resolved.
`rules` names folders of your own editions. Bad input raises InputError.
"""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

from rfrules.api.arguments import (
    Day,
    Device,
    Editions,
    HowToRead,
    Options,
    device_input,
    import_options,
    make_request,
    placed,
)
from rfrules.api.editions import Rules
from rfrules.api.records import Record, recorded
from rfrules.devices.input_parser import read_choice
from rfrules.errors import Position, refuse
from rfrules.evaluation.job import Job, prepare
from rfrules.files.access import File
from rfrules.importer.device_loader import load_device
from rfrules.importer.formats.signatures import is_pdf
from rfrules.record.stored import MAX_RECORD_BYTES, parse_record
from rfrules.verdicts import Verdict

if TYPE_CHECKING:  # an assessment need not wait for these to load
    from rfrules.auditing.audit import Audit
    from rfrules.solving.solutions import Solutions


def assess(
    device: Device,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> Record:
    """The verdict on a device, with every step that led to it."""
    return recorded(_job(device, editions, options, as_of, rules, how_to_read))


def assess_for_report(device: Device, everything: bool, **arguments: Any) -> Record:
    """As `assess`, but a device too large for a report is refused before it is evaluated."""
    from rfrules.explanation.exhibit.writing import check_size

    how_to_read: Any = {key: arguments.pop(key) for key in HowToRead.__annotations__ if key in arguments}
    job = _job(device, how_to_read=how_to_read, **arguments)
    check_size(sum(len(task.sources) for task in job.tasks), everything)
    return recorded(job)


def audit(
    device: Device,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> "Audit":
    """Recompute the figures that a report printed: in the report itself, in a table, or as the device's claims."""
    from rfrules.auditing import audit as auditing

    given = device_input(device)
    file = given if isinstance(given, File) else None
    found = auditing.audit(_job(file or device, editions, options, as_of, rules, how_to_read, for_audit=True))
    return replace(found, pdf=file) if file and is_pdf(file.data) else found


def solve(
    device: Device,
    input: str,
    source: str | None = None,
    goal: str = "compliant",
    *,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> "Solutions":
    """The least or greatest value of one input at which the device gets the verdict `goal`, or a milder one."""
    from rfrules.solving import solutions
    from rfrules.solving.unknown import with_stand_in

    request, name = make_request(editions, options, as_of, rules), placed(input, "input")
    aim = Verdict(read_choice("the goal", placed(goal, "goal"), (Verdict.EXEMPT, Verdict.COMPLIANT)))
    loaded = with_stand_in(load_device(device_input(device), request, import_options(**how_to_read)), request, name)
    return solutions.solve(prepare(loaded, request), name, None if source is None else placed(source, "source"), aim)


def recall(
    device: Device,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> Record:
    """The record that a file holds or, if it holds a device, the record of that."""
    file = device_input(device, MAX_RECORD_BYTES)
    if not isinstance(file, File):
        return assess(device, editions, options, as_of, rules, **how_to_read)
    if (stored := parse_record(file)) is None:
        return assess(file, editions, options, as_of, rules, **how_to_read)
    if editions or options or as_of or any(how_to_read.values()):
        hint = "to change anything, assess the device"
        raise refuse("conflict", "a record is shown as it was written", Position(file.name), hint)
    return Record(stored, rules, file.name)


def _job(
    device: Device,
    editions: Editions,
    options: Options,
    as_of: Day,
    rules: Rules,
    how_to_read: HowToRead,
    for_audit: bool = False,
) -> Job:
    request = make_request(editions, options, as_of, rules)
    how = import_options(**how_to_read)._replace(for_audit=for_audit, takes_cited_editions=for_audit)
    return prepare(load_device(device_input(device), request, how), request)

"""`rfrules verify`, `audit` and `pin`."""

from argparse import Namespace

from rfrules.cli.arguments import job_of, load, request_of
from rfrules.cli.output import emit, remark, verbatim
from rfrules.devices.structure import read_structure
from rfrules.editions.catalogue import open_catalogue
from rfrules.errors import Position, Problems, refuse
from rfrules.job import choose_editions
from rfrules.loading import is_table, read_device_bytes
from rfrules.reading.files import label, read_bytes, write_whole
from rfrules.record.shape import device_name
from rfrules.record.stored import MAX_RECORD_BYTES, parse_record
from rfrules.review.audit import audit as audit_job
from rfrules.review.audit import audit_text
from rfrules.review.pinning import with_pins
from rfrules.review.verify import verify as verify_record


def verify(args: Namespace) -> int:
    name = label(args.record)
    record = parse_record(read_bytes(args.record, MAX_RECORD_BYTES), name)
    if record is None:
        raise refuse(
            "schema", "this is not a record", Position(name), "`rfrules assess DEVICE -o record.json` writes one"
        )
    differences, pins, verdict, warnings = verify_record(record, name, open_catalogue(args.rules))
    lines = [
        f"DIFFERS: {name} is not what its input gives under its pins:"
        if differences
        else f"VERIFIED: {name} is what its input gives under its pins:"
    ]
    lines += [f"  {pin}" for pin in pins]
    lines += [f"The recomputed verdict is {verdict}.", *(f"Warning: {warning}" for warning in warnings)]
    lines += [f"- {where}: recorded {recorded}, recomputed {fresh}" for where, recorded, fresh in differences]
    data = {"verified": not differences, "verdict": verdict, "pins": pins, "warnings": warnings}
    emit(
        args,
        data
        | {
            "differences": [
                each._asdict() | {"recorded": str(each.recorded), "recomputed": str(each.recomputed)}
                for each in differences
            ]
        },
        verbatim(lines),
    )
    return 1 if differences else 0


def audit(args: Namespace) -> int:
    job = job_of(args)
    audited, name = audit_job(job), device_name(job.device.tree)
    emit(args, {"claims": [each.to_dict() for each in audited]}, lambda style: audit_text(audited, name, style))
    return 1 if any(each.is_error for each in audited) else 0


def pin(args: Namespace) -> int:
    request, problems = request_of(args), Problems()
    data, name = read_device_bytes(args.device), label(args.device)
    if args.write and (args.device == "-" or args.set or is_table(data, name, args.encoding)):
        hint = "leave --write and --set out, or convert a table with `rfrules init DEVICE.yaml --from TABLE`"
        raise refuse("file", "pins can be written only into a YAML or JSON file, as it stands", Position(name), hint)
    device = read_structure(load(args, request, data).tree, problems)
    problems.raise_any()
    specs = device.editions or request.catalogue.defaults(request.as_of)
    chosen = [choose_editions(request, [spec])[0] for spec in specs]
    pins = [
        spec.strip() if "#" in spec else each.edition.revision.pin for spec, each in zip(specs, chosen, strict=True)
    ]
    for warning in (warning for each in chosen for warning in each.warnings):
        remark(f"Warning: {warning}")
    if args.write:
        write_whole(args.device, with_pins(data, args.device, device.tree, pins, args.encoding))
    emit(args, {"pins": pins}, verbatim(pins))
    return 0

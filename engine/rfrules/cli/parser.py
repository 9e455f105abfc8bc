"""The commands and their arguments."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence

from rfrules.version import __version__

_KINDS = "a YAML or JSON file, a table (CSV, XLSX, ODS, DOCX, text), a report (also PDF), or - for standard input"
_REPORTS = ("text", "json", "html", "pdf", "docx")
_CODES = "exit codes: 0 passes or agrees; 1 does not; 2 bad input"


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="rfrules",
        description="Verdicts on RF exposure under a named edition of a regulation, with every step.",
        epilog=_CODES,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"rfrules {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, module: str, summary: str, formats: Sequence[str] = ("text", "json")) -> ArgumentParser:
        own = commands.add_parser(name, help=summary, description=summary, epilog=_CODES, allow_abbrev=False)
        own.set_defaults(module=module)
        own.add_argument("--rules", action="append", default=[], metavar="DIR", help="a folder of your own editions")
        if formats:
            own.add_argument("--format", choices=formats, help="the form of the output")
        return own

    assess = command("assess", "device_commands", "give the verdict on a device", _REPORTS)
    _device(assess)
    assess.add_argument("--all", action="store_true", help="add the appendix to a report")
    _output(assess)

    explain = command(
        "explain", "device_commands", "show how a verdict is derived, from a device or a record", _REPORTS
    )
    _device(explain)
    explain.add_argument("--source", metavar="NAME", help='only this transmitter, radio or group ("Group 1")')
    explain.add_argument("--position", metavar="NAME", help="only this position")
    explain.add_argument("--rule", metavar="NAME", help="only the steps of this rule")
    explain.add_argument("--figure", metavar="NAME", help="only the steps to this figure")
    explain.add_argument("--all", action="store_true", help="every rule and figure, with files and lines")
    _output(explain)

    solve = command("solve", "device_commands", "find the distance, power, gain or duty cycle at which a device passes")
    _device(solve)
    solve.add_argument(
        "--for",
        dest="input",
        required=True,
        metavar="INPUT",
        help="distance, power, gain, duty_cycle, or any other numeric input",
    )
    solve.add_argument("--source", metavar="NAME", help="only this transmitter or radio")
    solve.add_argument(
        "--goal", choices=("exempt", "compliant"), default="compliant", help="the worst verdict that will do"
    )

    batch = command("batch", "batch_command", "screen a table of any length, one independent source a row")
    batch.add_argument("device", metavar="TABLE", help="a table of any format, or - for standard input")
    batch.add_argument("-o", "--output", required=True, metavar="FILE", help="the .csv, .tsv or .xlsx file to write")
    _editions(batch)
    _reading(batch)

    verify = command("verify", "review_commands", "recompute a record, and say what differs")
    verify.add_argument("record", metavar="RECORD", help="a JSON record, or a PDF report that carries one")
    audit = command("audit", "review_commands", "check the figures that a report printed")
    _device(audit)
    what = "write the findings to a .txt or .json file or, for a PDF, write a .pdf copy with the slips marked"
    audit.add_argument("-o", "--output", metavar="FILE", help=what)
    pin = command("pin", "file_commands", "print the exact pins of a device's editions")
    pin.add_argument("device", metavar="DEVICE", help=_KINDS)
    _reading(pin)
    pin.add_argument("--write", action="store_true", help="put them into the file")
    _as_of(pin)

    init = command("init", "file_commands", "write a device file or a table to start from")
    init.add_argument("file", metavar="FILE", help="a new .yaml, .json, .csv, .tsv or .xlsx file")
    init.add_argument("--from", dest="device", metavar="FILE", help="convert this table or report")
    _editions(init)
    _reading(init)

    serve = command("serve", "serve_command", "start the workbench in the browser, and the HTTP API", ())
    serve.add_argument("--port", type=int, default=8417, help="the port to listen on (default: 8417)")
    serve.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")

    command("editions", "editions_command", "list the available editions")
    show = command("show", "authoring_commands", "print an edition as a document")
    show.add_argument("edition", metavar="EDITION")
    show.add_argument("--all", action="store_true", help="also all that it inherits")

    new = command("new", "authoring_commands", "start an edition of your own, from another")
    new.add_argument("edition", metavar="NAME@EDITION")
    start = new.add_mutually_exclusive_group(required=True)
    start.add_argument("--amends", metavar="EDITION", help="write a short file, to change or confirm some values")
    start.add_argument("--from", dest="model", metavar="EDITION", help="write a copy of this edition")

    for name, summary in (("lint", "find slips in edition files"), ("test", "run the examples in edition files")):
        paths = "files, folders or editions; by default your own editions or, if you have none, the bundled ones"
        command(name, "authoring_commands", summary).add_argument("paths", nargs="*", metavar="PATH", help=paths)

    diff = command("diff", "authoring_commands", "say what differs between two editions, and what that does")
    diff.add_argument("old", metavar="A")
    diff.add_argument("new", metavar="B")
    diff.add_argument(
        "--devices", nargs="+", action="extend", default=[], metavar="PATH", help="device files or folders to re-assess"
    )
    _reading(diff)
    return top


def _device(own: ArgumentParser) -> None:
    own.add_argument("device", nargs="?", metavar="DEVICE", help=f"{_KINDS}; without one, --set describes a source")
    _editions(own)
    _reading(own)


def _reading(own: ArgumentParser) -> None:
    group = own.add_argument_group("reading a device")
    group.add_argument(
        "--set", action="append", default=[], metavar="K=V", help="an input for the whole device; repeatable"
    )
    what = 'what a column holds: an input, as in "Pout=power (dBm)", or name, radio or ignore; repeatable'
    group.add_argument("--column", action="append", default=[], metavar="HEADER=INPUT", help=what)
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    group.add_argument("--table", dest="table_number", type=int, metavar="N", help="which table, if a file has several")
    group.add_argument("--decimal-mark", choices=("point", "comma"), help="for a table that does not show it")
    group.add_argument("--encoding", metavar="NAME", help="for text that is neither Unicode nor Windows-1252")


def _editions(own: ArgumentParser) -> None:
    own.add_argument(
        "-e", "--edition", action="append", default=[], help="an edition, in place of the file's; repeatable"
    )
    own.add_argument("--option", action="append", default=[], metavar="K=V", help="choose a reading; repeatable")
    _as_of(own)


def _as_of(own: ArgumentParser) -> None:
    own.add_argument("--as-of", metavar="DATE", help="the day for which a bare regulation name is resolved")


def _output(own: ArgumentParser) -> None:
    own.add_argument("-o", "--output", metavar="FILE", help="write to a file; its extension gives the format")

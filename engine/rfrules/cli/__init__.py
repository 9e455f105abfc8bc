"""The command line. Each command's module, with all that it needs, is imported only when the command is run."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from rfrules.cli.output import remark
from rfrules.cli.parser import parser
from rfrules.errors import InputError

BAD_INPUT = 2


def start() -> int:
    """The entry point of the process."""
    # Imports make a great many objects that live to the end. Collecting among them costs a fifth of a short run.
    gc.set_threshold(200_000)
    code = main()
    gc.freeze()
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    top = parser()
    args = top.parse_args(arguments)
    if not args.command:
        top.print_help(sys.stderr)
        return BAD_INPUT
    try:
        code: int = getattr(import_module(f"rfrules.cli.{args.module}"), args.command)(args)
        sys.stdout.flush()
    except InputError as error:
        remark(str(error))
        return BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has gone
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return code

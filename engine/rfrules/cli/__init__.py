"""The command line: it parses, calls the API and prints. A command's module is imported only when it is run."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from rfrules.cli.output import complain
from rfrules.cli.parser import parser
from rfrules.errors import InputError, RecordDiffers, refuse
from rfrules.progress import IS_SHOWN

BAD_INPUT = 2


def start() -> int:
    """The entry point of the process, and the one place that changes its settings."""
    # Imports and records are a great many objects that live to the end. Collecting among them costs a fifth of a run.
    gc.set_threshold(200_000, 50, 100)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads for algebra that is never done
    warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which play no part
    code = main()
    gc.freeze()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # else Python would try again on its way out, and report that
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    top = parser()
    args = top.parse_args(arguments)
    if not args.command:
        top.print_help(sys.stderr)
        return BAD_INPUT
    IS_SHOWN.set(bool(sys.stderr and sys.stderr.isatty()))
    try:
        code: int = getattr(import_module(f"rfrules.cli.{args.module}"), args.command)(args)
    except BrokenPipeError:  # the reader, such as `head`, has gone
        return 141
    except (InputError, OSError) as error:
        with suppress(OSError):
            complain(error if isinstance(error, InputError) else refuse("file", f"cannot go on: {error}"))
        return 1 if isinstance(error, RecordDiffers) else BAD_INPUT
    except MemoryError:
        complain(refuse("too-large", "there is not enough memory for this", hint="split the work into smaller parts"))
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    return code

"""`rfrules serve`."""

from argparse import Namespace
from importlib.util import find_spec

from rfrules.api.editions import load_rules
from rfrules.cli.output import remark
from rfrules.errors import refuse


def serve(args: Namespace) -> int:
    if not all(map(find_spec, ("starlette", "uvicorn", "jinja2", "python_multipart"))):
        raise refuse(
            "missing-extra", "serve needs the extra 'web'", hint='in a clone of rfrules, run: pip install ".[web]"'
        )
    from rfrules.web import guard, server

    load_rules(args.rules)  # so that a wrong folder is reported at once
    with server.listen(args.host, args.port) as listener:
        if not guard.is_loopback(args.host):
            remark("Warning: there is no log-in. Anyone who can reach this address can use the server.")
        host = f"[{args.host}]" if ":" in args.host else args.host
        print(f"The workbench is at http://{host}:{listener.getsockname()[1]}/ (Ctrl-C stops it).", flush=True)
        server.serve(listener, args.host, args.rules)
    return 0

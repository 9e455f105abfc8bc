"""`rfrules solve`."""

from argparse import Namespace

from rfrules.cli.arguments import load, request_of
from rfrules.cli.output import emit
from rfrules.job import prepare
from rfrules.record.shape import device_name
from rfrules.solving.solutions import solve as solve_job
from rfrules.solving.text import solutions_text
from rfrules.solving.unknown import with_stand_in
from rfrules.verdicts import Verdict


def solve(args: Namespace) -> int:
    request, goal = request_of(args), Verdict(args.goal)
    job = prepare(with_stand_in(load(args, request), request, args.input), request)
    solutions = solve_job(job, args.input, args.source, goal)
    data = {"solutions": [each.to_dict() for each in solutions]}
    emit(args, data, lambda style: solutions_text(solutions, device_name(job.device.tree), goal, style))
    return 0 if all(each.passes for each in solutions) else 1

"""The Pth rule in two other rules engines. Each is set up once, outside the timing."""

import json
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import zen
from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

INPUTS = ("mhz", "dbm", "dbi", "mm")
_YEAR = "2021"
_FORMULAS: dict[str, Callable[[Callable[[str], Any]], Any]] = {
    "power": lambda v: 10 ** (v("dbm") / 10),
    "erp": lambda v: v("power") * 10 ** ((v("dbi") - 2.15) / 10),
    "erp_20cm": lambda v: np.where((f := v("mhz")) < 1500, 2.04 * f, 3060),
    "x": lambda v: -np.log10(60 / (v("erp_20cm") * np.sqrt(v("mhz") / 1000))),
    "pth": lambda v: np.where((d := v("mm")) <= 200, (erp := v("erp_20cm")) * (d / 200) ** v("x"), erp),
    "ratio": lambda v: np.maximum(v("power"), v("erp")) / v("pth"),
    "exempt": lambda v: ((f := v("mhz")) >= 300) & (f <= 6000) & ((d := v("mm")) >= 5) & (d <= 400) & (v("ratio") <= 1),
}


def openfisca() -> Callable[..., tuple[Any, Any, Any]]:
    """A function from the inputs to whether each is exempt, its ratio, and the trace if one is asked for."""
    source = build_entity(key="source", plural="sources", label="A source", is_person=True)
    system = TaxBenefitSystem([source])

    def variable(name: str) -> type:
        members = {
            "value_type": bool if name == "exempt" else float,
            "entity": source,
            "definition_period": DateUnit.YEAR,
        }
        if formula := _FORMULAS.get(name):
            members["formula"] = lambda sources, period: formula(lambda other: sources(other, period))
        return type(name, (Variable,), members)

    for name in (*INPUTS, *_FORMULAS):
        system.add_variable(variable(name))

    def run(*inputs: Any, trace: bool = False) -> tuple[Any, Any, Any]:
        simulation = SimulationBuilder().build_default_simulation(system, count=len(inputs[0]))
        simulation.trace = trace
        for name, values in zip(INPUTS, inputs, strict=True):
            simulation.set_input(name, _YEAR, values)
        exempt = simulation.calculate("exempt", _YEAR)
        steps = simulation.tracer.get_flat_trace() if trace else None
        return exempt, simulation.get_array("ratio", _YEAR), steps

    return run


def zen_engine(trace: bool) -> Callable[..., Any]:
    """A function from one source's inputs to its result and trace."""
    expressions = {
        "erp_20cm": "mhz < 1500 ? 2.04 * mhz : 3060",
        "y": "$.erp_20cm * (mhz / 1000) ^ 0.5 / 60",
        # ZEN's expressions have no logarithm. This limit is good to seven digits, and faster than a script node.
        "x": "($.y ^ 0.0001 - $.y ^ (-0.0001)) / 0.0002 / 2.302585093",
        "power": "10 ^ (dbm / 10)",
        "erp": "$.power * 10 ^ ((dbi - 2.15) / 10)",
        "pth": "mm <= 200 ? $.erp_20cm * (mm / 200) ^ $.x : $.erp_20cm",
        "ratio": "max([$.power, $.erp]) / $.pth",
        "exempt": "mhz >= 300 and mhz <= 6000 and mm >= 5 and mm <= 400 and $.ratio <= 1",
    }
    listed = [{"id": key, "key": key, "value": value} for key, value in expressions.items()]
    contents = {
        "inputNode": {},
        "expressionNode": {"expressions": listed},
        "outputNode": {},
    }
    nodes = [
        {"id": kind, "name": kind, "type": kind, **({"content": own} if own else {})} for kind, own in contents.items()
    ]
    edges = [{"id": first, "sourceId": first, "targetId": second} for first, second in pairwise(contents)]
    decision = zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))
    return lambda *inputs: decision.evaluate(dict(zip(INPUTS, inputs, strict=True)), {"trace": trace})

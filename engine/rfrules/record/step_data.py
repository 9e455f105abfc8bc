"""Print the steps of a derivation as record format 1 holds them."""

from rfrules.derivation.steps import (
    AggregateStep,
    CaseStep,
    CellUsed,
    CountStep,
    ExtremeStep,
    GridStep,
    InputStep,
    Interpolation,
    OptionStep,
    RuleStep,
    Step,
)
from rfrules.editions.edition import Origin
from rfrules.evaluation.messages import DIGITS
from rfrules.language.functions import FUNCTIONS
from rfrules.language.syntax import OF_POSITIONS
from rfrules.record.shape import AmendmentData, StepData, amount_data
from rfrules.record.substitution import substituted
from rfrules.units.registry import Unit


def step_data(step: Step) -> StepData:
    """The step must have a value."""
    unit = step.unit
    data: StepData = {
        "name": step.key,
        "formula": step.key,
        "substituted": "",
        "value": amount_data(step.number, unit) if unit else step.word,
        "cite": step.origin.cite,
        "location": step.origin.location,
    }
    match step:
        case CaseStep():
            _add_case(data, step)
        case InputStep():
            _add_input(data, step)
        case OptionStep():
            data["substituted"], data["cite"] = f'"{step.word}"', step.origin.cite or "option"
        case CountStep():
            data["substituted"] = f"{step.number:g}"
        case ExtremeStep():
            data["formula"] = _joined(step.tree.operator, [node.formula.text for node in step.candidates])
            data["substituted"] = _joined(step.tree.operator, [substituted(node) for node in step.candidates])
        case RuleStep() if step.is_untestable:
            data["substituted"] = "false"
        case RuleStep():
            data["formula"] = _joined(step.tree.operator, [f"({node.formula.text})" for node in step.formulas])
            data["substituted"] = _joined(step.tree.operator, [f"({substituted(node)})" for node in step.formulas])
        case GridStep():
            _add_grid(data, step)
        case AggregateStep():
            data["substituted"] = _terms_text(step)
    if step.is_unconfirmed:
        data["unconfirmed"] = True
    if step.origin.own_edition:
        data["amendment"] = amendment_data(step.origin)
    return data


def amendment_data(origin: Origin) -> AmendmentData:
    return {
        "amended_by": origin.amended_by or None,
        "confirmed_in": origin.confirmed_in or None,
        "cite": None if origin.is_cite_inherited else origin.cite or None,
        "checked": origin.standing and str(origin.standing),
        "checked_by": origin.checked_by or None,
    }


def _joined(operator: str, parts: list[str]) -> str:
    if operator in FUNCTIONS and len(parts) > 1:
        return f"{operator}({', '.join(parts)})"
    return f" {operator} ".join(parts) or "true"


def _add_case(data: StepData, step: CaseStep) -> None:
    data["formula"], data["substituted"] = step.tree.formula.text, substituted(step.tree)
    if step.when:
        data["when"], data["when_substituted"] = step.when.formula.text, substituted(step.when)
    elif step.passed_over:
        data["when"] = "otherwise"
        data["when_substituted"] = " and ".join(f"not ({substituted(condition)})" for condition in step.passed_over)


def _add_input(data: StepData, step: InputStep) -> None:
    declared, amounts = step.declared, step.given.amounts
    data["formula"] = data["input"] = declared.name
    data["cite"] = step.origin.cite or ("default" if step.is_default else "as declared")
    data["given"] = step.given.text(declared.is_band)
    if step.unit is None:
        data["substituted"] = f'"{step.word}"'
    elif declared.parts and step.amount:
        data["substituted"], data["given"] = _conversion(step.amount.number, step.amount.unit), str(step.amount)
    elif step.ref.function in OF_POSITIONS or (declared.is_band and len(amounts) > 1):
        number = f"{amount_data(step.number, step.unit)['value']:.12g}"
        data["substituted"] = _conversion(number, step.unit)
        if not declared.is_band:
            data["given"] = f"{number} {step.unit.name}".strip()
    else:
        conversions = [_conversion(amount.number, amount.unit) for amount in amounts]
        data["substituted"] = _joined("Max" if step.ref.function == "highest" else "Min", conversions)
    if step.is_default:
        data["default"] = True


def _conversion(number: str, unit: Unit) -> str:
    """The arithmetic that takes a figure out of its own unit: 10**(16.71/10)*mW."""
    if number.lstrip("+-")[:1] in "0." or not number.isascii() or number[0] == "+":
        number = f"{float(number):.15g}"  # 007 and .5 are no formulas
    if unit.offset:
        number = f"({number} + {unit.offset:g})"
    if unit.per_decade:
        number = f"10**({number}/{unit.per_decade})"
    return _times(number, unit)


def _times(number: str, unit: Unit) -> str:
    return f"{number}*{unit.formula}" if unit.formula else number


def _add_grid(data: StepData, step: GridStep) -> None:
    unit = step.frame.edition.units[step.key]
    data["formula"] = f"table({', '.join(axis.formula.text for axis in step.axes)})"
    data["substituted"] = _times(_look_up_text(step.look_up, unit), unit)
    data["location"] = step.cells[0].cell.origin.location
    data["cells"] = [
        {
            "at": [amount_data(*node) for node in nodes],
            "value": amount_data(cell.value, unit),
            "location": cell.origin.location,
        }
        for cell, nodes in step.cells
    ]
    for printed, (cell, _) in zip(data["cells"], step.cells, strict=True):
        if cell.origin.amended_by != step.origin.amended_by:
            printed["amendment"] = amendment_data(cell.origin)


def _look_up_text(look_up: CellUsed | Interpolation, unit: Unit) -> str:
    if isinstance(look_up, CellUsed):
        return f"{unit.from_base(look_up.cell.value):.12g}"
    here, start, end = (f"{look_up.axis.unit.from_base(value):.12g}" for value in (look_up.position, *look_up.ends))
    low, high = _look_up_text(look_up.low, unit), _look_up_text(look_up.high, unit)
    return f"({low} + ({here} - {start})/({end} - {start}) * ({high} - {low}))"


def _terms_text(step: AggregateStep) -> str:
    def text(term: Step) -> str:
        if step.unit is None:
            return term.word
        return _times(f"{step.unit.from_base(term.number):.{DIGITS}g}", step.unit)

    if len(step.terms) <= 1 or (step.omitted and step.tree.operator == "+"):
        return text(step)
    return _joined(step.tree.operator, [text(term.step) for term in step.terms])

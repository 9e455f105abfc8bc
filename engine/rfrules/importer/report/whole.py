"""What may stand against the pass of a whole report, although each of its calculations passes."""

from collections.abc import Iterator, Sequence

from rfrules.devices.device_files import Loaded
from rfrules.errors import Problem
from rfrules.evaluation.job import prepare
from rfrules.hints import Call, Hint
from rfrules.importer.options import vocabulary_of
from rfrules.importer.report.assembly import Piece, assembled
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.fitting import Fitted, Fitter
from rfrules.importer.report.repeats import Radiating
from rfrules.importer.report.sums import is_over_one, printed_sums
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.terms import terms_of_prose
from rfrules.verdicts import Verdict

_HIGHER = 1.1
_IN_A_FILE = Hint("describe the device in a file, which ", Call("init DEVICE.yaml --from REPORT", "init"), " starts")


def verdicts_of(pieces: Sequence[Piece], fitter: Fitter) -> list[Verdict]:
    """Under each edition."""
    whole = assembled(pieces, fitter.contents.document, vocabulary_of(fitter.request).inputs, with_radios=True)
    return [each.evaluate(for_record=False).verdict for each in prepare(Loaded(whole.tree, []), fitter.request).tasks]


def is_worse(other: Sequence[Piece], pieces: Sequence[Piece], fitter: Fitter) -> bool:
    pairs = zip(verdicts_of(other, fitter), verdicts_of(pieces, fitter), strict=True)
    return any(after.rank > before.rank for after, before in pairs)


def if_twins_are_two(pieces: Sequence[Piece], fitter: Fitter) -> Iterator[Problem]:
    """Two calculations with the same power are one radio, unless the report says that some transmit together."""
    twins = [each for each in pieces if each.same_as]
    said = (terms_of_prose(each.text) for each in fitter.contents.sentences if twins and not each.is_recited)
    if any("together" in each and "negation" not in each for each in said):
        apart = [each._replace(same_as={}) for each in pieces]
        if is_worse(apart, pieces, fitter):
            name, at = next(iter(twins[0].same_as)), twins[0].calculation.table.at(None, 0)
            message = f"'{name}' may repeat an earlier transmitter or be a second one, and that changes the verdict"
            yield Problem("ambiguous", message, at._replace(line=twins[0].calculation.lines.start), _IN_A_FILE)


def unexplained_results(fits: Sequence[Fitted], assessed: Sequence[Radiating], contents: Contents) -> Iterator[Problem]:
    """The results that point to a transmitter whose inputs were not found."""
    for fit in (each for each in fits if each.chosen and not each.has_its_own_power):
        assert fit.chosen
        band = band_named(fit.calculation.name)
        is_another = bool(band and not any(each.is_in(band) for each in assessed))
        for cell in fit.chosen.findings.checked:
            is_higher = not cell.holds and cell.printed.sure and cell.amount.value > (cell.computed or 0) * _HIGHER
            if cell.basis.figure.sign > 0 and (is_another or is_higher):
                message = f"the result {cell.amount} may be that of a transmitter whose power was not found"
                yield Problem("conflict", message, cell.printed.text.at, _IN_A_FILE)
    for each in filter(is_over_one, printed_sums(contents)):
        message = f"the report's own sum, {each.text}, is over the limit, so a transmitter may be missing"
        yield Problem("conflict", message, each.text.at, _IN_A_FILE)

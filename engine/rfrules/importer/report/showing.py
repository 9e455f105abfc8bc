"""Lay a calculation out as it was read, so that a reviewer can check and correct each meaning."""

from rfrules.devices.device_files import ShownCalculation, ShownColumn
from rfrules.files.tree import text_at
from rfrules.importer.choice.search import Chosen
from rfrules.importer.description import Description
from rfrules.importer.formats.documents import Document
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.report.calculation import NAMELESS
from rfrules.importer.report.fitting import Fitted

_MOST_ROWS = 200


def shown(fit: Fitted, chosen: Chosen, document: Document) -> ShownCalculation:
    calculation, table, reader = fit.calculation, fit.layout.table, chosen.trial.reader
    described = Description(
        reader, {each.printed.column.place: each.basis.figure.name for each in chosen.findings.checked}
    )
    words = {(each.stated.at.line, each.stated.value): each.words for each in fit.facts}

    def column_of(column: Column) -> ShownColumn:
        header = words.get((column.at.line, column.stated), column.header)
        where = document.place(column.at.line).name
        return ShownColumn(column.key, header, described.column(column)["meaning"], column.stated, where)

    own = [each for each in reader.every if not each.stated and (each.place or not calculation.is_prose)]
    rows = [
        [text_at(row.cell(each.place), table.at(row.line, each.place)) for each in own]
        for row, *_ in table.lines[:_MOST_ROWS]
    ]
    taken = [column_of(each) for each in reader.every if (each.at.line, each.stated) in words]
    name, where = calculation.name.removeprefix(NAMELESS), document.place(calculation.lines.start).name.split(",")[0]
    return ShownCalculation(name, where, list(map(column_of, own)), rows, taken, calculation.is_prose)

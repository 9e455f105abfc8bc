"""Take a text through the first stages of reading, for the tests of each."""

from textwrap import dedent

from rfrules.editions.catalogue import open_catalogue
from rfrules.evaluation.job import Request
from rfrules.files.access import File
from rfrules.importer.formats.opening import open_sheets
from rfrules.importer.layout.picking import pick_table
from rfrules.importer.meanings.ranking import namer_for
from rfrules.importer.options import vocabulary_of
from support import MPE


def file_of(text):
    return File("t.txt", dedent(text).lstrip("\n").encode())


def vocabulary(edition=MPE):
    return vocabulary_of(Request(open_catalogue(), [edition]))


def laid_out(text, edition=MPE):
    return pick_table(open_sheets(file_of(text)), namer_for(vocabulary(edition)))

"""The second stage: which cells are headers, which are rows, and what the notes state."""

import pytest

from importer.stages import laid_out, vocabulary
from rfrules.errors import Position
from rfrules.importer.cells import Word, WordLine
from rfrules.importer.layout.aligned import aligned_rows
from rfrules.importer.layout.figures import in_text
from rfrules.importer.meanings.ranking import namer_for


def rows(table):
    return [line.row.cells for line in table.lines]


def test_wrapped_and_grouped_headers_of_an_aligned_text():
    table = laid_out("""
        Table 2: results
                                 Highest
                    Centre       tune-up         Radiated power      Antenna
          Mode     frequency      power                               gain
                     (MHz)        (dBm)         (dBm)       (mW)      (dBi)
          GFSK       2440          4.0           5.0        3.16       1.0
        Note: all at 20 cm.
    """)
    assert table.headers == [
        "Mode",
        "Centre frequency (MHz)",
        "Highest tune-up power (dBm)",
        "Radiated power (dBm)",
        "Radiated power (mW)",
        "Antenna gain (dBi)",
    ]
    assert rows(table) == [["GFSK", "2440", "4.0", "5.0", "3.16", "1.0"]]
    assert [(note.at.line, note.text) for note in table.notes] == [(1, "Table 2: results"), (7, "Note: all at 20 cm.")]


def test_merged_cells_that_are_centred_on_their_rows():
    table = laid_out("""
        Mode    Frequency (MHz)   Power (dBm)   Gain (dBi)
                     2402              1
        Slow         2440              2            7
                     2480              3
                     2402              4
        Fast                                        8
                     2480              5
    """)
    assert [(row[0], row[3]) for row in rows(table)] == [("Slow", "7")] * 3 + [("Fast", "8")] * 2


def test_a_cell_that_is_wrapped_round_its_row():
    table = laid_out("""
        Mode    Frequency (MHz)   Power (dBm)   Gain (dBi)
                     2402-
        Slow                           2            7
                     2480
    """)
    assert rows(table) == [["Slow", "2402-\n2480", "2", "7"]]


def test_cells_that_only_single_spaces_part():
    table = laid_out("Mode Frequency (MHz) Power (dBm) Gain (dBi)\nLink A 915 20 3\nLink B 2440 10 -1.5\n")
    assert rows(table) == [["Link A", "915", "20", "3", ""], ["Link B", "2440", "10", "-1.5", ""]]


def test_words_need_only_their_positions():
    def line(number, *words):
        return WordLine(number, [Word(text, left, left + 0.9 * len(text)) for text, left in words])

    words = [line(1, ("Freq", 0.3), ("(MHz)", 4.7), ("EIRP", 20.1), ("(mW)", 24.4)), line(2, ("915", 3.2), ("8", 24.0))]
    assert [row.cells for row in aligned_rows(words, namer_for(vocabulary()))] == [
        ["Freq (MHz)", "EIRP (mW)"],
        ["915", "8"],
    ]


def test_a_title_heads_the_rows_below_it():
    table = laid_out("Mode,Frequency (MHz),Power (dBm)\nLow band\nA,900,1\nB,910,2\nHigh band\nC,5800,3\nAll typical\n")
    assert [(note.text, note.rows) for note in table.notes] == [
        ("Low band", range(2)),
        ("High band", range(2, 3)),
        ("All typical", None),
    ]


def test_a_table_goes_on_without_its_header():
    page = "<html><table><tr><td>Frequency (MHz)<td>Power (dBm)<tr><td>900<td>1</table>"
    page += "<p>Page 2<table><tr><td>5800<td>9</table>"
    assert rows(laid_out(page)) == [["900", "1"], ["5800", "9"]]


def test_each_value_of_a_list_keeps_its_place():
    table = laid_out("Frequency,915,MHz,,Gain (dBi),3\nPower,20 dBm,100 mW\n")
    assert list(zip(table.headers, *rows(table), strict=True)) == [
        ("Frequency (MHz)", "915"),
        ("Gain (dBi)", "3"),
        ("Power", "20 dBm"),
        ("Power", "100 mW"),
    ]
    assert [table.at(table.lines[0].row.line, place).cell for place in range(4)] == ["B1", "F1", "B2", "C2"]


def test_a_list_that_starts_over_is_several_transmitters():
    table = laid_out("Distance: 20 cm\nFrequency: 900 MHz\nEIRP: 1 W\nFrequency: 2450 MHz\nEIRP: 2 W\n")
    assert rows(table) == [["20 cm", "900 MHz", "1 W"], ["20 cm", "2450 MHz", "2 W"]]


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("Tolerance (dB): 1.5", [("Tolerance (dB)", "1.5", True)]),
        ("Note 2: the gain is 3 dBi.", [("the gain is", "3 dBi", False)]),
        ("P = 5.7 mW, G = 1.6", [("P", "5.7 mW", True), ("G", "1.6", True)]),
        ("EIRP = P + G = 20 + 3 = 23 dBm = 200 mW", [("EIRP", "23 dBm (200 mW)", True)]),
        ("Field ........ 90 dBuV/m at 3 m", [("Field", "90 dBuV/m at 3 m", True)]),
        ("G = the gain, Pi = 3.1416", [("Pi", "3.1416", True)]),
        ("See section 4.3.1 in KDB 447498, with 2 in phase", []),
    ],
)
def test_what_a_sentence_states(text, stated):
    assert [(each.name, each.value, each.is_labelled) for each in in_text(text, Position("t"))] == stated

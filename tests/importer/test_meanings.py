"""The third stage: units leave a few meanings for each column, and words rank them."""

import pytest

from importer.stages import laid_out, vocabulary
from rfrules.importer.meanings.meaning import Standing, with_options
from rfrules.importer.meanings.table_meanings import meanings_of
from rfrules.importer.meanings.targets import forced_meaning, target_of
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.lexicon import lexicon
from support import MPE


def candidates(header, cell, note="", edition=MPE):
    """Of the last column or, with a note, of what that states: the likeliest, and then the others."""
    table = laid_out(f'Mode,Frequency (MHz),Power (dBm),{header}\nA,2450,10,"{cell}"\n"{note}"\n', edition)
    meanings = meanings_of(table, vocabulary(edition))
    place = len(meanings.columns) - 1
    if note and place < len(table.headers):
        return []
    found = [meanings.columns[place]]
    for doubt in (each for each in meanings.doubts if each.why and place in each.places):
        options = (each for each in doubt.options if each.standing < Standing.UNPROVEN)
        found += [with_options(meanings.columns, [(doubt, option)])[place] for option in options]
    for column in found:  # a user can give each of them
        again = forced_meaning(column, target_of(column), vocabulary(edition))
        assert again.name == column.meaning.name
    return list(dict.fromkeys(map(target_of, found)))


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Antenna gain (dBi)", "3", ["gain"]),
        ("Blorf (dBi)", "3", ["gain"]),
        ("안테나 이득 (dBi)", "3", ["gain"]),
        ("Seperation (cm)", "20", ["distance"]),
        ("Antenna gain", "3", ["gain (dBi)", "gain (linear)", "gain (dBd)"]),
        ("Antenna gain", "-3", ["gain (dBi)", "gain (dBd)"]),  # no linear gain is negative
        ("Tune-up power (dBm)", "±1", ["tune_up (dB)"]),
        ("ERP/EIRP (W)", "1", ["eirp", "erp"]),
        ("Blorf (dB)", "1", ["ignore", "offset on top", "gain"]),
        ("Blorf (cm)", "20", ["ignore", "distance"]),
        ("Antenna height (m)", "2", ["label"]),
        ("Dish diameter (m)", "2", ["label"]),
        ("Band (m)", "10", ["name"]),
        ("EIRP limit (W)", "2.68", ["result"]),
        ("Duty cycle", "0.25", ["duty_cycle"]),
        ("Duty cycle (%)", "0.25", ["duty_cycle", "duty_cycle (linear)"]),
        ("Power mode", "high", ["name"]),
    ],
)
def test_the_candidates_of_a_column(header, cell, expected):
    assert candidates(header, cell) == expected


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Antenna gain: 3 dBi", ["gain"]),
        ("Tolerance (dB): 2", ["tune_up"]),
        ("With the clip it is 4 mm from the skin.", ["ignore", "distance"]),
        ("Units may have 1 dB more power.", ["ignore", "offset on top"]),
        ("Ground reflection: yes", ["reflection"]),
        ("It is an active implant.", ["ignore", "class"]),
        ("It also holds a 5800 MHz link of 20 dBm.", ["ignore", "transmitter"]),
        ("The measurement uncertainty is 2 dB.", []),
        ("The powers include a tolerance of 1 dB.", []),
        ("The exclusion holds for distances up to 50 mm.", []),
        ("It is exempt if the output power is less than 20 mW.", []),
    ],
)
def test_the_candidates_of_a_note(note, expected):
    assert candidates("Distance (cm)", "20", note) == expected


@pytest.mark.parametrize(
    ("name", "band"),
    [
        ("LTE Band 13", "777-787 MHz"),
        ("5G NR n78", "3300-3800 MHz"),
        ("WCDMA Band V", "824-849 MHz"),
        ("LTE B2/4", "1710-1910 MHz"),
        ("GPRS 1900", "1850-1910 MHz"),
        ("WLAN 5 GHz", "5150-5895 MHz"),
        ("5G WIFI Band 4", "5150-5895 MHz"),
        ("802.11n20 U-NII-3", "5725-5850 MHz"),
        ("40 m", "7-7.3 MHz"),
        ("LTE Band 999", "None"),
        ("GFSK", "None"),
    ],
)
def test_the_names_of_bands(name, band):
    assert str(band_named(name)) == band


def test_each_clue_is_made_of_known_terms():
    others = {"numbered", "at_distance", "unit:decibels", "unit:header"}
    clues = [clue for entry in lexicon().entries for _, clue in entry.clues]
    clues += [clue for each in lexicon().implied for clue in each.clues]
    clues += [clue for table in (lexicon().includes, lexicon().may_include) for own in table.values() for clue in own]
    used = {term.removeprefix("beside:") for clue in clues for terms in (*clue.present, clue.absent) for term in terms}
    assert {term for term in used if not term.startswith("cells:")} <= lexicon().terms.keys() | others

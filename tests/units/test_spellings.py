import pint
import pytest
from pytest import approx

from support import FCC, MPE, assessed, check, figure, problems, source

BASE = {"frequency": "2450 MHz", "distance": "1 m", "power": "1 mW", "gain": "0 dBi"}
POWERS = {
    "+3.8dBm": 10**0.38,
    "-.22dBm": 10**-0.022,
    "−20 dBm": 0.01,
    "3 mw": 3,
    "25 Watts": 25e3,
    "20 dBW": 1e5,
    "119,67mW": 119.67,
}
POWERS |= {
    "5 ㏈m": 10**0.5,
    "3 ㎽": 3,
    "0.52dBm(1.127mW)": 10**0.052,
    "0 dBm (1.1 mW)": 1.1,
    "1e-3 W": 1,
    "1,234.5 mW": 1234.5,
    "３ ｍＷ": 3,
}
POWERS |= {
    "8±1 dBm": 10**0.9,
    "-5 ± 1 dBm": 10**-0.4,
    "-20.0dBm (+/- 3dB)": 10**-1.7,
    "100 mW ± 10 %": 110,
    "8 dBm +2/-1": 10,
    "8±1 mW": 9,
    "8 dBm ±1": 10**0.9,
}
BANDS = {
    "2.4 Ghz": [2400] * 2,
    "2402MHZ": [2402] * 2,
    "2 480 ㎒": [2480] * 2,
    "125kHz": [0.125] * 2,
    "902,30 MHz": [902.3] * 2,
}
for text in (
    "2402-2480MHz",
    "2402MHz~2480MHz",
    "2402 – 2480 MHz",
    "2402—2480 mhz",
    "2.402 to 2.48 GHz",
    "2402/2440/2480 MHz",
):
    BANDS[text] = [2402, 2480]


def step(name, **inputs):
    return next(
        each for each in source(MPE, **BASE | inputs)["derivations"]["power_density"]["steps"] if each["name"] == name
    )["value"]["value"]


@pytest.mark.parametrize("text", POWERS)
def test_power(text):
    assert figure(source(MPE, **BASE | {"power": text}), "power") == approx(POWERS[text])


@pytest.mark.parametrize("text", BANDS)
def test_frequency(text):
    assert [edge["value"] for edge in source(MPE, **BASE | {"frequency": text})["band"]] == BANDS[text]


@pytest.mark.parametrize(
    ("key", "name", "text", "value"),
    [
        *(
            ("distance", "d", *pair)
            for pair in {
                "200mm": 200,
                "20 centimeters": 200,
                "0.2m": 200,
                "8 inches": 203.2,
                "6 ft": 1828.8,
                "≥20 cm": 200,
            }.items()
        ),
        *(
            ("gain", "G", *pair)
            for pair in {
                "-0.68 dBi": 10**-0.068,
                "2 dbi": 10**0.2,
                "0 dBd": 10**0.215,
                "1.58 linear": 1.58,
                "1.622 numeric": 1.622,
                "1.995(3dBi)": 10**0.3,
                "3 dB": 10**0.3,
            }.items()
        ),
        *(
            ("duty_cycle", "duty_cycle", *pair)
            for pair in {
                "5.9%": 0.059,
                "0.25": 0.25,
                "1/4": 0.25,
                "2.5362ms / 15ms": 2.5362 / 15,
                "500 us/1 ms": 0.5,
            }.items()
        ),
        *(("tune_up", "tune_up", *pair) for pair in {"±1 dB": 10**0.1, "20 %": 1.2}.items()),
    ],
)
def test_other_inputs(key, name, text, value):
    assert step(name, **{key: text}) == approx(value)


@pytest.mark.parametrize(
    "text", ["120 dBuV/m @3m", "120dB\u00b5V/m at 3m", "120 dB\u03bcV/m (at 300 cm)", "1 V/m @ 3 m"]
)
def test_field_strength(text):
    assert figure(source(MPE, frequency="1 GHz", distance="1 m", field_strength=text), "eirp") == approx(300)


@pytest.mark.parametrize("text", ["0.5 mW/cm2", "0.5 mW/cm^2", "0.5 mW/cm²", "5 W/m2", "500 µW/cm2"])
def test_density(text):
    assert check(source(MPE, **BASE, measured_density=text), "measured-density")["ratio"] == approx(0.5)


@pytest.mark.parametrize(
    ("inputs", "warning"), [({"distance": "<5 mm"}, "taken as 5 mm"), ({"gain": "3 dB"}, "taken as dBi")]
)
def test_what_is_taken_with_a_warning(inputs, warning):
    assert any(warning in each for each in assessed(FCC, BASE | inputs)["warnings"])


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"frequency": "1,500 MHz"}, "ambiguous"),
        ({"frequency": "2,402 GHz"}, "ambiguous"),
        ({"frequency": "2450 mHz"}, "unit"),
        ({"frequency": "824 - 849"}, "unit"),
        ({"power": "3 MW"}, "unit"),
        ({"power": "10² mW"}, "value"),
        ({"power": "9**9**9 mW"}, "value"),
        ({"power": "1,2,3 mW"}, "value"),
        ({"power": ">1 mW"}, "ambiguous"),
        ({"power": "8±1 dBm", "tune_up": "2 dB"}, "conflict"),
        ({"distance": "<20 cm"}, "ambiguous"),
        ({"distance": "5±1 mm"}, "value"),
        ({"duty_cycle": "50"}, "ambiguous"),
        ({"gain": "3"}, "unit"),
    ],
)
def test_what_is_refused(inputs, code):
    assert [problem.code for problem in problems(source, MPE, **BASE | inputs)] == [code]


def test_pint_quantities_of_any_registry():
    units = pint.UnitRegistry()
    given = {
        "frequency": [2.402, 2.48] * units.GHz,
        "distance": 3 * units.foot,
        "power": units.Quantity(20, "dBm"),
        "gain": units("3 dBi"),
    }
    given |= {"duty_cycle": 50 * units.percent, "measured_density": 500 * units.microwatt / units.cm**2}
    result = source(MPE, **given)
    assert (result["band"][0]["value"], result["inputs"]["distance"], result["ratio"]) == (2402, "3 ft", approx(0.5))
    assert figure(result, "eirp") == approx(50 * 10**0.3)

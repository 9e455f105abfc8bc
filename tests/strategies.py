"""Random devices, with many values on the edges of the rules."""

from hypothesis import strategies as st

from support import EDITIONS

EDGE_MHZ = [
    0.01,
    0.1,
    0.3,
    1.34,
    3,
    10,
    20,
    30,
    48,
    100,
    300,
    400,
    450,
    835,
    1500,
    2000,
    2450,
    5800,
    6000,
    30000,
    100000,
    300000,
]
EDGE_MM = [0, 4.5, 5, 10, 25, 50, 50.5, 199.5, 200, 400, 1000]


def logarithmic(low, high):
    return st.integers(low * 100, high * 100).map(lambda step: float(f"{10 ** (step / 100):.4g}"))


editions = st.sampled_from(EDITIONS)
megahertz = st.sampled_from(EDGE_MHZ) | logarithmic(-2, 5) | logarithmic(2, 4)
millimetres = st.sampled_from(EDGE_MM) | logarithmic(0, 4)
milliwatts = st.sampled_from([0.5, 1, 20, 3060]) | logarithmic(-2, 5)
bands = st.tuples(megahertz, megahertz).map(sorted)
settings = st.fixed_dictionaries(
    {},
    optional={
        "exposure": st.just("occupational"),
        "body_part": st.just("limb"),
        "reflection": st.sampled_from(["ground", "full"]),
        "class": st.sampled_from(["fixed", "implant"]),
        "duty_cycle": st.sampled_from(["12.5 %", "0.5"]),
        "tune_up": st.sampled_from(["1 dB", "20 %"]),
    },
)
evidence = st.fixed_dictionaries(
    {},
    optional={
        "measured_sar": st.sampled_from(["0.4 W/kg", "1.7 W/kg"]),
        "measured_sar_10g": st.sampled_from(["0.4 W/kg", "2.1 W/kg"]),
        "measured_density": st.sampled_from(["0.1 mW/cm2", "2 mW/cm2"]),
        "measured_e_field": st.sampled_from(["10 V/m", "100 V/m"]),
        "measured_h_field": st.just("0.03 A/m"),
        "small_antenna": st.just("true"),
    },
)


@st.composite
def transmitters(draw):
    frequency = draw(megahertz.map("{} MHz".format) | bands.map(lambda band: "{}-{} MHz".format(*band)))
    power = {draw(st.sampled_from(["power", "power", "eirp", "erp"])): f"{draw(milliwatts)} mW"}
    gain = draw(st.sampled_from([{"gain": "0 dBi"}, {"gain": "5 dBi"}, {"gain": ["-3 dBi", "2 dBd"]}, {}]))
    extra = draw(settings) | draw(st.just({}) | evidence)
    return {"frequency": frequency, "distance": f"{draw(millimetres)} mm", **power, **gain, **extra}


@st.composite
def devices(draw):
    listed = draw(st.lists(transmitters(), min_size=1, max_size=3))
    radios = [draw(st.sampled_from("abc")) for _ in listed]
    return {"transmitters": [{"name": f"T{i}", "radio": radios[i], **each} for i, each in enumerate(listed)]}

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import strategies
from rfrules import Verdict
from support import V06, assessed, source


def outcome(result):
    return (
        result["verdict"],
        result["rule"],
        {name: approx(q["value"], rel=1e-9, abs=1e-9) for name, q in result["figures"].items()},
    )


def rank(result):
    return Verdict(result["verdict"]).rank


@given(
    strategies.editions,
    strategies.megahertz,
    strategies.millimetres,
    st.sampled_from([0, 3, 10, 13, 20, 30, 34.857214264815801]),
)
def test_units_never_change_a_result(edition, megahertz, millimetres, dbm):
    first = source(
        edition, frequency=f"{megahertz} MHz", distance=f"{millimetres} mm", power=f"{dbm} dBm", gain="2.15 dBi"
    )
    spellings = [
        (f"{megahertz * 1e3} kHz", f"{millimetres / 10} cm", f"{10 ** (dbm / 10)} mW", "0 dBd"),
        (f"{megahertz / 1e3} GHz", f"{millimetres / 25.4} inches", f"{dbm - 30} dBW", f"{10**0.215} linear"),
    ]
    for frequency, distance, power, gain in spellings:
        assert outcome(source(edition, frequency=frequency, distance=distance, power=power, gain=gain)) == outcome(
            first
        )


@given(strategies.editions, strategies.devices(), st.sampled_from([1.001, 2, 30]))
def test_more_power_is_never_milder(edition, device, factor):
    first, *rest = device["transmitters"]
    key = next(key for key in ("power", "eirp", "erp") if key in first)
    stronger = {**first, key: f"{float(first[key].split()[0]) * factor} mW"}
    before, after = assessed(edition, first, *rest), assessed(edition, stronger, *rest)
    assert rank(after["sources"][0]) >= rank(before["sources"][0])
    assert rank(after) >= rank(before)


@given(strategies.editions, strategies.transmitters(), strategies.bands)
def test_a_band_is_never_milder_than_a_frequency_in_it(edition, transmitter, band):
    low, high = band
    whole = source(edition, **{**transmitter, "frequency": f"{low}-{high} MHz"})
    inside = [low * (high / low) ** (step / 6) for step in range(7)] + [
        f for f in strategies.EDGE_MHZ if low < f < high
    ]
    for megahertz in inside:
        one = source(edition, **{**transmitter, "frequency": f"{megahertz} MHz"})
        ripple = 1 if edition == V06 else 1e-6  # mW, from the rounded P50
        assert rank(whole) >= rank(one)
        for name in one["figures"].keys() & {"threshold_power", "threshold_erp", "threshold_eirp", "density_limit"}:
            assert whole["figures"][name]["value"] <= one["figures"][name]["value"] * (1 + 1e-8) + ripple


@given(strategies.editions, strategies.devices())
def test_the_order_of_transmitters_changes_nothing(edition, device):
    forward, backward = assessed(edition, *device["transmitters"]), assessed(edition, *device["transmitters"][::-1])
    assert forward["verdict"] == backward["verdict"]
    assert forward["sources"] == backward["sources"][::-1]
    assert list(map(outcome, forward["groups"])) == list(map(outcome, backward["groups"]))


@given(strategies.editions, strategies.devices(), st.data())
def test_a_device_with_positions_is_its_positions_one_by_one(edition, device, data):
    positions, varied = ["back", "top", "left"], []
    for each in device["transmitters"]:
        own = {"distance": {name: f"{data.draw(strategies.millimetres)} mm" for name in positions}}
        optional = {"exposure": "occupational", "body_part": "limb", "measured_sar_1g": "0.9 W/kg", "gain": "1 dBi"}
        for key in data.draw(st.lists(st.sampled_from(sorted(optional)), unique=True)):
            own[key] = {data.draw(st.sampled_from(positions)): optional[key]}
        varied.append(each | own)
    whole = assessed(edition, *varied, positions=positions)
    ranks = []
    for name in positions:
        here = [
            {k: v[name] if isinstance(v, dict) else v for k, v in t.items() if not isinstance(v, dict) or name in v}
            for t in varied
        ]
        alone = assessed(edition, *here)
        for key in ("sources", "groups"):
            assert [outcome(each) for each in whole[key] if each["position"] == name] == list(map(outcome, alone[key]))
        ranks.append(rank(alone))
    assert rank(whole) == max(ranks)


@given(strategies.editions, strategies.transmitters(), st.sampled_from(["correlated", "uncorrelated"]), st.booleans())
def test_one_chain_is_a_plain_power(edition, transmitter, correlation, gain_in_chain):
    plain = {"power" if key in ("eirp", "erp") else key: value for key, value in transmitter.items()}
    rest = dict(plain)
    chain = {key: rest.pop(key) for key in ("power", "gain")[: 1 + gain_in_chain] if isinstance(rest.get(key), str)}
    chained = source(edition, **rest, chains=[chain], correlation=correlation)
    chained["figures"].pop("directional_gain", None)
    assert outcome(chained) == outcome(source(edition, **plain))

"""Under any edition, a band gets no milder verdict than a frequency in it. Dense sampling is the judge."""

import os
import random
from itertools import product

import numpy as np
import pytest

import rfrules
from support import write_edition

SEEDS = range(int(os.environ.get("RFRULES_RANDOM_EDITIONS", "25")))
LOW, HIGH = 1000, 4000
"""In MHz."""


def limit(chance):
    """Each is about 10 mW somewhere in the band."""
    at = round(chance.uniform(1.2, 3.8), 2)
    return chance.choice(
        [
            f"10*mW * {at}*GHz/f",
            f"10*mW * f/({at}*GHz)",
            f"10*mW * sqrt(f/({at}*GHz))",
            f"round(10 * {at}*GHz/f) * mW + f/GHz * mW",
            f"8*mW + 3*mW * Abs(f/GHz - {at})",
            f"{chance.randint(8, 14)}*mW",
        ]
    )


def window(chance):
    start = round(chance.uniform(8, 28), 1)
    return f"{start}*cm < wavelength < {start + chance.choice([0.3, 2]):.1f}*cm"


def source_rules(chance):
    rules = []
    for place in range(chance.randint(2, 4)):
        kinds = [
            "verdict: exempt",
            "verdict: compliant",
            f"verdict: exempt, provided: ['not ({window(chance)})']",
            f"verdict: compliant, applies: ['not ({window(chance)})']",
        ]
        rules.append(f"  r{place}: {{test: 'P <= {limit(chance)}', {chance.choice(kinds)}}}")
    harmless = [
        "test: P <= 1*W, overrides: true, if_fails: exceeds-limit",
        "test: P <= 1*W, verdict: exempt, provided: [d > 1*m]",
        f"test: 'P <= 2 * ({limit(chance)})', overrides: true, if_fails: exceeds-limit",
    ]
    rules.insert(chance.randint(0, len(rules)), f"  third: {{{chance.choice(harmless)}}}")
    return "rules:\n" + "\n".join(rules) + "\n"


def group_rules(chance):
    quantities = {
        "inside": window(chance),
        "outside": "not inside",
        "allowed": limit(chance),
        "share": "P / allowed",
        "gap": "Abs(first(f) - second(f))",
        "joint": "first(share) + second(share)",
        "apart": "gap > 20*MHz",
    }
    rule = chance.choice(
        [
            "applies: [all(outside)], test: sum(P) <= 1*W",
            "applies: [any(outside)], test: sum(P) <= 1*W",
            "applies: [not all(inside)], test: sum(share) <= 2",
            "applies: [count(outside) >= 2], test: sum(share) <= 2",
            "applies: [count(outside) != 1], test: sum(P) <= 1*W",
            "applies: ['largest(f) < 2.05*GHz or largest(f) > 2.35*GHz'], test: sum(P) <= 1*W",
            "applies: [all(apart)], test: sum(P) <= 1*W",
            "provided: [largest(f) > 2*GHz], test: sum(P) <= 1*W",
            "test: 20*MHz <= smallest(gap)",
            "test: largest(joint) <= 2",
            "test: sum(P) <= sum(allowed)",
        ]
    )
    defined = "".join(f"  {name}: {{is: '{formula}'}}\n" for name, formula in quantities.items())
    any_source = "rules: {a: {test: P <= 1*W, verdict: exempt}}\n"
    return f"quantities:\n{defined}{any_source}group_rules: {{g: {{{rule}, verdict: exempt}}}}\n"


def rank(verdict):
    return rfrules.Verdict(verdict).rank


@pytest.mark.parametrize("seed", SEEDS)
def test_a_band_is_judged_as_its_worst_frequency(tmp_path, seed):
    write_edition(tmp_path, source_rules(random.Random(seed)))
    rules, powers = rfrules.load_rules(tmp_path), [7, 9, 10.5, 12, 15]
    band = {"frequency": f"{LOW}-{HIGH} MHz", "distance": "5 mm"}
    screened = rfrules.screen(band | {"power (mW)": powers}, "tiny@1", rules=rules)["verdict"]
    for power, of_screen in zip(powers, screened, strict=True):
        samples = {"frequency (MHz)": np.linspace(LOW, HIGH, 6001), "power (mW)": power, "distance (mm)": 5}
        worst = max(map(rank, set(rfrules.screen(samples, "tiny@1", rules=rules)["verdict"])))
        assessed = rfrules.assess({"transmitters": [band | {"power": f"{power} mW"}]}, "tiny@1", rules=rules).verdict
        assert rank(of_screen) == assessed.rank >= worst


@pytest.mark.parametrize("seed", SEEDS)
def test_a_group_of_bands_passes_only_if_every_two_frequencies_do(tmp_path, seed):
    chance = random.Random(seed)
    write_edition(tmp_path, group_rules(chance))
    rules = rfrules.load_rules(tmp_path)

    def passes(*frequencies):
        radios = [{"frequency": f"{each} MHz", "power": "9 mW"} for each in frequencies]
        return rfrules.assess({"distance": "5 mm", "transmitters": radios}, "tiny@1", rules=rules).verdict.passes

    for _ in range(3):
        bands = [(low := chance.randrange(LOW, 3000, 100), low + chance.choice([200, 1000])) for _ in range(2)]
        if passes(*(f"{low}-{high}" for low, high in bands)):
            assert all(passes(*pair) for pair in product(*(np.linspace(*band, 11) for band in bands)))

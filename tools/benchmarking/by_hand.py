"""§1.1307 with its MPE fallback, written straight in NumPy, for the general population and with no class given."""

from typing import Any

import numpy as np

VERDICTS = np.array(["exempt", "compliant", "not-covered", "evaluation-required", "exceeds-limit"], object)
RULES = np.array(["one-milliwatt", "sar-based", "mpe-based", "far-field"], object)


def screen(f: Any, dbm: Any, dbi: Any, mm: Any) -> dict[str, Any]:
    power, cm, ghz = 10 ** (dbm / 10), mm / 10, f / 1000
    eirp = power * 10 ** (dbi / 10)
    erp = eirp / 10**0.215
    erp_20cm = np.where(ghz < 1.5, 2040 * ghz, 3060)
    pth = np.where(cm <= 20, erp_20cm * (cm / 20) ** -np.log10(60 / (erp_20cm * np.sqrt(ghz))), erp_20cm)
    rows = [f <= 1.34, f < 30, f <= 300, f <= 1500]
    threshold = np.select(rows, [1920, 3450 / f**2, 3.83, 0.0128 * f], 19.2) * cm**2 / 10
    limit = np.select(rows, [100, 180 / f**2, 0.2, f / 1500], 1.0)
    listed, far_field, far = (f >= 0.3) & (f <= 1e5), mm >= 299792.458 / (2 * np.pi) / f, cm >= 20
    b = np.where((ghz >= 0.3) & (ghz <= 6) & (cm >= 0.5) & (cm <= 40), np.maximum(power, erp) / pth, np.inf)
    c = np.where(listed & far_field, erp / threshold, np.inf)
    mpe = np.where(listed & far, eirp / (4 * np.pi * cm**2) / limit, np.inf)
    over = listed & far & (mpe > 1)
    passes = [power <= 1, b <= 1, c <= 1, ((mpe <= 1) & far_field) | over]
    nearest = np.where(b < np.minimum(power, c), 1, np.where(c < power, 2, 0))
    rule = np.select(passes, [0, 1, 2, 3], nearest)
    verdict = np.select([passes[0] | passes[1] | passes[2], over, passes[3], far & ~listed], [0, 4, 1, 2], 3)
    return {"verdict": VERDICTS[verdict], "rule": RULES[rule], "ratio": np.choose(rule, [power, b, c, mpe])}

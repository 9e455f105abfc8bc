"""Model-written reports, and what their audits find.

Unless a test says otherwise, 100 mW into 3 dBi are 199.5 mW, which give 0.0397 mW/cm² at 20 cm.
"""

import rfrules
from rfrules.files.access import File

OPENING = """RF exposure statement

This statement shows that the equipment keeps the public within the limits of {rule}, for all the
ways in which it can be installed and used, as the rules of the authority ask of each applicant.

"""
LIMITS = """Frequency (MHz)   Limit (mW/cm2)
30-300            0.2
300-1500          f/1500
1500-100000       1.0

"""
V06_RULE = (
    "The exclusion thresholds for 100 MHz to 6 GHz at distances ≤ 50 mm are determined by (P / d) · √f ≤ 3.0.\n\n"
    "When the distance is < 5 mm, a distance of 5 mm is applied.\n\n"
)


def report(body, rule="47 CFR 1.1310", name="report.txt"):
    return File(name, (OPENING.format(rule=rule) + body).encode())


def audited(file, *editions, **how):
    return rfrules.audit(file, editions or None, **how).to_dict()


def findings(file, *editions, **how):
    """By the printed numbers."""
    audit = audited(file, *editions, **how)
    unchecked = {text.split()[0]: "unchecked" for each in audit["unchecked"] for text in each["printed"]}
    return unchecked | {claim["printed"].split()[0]: claim["finding"] for claim in audit["claims"]}

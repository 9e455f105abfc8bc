# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: "icnirp"
edition: "2020"
title: ICNIRP 2020 guidelines, whole-body reference levels
checked: secondary
scope: >-
  The power-density reference levels of Table 5, averaged over 30 minutes, for far sources above 30 MHz. The field
  levels from 0.1 to 30 MHz, the local reference levels and the basic restrictions are not held.
uses: [rf-evaluation@1]
clauses:
  limits: "ICNIRP 2020, Table 5"
  sums: ICNIRP 2020

tables:
  whole-body:
    title: Whole-body reference levels
    cite: ICNIRP 2020, Table 5
    by: f
    units: {f: MHz}
    shared_edge: lower-row
    columns: {S_public: W/m2, S_occupational: W/m2}
    rows:
      - [30,   400,    2,     10]
      - [400,  2000,   f/200, f/40]
      - [2000, 300000, 10,    50]

quantities:
  has_limit:
    amends: true
    cite: ICNIRP 2020, Table 5
    is: 30*MHz < f <= 300*GHz
  S_limit:
    amends: true
    cases:
      - {when: exposure == "general", is: S_public}
      - {when: exposure == "occupational", is: S_occupational}

rules:
  measured-sar: {amends: true, cite: ICNIRP 2020}
  measured-density: &over-a-level
    amends: true
    cite: ICNIRP 2020, Table 5
    if_fails: evaluation-required
    next: The reference level is exceeded, so the basic restriction decides. Assess that, or raise the distance.
  measured-fields: *over-a-level
  far-field: {<<: *over-a-level, title: Reference-level calculation}

otherwise:
  - when: close
    verdict: evaluation-required
    next: Assess a close source against the basic restrictions, which this edition does not hold.
  - when: 0.1*MHz <= f <= 30*MHz
    verdict: evaluation-required
    next: From 0.1 to 30 MHz, assess both the electric and the magnetic field. This edition does not hold their levels.

group_otherwise:
  - when: [all(far), exposure_sum > 1]
    verdict: evaluation-required
    next: Together the sources exceed the reference level, so the basic restriction decides. Assess that.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Table 5, general public
    given: {distance: 10 m, eirp: 1 W}
    vary: {frequency: &frequencies [30.1 MHz, 400 MHz, 900 MHz, 2000 MHz, 300 GHz]}
    expect: {verdict: compliant, density_limit: [2.000 W/m2, 2.000 W/m2, 4.500 W/m2, 10.00 W/m2, 10.00 W/m2]}
  - name: Table 5, occupational
    given: {distance: 10 m, eirp: 1 W, exposure: occupational}
    vary: {frequency: *frequencies}
    expect: {verdict: compliant, density_limit: [10.00 W/m2, 10.00 W/m2, 22.50 W/m2, 50.00 W/m2, 50.00 W/m2]}
  - name: outside the table
    given: {distance: 10 m, eirp: 1 W}
    vary: {frequency: [99 kHz, 100 kHz, 30 MHz, 301 GHz]}
    expect: {verdict: [not-covered, evaluation-required, evaluation-required, not-covered]}
  - name: up to 30 MHz both fields must be assessed; above it, a near field can be measured
    given: {distance: 20 cm, eirp: 1 mW}
    vary: {frequency: [30 MHz, 31 MHz]}
    expect: {next_step: [assess both, measured_e_field]}
  - name: over the level, the basic restriction decides
    given: {frequency: 2450 MHz, distance: 1 m}
    vary: {eirp: [125.6 W, 125.7 W]}
    expect: {verdict: [compliant, evaluation-required]}
  - name: a close source is not evaluated here
    given: {frequency: 2450 MHz, distance: 5 mm, eirp: 1 mW}
    expect: {verdict: evaluation-required}
  - name: far sources add up
    given:
      distance: 1 m
      transmitters: [{name: A, frequency: 2450 MHz}, {name: B, frequency: 5800 MHz}]
    vary: {eirp: [62.83185307179586 W, 63 W]}
    expect: {exposure_sum: [1.0000, 1.0027], verdict: [compliant, evaluation-required]}

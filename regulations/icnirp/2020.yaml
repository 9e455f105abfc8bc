# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: "icnirp"
edition: "2020"
title: ICNIRP 2020 guidelines, reference levels
authority: ICNIRP
checked: secondary
scope: >-
  The power-density reference levels for far sources above 30 MHz: those of Table 5 for the whole body, averaged over
  30 minutes, and the local ones of Table 6, averaged over 6 minutes. Both must be met. The field levels from 0.1 to
  30 MHz and the basic restrictions are not held.
uses: [rf-evaluation@1]
clauses:
  limits: "ICNIRP 2020, Table 5"
  sums: ICNIRP 2020

inputs:
  transmit_time:
    title: Time on the air in each turn
    symbol: t_on
    unit: minute
    needs: receive_time
    above: 0 s
    example: 5 min
  receive_time:
    title: Time off the air in each turn
    shown_as: t_off
    symbol: t_off
    unit: minute
    needs: transmit_time
    minimum: 0 s
    safer: higher
    example: 5 min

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
  local:
    title: Local reference levels
    cite: &local ICNIRP 2020, Table 6
    by: f
    units: {f: MHz}
    shared_edge: lower-row
    columns: {S_local_public: W/m2, S_local_occupational: W/m2}
    rows:                                  # above 6 GHz the text has f in GHz, which is f/1000 here
      - [30,     400,    10,                  50]
      - [400,    2000,   0.058*f**0.86,       0.29*f**0.86]
      - [2000,   6000,   40,                  200]
      - [6000,   300000, 55/(f/1000)**0.177,  275/(f/1000)**0.177]
      - [300000, 300000, 20,                  100]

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
  S_local_limit:
    title: Local reference level
    cite: *local
    unit: mW/cm2
    cases:
      - {when: exposure == "general", is: S_local_public}
      - {when: exposure == "occupational", is: S_local_occupational}

  # The share of the time on the air, in the worst 30 minutes and in the worst 6. A last turn may be cut short.
  n_30:
    title: Whole turns in 30 minutes
    cite: &whole-body ICNIRP 2020, Table 5
    is: floor(30*minute / (t_on + t_off))
  k_30:
    title: Share of 30 minutes on the air
    cite: *whole-body
    first_of:
      - {when: given(t_on), is: "(n_30*t_on + Min(t_on, 30*minute - n_30*(t_on + t_off))) / (30*minute)"}
      - {when: otherwise, is: 1}
  n_6:
    title: Whole turns in 6 minutes
    cite: *local
    is: floor(6*minute / (t_on + t_off))
  k_6:
    title: Share of 6 minutes on the air
    cite: *local
    first_of:
      - {when: given(t_on), is: "(n_6*t_on + Min(t_on, 6*minute - n_6*(t_on + t_off))) / (6*minute)"}
      - {when: otherwise, is: 1}
  # So every power, and with it S, is the average over 30 minutes.
  power_factor: {amends: true, title: Share of the time on the air, cite: *whole-body, is: k_30}

  S_local:
    title: Power density over 6 minutes
    cite: *local
    unit: mW/cm2
    first_of:
      - when: is_measured
        is: measured_share * S_limit
        reading: A measured density counts against both levels as it is.
      - {when: otherwise, is: S * k_6 / k_30}
  # One measured field is too little to pass by, but it counts in this sum if it is the larger, as it does in the other.
  local_share:
    title: Share of the local level
    cite: *local
    first_of:
      - {when: not applies("local-level"), is: none, because: it is neither measured nor calculated}
      - when: applies("measured-fields")
        is: Max(ratio("local-level"), ratio("measured-fields") * S_limit / S_local_limit)
      - {when: otherwise, is: ratio("local-level")}
  local_sum:
    title: Sum of the shares of the local level
    cite: *local
    is: sum(local_share)

  # The least distance and the highest gain must keep both levels.
  S_allowed:
    title: Highest average over 30 minutes that keeps both levels
    cite: ICNIRP 2020, Tables 5 and 6
    unit: mW/cm2
    is: Min(S_limit, S_local_limit * k_30 / k_6)
  d_min: {amends: true, cite: "ICNIRP 2020, Tables 5 and 6", is: sqrt(F * EIRP / (4*pi * S_allowed))}
  G_max: {amends: true, cite: "ICNIRP 2020, Tables 5 and 6", is: 4*pi * d**2 * S_allowed * cable_loss / (F * P)}

figures:
  local_density: {title: Power density over 6 minutes, unit: mW/cm2, worst: highest}
  local_density_limit: {title: Local reference level, unit: mW/cm2, worst: lowest}

rules:
  measured-sar: {amends: true, cite: ICNIRP 2020}
  measured-density: &over-a-level
    amends: true
    cite: ICNIRP 2020, Table 5
    if_fails: evaluation-required
    next: The reference level is exceeded, so the basic restriction decides. Assess that, or raise the distance.
  measured-fields: *over-a-level
  far-field: {<<: *over-a-level, title: Reference-level calculation}
  local-level:
    title: Local reference level
    cite: *local
    applies:
      - has_limit
      - {when: is_measured or applies("far-field"), because: it is neither measured nor calculated}
    test: S_local <= S_local_limit
    overrides: true
    if_fails: evaluation-required
    next: The local level is exceeded, so the basic restriction decides. Assess that, or raise the distance.
    figures: {local_density: S_local, local_density_limit: S_local_limit}

otherwise:
  - when: close
    verdict: evaluation-required
    next: Assess a close source against the basic restrictions, which this edition does not hold.
  - when: 0.1*MHz <= f <= 30*MHz
    verdict: evaluation-required
    next: From 0.1 to 30 MHz, assess both the electric and the magnetic field. This edition does not hold their levels.

group_rules:
  sum-of-local-levels:
    title: Sum of the shares of the local level
    cite: *local
    test: local_sum <= 1
    overrides: true
    if_fails: evaluation-required
    next: Together the sources exceed the local level, so the basic restriction decides. Assess that.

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
  - name: Table 6, general public
    given: {distance: 10 m, eirp: 1 W}
    vary: {frequency: &local-frequencies [30.1 MHz, 400 MHz, 400.1 MHz, 2000 MHz, 2001 MHz, 6 GHz, 6.001 GHz, 299.9 GHz, 300 GHz]}
    expect:
      local_density_limit:
        [10.000 W/m2, 10.000 W/m2, 10.030 W/m2, 40.023 W/m2, 40.000 W/m2, 40.000 W/m2, 40.051 W/m2, 20.042 W/m2, 20.000 W/m2]
  - name: Table 6, occupational
    given: {distance: 10 m, eirp: 1 W, exposure: occupational}
    vary: {frequency: *local-frequencies}
    expect:
      local_density_limit:
        [50.000 W/m2, 50.000 W/m2, 50.149 W/m2, 200.12 W/m2, 200.00 W/m2, 200.00 W/m2, 200.26 W/m2, 100.21 W/m2, 100.00 W/m2]
  - name: one minute in thirty is a sixth of 6 minutes, so the local level is reached first, at 960π W
    given: {frequency: 3.5 GHz, distance: 1 m, transmit_time: 1 min, receive_time: 29 min}
    vary: {eirp: [3015.928947446201 W, 3016 W]}
    expect:
      power_density: 8.000 W/m2
      local_density: 40.00 W/m2
      min_distance: 100.0 cm
      verdict: [compliant, evaluation-required]
  - name: the highest gain keeps the local level too
    given: {frequency: 3.5 GHz, distance: 1 m, power: 30 W, gain: 0 dBi, transmit_time: 1 min, receive_time: 29 min}
    expect: {max_gain: 20.023 dBi}
  - name: a last turn may be cut short
    given: {frequency: 3.5 GHz, distance: 1 m, eirp: 1 W}
    vary: {transmit_time: [3 min, 1 min, 40 min, 0.5 s], receive_time: [4 min, 1.5 min, 5 min, 0 s]}
    expect: {k_30: [0.46667, 0.40000, 1.0000, 1.0000], k_6: [0.50000, 0.50000, 1.0000, 1.0000]}
  - name: turns that make no sense
    given: {frequency: 3.5 GHz, distance: 1 m, eirp: 1 W}
    vary: {transmit_time: [0 s, 1 min], receive_time: [1 min, -0.5 s]}
    expect: {verdict: refused}
  - name: a measured density counts as it is, in place of the calculation
    given: {frequency: 3.5 GHz, distance: 1 m, eirp: 9 kW, transmit_time: 1 min, receive_time: 29 min, measured_density: 9 W/m2}
    expect: {local_density: 9.000 W/m2, verdict: compliant}
  - name: a close source has no local density without a measurement
    given: {frequency: 10 GHz, distance: 5 mm, eirp: 1 mW}
    expect: {local-level: not-applicable}
  - name: the shares of the local level add up too
    given:
      distance: 1 m
      transmit_time: 1 min
      receive_time: 29 min
      transmitters: [{name: A, frequency: 2450 MHz}, {name: B, frequency: 5800 MHz}]
    vary: {eirp: [1507.9644737231 W, 1510 W]}
    expect: {exposure_sum: [0.80000, 0.80108], local_sum: [1.0000, 1.0013], verdict: [compliant, evaluation-required]}
  - name: "one field of 14 V/m is 0.5199 W/m2, which is more than the calculation gives"
    given: {frequency: 100 MHz, distance: 10 m, eirp: 1 W, measured_e_field: 14 V/m}
    expect: {local_share: 0.051989}
  - name: a close source has no share of the local level
    given: {frequency: 10 GHz, distance: 5 mm, eirp: 1 mW}
    expect: {local_share: none}
  - name: a source that is always on the air has one density for both levels, 1/4π W/m2
    given: {frequency: 2450 MHz, distance: 1 m, eirp: 1 W}
    expect: {power_density: 0.079577 W/m2, local_density: 0.079577 W/m2}

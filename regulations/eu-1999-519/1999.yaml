# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: eu-1999-519
edition: "1999"
title: Council Recommendation 1999/519/EC, limits for the general public
authority: European Union
checked: secondary
scope: >-
  The reference levels of Annex III from 10 MHz, applied to far sources as labs do under EN 62311, and the basic
  restrictions on local SAR over 10 g. Occupational use is not covered. Whole-body SAR (0.08 W/kg) and the sums for
  stimulation below 10 MHz are not assessed.
uses: [rf-evaluation@1]
clauses:
  limits: "1999/519/EC, Annex III"
  sums: 1999/519/EC

tables:
  reference-levels:
    title: Reference levels
    cite: 1999/519/EC, Annex III
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {E_limit: V/m, H_limit: A/m, S_limit: W/m2}
    rows:
      - [10,   400,    28,              0.073,            2]
      - [400,  2000,   1.375 * sqrt(f), 0.0037 * sqrt(f), f/200]
      - [2000, 300000, 61,              0.16,             10]

quantities:
  has_limit:
    amends: true
    cite: 1999/519/EC, Annex III
    is: exposure == "general" and 10*MHz <= f <= 300000*MHz
  has_field_limits:
    amends: true
    is: "true"
  enters_sums:
    amends: true
    is: not applies("stimulation")
  SAR_limit:
    amends: true
    cite: 1999/519/EC, basic restrictions
    cases:
      - {when: exposure == "general" and body_part == "body", is: 2*W/kg}
      - {when: exposure == "general" and body_part == "limb", is: 4*W/kg}
      - {when: exposure == "occupational", is: none, because: occupational use is not covered}
  limit_is_over_10g: {amends: true, cite: "1999/519/EC, basic restrictions", is: "true"}
  is_occupational:
    is: exposure == "occupational"
  level_ratio:
    title: Largest share of a reference level
    cite: 1999/519/EC, Annex III
    reading: The largest of S/limit, (E/limit)² and (H/limit)² decides, and enters the sum.
    is: Max(S / S_limit, (E / E_limit)**2, (H / H_limit)**2)
  d_levels:
    unit: cm
    is: d * sqrt(level_ratio)

figures:
  min_distance_all_levels:
    title: Distance from which S, E and H are all within their reference levels
    unit: cm
    worst: highest

rules:
  stimulation:
    title: Stimulation below 10 MHz
    cite: 1999/519/EC
    reading: Below 10 MHz there are further sums for stimulation, so an evaluation is required.
    applies: [exposure == "general", f < 10*MHz]
    overrides: true
    if_fails: evaluation-required
    next: Assess the fields against the limits and sums for stimulation, which hold below 10 MHz.
  measured-sar: {amends: true, cite: "1999/519/EC, basic restrictions"}
  measured-density: &over-a-level
    amends: true
    cite: 1999/519/EC, Annex III
    if_fails: evaluation-required
    next: A reference level is exceeded, so the basic restriction decides. Assess that, or raise the distance.
  measured-fields: *over-a-level
  far-field:
    <<: *over-a-level
    title: Reference-level calculation
    test: level_ratio <= 1
    figures:
      power_density: S
      density_limit: S_limit
      e_field: E
      e_field_limit: E_limit
      h_field: H
      h_field_limit: H_limit
      min_distance: d_min
      min_distance_all_levels: d_levels
      max_gain: G_max

otherwise:
  - when: exposure == "occupational"
    verdict: not-covered
    next: The Recommendation covers the general public only. Assess occupational use under other rules.

group_otherwise:
  - when: all(is_occupational)
    verdict: not-covered
    next: The Recommendation covers the general public only. Assess occupational use under other rules.
  - when: [all(far), exposure_sum > 1]
    verdict: evaluation-required
    next: Together the sources exceed the reference levels, so the basic restrictions decide. Assess those.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: inside each row, at its ends and at the shared edges
    given: {distance: 10 m, eirp: 1 W}
    vary: {frequency: [9.9 MHz, 10 MHz, 400 MHz, 900 MHz, 2000 MHz, 300 GHz, 301 GHz]}
    expect:
      verdict: [evaluation-required, compliant, compliant, compliant, compliant, compliant, not-covered]
      e_field_limit: [none, 28.000 V/m, 27.500 V/m, 41.250 V/m, 61.000 V/m, 61.000 V/m, none]
      h_field_limit: [none, 0.07300 A/m, 0.07300 A/m, 0.11100 A/m, 0.16000 A/m, 0.16000 A/m, none]
      density_limit: [none, 2.0000 W/m2, 2.0000 W/m2, 4.5000 W/m2, 10.000 W/m2, 10.000 W/m2, none]
  - name: S decides below 2 GHz, and H above
    given: {distance: 1 m, eirp: 30 W}
    vary: {frequency: [900 MHz, 2450 MHz]}
    expect:
      e_field: 30.000 V/m
      level_ratio: [0.53052, 0.24735]
      min_distance_all_levels: [72.837 cm, 49.735 cm]
  - name: over a reference level, the basic restriction decides
    given: {frequency: 100 MHz, distance: 1 m}
    vary: {eirp: [25.132741228718345 W, 25.2 W]}
    expect: {verdict: [compliant, evaluation-required]}
  - name: the same for a measured level
    given: {frequency: 2450 MHz, distance: 1 m, eirp: 1 mW}
    vary: {measured_e_field: [61 V/m, 61.1 V/m]}
    expect: {verdict: [compliant, evaluation-required]}
  - name: the basic restrictions on local SAR
    given: {frequency: 2450 MHz, distance: 5 mm, eirp: 1 W}
    vary:
      body_part: [body, body, limb, limb]
      measured_sar: [2 W/kg, 2.01 W/kg, 4 W/kg, 4.01 W/kg]
    expect: {verdict: [compliant, exceeds-limit, compliant, exceeds-limit]}
  - name: a close source needs a measurement
    given: {frequency: 2450 MHz, distance: 5 mm, eirp: 1 mW}
    expect: {verdict: evaluation-required}
  - name: occupational use is not covered
    given:
      exposure: occupational
      transmitters:
        - {name: A, frequency: 2450 MHz, distance: 5 mm, eirp: 1 mW, measured_sar: 1 W/kg}
        - {name: B, frequency: 1 MHz, distance: 1 m, eirp: 1 mW}
    expect: {verdict: not-covered}
  - name: far sources add up
    given:
      distance: 1 m
      transmitters: [{name: A, frequency: 100 MHz}, {name: B, frequency: 200 MHz}]
    vary: {eirp: [12.566370614359172 W, 13 W]}
    expect: {exposure_sum: [1.0000, 1.0345], verdict: [compliant, evaluation-required]}
  - name: the limit is over 10 g, so a 1 g value does not count
    given: {frequency: 836 MHz, distance: 5 mm, measured_sar_1g: 2.4 W/kg, measured_sar_10g: 1.2 W/kg}
    expect: {verdict: compliant, exposure_ratio: 0.60000}
  - name: above 2 GHz the level for H is the tightest; 100 W at 0.5 m give 0.29057 A/m, against 0.16
    given: {frequency: 2450 MHz, distance: 0.5 m, eirp: 100 W}
    expect: {exposure_ratio: 3.2981}

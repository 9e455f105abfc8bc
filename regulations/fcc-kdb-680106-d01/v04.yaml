# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-kdb-680106-d01
edition: v04
title: KDB 680106 D01 v04, wireless power transfer
authority: FCC (United States)
in_force: {from: 2023-10-24}
checked: secondary
scope: >-
  Chargers and other coils up to 300 MHz, by their measured electric and magnetic fields. `distance` is where the
  fields were measured, and each measured side is a position. Nothing is calculated from a power, and SAR is not
  assessed.
uses: [rf-source@1]

inputs:
  frequency: {amends: true, example: 127 kHz}
  distance: {amends: true, title: Distance at which the fields were measured, safer: neither, example: 20 cm}
  power: {amends: true, required: false, example: 15 W}          # a missing power gives `incomplete`
  client_in_contact:
    title: Declaration that the client device touches the charger
    choices: ["true", "false"]
    evidence: true

refusals:
  mobile-too-close: {drops: true}

tables:
  general:
    title: Limits for the general population
    cite: §1.1310(e)(1), Table 1
    checked: primary
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {E_general: V/m, H_general: A/m}
    rows:
      - [0.3,  1.34, 614,   1.63]
      - [1.34, 30,   824/f, 2.19/f]
      - [30,   300,  27.5,  0.073]

quantities:
  device_class:
    amends: true
    first_of:
      - {when: given(declared_class), is: declared_class}
      - {when: otherwise, is: '"mobile"', reading: "The distance is where the fields were measured, and makes no charger portable."}
  close:
    amends: true
    is: device_class == "portable" or device_class == "implant"

  E_limit:
    title: Electric-field limit
    cite: &kdb KDB 680106 D01
    unit: V/m
    steps_meant: true
    first_of:
      - {when: f < 100*kHz, is: 83*V/m}
      - {when: f < 300*kHz, is: 614*V/m}
      - {when: otherwise, is: E_general}
  H_limit:
    title: Magnetic-field limit
    cite: *kdb
    unit: A/m
    steps_meant: true
    first_of:
      - {when: f < 100*kHz, is: 90*A/m}
      - {when: f < 300*kHz, is: 1.63*A/m}
      - {when: otherwise, is: H_general}
  has_limit:
    title: Whether there are field limits here
    cite: *kdb
    is: f <= 300*MHz
  has_field:
    is: given(measured_e_field) or given(measured_h_field)
  has_both_fields:
    title: Whether both E and H are measured
    reading: Both E and H are needed.
    is: given(measured_e_field) and given(measured_h_field)
  field_share:
    title: Larger of E and H over its limit
    cite: *kdb
    largest_of: [measured_e_field / E_limit, measured_h_field / H_limit]
  P_coil:
    title: Power of the coil, tune-up included
    cite: *kdb
    reading: The power of a coil gets no credit for a duty cycle.
    unit: mW
    first_of:
      - {when: given(P_given), is: P_given * tune_up}
      - {when: given(chains), is: P_chains * tune_up}
      - {when: otherwise, is: none, because: no power is given}

  # Where nothing that is given stands against a pass, what is missing makes the assessment incomplete.
  power_may_pass: {cite: *kdb, is: not is_conducted or P_coil <= 15*W}
  contact_may_pass: {is: not given(client_in_contact) or client_in_contact == "true"}
  fields_may_pass: {cite: *kdb, is: not has_field or field_share < 0.5}
  may_pass:
    cite: *kdb
    is: f < 1*MHz and not close and d <= 20*cm and power_may_pass and contact_may_pass and fields_may_pass

  # The term that a coil adds to the sum
  exposure_share:
    title: Share of the field limit
    cite: *kdb
    first_of:
      - {when: not has_limit, is: none, because: there is no limit for it}
      - {when: not has_field, is: none, because: no field is measured}
      - {when: otherwise, is: field_share}
  exposure_sum:
    title: Sum of the shares of the field limits
    cite: *kdb
    is: sum(exposure_share)
  measured_part:
    title: Share of the limit that was measured
    cite: *kdb
    first_of:
      - {when: has_limit and has_field, is: field_share}
      - {when: otherwise, is: 0}

figures:
  field_share: {title: Larger of E and H over its limit, unit: "", worst: highest}
  e_field_limit: {title: Electric-field limit, unit: V/m, worst: lowest}
  h_field_limit: {title: Magnetic-field limit, unit: A/m, worst: lowest}
  exposure_ratio: {title: Term in the sum, unit: "", worst: highest, is: exposure_share, throughout: true}
  exposure_sum: {title: Sum of the shares of the field limits, unit: "", worst: highest, is: exposure_sum}

rules:
  no-inquiry:
    title: Approval without an inquiry
    cite: *kdb
    applies:
      - f < 1*MHz
      - P_coil <= 15*W
      - client_in_contact == "true"
      - {when: not close, because: it is declared portable or an implant}
      - {when: d <= 20*cm, because: the fields were measured beyond 20 cm}
      - {when: has_both_fields, because: both E and H are needed}
    test: field_share < 0.5
    verdict: compliant
    next: &inquiry Submit a KDB inquiry.
  field-limits:
    title: Measured field strength
    cite: *kdb
    applies:
      - has_limit
      - {when: has_field, because: no field is measured}
    test: field_share <= 1
    overrides: true
    if_fails: exceeds-limit
    next: Lower the power, or shield the coil, and measure again.
    figures: {field_share: field_share, e_field_limit: E_limit, h_field_limit: H_limit}

otherwise:
  - when: not has_limit
    verdict: not-covered
    next: This edition has no limit at this frequency. Ask the regulator which evaluation it expects.
  - when: [may_pass, not has_both_fields]
    verdict: incomplete
    next: Give both measured_e_field and measured_h_field.
  - when: [may_pass, not is_conducted]
    verdict: incomplete
    next: Give power.
  - when: may_pass
    verdict: incomplete
    next: Give client_in_contact.
  - verdict: evaluation-required
    next: *inquiry

group_rules:
  coils-together:
    title: Sum of the coils' shares
    cite: *kdb
    reading: Coils that work together pass if their shares add up to less than half the limit.
    applies:
      - {when: all(has_both_fields), because: both E and H are needed of every coil}
    test: exposure_sum < 0.5
    verdict: compliant
  coils-over-the-limit:
    title: Sum of the measured shares
    cite: *kdb
    reading: Coils whose measured shares add up to over 1 exceed the limit, whatever the other coils add.
    applies: [sum(measured_part) > 1]
    test: sum(measured_part) <= 1
    overrides: true
    if_fails: exceeds-limit
    next: Lower the power, or keep the coils from working together.

group_otherwise:
  - when: [all(has_limit), not all(has_both_fields), sum(measured_part) < 0.5]
    verdict: incomplete
    next: Give the measured fields of every coil.
  - verdict: evaluation-required
    next: *inquiry

warnings:
  few-positions:
    reading: The fields are to be measured at four sides and the top.
    when: count(positions) < 5
    message: Fewer than five positions are given. The fields are to be measured at four sides and the top.
  other-measurements:
    when: given(measured_sar) or given(measured_sar_1g) or given(measured_sar_10g) or given(measured_density)
    message: A measured SAR or power density does not count here. This edition assesses E and H only.
  gain-assumed: {drops: true}

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: the limits, inside and at the edges of each range
    given: {distance: 20 cm, measured_e_field: 1 V/m}
    vary: {frequency: [99.9 kHz, 100 kHz, 299 kHz, 300 kHz, 1.34 MHz, 1.341 MHz, 10 MHz, 30 MHz, 30.01 MHz, 300 MHz, 300.1 MHz]}
    expect:
      e_field_limit: [83.00 V/m, 614.0 V/m, 614.0 V/m, 614.0 V/m, 614.00 V/m, 614.47 V/m, 82.400 V/m, 27.467 V/m, 27.500 V/m, 27.500 V/m, none]
      h_field_limit: [90.00 A/m, 1.630 A/m, 1.630 A/m, 1.630 A/m, 1.630 A/m, 1.6331 A/m, 0.21900 A/m, 0.07300 A/m, 0.07300 A/m, 0.07300 A/m, none]
  - name: beyond 300 MHz
    given: {distance: 20 cm, frequency: 301 MHz, measured_e_field: 1 V/m}
    expect: {verdict: not-covered, exposure_ratio: none}
  - name: under half the limit, and over the limit
    given: &charger
      frequency: 111-148 kHz
      distance: 20 cm
      power: 15 W
      client_in_contact: "true"
      measured_e_field: 2 V/m
      measured_h_field: 0.3 A/m
    vary: {measured_h_field: [0.814 A/m, 0.815 A/m, 1.63 A/m, 1.64 A/m]}
    expect:
      field_share: [0.49939, 0.50000, 1.0000, 1.0061]
      verdict: [compliant, evaluation-required, evaluation-required, exceeds-limit]
  - name: each condition for a pass without an inquiry
    given: *charger
    vary:
      frequency: [999 kHz, 1 MHz, 1 kHz, 1 kHz, 1 kHz, 1 kHz, 1 kHz]
      power: [15 W, 15 W, 15.1 W, 15 W, 15 W, 15 W, 15 W]
      duty_cycle: [50 %, 50 %, 50 %, 50 %, 50 %, 50 %, 50 %]
      client_in_contact: ["true", "true", "true", "false", "true", "true", "true"]
      class: [mobile, mobile, mobile, mobile, portable, implant, mobile]
      distance: [15 cm, 15 cm, 15 cm, 15 cm, 15 cm, 15 cm, 20.1 cm]
    expect:
      verdict: [compliant, &more evaluation-required, *more, *more, *more, *more, *more]
  - name: the power of chains is their total
    given: {frequency: 127 kHz, distance: 15 cm, tune_up: 10 %, chains: [{power: 7 W}, {power: 7 W}]}
    expect: {P_coil: 15.400 W, verdict: evaluation-required}
  - name: a missing field is incomplete, unless the other one fails
    given: {frequency: 127 kHz, distance: 20 cm, power: 15 W, client_in_contact: "true"}
    vary: {measured_h_field: [0.8 A/m, 0.815 A/m, 1.7 A/m]}
    expect: {verdict: [incomplete, evaluation-required, exceeds-limit], next_step: [measured_e_field, inquiry, Lower]}
  - name: a missing power
    given: {frequency: 127 kHz, distance: 15 cm, measured_e_field: 2 V/m, measured_h_field: 0.3 A/m}
    expect: {verdict: incomplete, next_step: Give power}
  - name: a missing declaration
    given: {frequency: 127 kHz, distance: 15 cm, power: 5 W, measured_e_field: 2 V/m, measured_h_field: 0.3 A/m}
    expect: {verdict: incomplete, next_step: client_in_contact}
  - name: coils that work together
    given:
      distance: 15 cm
      client_in_contact: "true"
      transmitters:
        - {name: A, frequency: 127 kHz, power: 5 W, measured_e_field: 2 V/m}
        - {name: B, frequency: 147 kHz, power: 5 W, measured_e_field: 2 V/m}
    vary: {measured_h_field: [0.407 A/m, 0.4075 A/m, 0.815 A/m, 0.82 A/m]}
    expect: {exposure_sum: [0.49939, 0.50000, 1.0000, 1.0061], verdict: [compliant, *more, *more, exceeds-limit]}
  - name: a coil that was not measured
    given:
      distance: 15 cm
      transmitters: [{name: A, frequency: 127 kHz, measured_h_field: 0.81 A/m}, {name: B, frequency: 147 kHz}]
    expect: {exposure_sum: none, verdict: incomplete, next_step: every coil}
  - name: coils with one field each
    given: {distance: 15 cm, transmitters: [{name: A, frequency: 127 kHz}, {name: B, frequency: 147 kHz}]}
    vary: {measured_h_field: [0.2 A/m]}
    expect: {coils-together: not-applicable, next_step: every coil}
  - name: a missing declaration, on each edge of the other conditions
    given: {distance: 20 cm, power: 15 W, measured_e_field: 2 V/m, measured_h_field: 0.3 A/m}
    vary: {frequency: [999 kHz, 1 MHz]}
    expect: {verdict: [incomplete, evaluation-required]}
  - name: the others already take half the limit
    given:
      distance: 15 cm
      transmitters: [{name: A, frequency: 127 kHz, measured_h_field: 0.815 A/m}, {name: B, frequency: 147 kHz}]
    expect: {next_step: inquiry}
  - name: a coil that is not measured does not hide two that are over the limit together
    given:
      distance: 20 cm
      transmitters:
        - {name: A, frequency: 127 kHz, measured_h_field: 1 A/m}
        - {name: B, frequency: 127 kHz, measured_h_field: 1 A/m}
        - {name: C, frequency: 127 kHz}
    expect: {verdict: exceeds-limit}
  - name: four sides are too few
    given: {positions: [a, b, c, d], distance: 15 cm, transmitters: [{frequency: 127 kHz, measured_sar: 1 W/kg}]}
    expect: {few-positions: "true", other-measurements: "true"}
  - name: five are enough
    given: {positions: [a, b, c, d, top], distance: 15 cm, transmitters: [{frequency: 127 kHz}]}
    expect: {few-positions: "false"}

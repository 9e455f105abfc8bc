# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-1.1310
edition: "2020"
title: 47 CFR §1.1310, radiofrequency radiation exposure limits
authority: FCC (United States)
in_force: {from: 2020-06-01, checked: secondary}
checked: primary
scope: >-
  The limits as published in 85 FR 18145 on 2020-04-01. Portable devices (§2.1093) are evaluated by SAR from
  100 kHz to 6 GHz, and mobile devices (§2.1091) by the limits of Table 1. A calculation is decided on the power
  density. A measured SAR is taken as the local peak; the whole-body limits (0.4 W/kg occupational, 0.08 W/kg
  general) are not assessed.
uses: [rf-evaluation@1]
clauses:
  limits: §1.1310(e)(1)
  sums: §1.1310

tables:
  occupational:
    title: Limits for occupational exposure, averaged over 6 minutes
    cite: §1.1310(e)(1), Table 1
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {E_occupational: V/m, H_occupational: A/m, S_occupational: mW/cm2}
    rows:
      - [0.3,  3,      614,    1.63,   100]
      - [3,    30,     1842/f, 4.89/f, 900/f**2]
      - [30,   300,    61.4,   0.163,  1.0]
      - [300,  1500,   "-",    "-",    f/300]
      - [1500, 100000, "-",    "-",    5]
  general:
    title: Limits for the general population, averaged over 30 minutes
    cite: §1.1310(e)(1), Table 1
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {E_general: V/m, H_general: A/m, S_general: mW/cm2}
    rows:
      - [0.3,  1.34,   614,    1.63,   100]
      - [1.34, 30,     824/f,  2.19/f, 180/f**2]
      - [30,   300,    27.5,   0.073,  0.2]
      - [300,  1500,   "-",    "-",    f/1500]
      - [1500, 100000, "-",    "-",    1.0]

quantities:
  has_limit:
    amends: true
    cite: §1.1310(e)(1), Table 1
    is: 0.3*MHz <= f <= 100000*MHz
  has_field_limits:
    amends: true
    cite: §1.1310(e)(1), Table 1
    is: f <= 300*MHz
  S_limit:
    amends: true
    cite: §1.1310(e)(1), Table 1
    cases:
      - {when: exposure == "occupational", is: S_occupational}
      - {when: exposure == "general", is: S_general}
  E_limit:
    amends: true
    cite: §1.1310(e)(1), Table 1
    cases:
      - {when: exposure == "occupational", is: E_occupational}
      - {when: exposure == "general", is: E_general}
  H_limit:
    amends: true
    cite: §1.1310(e)(1), Table 1
    cases:
      - {when: exposure == "occupational", is: H_occupational}
      - {when: exposure == "general", is: H_general}
  SAR_occupational:
    title: Peak SAR over 1 g, or over 10 g of an extremity
    cite: §1.1310(b)
    unit: W/kg
    cases:
      - {when: body_part == "body", is: 8*W/kg}
      - {when: body_part == "limb", is: 20*W/kg}
  SAR_general:
    title: Peak SAR over 1 g, or over 10 g of an extremity
    cite: §1.1310(c)
    unit: W/kg
    cases:
      - {when: body_part == "body", is: 1.6*W/kg}
      - {when: body_part == "limb", is: 4*W/kg}
  SAR_limit:
    amends: true
    cite: §1.1310(b), (c)
    cases:
      - {when: exposure == "occupational", is: SAR_occupational}
      - {when: exposure == "general", is: SAR_general}
  limit_is_over_1g: {amends: true, cite: "§1.1310(b), (c)", is: body_part == "body"}
  limit_is_over_10g: {amends: true, cite: "§1.1310(b), (c)", is: body_part == "limb"}

rules:
  measured-sar: {amends: true, cite: "§1.1310(b), (c)", checked: primary}
  measured-density: {amends: true, cite: §1.1310(e)(1), checked: primary}
  measured-fields: {amends: true, cite: §1.1310(e)(1), checked: primary}
  far-field: {amends: true, title: MPE calculation, cite: §1.1310(e)(1), checked: primary}

group_rules:
  sum-of-far-measurements:
    title: Sum of exposure ratios, with measurements over the limit
    cite: §1.1310
    checked: secondary
    applies:
      - {when: not all(unmeasured), because: no source is measured}
      - {when: all(far), because: a source is close}
      - {when: sum(measured_part) > 1, because: the measurements are within the limit}
    test: exposure_sum <= 1
    overrides: true
    if_fails: exceeds-limit
    next: Raise the distance, lower a power or a gain, or keep the radios from transmitting together.

warnings:
  occupational-portable:
    cite: §2.1093(d)(1), (d)(6)
    when: [close, exposure == "occupational"]
    message: >-
      A close source is assessed as occupational. A consumer portable cannot take that tier, nor can a U-NII or
      unlicensed PCS device (§2.1093(d)(1), (d)(6)).

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Table 1, general population, inside each row
    given: {distance: 200 m, eirp: 1 W}
    vary: {frequency: [1 MHz, 10 MHz, 100 MHz, 900 MHz, 2450 MHz]}
    expect:
      density_limit: [100.00 mW/cm2, 1.8000 mW/cm2, 0.20000 mW/cm2, 0.60000 mW/cm2, 1.0000 mW/cm2]
      e_field_limit: [614.00 V/m, 82.400 V/m, 27.500 V/m, none, none]
      h_field_limit: [1.6300 A/m, 0.21900 A/m, 0.073000 A/m, none, none]
  - name: Table 1, occupational, inside each row
    given: {distance: 200 m, eirp: 1 W, exposure: occupational}
    vary: {frequency: [1 MHz, 10 MHz, 100 MHz, 900 MHz, 2450 MHz]}
    expect:
      density_limit: [100.00 mW/cm2, 9.0000 mW/cm2, 1.0000 mW/cm2, 3.0000 mW/cm2, 5.0000 mW/cm2]
      e_field_limit: [614.00 V/m, 184.20 V/m, 61.400 V/m, none, none]
      h_field_limit: [1.6300 A/m, 0.48900 A/m, 0.16300 A/m, none, none]
  - name: the lower value holds at a shared edge
    given: {distance: 200 m, eirp: 1 W}
    vary: {frequency: [1.34 MHz, 1.341 MHz, 30 MHz, 30.01 MHz, 300 MHz, 300.1 MHz]}
    expect:
      density_limit: [100.00 mW/cm2, 100.10 mW/cm2, 0.2000 mW/cm2, 0.2000 mW/cm2, 0.2000 mW/cm2, 0.20007 mW/cm2]
      e_field_limit: [614.00 V/m, 614.47 V/m, 27.467 V/m, 27.500 V/m, 27.500 V/m, none]
      e_field: [&E 0.027386 V/m, *E, *E, *E, *E, none]
  - name: the ends of the table
    given: {distance: 200 m, eirp: 1 W}
    vary: {frequency: [0.299 MHz, 0.3 MHz, 100 GHz, 100.1 GHz]}
    expect: {verdict: [not-covered, compliant, compliant, not-covered]}
  - name: 1 mW/cm² at 20 cm takes 5026.5 mW
    given: {frequency: 2450 MHz, distance: 20 cm}
    vary: {eirp: [5026 mW, 5026.548245743669 mW, 5027 mW]}
    expect:
      verdict: [compliant, compliant, exceeds-limit]
      min-distance-below-20-cm: ["true", "false", "false"]
  - name: the figures of a far source
    given: {frequency: 150 MHz, distance: 2 m, power: 10 W, gain: 4 linear, cable_loss: 3 dB, reflection: ground}
    expect:
      power_density: 0.10210 mW/cm2
      e_field: 19.619 V/m
      h_field: 0.052040 A/m
      min_distance: 142.90 cm
      max_gain: 8.9406 dBi
  - name: closer than λ/2π, the formula can fail a source but not pass it
    given: {frequency: 13.56 MHz, distance: 20 cm}
    vary: {eirp: [1 W, 10 W]}
    expect: {verdict: [evaluation-required, exceeds-limit], power_density: [0.19894 mW/cm2, 1.9894 mW/cm2]}
  - name: unless the option allows it
    given: {frequency: 13.56 MHz, distance: 20 cm, eirp: 1 W}
    options: {near_field_estimate: allowed}
    expect: {verdict: compliant}
  - name: a conducted power needs a gain
    given: {frequency: 2450 MHz, distance: 20 cm, power: 1 mW}
    expect: {verdict: incomplete}
  - name: a close source needs a measurement
    given: {distance: 19.9 cm, eirp: 1 mW}
    vary: {frequency: [99 kHz, 100 kHz, 6 GHz, 6.1 GHz]}
    expect: {verdict: evaluation-required, next_step: [Ask the regulator, measured_sar, measured_sar, measured_density]}
  - name: each SAR limit is met
    given: {frequency: 2450 MHz, distance: 5 mm, power: 1 W}
    vary:
      exposure: &tiers [general, general, occupational, occupational]
      body_part: &parts [body, limb, body, limb]
      measured_sar: [1.6 W/kg, 4 W/kg, 8 W/kg, 20 W/kg]
    expect: {verdict: compliant, rule: measured-sar}
  - name: each SAR limit is exceeded
    given: {frequency: 2450 MHz, distance: 5 mm, power: 1 W}
    vary: {exposure: *tiers, body_part: *parts, measured_sar: [1.61 W/kg, 4.01 W/kg, 8.01 W/kg, 20.1 W/kg]}
    expect: {verdict: exceeds-limit}
  - name: SAR counts from 100 kHz to 6 GHz
    given: {distance: 5 mm, power: 1 W, measured_sar: 1 W/kg}
    vary: {frequency: [99 kHz, 100 kHz, 6 GHz, 6.01 GHz]}
    expect: {measured-sar: [not-applicable, pass, pass, not-applicable]}
  - name: a density counts for a close source only above 6 GHz
    given: {distance: 5 mm, power: 1 W}
    vary: {frequency: [6 GHz, 6.01 GHz, 28 GHz], measured_density: [1 mW/cm2, 1 mW/cm2, 1.01 mW/cm2]}
    expect: {verdict: [evaluation-required, compliant, exceeds-limit], fields-not-used: ["true", "false", "false"]}
  - name: a measurement takes the place of the calculation
    given: {frequency: 2450 MHz, distance: 20 cm}
    vary: {eirp: [100 W, 1 mW], measured_density: [0.5 mW/cm2, 1.5 mW/cm2]}
    expect: {verdict: [compliant, exceeds-limit], rule: measured-density}
  - name: both fields, each against its limit
    given: {frequency: 100 MHz, distance: 20 cm, eirp: 1 W}
    vary:
      measured_e_field: [27.5 V/m, 27.6 V/m, 13.75 V/m, 2.75 V/m]
      measured_h_field: [0.073 A/m, 0.01 A/m, 0.01 A/m, 0.146 A/m]
    expect: {verdict: [compliant, exceeds-limit, compliant, exceeds-limit], field_ratio: [1.0000, 1.0073, 0.25000, 4.0000]}
  - name: one field passes only from 300 MHz
    given: {distance: 20 cm, eirp: 100 W, measured_e_field: 10 V/m}
    vary: {frequency: [299 MHz, 300 MHz]}
    expect: {measured-fields: [not-applicable, pass]}
  - name: above 300 MHz, a field is compared as a plane wave
    given: {frequency: 2450 MHz, distance: 20 cm, eirp: 100 W, measured_h_field: 0.1 A/m}
    expect: {verdict: compliant, field_ratio: 0.37700}
  - name: far sources add up
    given:
      distance: 1 m
      transmitters: [{name: A, frequency: 2450 MHz}, {name: B, frequency: 750 MHz}]
    vary: {eirp: [41.88790204786391 W, 42 W]}
    expect: {exposure_sum: [1.0000, 1.0027], verdict: [compliant, exceeds-limit]}
  - name: measurements enter the sum, and a close source over it needs evaluating
    given:
      transmitters:
        - {name: A, frequency: 2450 MHz, distance: 5 mm, power: 1 W, measured_sar: 0.8 W/kg}
        - {name: B, frequency: 2450 MHz, distance: 1 m, eirp: 1 W}
    vary: {measured_density: [0.5 mW/cm2, 0.6 mW/cm2]}
    expect: {exposure_sum: [1.0000, 1.1000], verdict: [compliant, evaluation-required]}
  - name: a source that is close, in the near field or beyond the table has no term
    given:
      transmitters: [{name: A, eirp: 1 mW}, {name: B, eirp: 1 mW}]
    vary: {frequency: [2450 MHz, 13.56 MHz, 200 GHz], distance: [5 mm, 20 cm, 20 cm]}
    expect: {exposure_sum: none, verdict: evaluation-required}
  - name: a field does not count for a close source up to 6 GHz
    given: {frequency: 2450 MHz, distance: 5 mm, eirp: 1 W, measured_e_field: 1 V/m}
    expect: {verdict: evaluation-required, fields-not-used: "true"}
  - name: far measurements that add up to more than the limit exceed it, whatever would exempt them
    given:
      distance: 20 cm
      transmitters: [{name: A, frequency: 10 GHz, eirp: 0.1 mW}, {name: B, frequency: 24 GHz, eirp: 0.1 mW}]
    vary: {measured_density: [0.5 mW/cm2, 0.51 mW/cm2, 0.51 mW/cm2], class: [mobile, mobile, portable]}
    expect:
      sum-of-far-measurements: [not-applicable, fail, not-applicable]
      verdict: [compliant, exceeds-limit, evaluation-required]
  - name: a SAR counts against the limit of its own mass
    given: {frequency: 836 MHz, distance: 5 mm}
    vary:
      body_part: [body, body, limb, limb]
      measured_sar_1g: [1.6 W/kg, 1.7 W/kg, 9 W/kg, 9 W/kg]
      measured_sar_10g: [1.2 W/kg, 1.2 W/kg, 4 W/kg, 4.1 W/kg]
    expect: {verdict: [compliant, exceeds-limit, compliant, exceeds-limit], exposure_ratio: [1.0000, 1.0625, 1.0000, 1.0250]}
  - name: a 10 g value can fail a 1 g limit, but not pass it
    given: {frequency: 836 MHz, distance: 5 mm}
    vary: {measured_sar_10g: [1.6 W/kg, 1.61 W/kg]}
    expect: {verdict: [evaluation-required, exceeds-limit], sar-10g-not-used: ["true", "false"]}
  - name: of a SAR with and without its mass, the higher counts
    given: {frequency: 836 MHz, distance: 5 mm, measured_sar: 0.8 W/kg}
    vary: {measured_sar_1g: [0.4 W/kg, 1.2 W/kg]}
    expect: {exposure_ratio: [0.50000, 0.75000]}
  - name: closer than λ/2π, no gain could pass a source
    given: {frequency: 13.56 MHz, distance: 20 cm, power: 1 mW}
    expect: {verdict: evaluation-required, next_step: near_field_estimate}
  - name: a far source with one field and no power has no term
    given: {frequency: 100 MHz, distance: 1 m, measured_e_field: 1 V/m}
    expect: {verdict: evaluation-required, exposure_ratio: none}
  - name: the occupational tier for a close source
    given: {frequency: 2450 MHz, eirp: 1 mW}
    vary: {distance: [5 mm, 5 mm, 1 m], exposure: [occupational, general, occupational]}
    expect: {occupational-portable: ["true", "false", "false"]}
  - name: the scaled SAR is compared with the limit        # 1 W/kg · 100/80 · 100/80
    given: {frequency: 2450 MHz, distance: 5 mm, power: 100 mW, measured_at_power: 80 mW, measured_at_duty_cycle: 80 %}
    vary: {measured_sar_1g: [1 W/kg, 1.04 W/kg]}
    expect: {scaled_sar: [1.5625 W/kg, 1.6250 W/kg], verdict: [compliant, exceeds-limit]}
  - name: a SAR over 10 g exceeds the limit for 1 g once it is scaled
    given: {frequency: 2450 MHz, distance: 5 mm, power: 100 mW, measured_at_power: 80 mW, measured_at_duty_cycle: 80 %}
    vary: {measured_sar_10g: [1 W/kg, 1.04 W/kg]}
    expect: {verdict: [evaluation-required, exceeds-limit]}
  - name: SARs over one mass have a sum in W/kg
    given:
      distance: 5 mm
      transmitters:
        - {name: A, frequency: 900 MHz, measured_sar: 0.5 W/kg}
        - {name: B, frequency: 2450 MHz, measured_sar: 0.7 W/kg}
    vary: {body_part: [body, limb]}
    expect: {sar_sum: 1.2000 W/kg}
  - name: SARs over different masses have none
    given:
      distance: 5 mm
      transmitters:
        - {name: A, frequency: 900 MHz, measured_sar: 0.5 W/kg}
        - {name: B, frequency: 2450 MHz, measured_sar: 0.7 W/kg, body_part: limb}
    expect: {sar_sum: none}

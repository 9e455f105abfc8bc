# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: ised-rss-102
edition: "5"
title: RSS-102 Issue 5, RF exposure compliance of radiocommunication apparatus
authority: ISED (Canada)
default_for: ISED
in_force: {from: 2015-03-19, until: 2024-12-14}
checked: secondary
scope: >-
  The exemptions for close and far sources, the reference levels for power density, the local SAR limits, and the
  sums. Nerve stimulation, which must be assessed below 10 MHz, is not calculated.
uses: [rf-evaluation@1]
clauses:
  limits: "RSS-102 Issue 5, Tables 4 and 6"
  sums: RSS-102 Issue 5

options:
  distance_interpolation:
    title: What holds between two columns of the exemption table
    choices: [smaller-column, linear]
    default: smaller-column
    meanings:
      smaller-column: Between two distances of the exemption table, the smaller distance holds.
      linear: Between two distances of the exemption table, the limit is interpolated.

tables:
  exemption-beyond-20-cm:
    title: EIRP threshold for far sources
    cite: RSS-102 Issue 5, 2.5.2
    by: f
    units: {f: MHz}
    shared_edge: upper-row
    columns: {EIRP_th: W}
    rows:
      - ["-",  20,   1]
      - [20,   48,   4.49/sqrt(f)]
      - [48,   300,  0.6]
      - [300,  6000, 0.0131 * f**0.6834]
      - [6000, "-",  5]
  general-public:
    title: Reference levels for the general public
    cite: RSS-102 Issue 5, Table 4
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {S_public: W/m2}
    rows:
      - [10,     20,     2]
      - [20,     48,     8.944/sqrt(f)]
      - [48,     300,    1.291]
      - [300,    6000,   0.02619 * f**0.6834]
      - [6000,   150000, 10]
      - [150000, 300000, 6.67e-5 * f]
  controlled-use:
    title: Reference levels for controlled use
    cite: RSS-102 Issue 5, Table 6
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {S_controlled: W/m2}
    rows:
      - [10,     20,     10]
      - [20,     48,     44.72/sqrt(f)]
      - [48,     100,    6.455]
      - [100,    6000,   0.6455 * sqrt(f)]
      - [6000,   150000, 50]
      - [150000, 300000, 3.33e-4 * f]

quantities:
  P_table:
    title: Exemption limit for routine SAR evaluation
    cite: RSS-102 Issue 5, 2.5.1, Table 1
    unit: mW
    table:
      down: {by: f, unit: MHz, between: linear, below: hold, above: hold, checked: unconfirmed}
      across:
        by: d
        unit: mm
        between: lower-step
        linear_when: distance_interpolation == "linear"
        below: hold
        above: hold
        at:      [5,  10,  15,  20,  25,  30,  35,  40,  45,  50]
      rows:
        - [300,  71, 101, 132, 162, 193, 223, 254, 284, 315, 345]
        - [450,  52,  70,  88, 106, 123, 141, 159, 177, 195, 213]
        - [835,  17,  30,  42,  55,  67,  80,  92, 105, 117, 130]
        - [1900,  7,  10,  18,  34,  60,  99, 153, 225, 316, 431]
        - [2450,  4,   7,  15,  30,  52,  83, 123, 173, 235, 309]
        - [3500,  2,   6,  16,  32,  55,  86, 124, 170, 225, 290]
        - [5800,  1,   6,  15,  27,  41,  56,  71,  85,  97, 106]
  use_factor:
    title: Factor for controlled use or a limb-worn device
    cite: RSS-102 Issue 5, 2.5.1
    first_of:
      - when: exposure == "occupational"
        is: 5
        checked: unconfirmed
        reading: Controlled use of a limb-worn device gets the factor 5 alone.
        reading_if: body_part == "limb"
      - {when: body_part == "limb", is: 2.5, checked: unconfirmed}
      - {when: otherwise, is: 1}
  P_limit:
    title: Exemption limit, with its factor
    cite: RSS-102 Issue 5, 2.5.1
    unit: mW
    is: use_factor * P_table
  P_out:
    title: Output power, the higher of conducted and radiated
    cite: RSS-102 Issue 5, 2.5.1
    unit: mW
    is: Max(P, EIRP)

  has_limit:
    amends: true
    cite: RSS-102 Issue 5, Tables 4 and 6
    is: 10*MHz <= f <= 300000*MHz
  enters_sums:
    amends: true
    is: not applies("nerve-stimulation")
  S_limit:
    amends: true
    cases:
      - {when: exposure == "general", is: S_public}
      - {when: exposure == "occupational", is: S_controlled}
  SAR_limit:
    amends: true
    cite: RSS-102, SAR limits
    checked: primary
    cases:
      - {when: exposure == "general" and body_part == "body", is: 1.6*W/kg}
      - {when: exposure == "general" and body_part == "limb", is: 4*W/kg}
      - {when: exposure == "occupational" and body_part == "body", is: 8*W/kg}
      - {when: exposure == "occupational" and body_part == "limb", is: 20*W/kg}
  limit_is_over_1g: {amends: true, cite: "RSS-102, SAR limits", is: body_part == "body"}
  limit_is_over_10g: {amends: true, cite: "RSS-102, SAR limits", is: body_part == "limb"}

  # The term that an exempt close source adds to the exposure sum
  table_share:
    title: Estimated share of the SAR limit
    cite: Notice 2016-DRS001
    checked: unconfirmed
    is: 0.25 * P_out / P_limit
  one_milliwatt_share:
    title: Estimated share of the limit above 6 GHz
    cite: Notice 2021-DRS0005
    checked: primary
    is: 0.1 * P_out / (1*mW)
  close_share:
    amends: true
    cite: Notice 2016-DRS001
    first_of:
      - {when: passes("sar-exemption"), is: table_share}
      - {when: passes("one-milliwatt"), is: one_milliwatt_share}
      - {when: otherwise, is: none, because: "no exemption with an estimated SAR holds for it, so it needs a measurement"}

  # The term that a far source adds to the exemption sum
  exemption_share:
    title: Share of the EIRP threshold
    cite: RSS-102 Issue 5, 2.5.2
    first_of:
      - {when: enters_sums, is: ratio("eirp-exemption")}
      - {when: otherwise, is: none, because: below 10 MHz it has no term}
  exemption_sum:
    title: Sum of exemption ratios
    cite: RSS-102 Issue 5, 2.5.2
    is: sum(exemption_share)

figures:
  threshold_power: {title: Exemption limit, unit: mW, worst: lowest}
  threshold_eirp: {title: EIRP threshold, unit: mW, worst: lowest}
  exemption_ratio: {title: Term in the sum of exemption ratios, unit: "", worst: highest, is: exemption_share, throughout: true}
  exemption_sum: {title: Sum of exemption ratios, unit: "", worst: highest}

rules:
  nerve-stimulation:
    title: Nerve stimulation below 10 MHz
    cite: RSS-102 Issue 5
    applies: f < 10*MHz
    overrides: true
    if_fails: evaluation-required
    next: Assess nerve stimulation, which is required below 10 MHz whatever the power.
  sar-exemption:
    title: Exemption from SAR evaluation
    cite: RSS-102 Issue 5, 2.5.1
    applies: [close, device_class != "implant", f <= 6*GHz]
    test: P_out <= P_limit
    at_least: P
    verdict: exempt
    figures: {threshold_power: P_limit}
  one-milliwatt:
    title: 1 mW exemption from 6 to 30 GHz
    cite: Notice 2021-DRS0005
    checked: primary
    applies: [close, device_class != "implant", 6*GHz < f <= 30*GHz]
    test: P_out <= 1*mW
    at_least: P
    verdict: exempt
  implant:
    title: 1 mW exemption for implants
    cite: RSS-102 Issue 5, 2.5.1
    checked: unconfirmed
    applies: device_class == "implant"
    test: P_out <= 1*mW
    at_least: P
    verdict: exempt
  eirp-exemption:
    title: Exemption beyond 20 cm
    cite: RSS-102 Issue 5, 2.5.2
    applies: far
    test: EIRP <= EIRP_th
    verdict: exempt
    figures: {threshold_eirp: EIRP_th}
  measured-sar: {amends: true, cite: "RSS-102, SAR limits", checked: primary}
  far-field: {amends: true, title: Reference-level calculation}

group_rules:
  sum-of-exemptions:
    title: Sum of exemption ratios
    cite: RSS-102 Issue 5, 2.5.2
    reading: Far sources are exempt together if their shares of the EIRP threshold add up to at most 1.
    applies: all(far)
    test: exemption_sum <= 1
    verdict: exempt
    figures: {exemption_sum: exemption_sum}
  sum-of-far-measurements:
    title: Sum of exposure ratios, with measurements over the limit
    cite: RSS-102 Issue 5
    applies:
      - {when: not all(unmeasured), because: no source is measured}
      - {when: all(far), because: a source is close}
      - {when: sum(measured_part) > 1, because: the measurements are within the limit}
    test: exposure_sum <= 1
    overrides: true
    if_fails: exceeds-limit
    next: Raise the distance, lower a power or a gain, or keep the radios from transmitting together.
  sum-of-estimates: {amends: true, title: Sum of estimated exposure ratios, cite: Notice 2016-DRS001}

warnings:
  beyond-last-row:
    reading: From 5800 to 6000 MHz, the row for 5800 MHz holds.
    when: [applies("sar-exemption"), f > 5800*MHz]
    message: The exemption table ends at 5800 MHz. Its last row is taken up to 6000 MHz.
  far-at-20-cm:
    when: [far, d <= 20*cm]
    message: The source is taken as far at exactly 20 cm. SAR evaluation includes 20 cm, so the manual must state more.

statements:
  far-separation:
    amends: true
    when: [far, d > 20*cm, least(d) >= 20*cm]
  separation-beyond-20-cm:
    when: [far, d <= 20*cm, least(d) >= 20*cm]
    message: Install and operate the device with more than {separation} between the antenna and any person.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Table 1, the row for 300 MHz
    given: {frequency: 300 MHz, eirp: 1 mW}
    vary: &columns {distance: [5 mm, 10 mm, 15 mm, 20 mm, 25 mm, 30 mm, 35 mm, 40 mm, 45 mm, 50 mm]}
    expect: {threshold_power: [71 mW, 101 mW, 132 mW, 162 mW, 193 mW, 223 mW, 254 mW, 284 mW, 315 mW, 345 mW]}
  - name: Table 1, the row for 450 MHz
    given: {frequency: 450 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [52 mW, 70 mW, 88 mW, 106 mW, 123 mW, 141 mW, 159 mW, 177 mW, 195 mW, 213 mW]}
  - name: Table 1, the row for 835 MHz
    given: {frequency: 835 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [17 mW, 30 mW, 42 mW, 55 mW, 67 mW, 80 mW, 92 mW, 105 mW, 117 mW, 130 mW]}
  - name: Table 1, the row for 1900 MHz
    given: {frequency: 1900 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [7 mW, 10 mW, 18 mW, 34 mW, 60 mW, 99 mW, 153 mW, 225 mW, 316 mW, 431 mW]}
  - name: Table 1, the row for 2450 MHz
    given: {frequency: 2450 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [4 mW, 7 mW, 15 mW, 30 mW, 52 mW, 83 mW, 123 mW, 173 mW, 235 mW, 309 mW]}
  - name: Table 1, the row for 3500 MHz
    given: {frequency: 3500 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [2 mW, 6 mW, 16 mW, 32 mW, 55 mW, 86 mW, 124 mW, 170 mW, 225 mW, 290 mW]}
  - name: Table 1, the row for 5800 MHz
    given: {frequency: 5800 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [1 mW, 6 mW, 15 mW, 27 mW, 41 mW, 56 mW, 71 mW, 85 mW, 97 mW, 106 mW]}
  - name: between and beyond the rows
    given: {distance: 0 mm, eirp: 1 mW}
    vary: {frequency: [13.56 MHz, 375 MHz, 642.5 MHz, 2175 MHz, 5800 MHz, 5801 MHz, 6000 MHz, 6001 MHz]}
    expect:
      threshold_power: [71.000 mW, 61.500 mW, 34.500 mW, 5.5000 mW, 1.0000 mW, 1.0000 mW, 1.0000 mW, none]
      beyond-last-row: ["false", "false", "false", "false", "false", "true", "true", "false"]
  - name: between columns, the smaller distance holds
    given: {frequency: 2450 MHz, eirp: 1 mW}
    vary: {distance: [9.9 mm, 49.9 mm, 199 mm]}
    expect: {threshold_power: [4.0000 mW, 235.00 mW, 309.00 mW]}
  - name: unless the option asks for interpolation
    given: {frequency: 2175 MHz, eirp: 1 mW}
    options: {distance_interpolation: linear}
    vary: {distance: [7.5 mm, 47.5 mm]}
    expect: {threshold_power: [7.0000 mW, 322.75 mW]}
  - name: the factors for controlled use and for limbs
    given: {frequency: 2450 MHz, distance: 5 mm, eirp: 1 mW, measured_sar: 0.1 W/kg}
    vary:
      exposure: [general, general, occupational, occupational]
      body_part: [body, limb, body, limb]
    expect:
      threshold_power: [4.0000 mW, 10.000 mW, 20.000 mW, 20.000 mW]
      SAR_limit: [1.600 W/kg, 4.000 W/kg, 8.000 W/kg, 20.00 W/kg]
  - name: the higher of the power and the EIRP counts
    given: {frequency: 2450 MHz, distance: 5 mm}
    vary:
      power: [4 mW, 4.1 mW, 2 mW, 2.1 mW]
      gain: [-3 dBi, -3 dBi, 2 linear, 2 linear]
    expect: {verdict: [exempt, evaluation-required, exempt, evaluation-required]}
  - name: the table is at its lowest inside this band
    given: {frequency: 1900-3500 MHz, distance: 15 mm, eirp: 1 mW}
    expect: {threshold_power: 15.000 mW}
  - name: 1 mW above 6 GHz, up to 30 GHz
    given: {distance: 5 mm}
    vary:
      frequency: [6 GHz, 6.01 GHz, 30 GHz, 30 GHz, 30.1 GHz]
      eirp: [1 mW, 1 mW, 1 mW, 1.01 mW, 1 mW]
    expect: {one-milliwatt: [not-applicable, pass, pass, fail, not-applicable]}
  - name: an implant has only its 1 mW rule
    given: {frequency: 403 MHz, distance: 5 mm, class: implant}
    vary: {eirp: [1 mW, 1.01 mW]}
    expect: {verdict: [exempt, evaluation-required], rule: implant}
  - name: below 10 MHz, nerve stimulation must be assessed
    given: {distance: 5 mm, eirp: 1 mW}
    vary: {frequency: [9.99 MHz, 10 MHz]}
    expect: {verdict: [evaluation-required, exempt], sar-exemption: pass}
  - name: 2.5.2 includes the lower edges
    given: {distance: 10 m, eirp: 1 mW}
    vary: {frequency: [19.9 MHz, 20 MHz, 47.9 MHz, 48 MHz, 299 MHz, 300 MHz, 5999 MHz, 6000 MHz]}
    expect:
      threshold_eirp: [1.0000 W, 1.0040 W, 0.64875 W, 0.6000 W, 0.6000 W, 0.64586 W, 5.0028 W, 5.0000 W]
  - name: over 2.5.2, the reference level decides
    given: {frequency: 10 GHz}
    vary: {eirp: [5 W, 5.01 W, 5.1 W], distance: [20.1 cm, 20 cm, 20 cm]}
    expect:
      verdict: [exempt, compliant, exceeds-limit]
      far-at-20-cm: ["false", "true", "true"]
      far-separation: ["true", "false", "false"]
      separation-beyond-20-cm: ["false", "true", "true"]
  - name: Table 4
    given: {distance: 10 m, eirp: 1 mW}
    vary: {frequency: &levels [9.9 MHz, 10 MHz, 25 MHz, 64 MHz, 900 MHz, 10 GHz, 300 GHz, 301 GHz]}
    expect:
      density_limit: [none, 2.000 W/m2, 1.7888 W/m2, 1.2910 W/m2, 2.7357 W/m2, 10.00 W/m2, 20.010 W/m2, none]
  - name: Table 6
    given: {distance: 10 m, eirp: 1 mW, exposure: occupational}
    vary: {frequency: *levels}
    expect:
      density_limit: [none, 10.00 W/m2, 8.9440 W/m2, 6.4550 W/m2, 19.365 W/m2, 50.00 W/m2, 99.900 W/m2, none]
  - name: far sources are exempt together, or else their densities add up
    given:
      distance: 1 m
      transmitters: [{name: A, frequency: 10 GHz}, {name: B, frequency: 24 GHz}]
    vary: {eirp: [2.5 W, 2.6 W, 63 W]}
    expect: {exemption_sum: [1.0000, 1.0400, 25.200], verdict: [exempt, compliant, exceeds-limit]}
  - name: exempt together, though the calculated densities add up to more than the limit
    given:
      distance: 20 cm
      reflection: full
      transmitters: [{name: A, frequency: 10 GHz, eirp: 1 W}, {name: B, frequency: 24 GHz, eirp: 1 W}]
    expect: {exposure_sum: 1.5915, verdict: exempt, group-exempt-but-over-limit: "true"}
  - name: close sources add their estimates
    given:
      distance: 5 mm
      transmitters: [{name: A, frequency: 2450 MHz}, {name: B, frequency: 8 GHz}]
    vary: {eirp: [0.8 mW, 2 mW]}
    expect: {exposure_sum: [0.13000, none], exemption_sum: none, verdict: [exempt, evaluation-required]}
  - name: a source below 10 MHz has no term
    given:
      distance: 10 m
      transmitters: [{name: A, frequency: 9 MHz, eirp: 1 mW}, {name: B, frequency: 8 GHz, eirp: 1 mW}]
    expect: {exposure_sum: none, exemption_sum: none}
  - name: each exemption keeps to its own kind of source
    given: {eirp: 0.9 mW}
    vary:
      frequency: [2450 MHz, 8 GHz, 8 GHz, 60 GHz]
      distance: [1 m, 1 m, 5 mm, 5 mm]
      class: [fixed, fixed, implant, portable]
    expect: {rule: [eirp-exemption, eirp-exemption, implant, none]}
  - name: a close source and a far one add their exposures
    given:
      transmitters:
        - {name: A, frequency: 2450 MHz, distance: 5 mm, eirp: 2 mW}
        - {name: B, frequency: 8 GHz, distance: 1 m, eirp: 1 mW}
    expect: {sum-of-exemptions: not-applicable, sum-of-measurements: not-applicable, verdict: compliant}
  - name: far measurements that add up to more than the limit exceed it, whatever would exempt them
    given:
      distance: 20 cm
      transmitters: [{name: A, frequency: 10 GHz, eirp: 0.1 mW}, {name: B, frequency: 24 GHz, eirp: 0.1 mW}]
    vary: {measured_density: [0.5 mW/cm2, 0.51 mW/cm2, 0.51 mW/cm2], class: [mobile, mobile, portable]}
    expect:
      sum-of-far-measurements: [not-applicable, fail, not-applicable]
      verdict: [exempt, exceeds-limit, evaluation-required]
  - name: a SAR counts against the limit of its own mass
    given: {frequency: 836 MHz, distance: 5 mm, measured_sar_1g: 1.2 W/kg, measured_sar_10g: 1 W/kg}
    vary: {body_part: [body, limb]}
    expect: {exposure_ratio: [0.75000, 0.25000]}
  - name: without a gain, a source is incomplete only if a low gain could pass it
    given: {distance: 5 mm}
    vary:
      frequency: [2450 MHz, 2450 MHz, 8 GHz, 403 MHz]
      power: [4 mW, 4.1 mW, 1.1 mW, 1.1 mW]
      class: [portable, portable, portable, implant]
    expect: {verdict: [incomplete, evaluation-required, evaluation-required, evaluation-required]}

# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: ised-rss-102
edition: "6"
title: RSS-102 Issue 6, RF exposure compliance of radiocommunication apparatus
authority: ISED (Canada)
default_for: ISED
in_force: {from: 2023-12-15}
checked: secondary
scope: >-
  As Issue 5, with Table 11 in place of Table 1, and other clause numbers, of which only 6.3 is confirmed. It is
  the only issue accepted from 2024-12-15. Its exemptions for nerve stimulation (6.2) and absorbed power density
  (6.4) could not be confirmed, and are left out.
uses: [ised-rss-102@5]
clauses:
  limits: &levels "RSS-102 Issue 6, Tables 7 and 8 (numbers unconfirmed)"
  sums: &sum "RSS-102 Issue 6, 8.2 (number unconfirmed)"

tables:
  exemption-beyond-20-cm: {amends: true, cite: &beyond "RSS-102 Issue 6, 6.6 (number unconfirmed)"}
  general-public: {amends: true, cite: "RSS-102 Issue 6, Table 7 (number unconfirmed)"}
  controlled-use: {amends: true, cite: "RSS-102 Issue 6, Table 8 (number unconfirmed)"}

quantities:
  P_table:
    amends: true
    cite: RSS-102 Issue 6, Table 11
    checked: unconfirmed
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
        - [300,  45, 116, 139, 163, 189, 216, 246, 280, 319, 362]
        - [450,  32,  71,  87, 104, 124, 147, 175, 208, 248, 296]
        - [835,  21,  32,  41,  54,  72,  96, 129, 172, 228, 298]
        - [1900,  6,  10,  18,  33,  57,  92, 138, 194, 257, 323]
        - [2450,  3,   7,  16,  32,  56,  89, 128, 170, 209, 245]
        - [3500,  2,   6,  15,  29,  50,  72,  94, 114, 134, 158]
        - [5800,  1,   5,  13,  23,  32,  41,  54,  74, 102, 128]
      parts:
        - {rows: [2450, 5800], columns: [5, 10, 15, 20, 25], checked: secondary}
  use_factor: {amends: true, cite: &sar "RSS-102 Issue 6, 6.3"}
  P_limit: {amends: true, cite: *sar}
  P_out: {amends: true, cite: *sar}
  has_limit: {amends: true, cite: *levels}
  table_share: {amends: true, cite: "RSS-102 Issue 6, 7.1.8 (number unconfirmed)"}
  one_milliwatt_share: {amends: true, cite: *sum, checked: secondary}
  SAR_limit: {amends: true, checked: secondary}
  close_share: {amends: true, cite: *sum}
  exemption_share: {amends: true, cite: *beyond}
  exemption_sum: {amends: true, cite: *beyond}

rules:
  nerve-stimulation:
    amends: true
    cite: RSS-102 Issue 6
    next: >-
      Assess nerve stimulation. Issue 6 has an exemption from that (6.2), which could not be confirmed and is not
      applied here; see whether it covers the source.
  sar-exemption: {amends: true, cite: *sar}
  one-milliwatt: {amends: true, cite: "RSS-102 Issue 6, 6.5 (number unconfirmed)", checked: secondary}
  implant: {amends: true, cite: *sar}
  eirp-exemption: {amends: true, cite: *beyond}
  measured-sar: {amends: true, checked: secondary}

otherwise:
  - when: [close, f > 6*GHz, has_limit]
    verdict: evaluation-required
    next: >-
      Measure the power density, and give it as measured_density. Issue 6 also has an exemption by absorbed power
      density (6.4), which could not be confirmed and is not applied here; see whether it covers the source.

group_rules:
  sum-of-exemptions: {amends: true, cite: *beyond}
  sum-of-far-measurements: {amends: true, cite: *sum}
  sum-of-estimates: {amends: true, cite: *sum}

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Table 11, the row for 300 MHz
    given: {frequency: 300 MHz, eirp: 1 mW}
    vary: &columns {distance: [5 mm, 10 mm, 15 mm, 20 mm, 25 mm, 30 mm, 35 mm, 40 mm, 45 mm, 50 mm]}
    expect: {threshold_power: [45 mW, 116 mW, 139 mW, 163 mW, 189 mW, 216 mW, 246 mW, 280 mW, 319 mW, 362 mW]}
  - name: Table 11, the row for 450 MHz
    given: {frequency: 450 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [32 mW, 71 mW, 87 mW, 104 mW, 124 mW, 147 mW, 175 mW, 208 mW, 248 mW, 296 mW]}
  - name: Table 11, the row for 835 MHz
    given: {frequency: 835 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [21 mW, 32 mW, 41 mW, 54 mW, 72 mW, 96 mW, 129 mW, 172 mW, 228 mW, 298 mW]}
  - name: Table 11, the row for 1900 MHz
    given: {frequency: 1900 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [6 mW, 10 mW, 18 mW, 33 mW, 57 mW, 92 mW, 138 mW, 194 mW, 257 mW, 323 mW]}
  - name: Table 11, the row for 2450 MHz
    given: {frequency: 2450 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [3 mW, 7 mW, 16 mW, 32 mW, 56 mW, 89 mW, 128 mW, 170 mW, 209 mW, 245 mW]}
  - name: Table 11, the row for 3500 MHz
    given: {frequency: 3500 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [2 mW, 6 mW, 15 mW, 29 mW, 50 mW, 72 mW, 94 mW, 114 mW, 134 mW, 158 mW]}
  - name: Table 11, the row for 5800 MHz
    given: {frequency: 5800 MHz, eirp: 1 mW}
    vary: *columns
    expect: {threshold_power: [1 mW, 5 mW, 13 mW, 23 mW, 32 mW, 41 mW, 54 mW, 74 mW, 102 mW, 128 mW]}
  - name: between and beyond the rows and columns
    given: {eirp: 1 mW}
    vary:
      frequency: [13.56 MHz, 375 MHz, 642.5 MHz, 2175 MHz, 6000 MHz]
      distance: [0 mm, 5 mm, 5 mm, 9.9 mm, 199 mm]
    expect: {threshold_power: [45.000 mW, 38.500 mW, 26.500 mW, 4.5000 mW, 128.00 mW]}
  - name: interpolation between columns
    given: {frequency: 2450 MHz, eirp: 1 mW}
    options: {distance_interpolation: linear}
    vary: {distance: [7.5 mm, 47.5 mm]}
    expect: {threshold_power: [5.0000 mW, 227.00 mW]}
  - name: a power that Issue 5 exempts
    given: {frequency: 2450 MHz, distance: 5 mm}
    vary: {eirp: [3 mW, 3.5 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: the exemptions that are left out exempt nothing
    given: {distance: 5 mm, eirp: 100 mW}
    vary: {frequency: [125 kHz, 6 GHz, 6.1 GHz]}
    expect: {verdict: evaluation-required, next_step: [(6.2), measured_sar, (6.4)]}

# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-kdb-447498-d04
edition: v01
title: KDB 447498 D04, interim general RF exposure guidance
authority: FCC (United States)
default_for: FCC
in_force: {from: 2021-11-29}
checked: secondary
scope: >-
  As §1.1307(b)(3), with four differences: distances below 5 mm, extremities, a total of exactly 1 mW, and the
  frequency range of the 1 mW exemption. Table B.2 only illustrates the threshold; the formula decides.
uses: [fcc-1.1307@2021]
not_with:
  fcc-kdb-447498-d01: KDB 447498 D04 and D01 v06 are both accepted, but one filing may not mix them.

quantities:
  P_th_body:
    title: SAR-based threshold, taken at 5 mm for smaller distances
    cite: KDB 447498 D04
    unit: mW
    first_of:
      - {when: d < 5*mm, is: ERP_20cm * (5*mm / (20*cm))**x}
      - {when: otherwise, is: P_th}
  P_th_D04:
    title: SAR-based threshold, with the factor for extremities
    cite: KDB 447498 D04
    unit: mW
    first_of:
      - {when: close and body_part == "limb", is: 2.5 * P_th_body, checked: unconfirmed}
      - {when: otherwise, is: P_th_body}
  in_1mW_range:
    title: Frequency range of the 1 mW exemption
    cite: KDB 447498 D04
    first_of:
      - {when: 100*kHz <= f <= 100*GHz, is: "true"}
      - {when: otherwise, is: "false", checked: unconfirmed}

rules:
  one-milliwatt:
    amends: true
    applies: in_1mW_range
  sar-based:
    amends: true
    applies:
      - device_class != "implant"
      - 0.3*GHz <= f <= 6*GHz
      - d <= 40*cm
    test: Max(P, ERP) <= P_th_D04
    at_least: P
    figures: {threshold_power: P_th_D04}

group_rules:
  one-milliwatt-each:
    amends: true
    applies: [given(antenna_separation), antenna_separation >= 2*cm, all(in_1mW_range)]
  one-milliwatt-total:
    amends: true
    cite: KDB 447498 D04, 2.2.1
    applies: all(in_1mW_range)
    test: sum(P) <= 1*mW

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Table B.2, at 835 MHz
    given: {frequency: 835 MHz, power: 2 mW, gain: 0 dBi}
    vary: {distance: [5 mm, 10 mm, 15 mm, 20 mm, 25 mm]}
    expect: {threshold_power: [9 mW, 25 mW, 44 mW, 66 mW, 90 mW]}
  - name: below 5 mm, the threshold is that at 5 mm
    given: {frequency: 2450 MHz, power: 2 mW, gain: 0 dBi}
    vary: {distance: [0 mm, 4.9 mm, 5.1 mm, 40 cm, 40.1 cm]}
    expect: {threshold_power: [2.7438 mW, 2.7438 mW, 2.8492 mW, 3060.0 mW, none]}
  - name: the frequencies of the SAR-based exemption
    given: {distance: 10 cm, power: 2 mW, gain: 0 dBi}
    vary: {frequency: [299 MHz, 300 MHz, 6000 MHz, 6001 MHz]}
    expect: {sar-based: [not-applicable, pass, pass, not-applicable]}
  - name: the factor for extremities holds for close sources only
    given: {frequency: 2450 MHz, distance: 20 cm, body_part: limb, gain: 0 dBi}
    vary:
      class: [portable, portable, mobile, implant]
      power: [7650 mW, 7651 mW, 3061 mW, 2 mW]
    expect: {sar-based: [pass, fail, fail, not-applicable]}
  - name: the 1 mW exemption holds from 100 kHz to 100 GHz
    given: {distance: 0 mm, power: 1 mW, gain: 0 dBi}
    vary: {frequency: [99 kHz, 100 kHz, 100 GHz, 100.1 GHz]}
    expect: {verdict: [evaluation-required, exempt, exempt, evaluation-required]}
  - name: a total of exactly 1 mW passes
    given: &pair
      distance: 0 mm
      transmitters: [{name: A, frequency: 13.56 MHz}, {name: B, frequency: 27 MHz}]
    vary: {power: [0.5 mW, 0.501 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: 1 mW each, with separated antennas
    given: *pair
    vary: {power: [1 mW, 1 mW], antenna_separation: [2 cm, 1.9 cm]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: below 100 kHz, neither rule for 1 mW holds for a group
    given:
      distance: 0 mm
      antenna_separation: 2 cm
      transmitters: [{name: A, frequency: 50 kHz, power: 0.1 mW}, {name: B, frequency: 27 MHz, power: 0.1 mW}]
    expect: {one-milliwatt-each: not-applicable, one-milliwatt-total: not-applicable}
  - name: no gain could pass 63 mW at 0 mm
    given: {frequency: 2450 MHz, distance: 0 mm}
    vary: {power: [2 mW, 63 mW]}
    expect: {verdict: [incomplete, evaluation-required]}

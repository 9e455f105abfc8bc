# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: en-62479
edition: "2010"
title: EN 62479, exclusion of low-power equipment
authority: European Union
checked: secondary
scope: >-
  The low-power exclusion from 10 MHz to 300 GHz, at any distance. What is not excluded is evaluated by
  Recommendation 1999/519/EC.
uses: [eu-1999-519@1999]

inputs:
  distance: {amends: true, required: false}          # only what is not excluded needs one

quantities:
  P_max:
    title: Low-power exclusion level
    cite: EN 62479
    unit: mW
    cases:
      - {when: exposure == "general" and body_part == "body", is: 20*mW}
      - {when: exposure == "general" and body_part == "limb", is: 40*mW, checked: unconfirmed}
      - {when: exposure == "occupational" and body_part == "body", is: 100*mW, checked: unconfirmed}
      - {when: exposure == "occupational" and body_part == "limb", is: 200*mW, checked: unconfirmed}

  # The term that a source adds to the exemption sum
  exemption_share:
    title: Share of the exclusion level
    cite: EN 62479
    first_of:
      - when: lacks_gain and applies("low-power") and not passes("low-power")
        is: none
        because: its conducted power alone is over the exclusion level
      - {when: otherwise, is: ratio("low-power")}
  exemption_sum:
    title: Sum of exclusion ratios
    cite: EN 62479
    is: sum(exemption_share)

figures:
  threshold_power: {title: Low-power exclusion level, unit: mW, worst: lowest}
  exemption_ratio: {title: Term in the sum of exclusion ratios, unit: "", worst: highest, is: exemption_share, throughout: true}
  exemption_sum: {title: Sum of exclusion ratios, unit: "", worst: highest, is: exemption_sum}

rules:
  low-power:
    title: Low-power exclusion
    cite: EN 62479
    reading: The power is the higher of the conducted power and the EIRP.
    applies: 10*MHz <= f <= 300*GHz
    test: Max(P, EIRP) <= P_max
    at_least: P
    verdict: exempt
    figures: {threshold_power: P_max}

group_rules:
  sum-of-exemptions:
    title: Sum of exclusion ratios
    cite: EN 62479
    checked: unconfirmed
    test: exemption_sum <= 1
    verdict: exempt

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: each exclusion level is met
    given: {frequency: 2450 MHz, distance: 0 mm}
    vary:
      exposure: &tiers [general, general, occupational, occupational]
      body_part: &parts [body, limb, body, limb]
      eirp: [20 mW, 40 mW, 100 mW, 200 mW]
    expect: {verdict: exempt}
  - name: each exclusion level is exceeded
    given: {frequency: 2450 MHz, distance: 0 mm}
    vary: {exposure: *tiers, body_part: *parts, eirp: [20.1 mW, 40.1 mW, 100.1 mW, 200.1 mW]}
    expect: {verdict: [evaluation-required, evaluation-required, not-covered, not-covered]}
  - name: the higher of the power and the EIRP counts, and then the reference levels
    given: {frequency: 2450 MHz, distance: 1 m}
    vary: {power: [21 mW, 11 mW], gain: [-3 dBi, 3 dBi]}
    expect: {verdict: compliant, threshold_power: 20.000 mW}
  - name: from 10 MHz to 300 GHz
    given: {distance: 1 m, eirp: 1 mW}
    vary: {frequency: [9.9 MHz, 10 MHz, 300 GHz, 301 GHz]}
    expect: {verdict: [evaluation-required, exempt, exempt, not-covered]}
  - name: the shares of a group add up
    given:
      distance: 5 mm
      transmitters: [{name: A, frequency: 868 MHz}, {name: B, frequency: 2450 MHz}]
    vary: {eirp: [10 mW, 10.1 mW]}
    expect: {exemption_sum: [1.0000, 1.0100], verdict: [exempt, evaluation-required]}
  - name: without a gain, a close source is incomplete only if a low gain could pass it
    given: {frequency: 2450 MHz, distance: 5 mm}
    vary: {power: [20 mW, 21 mW]}
    expect: {verdict: [incomplete, evaluation-required], exemption_ratio: none}
  - name: only a source that is not excluded needs a distance
    given: {frequency: 2450 MHz}
    vary: {eirp: [20 mW, 21 mW]}
    expect: {verdict: [exempt, incomplete]}

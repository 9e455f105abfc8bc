# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-1.1307
edition: "2021"
title: 47 CFR §1.1307(b)(3), exemption from routine evaluation
authority: FCC (United States)
in_force: {from: 2021-05-03, checked: primary}
checked: secondary
scope: >-
  The three exemptions for a single source and the two for multiple sources. Nothing is rounded, and the thresholds
  are the same for occupational use. What is not exempt is evaluated by §1.1310.
uses: [rf-source@1, fcc-1.1310@2020]      # the shared inputs and power conversions; the limits

options:
  one_milliwatt_in_sum:
    title: Whether a source that neither (B) nor (C) covers adds P/1 mW to the sum, as labs do
    choices: [refused, allowed]
    default: refused
    meanings:
      refused: A source that neither (B) nor (C) covers has no term in the sum, even below 1 mW.
      allowed: A source that neither (B) nor (C) covers adds P/1 mW to the sum, as labs do.

tables:
  threshold-erp:
    title: Threshold ERP
    cite: §1.1307(b)(3)(i)(C), Table 1
    reading: At an edge shared by two rows, the lower value holds.
    by: f
    units: {f: MHz, d: m}
    shared_edge: lower-value
    columns: {ERP_th: W}
    rows:
      - [0.3,  1.34,   1920 * d**2]
      - [1.34, 30,     3450 * d**2 / f**2]
      - [30,   300,    3.83 * d**2]
      - [300,  1500,   0.0128 * d**2 * f]
      - [1500, 100000, 19.2 * d**2]

quantities:
  ERP_20cm:
    cite: §1.1307(b)(3)(i)(B)
    unit: mW
    cases:
      - {when: 0.3*GHz <= f < 1.5*GHz, is: 2040*mW * f/GHz}
      - {when: 1.5*GHz <= f <= 6*GHz,  is: 3060*mW}
  x:
    cite: §1.1307(b)(3)(i)(B)
    is: -log10(60*mW / (ERP_20cm * sqrt(f/GHz)))
  P_th:
    title: SAR-based threshold
    cite: §1.1307(b)(3)(i)(B)
    unit: mW
    cases:
      - {when: d <= 20*cm,         is: ERP_20cm * (d / (20*cm))**x}
      - {when: 20*cm < d <= 40*cm, is: ERP_20cm}

  P_stands_in:
    title: Whether the conducted power stands in for an unknown ERP
    cite: §1.1307(b)(3)(i)(C)
    first_of:
      - {when: not given(small_antenna), is: "false"}
      - {when: otherwise, is: small_antenna == "true" and lacks_gain and not (given(chains) and any(chain_has_gain))}
  ERP_or_P:
    shown_as: P_tested
    cite: §1.1307(b)(3)(i)(C)
    unit: mW
    first_of:
      - {when: P_stands_in, is: P}
      - {when: otherwise, is: ERP}

  # The term that a measured source adds to the sum of (ii)(B): its measurement over the general-population limit
  general_field_ratio:
    title: Squared share of the general-population field limit
    cite: §1.1307(b)(3)(ii)(B)
    largest_of: [(measured_e_field / E_general)**2, (measured_h_field / H_general)**2]
  general_field_share:
    title: Measured field over the general-population limit
    cite: §1.1307(b)(3)(ii)(B)
    first_of:
      - {when: applies("measured-fields") and has_field_limits, is: general_field_ratio}
      - {when: applies("measured-fields"), is: ratio("measured-fields") * S_limit / S_general}
      - {when: otherwise, is: none}
  general_sar_share:
    title: Measured SAR over the general-population limit
    cite: §1.1307(b)(3)(ii)(B)
    first_of:
      - {when: applies("measured-sar"), is: SAR_measured / SAR_general}
      - {when: otherwise, is: none}
  general_density_share:
    title: Measured density over the general-population limit
    cite: §1.1307(b)(3)(ii)(B)
    first_of:
      - {when: applies("measured-density"), is: measured_density / S_general}
      - {when: otherwise, is: none}
  measured_close_share:
    amends: true
    title: A measurement over the general-population limit
    cite: §1.1307(b)(3)(ii)(B)
    largest_of: [general_sar_share, general_density_share, general_field_share]

  # The term that any source adds to that sum
  threshold_share:
    title: Smaller share of the thresholds of (B) and (C)
    cite: §1.1307(b)(3)(ii)(B)
    smallest_of: [ratio("sar-based"), ratio("mpe-based")]
  exemption_share:
    title: Share of the exemption threshold
    cite: §1.1307(b)(3)(ii)(B)
    first_of:
      - {when: is_measured, is: measured_close_share}
      - {when: device_class == "implant", is: none, because: an implant has no term unless it is measured}
      - {when: P_stands_in and applies("mpe-based"), is: ratio("mpe-based")}
      - when: lacks_gain and not applies("mpe-based") and applies("sar-based") and not passes("sar-based")
        is: none
        because: its conducted power alone is over the threshold
      - {when: applies("sar-based") or applies("mpe-based"), is: threshold_share}
      - {when: one_milliwatt_in_sum == "allowed", is: ratio("one-milliwatt")}
      - when: passes("one-milliwatt")
        is: none
        because: the 1 mW exemption combines with no other, and the option one_milliwatt_in_sum is refused
        next: To add P/1 mW for a source that only the 1 mW exemption covers, as labs do, set one_milliwatt_in_sum=allowed.
      - {when: otherwise, is: none, because: "neither (B) nor (C) covers it, and the option one_milliwatt_in_sum is refused"}
  close_share:
    amends: true
    cite: §1.1307(b)(3)(ii)(B)
    is: exemption_share
  is_implant:
    title: Whether the source is an implant
    is: device_class == "implant"
  exemption_sum:
    title: Sum of exemption ratios
    cite: §1.1307(b)(3)(ii)(B)
    is: sum(exemption_share)

figures:
  threshold_power: {title: SAR-based threshold, unit: mW, worst: lowest}
  threshold_erp: {title: Threshold ERP, unit: mW, worst: lowest}
  exemption_ratio: {title: Term in the sum of exemption ratios, unit: "", worst: highest, is: exemption_share, throughout: true}
  exemption_sum: {title: Sum of exemption ratios, unit: "", worst: highest, is: exemption_sum}

rules:                                     # all are evaluated; the first that passes decides
  one-milliwatt:
    title: 1 mW exemption
    cite: §1.1307(b)(3)(i)(A)
    test: P <= 1*mW
    verdict: exempt
  sar-based:
    title: SAR-based exemption
    cite: §1.1307(b)(3)(i)(B)
    applies:
      - device_class != "implant"
      - 0.3*GHz <= f <= 6*GHz
      - 0.5*cm <= d <= 40*cm
    test: Max(P, ERP) <= P_th
    at_least: P
    verdict: exempt
    figures: {threshold_power: P_th}
  mpe-based:
    title: MPE-based exemption
    cite: §1.1307(b)(3)(i)(C)
    applies:
      - device_class != "implant"
      - 0.3*MHz <= f <= 100000*MHz
      - d >= wavelength / (2*pi)
    test: ERP_or_P <= ERP_th
    verdict: exempt
    figures: {threshold_erp: ERP_th}

group_rules:
  one-milliwatt-each:
    title: 1 mW each, with separated antennas
    cite: §1.1307(b)(3)(ii)(A)
    applies: [given(antenna_separation), antenna_separation >= 2*cm]
    test: largest(P) <= 1*mW
    verdict: exempt
  one-milliwatt-total:
    title: 1 mW in total
    cite: §1.1307(b)(3)(ii)(A)
    test: sum(P) < 1*mW
    verdict: exempt
  sum-of-exemptions:
    title: Sum of exemption ratios
    cite: §1.1307(b)(3)(ii)(B)
    applies:
      - {when: not any(is_implant), because: an implant may use only the 1 mW rules}
    test: exemption_sum <= 1
    verdict: exempt
  sum-of-estimates: {amends: true, cite: §1.1307(b)(3)(ii)(B)}

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: a Bluetooth radio at 5 mm
    given: {frequency: 2480 MHz, distance: 5 mm, power: 2 mW, gain: 0 dBi}
    expect: {verdict: exempt, threshold_power: 2.717 mW}
  - name: (A) holds up to 1 mW, at any distance
    given: {frequency: 13.56 MHz, distance: 0 mm}
    vary: {power: [1 mW, 1.001 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: (B) over its frequencies, at 10 cm
    given: {distance: 10 cm, power: 2 mW, gain: 0 dBi}
    vary: {frequency: [299 MHz, 300 MHz, 1499 MHz, 1500 MHz, 6000 MHz, 6001 MHz]}
    expect: {threshold_power: [none, 364.61 mW, 881.11 mW, 881.43 mW, 715.43 mW, none]}
  - name: (B) over its distances, at 2450 MHz
    given: {frequency: 2450 MHz, power: 2 mW, gain: 0 dBi}
    vary: {distance: [4.9 mm, 5 mm, 19.9 cm, 20 cm, 20.1 cm, 40 cm, 40.1 cm]}
    expect: {threshold_power: [none, 2.7438 mW, 3031.0 mW, 3060.0 mW, 3060.0 mW, 3060.0 mW, none]}
  - name: (B) takes the higher of the power and the ERP
    given: {frequency: 2450 MHz, distance: 20 cm, class: portable}
    vary:
      power: [3060 mW, 3061 mW, 306 mW, 307 mW]
      gain: [0 dBi, 0 dBi, 10 dBd, 10 dBd]
    expect: {verdict: [exempt, evaluation-required, exempt, evaluation-required]}
  - name: (C) inside each row of Table 1, at 200 m
    given: {distance: 200 m, erp: 1 W}
    vary: {frequency: [1 MHz, 10 MHz, 100 MHz, 1000 MHz, 2450 MHz]}
    expect: {threshold_erp: [76800.0 kW, 1380.00 kW, 153.200 kW, 512.00 kW, 768.00 kW]}
  - name: (C) at the edges of Table 1, at 200 m
    given: {distance: 200 m, erp: 1 W}
    vary: {frequency: [0.299 MHz, 0.3 MHz, 1.34 MHz, 30 MHz, 300 MHz, 100 GHz, 100.1 GHz]}
    expect: {threshold_erp: [none, 76800.0 kW, 76800.0 kW, 153.200 kW, 153.200 kW, 768.00 kW, none]}
  - name: (C) holds from λ/2π, which is 1 m at 47.7 MHz
    given: {distance: 1 m, erp: 1 W}
    vary: {frequency: [47.7 MHz, 47.71345159236942 MHz]}
    expect: {mpe-based: [not-applicable, pass]}
  - name: over (C), §1.1310 evaluates
    given: {frequency: 2450 MHz, distance: 1 m}
    vary: {erp: [19.2 W, 19.21 W, 77 W]}
    expect: {verdict: [exempt, compliant, exceeds-limit]}
  - name: (C) takes the power for the ERP only of a small antenna
    given: {frequency: 2450 MHz, distance: 1 m, power: 19.2 W}
    vary: {small_antenna: ["true", "false"]}
    expect: {verdict: [exempt, incomplete]}
  - name: an implant has only (A)
    given: {frequency: 2450 MHz, distance: 5 cm, class: implant, gain: 0 dBi}
    vary: {power: [1 mW, 1.1 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: an exemption hides no measurement over the limit
    given: {frequency: 2450 MHz, distance: 5 mm, power: 1 mW}
    vary: {measured_sar: [1.6 W/kg, 1.7 W/kg]}
    expect: {verdict: [exempt, exceeds-limit]}
  - name: exempt, though the calculated density is over the limit
    given: {frequency: 2450 MHz, distance: 20 cm}
    vary: {eirp: [1256.6370614359173 mW, 1260 mW, 5100 mW], reflection: [full, full, none]}
    expect: {verdict: [exempt, exempt, exceeds-limit], exempt-but-over-limit: ["false", "true", "false"]}
  - name: (ii)(A), 1 mW each
    given: &pair
      distance: 0 mm
      transmitters: [{name: A, frequency: 13.56 MHz}, {name: B, frequency: 2450 MHz}]
    vary:
      power: [1 mW, 1 mW, 1.01 mW]
      antenna_separation: [2 cm, 1.9 cm, 2 cm]
    expect: {one-milliwatt-each: [pass, not-applicable, fail], verdict: [exempt, evaluation-required, evaluation-required]}
  - name: (ii)(A), under 1 mW in total
    given: *pair
    vary: {power: [0.499 mW, 0.5 mW]}
    expect: {verdict: [exempt, evaluation-required], exemption_sum: none}
  - name: (ii)(B) takes a source with only (A) if the option allows it
    given: *pair
    options: {one_milliwatt_in_sum: allowed}
    vary: {power: [0.5 mW, 0.51 mW]}
    expect: {verdict: [exempt, evaluation-required], sum-of-exemptions: [pass, fail], exemption_sum: [1.0000, 1.0200]}
  - name: (ii)(B) takes the smaller of each source's ratios; over it, the densities add up
    given:
      distance: 40 cm
      transmitters:
        - {name: B is smaller, frequency: 1000 MHz, erp: 1020 mW, gain: 0 dBd}
        - {name: C is smaller, frequency: 2450 MHz, erp: 1536 mW, gain: 0 dBd}
    expect: {exemption_sum: 0.99805, verdict: exempt, exposure_sum: 0.25017}
  - name: (ii)(B) with small antennas of unknown gain
    given:
      distance: 40 cm
      small_antenna: "true"
      transmitters: [{name: A, frequency: 2450 MHz, power: 768 mW}, {name: B, frequency: 5800 MHz, power: 768 mW}]
    expect: {exemption_sum: 0.50000}
  - name: (ii)(B) takes measurements over the general limits, whatever the tier
    given:
      exposure: occupational
      transmitters:
        - {name: SAR, frequency: 2450 MHz, distance: 0 mm, class: implant, power: 1 W, measured_sar: 0.16 W/kg}
        - {name: S, frequency: 2450 MHz, distance: 1 m, eirp: 1 W, measured_density: 0.2 mW/cm2}
        - {name: E, frequency: 100 MHz, distance: 1 m, eirp: 1 W, measured_e_field: 13.75 V/m, measured_h_field: 0 A/m}
        - {name: H, frequency: 100 MHz, distance: 1 m, eirp: 1 W, measured_e_field: 0 V/m, measured_h_field: 0.0146 A/m}
        - {name: wave, frequency: 2450 MHz, distance: 1 m, eirp: 1 W, measured_h_field: 0.05 A/m}
    expect: {exemption_sum: 0.68425, sum-of-exemptions: not-applicable, verdict: compliant}
  - name: 1 mW in total hides no measurements that together are over the limit
    given:
      distance: 5 mm
      transmitters:
        - {name: A, frequency: 2450 MHz, power: 0.1 mW}
        - {name: B, frequency: 2450 MHz, power: 0.1 mW}
    vary: {measured_sar: [0.8 W/kg, 0.81 W/kg]}
    expect: {verdict: [exempt, evaluation-required], group-exempt-but-over-limit: "false"}
  - name: an implant has no term unless it is measured
    given:
      distance: 5 cm
      class: implant
      transmitters: [{name: A, frequency: 403 MHz, power: 0.6 mW}, {name: B, frequency: 2450 MHz, power: 0.6 mW}]
    expect: {exemption_sum: none, verdict: evaluation-required}
  - name: a close source adds its ratio from (ii)(B) to a far one's density
    given:
      transmitters:
        - {name: close, frequency: 2450 MHz, distance: 20 cm, class: portable, erp: 1530 mW, gain: 0 dBd}
        - {name: far, frequency: 2450 MHz, distance: 1 m, eirp: 40 W}
    expect: {exposure_sum: 0.81831, verdict: compliant}
  - name: a known gain counts, whatever is declared of the antenna
    given: {frequency: 2450 MHz, distance: 1 m, power: 19.2 W, gain: 3 dBd, small_antenna: "true"}
    expect: {verdict: compliant}
  - name: without a gain, a source is incomplete only if a low gain could pass it
    given: {frequency: 2450 MHz}
    vary: {power: [2.7 mW, 2.8 mW, 200 mW], distance: [5 mm, 5 mm, 30 mm]}
    expect: {verdict: [incomplete, evaluation-required, incomplete], sar-based: [incomplete, fail, fail], exemption_ratio: none}
  - name: nor is its group incomplete
    given:
      distance: 5 mm
      transmitters: [{name: A, frequency: 2450 MHz, power: 63 mW}, {name: B, frequency: 2450 MHz, eirp: 1 mW}]
    expect: {sum-of-exemptions: not-applicable, next_step: Evaluate the sources together}
  - name: each chain would be exempt, but not both
    given: {frequency: 2450 MHz, distance: 5 mm, gain: -3 dBi, chains: [{power: 2 mW}, {power: 2 mW}]}
    expect: {verdict: evaluation-required, exemption_ratio: 1.4578}
  - name: no exemption hides single fields that together are over the limit; 2 · (22/27.5)²
    given:
      distance: 3 m
      transmitters: [&vhf {name: A, frequency: 146 MHz, eirp: 5 W, measured_e_field: 22 V/m}, {<<: *vhf, name: B}]
    expect: {exposure_sum: 1.2800, verdict: exceeds-limit}

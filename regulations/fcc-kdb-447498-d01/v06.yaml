# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-kdb-447498-d01
edition: v06
title: KDB 447498 D01 v06, general RF exposure guidance
authority: FCC (United States)
in_force: {from: 2015-10-23}
checked: secondary
scope: >-
  SAR test exclusion for close sources (4.3.1), estimated SAR and peak separation (4.3.2), and sums (7.2). The power is the conducted
  power; gain plays no part. Far sources (7.1) are evaluated by §1.1310. There is no general 1 mW exemption: reports
  that cite "v06 section 2.2.1" mean D04. Where a cell of Appendix A and the formula differ, the formula decides.
uses: [fcc-1.1310@2020]
not_with:
  fcc-kdb-447498-d04: KDB 447498 D04 and D01 v06 are both accepted, but one filing may not mix them.

options:
  rounding:
    title: Whether power, distance, result and threshold are rounded as the text prescribes; most labs skip this
    cite: KDB 447498 D01, 4.3.1
    choices: [prescribed, none]
    default: prescribed
    meanings:
      prescribed: Power, distance, result and threshold are rounded as the text prescribes.
      none: Nothing is rounded, as in the reports of most labs.

quantities:
  N:
    title: Numeric threshold, for 1 g or 10 g
    cite: KDB 447498 D01, 4.3.1 a)
    reading: The text covers the general population; occupational use gets the same thresholds.
    reading_if: exposure == "occupational"
    cases:
      - {when: body_part == "body", is: 3.0}
      - {when: body_part == "limb", is: 7.5}
  P_used:
    title: Power, in whole mW
    cite: KDB 447498 D01, 4.3.1 a)
    unit: mW
    cases:
      - {when: rounding == "prescribed", is: round(P/mW) * mW}
      - {when: rounding == "none", is: P}
  d_floor:
    title: Distance, at least 5 mm
    cite: KDB 447498 D01, 4.3.1 a)
    unit: mm
    is: Max(d, 5*mm)
  d_used:
    title: Distance, in whole mm
    cite: KDB 447498 D01, 4.3.1 a)
    unit: mm
    cases:
      - {when: rounding == "prescribed", is: round(d_floor/mm) * mm}
      - {when: rounding == "none", is: d_floor}
  may_be_excluded:
    is: close and device_class != "implant"

  # Step a)
  value_a:
    title: Exclusion value
    shown_as: X
    cite: KDB 447498 D01, 4.3.1 a)
    is: (P_used/mW) / (d_used/mm) * sqrt(f/GHz)
  result_a:
    title: Exclusion value, to one decimal
    shown_as: X_rounded
    cite: KDB 447498 D01, 4.3.1 a)
    cases:
      - {when: rounding == "prescribed", is: "round(value_a, 1)"}
      - {when: rounding == "none", is: value_a}
  threshold_a:
    title: Power at the threshold of step a)
    shown_as: P_a
    cite: KDB 447498 D01, 4.3.1 a)
    unit: mW
    is: N * (d_used/mm) / sqrt(f/GHz) * mW

  # Steps b) and c)
  f_b:
    title: Frequency for step b), which step c) takes at 100 MHz
    cite: KDB 447498 D01, 4.3.1 b), c)
    unit: MHz
    is: Max(f, 100*MHz)
  P_50:
    title: Power allowed at 50 mm
    cite: KDB 447498 D01, 4.3.1 b)
    unit: mW
    is: round(N * 50 / sqrt(f_b/GHz)) * mW
  threshold_b:
    title: Power threshold of step b)
    shown_as: P_b
    cite: KDB 447498 D01, 4.3.1 b)
    unit: mW
    cases:
      - {when: f_b <= 1500*MHz, is: P_50 + (d_used/mm - 50) * (f_b/MHz) / 150 * mW}
      - {when: f_b > 1500*MHz,  is: P_50 + (d_used/mm - 50) * 10*mW}
  k:
    cite: KDB 447498 D01, 4.3.1 c)
    is: 1 + log10(100*MHz / f)
  threshold_c:
    title: Power threshold of step c)
    shown_as: P_c
    cite: KDB 447498 D01, 4.3.1 c)
    unit: mW
    steps_meant: true
    cases:
      - {when: d_used > 50*mm,  is: k * threshold_b}
      - {when: d_used <= 50*mm, is: k * P_50 / 2}
  threshold_bc:
    title: Power threshold
    shown_as: P_th
    cite: KDB 447498 D01, 4.3.1 b), c)
    unit: mW
    steps_meant: true
    first_of:
      - {when: f >= 100*MHz, is: threshold_b}
      - {when: otherwise, is: threshold_c}
  limit_bc:
    title: Power threshold, in whole mW
    shown_as: P_limit
    cite: KDB 447498 D01, 4.3.1 b), c)
    unit: mW
    cases:
      - when: rounding == "prescribed"
        is: round(threshold_bc/mW) * mW
        reading: The threshold is rounded to whole mW for the comparison, which reproduces Appendices B and C.
      - {when: rounding == "none", is: threshold_bc}

  # The terms of the sums
  SAR_estimate:
    title: Estimated SAR of an excluded source
    cite: KDB 447498 D01, 4.3.2
    unit: W/kg
    steps_meant: true
    first_of:
      - when: not (passes("exclusion-a") or passes("exclusion-b") or passes("exclusion-c"))
        is: none
        because: only a source that 4.3.1 excludes has an estimated SAR
      - {when: d <= 50*mm and body_part == "body", is: (P/mW) / (d_floor/mm) * sqrt(f/GHz) / 7.5 * W/kg}
      - {when: d <= 50*mm, is: (P/mW) / (d_floor/mm) * sqrt(f/GHz) / 18.75 * W/kg, checked: unconfirmed}
      - {when: body_part == "body", is: 0.4*W/kg, checked: unconfirmed}
      - {when: otherwise, is: 1.0*W/kg, checked: unconfirmed}
  close_share:
    amends: true
    cite: KDB 447498 D01, 7.2
    is: SAR_estimate / SAR_general
  measured_close_share:
    amends: true
    cite: KDB 447498 D01, 7.2
    first_of:
      - {when: applies("measured-sar"), is: SAR_measured / SAR_general}
      - {when: otherwise, is: measured_share}
  exclusion_share:
    title: Share of the exclusion threshold
    cite: KDB 447498 D01, 4.3.1
    first_of:
      - {when: applies("exclusion-a"), is: value_a / N}
      - {when: applies("exclusion-b") or applies("exclusion-c"), is: P_used / threshold_bc}
      - {when: otherwise, is: none, because: 4.3.1 does not apply to it}
  exposure_share: {amends: true, cite: "KDB 447498 D01, 7.2"}
  exposure_sum: {amends: true, cite: "KDB 447498 D01, 7.2"}

  # Peak separation. A quantity that needs first() or second() has a value for each pair of modes.
  SAR:
    title: SAR, measured or estimated
    cite: &peaks KDB 447498 D01, 4.3.2 c)
    unit: W/kg
    first_of:
      - {when: applies("measured-sar"), is: SAR_measured}
      - {when: otherwise, is: SAR_estimate}
  SAR_term: {amends: true, cite: "KDB 447498 D01, 4.3.2", is: SAR}
  sar_within_limit:
    title: Whether the source's own SAR is within its limit
    is: SAR <= SAR_limit
  has_location:
    title: Whether the place of the peak is given
    is: given(location)
  R_peaks:
    title: Distance between the two peaks
    shown_as: R_i
    cite: *peaks
    unit: mm
    is: sqrt((first(x_peak) - second(x_peak))**2 + (first(y_peak) - second(y_peak))**2 + (first(z_peak) - second(z_peak))**2)
  SPLSR:
    title: SAR to peak location separation ratio
    cite: *peaks
    reading: In the separation ratio nothing is rounded.
    first_of:
      - {when: R_peaks > 0*mm, is: ((first(SAR) + second(SAR)) / (W/kg))**1.5 / (R_peaks/mm)}
      - {when: otherwise, is: none, because: the two peaks are in one place, reading: Two peaks in one place fail.}
  SPLSR_limit:
    title: Limit of the separation ratio
    cite: *peaks
    first_of:
      - {when: first(body_part) == "limb" and second(body_part) == "limb", is: 0.10, checked: unconfirmed}
      - {when: otherwise, is: 0.04}
  SPLSR_share:
    title: Separation ratio over its limit
    cite: *peaks
    is: SPLSR / SPLSR_limit
  SPLSR_max:
    title: Highest separation ratio of any pair
    cite: *peaks
    first_of:
      - {when: all(has_location), is: largest(SPLSR)}
      - {when: otherwise, is: none, because: a source has no location}

figures:
  exclusion_value: {title: Exclusion value, unit: "", worst: highest}
  threshold_power: {title: Power threshold, unit: mW, worst: lowest}
  estimated_sar: {title: Estimated SAR, unit: W/kg, worst: highest, is: SAR_estimate}
  splsr: {title: Highest SAR to peak location separation ratio, unit: "", worst: highest, is: SPLSR_max}
  exemption_ratio: {title: Term in the sum of exclusion ratios, unit: "", worst: highest, is: exclusion_share, throughout: true}
  exemption_sum:
    title: Sum of exclusion ratios, which labs print but which decides nothing
    unit: ""
    worst: highest
    is: sum(exclusion_share)

rules:
  exclusion-a:
    title: SAR test exclusion up to 50 mm
    cite: KDB 447498 D01, 4.3.1 a)
    applies: [may_be_excluded, 100*MHz <= f <= 6*GHz, d_used <= 50*mm]
    test: result_a <= N
    verdict: exempt
    figures: {exclusion_value: value_a, threshold_power: threshold_a}
  exclusion-b:
    title: SAR test exclusion beyond 50 mm
    cite: KDB 447498 D01, 4.3.1 b)
    applies: [may_be_excluded, 100*MHz <= f <= 6*GHz, d_used > 50*mm]
    test: P_used <= limit_bc
    verdict: exempt
    figures: {threshold_power: threshold_b}
  exclusion-c:
    title: SAR test exclusion below 100 MHz
    cite: KDB 447498 D01, 4.3.1 c)
    reading: The step holds from 10 kHz, where Appendix C ends.
    reading_if: f < 100*kHz
    applies: [may_be_excluded, 10*kHz <= f < 100*MHz, d_used < 200*mm]
    test: P_used <= limit_bc
    verdict: exempt
    figures: {threshold_power: threshold_c}
  implant:
    title: 1 mW exemption for implants
    cite: KDB 447498 D01, 4.2.4
    checked: unconfirmed
    applies: device_class == "implant"
    test: P <= 1*mW
    verdict: exempt

otherwise:
  - when: [close, f < 100*MHz]
    verdict: evaluation-required
    next: Submit a KDB inquiry, since there is no SAR procedure below 100 MHz.

group_rules:
  peak-separation:
    title: Separation of the SAR peaks
    cite: *peaks
    applies:
      - {when: all(close), because: a source is far}
      - {when: exposure_sum > 1, because: the sum is within the limit}
      - {when: all(sar_within_limit), because: a source's own SAR is over its limit}
      - when: all(has_location)
        because: a source has no location
        next: Or give the location of each source's peak, since peaks that lie far enough apart pass by 4.3.2 c).
    test: largest(SPLSR_share) <= 1
    passes_alone: true
    verdict: compliant
  sum-of-measurements:
    amends: true
    cite: KDB 447498 D01, 7.2
    applies:
      - {when: not all(unmeasured), because: no source is measured}
      - {when: not passes("peak-separation"), because: the peaks lie far enough apart}
  sum-of-estimates: {amends: true, title: Sum of estimated SAR ratios, cite: "KDB 447498 D01, 4.3.2"}
  sum-of-exposures: {amends: true, cite: "KDB 447498 D01, 7.2"}

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: Appendix A, at 2450 MHz
    given: {frequency: 2450 MHz, power: 1 mW}
    vary: {distance: [5 mm, 10 mm, 25 mm, 50 mm]}
    expect: {threshold_power: [10 mW, 19 mW, 48 mW, 96 mW]}
  - name: step a) rounds the power, the distance and the result
    given: {frequency: 1000 MHz}
    vary:
      power: [15.4 mW, 15.5 mW, 76 mW, 61 mW]
      distance: [0 mm, 5.4 mm, 24.5 mm, 20 mm]
    expect:
      exclusion_value: [3.0000, 3.2000, 3.0400, 3.0500]
      verdict: [exempt, evaluation-required, exempt, evaluation-required]
  - name: step a) without the rounding
    given: {frequency: 1000 MHz}
    options: {rounding: none}
    vary: {power: [15 mW, 15.1 mW, 16.2 mW], distance: [0 mm, 5 mm, 5.4 mm]}
    expect: {exclusion_value: [3.0000, 3.0200, 3.0000], verdict: [exempt, evaluation-required, exempt]}
  - name: step a) for 10 g
    given: {frequency: 1000 MHz, distance: 10 mm, body_part: limb}
    vary: {power: [75 mW, 76 mW]}
    expect: {verdict: [exempt, evaluation-required], threshold_power: 75.000 mW}
  - name: the frequency chooses the step, at 50 mm
    given: {distance: 50.4 mm, power: 1 mW}
    vary: {frequency: &frequencies [9.9 kHz, 10 kHz, 99.9 MHz, 100 MHz, 6000 MHz, 6001 MHz]}
    expect:
      rule: [none, exclusion-c, exclusion-c, exclusion-a, exclusion-a, none]
      exclusion-b: not-applicable
      exclusion-c: [not-applicable, pass, pass, not-applicable, not-applicable, not-applicable]
      threshold_power: [none, 1185.0 mW, 237.10 mW, 474.34 mW, 61.237 mW, none]
  - name: the frequency chooses the step, at 51 mm
    given: {distance: 50.5 mm, power: 1 mW}
    vary: {frequency: *frequencies}
    expect:
      rule: [none, exclusion-c, exclusion-c, exclusion-b, exclusion-b, none]
      threshold_power: [none, 2373.3 mW, 474.87 mW, 474.67 mW, 71.000 mW, none]
  - name: step b) on both sides of 1500 MHz, at 150 mm
    given: {distance: 150 mm, power: 1 mW}
    vary: {frequency: [900 MHz, 1490 MHz, 1500 MHz, 1510 MHz, 2450 MHz]}
    expect: {threshold_power: [758.00 mW, 1116.3 mW, 1122.0 mW, 1122.0 mW, 1096.0 mW]}
  - name: step b) rounds its threshold of 480.67 mW
    given: {frequency: 100 MHz, distance: 60 mm}
    vary: {power: [481.4 mW, 481.5 mW]}
    expect: {verdict: [exempt, evaluation-required], limit_bc: 481.00 mW}
  - name: step b) at 150 MHz, from Appendix B
    given: {frequency: 150 MHz, distance: 60 mm}
    vary: {power: [397 mW, 398 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: step b) without the rounding
    given: {frequency: 100 MHz, distance: 60 mm}
    options: {rounding: none}
    vary: {power: [480.6 mW, 480.7 mW]}
    expect: {verdict: [exempt, evaluation-required]}
  - name: step b) is at its lowest inside this band, near 370 MHz    # 246 + 50·370.296/150, where P50 steps down
    given: {frequency: 150-1500 MHz, distance: 100 mm, power: 1 mW}
    expect: {threshold_power: 369.43 mW}
  - name: step c), from Appendix C
    given: {frequency: 1 MHz}
    vary:
      distance: [5 mm, 5 mm, 190 mm, 199.4 mm, 199.5 mm]
      power: [711 mW, 712 mW, 1702 mW, 1 mW, 1 mW]
    expect: {exclusion-c: [pass, fail, pass, pass, not-applicable]}
  - name: below 100 MHz, the next step is an inquiry
    given: {distance: 5 mm, power: 1 W}
    vary: {frequency: [99.9 MHz, 100 MHz]}
    expect: {next_step: [KDB inquiry, measured_sar]}
  - name: an implant has only its 1 mW rule
    given: {frequency: 403 MHz, distance: 5 mm, class: implant}
    vary: {power: [1 mW, 1.1 mW]}
    expect: {verdict: [exempt, evaluation-required], rule: implant}
  - name: a far source is evaluated by §1.1310
    given: {frequency: 2450 MHz, distance: 20 cm, eirp: 1 mW}
    vary: {class: [portable, mobile]}
    expect: {verdict: [exempt, compliant]}
  - name: estimated SAR, from the unrounded power and distance
    given: {frequency: 4000 MHz}
    vary:
      power: [3.3 mW, 3.3 mW, 3.3 mW, 3.3 mW, 3.3 mW, 3.3 mW, 99 mW]
      distance: [0 mm, 50 mm, 51 mm, 5.4 mm, 50 mm, 51 mm, 5 mm]
      body_part: [body, body, body, limb, limb, limb, body]
    expect:
      estimated_sar: [0.17600 W/kg, 0.017600 W/kg, 0.40000 W/kg, 0.065185 W/kg, 0.0070400 W/kg, 1.0000 W/kg, none]
  - name: four estimates of 0.4 W/kg just pass
    given:
      distance: 60 mm
      transmitters:
        - {name: A, frequency: 2450 MHz, power: 98 mW}
        - {name: B, frequency: 2450 MHz, power: 98 mW}
        - {name: C, frequency: 2450 MHz, power: 98 mW}
        - {name: D, frequency: 2450 MHz, power: 98 mW}
    expect: {exposure_sum: 1.0000, exemption_sum: 2.0000, verdict: exempt}
  - name: estimates, a measurement and a far source in one sum
    given:
      transmitters:
        - {name: estimated, frequency: 1000 MHz, distance: 5 mm, power: 15 mW}
        - {name: measured, frequency: 1000 MHz, distance: 5 mm, power: 1 W, measured_sar: 0.4 W/kg}
        - {name: millimetre, frequency: 28 GHz, distance: 5 mm, power: 1 W, measured_density: 0.1 mW/cm2}
        - {name: far, frequency: 2450 MHz, distance: 1 m, eirp: 40 W}
    expect: {exposure_sum: 0.91831, exemption_sum: none, verdict: compliant}
  - name: the sum that labs print
    given:
      distance: 5 mm
      transmitters: [{name: A, frequency: 1000 MHz, power: 3 mW}, {name: B, frequency: 4000 MHz, power: 3 mW}]
    expect: {exemption_sum: 0.60000, exposure_sum: 0.15000, sum-of-exposures: not-applicable}
  - name: no step excludes an implant
    given: {class: implant, power: 2 mW}
    vary: {frequency: [13.56 MHz, 403 MHz, 403 MHz], distance: [5 mm, 5 mm, 60 mm]}
    expect: {verdict: evaluation-required}
  - name: a measured SAR enters the sum over the general limit, whatever the tier
    given:
      distance: 5 mm
      exposure: occupational
      transmitters: [{name: A, frequency: 1000 MHz, power: 1 W, measured_sar: 0.8 W/kg}, {name: B, frequency: 1000 MHz, power: 15 mW}]
    expect: {exposure_sum: 0.75000, sar_sum: 1.2000 W/kg}
  - name: 1.75 W/kg together passes at 60 mm
    given:
      distance: 5 mm
      transmitters:
        - {name: A, frequency: 1880 MHz, measured_sar_1g: 1 W/kg, location: [10 mm, 10 mm, 10 mm]}
        - {name: B, frequency: 2437 MHz, measured_sar_1g: 0.75 W/kg, location: [30 mm, 50 mm, 50 mm]}
    expect: {splsr: 0.038584, verdict: compliant, rule: peak-separation}
  - name: 4 W/kg together is on the limit at 200 mm, as is 7.37 W/kg between limbs
    given:
      distance: 5 mm
      exposure: occupational
      transmitters:
        - {name: A, frequency: 1880 MHz, measured_sar: 2 W/kg, location: [0 mm, 0 mm, 0 mm]}
        - {name: B, frequency: 2437 MHz, measured_sar: 2 W/kg, location: [0 mm, 200 mm, 0 mm]}
    vary: {measured_sar: [2 W/kg, 2.01 W/kg, 3.68 W/kg, 3.69 W/kg, 0.8 W/kg], body_part: [body, body, limb, limb, body]}
    expect: {peak-separation: [pass, fail, pass, fail, not-applicable], splsr: [0.040000, 0.040300, 0.099836, 0.10024, 0.010119]}
  - name: peaks do not help a source that is over its own limit, or is far
    given:
      distance: 20 cm
      transmitters:
        - {name: A, frequency: 1880 MHz, location: [0 mm, 0 mm, 0 mm]}
        - {name: B, frequency: 2437 MHz, location: [0 mm, 0 mm, 1 m]}
    vary: {measured_sar: [1.6 W/kg, 1.61 W/kg, 1 W/kg], class: [portable, portable, mobile]}
    expect: {peak-separation: [pass, not-applicable, not-applicable]}
  - name: the peak of a weaker mode counts, and so does an estimate
    given:
      distance: 5 mm
      transmitters:
        - {name: A1, radio: A, frequency: 1880 MHz, measured_sar: 1.5 W/kg, location: [0 mm, -90 mm, 0 mm]}
        - {name: A2, radio: A, frequency: 836 MHz, measured_sar: 0.6 W/kg, location: [0 mm, 0.5 mm, 0 mm]}
        - {name: B, frequency: 1000 MHz, power: 15 mW, location: [0 mm, 0 mm, 0 mm]}
    expect: {splsr: 2.0000, verdict: evaluation-required}
  - name: peaks in one place fail
    given: &peakless
      distance: 5 mm
      transmitters: [{name: A, frequency: 1880 MHz, measured_sar: 1 W/kg}, {name: B, frequency: 2437 MHz, measured_sar: 1 W/kg}]
    vary: {location: [[0 mm, 0 mm, 0 mm]]}
    expect: {splsr: none, verdict: evaluation-required}
  - name: without locations, the next step names the rule
    given: *peakless
    expect: {verdict: evaluation-required, next_step: 4.3.2 c)}

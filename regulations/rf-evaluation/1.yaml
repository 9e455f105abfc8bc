# yaml-language-server: $schema=../../schemas/edition.schema.json
#
# What every regulation's evaluation has in common. It holds no limit. An edition that uses this file
#   1. supplies its limits, by amending the quantities under "What an edition supplies", and
#   2. names its clauses once, as in `clauses: {limits: Table 1, sums: Article 7}`.
# An entry with `clause: limits` or `clause: sums` then cites that clause, unless an edition gives it a `cite`.
format: 1
regulation: rf-evaluation
edition: "1"
title: Evaluation by measurement or by the far-field calculation, and the sum over a group
shared: true
checked: secondary
uses: [rf-source@1]

inputs:
  measured_at_power:
    title: Conducted power at which the SAR was measured
    symbol: P_measured
    unit: mW
    scope: transmitter
    evidence: true
    above: 0 mW
    safer: higher
    example: 15.5 dBm
  measured_at_duty_cycle:
    title: Duty cycle at which the SAR was measured
    symbol: duty_measured
    unit: "%"
    scope: transmitter
    evidence: true
    above: 0 %
    maximum: 100 %
    safer: higher
    example: 90 %

refusals:
  nothing-to-scale-to:
    when: [given(P_measured), not is_conducted]
    input: measured_at_power
    message: a SAR is scaled from the measured power to the conducted power, which is not given
    hint: give power or chains, or scale the SAR yourself and leave measured_at_power out

options:
  near_field_estimate:
    title: Whether the far-field formula can show compliance closer than λ/2π
    choices: [refused, allowed]
    default: refused
    meanings:
      refused: Closer than λ/2π, the far-field formula cannot show compliance.
      allowed: The far-field formula can show compliance closer than λ/2π too, as many labs use it.

quantities:
  # ---- What an edition supplies, by amending these or as the columns of a table
  # Where the regulation has a limit at all. Outside that, a far source is not covered.
  has_limit: {title: Whether there is a power-density limit here, is: "false"}
  # Where it also prints limits for the fields. Elsewhere those of a plane wave are taken.
  has_field_limits: {title: Whether limits for E and H are tabulated here, is: "false"}
  # False for a source that needs an assessment of another kind, so that no sum with it can pass.
  enters_sums: {title: Whether the source can have a term in a sum, is: "true"}
  S_limit: {title: Power-density limit, unit: mW/cm2, is: none}
  E_limit: {title: Electric-field limit, unit: V/m, is: none}
  H_limit: {title: Magnetic-field limit, unit: A/m, is: none}
  SAR_limit: {title: Local SAR limit, unit: W/kg, is: none, because: this edition holds no SAR limit}
  # These two say which of measured_sar_1g and measured_sar_10g can be held against SAR_limit.
  limit_is_over_1g: {title: Whether the SAR limit is averaged over 1 g, is: "false"}
  limit_is_over_10g: {title: Whether the SAR limit is averaged over 10 g, is: "false"}
  # What a close source adds to a sum without a measurement: an exemption ratio, or an estimated SAR over its limit.
  close_share:
    title: Term of a close source
    clause: sums
    unit: ""
    is: none
    because: a close source needs a measurement

  # ---- The far-field calculation, which the rule far-field tests
  F:
    title: Reflection factor
    cite: OET Bulletin 65
    cases:
      - {when: reflection == "none", is: 1}
      - {when: reflection == "ground", is: 2.56}
      - {when: reflection == "full", is: 4}
  S:
    title: Far-field power density
    cite: OET Bulletin 65
    unit: mW/cm2
    is: F * EIRP / (4*pi * d**2)
  Z_0:
    title: Impedance of free space
    unit: ohm
    is: 377*ohm
  E:
    title: Far-field electric field
    unit: V/m
    first_of:
      - {when: has_field_limits, is: sqrt(30*ohm * F * EIRP) / d}
      - {when: otherwise, is: none}
  H:
    title: Far-field magnetic field
    unit: A/m
    is: E / Z_0
  # The next two are only reported. No verdict rests on them.
  d_min:
    title: Distance at which the density reaches its limit
    unit: cm
    is: sqrt(F * EIRP / (4*pi * S_limit))
  G_max:
    title: Gain at which the density reaches its limit
    is: 4*pi * d**2 * S_limit * cable_loss / (F * P)
  far_field_holds:
    title: Whether the far-field formula can show compliance
    reading: >-
      Closer than λ/2π the far-field formula can understate the fields. There it can show that a limit is
      exceeded, but not that it is met, unless the option near_field_estimate allows it.
    reading_if: d < wavelength / (2*pi)
    is: d >= wavelength / (2*pi) or near_field_estimate == "allowed"

  # ---- A measured SAR, which the rule measured-sar tests
  # It counts at the source's maximum. Without the conditions of its measurement, it is taken as scaled already.
  P_maximum:
    title: Conducted power, tune-up included
    unit: mW
    first_of:
      - {when: given(P_given), is: P_given * tune_up}
      - {when: otherwise, is: P_chains * tune_up}
  power_scaling:
    title: Scaling of the SAR to the maximum power
    shown_as: k_power
    first_of:
      - when: given(P_measured)
        is: Max(P_maximum / P_measured, 1)
        reading: A SAR that was measured above the maximum power is not scaled down.
        reading_if: P_measured > P_maximum
      - {when: otherwise, is: 1}
  duty_scaling:
    title: Scaling of the SAR to the duty cycle
    shown_as: k_duty
    first_of:
      - {when: given(duty_measured), is: duty_cycle / duty_measured}
      - {when: otherwise, is: 1}

  # A SAR over one mass counts only against a limit over that mass.
  SAR_1g_counted:
    title: Measured SAR over 1 g
    unit: W/kg
    first_of:
      - {when: not given(measured_sar_1g), is: none, because: no SAR is measured}
      - {when: limit_is_over_1g, is: measured_sar_1g}
      - {when: otherwise, is: none, because: "the SAR is measured over 1 g, and the limit is not"}
  SAR_10g_counted:
    title: Measured SAR over 10 g
    unit: W/kg
    first_of:
      - {when: not given(measured_sar_10g), is: none, because: no SAR is measured}
      - {when: limit_is_over_10g, is: measured_sar_10g}
      - when: measured_sar_10g * power_scaling * duty_scaling > SAR_limit
        is: measured_sar_10g
        reading: A SAR over 1 g is never lower than that over 10 g, so a 10 g value can exceed a 1 g limit.
      - {when: otherwise, is: none, because: "the SAR is measured over 10 g, and the limit is not"}
  # Of the SARs that are given and count, the highest is taken, and then scaled.
  SAR_unscaled:
    title: SAR as it was measured
    unit: W/kg
    largest_of: [measured_sar, SAR_1g_counted, SAR_10g_counted]
  SAR_measured:
    title: Measured SAR
    unit: W/kg
    first_of:
      - {when: given(P_measured) or given(duty_measured), is: SAR_unscaled * power_scaling * duty_scaling}
      - {when: otherwise, is: SAR_unscaled}
  has_measured_sar:
    title: Whether any SAR is measured
    is: given(measured_sar) or given(measured_sar_1g) or given(measured_sar_10g)

  # ---- A measured density or field, which the rules measured-density and measured-fields test
  # Close to the body and up to 6 GHz, only a SAR can show compliance.
  fields_count:
    title: Whether a measured density or field counts
    is: far or f > 6*GHz
  # Below 300 MHz one field does not give the other, so both must be measured.
  fields_suffice:
    title: Whether the measured fields are enough to pass by
    is: f >= 300*MHz or (given(measured_e_field) and given(measured_h_field))
  E_level:
    title: What a measured E is compared with
    unit: V/m
    first_of:
      - {when: has_field_limits, is: E_limit}
      - when: otherwise
        is: sqrt(S_limit * Z_0)
        reading: Where no field limit is tabulated, that of a plane wave at the density limit is taken.
  H_level:
    title: What a measured H is compared with
    unit: A/m
    first_of:
      - {when: has_field_limits, is: H_limit}
      - {when: otherwise, is: E_level / Z_0}
  # Squared, so that it is a share of a power, as every other term of a sum is.
  field_ratio:
    title: Squared share of the field limit
    largest_of: [(measured_e_field / E_level)**2, (measured_h_field / H_level)**2]

  # ---- The sum over sources that transmit together
  # Each source adds one term, exposure_share, which is its exposure over its limit. The term is
  #   measured_close_share   for a close source that is measured,
  #   measured_share         for a far source that is measured,
  #   close_share            for a close source that is not (see the top), and
  #   calculated_share       for a far source that is not.
  is_measured:
    title: Whether a measurement takes the place of any estimate
    is: applies("measured-sar") or applies("measured-density") or (applies("measured-fields") and fields_suffice)
  # A sum of nothing but such terms is an exemption. Any other sum is an evaluation.
  is_estimate:
    title: Whether the source is both close to the body and unmeasured
    is: close and not is_measured
  # A source may have several measurements. The least favourable counts.
  measured_share:
    title: Measurement over its limit
    clause: sums
    largest_of: [ratio("measured-sar"), ratio("measured-density"), ratio("measured-fields")]
  # The same, under a name of its own, since some regulations let a close source add another term than its measurement.
  measured_close_share:
    title: Term of a measured close source
    clause: sums
    is: measured_share
  # One measured field is too little to pass by, but it still counts if it is the larger.
  calculated_share:
    title: Calculated exposure over its limit
    clause: limits
    largest_of: [ratio("far-field"), ratio("measured-fields")]
  # The choice among those four. A source without a term keeps its group from passing.
  exposure_share:
    title: Share of the exposure limit
    clause: sums
    first_of:
      - {when: not enters_sums, is: none, because: it needs an assessment of another kind}
      - {when: is_measured and close, is: measured_close_share}
      - {when: is_measured, is: measured_share}
      - {when: close, is: close_share}
      - {when: not has_limit, is: none, because: there is no limit for it}
      - when: not far_field_holds
        is: none
        because: it is closer than λ/2π, and the option near_field_estimate is refused
        next: &allow To use the far-field formula closer than λ/2π, as many labs do, set near_field_estimate=allowed.
      - {when: not applies("far-field"), is: none, because: the far-field calculation does not apply to it}
      - {when: otherwise, is: calculated_share}
  exposure_sum:
    title: Sum of exposure ratios
    clause: sums
    is: sum(exposure_share)

  # The same sum in W/kg, which is only reported. An edition that estimates a SAR amends SAR_term.
  SAR_term:
    title: Term in the sum of SARs
    unit: W/kg
    first_of:
      - {when: applies("measured-sar"), is: SAR_measured}
      - {when: otherwise, is: none, because: it has no measured SAR}
  SAR_sum:
    title: Sum of SARs
    unit: W/kg
    first_of:
      - {when: all(limit_is_over_1g) or all(limit_is_over_10g), is: sum(SAR_term)}
      - {when: otherwise, is: none, because: the SARs are not all over one mass}

  # ---- The part of the sum that was measured, which the rule sum-of-measurements tests
  # One field is too little to pass by, but here it counts as a measurement.
  unmeasured:
    title: Whether the source is not measured
    is: not (is_measured or applies("measured-fields"))
  measured_part:
    title: Share of the limit that was measured
    clause: sums
    first_of:
      - {when: unmeasured, is: 0}
      - {when: otherwise, is: measured_share}

figures:
  power_density: {title: Power density, unit: mW/cm2, worst: highest}
  density_limit: {title: Power-density limit, unit: mW/cm2, worst: lowest}
  e_field: {title: Electric field, unit: V/m, worst: highest}
  e_field_limit: {title: Electric-field limit, unit: V/m, worst: lowest}
  h_field: {title: Magnetic field, unit: A/m, worst: highest}
  h_field_limit: {title: Magnetic-field limit, unit: A/m, worst: lowest}
  min_distance: {title: Distance at which the density reaches its limit, unit: cm, worst: highest}
  max_gain: {title: Gain at which the density reaches its limit, unit: dBi, worst: lowest}
  exposure_ratio: {title: Term in the sum of exposure ratios, unit: "", worst: highest, is: exposure_share, throughout: true}
  exposure_sum: {title: Sum of exposure ratios, unit: "", worst: highest, is: exposure_sum}
  scaled_sar: {title: Measured SAR at the maximum power, unit: W/kg, worst: highest}
  sar_sum: {title: Sum of SARs, unit: W/kg, worst: highest, is: SAR_sum}

rules:
  # A measurement over its limit overrides any exemption.
  measured-sar:
    title: Measured SAR
    clause: limits
    applies:
      - {when: has_measured_sar, because: no SAR is measured}
      - 100*kHz <= f <= 6*GHz
    test: SAR_measured <= SAR_limit
    verdict: compliant
    if_fails: exceeds-limit
    overrides: true
    next: Lower the power or the duty cycle, or raise the distance, and measure again.
    figures: {scaled_sar: SAR_measured}
  measured-density:
    title: Measured power density
    clause: limits
    applies: [given(measured_density), fields_count, has_limit]
    test: measured_density <= S_limit
    verdict: compliant
    if_fails: exceeds-limit
    overrides: true
    next: Lower the power or the gain, or raise the distance, and measure again.
  measured-fields:
    title: Measured field strength
    clause: limits
    applies: [given(measured_e_field) or given(measured_h_field), fields_count, has_limit]
    test: field_ratio <= 1
    provided:
      - when: fields_suffice
        because: below 300 MHz, fields pass only if both E and H are given
        next: Below 300 MHz, give both measured_e_field and measured_h_field.
    verdict: compliant
    if_fails: exceeds-limit
    overrides: true
    next: Lower the power or the gain, or raise the distance, and measure again.
  far-field:
    title: Far-field calculation
    clause: limits
    applies:
      - far
      - has_limit
      - when: not lacks_gain or far_field_holds        # else no gain could pass it
        because: &near the distance is less than λ/2π, and the option near_field_estimate is refused
        next: *allow
    test: S <= S_limit
    provided:
      - {when: far_field_holds, because: *near, next: *allow}
    verdict: compliant
    if_fails: exceeds-limit
    next: Raise the distance, lower the power or the gain, or measure the exposure.
    figures:
      power_density: S
      density_limit: S_limit
      e_field: E
      e_field_limit: E_limit
      h_field: H
      h_field_limit: H_limit
      min_distance: d_min
      max_gain: G_max

otherwise:
  - when: [close, f <= 6*GHz, f >= 100*kHz]
    verdict: evaluation-required
    next: Measure the SAR, averaged over 1 g or 10 g as the limit is, and give it as measured_sar.
  - when: [close, f > 6*GHz, has_limit]
    verdict: evaluation-required
    next: Measure the power density, and give it as measured_density.
  - when: close
    verdict: evaluation-required
    next: This edition has no limit to measure against at this frequency. Ask the regulator which evaluation it expects.
  - when: has_limit
    verdict: evaluation-required
    next: Measure the fields, and give them as measured_e_field and measured_h_field.
  - verdict: not-covered
    next: This edition has no limit at this frequency. Ask the regulator which evaluation it expects.

group_rules:
  sum-of-estimates:
    title: Sum of exemption ratios and estimates
    clause: sums
    applies:
      - {when: all(is_estimate), because: a source is far or measured}
    test: exposure_sum <= 1
    verdict: exempt
  sum-of-exposures:
    title: Sum of exposure ratios
    clause: sums
    applies:
      - {when: not all(is_estimate), because: every source is close and unmeasured}
    test: exposure_sum <= 1
    verdict: compliant
  sum-of-measurements:
    title: Sum of the measured ratios alone
    clause: sums
    reading: No exemption of a group hides measurements that together are over the limit.
    applies:
      - {when: not all(unmeasured), because: no source is measured}
    test: sum(measured_part) <= 1
    overrides: true
    if_fails: evaluation-required
    next: The measurements add up to more than the limit. Evaluate the sources together.

group_otherwise:
  - when: [all(far), exposure_sum > 1]
    verdict: exceeds-limit
    next: Raise the distance, lower a power or a gain, or keep the radios from transmitting together.
  - verdict: evaluation-required
    next: Evaluate the sources together. A measurement takes the place of a source's estimate in the sum.

warnings:
  min-distance-below-20-cm:
    beside: min_distance
    when: [applies("far-field"), d_min < 20*cm]
    message: The calculated minimum distance is under 20 cm, but a mobile device must declare at least 20 cm.
  exempt-but-over-limit:
    when: [verdict == "exempt", applies("far-field"), S > S_limit]
    message: The source is exempt, yet its calculated power density is over the limit.
  group-exempt-but-over-limit:
    for: group
    when: [verdict == "exempt", exposure_sum > 1]
    message: The group is exempt, yet its exposure ratios add up to {exposure_sum}.
  sar-not-used:
    when: [given(measured_sar), not applies("measured-sar")]
    message: The measured SAR does not count here, since the edition has no SAR limit for this case.
  sar-1g-not-used:
    when: [given(measured_sar_1g), not applies("measured-sar")]
    message: The SAR measured over 1 g does not count here, since the edition has no limit over 1 g for this case.
  sar-10g-not-used:
    when: [given(measured_sar_10g), not applies("measured-sar")]
    message: The SAR measured over 10 g does not count here, since the edition has no limit over 10 g for this case.
  sar-of-two-masses:
    when: [given(measured_sar), applies("measured-sar")]
    if_editions_differ_in: limit_is_over_1g
    message: >-
      One measured_sar serves editions that average SAR over different masses. Give measured_sar_1g and
      measured_sar_10g.
  fields-not-used:
    when:
      - given(measured_density) or given(measured_e_field) or given(measured_h_field)
      - not (fields_count and has_limit)
    message: >-
      The measured density or field does not count here. It counts for a far source, or above 6 GHz, where the
      edition has a limit.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  # The rules need limits, so the editions that use this file hold most of its examples.
  - name: 1 W at 1 m, with each reflection
    given: {frequency: 900 MHz, distance: 1 m, eirp: 1 W}
    vary: {reflection: [none, ground, full]}
    expect: {S: [0.079577 W/m2, 0.20372 W/m2, 0.31831 W/m2], verdict: not-covered}
  - name: at 1 m, λ/2π is passed at 47.7 MHz
    given: {distance: 1 m, eirp: 1 W}
    vary: {frequency: [47.7 MHz, 47.71345159236942 MHz]}
    expect: {far_field_holds: ["false", "true"]}
  - name: without limits, nothing can pass
    given: {frequency: 900 MHz, distance: 5 mm, eirp: 1 W, measured_sar: 0.1 W/kg}
    expect: {verdict: evaluation-required, sar-not-used: "true"}
  - name: where the mass of the limit is not stated, neither mass counts
    given: {frequency: 900 MHz, distance: 5 mm, measured_sar_1g: 0.1 W/kg, measured_sar_10g: 0.1 W/kg}
    expect: {SAR_1g_counted: none, SAR_10g_counted: none, sar-1g-not-used: "true", sar-10g-not-used: "true"}
  - name: a SAR is scaled up to the maximum power, and never down
    given: {frequency: 900 MHz, distance: 5 mm, power: 100 mW, tune_up: 20 %, measured_sar: 1 W/kg}
    vary: {measured_at_power: [0.5 mW, 80 mW, 120 mW, 150 mW]}
    expect: {SAR_measured: [240.00 W/kg, 1.5000 W/kg, 1.0000 W/kg, 1.0000 W/kg]}
  - name: a SAR is scaled to the power of all chains
    given:
      frequency: 900 MHz
      distance: 5 mm
      chains: [{power: 30 mW}, {power: 20 mW}]
      tune_up: 20 %
      measured_sar: 1 W/kg
      measured_at_power: 40 mW
    expect: {SAR_measured: 1.5000 W/kg}
  - name: a SAR is scaled to the duty cycle, up or down
    given: {frequency: 900 MHz, distance: 5 mm, duty_cycle: 50 %, measured_sar: 1 W/kg}
    vary: {measured_at_duty_cycle: [0.5 %, 40 %, 100 %]}
    expect: {SAR_measured: [100.00 W/kg, 1.2500 W/kg, 0.50000 W/kg]}
  - name: conditions of a measurement that make no sense
    given: {frequency: 900 MHz, distance: 5 mm, power: 1 W, measured_sar: 1 W/kg}
    vary: {measured_at_power: [0 mW, 1 W, 1 W], measured_at_duty_cycle: [1 %, 0 %, 100.1 %]}
    expect: {verdict: refused}
  - name: a radiated power is nothing to scale a SAR to
    given: {frequency: 900 MHz, distance: 5 mm, eirp: 1 W, measured_sar: 1 W/kg, measured_at_power: 1 W}
    expect: {verdict: refused}

# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-oet-65
edition: 97-01
title: OET Bulletin 65, circular aperture antennas
authority: FCC (United States)
checked: secondary
scope: >-
  The power density on the axis of a dish, by equations 11 to 18, against the limits of §1.1310, for far sources.
  Points off the axis, and between the feed and the reflector, are not assessed.
uses: [fcc-1.1310@2020]

inputs:
  frequency: {amends: true, example: 14.25 GHz}
  distance: {amends: true, example: 10 m}
  power: {amends: true, example: 2 W}
  gain: {amends: true, example: 43 dBi}
  diameter:
    title: Diameter of the dish
    symbol: D
    unit: m
    scope: transmitter
    above: 0 m
    example: 1.2 m
  efficiency:
    title: Aperture efficiency
    shown_as: η_given
    unit: "%"
    scope: transmitter
    above: 0 %
    maximum: 100 %
    example: 65 %

refusals:
  gain-too-high:
    when: eta_gain > 1
    input: gain
    message: a dish of {D} cannot have this gain at {f}, since it implies an efficiency of {eta_gain}
    hint: check the gain, the diameter and the frequency
  gain-too-low:
    when: eta_gain < 0.25
    input: gain
    message: this gain is too low for a dish of {D} at {f}, since it implies an efficiency of {eta_gain}
    hint: check the gain, the diameter and the frequency

quantities:
  G:                                       # no gain is assumed for a dish
    amends: true
    first_of:
      - {when: given(P_given), is: highest(gain)}
      - {when: given(chains), is: "Max(G_dir, G_weighted)"}
      - {when: otherwise, is: lowest(gain)}
  G_dish:
    title: Gain of the dish
    is: G
  eta_gain:
    title: Efficiency that the gain implies
    shown_as: η_gain
    cite: &oet OET Bulletin 65, equations 11 to 18
    is: G_dish * wavelength**2 / (pi**2 * D**2)
  eta_stated:
    title: Efficiency, as filings take it
    shown_as: η_stated
    first_of:
      - {when: given(efficiency), is: efficiency}
      - {when: otherwise, is: eta_gain}
  eta:
    title: Efficiency, the higher of the given and the implied
    shown_as: η
    reading: >-
      near_field_density takes the given efficiency, as filings do. The verdict takes the higher of that and the one
      which the gain implies.
    is: Max(eta_stated, eta_gain)
  R_nf:
    title: End of the near field
    cite: *oet
    unit: m
    is: D**2 / (4 * wavelength)
  R_ff:
    title: Start of the far field
    cite: *oet
    unit: m
    is: 0.6 * D**2 / wavelength
  S_surface:
    title: Power density at the surface
    cite: *oet
    unit: mW/cm2
    is: 4 * P_antenna / (pi * D**2 / 4)
  S_nf_stated:
    title: Near-field power density, as filings take it
    cite: *oet
    unit: mW/cm2
    is: F * 16 * eta_stated * P_antenna / (pi * D**2)
  S_nf:
    title: Near-field power density
    cite: *oet
    unit: mW/cm2
    is: F * 16 * eta * P_antenna / (pi * D**2)
  S_ff:
    title: Power density at the start of the far field
    cite: *oet
    unit: mW/cm2
    is: F * P_antenna * G_dish / (4*pi * R_ff**2)
  S:
    amends: true
    title: Power density on the axis, the highest from this distance outwards
    cite: *oet
    reading: The density can step up where the far field starts, so the highest value from the distance outwards counts.
    first_of:
      - {when: d <= R_nf, is: "Max(S_nf, S_ff)"}
      - {when: d < R_ff, is: "Max(S_nf * R_nf / d, S_ff)"}
      - {when: otherwise, is: S_ff * (R_ff / d)**2}
  d_min:
    amends: true
    title: Largest distance at which the limit is exceeded
    cite: *oet
    first_of:
      - {when: S_ff > S_limit, is: R_ff * sqrt(S_ff / S_limit)}
      - {when: S_nf > S_limit, is: "Min(R_nf * S_nf / S_limit, R_ff)"}
      - {when: otherwise, is: 0*m}

figures:
  surface_density: {title: Power density at the surface, unit: mW/cm2, worst: highest}
  near_field_end: {title: End of the near field, unit: m, worst: highest}
  near_field_density: {title: Near-field power density, unit: mW/cm2, worst: highest}
  far_field_start: {title: Start of the far field, unit: m, worst: highest}
  far_field_density: {title: Power density at the start of the far field, unit: mW/cm2, worst: highest}
  min_distance: {amends: true, title: Largest distance at which the limit is exceeded}
  max_gain: {drops: true}
  e_field: {drops: true}
  h_field: {drops: true}

rules:
  far-field:
    amends: true
    title: Power density on the axis of the dish
    cite: OET Bulletin 65, equations 11 to 18; §1.1310(e)(1)
    checked: secondary
    next: Keep people off the axis up to the minimum distance, lower the power, or measure the exposure.
    figures:
      power_density: S
      density_limit: S_limit
      e_field_limit: E_limit
      h_field_limit: H_limit
      min_distance: d_min
      surface_density: S_surface
      near_field_end: R_nf
      near_field_density: S_nf_stated
      far_field_start: R_ff
      far_field_density: S_ff

warnings:
  efficiency-too-low:
    when: [given(efficiency), eta_gain > 1.1 * efficiency]
    message: The gain implies an efficiency of {eta_gain}, over a tenth more than is given. The verdict takes the higher.
  surface-over-limit:
    when: [applies("far-field"), S_surface > S_limit]
    message: The power density at the surface of the dish, {S_surface}, is over the limit.
  gain-assumed: {drops: true}

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: a filed earth station, which takes λ as 0.0211 m
    given: {frequency: 14208.173 MHz, distance: 100 m, power: 180.43 W, gain: 45.9 dBi, diameter: 1.5 m, efficiency: 65 %}
    expect:
      near_field_end: 26.66 m
      near_field_density: 26.55 mW/cm2
      far_field_start: 63.98 m
      far_field_density: 13.646 mW/cm2
      surface_density: 40.841 mW/cm2
      efficiency-too-low: "true"
      verdict: exceeds-limit
  # With λ = 1 cm, D = 1 m and a gain of 5000·π², η is 0.5, Rnf 25 m and Rff 60 m. Then 1 W gives Snf = 8/π W/m²
  # and Sff = 25π/72 W/m².
  - name: the three regions, and the step up at the far field
    given: &dish {frequency: 29.9792458 GHz, distance: 1 m, power: 1 W, gain: 49348.02200544679 linear, diameter: 1 m}
    vary: {distance: [1 m, 25 m, 50 m, 59 m, 60 m, 120 m]}
    expect:
      power_density: [2.5465 W/m2, 2.5465 W/m2, 1.2732 W/m2, 1.0908 W/m2, 1.0908 W/m2, 0.27271 W/m2]
      min_distance: 0.0 m
      verdict: compliant
  - name: the limit is reached at the end of the near field, between the fields, and in the far field
    given: *dish
    vary: {power: [3.926990816987241 W, 5 W, 9.167324722093172 W, 40 W]}
    expect: {min_distance: [0.0 m, 31.831 m, 58.361 m, 125.33 m], surface-over-limit: "true"}
  - name: a given efficiency that is higher counts, up to the far field
    given: {<<: *dish, power: 5 W, efficiency: 100 %}
    vary: {distance: [1 m, 60 m]}
    expect: {power_density: [25.465 W/m2, 5.4542 W/m2], min_distance: 60.000 m}
  - name: a given efficiency that is lower changes its figure only
    given: *dish
    vary: {efficiency: [0.5 %, 45.4 %, 45.45454545454545 %]}
    expect:
      near_field_density: [0.025465 W/m2, 2.3122 W/m2, 2.3150 W/m2]
      power_density: 2.5465 W/m2
      efficiency-too-low: ["true", "true", "false"]
  - name: reflection multiplies all but the surface, and the cable lowers all
    given: {<<: *dish, power: 19.634954084936208 W, cable_loss: 10 dB, reflection: full}
    expect:
      surface_density: 10.000 W/m2
      near_field_density: 20.000 W/m2
      far_field_density: 8.5674 W/m2
      surface-over-limit: "false"
  - name: the gain must imply an efficiency from 0.25 to 1
    given: *dish
    vary: {gain: [24670 linear, 24674.011002723397 linear, 98696.04401089359 linear, 98700 linear]}
    expect: {verdict: [refused, compliant, compliant, refused]}
  - name: a dish that is given by its EIRP
    given: {frequency: 29.9792458 GHz, distance: 1 m, eirp: 49348.022 W, gain: 49348.022 linear, diameter: 1 m}
    expect: {power_density: 2.5465 W/m2}
  - name: a dish that is fed by one chain
    given:
      distance: 1 m
      transmitters: [{frequency: 29.9792458 GHz, diameter: 1 m, chains: [{power: 1 W, gain: 49348.022 linear}]}]
    expect: {power_density: 2.5465 W/m2}
  - name: an EIRP without a gain
    given: {frequency: 14.25 GHz, distance: 10 m, eirp: 52 dBW, diameter: 1.5 m}
    expect: {verdict: incomplete, next_step: gain, surface-over-limit: "false"}
  - name: without its diameter
    given: {frequency: 14 GHz, distance: 1 m, power: 1 W, gain: 40 dBi}
    expect: {verdict: incomplete, next_step: diameter}
  - name: a small dish, and an efficiency that none has
    given: {frequency: 299.792458 GHz, distance: 1 m, power: 1 mW, gain: 49348 linear, diameter: 0.1 m}
    vary: {efficiency: [100 %, 101 %]}
    expect: {verdict: [not-covered, refused]}

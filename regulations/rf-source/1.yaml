# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: rf-source
edition: "1"
title: The inputs of a radio source, and the conversions between its powers
shared: true
checked: secondary

inputs:
  frequency:
    title: Frequency or band
    symbol: f
    unit: MHz
    role: frequency
    scope: transmitter
    above: 0 Hz
    example: 2480 MHz
  distance:
    title: Least distance from the antenna to a person
    symbol: d
    unit: mm
    role: distance
    required: true
    minimum: 0 mm
    less_than: 5 mm
    safer: higher
    example: 5 mm
  power:
    title: Conducted power
    symbol: P_given
    unit: mW
    role: power
    scope: transmitter
    one_of: power
    above: 0 mW
    tolerance: tune_up
    safer: lower
    two_forms: less favourable
    example: 3 dBm
  eirp:
    title: EIRP
    symbol: EIRP_given
    unit: mW
    scope: transmitter
    one_of: power
    above: 0 mW
    tolerance: tune_up
    safer: lower
    two_forms: less favourable
    example: 3 dBm
  erp:
    title: ERP
    symbol: ERP_given
    unit: mW
    scope: transmitter
    one_of: power
    above: 0 mW
    tolerance: tune_up
    safer: lower
    two_forms: less favourable
    example: 3 dBm
  field_strength:
    title: Radiated field strength
    symbol: E_given
    unit: V/m
    scope: transmitter
    one_of: power
    needs: measured_at
    measured_at: measured_at
    above: 0 V/m
    tolerance: tune_up
    safer: lower
    two_forms: less favourable
    example: 96 dBuV/m
  chains:
    title: Antennas that are driven together
    scope: transmitter
    one_of: power
    example: "[{power: 3 dBm, gain: 0 dBi}, {power: 3 dBm, gain: 0 dBi}]"
    fields:
      power: {title: Conducted power of a chain, symbol: P_i, unit: mW, required: true, above: 0 mW, tolerance: tune_up,
              safer: lower, two_forms: less favourable, example: 3 dBm}
      gain: {title: Antenna gain of a chain, symbol: G_i_given, unit: dBi, above: 0 linear,
             safer: lower, two_forms: less favourable, example: 0 dBi}
  correlation:
    title: Correlation of the chains' signals
    choices: [correlated, uncorrelated]
    default: correlated
  measured_at:
    title: Distance at which the field strength was measured
    symbol: d_given
    unit: m
    scope: transmitter
    needs: field_strength
    above: 0 m
    example: 3 m
  tune_up:
    title: Tune-up tolerance
    unit: dB
    form: increase
    scope: transmitter
    default: 0 dB
    minimum: 0 dB
    safer: lower
    example: 1 dB
  duty_cycle:
    title: Duty cycle, the most that the source can do
    unit: "%"
    scope: transmitter
    default: 100 %
    above: 0 %
    maximum: 100 %
    safer: lower
    example: 100 %
  gain:
    title: Antenna gain
    unit: dBi
    scope: transmitter
    list: true
    safer: lower
    two_forms: less favourable
    above: 0 linear
    example: 0 dBi
  cable_loss:
    title: Cable loss
    unit: dB
    scope: transmitter
    default: 0 dB
    minimum: 0 dB
    safer: higher
    example: 0 dB
  small_antenna:
    title: Declaration that the radiator is no longer than λ/4, or has less gain than a dipole
    choices: ["true", "false"]
    evidence: true
  class:
    title: Device class
    symbol: declared_class
    choices: [portable, mobile, fixed, implant]
  exposure:
    title: Exposure tier
    choices: [general, occupational]
    aliases: {uncontrolled: general, general population: general, controlled: occupational}
    default: general
  body_part:
    title: Exposed part of the body
    choices: [body, limb]
    aliases: {head: body, trunk: body, extremity: limb, extremities: limb}
    default: body
  reflection:
    title: Reflection
    choices: [none, ground, full]
    default: none
  antenna_separation:
    title: Least distance between two antennas
    unit: cm
    scope: device
    evidence: true
    minimum: 0 cm
    safer: higher
    example: 2 cm
  measured_sar: &sar
    title: Measured SAR over the mass of the limit, scaled to maximum tune-up
    unit: W/kg
    scope: transmitter
    evidence: true
    excuses: power
    minimum: 0 W/kg
    example: 0.8 W/kg
  measured_sar_1g:
    <<: *sar
    title: Measured SAR over 1 g, scaled to maximum tune-up
    shown_as: SAR_1g
  measured_sar_10g:
    <<: *sar
    title: Measured SAR over 10 g, scaled to maximum tune-up
    shown_as: SAR_10g
  location:
    title: Place of the peak SAR
    shown_as: [x, y, z]
    unit: mm
    parts: [x_peak, y_peak, z_peak]
    scope: transmitter
    evidence: true
    example: "[0 mm, -60 mm, 0 mm]"
  measured_density:
    title: Measured power density
    shown_as: S_measured
    unit: mW/cm2
    scope: transmitter
    evidence: true
    excuses: power
    minimum: 0 mW/cm2
    example: 0.1 mW/cm2
  measured_e_field:
    title: Measured electric field
    shown_as: E_measured
    unit: V/m
    scope: transmitter
    evidence: true
    excuses: power
    minimum: 0 V/m
    example: 10 V/m
  measured_h_field:
    title: Measured magnetic field
    shown_as: H_measured
    unit: A/m
    scope: transmitter
    evidence: true
    excuses: power
    minimum: 0 A/m
    example: 0.03 A/m

refusals:
  mobile-too-close:
    when: [declared_class == "mobile", d < 20*cm]
    input: class
    message: a mobile device is used at 20 cm or more, but the distance is {d}
    hint: use the class portable or fixed; a mixed host sets the class per transmitter
  portable-too-far:
    when: [declared_class == "portable", least(d) > 20*cm]
    input: class
    message: a portable device is used within 20 cm, but the distance is {d}
    hint: use the class mobile or fixed; a mixed host sets the class per transmitter

quantities:
  device_class:
    first_of:
      - {when: given(declared_class), is: declared_class}
      - {when: d < 20*cm, is: '"portable"', reading: "With no class given, a source below 20 cm is portable."}
      - {when: otherwise, is: '"mobile"', reading: "With no class given, a source at 20 cm or more is mobile."}
  close:
    title: Whether the source is close to the body
    reading: >-
      A source is close below 20 cm, at exactly 20 cm if it is portable, and always if it is an implant.
      Any other is far.
    reading_if: d == 20*cm or (d > 20*cm and close)
    is: d < 20*cm or device_class == "portable" or device_class == "implant"
  far:
    title: Whether the source is far from the body
    is: not close

  separation:
    title: The distance, as a user manual states it
    unit: cm
    is: d

  wavelength:
    title: Wavelength
    shown_as: λ
    unit: m
    is: 299792458*m/s / f
  dipole_gain:
    title: Gain of a half-wave dipole, 2.15 dB
    shown_as: G_dipole
    is: 10**(2.15/10)

  # Which figures the source gives
  is_conducted:
    title: Whether a conducted power is given
    is: given(P_given) or given(chains)
  is_radiated:
    title: Whether a radiated power is given
    is: given(EIRP_given) or given(ERP_given) or given(E_given)
  chain_has_gain:
    is: given(G_i_given)
  lacks_gain:
    title: Whether the EIRP is unknown for lack of a gain
    is: not given(gain) and (given(P_given) or (given(chains) and not all(chain_has_gain)))

  # Chains. A quantity that needs P_i or G_i has a value for each chain.
  G_i:
    title: Antenna gain of a chain
    first_of:
      - {when: given(G_i_given), is: G_i_given}
      - {when: otherwise, is: highest(gain)}
  root_G_i: {shown_as: g_i, cite: &mimo KDB 662911 D01, is: sqrt(G_i)}
  PG_i: {cite: *mimo, unit: mW, is: P_i * G_i}
  root_PG_i: {shown_as: a_i, cite: *mimo, is: sqrt(P_i/mW * G_i)}
  P_chains:
    title: Total power of the chains
    cite: *mimo
    unit: mW
    is: sum(P_i)
  G_dir:
    title: Directional gain
    cite: *mimo
    first_of:
      - {when: not given(chains), is: none, because: it has no chains}
      - {when: correlation == "correlated", is: sum(root_G_i)**2 / count(chains)}
      - {when: otherwise, is: sum(G_i) / count(chains)}
  G_weighted:
    title: Gain of the chains, weighted by their powers
    cite: *mimo
    reading: >-
      With unequal powers the directional gain can understate the EIRP, so the gain weighted by the chains' powers
      counts where it is higher.
    reading_if: G_weighted > G_dir
    cases:
      - {when: correlation == "correlated", is: sum(root_PG_i)**2 * mW / P_chains}
      - {when: correlation == "uncorrelated", is: sum(PG_i) / P_chains}

  # The powers
  power_factor:
    title: Further factor on every kind of power      # for an edition to amend
    is: 1
  EIRP_declared:
    title: EIRP before tune-up and duty cycle, from a radiated figure
    unit: mW
    first_of:
      - {when: given(EIRP_given), is: EIRP_given}
      - {when: given(ERP_given), is: ERP_given * dipole_gain}
      - {when: otherwise, is: (E_given * d_given)**2 / (30*ohm), cite: KDB 412172 D01 v01r01}
  G:
    title: Antenna gain, the least favourable
    first_of:
      - {when: given(P_given), is: highest(gain)}
      - {when: given(chains), is: "Max(G_dir, G_weighted)"}
      - {when: given(gain), is: lowest(gain)}
      - {when: otherwise, is: 1, reading: "With a radiated power and no gain, the gain is taken as 0 dBi."}
  P:
    title: Time-averaged conducted power, tune-up included
    unit: mW
    first_of:
      - {when: given(P_given), is: P_given * tune_up * duty_cycle * power_factor}
      - {when: given(chains), is: P_chains * tune_up * duty_cycle * power_factor}
      - {when: is_radiated, is: EIRP_declared * tune_up * duty_cycle * power_factor * cable_loss / G}
      - {when: otherwise, is: none, because: no power is given}
  P_antenna:
    title: Time-averaged power into the antenna
    unit: mW
    is: P / cable_loss
  EIRP:
    title: Time-averaged EIRP, tune-up included
    unit: mW
    first_of:
      - {when: is_conducted, is: P * G / cable_loss}
      - {when: is_radiated, is: EIRP_declared * tune_up * duty_cycle * power_factor}
      - {when: otherwise, is: none, because: no power is given}
  ERP:
    title: Time-averaged ERP, tune-up included
    unit: mW
    is: EIRP / dipole_gain

figures:
  power: {title: Conducted power, unit: mW, worst: highest, is: P}
  antenna_power: {title: Power into the antenna, unit: mW, worst: highest, is: P_antenna}
  directional_gain: {title: Directional gain, unit: dBi, worst: highest, is: G_dir}
  eirp: {title: EIRP, unit: mW, worst: highest, is: EIRP}
  erp: {title: ERP, unit: mW, worst: highest, is: ERP}

warnings:
  gain-assumed:
    when: is_radiated and not given(gain)
    message: No gain is given, so 0 dBi is taken to derive the conducted power. A lower gain means a higher power.
  measured-in-near-field:
    when: [given(d_given), d_given < wavelength / (2*pi)]
    message: The field strength was measured closer than λ/2π, where the conversion to EIRP may not hold.
  duty-cycles-kept-apart:
    for: radios-kept-apart
    when: duty_cycle < 100*percent
    message: >-
      These radios are kept apart by `simultaneous`, yet each takes credit for a duty cycle. If they can operate
      within one averaging period, even in turn, they transmit together and belong in one group.

statements:
  # A device with several positions has distances inside it, as from an antenna to each edge. Those are no instruction.
  far-separation:
    when: [far, least(d) >= 20*cm]
    message: Install and operate the device with at least {separation} between the antenna and any person.
  close-separation:
    when: [close, device_class != "implant", d > 5*mm, count(positions) <= 1]
    message: The assessment holds for use with at least {d} between the antenna and the body.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: conducted power with tune-up, duty cycle, gain and cable loss
    given: {frequency: 900 MHz, distance: 1 m, power: 20 dBm, tune_up: 20 %, duty_cycle: 50 %, gain: 4 linear, cable_loss: 3 dB}
    expect: {power: 60.000 mW, eirp: 120.28 mW, erp: 73.318 mW, wavelength: 0.333102731 m, gain-assumed: "false"}
  - name: the defaults change nothing
    given: {frequency: 900 MHz, distance: 1 m, power: 100 mW, gain: 0 dBd}
    expect: {power: 100.00 mW, eirp: 164.06 mW, erp: 100.00 mW}
  - name: without a gain, the EIRP of a conducted power is unknown
    given: {frequency: 900 MHz, distance: 1 m, power: 100 mW}
    expect: {eirp: none, erp: none}
  - name: of several antennas, the highest gain gives the EIRP
    given: {frequency: 900 MHz, distance: 1 m, power: 10 mW, gain: [2 linear, 5 linear]}
    expect: {eirp: 50.000 mW}
  - name: of several antennas, the lowest gain gives the conducted power
    given: {frequency: 900 MHz, distance: 1 m, eirp: 10 mW, gain: [2 linear, 5 linear], cable_loss: 10 dB}
    expect: {power: 50.000 mW, eirp: 10.000 mW}
  - name: a radiated power without a gain
    given: {frequency: 900 MHz, distance: 1 m, erp: 10 mW, tune_up: 10 dB, duty_cycle: 20 %}
    expect: {erp: 20.000 mW, eirp: 32.812 mW, power: 32.812 mW, gain-assumed: "true"}
  - name: 1 V/m at 3 m is 9/30 W; at 3 m, λ/2π is passed at 15.9 MHz
    given: {distance: 1 m, field_strength: 120 dBuV/m, measured_at: 3 m}
    vary: {frequency: [15.9 MHz, 15.904483864123142 MHz, 16 MHz]}
    expect: {eirp: 300.00 mW, measured-in-near-field: ["true", "false", "false"]}
  - name: the class follows the distance
    given: {frequency: 900 MHz, eirp: 1 mW}
    vary: {distance: [0 mm, 5 mm, 5.1 mm, 199.9 mm, 200 mm]}
    expect:
      device_class: [portable, portable, portable, portable, mobile]
      close: ["true", "true", "true", "true", "false"]
      close-separation: ["false", "false", "true", "true", "false"]
      far-separation: ["false", "false", "false", "false", "true"]
  - name: a declared class
    given: {frequency: 900 MHz, eirp: 1 mW}
    vary:
      class: [portable, mobile, fixed, fixed, implant]
      distance: [20 cm, 20 cm, 19.9 cm, 20 cm, 1 m]
    expect:
      far: ["false", "true", "false", "true", "false"]
      close-separation: ["true", "false", "true", "false", "false"]
  - name: a class that the distance contradicts
    given: {frequency: 900 MHz, eirp: 1 mW}
    vary: {class: [mobile, portable], distance: [19.9 cm, 20.1 cm]}
    expect: {verdict: refused}
  - name: values that make no sense
    given: {frequency: 900 MHz, distance: 1 m}
    vary:
      power: [0 mW, 1 mW, 1 mW, 1 mW, 1 mW]
      duty_cycle: [1 %, 100.1 %, 0 %, 1 %, 1 %]
      tune_up: [0 dB, 0 dB, 0 dB, -0.1 dB, 0 dB]
      distance: [1 m, 1 m, 1 m, 1 m, <5.1 mm]
    expect: {verdict: refused}
  - name: values at the low end of what is allowed
    given:
      frequency: 0.5 Hz
      distance: <5 mm
      power: 0.5 mW
      gain: 0.5 linear
      duty_cycle: 0.5 %
      tune_up: 0 dB
      cable_loss: 0 dB
      antenna_separation: 0 cm
      measured_sar: 0 W/kg
      measured_density: 0 mW/cm2
      measured_e_field: 0 V/m
      measured_h_field: 0 A/m
    expect: {eirp: 0.0012500 mW}
  - name: a small ERP
    given: {frequency: 900 MHz, distance: 1 m, erp: 0.5 mW}
    expect: {erp: 0.50000 mW}
  - name: a field strength measured nearby
    given: {frequency: 900 MHz, distance: 1 m, field_strength: 0.6 V/m, measured_at: 0.5 m}
    expect: {eirp: 3.0000 mW}
  - name: radios that are kept apart, each with a duty cycle
    given:
      distance: 1 m
      transmitters: [{name: A, frequency: 900 MHz, eirp: 1 mW}, {name: B, frequency: 2450 MHz, eirp: 1 mW}]
      simultaneous: []
    vary: {duty_cycle: [99 %, 100 %]}
    expect: {duty-cycles-kept-apart: ["true", "false"]}
  - name: two equal chains, each at the transmitter's gain
    given: {frequency: 900 MHz, distance: 1 m, gain: 2 linear, cable_loss: 10 dB, chains: [{power: 0.5 mW}, {power: 0.5 mW}]}
    vary: {correlation: [correlated, uncorrelated]}
    expect:
      power: 1.0000 mW
      antenna_power: 0.10000 mW
      directional_gain: [6.0206 dBi, 3.0103 dBi]
      eirp: [0.40000 mW, 0.20000 mW]
      gain-assumed: "false"
  - name: the directional gain of four correlated chains, as filed
    given:
      frequency: 5230 MHz
      distance: 1 m
      chains: [&chain {power: 1 mW, gain: 1.41 dBi}, *chain, *chain, {power: 1 mW, gain: 0.86 dBi}]
    expect: {directional_gain: 7.30 dBi}
  - name: the directional gain of two uncorrelated chains, as filed
    given:
      frequency: 5230 MHz
      distance: 1 m
      correlation: uncorrelated
      chains: [{power: 1 mW, gain: 2.66 dBi}, {power: 1 mW, gain: 2.76 dBi}]
    expect: {directional_gain: 2.71 dBi}
  - name: the strong chain has the strong antenna; (6 + 0.5)² and 36 + 0.25
    given: {frequency: 900 MHz, distance: 1 m, chains: [{power: 9 mW, gain: 4 linear}, {power: 1 mW, gain: 0.25 linear}]}
    vary: {correlation: [correlated, uncorrelated]}
    expect: {eirp: [42.250 mW, 36.250 mW]}
  - name: the strong chain has the weak antenna; 10 · 3²/2 and 10 · 5/2
    given: {frequency: 900 MHz, distance: 1 m, chains: [{power: 9 mW, gain: 1 linear}, {power: 1 mW, gain: 4 linear}]}
    vary: {correlation: [correlated, uncorrelated]}
    expect: {eirp: [45.000 mW, 25.000 mW]}
  - name: a chain without a gain leaves the EIRP unknown
    given: {frequency: 900 MHz, distance: 1 m, chains: [{power: 9 mW, gain: 1 linear}, {power: 1 mW}]}
    expect: {power: 10.000 mW, eirp: none, lacks_gain: "true"}
  - name: a measured source needs no power
    given: {frequency: 900 MHz, distance: 1 m, measured_sar_1g: 0 W/kg}
    expect: {power: none, eirp: none, directional_gain: none, gain-assumed: "false"}
  - name: a portable device needs one position within 20 cm, and is then close at all
    given:
      class: portable
      positions: [left, back]
      distance: {left: 23 cm, back: 20 cm}
      transmitters: [{frequency: 900 MHz, eirp: 1 mW}]
    expect: {close: "true"}
  - name: the distances from an antenna to the edges of a device are no instruction for its user
    given:
      positions: [top, back]
      transmitters: [{frequency: 900 MHz, eirp: 1 mW, distance: {top: 30 cm, back: 10 mm}}]
    expect: {far-separation: "false", close-separation: "false"}
  - name: a source that is far at all its positions gets its instruction
    given:
      positions: [neighbour, operator]
      transmitters: [{frequency: 900 MHz, eirp: 1 mW, distance: {neighbour: 5 m, operator: 20 cm}}]
    expect: {far-separation: "true"}

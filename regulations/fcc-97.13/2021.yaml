# yaml-language-server: $schema=../../schemas/edition.schema.json
format: 1
regulation: fcc-97.13
edition: "2021"
title: 47 CFR §97.13(c), amateur stations
authority: FCC (United States)
in_force: {from: 2021-05-03}
checked: secondary
scope: >-
  An evaluation by §1.1310, as OET Bulletin 65 Supplement B and the ARRL do it. It holds no exemption. `power` is the
  peak envelope power. The licensee's household may take the occupational tier.
uses: [fcc-1.1310@2020]

inputs:
  power: {amends: true, title: Peak envelope power}
  reflection: {amends: true, default: ground}
  emission:
    title: Kind of emission
    choices: [carrier, ssb, ssb-processed, cw, fm, am, digital]
    default: carrier
  transmit_time:
    title: Time on the air in each turn
    symbol: t_on
    unit: minute
    needs: receive_time
    above: 0 s
    example: 5 min
  receive_time:
    title: Time off the air in each turn
    shown_as: t_off
    symbol: t_off
    unit: minute
    needs: transmit_time
    minimum: 0 s
    safer: higher
    example: 5 min

options:
  near_field_estimate: {amends: true, default: allowed}

quantities:
  k_mode:
    title: Factor of the emission
    cite: &b OET Bulletin 65, Supplement B
    cases:
      - {when: emission == "ssb", is: 0.2}
      - {when: emission == "ssb-processed", is: 0.5}
      - {when: emission == "cw", is: 0.4}
      - {when: otherwise, is: 1}
  T:
    title: Averaging time
    cite: §1.1310(e)(1), Table 1
    unit: minute
    cases:
      - {when: exposure == "occupational", is: 6*minute}
      - {when: exposure == "general", is: 30*minute}
  n:
    title: Whole turns in the averaging time
    cite: *b
    is: floor(T / (t_on + t_off))
  k_time:
    title: Share of the time on the air
    cite: *b
    first_of:
      - {when: given(t_on), is: "(n*t_on + Min(t_on, T - n*(t_on + t_off))) / T"}
      - {when: otherwise, is: 1}
  power_factor:
    amends: true
    title: Factor of the emission and the time on the air
    cite: *b
    is: k_mode * k_time

warnings:
  near-field:
    when: [applies("far-field"), near_field_estimate == "allowed", d < wavelength / (2*pi)]
    message: The distance is less than λ/2π, where the far-field formula can understate the fields.

examples:                                  # worked out by hand from the text; run by `rfrules test`
  - name: the published example
    given: {frequency: 14.2 MHz, distance: 1 m, power: 100 W, gain: 8 dBi, emission: ssb, transmit_time: 5 min, receive_time: 5 min}
    vary: {exposure: [occupational, general]}
    expect: {min_distance: [69.28 cm, 120.00 cm], verdict: [compliant, exceeds-limit], near-field: "true"}
  - name: each emission
    given: {frequency: 146 MHz, distance: 10 m, eirp: 100 W}
    vary: {emission: [ssb, ssb-processed, cw, fm, am, digital, carrier]}
    expect: {eirp: [20.00 W, 50.00 W, 40.00 W, &whole 100.0 W, *whole, *whole, *whole], near-field: "false"}
  - name: the share on the air; 14 of 30 minutes, 16, all, and all
    given: {frequency: 146 MHz, distance: 10 m, power: 30 W, gain: 0 dBi}
    vary: {transmit_time: [3 min, 4 min, 40 min, 0.5 s], receive_time: [4 min, 4 min, 5 min, 0 s]}
    expect: {power: [14.000 W, 16.000 W, 30.000 W, 30.000 W]}
  - name: the defaults are a carrier over reflecting ground; 2.56 · 100 W over 4π · 100 m²
    given: {frequency: 146 MHz, distance: 10 m, eirp: 100 W}
    expect: {power_density: 0.20372 W/m2}
  - name: at 1 m, λ/2π is passed at 47.7 MHz
    given: {distance: 1 m, eirp: 1 W}
    vary: {frequency: [47.7 MHz, 47.71345159236942 MHz]}
    expect: {verdict: compliant, near-field: ["true", "false"]}

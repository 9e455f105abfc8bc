# yaml-language-server: $schema=../schemas/device.schema.json
# The dish of a filing, at an invented distance on its axis. The filing takes λ as 0.0211 m.
name: Ku-band earth station
editions: [fcc-oet-65@97-01]
distance: 250 m
transmitters:
  - {name: Uplink, frequency: 14.25 GHz, power: 180.43 W, gain: 45.9 dBi, diameter: 1.5 m, efficiency: 65 %}
claims:
  - {of: Uplink, figure: near_field_density, value: 26.546 mW/cm2}
  - {of: Uplink, figure: far_field_density, value: 13.646 mW/cm2}

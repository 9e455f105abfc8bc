# 7 W at 20 cm is 7000 / (4π · 400) = 1.393 mW/cm², over the limit of 1. The link alone is within 700/1500.
name: Repeater that is over the limit
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
  - {name: Backhaul, frequency: 2450 MHz, eirp: 7 W}
  - {name: Link, frequency: 700-900 MHz, eirp: 1 W}
simultaneous: [[Backhaul, Link]]
claims:
  - {of: Backhaul, figure: power_density, value: 0.139 mW/cm2}
  - {of: Link, figure: density_limit, value: 0.6 mW/cm2}
  - {of: Link, figure: power_density, value: 0.4 mW/cm2}
  - {of: Link, figure: eirp, value: 1000 mW}

# Assumed, since the filing does not state it: distance.
name: 5.8 GHz link, linear gains, safe distance
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
- {name: Integrated, frequency: 5.8 GHz, power: 0.34 W, gain: 141 linear}
- {name: External, frequency: 5.8 GHz, power: 0.34 W, gain: 3630 linear}
simultaneous: []
claims:
- {of: Integrated, figure: density_limit, value: 10 W/m2}
- {of: Integrated, figure: min_distance, value: 0.62 m}
- {of: External, figure: density_limit, value: 10 W/m2}
- {of: External, figure: min_distance, value: 3.13 m}

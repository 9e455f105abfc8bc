# Assumed, since the filing does not state it: distance.
name: broadband radio, several bands and antennas, safe distance
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
- {name: Sector900, frequency: 900 MHz, power: 0.19 W, gain: 13 dBi}
- {name: Sector3650, frequency: 3.65 GHz, power: 0.316 W, gain: 17 dBi}
- {name: Panel3650, frequency: 3.65 GHz, power: 0.251 W, gain: 19 dBi}
- {name: Plate4900, frequency: 4.9 GHz, power: 0.2138 W, gain: 28 dBi}
simultaneous: []
claims:
- {of: Sector900, figure: density_limit, value: 6.0 W/m2}
- {of: Sector900, figure: min_distance, value: 0.27 m}
- {of: Sector3650, figure: density_limit, value: 10.0 W/m2}
- {of: Sector3650, figure: min_distance, value: 0.36 m}
- {of: Panel3650, figure: min_distance, value: 0.40 m}
- {of: Plate4900, figure: min_distance, value: 0.93 m}

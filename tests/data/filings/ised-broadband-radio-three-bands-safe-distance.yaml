# Assumed, since the filing does not state it: distance.
name: broadband radio, three bands, safe distance
editions: [ised-rss-102@5]
distance: 20 cm
transmitters:
- {name: Sector900, frequency: 900 MHz, power: 0.02 W, gain: 13 dBi}
- {name: Sector3650, frequency: 3.65 GHz, power: 0.316 W, gain: 17 dBi}
- {name: Panel3650, frequency: 3.65 GHz, power: 0.251 W, gain: 19 dBi}
- {name: Plate4900, frequency: 4.9 GHz, power: 0.214 W, gain: 28 dBi}
- {name: Dish4900, frequency: 4.9 GHz, power: 0.141 W, gain: 37.2 dBi}
simultaneous: []
claims:
- {of: Sector900, figure: density_limit, value: 2.74 W/m2}
- {of: Sector900, figure: min_distance, value: 0.11 m}
- {of: Sector3650, figure: min_distance, value: 0.42 m}
- {of: Panel3650, figure: min_distance, value: 0.47 m}
- {of: Plate4900, figure: density_limit, value: 8.71 W/m2}
- {of: Plate4900, figure: min_distance, value: 1.11 m}
- {of: Dish4900, figure: min_distance, value: 2.60 m}

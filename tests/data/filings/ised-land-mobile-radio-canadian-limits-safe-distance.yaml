# Assumed, since the filing does not state it: distance.
name: land-mobile radio, Canadian limits, safe distance
editions: [ised-rss-102@5]
exposure: general
distance: 20 cm
transmitters:
- {name: VHF, frequency: 150-174 MHz, power: 25 W, tune_up: 20 %, gain: 8 dBi}
- {name: UHF, frequency: 406.1-430 MHz, power: 25 W, tune_up: 20 %, gain: 9.1 dBi}
simultaneous: []
claims:
- {of: VHF, figure: density_limit, value: 1.291 W/m2}
- {of: VHF, figure: min_distance, value: 2.75 m}
- {of: UHF, figure: min_distance, value: 3.2 m}

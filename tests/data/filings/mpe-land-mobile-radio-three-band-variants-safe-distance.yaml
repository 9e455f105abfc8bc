# Assumed, since the filing does not state it: distance.
name: land-mobile radio, three band variants, safe distance
editions: [fcc-1.1310@2020]
exposure: general
distance: 20 cm
transmitters:
- {name: VHF, frequency: 150-174 MHz, power: 25 W, tune_up: 20 %, gain: 8 dBi}
- {name: UHF, frequency: 407-470 MHz, power: 25 W, tune_up: 20 %, gain: 8 dBi}
- {name: Band900, frequency: 806-941 MHz, power: 25 W, tune_up: 20 %, gain: 8 dBi}
simultaneous: []
claims:
- {of: VHF, figure: density_limit, value: 2 W/m2}
- {of: VHF, figure: min_distance, value: 2.75 m}
- {of: UHF, figure: min_distance, value: 2.36 m}
- {of: Band900, figure: min_distance, value: 1.67 m}

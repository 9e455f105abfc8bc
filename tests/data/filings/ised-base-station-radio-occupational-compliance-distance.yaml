# Assumed, since the filing does not state it: distance.
name: base-station radio, occupational compliance distance in nine bands
editions: [ised-rss-102@5]
exposure: occupational
distance: 20 cm
transmitters:
- {name: B420, frequency: 420-425 MHz, power: 40 W, gain: 15 dBi}
- {name: B462, frequency: 462.5-467.5 MHz, power: 40 W, gain: 15 dBi}
- {name: B617, frequency: 617-652 MHz, power: 40 W, gain: 15.6 dBi}
- {name: B698, frequency: 698-960 MHz, power: 40 W, gain: 15.8 dBi}
- {name: B1452, frequency: 1452-1492 MHz, power: 40 W, gain: 16.6 dBi}
- {name: B1710, frequency: 1710-2690 MHz, power: 40 W, gain: 17.6 dBi}
- {name: B3400, frequency: 3400-3800 MHz, power: 40 W, gain: 16.5 dBi}
- {name: B5150, frequency: 5150-5250 MHz, power: 40 W, gain: 5.84 dBi}
- {name: B5725, frequency: 5725-5850 MHz, power: 40 W, gain: 5.81 dBi}
simultaneous: []
claims:
- {of: B420, figure: min_distance, value: 2.76 m}
- {of: B462, figure: min_distance, value: 2.69 m}
- {of: B617, figure: min_distance, value: 2.68 m}
- {of: B698, figure: min_distance, value: 2.66 m}
- {of: B1452, figure: min_distance, value: 2.43 m}
- {of: B1710, figure: min_distance, value: 2.62 m}
- {of: B3400, figure: min_distance, value: 1.94 m}
- {of: B5150, figure: min_distance, value: 0.51 m}
- {of: B5725, figure: min_distance, value: 0.50 m}

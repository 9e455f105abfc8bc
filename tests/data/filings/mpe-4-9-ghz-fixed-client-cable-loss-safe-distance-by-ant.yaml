# Assumed, since the filing does not state it: distance.
name: 4.9 GHz fixed client, cable loss, safe distance by antenna
editions: [fcc-1.1310@2020]
class: fixed
distance: 20 cm
transmitters:
- {name: Gain27, frequency: 4.90-4.99 GHz, power: 30 dBm, gain: 27 dBi, cable_loss: 1 dB}
- {name: Net11, frequency: 4.90-4.99 GHz, power: 30 dBm, gain: 11 dBi}
- {name: Net17, frequency: 4.90-4.99 GHz, power: 30 dBm, gain: 17 dBi}
- {name: Net23, frequency: 4.90-4.99 GHz, power: 30 dBm, gain: 23 dBi}
simultaneous: []
claims:
- {of: Gain27, figure: density_limit, value: 10 W/m2}
- {of: Gain27, figure: min_distance, value: 1.78 m}
- {of: Net11, figure: min_distance, value: 0.32 m}
- {of: Net17, figure: min_distance, value: 0.63 m}
- {of: Net23, figure: min_distance, value: 1.26 m}

# Assumed, since the filing does not state it: distance.
name: satellite earth station, power in dBW
editions: [fcc-1.1310@2020]
exposure: occupational
distance: 20 cm
transmitters:
- {name: Uplink, frequency: 14200 MHz, power: 3.4 dBW, gain: 49.2 dBi}
claims:
- {of: Uplink, figure: power, value: 2.19 W}
- {of: Uplink, figure: eirp, value: 52.60 dBW}
- {of: Uplink, figure: eirp, value: 181970.09 W}
- {of: Uplink, figure: density_limit, value: 5 mW/cm2}

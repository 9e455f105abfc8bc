# Assumed, since the filing does not state it: distance.
name: 5.8 GHz outdoor link, very high gain
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
- {name: Link, frequency: 5785 MHz, power: 0.550405 W, gain: 35 dBi, cable_loss: 0.0 dB}
claims:
- {of: Link, figure: power, value: 27.4 dBm}
- {of: Link, figure: eirp, value: 1740534.217 mW}
- {of: Link, figure: eirp, value: 62.407 dBm}
- {of: Link, figure: erp, value: 1056045.342 mW}

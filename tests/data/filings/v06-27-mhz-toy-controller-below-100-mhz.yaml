# Assumed, since the filing does not state it: distance.
name: 27 MHz toy controller, below 100 MHz
editions: [fcc-kdb-447498-d01@v06]
class: portable
body_part: body
distance: 5 mm
transmitters:
- {name: TX, frequency: 27.145 MHz, power: -20.0 dBm, tune_up: 3 dB, gain: 0 dBi}
- {name: TX measured, frequency: 27.145 MHz, field_strength: 74.7 dBuV/m, measured_at: 3 m, gain: 0 dBi}
simultaneous: []
claims:
- {of: TX, figure: power, value: 0.02 mW}
- {of: TX, figure: threshold_power, value: 371.2 mW}
- {of: TX measured, figure: eirp, value: -20.53 dBm}
- {of: TX measured, figure: erp, value: -22.68 dBm}

# Assumed, since the filing does not state it: distance, frequency.
name: remote control, 1 mW exemption
editions: [fcc-kdb-447498-d04@v01]
class: portable
distance: 5 mm
transmitters:
- {name: TX, field_strength: 86.93 dBuV/m, measured_at: 3 m, gain: 3 dBi, frequency: 2440 MHz}
claims:
- {of: TX, figure: eirp, value: -8.27 dBm}
- {of: TX, figure: eirp, value: 0.1489 mW}

# Assumed, since the filing does not state it: frequency.
name: SAR-based exemption, negative gain, no frequency seen
editions: [fcc-kdb-447498-d04@v01]
class: portable
distance: 5 mm
transmitters:
- {name: TX, power: 2.16 dBm, gain: -0.68 dBi, frequency: 2480 MHz}
claims:
- {of: TX, figure: power, value: 1.64 mW}
- {of: TX, figure: eirp, value: 1.48 dBm}
- {of: TX, figure: erp, value: -0.67 dBm}
- {of: TX, figure: erp, value: 0.86 mW}
- {of: TX, figure: power, value: 0.86 mW}
- {of: TX, figure: threshold_power, value: 2.72 mW}

# Assumed, since the filing does not state it: frequency.
name: Canadian table exemption, negative gain, no frequency seen
editions: [ised-rss-102@5]
class: portable
distance: 5 mm
transmitters:
- {name: TX, power: 0.6095 mW, gain: -1.5532 dBi, frequency: 2440 MHz}
claims:
- {of: TX, figure: eirp, value: 0.426 mW}
- {of: TX, figure: power, value: 0.426 mW}

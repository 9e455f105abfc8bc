# Assumed, since the filing does not state it: distance.
name: Bluetooth, negative gain, no distance stated
editions: [fcc-kdb-447498-d01@v06]
class: portable
distance: 5 mm
transmitters:
- {name: BT, frequency: 2402-2480 MHz, power: -1.43 dBm, gain: -1.2 dBi}
claims:
- {of: BT, figure: eirp, value: 0.5457 mW}

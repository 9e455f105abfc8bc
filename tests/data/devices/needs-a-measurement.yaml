# 100 mW at 5 mm is over every exemption. One source lacks its gain, and one was measured over the limit.
name: Handheld that is not exempt
editions: [fcc-1.1307@2021, ised-rss-102@6]
distance: 5 mm
transmitters:
  - {name: Strong, frequency: 2450 MHz, power: 100 mW, gain: 0 dBi}
  - {name: No gain, frequency: 2450 MHz, power: 2 mW}
  - {name: Measured, frequency: 835 MHz, power: 200 mW, gain: 0 dBi, measured_sar_1g: 1.7 W/kg}
simultaneous: []

# 3 W at 20 cm is 0.5968 mW/cm². Each radio is within the limit, and two together are at 1.194.
name: Two radios whose sum fails
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
  - {name: WiFi low, radio: WiFi, frequency: 2450 MHz, eirp: 1 W}
  - {name: WiFi high, radio: WiFi, frequency: 5500 MHz, eirp: 3 W}
  - {name: LTE, frequency: 1900 MHz, eirp: 3 W}
simultaneous: [[WiFi, LTE]]

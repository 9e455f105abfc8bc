# yaml-language-server: $schema=../schemas/device.schema.json
# An invented access point. The four gains at 5 GHz are those of a filing, which gives 7.30 dBi for them.
name: Access point with four chains
editions: [fcc-1.1310@2020]
distance: 20 cm
transmitters:
  - name: WiFi 5
    frequency: 5180-5825 MHz
    tune_up: 1 dB
    chains:
      - {power: 20 dBm, gain: 1.41 dBi}
      - {power: 20 dBm, gain: 1.41 dBi}
      - {power: 20 dBm, gain: 1.41 dBi}
      - {power: 20 dBm, gain: 0.86 dBi}
  - name: WiFi 2.4
    frequency: 2412-2462 MHz
    gain: 2.7 dBi
    correlation: uncorrelated
    chains: [{power: 22 dBm}, {power: 21 dBm}]
simultaneous: [[WiFi 5, WiFi 2.4]]

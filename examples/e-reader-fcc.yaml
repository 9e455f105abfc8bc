# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# The filing does not round the power to whole mW.
name: E-reader, Wi-Fi and Bluetooth LE
editions: [fcc-kdb-447498-d01@v06]
class: portable
distance: 5 mm
transmitters:
- {name: WiFi, frequency: 2462 MHz, power: 16.71 dBm, gain: 1.0 dBi, duty_cycle: 5.9 %}
- {name: BLE, frequency: 2480 MHz, power: 2 dBm, gain: 1.0 dBi}
simultaneous:
- [WiFi, BLE]
claims:
- {of: WiFi, figure: power, value: 4.42 dBm}
- {of: WiFi, figure: exclusion_value, value: '0.87'}
- {of: BLE, figure: exclusion_value, value: '0.50'}
- of: [WiFi, BLE]
  figure: exemption_sum
  value: '0.46'

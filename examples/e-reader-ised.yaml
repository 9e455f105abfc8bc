# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# The Wi-Fi radio is exempt under Issue 5, but not under Issue 6.
name: E-reader, Wi-Fi and Bluetooth LE
editions: [ised-rss-102@5]
class: portable
distance: 5 mm
transmitters:
- {name: WiFi, frequency: 2437 MHz, power: 16.71 dBm, gain: 1.0 dBi, duty_cycle: 5.9 %}
- {name: BLE, frequency: 2442 MHz, power: 2 dBm, gain: 1.0 dBi}
simultaneous:
- [WiFi, BLE]
claims:
- {of: WiFi, figure: eirp, value: 3.48 mW}
- {of: WiFi, figure: threshold_power, value: 4 mW}
- {of: BLE, figure: eirp, value: 2 mW}
- {of: BLE, figure: threshold_power, value: 4 mW}

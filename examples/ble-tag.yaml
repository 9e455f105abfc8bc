# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# No gain is stated, and this edition needs none. The filing gives 95 mW where 0.95 mW is right.
name: Bluetooth LE device
editions: [fcc-kdb-447498-d01@v06]
class: portable
distance: 5 mm
transmitters:
- {name: BLE, frequency: 2.402 GHz, power: -0.22 dBm}
claims:
- {of: BLE, figure: power, value: 95 mW}
- {of: BLE, figure: exclusion_value, value: '.3'}

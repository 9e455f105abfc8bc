# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# The band edges are assumed. The filing takes the threshold at 2402 MHz for all bands, and adds the NFC source against 1 mW.
name: Fixed unit with four radio modules
editions: [fcc-kdb-447498-d04@v01]
options: {one_milliwatt_in_sum: allowed}
class: fixed
distance: 10 cm
transmitters:
- {name: A BLE, frequency: 2402-2480 MHz, power: -7.439 dBm, gain: 3 dBi}
- {name: B BT, frequency: 2402-2480 MHz, power: 10.199 dBm, gain: 3 dBi}
- {name: B WiFi 2.4, frequency: 2412-2462 MHz, power: 20.71 dBm, gain: 3 dBi}
- {name: B WiFi 5, frequency: 5180-5825 MHz, power: 20.15 dBm, gain: 3 dBi}
- {name: C BLE, frequency: 2402-2480 MHz, power: 10 dBm, gain: 3.26 dBi}
- {name: C WiFi 2.4, frequency: 2412-2462 MHz, power: 20.5 dBm, gain: 3.26 dBi}
- {name: NFC, frequency: 13.56 MHz, field_strength: 64.68 dBuV/m, measured_at: 3 m}
simultaneous:
- [A BLE, B BT, B WiFi 2.4, B WiFi 5, C BLE, C WiFi 2.4, NFC]
claims:
- {of: B BT, figure: erp, value: 12.732 mW}
- {of: B WiFi 5, figure: erp, value: 125.893 mW}
- {of: B WiFi 5, figure: threshold_power, value: 821 mW}
- {of: C WiFi 2.4, figure: erp, value: 144.877 mW}
- {of: C WiFi 2.4, figure: threshold_power, value: 821 mW}
- {of: NFC, figure: eirp, value: 0.0008 mW}
- of: [A BLE, B BT, B WiFi 2.4, B WiFi 5, C BLE, C WiFi 2.4, NFC]
  figure: exemption_sum
  value: '0.5365'

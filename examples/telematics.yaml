# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# Each mode has the gain of its best antenna. The filing swaps the limits of LTE 28 and LTE 66, and mixes up its Wi-Fi rows.
name: Vehicle telematics unit
editions: [fcc-1.1307@2021]
class: mobile
distance: 30 cm
transmitters:
- {name: GSM 850, radio: cellular, frequency: 824-849 MHz, power: 35 dBm, gain: 8 dBi, duty_cycle: 12.5 %}
- {name: GPRS 2TX 850, radio: cellular, frequency: 824-849 MHz, power: 35 dBm, gain: 8 dBi, duty_cycle: 25 %}
- {name: GPRS 3TX 850, radio: cellular, frequency: 824-849 MHz, power: 33.2 dBm, gain: 8 dBi, duty_cycle: 37.5 %}
- {name: GPRS 4TX 850, radio: cellular, frequency: 824-849 MHz, power: 32 dBm, gain: 8 dBi, duty_cycle: 50 %}
- {name: GSM 1900, radio: cellular, frequency: 1850-1910 MHz, power: 32 dBm, gain: 8 dBi, duty_cycle: 12.5 %}
- {name: GPRS 2TX 1900, radio: cellular, frequency: 1850-1910 MHz, power: 32 dBm, gain: 8 dBi, duty_cycle: 25 %}
- {name: GPRS 3TX 1900, radio: cellular, frequency: 1850-1910 MHz, power: 30.2 dBm, gain: 8 dBi, duty_cycle: 37.5 %}
- {name: GPRS 4TX 1900, radio: cellular, frequency: 1850-1910 MHz, power: 29 dBm, gain: 8 dBi, duty_cycle: 50 %}
- {name: UMTS II, radio: cellular, frequency: 1850-1910 MHz, power: 25 dBm, gain: 8 dBi}
- {name: UMTS IV, radio: cellular, frequency: 1710-1755 MHz, power: 25 dBm, gain: 8 dBi}
- {name: UMTS V, radio: cellular, frequency: 824-849 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 2, radio: cellular, frequency: 1850-1910 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 4, radio: cellular, frequency: 1710-1755 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 5, radio: cellular, frequency: 824-849 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 7, radio: cellular, frequency: 2500-2570 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 12, radio: cellular, frequency: 699-716 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 13, radio: cellular, frequency: 777-787 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 28, radio: cellular, frequency: 703-748 MHz, power: 25 dBm, gain: 8 dBi}
- {name: LTE 66, radio: cellular, frequency: 1710-1780 MHz, power: 25 dBm, gain: 8 dBi}
- {name: WiFi 2.4, frequency: 2412-2484 MHz, power: 12.6 dBm, gain: 0.11 dBi}
- {name: U-NII-1, radio: WiFi 5, frequency: 5150-5250 MHz, power: 14.9 dBm, gain: 1.99 dBi}
- {name: U-NII-3, radio: WiFi 5, frequency: 5725-5850 MHz, power: 11.5 dBm, gain: 2.38 dBi}
- {name: BT EDR, radio: Bluetooth, frequency: 2400-2483.5 MHz, power: 10.2 dBm, gain: 0.11 dBi}
- {name: BLE, radio: Bluetooth, frequency: 2400-2483.5 MHz, power: -1.7 dBm, gain: 0.11 dBi}
simultaneous:
- [cellular, WiFi 2.4, WiFi 5, Bluetooth]
claims:
- {of: GPRS 4TX 850, figure: erp, value: 3047.68 mW}
- {of: GPRS 4TX 850, figure: eirp, value: 5000.00 mW}
- {of: GPRS 4TX 850, figure: threshold_power, value: 1680.96 mW}
- {of: GPRS 4TX 850, figure: power_density, value: 0.44 mW/cm2}
- {of: GPRS 4TX 850, figure: density_limit, value: 0.55 mW/cm2}
- {of: GPRS 4TX 1900, figure: erp, value: 1527.46 mW}
- {of: LTE 12, figure: threshold_power, value: 1425.96 mW}
- {of: LTE 13, figure: threshold_power, value: 1585.08 mW}
- {of: LTE 28, figure: threshold_power, value: 1434.12 mW}
- {of: LTE 28, figure: density_limit, value: 1.00 mW/cm2}
- {of: LTE 66, figure: density_limit, value: 0.47 mW/cm2}
- {of: U-NII-1, figure: erp, value: 29.79 mW}
- {of: U-NII-1, figure: erp, value: 59.57 mW}
- {of: U-NII-3, figure: threshold_power, value: 14.89 mW}
- of: [cellular, WiFi 2.4, WiFi 5, Bluetooth]
  figure: exposure_sum
  value: '0.81'

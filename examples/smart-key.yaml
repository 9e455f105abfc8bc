# yaml-language-server: $schema=../schemas/device.schema.json
# Figures from a public filing, model-transcribed. The claims are as printed there, mistakes included.
# The filing does not round the power to whole mW.
name: Car key, 433 MHz
editions: [fcc-kdb-447498-d01@v06]
class: portable
distance: 5 mm
transmitters:
- {name: SRD, frequency: 433.92 MHz, power: 3.5 dBm, gain: -20 dBi}
claims:
- {of: SRD, figure: power, value: 2.24 mW}
- {of: SRD, figure: eirp, value: 0.022 mW}
- {of: SRD, figure: exclusion_value, value: '0.30'}

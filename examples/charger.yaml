# yaml-language-server: $schema=../schemas/device.schema.json
# An invented charging pad. The distance is where the fields were measured.
name: Wireless charger, 15 W
editions: [fcc-kdb-680106-d01@v04]
client_in_contact: true
positions: [front, back, left, right, top]
distance: 20 cm
transmitters:
  - name: Coil
    frequency: 111-148 kHz
    power: 15 W
    measured_e_field: {front: 1.4 V/m, back: 1.2 V/m, left: 1.7 V/m, right: 1.6 V/m, top: 2.1 V/m}
    measured_h_field: {front: 0.11 A/m, back: 0.09 A/m, left: 0.2 A/m, right: 0.18 A/m, top: 0.3 A/m}

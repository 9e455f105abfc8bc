# yaml-language-server: $schema=../schemas/device.schema.json
# An invented tablet. Each edge is a position; the back was measured, and its peaks lie far enough apart.
name: Tablet with LTE and Wi-Fi
editions: [fcc-kdb-447498-d01@v06]
class: portable
positions: [back, top edge, left edge]
transmitters:
  - name: LTE 4
    frequency: 1710-1755 MHz
    power: 23 dBm
    distance: {back: 5 mm, top edge: 150 mm, left edge: 70 mm}
    measured_sar_1g: {back: 1.2 W/kg}
    location: {back: [0 mm, -60 mm, 0 mm]}
  - name: WiFi
    frequency: 2412-2462 MHz
    power: 15 dBm
    distance: {back: 5 mm, top edge: 20 mm, left edge: 230 mm}
    measured_sar_1g: {back: 0.8 W/kg}
    location: {back: [0 mm, 60 mm, 0 mm]}
simultaneous: [[LTE 4, WiFi]]

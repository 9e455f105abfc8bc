# yaml-language-server: $schema=../schemas/device.schema.json
# The published example of a 20 m station, with invented distances. Its limits are reached at 69.28 and 120.00 cm.
name: Amateur station
editions: [fcc-97.13@2021]
positions: [household, neighbour]
exposure: {household: occupational}
distance: {household: 4 m, neighbour: 12 m}
transmitters:
  - {name: 20 m, frequency: 14.2 MHz, power: 100 W, gain: 8 dBi, emission: ssb, transmit_time: 5 min, receive_time: 5 min}

# The SAR-based exemption ends at 6 GHz, and the MPE-based one holds from λ/2π. The second band fails above 6 GHz.
name: Bands that cross 6 GHz
editions: [fcc-1.1307@2021]
transmitters:
  - {name: Weak, frequency: 5900-6400 MHz, power: 20 mW, gain: 0 dBi, distance: 5 cm}
  - {name: Strong, frequency: 5900-6400 MHz, power: 100 mW, gain: 0 dBi, distance: 5 cm}
simultaneous: []

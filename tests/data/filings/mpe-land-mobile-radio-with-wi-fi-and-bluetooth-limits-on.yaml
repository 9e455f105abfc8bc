# Assumed, since the filing does not state it: EIRP, distance.
name: land-mobile radio with Wi-Fi and Bluetooth, limits only
editions: [fcc-1.1310@2020]
exposure: general
distance: 20 cm
transmitters:
- {name: LMR700, frequency: 763-806 MHz, eirp: 1 W}
- {name: LMR800, frequency: 806-944 MHz, eirp: 1 W}
- {name: BT, frequency: 2402-2480 MHz, eirp: 1 W}
- {name: WiFi2G, frequency: 2412-2462 MHz, eirp: 1 W}
- {name: WiFi5G, frequency: 5150-5825 MHz, eirp: 1 W}
simultaneous: []
claims:
- {of: LMR700, figure: density_limit, value: 0.51 mW/cm2}
- {of: LMR800, figure: density_limit, value: 0.54 mW/cm2}
- {of: BT, figure: density_limit, value: 1.0 mW/cm2}
- {of: WiFi2G, figure: density_limit, value: 1.0 mW/cm2}
- {of: WiFi5G, figure: density_limit, value: 1.0 mW/cm2}

# yaml-language-server: $schema=../schemas/bands.schema.json
#
# The frequencies, in MHz, that the name of a band stands for where a table gives no other. They are model-transcribed
# from 3GPP TS 36.101 and 38.101, IEEE 802.11, 47 CFR parts 15 and 97, and were not checked against those texts.
# A cellular band is its uplink. Any other is the widest band of that name in any region.

# Lists of words that the names below refer to with $.
words:
  wlan: [wlan, wi fi, wifi, rlan, "802.11", 11 b, 11 g, 11 n, 11 ac, 11 ax, 11 be, 무선랜]
  gsm: [gsm, gprs, egprs, edge, egsm, dcs, pcs, wcdma, umts, cdma]
  two: [2.4 g, 2.4 ghz, 2.45 ghz, 2 g 4, 2.4 gwifi]
  five: [5 g, 5 ghz, 5.0 ghz]

# A name is a phrase, or several joined by &, all of which must be in the text. Of the names that fit, those of the
# highest rank count.
bands:
  - rank: 0
    names:
      2400-7125: [$wlan]
      824-1980: [$gsm]
  - rank: 1
    names:
      2400-2483.5: [$wlan & $two, 802.11 b, 802.11 g, zigbee, thread, "802.15.4 & $two", $two]
      5150-5895: [802.11 a, 802.11 ac, 5 ghz, u nii, unii]
      2402-2480: [ble, bt, bluetooth, br edr, bredr, edr, btle, 蓝牙, 블루투스]
      "13.56": [nfc]
      1880-1930: [dect]
      3100-10600: [uwb]
      863-928: [lora, lorawan, z wave, sigfox]
  - rank: 2
    names:
      2400-2483.5: [$wlan & $two, $wlan & 2.4]
      5150-5895: [$wlan & $five]
      5925-7125: [$wlan & 6 ghz, $wlan & 6 g, $wlan & 6 e]
      902-928: [lora & 915, lorawan & 915, us 915]
      863-870: [lora & 868, lorawan & 868, eu 868]
      824-849: [$gsm & 850]
      880-915: [$gsm & 900]
      1710-1785: [$gsm & 1800]
      1850-1910: [$gsm & 1900]
      1920-1980: [$gsm & 2100]
      # Amateur bands
      1.8-2: [160 m, 160 meters]
      3.5-4: [80 m, 75 m, 80 meters]
      5.25-5.45: [60 m, 60 meters]
      7-7.3: [40 m, 40 meters]
      10.1-10.15: [30 m, 30 meters]
      14-14.35: [20 m, 20 meters]
      18.068-18.168: [17 m, 17 meters]
      21-21.45: [15 m, 15 meters]
      24.89-24.99: [12 m, 12 meters]
      28-29.7: [10 m, 10 meters]
      50-54: [6 m, 6 meters]
      144-148: [2 m, 2 meters]
      219-225: [1.25 m]
      420-450: [70 cm]
      "902.0-928": [33 cm]
      1240-1300: [23 cm]
      2300-2450: [13 cm]
  - rank: 3
    names:
      5150-5250: [u nii 1, unii 1, $wlan & 5.2 g, $wlan & 5.2 ghz]
      5250-5350: [u nii 2 a, unii 2 a, $wlan & 5.3 g, $wlan & 5.3 ghz]
      5470-5730: [u nii 2 c, unii 2 c, $wlan & 5.5 g, $wlan & 5.5 ghz, $wlan & 5.6 g, $wlan & 5.6 ghz]
      5725-5850: [u nii 3, unii 3, $wlan & 5.8 g, $wlan & 5.8 ghz]
      5850-5895: [u nii 4, unii 4]
      5925-6425: [u nii 5, unii 5]
      6425-6525: [u nii 6, unii 6]
      6525-6875: [u nii 7, unii 7]
      6875-7125: [u nii 8, unii 8]

# A numbered band is one of the prefixes, any of the words between, and its number or its Roman numeral.
# Beside a word under `unless`, such a number means something else.
cellular:
  prefixes: [lte, nr, wcdma, umts, hspa, hsdpa, hsupa, fdd, tdd, e utra, nb iot, cat m, cat m 1, band, b, n]
  unless: [wlan, wi fi, wifi, rlan, "802.11", 11 a, 11 b, 11 g, 11 n, 11 ac, 11 ax, u nii, unii, ht, vht, he]
  between: [fdd, tdd, band, b, n]
  numerals: {I: 1, II: 2, IV: 4, V: 5, VIII: 8}
  uplinks: {
    1: 1920-1980, 2: 1850-1910, 3: 1710-1785, 4: 1710-1755, 5: 824-849, 7: 2500-2570, 8: 880-915, 11: 1427.9-1447.9,
    12: 699-716, 13: 777-787, 14: 788-798, 17: 704-716, 18: 815-830, 19: 830-845, 20: 832-862, 21: 1447.9-1462.9,
    25: 1850-1915, 26: 814-849, 28: 703-748, 30: 2305-2315, 34: 2010-2025, 38: 2570-2620, 39: 1880-1920, 40: 2300-2400,
    41: 2496-2690, 42: 3400-3600, 43: 3600-3800, 48: 3550-3700, 66: 1710-1780, 70: 1695-1710, 71: 663-698,
    77: 3300-4200, 78: 3300-3800, 79: 4400-5000, 85: 698-716, 257: 26500-29500, 258: 24250-27500, 260: 37000-40000,
    261: 27500-28350}

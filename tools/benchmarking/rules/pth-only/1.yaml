# yaml-language-server: $schema=../../../../schemas/edition.schema.json
# For the benchmark only: just the work that the peers are given.
format: 1
regulation: pth-only
edition: "1"
title: The SAR-based exemption of 47 CFR §1.1307, by itself
checked: secondary

inputs:
  frequency: {symbol: f, unit: MHz, role: frequency, above: 0 Hz}
  distance: {symbol: d, unit: mm, role: distance, required: true, minimum: 0 mm}
  power: {symbol: P, unit: mW, role: power, required: true, above: 0 mW}
  gain: {symbol: G, unit: dBi, required: true}

quantities:
  ERP:
    cite: §1.1307(b)(3)(i)(B)
    is: P * G / 10**0.215
  ERP_20cm:
    cite: §1.1307(b)(3)(i)(B)
    cases:
      - {when: f < 1.5*GHz, is: 2040*mW * f/GHz}
      - {when: otherwise, is: 3060*mW}
  x:
    cite: §1.1307(b)(3)(i)(B)
    is: -log10(60*mW / (ERP_20cm * sqrt(f/GHz)))
  P_th:
    cite: §1.1307(b)(3)(i)(B)
    cases:
      - {when: d <= 20*cm, is: ERP_20cm * (d / (20*cm))**x}
      - {when: otherwise, is: ERP_20cm}

rules:
  sar-based:
    cite: §1.1307(b)(3)(i)(B)
    applies: [0.3*GHz <= f <= 6*GHz, 0.5*cm <= d <= 40*cm]
    test: Max(P, ERP) <= P_th
    verdict: exempt

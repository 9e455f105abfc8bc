format: 1
regulation: dimensions
edition: "1"
title: Units that do not fit
uses: [rf-source@1]
quantities:
  ERP_20cm:
    cite: a
    unit: mW
    cases:
      - {when: f < 1.5*GHz, is: 2040*mW * f/GHz}
      - {when: f >= 1.5*GHz, is: 3060*cm}
  x: {cite: a, is: log10(ERP_20cm)}
rules:
  only: {cite: a, applies: d <= 20, test: P <= ERP_20cm * x, verdict: exempt}

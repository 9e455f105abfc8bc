format: 1
regulation: holes
edition: "1"
title: Gaps, overlaps and a division by zero, beside another fault
uses: [rf-source@1]
quantities:
  gappy:
    cite: a
    cases:
      - {when: 1*GHz <= f < 2*GHz, is: 1*mW}
      - {when: 2*GHz < f <= 3*GHz, is: 1*mW}
      - {when: 3.1*GHz <= f <= 6*GHz, is: 1*mW}
  doubled:
    cite: a
    cases:
      - {when: d/cm <= 20, is: 1*mW}
      - {when: d/cm >= 20, is: 10*mW}
rules:
  first: {cite: a, applies: 1*GHz <= f <= 6*GHz, test: P <= gappy, verdict: exempt}
  second: {cite: a, test: P <= doubled, verdict: exempt}
  third: {cite: a, test: P <= 1*mW * cm/d, verdict: exempt}
  fourth: {cite: a, test: P <= 1*cm, verdict: exempt}

format: 1
regulation: tables
edition: "1"
title: Ragged, unsorted and overlapping tables, and a jump
uses: [rf-source@1]
tables:
  ranges:
    cite: a
    by: f
    units: {f: MHz}
    shared_edge: lower-value
    columns: {overlapping: mW}
    rows:
      - ["-", 300, 1]
      - [200, "-", 1]
quantities:
  ragged:
    cite: a
    unit: mW
    table:
      down: {by: f, unit: MHz, between: linear, below: hold, above: hold}
      rows:
        - [300, 10]
        - [1,500, 20]
  jumpy:
    cite: a
    unit: mW
    table:
      down: {by: f, unit: MHz, between: linear, below: hold, above: hold}
      rows:
        - [300, 17]
        - [900, 170]
rules:
  only: {cite: a, test: P <= overlapping + ragged + jumpy, verdict: exempt}

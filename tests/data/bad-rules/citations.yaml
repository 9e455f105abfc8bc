format: 1
regulation: citations
edition: "1"
title: No clauses, and an example that names nothing
uses: [rf-source@1]
quantities:
  limit: {is: 5*mW}
rules:
  only: {test: P <= limit, verdict: exempt}
examples:
  - {given: {frequency: 1 GHz, distance: 1 m, power: 1 mW}, expect: {verdikt: exempt}}

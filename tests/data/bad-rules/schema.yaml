format: 1
regulation: schema
edition: "1"
title: Keys and values that the schema does not allow
uses: [rf-source@1]
quantities:
  limit: {cite: a, unit: mW, iss: 5*mW}
rules:
  only: {cite: a, test: P <= limit, verdict: exampt}
  untested: {cite: a, verdict: exempt}

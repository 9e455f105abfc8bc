format: 1
regulation: syntax
edition: "1"
title: Not YAML
uses: [rf-source@1]
rules:
  only: {cite: a, test: P <= 1*mW, verdict: exempt

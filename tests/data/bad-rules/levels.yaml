format: 1
regulation: levels
edition: "1"
title: Values of a source and of a group, each in the other's place
uses: [rf-source@1]
rules:
  only: {cite: a, test: sum(P) <= 1*mW, verdict: exempt}
group_rules:
  together: {cite: a, test: P <= 1*mW, verdict: exempt}

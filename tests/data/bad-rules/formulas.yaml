format: 1
regulation: formulas
edition: "1"
title: Formulas that cannot be read, or are too large
uses: [rf-source@1]
quantities:
  code: {cite: a, is: __import__("os").getcwd()}
  spaced: {cite: a, is: 5 mW}
  raised: {cite: a, is: (d/cm)^2}
  natural: {cite: a, is: log(2)}
  long: {cite: a, is: 1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1}
rules:
  only: {cite: a, test: P == spaced * code * raised * natural * long, verdict: exempt}

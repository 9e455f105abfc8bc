format: 1
regulation: names
edition: "1"
title: Unknown, unused, circular and shadowing names
uses: [rf-source@1]
quantities:
  cm: {cite: a, is: 2*d}
  spare: {cite: a, is: 2*P}
  hen: {cite: a, is: 2*egg}
  egg: {cite: a, is: hen/2}
  P: {cite: a, is: 1*mW}
rules:
  only: {cite: a, applies: body_part == "arm", test: EIPR <= 1*mW, verdict: exempt}
  other: {cite: a, applies: passes("olny"), test: P <= hen, verdict: exempt}

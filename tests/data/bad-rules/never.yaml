format: 1
regulation: never
edition: "1"
title: A rule that cannot apply, a case that cannot be taken, and a gap
uses: [rf-source@1]
quantities:
  limit:
    cite: a
    first_of:
      - {when: f < 6*GHz, is: 1*mW}
      - {when: f < 1*GHz, is: 1*mW}
rules:
  veto: {cite: a, applies: 6*GHz <= f <= 300*MHz, overrides: true, if_fails: exceeds-limit}
  only: {cite: a, test: P <= limit, verdict: exempt}

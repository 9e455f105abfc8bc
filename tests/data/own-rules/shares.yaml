# A quantity of each chain that needs all the chains, and two aggregates over the same pairs.
format: 1
regulation: shares
edition: "1"
title: Shares of chains, and pairs
checked: primary
uses: [rf-source@1]
quantities:
  share: {is: P_i / P_chains}
  both_powers: {unit: mW, is: first(P) + second(P)}
rules:
  even: {test: largest(share) <= 0.7, verdict: exempt}
group_rules:
  pairs: {test: largest(both_powers) + sum(both_powers) <= 1*W, verdict: exempt}

# yaml-language-server: $schema=../schemas/reports.schema.json
#
# How whole reports word things. No digest covers this file. Case and punctuation play no part.

# The phrases by which a report cites an edition. An entry counts only if the text has none of those in `unless`.
citations:
  - {edition: fcc-kdb-447498-d01@v06, phrases: [447498 d01, 447498 v06, guidance v06, d01 v06]}
  - {edition: fcc-kdb-447498-d01@v06, phrases: [447498 d01 v05, 447498 v05, guidance v05],
     note: "The report cites v05 of KDB 447498 D01, which is taken as v06."}
  - {edition: fcc-kdb-447498-d01@v06, phrases: ["447498", "2.1093", sar test exclusion], unless: [d04, 1.1307 b 3]}
  - {edition: fcc-kdb-447498-d04@v01, phrases: [447498 d04, d04 interim, d04 v01]}
  - {edition: fcc-1.1307@2021, phrases: [1.1307 b 3, pth, erp 20 cm, sar based exemption, mpe based exemption],
     unless: [447498 d04]}
  - {edition: fcc-97.13@2021, phrases: ["97.13", amateur radio, amateur station]}
  - {edition: fcc-1.1310@2020, phrases: ["1.1310", "2.1091", 1.1307 b 1, oet 65, bulletin 65, bulletin no 65]}
  - {edition: fcc-1.1310@2020, phrases: ["1.1307", maximum permissible exposure, mpe limit],
     unless: [1.1307 b 3, rss 102, "62311", "62479"]}
  - {edition: fcc-kdb-680106-d01@v04, phrases: ["680106"]}
  - {edition: ised-rss-102@5, phrases: [rss 102 issue 5, rss 102 i 5, issue 5 of rss 102]}
  - {edition: ised-rss-102@6, phrases: [rss 102 issue 6, rss 102 i 6, issue 6 of rss 102]}
  - {edition: ised-rss-102@5, phrases: [rss 102, safety code 6], unless: [issue 6, rss 102 i 6]}
  - {edition: ised-rss-102@6, phrases: [rss 102, safety code 6], unless: [issue 5, rss 102 i 5, "2.5.1", "2.5.2"]}
  - {edition: en-62479@2010, phrases: ["62479", "50663"]}
  - {edition: eu-1999-519@1999, phrases: ["62311", "50665", "50385", 1999 / 519]}
  - {edition: icnirp@2020, phrases: [icnirp 2020, icnirp guidelines 2020, rps s 1]}

# The figure of a group that is the sum of each figure of its sources.
sums: {exposure_ratio: exposure_sum, exemption_ratio: exemption_sum, estimated_sar: sar_sum}

words:
  # A sentence with one of these and a bound recites a rule.
  recital: [if, when, unless, except, determined by, determined according, provided that, entered as, regardless,
            is required, are required, applicable, applies to, shall be used, shall only, is exempt, are exempt,
            at or above, at or below, defined as, is one that, deemed, thresholds for, for frequencies, multiplied by,
            threshold, thresholds, for distances, for test separation, begin cases, equal to or less than, less than or equal to, falls, wenn, si]
  # Right before a figure, these make it a bound.
  bound: [less than, lower than, smaller than, greater than, more than, higher than, or equal to, up to, below, above,
          under, within, beyond, between, exceed, exceeds, exceeding, at least, farther than, at most, kleiner als]
  upper_bound: [less than, lower than, smaller than, up to, below, under, within, at most, closer than, no more than,
                not exceed]
  # These compare a figure with the limit that follows.
  comparing: [less than, lower than, smaller than, below, under, within, not exceed, greater than, more than, above,
              higher than, exceeds, against, compared with, compared to, versus, vs, kleiner als, unter]
  # These alone between two figures make the second another form of the first.
  restating: [or, ie, equal to, equals, equivalent to, corresponds to, corresponding to, which, is, that, about,
              approximately, approx, namely, converts to, converted to, being, entspricht, soit]
  sum: [sum, sums, summed, total, totals, totalling, totaling, add to, adds to, add up, adds up, added up, combined,
        together, simultaneous, collocation, colocation, co location, aggregate, Σ, ∑, summe]
  rounding: [rounded, rounds, nearest]
  # Words that part the clauses of a sentence.
  joints: [and, so, therefore, thus, hence, while, but, with, which, because, since]
  conclusion: [complies, comply, compliant, conforms, meets, meet the, satisfies, exempt, exempted, excluded, not required,
               no need, no sar, not necessary, not needed, qualifies, is required, fails, no further]

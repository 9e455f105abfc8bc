# The words by which spreadsheets head their columns. No digest covers this file, so a new word moves no pin.
inputs:
  frequency:
    names: [freq, f, frequencies, band, channel range]
    fillers: [channel, ch, range, tx, transmit, transmitter, operating, operation, test, carrier, centre, center, under
        evaluation, evaluation, mid, middle, edge, of]
    lower: [low, lower, lowest, min, minimum, start, from]
    upper: [high, upper, highest, max, maximum, stop, end, to]
    resembles: [frequency, freq]
  distance:
    names: [separation, dist, d, r]
    fillers: [min, minimum, test, exposure, evaluation, user, body, to]
    resembles: [distance, separation, dist, spacing]
  power:
    names: [pwr, p, pout, tune up, tuneup, output]
    fillers: [conducted, cond, max, maximum, peak, burst, rf, tx, transmit, transmitter, measured, tolerance, ±, to antenna,
      antenna input, level, source based, the, of]
    preferred: &id001 [tune up, tuneup, target, nominal, rated, declared]
    includes: &id002
      tune_up: [max tune up, maximum tune up, max tuneup, maximum tuneup, tune up limit, tune up upper limit, incl tune
          up, incl tuneup, including tune up, with tune up, incl tolerance, including tolerance, with tolerance]
      duty_cycle: [averaged, time averaged, frame averaged, time average, frame average, time avg, incl duty cycle, including
          duty cycle, with duty cycle]
    may_include: &id003
      duty_cycle: [average, avg, av]
    resembles: [power, pwr, output]
  eirp:
    names: [eirp]
    fillers: &id004 [power, radiated, output, max, maximum, peak, burst, measured, calculated, source based]
    preferred: *id001
    includes: *id002
    may_include: *id003
    resembles: [eirp, radiated]
  erp:
    names: [erp]
    fillers: *id004
    preferred: *id001
    includes: *id002
    may_include: *id003
    resembles: [erp]
  field_strength:
    fillers: [max, maximum, peak, radiated, measured, fundamental]
    resembles: [field strength, emission]
  measured_at:
    names: [measurement distance, measuring distance]
    resembles: [test distance]
  tune_up:
    names: [tolerance, tol, tuneup, ±]
    fillers: [max, maximum, upper, limit, manufacturing, production]
    resembles: [tolerance, tol, tune, tuneup, ±]
  duty_cycle:
    names: [duty]
    fillers: [factor, max, maximum, tx, source based]
    resembles: [duty]
  gain:
    names_with_unit: [g, antenna, ant]
    fillers: [antenna, ant, max, maximum, peak, numeric, linear, a, b, main, aux, internal, external]
    resembles: [gain]
  cable_loss:
    names: [feeder loss, feed loss, line loss]
    fillers: [min, minimum]
    resembles: [loss]
  class:
    names: [device category, device type]
    fillers: [device]
  exposure:
    fillers: [tier, category, environment]
  antenna_separation:
    names: [antenna spacing]
    fillers: [min, minimum]
  measured_sar:
    names: [reported sar, scaled sar]
    fillers: [g, max, maximum]
  measured_density:
    fillers: [power, max, maximum]
table_words:
  name: [mode, technology, tech, modulation, operating mode, operation mode, test mode, transmitter, source, standard, protocol,
    type]
  qualifier: [band, operating band, frequency band, operation band, antenna, ant, port, chain]
  radio: [radio, module]
  result: [limit, limits, threshold, result, results, verdict, margin, ratio, pass, fail, exempt, exemption, exclusion,
    density, mpe, estimated, safe distance, compliance, pth, remark, remarks, comment, comments, note, notes]
  no_result: [tune, tuneup, tolerance, upper, power result, conducted]
  note: [note, notes, remark, remarks, total, sum]

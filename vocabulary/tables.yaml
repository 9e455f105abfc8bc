# How spreadsheets head their columns. No digest covers this file, so a new word moves no pin.
#
# `terms` gives the phrases for each idea, in English, German, French, Chinese and Japanese. Case, accents and
# punctuation play no part, and the longest phrase wins. One that starts with ~ may be a part of a word.
terms:
  # What a row is
  mode: [mode, modes, technology, tech, modulation, transmitter, source, standard, protocol, type, name, system, service,
         function, configuration, config, description, application, rat, signal, parameter, item, ~modus, ~betriebsart,
         technologie, ~technik, bezeichnung, sender, nom, emetteur, 模式, 调制, 調制, 制式, 技术, 名称, モード, 変調, 方式, 名前]
  radio: [radio, module, modul, funkmodul, 模块, 模組, モジュール]
  band: [band, bands, bande, frequency band, freq band, ~frequenzband, ~frequenzbereich, bande de frequence, bande de frequences,
         频段, 频带, 頻段, 周波数帯, バンド]
  antenna: [antenna, antennas, ant, port, chain, core, ~antenne, chaine, kette, 天线, 天線, アンテナ]
  position: [position, positions, side, surface, orientation, test point, direction, exposure condition, seite, cote, 位置, 测试面]
  side: [front, back, rear, left, right, top, bottom, edge, cheek, tilt, touch, ~vorder, ~ruckseite, vorne, hinten, links, rechts,
         oben, unten, avant, arriere, gauche, droite, dessus, dessous, 正面, 背面, 前面, 左侧, 右侧, 顶部, 底部, 左側, 右側, 上面, 下面, 底面]
  body: [body, head, hand, wrist, hotspot, extremity, limb, operator, bystander, laptop, tablet]
  channel: [channel, channels, ch, chan, arfcn, earfcn, uarfcn, ~kanal, canal, 信道, 通道, 頻道, チャンネル, チャネル]
  label: [bandwidth, bw, band width, channel width, data rate, rate, bit rate, mbps, kbps, mcs, power drift, drift, rb, rb offset,
          rb size, scs, spacing factor, channel spacing, frequency offset, frequency deviation, frequency tolerance, step, slot count,
          plot, figure, sample, date, temperature, temp, humidity, battery, voltage, conductivity, permittivity, model,
          manufacturer, brand, part number, serial, fcc id, connector type, antenna type, ant type, polarization, polarisation,
          power supply, power source, power adapter, power rating, power setting, power index, power class, pcl, consumption, sensitivity, height, length, wavelength, period, on time,
          ton, pulse width, impedance, vswr, ~bandbreite, ~datenrate, largeur de bande, debit, 带宽, 頻寬, 速率, 漂移, 天线类型,
          帯域幅, レート]
  index: ["no", nr, "#", number, num, id, index, row, line, pos, ref, sn, numero, 序号, 编号, 番号]
  remark: [remark, remarks, comment, comments, note, notes, ~bemerkung, ~anmerkung, hinweis, remarque, remarques, 备注, 注, 備考]
  verdict: [verdict, pass, fail, conclusion, judgment, judgement, complies, comply, status, ~bewertung, 结论, 判定]
  total: [total, totals, sum, summed, combined, aggregate, mimo, cdd, 1 + 2, 0 + 1, a + b, ant 1 + ant 2, ~gesamt, summe, somme,
          totale, 合计, 总, 總, 合計]
  sum_row: [total, totals, sum, subtotal, ~gesamt, summe, somme, 合计, 总计, 合計]
  several: [mimo, cdd, txbf, beamforming, stbc, 2 x 2, 3 x 3, 4 x 4, 2 tx, 3 tx]
  value: [value, values, wert, valeur, 数值, 值, 値]
  slash: [/]

  # Nouns
  frequency: [frequency, frequencies, freq, fre, channel range, ~frequenz, frequence, frequences, 频率, 頻率, 频点, 周波数]
  f: [f, fc]
  power: [power, pwr, pout, output, pep, pmax, pavg, ptx, pcond, ~leistung, puissance, 功率, 電力, 出力]
  p: [p, pt, pc]
  conducted: [conducted, cond, ~leitungsgebunden, conduite, 传导, 傳導, 伝導, 空中線]
  eirp: [eirp, pire, equivalent isotropic, equivalent isotropically, effective isotropic, 等效全向, 等効全向, 等価等方]
  erp: [erp, effective radiated, apparente rayonnee, 有效辐射, 実効輻射]
  radiated: [radiated, ~strahlungs, rayonnee, 辐射, 輻射, 放射]
  field: [field strength, field, emission, ~feldstarke, champ, 场强, 場強, 電界強度]
  e_field: [e field, e, electric field, ~elektrische, champ electrique, 电场, 電界]
  h_field: [h field, h, magnetic field, ~magnetische, champ magnetique, 磁场, 磁界]
  gain: [gain, gains, ~gewinn, 增益, 利得, ゲイン]
  g: [g, gt]
  directional: [directional, dg, correlated, uncorrelated, composite, effective, net, directionnel, ~richt, 方向性, 定向, 指向性]
  extra: [beamforming, beam forming, bf, txbf, array, amplifier, amp, booster, pa, additional, ~verstarker, amplificateur, 波束,
          放大, 増幅]
  loss: [cable loss, feeder loss, feed loss, line loss, loss, losses, attenuation, ~verlust, ~dampfung, perte, pertes, 损耗, 线损,
         損耗, 損失, ロス]
  other_loss: [path loss, return loss, body loss, free space loss, mismatch loss]
  tolerance: [tolerance, tolerances, tol, ±, ~toleranz, 容差, 公差, 误差, 偏差, 許容差]
  tuneup: [tune up, tuneup, turn up, tune, tuned, manufacturing, ~abgleich, 调整, 调校, チューンアップ]
  nominal: [target, nominal, rated, declared, ~nenn, ~soll, nominale, cible, 目标, 标称, 额定, 定格, 公称, 目標]
  with_tolerance: [tune up limit, tuneup limit, tune up upper limit, tune up power limit, tune up max, tune up maximum,
                   upper tolerance limit, 功率上限]
  including: [incl, including, included, includes, inclusive, with, w /, +, plus, inkl, einschliesslich, mit, avec, incluse, 含, 込]
  duty: [duty cycle, transmit time, time on air, air time, duty, duty ratio, dc, ~tastverhaltnis, ~tastgrad, ~einschaltdauer, rapport cyclique, 占空比, 佔空比, デューティ]
  duty_factor: [duty factor, duty cycle factor, duty cycle correction, dccf, duty correction, division factor, average factor, averaging factor]
  scaling: [scaling, scale factor, scaling factor, scaled factor, compensate factor, compensation factor, tune up factor,
            ~skalierungsfaktor, facteur d echelle, 比例系数, 缩放, 補正係数]
  distance: [distance, distances, separation, dist, gap, spacing, ~abstand, ~entfernung, 距离, 距離, 间距, 間距]
  r: [d, r]
  between: [antenna spacing, antenna separation, antenna to antenna, between antennas, ~antennenabstand]
  density: [power density, density, pd, flux density, ~leistungsdichte, ~leistungsflussdichte, densite de puissance, densite,
            功率密度, 電力密度, 電力束密度]
  mpe: [mpe, s]
  sar: [sar, das, 比吸收率, 比吸収率]
  g1: [1 g, 1 gram]
  g10: [10 g, 10 gram]
  count: [number of tx, number of chains, number of antennas, number of transmit, no of tx, no of chains, no of antennas,
          num chains, of chains, of antennas, tx chains, chains, chain count, antenna count, ntx, n tx, nant, n ant, streams,
          antennenanzahl, anzahl antennen, anzahl der antennen, nombre d antennes, 天线数, アンテナ数]
  tier: [exposure, tier, environment, population]
  device_class: [class, device category, device type, device class]

  # What kind of figure it is
  max: [max, maximum, maximal, maximale, highest, upper, 最大, 最高]
  low: [low, lower, lowest, min, minimum, start, from, untere, von, basse, 最低, 起始, 下限]
  high: [high, upper, highest, max, maximum, stop, end, to, obere, bis, haute, 最高, 终止, 上限]
  measured: [measured, meas, measurement, reading, ~gemessen, ~messwert, mesure, mesuree, 测量, 实测, 測量, 測定, 実測]
  test: [test, testing, measuring, ~mess, essai, 测试, 測試, 試験]
  averaged: [averaged, time averaged, time average, time avg, frame averaged, frame average, frame avg, frame power,
             ~zeitlich, moyennee, 时间平均, 帧平均, 時間平均]
  average: [average, avg, av, ave, mean, ~mittlere, ~mittelwert, moyenne, 平均]
  burst: [burst]
  at_antenna: [at antenna, to antenna, into antenna, antenna input, at the antenna, to the antenna, after cable]
  per_chain: [per chain, per antenna, per port, per tx, each chain, each antenna, each port]
  scaled: [scaled, reported, report, adjusted, extrapolated, corrected, 报告]
  estimated: [estimated, estimate, estimation, est, ~geschatzt, estime, 估算, 估计, 推定]
  result: [result, results, calculated, calc, calculation, computed, predicted, ~ergebnis, ~berechnet, resultat,
           calcule, calculee, 结果, 計算, 计算, 結果]
  limit: [limit, limits, threshold, thresholds, pth, p th, erpth, erp th, reference level, ~grenzwert, ~schwell, limite, seuil,
          限值, 限制, 阈值, 门限, 限度値, 基準値, 閾値, しきい値]
  allowed: [allowed, allowable, permitted, permissible, ~zulassig, autorisee, 允许]
  upper_limit: [upper limit, obergrenze]
  ratio: [ratio, fraction, percentage, percent, share, contribution, ter, quotient, of limit, of the limit, of fcc limit, of mpe,
          / limit, / mpe limit, / pth, / p th, / threshold, ~verhaltnis, ~anteil, rapport, 比率, 比值, 占比]
  evaluation: [evaluation, prediction, assessment, separation]
  root: [sqrt, √]
  net: [net, netto, nette]
  uplink: [uplink, ul, 上行]
  downlink: [downlink, dl, 下行]
  carriers: [number of carriers, no of carriers, carriers, 载波数]
  reflection: [reflection, reflections, ~reflexion, 反射]
  limb: [extremity, extremities, limb, limbs, wrist]
  together: [simultaneous, simultaneously, concurrently, ~gleichzeitig, simultanement, 同时, 同時]
  margin: [margin, ~reserve, marge, 余量, 裕量, マージン]
  exclusion: [exclusion, exempt, exemption, 豁免, 排除, 除外]
  safe: [safe, safety, compliance, compliant, required, boundary, ~sicherheits, securite, 安全]
  ised: [ised, ic, rss, canada, canadian]
  fcc: [fcc]
  eu: [eu, ce, en, icnirp]

# A result column that names an authority is compared only under editions whose name starts like this.
authorities: {fcc: [fcc-], ised: [ised-], eu: [eu-, en-, icnirp]}

# Words that number the antennas of a row, beside "Ant 1" and "Chain B".
numbered: [antenna, ant, antenne, chain, chaine, kette, tx, port, core, path, power, gain, p, g, 天线, 天線, アンテナ]
unnumbered: [main, aux, auxiliary, primary, secondary, diversity]

# A header with all these terms, and none of those after `not`, has another input counted in it already.
includes:
  - {input: tune_up, with: [with_tolerance]}
  - {input: tune_up, with: [max, tuneup]}
  - {input: tune_up, with: [including, tuneup|tolerance]}
  - {input: duty_cycle, with: [averaged], without: [burst]}
  - {input: duty_cycle, with: [including, duty|duty_factor]}
may_include:
  - {input: duty_cycle, with: [average], without: [burst]}
  - {input: cable_loss, with: [at_antenna]}

# What a printed power may leave out, and still follow from the inputs.
reductions: [duty_cycle, cable_loss]

# The units that bare numbers may be in. Of the first two, the less favourable is offered first.
bare:
  frequency: [MHz, GHz, kHz]
  distance: [mm, cm, m]
  measured_at: [m, cm]
  power: &watts [dBm, mW, W]
  eirp: *watts
  erp: *watts
  gain: [dBi, linear, dBd]
  field_strength: [dBuV/m, V/m]
  measured_density: [mW/cm2, W/m2]

# Other ways to write a choice in a cell.
choices:
  reflection: {"yes": ground, "no": none, "1": none, "1.6": ground, "2.56": ground, "4": full}

# What an unknown column may be, by its unit.
guesses: [power, eirp, erp, tune_up, gain, cable_loss, distance, frequency, duty_cycle, measured_sar, measured_density,
          measured_e_field, measured_h_field]

# The first entry that fits a header gives its meaning; one whose input or figures no chosen edition has is passed over.
#   with, without   terms in the header; a|b is either
#   unit            the unit in the header or the cells, or one of its dimension; "" is none
#   beside, alone   a term that another header has, or that none has
#   cells           all that the cells may be
#   input | result | kind | ask     the meaning. A result lists its possible figures, and with `sure` is one of them
columns:
  # Labels
  - {with: [root], without: [power, p], unit: [MHz], result: []}
  - {with: [root], result: [exclusion_value]}
  - {with: [carriers], unit: [""], kind: offset, in: linear}
  - {with: [reflection], without: [result, safe], unit: [""], input: reflection}
  - {with: [band], unit: [m], kind: qualifier}
  - {with: [downlink], unit: [MHz], beside: uplink, kind: label}
  - {with: [uplink], unit: [MHz], input: frequency}
  - {with: [count], without: [power, gain, duty], unit: [""], kind: count}
  - {with: [scaling], without: [frequency], unit: ["", dB, "%", linear], kind: scale}
  - {with: [label], without: [power, gain, frequency, distance, eirp, erp, loss, duty, sar], kind: label}
  - {with: [remark], unit: [""], without: [power, gain, frequency, distance, eirp, erp, duty, tolerance], kind: label}
  - {with: [verdict], unit: [""], result: []}
  - {with: [other_loss], unit: [dB], ask: [ignore, cable_loss]}

  # Results
  - {with: [margin], result: []}
  - {with: [total, sar|ratio|mpe|density], without: [power, gain, eirp], result: []}
  - {with: [ratio], without: [duty, gain], unit: ["", "%", linear], result: [exposure_ratio, exemption_ratio, field_share], sure: true}
  - {with: [limit|mpe|density], unit: ["%"], result: [exposure_ratio, exemption_ratio], sure: true}
  - {with: [tolerance], without: [power, eirp, erp, frequency], unit: [dB, "%"], input: tune_up}
  - {with: [allowed, power], unit: [mW], beside: sar, input: power, traits: [with_tolerance]}
  - {with: [upper_limit], without: [tuneup, eirp, erp], unit: [mW], ask: [power, ignore]}
  - {with: [limit|allowed], unit: [mW/cm2], result: [density_limit], sure: true}
  - {with: [limit|allowed|exclusion], without: [tuneup], unit: [mW], result: [threshold_power, threshold_erp, threshold_eirp], sure: true}
  - {with: [limit|allowed], unit: [V/m], result: [e_field_limit], sure: true}
  - {with: [limit|allowed], unit: [A/m], result: [h_field_limit], sure: true}
  - {with: [limit|allowed, gain|g], result: [max_gain], sure: true}
  - {with: [limit|allowed], unit: [W/kg], result: []}
  - {with: [limit|safe|result], without: [side], unit: [mm], result: [min_distance], sure: true}
  - {with: [mpe], without: [side, evaluation, test], unit: [mm], result: [min_distance], sure: true}
  - {with: [estimated|result, sar], without: [measured], alone: measured, unit: [W/kg], result: [estimated_sar], sure: true}
  - {with: [estimated], unit: [W/kg, ""], result: [estimated_sar], sure: true}
  - {with: [limit|allowed], without: [tuneup], unit: [""], result: [density_limit, threshold_power, threshold_erp, threshold_eirp, exclusion_value]}
  - {with: [exclusion], unit: [""], result: [exclusion_value, threshold_power, exemption_ratio]}
  - {with: [sar], unit: [""], cells: [3, 7.5], result: []}          # the limit of the exclusion value
  - {with: [measured], without: [result], unit: [mW/cm2], input: measured_density}
  - {unit: [mW/cm2], result: [power_density], sure: true}

  # Measurements and fields
  - {with: [g1], without: [g10], unit: [W/kg], input: measured_sar_1g}
  - {with: [g10], without: [g1], unit: [W/kg], input: measured_sar_10g}
  - {without: [g10], unit: [W/kg], input: measured_sar}
  - {with: [sar, g1], without: [result], unit: [""], input: measured_sar_1g}
  - {with: [sar, g10], without: [result], unit: [""], input: measured_sar_10g}
  - {with: [sar], without: [result, position, safe], unit: [""], input: measured_sar}
  - {unit: [dBuV/m, dBmV/m, dBV/m, dBuA/m], exactly: true, input: field_strength}
  - {with: [field], without: [e_field, side, result], unit: [V/m], alone: h_field|power, input: field_strength}
  - {with: [measured|side], unit: [V/m], input: measured_e_field}
  - {with: [measured|side], unit: [A/m], input: measured_h_field}
  - {unit: [V/m], beside: power|p|eirp|erp, result: [e_field], sure: true}
  - {unit: [A/m], beside: power|p|eirp|erp, result: [h_field], sure: true}
  - {unit: [V/m], input: measured_e_field}
  - {unit: [A/m], input: measured_h_field}

  # Powers
  - {with: [eirp], unit: [mW, ""], input: eirp}
  - {with: [erp], unit: [mW, ""], input: erp}
  - {with: [radiated], unit: [mW], beside: conducted|gain, result: [eirp, erp], sure: true}
  - {with: [radiated], unit: [mW], ask: [erp, eirp]}
  - {with: [tolerance], without: [power, tuneup, including, max], unit: [dBm], exactly: true, input: tune_up, in: dB}
  - {with: [tolerance], without: [power, including, max], unit: [dBm], exactly: true, ask: [tune_up (dB), power], input: power}
  - {with: [result], without: [conducted, measured, tuneup, max], unit: [mW], beside: power|p|conducted, result: [power, eirp, erp], sure: true}
  - {with: [power|p|conducted|tuneup|with_tolerance|nominal|measured|max|total|average|averaged|antenna|burst|result|numbered], unit: [mW], input: power}
  - {with: [power|with_tolerance], without: [index, tolerance, density], unit: [""], input: power}
  - {with: [power, tolerance], unit: [""], input: power}
  - {with: [tolerance], unit: [""], input: tune_up}
  - {with: [tuneup], without: [power], unit: [dB, "%"], input: tune_up}
  - {with: [tuneup], unit: [""], ask: [tune_up (dB), power (dBm)], input: power}
  - {with: [field], without: [mode], unit: [""], numbers: true, input: field_strength}

  # Gains, losses and the duty cycle
  - {with: [extra|several, gain], unit: [dB], input: gain, traits: [extra]}
  - {with: [extra], unit: [dBi, dB], input: gain}
  - {unit: [dBi, dBd], input: gain}
  - {with: [gain|g], without: [sar], unit: [dB, linear, ""], input: gain}
  - {with: [antenna], unit: [linear], input: gain}
  - {with: [loss], unit: [dB, ""], input: cable_loss}
  - {with: [duty_factor|duty], unit: [dB], negative: true, input: duty_cycle}
  - {with: [duty_factor|duty], unit: [dB], kind: offset}
  - {with: [duty_factor], without: [mode], unit: [""], ask: [offset (dB), duty_cycle, duty_cycle (%)]}
  - {with: [duty|duty_factor, mode], unit: ["%", "", linear], input: duty_cycle, traits: [partial]}
  - {with: [duty|duty_factor], unit: ["%", "", linear], input: duty_cycle}

  # Frequencies and distances
  - {with: [frequency|f], without: [band], unit: [MHz], input: frequency}
  - {with: [frequency], without: [band], unit: [""], input: frequency}
  - {with: [band|channel|low|high|frequency], unit: [MHz], input: frequency, traits: [nominal_band]}
  - {with: [between], without: [distance], unit: [mm, ""], input: antenna_separation}
  - {with: [measured, distance], unit: [mm, ""], beside: field, input: measured_at}
  - {with: [distance|r|side|body], unit: [mm], input: distance}
  - {with: [distance], without: [safe, result], unit: [""], input: distance}

  # What has no unit
  - {with: [density|mpe], unit: [""], result: [power_density, exposure_ratio]}
  - {with: [result|value|sar|safe], without: [frequency, mode, channel], unit: [""],
     result: [exclusion_value, exposure_ratio, exemption_ratio, power_density, estimated_sar]}
  - {with: [device_class], unit: [""], choices: true, input: class}
  - {with: [tier], without: [position], unit: [""], choices: true, input: exposure}
  - {with: [position], unit: [""], numbers: false, kind: position}
  - {with: [radio], without: [frequency], unit: [""], kind: radio}
  - {with: [mode], without: [antenna], kind: name}
  - {with: [band|antenna], unit: [""], kind: qualifier}
  - {with: [channel|index|position], unit: [""], kind: label}

# yaml-language-server: $schema=../schemas/vocabulary.schema.json
#
# How tables head their columns. No digest covers this file, so a new word moves no pin.
#
# `terms` gives the phrases for each idea, in English, German, French, Chinese, Japanese and Korean. The main nouns are
# also in Spanish, Italian and Portuguese. Case, accents and punctuation play no part, and the longest phrase wins.
# One that starts with ~ may be a part of a word.
terms:
  # What a row is
  mode: [mode, modes, technology, tech, modulation, transmitter, standard, protocol, type, name, system, service,
         function, configuration, config, description, application, rat, signal, parameter, item, ~modus,
         ~betriebsart, technologie, ~technik, bezeichnung, sender, nom, emetteur, 模式, 调制, 調制, 制式, 技术, 名称,
         モード, 変調, 方式, 名前, source, modus, 모드, 변조, 방식, 명칭, 工作模式, 無線方式, interface, emitter, ~dienst,
         modo, modalita, tecnologia, modulacion, modulazione, modulacao]
  radio: [radio, module, modul, funkmodul, 模块, 模組, モジュール, 모듈]
  band: [band, bands, bande, frequency band, freq band, ~frequenzband, ~frequenzbereich, bande de frequence,
         bande de frequences, 频段, 频带, 頻段, 周波数帯, バンド, 대역, 밴드, 주파수 대역, 주파수대역, 波段,
         周波数帯域, banda]
  antenna: [antenna, antennas, ant, port, chain, core, ~antenne, chaine, kette, 天线, 天線, アンテナ, aerial, 안테나, ports, aerials,
            antena]
  position: [position, positions, side, surface, orientation, test point, direction, exposure condition, seite, cote,
             位置, 测试面, 위치, place, ausrichtung]
  side: [front, back, rear, left, right, top, bottom, edge, cheek, tilt, touch, ~vorder, ~ruckseite, vorne, hinten,
         links, rechts, oben, unten, avant, arriere, gauche, droite, dessus, dessous, 正面, 背面, 前面, 左侧, 右侧,
         顶部, 底部, 左側, 右側, 上面, 下面, 底面, edges, 전면, 후면, 좌측, 우측, 상단, 하단]
  body: [body, head, hand, wrist, hotspot, extremity, limb, operator, bystander, laptop, tablet]
  channel: [channel, channels, ch, chan, arfcn, earfcn, uarfcn, ~kanal, canal, 信道, 通道, 頻道, チャンネル, チャネル,
            채널, canale]
  label: [bandwidth, bw, band width, channel width, data rate, rate, bit rate, mbps, kbps, mcs, power drift, drift,
          rb, rb offset, rb size, scs, spacing factor, channel spacing, frequency offset, frequency deviation,
          frequency tolerance, slot count, plot, date, temperature, temp, humidity, battery, voltage, conductivity,
          permittivity, model, manufacturer, brand, part number, serial, fcc id, connector type, antenna type,
          ant type, polarization, polarisation, power supply, power source, power adapter, adapter,
          poe, power index, power class, pcl, consumption, sensitivity, height, length, wavelength, period,
          on time, ton, pulse width, impedance, vswr, ~bandbreite, ~datenrate, largeur de bande, debit, 带宽, 頻寬,
          速率, 漂移, 天线类型, 帯域幅, レート, step, sample, uncertainty, altitude, elevation, azimuth, angle,
          beamwidth, beam width, width, depth, dimension, dimensions, size, weight, thickness, hardware, software,
          version, report no, job, applicant, phantom, noise floor, rbw, vbw, antenna factor, supply, current, pi,
          cable type, ~hohe, ~messunsicherheit, ~unsicherheit, incertitude, hauteur, 不确定度, 高度, 尺寸, 高さ,
          대역폭, 전송률, 높이, 안테나 종류, λ, lambda, area]
  index: ["no", nr, "#", number, num, id, index, row, line, pos, ref, sn, numero, 序号, 编号, 番号, 번호]
  remark: [remark, remarks, comment, comments, note, notes, ~bemerkung, ~anmerkung, hinweis, remarque, remarques,
           备注, 注, 備考, footnote, 비고, 說明, 说明, 附注]
  verdict: [verdict, pass, fail, conclusion, judgment, judgement, complies, comply, status, ~bewertung, 结论, 判定,
            compliance result, verdicts, passed, exempted, test required, sar required, required y n, 判定結果, 판정,
            적합]
  total: [total, totals, sum, summed, combined, aggregate, 1 + 2, 0 + 1, a + b, ant 1 + ant 2, ~gesamt, summe, somme,
          totale, 合计, 总, 總, 合計, mimo, cdd, 합계, 총, Σ, ∑]
  sum_row: [total, totals, sum, subtotal, ~gesamt, summe, somme, 合计, 总计, 合計, 합계, Σ, ∑]
  several: [mimo, cdd, txbf, beamforming, stbc, 2 x 2, 3 x 3, 4 x 4, 2 tx, 3 tx]
  value: [value, values, wert, valeur, 数值, 值, 値, 값]
  slash: [/]

  # Nouns
  frequency: [frequency, frequencies, freq, fre, channel range, ~frequenz, frequence, frequences, 频率, 頻率, 频点,
              周波数, frq, 주파수, frecuencia, frequenza, frequencia]
  f: [f, fc]
  p_max: [pmax, p max]
  power: [power, pwr, pout, output, pep, pmax, p max, pavg, ptx, pcond, ~leistung, puissance, 功率, 電力, 出力, pow, pwer,
          powers, tx level, pin, 전력, 출력, tpo, potencia, potenza]
  p: [p, pt, pc]
  conducted: [conducted, cond, ~leitungsgebunden, conduite, 传导, 傳導, 伝導, 空中線, 전도, 공중선,
              conducida, condotta, conduzida]
  eirp: [eirp, pire, equivalent isotropic, equivalent isotropically, effective isotropic, 等效全向, 等効全向,
         等価等方, isotropic, isotrope, 등가등방]
  erp: [erp, effective radiated, apparente rayonnee, 有效辐射, 実効輻射, 실효복사]
  radiated: [radiated, ~strahlungs, rayonnee, 辐射, 輻射, 放射, 복사, 방사, radiada, irradiata, irradiada]
  field: [field strength, field, ~feldstarke, champ, 场强, 場強, 電界強度, 전계강도, 전계 강도, emission level,
          fundamental]
  e_field: [e field, e, electric field, ~elektrische, champ electrique, 电场, 電界, electric, 전기장, 電場]
  h_field: [h field, h, magnetic field, ~magnetische, champ magnetique, 磁场, 磁界, magnetic, 자기장, 자계]
  gain: [gain, gains, ~gewinn, 增益, 利得, ゲイン, gian, 이득, ganancia, guadagno, ganho]
  g: [g, gt]
  linear: [linear, numeric, numerical]
  directional: [directional, dg, correlated, uncorrelated, composite, effective, net, directionnel, ~richt, 方向性,
                定向, 指向性]
  extra: [beamforming, beam forming, bf, txbf, array, amplifier, amp, booster, pa, additional, ~verstarker,
          amplificateur, 波束, 放大, 増幅]
  loss: [cable loss, feeder loss, feed loss, line loss, loss, losses, attenuation, ~verlust, ~dampfung, perte, pertes,
         损耗, 线损, 損耗, 損失, ロス, insertion loss, 손실, atten, att, loses,
         perdida, perdidas, perdita, perdite, perda, perdas]
  other_loss: [path loss, body loss, free space loss, mismatch loss]
  per_length: [/ 100, per 100, / m, per m, per meter, per metre, / ft, per ft, per foot]
  other_signal: [rx, receive, receiver, harmonic, harmonics, sidelobe, side lobe, spurious, standby, sleep, idle, noise,
                 rssi, return loss, dc efficiency, power consumption, audio]
  reach: [range, read range, coverage, boom, mast, whip, coax, feedline]
  setting: [power setting, power rating]
  factor: [factor]
  tolerance: [tolerance, tolerances, tol, ±, ~toleranz, 容差, 公差, 误差, 偏差, 許容差, variation, accuracy,
              production spread, 허용오차, 허용 오차, 허용편차, 공차, 誤差, 容許, tolerancia, tolleranza]
  tuneup: [tune up, tuneup, turn up, tune, tuned, manufacturing, ~abgleich, 调整, 调校, チューンアップ, tuning,
           tun up, tune upper, 튠업, 调谐, 調整]
  nominal: [target, nominal, rated, declared, ~nenn, ~soll, nominale, cible, 目标, 标称, 额定, 定格, 公称, 目標, typ,
            typical, normal, 목표, 정격, 標稱, usual]
  with_tolerance: [tune up limit, tuneup limit, tune up upper limit, tune up power limit, tune up max,
                   tune up maximum, upper tolerance limit, 功率上限, upper tune up limit, tune up procedure]
  including: [incl, including, included, includes, inclusive, with, w /, +, plus, inkl, einschliesslich, mit, avec,
              incluse, 含, 込, include, inc, inklusive, compris, comprise, 포함, 含む]
  duty: [duty cycle, time on air, air time, duty, duty ratio, dc, ~tastverhaltnis, ~tastgrad, ~einschaltdauer,
         rapport cyclique, 占空比, 佔空比, デューティ, transmit percentage, transmit time percentage, on air, tx time,
         듀티, 듀티비, ciclo de trabajo, ciclo di lavoro, ciclo de trabalho]
  duty_factor: [duty factor, duty cycle factor, duty cycle correction, dccf, duty correction, division factor,
                average factor, averaging factor]
  scaling: [scaling, scale factor, scaling factor, scaled factor, compensate factor, compensation factor,
            tune up factor, ~skalierungsfaktor, facteur d echelle, 比例系数, 缩放, 補正係数]
  distance: [distance, distances, separation, dist, gap, spacing, ~abstand, ~entfernung, 距离, 距離, 间距, 間距, away,
             clearance, seperation, eloignement, 거리, 이격, 離隔,
             distancia, distanza, separacion, separazione, separacao]
  r: [d, r]
  between: [antenna spacing, antenna separation, antenna to antenna, between antennas, ~antennenabstand, apart, other antenna, other antennas, another antenna, other transmitters, from each other]
  density: [power density, density, pd, flux density, ~leistungsdichte, ~leistungsflussdichte, densite de puissance,
            densite, 功率密度, 電力密度, 電力束密度, 전력밀도, 전력 밀도, seq, 功率通量密度,
            densidad de potencia, densita di potenza, densidade de potencia]
  mpe: [mpe, s]
  sar: [sar, das, 比吸收率, 比吸収率, 전자파흡수율]
  g1: [1 g, 1 gram]
  g10: [10 g, 10 gram]
  count: [number of tx, number of chains, number of antennas, number of transmit, no of tx, no of chains,
          no of antennas, num chains, of chains, of antennas, tx chains, chains, chain count, antenna count, ntx,
          n tx, nant, n ant, streams, antennenanzahl, anzahl antennen, anzahl der antennen, nombre d antennes, 天线数,
          アンテナ数, number of transmitters, number of tx chains, 안테나 수, antenna quantity, antenna qty, number of ports, number of outputs, no of ports, tx paths]
  tier: [exposure, tier, environment, population]
  device_class: [class, device category, device type, device class]

  # What kind of figure it is
  max: [maximum, maximal, maximale, highest, upper, 最大, 最高, max, maxim, maximaler, ~hochst, 최대,
        maxima, maximo, massima, massimo]
  low: [low, lower, lowest, min, minimum, start, from, untere, von, basse, 最低, 起始, 下限, minimal, minimale,
        ~mindest, 最小, 최소]
  high: [high, upper, highest, max, maximum, stop, end, to, obere, bis, haute, 最高, 终止, 上限]
  measured: [measured, meas, measurement, reading, ~gemessen, ~messwert, mesure, mesuree, 测量, 实测, 測量, 測定,
             実測, 측정, 실측, 量測, medida, medido, misurata, misurato]
  test: [test, testing, measuring, ~mess, essai, 测试, 測試, 試験, 시험]
  averaged: [averaged, time averaged, time average, time avg, frame averaged, frame average, frame avg, frame power,
             ~zeitlich, moyennee, 时间平均, 帧平均, 時間平均, source based, time based, 시간평균, 시간 평균, time averaging]
  average: [average, avg, av, ave, mean, ~mittlere, ~mittelwert, moyenne, 平均, 평균, moyen]
  burst: [burst]
  at_antenna: [at antenna, to antenna, into antenna, antenna input, at the antenna, to the antenna, after cable]
  per_chain: [per chain, per antenna, per port, per tx, each chain, each antenna, each port, per stream, each tx,
              single chain, je antenne, pro antenne, par antenne, 每根, 每路, 每天线, per radio, per path, per branch, single port, each stream, each path]
  scaled: [scaled, reported, report, adjusted, extrapolated, corrected, 报告]
  estimated: [estimated, estimate, estimation, est, ~geschatzt, estime, 估算, 估计, 推定]
  result: [result, results, calculated, calc, calculation, computed, predicted, ~ergebnis, ~berechnet, resultat,
           calcule, calculee, 结果, 計算, 计算, 結果, evaluated, 결과, 계산, calculees, resultado, risultato]
  limit: [limit, limits, threshold, thresholds, pth, p th, erpth, erp th, reference level, ~grenzwert, ~schwell,
          limite, seuil, 限值, 限制, 阈值, 门限, 限度値, 基準値, 閾値, しきい値, criteria, criterion, plimit, slim,
          limitation, exclusion level, exemption level, reference value, 限度, 規制値, 限制值, 閾值, 기준, 한계, 제한,
          허용치, umbral, soglia, limiar]
  allowed: [allowed, allowable, permitted, permissible, ~zulassig, autorisee, 允许, 허용]
  upper_limit: [upper limit, obergrenze]
  ratio: [ratio, fraction, percentage, percent, share, contribution, ter, quotient, of limit, of the limit,
          of fcc limit, of mpe, / limit, / mpe limit, / pth, / p th, / threshold, ~verhaltnis, ~anteil, rapport, 比率,
          比值, 占比, ratios, 비율, 比]
  evaluation: [evaluation, prediction, assessment, 评估, 評估, 評価, 평가]
  root: [sqrt, √]
  net: [net, netto, nette]
  uplink: [uplink, ul, 上行]
  downlink: [downlink, dl, 下行]
  carriers: [number of carriers, no of carriers, carriers, 载波数, qty, quantity, number of radios, number of units, number of modules, number of channels in use, stuckzahl, 数量, 수량]
  reflection: [reflection, reflections, ~reflexion, 反射, ground effect, reflexions, 반사]
  limb: [extremity, extremities, limb, limbs, wrist, hand, hands, ankle, 四肢]
  together: [simultaneous, simultaneously, concurrently, ~gleichzeitig, simultanement, 同时, 同時, co located,
             colocated, 동시, concurrent, at the same time, at once, together, in parallel,
             simultanea, simultaneamente]
  margin: [margin, ~reserve, marge, 余量, 裕量, マージン, headroom, 여유]
  exclusion: [exclusion, exempt, exemption, 豁免, 排除, 除外, excluded, 면제, 免除]
  safe: [safe, safety, compliance, compliant, required, boundary, ~sicherheits, securite, 安全, keep out, 안전]
  ised: [ised, ic, rss, canada, canadian]
  fcc: [fcc]
  eu: [eu, ce, en, icnirp]
  transmit: [transmit, transmission, transmitted, transmitting, tx, feed, input, 发射, 送信, 송신]
  typical: [typical, typ, usual, normal, expected, ~typisch, typique, 典型]
  level: [level, levels, pegel, niveau, 电平, レベル]
  peak: [peak, pk, pep, ~spitze, crete, 峰值, ピーク, 첨두]
  diameter: [diameter, dia, ~durchmesser, diametre, 直径, 直徑, 직경]
  efficiency: [efficiency, ~wirkungsgrad, rendement, 效率, 効率, 효율]
  transmit_time: [transmit time, transmit duration, transmit for]
  receive_time: [receive time, receive duration, receive for]
  emission: [emission, emissions, emission type]
  correlation: [correlation]
  near_field: [near field, far field, nearfield, transition region, ~nahfeld, ~fernfeld]
  occupational: [occupational, controlled, ~beruflich, professionnel, 职业, 受控, 管理環境, 직업인]
  general: [general population, general public, uncontrolled, public, ~allgemein, 公众, 一般環境, 일반인]

  # In captions and notes
  title: [table, tabelle, tableau, 表, 표]
  link: [is, are, was, were, of, be, at, ist, betragt, est, de, 为, 為, は, 은, 는]
  person: [body, user, users, person, persons, people, human, operator, bystander, skin, worn, ~korper, corps, 人体,
           인체, torso, wearer, anyone, anybody, everyone, nobody, crew, bystanders, occupants, occupant, operators, staff, patient]
  more: [exceed, exceeds, higher, above, add, added, adds, more, increase, increases, increased, raise, raises, boost,
         hoher, 增加]
  negation: [not, without, excluding, excludes, excl, before, ohne, nicht, sans, hors, 不含, 未, 含まない, 제외,
             senza, sem]
  each: [each, per, one, single, every, jede, jeder, chaque, 每]
  already: [already, applied, accounted, compensated, corrected, factored, bereits, deja, 已, deducted, subtracted]
  continuous: [continuous, continuously, constantly, permanently, ~dauer, continu, 连续, 連続, 연속]
  contact: [touching, in contact, direct contact, body contact, against the body, against the skin, ~korperkontakt, 接触, 밀착]
  doubled: [double, doubled, twice, half, halved, ~doppelt, ~halb, moitie, 两倍, 一半, 2 倍]
  on_time: [ton, t on, on time, pulse width, burst length]
  period: [period, cycle time, repetition interval]
  contains: [include, includes, included, including, incl, inclusive, inkl, inklusive, enthalten, compris, 包含, 含む, 포함]
  cable: [cable, feeder, ~kabel, 线缆, ケーブル, 케이블]
  if: [if, provided that, falls, si, 如果]
  per_carrier: [per carrier, each carrier, 每载波]
  implant: [implant, implants, implanted, implantable, ~implant, 植入, 植込, 이식]
  dipole: [dipole, dipol, dbd, 偶极, ダイポール, 다이폴]
  erratum: [erratum, errata, corrigendum, should read, should have read, should have been, must read, is wrong,
            are wrong, is incorrect, are incorrect, not correct, swapped, are transposed, were transposed,
            interchanged, mixed up, wrong way round, ~berichtigung, vertauscht, ist falsch, sind falsch, rectificatif,
            est errone, sont errones, 勘误, 勘誤, 有误, 正誤]
  # A report's history of revisions has these words too, so in a note they count only beside a word for the figures.
  amiss: [typo, typos, misprint, misprinted, mistyped, by mistake, in error, was wrong, were wrong, was incorrect,
          were incorrect, superseded, out of date, outdated, no longer valid, ~tippfehler, ~druckfehler, 誤記, 오기]
  changed: [changed to, raised to, increased to, reduced to, lowered to, revised to, corrected to, amended to, updated to,
            is actually, are actually, is now, are now, instead of, geandert, 改为, 更正, 訂正, 정정]
  up_to: [up to]
  rule: [within, less than, lower than, not exceed, below, beyond, greater than, formula, equation, where, when, if, no more than, not more than, at most, no greater than, since, because]
  below: [at most, max, maximum, below, under, up to, less than, bis zu, 以下, less]
  above: [at least, min, minimum, above, over, more than, greater than, mindestens, 以上, or more, or greater]

# The inputs and figures that the conventions of tables speak of. The frequency, the distance and the conducted power
# are found by the roles that an edition gives them.
roles:
  gain: gain
  loss: cable_loss
  share: duty_cycle
  chains: chains
  gain_of_chains: directional_gain
  radiated: eirp
  measured_at_power: measured_at_power
  measured_at_share: measured_at_duty_cycle
  scaled: scaled_sar
  exposed_part: body_part

# A result column that names an authority is compared only under editions whose name starts like this.
authorities: {fcc: [fcc-], ised: [ised-], eu: [eu-, en-, icnirp]}

# Words that number the antennas of a row, beside "Ant 1" and "Chain B".
numbered: [antenna, ant, antenne, chain, chaine, kette, tx, port, core, path, power, gain, p, g, 天线, 天線, アンテナ, 안테나]
unnumbered: [main, aux, auxiliary, primary, secondary, diversity]

# A clue is terms that must all be there: a|b is either, and -a is its absence.
# A power whose header fits one of these clues has that input counted in it already, or may have.
includes:
  tune_up: [with_tolerance, max tuneup -negation, including tuneup|tolerance -negation]
  duty_cycle: [averaged -burst -negation, including duty|duty_factor -negation]
may_include:
  tune_up: [tuneup -nominal -negation]
  duty_cycle: [average -burst]
  cable_loss: [at_antenna]

# What a note or a header may say without a figure. Each is a doubt. An `offset` comes on top of the power.
implied:
  - {input: duty_cycle, value: 100 %, words: [continuous -negation, typical duty|duty_factor]}
  - {input: distance, value: 0 mm, words: [contact -negation]}
  - {input: offset, value: 3.01 dB, words: [doubled power]}
  - {input: cable_loss, value: 0 dB, words: [loss|cable already|contains|net -negation]}
  - {input: class, value: implant, words: [implant -negation]}
  - {input: reflection, value: ground, words: [reflection -negation]}

# Numbers as notes write them, as in "all four ports" and "five cm".
numbers: {two: 2, both: 2, dual: 2, three: 3, four: 4, five: 5, six: 6, seven: 7, eight: 8, nine: 9, ten: 10, eleven: 11,
          twelve: 12, thirteen: 13, fourteen: 14, fifteen: 15, sixteen: 16, eighteen: 18, twenty: 20, thirty: 30, fifty: 50,
          zwei: 2, drei: 3, vier: 4, deux: 2, trois: 3, quatre: 4}

# The inputs that average a power over time. None of them is applied to a power that is averaged already.
averaging: [duty_cycle, emission, transmit_time, receive_time]

# The units that bare numbers may be in, the likeliest first.
bare_units:
  frequency: [MHz, GHz, kHz]
  distance: [mm, cm, m]
  measured_at: [m]
  power: &watts [dBm, mW, W]
  eirp: *watts
  erp: *watts
  gain: [dBi, linear, dBd]
  duty_cycle: ["", "%"]
  efficiency: ["", "%"]
  tune_up: [dB]
  cable_loss: [dB]
  measured_sar: &sar [W/kg]
  measured_sar_1g: *sar
  measured_sar_10g: *sar
  field_strength: [dBuV/m, V/m]
  measured_density: [mW/cm2, W/m2]

# Other ways to write a choice in a cell.
choices:
  reflection: {"yes": ground, "true": ground, "on": ground, included: ground, "no": none, "false": none, "off": none,
               "1": none, "0": none, "1.6": ground, "2.56": ground, "4": full}

# A result whose header has one of these terms is for that choice, whatever the device's own is.
named_choices:
  exposure: {occupational: occupational, general: general}
  body_part: {limb: limb, g10: limb}

# Choices that a table's results may show without any word for them.
shown_by_results: [reflection, correlation]

# An audit of a table that states no distance tries these, and keeps one that gives the printed results.
usual_distances: [20 cm, 5 mm]
# Stands in for a frequency that a table lacks, so that an audit can check the results that do not depend on it.
any_frequency: 2450 MHz
# From here on, a distance beside a radiated figure may be that of the measuring antenna.
chamber_from: 1 m
# Limits that tables print beside their results, and that are no figure of an edition.
fixed_limits: [1, 3, 7.5]

# What a column can be. Its unit leaves some of these, and the weightiest clue that fits ranks each of them.
# The meanings of the highest rank are the column's candidates. Their order matters only among equals.
#
#   input | result | kind   the meaning. A result lists its possible figures, and with `sure` it is one of them
#   units                   each stands for its dimension; "" is no unit, and `any` is every one
#   words                   clues by their weight:  0 the unit alone, 1 a hint, 2 a label or a letter, 3 a noun,
#                           4 a narrower noun, 5 a word that overrules any noun
#   unless                  terms that rule it out
#
# Beside the terms of the header, a clue can ask for these:
#   cells:words, cells:numbers, cells:ranges, cells:negative      what most cells look like
#   cells:spreads (±1), cells:with-spreads (8±1), cells:small (no more than a tolerance), cells:gains (PCB, 2 dBi)
#   cells:far (see chamber_from), cells:limits (see fixed_limits), cells:usual (see usual_distances)
#   cells:choices (all are choices of the input), cells:limbs, cells:same (one whole number in several rows)
#   unit:decibels, unit:header (the unit is the header's, and not the cells'), at_distance ("at 20 cm")
#   beside:TERM                                                   any of all these, of another column
meanings:
  # What names or labels a row
  - {kind: name, units: [""], words: {2: [mode -antenna]}}
  - {kind: name, units: [any], words: {2: [mode cells:words]}}
  - {kind: radio, units: [""], words: {3: [radio -frequency cells:words], 2: [radio -frequency]}}
  - {kind: position, units: [""], words: {3: [position cells:words -label]}}
  - {kind: qualifier, units: [""], words: {2: [antenna -label], 3: [band -label -gain|power]}}
  - {kind: qualifier, units: [m], words: {4: [band]}}
  - {kind: qualifier, units: [MHz], words: {4: [band beside:frequency -cells:ranges -frequency]}}
  - {kind: label, units: [any],
     words: {2: [label], 5: [downlink beside:uplink, other_signal -transmit|mode|receive_time, loss per_length]}}
  - {kind: label, units: [""], words: {2: [setting]}}
  - {kind: label, units: [mm], words: {2: [cable|reach -r|person]}}
  - {kind: label, units: [""], words: {2: [remark, channel|index|position], 4: [channel beside:frequency -slash|power|gain]}}
  - {kind: label, units: [mm], words: {4: [label -distance, test|measured distance cells:far beside:eirp|erp|radiated]}}

  # Frequencies and distances
  - {input: frequency, units: [MHz], words: {0: [""], 3: [frequency|f|uplink -band]}, unless: [root]}
  - {input: frequency, units: [""], words: {3: [frequency -band], 2: [f cells:numbers]}, unless: [root]}
  - {input: frequency, units: [MHz], words: {3: [band unit:header -label], 1: [channel|low|high]}, traits: [nominal_band]}
  - {input: frequency, units: [MHz, ""], words: {4: [band cells:ranges -label]}, traits: [nominal_band]}
  - {input: distance, units: [mm], words: {0: [""], 2: [r|side|body|person], 3: [distance], 5: [safe|mpe cells:usual -beside:distance, safe cells:same -beside:distance]}}
  - {input: distance, units: [""], words: {3: [distance -safe|result], 2: [r cells:numbers]}}
  - {input: measured_at, units: [mm, ""],
     words: {4: [measured|test|r beside:field|e_field cells:far, distance beside:field|e_field cells:far -person|safe|limit|low]}}
  - {input: antenna_separation, units: [mm, ""], words: {4: [between -person]}}
  - {result: [near_field_end, far_field_start], units: [mm], words: {4: [near_field]}}
  - {input: diameter, units: [mm, ""], words: {4: [diameter]}}
  - {result: [min_distance], sure: true, units: [mm], words: {4: [limit|safe|result, mpe -evaluation|test, low occupational|general]},
     unless: [side]}
  - {result: [min_distance], units: [mm], words: {3: [distance low|occupational|general beside:distance]}, unless: [side]}

  # Powers
  - {input: power, units: [mW],
     words: {0: [""], 1: [nominal|measured|max|peak|total|average|averaged|antenna|burst|numbered|level|transmit|tolerance],
             2: [p], 3: [power|conducted|tuneup|with_tolerance], 4: [conducted -eirp|erp|radiated]},
     unless: [cells:spreads]}
  - {input: power, units: [mW], traits: [with_tolerance],
     words: {5: [allowed power -eirp|erp -beside:tuneup, limit -exclusion|eirp|erp beside:sar beside:measured -beside:tuneup]}}
  - {input: power, units: [""], words: {3: [power|with_tolerance|tuneup], 2: [p cells:numbers]},
     unless: [density, index, ratio, cells:spreads]}
  - {input: eirp, units: [mW], words: {0: [""], 4: [eirp, radiated -erp]}}
  - {input: erp, units: [mW], words: {0: [""], 4: [erp, radiated -eirp]}}
  - {input: eirp, units: [""], words: {4: [eirp -ratio]}}
  - {input: erp, units: [""], words: {4: [erp -ratio]}}
  - {input: field_strength, units: [V/m, A/m], words: {4: [unit:decibels]}}
  - {input: field_strength, units: [V/m], words: {4: [field -e_field|side|result -beside:h_field|power|p|eirp|erp]}}
  - {input: field_strength, units: [""], words: {3: [field cells:numbers -mode]}}
  - {result: [power, eirp, erp], sure: true, units: [mW],
     words: {4: [result -conducted|measured|tuneup|max|eirp|erp beside:power|p|conducted]}}
  - {result: [eirp, erp], sure: true, units: [mW], words: {5: [radiated -eirp|erp|limit beside:conducted]}}
  - {result: [power, eirp, erp], sure: true, units: [mW], words: {5: [power|p eirp|erp max|high slash -limit beside:eirp|erp]}}
  - {result: [threshold_power, threshold_erp, threshold_eirp], sure: true, units: [mW],
     words: {5: [limit|exclusion -tuneup, allowed -tuneup|eirp -beside:sar]}}
  - {result: [threshold_eirp], units: [mW], words: {5: [allowed eirp -tuneup]}}
  - {result: [threshold_power, threshold_erp, threshold_eirp], units: [mW], words: {3: [p_max beside:eirp|erp|power]}}

  # What is applied to a power
  - {input: tune_up, units: [dB, "%", ""], unless: [cells:with-spreads, frequency],
     words: {0: [""], 4: [tolerance -power|eirp|erp|gain], 3: [tolerance, tuneup -power -scaling], 5: [cells:spreads]}}
  - {input: tune_up, units: [mW], read_in: dB, unless: [cells:with-spreads],
     words: {5: [unit:decibels cells:spreads], 4: [unit:decibels tolerance cells:small -power|including|max|tuneup],
             3: [unit:decibels tolerance tuneup cells:small -power|including|max]}}
  - {input: tune_up, units: [mW], words: {2: [tolerance -power|tuneup|max|including|unit:decibels]}, unless: [cells:with-spreads]}
  - {input: gain, units: [dBi, dBd], words: {3: [""]}}
  - {input: gain, units: [dB, linear], words: {0: [""], 2: [g|antenna], 4: [gain -extra]}, unless: [sar]}
  - {input: gain, units: [""], words: {2: [g cells:numbers], 4: [gain, cells:gains -beside:gain -remark]}, unless: [sar]}
  - {input: gain, units: [dB], words: {4: [extra, several gain], 5: [gain tolerance cells:small -including]}, traits: [extra]}
  - {input: cable_loss, units: [dB, ""], words: {0: [""], 3: [loss]}}
  - {input: duty_cycle, units: ["%", "", linear], words: {0: [""], 4: [duty|duty_factor|transmit_time -mode -scaling]}}
  - {input: duty_cycle, units: ["%", "", linear], words: {4: [duty|duty_factor mode]}, traits: [partial]}
  - {input: duty_cycle, units: [dB], words: {4: [duty|duty_factor cells:negative]}}
  - {input: transmit_time, units: [s], words: {4: [transmit_time]}}
  - {input: receive_time, units: [s], words: {4: [receive_time]}}
  - {input: efficiency, units: ["%", ""], words: {4: [efficiency]}}
  - {kind: offset, units: [dB], words: {4: [duty|duty_factor -cells:negative]}}
  - {kind: offset, units: [""], read_in: dB, words: {4: [duty_factor -mode -beside:sar]}}
  - {kind: offset, units: [""], read_in: linear, words: {4: [carriers cells:numbers]}}
  - {kind: count, units: [""], words: {4: [count -power|gain|duty]}}

  # Choices
  - {input: reflection, units: [""], words: {4: [reflection -result|safe|distance|density]}}
  - {input: exposure, units: [""], words: {4: [tier cells:choices], 3: [device_class|mode cells:choices]}}
  - {input: class, units: [""], words: {4: [device_class cells:choices], 3: [tier|mode cells:choices]}}
  - {input: body_part, units: [""], words: {4: [tier|position|body|device_class cells:choices cells:limbs]}}
  - {input: emission, units: [""], words: {4: [emission cells:choices], 1: [mode cells:choices]}}
  - {input: correlation, units: [""], words: {4: [correlation cells:choices]}}

  # Measurements, and the factors that scale them
  - {input: measured_sar_1g, units: [W/kg], words: {4: [g1 -g10]}}
  - {input: measured_sar_10g, units: [W/kg], words: {4: [g10 -g1]}}
  - {input: measured_sar, units: [W/kg], words: {3: [-g10]}}
  - {input: measured_sar_1g, units: [""], words: {4: [sar g1 measured|scaled]}}
  - {input: measured_sar_10g, units: [""], words: {4: [sar g10 measured|scaled]}}
  - {input: measured_sar, units: [""], words: {3: [sar measured|scaled]}}
  - {input: measured_sar_1g, units: [""], words: {3: [sar g1 cells:numbers -result|value|exclusion]}}
  - {input: measured_sar_10g, units: [""], words: {3: [sar g10 cells:numbers -result|value|exclusion]}}
  - {input: measured_sar, units: [""], words: {3: [sar cells:numbers -g1|g10|result|value|exclusion|safe]}}
  - {input: measured_density, units: [mW/cm2], words: {0: [""], 4: [measured -result]}}
  - {input: measured_e_field, units: [V/m], unless: [unit:decibels], words: {0: [""], 1: [-beside:power|p|eirp|erp], 4: [measured|side -field]}}
  - {input: measured_e_field, units: [V/m], unless: [unit:decibels], words: {4: [measured|side beside:h_field|power|p|eirp|erp]}}
  - {input: measured_h_field, units: [A/m], unless: [unit:decibels], words: {0: [""], 1: [-beside:power|p|eirp|erp], 4: [measured|side]}}
  - {kind: scale, units: ["", dB, "%", linear],
     words: {2: [factor beside:sar], 4: [scaling beside:sar -frequency], 5: [duty_factor beside:sar]}}

  # Results
  - {result: [power_density], sure: true, units: [mW/cm2], words: {3: [density|mpe|result|value|evaluation]}}
  - {result: [density_limit], sure: true, units: [mW/cm2], words: {5: [limit|allowed -at_distance, limit -density|mpe]}}
  - {result: [power_density, density_limit], sure: true, units: [mW/cm2], words: {4: [max density|mpe -result, mpe general|occupational|beside:density -result], 5: [limit at_distance density|mpe]}}
  - {result: [e_field], sure: true, units: [V/m], unless: [unit:decibels], words: {1: [beside:power|p|eirp|erp], 4: [result]}}
  - {result: [h_field], sure: true, units: [A/m], unless: [unit:decibels], words: {1: [beside:power|p|eirp|erp], 4: [result]}}
  - {result: [e_field_limit], sure: true, units: [V/m], unless: [unit:decibels], words: {5: [limit|allowed]}}
  - {result: [h_field_limit], sure: true, units: [A/m], unless: [unit:decibels], words: {5: [limit|allowed]}}
  - {result: [max_gain], sure: true, units: [dBi, dBd, dB, linear, ""], words: {5: [limit|allowed gain|g]}}
  - {result: [estimated_sar], sure: true, units: [W/kg, ""], words: {5: [estimated]}}
  - {result: [estimated_sar], sure: true, units: [W/kg], words: {5: [result -measured|scaled -beside:measured|scaling|sar]}}
  - {result: [exposure_ratio, exemption_ratio, field_share], sure: true, units: ["", "%", linear],
     words: {5: [ratio -duty|gain|total|transmit_time]}}
  - {result: [exposure_ratio, exemption_ratio], sure: true, units: ["%"], words: {5: [limit|mpe|density -total]}}
  - {result: [exclusion_value], sure: true, units: [any], words: {5: [root power|p]}}
  - {result: [exclusion_value, power_density, exposure_ratio], sure: true, units: [""],
     words: {4: [result|value cells:numbers beside:cells:limits -cells:limits -power|gain|frequency|distance|eirp|erp]}}
  # Some labs call the value a threshold. The real one then stands beside it.
  - {result: [exclusion_value, threshold_power], units: [""],
     words: {5: [exclusion limit cells:numbers beside:cells:limits -cells:limits -power]}}
  - {result: [exclusion_value, exposure_ratio, exemption_ratio, power_density, estimated_sar], units: [""],
     words: {3: [result|value|sar|safe|exclusion|density|mpe|evaluation -frequency|mode|channel|power|gain|distance]}}
  - {result: [density_limit, threshold_power, threshold_erp, threshold_eirp], units: [""],
     words: {5: [limit|allowed -tuneup -ratio -gain]}}
  # These are calculated too, but are no figure of a source
  - {result: [], units: [any], words: {5: [margin, root -power|p, total sar|ratio -power|gain|eirp]}}
  - {result: [power_density, exposure_ratio], units: [mW/cm2, ""], words: {5: [total mpe|density -limit|ratio]}}
  - {result: [], units: [W/kg], words: {5: [limit|allowed]}}
  - {result: [], units: [V/m, A/m], words: {5: [limit|allowed unit:decibels]}}
  - {result: [], units: [mW], words: {5: [limit cells:limits -tuneup]}}
  - {result: [], units: [""], words: {4: [sar|g1|g10 cells:limits -measured|scaled]}}
  - {result: [], units: [""], words: {3: [verdict]}}

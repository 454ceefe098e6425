title: 献血者の実人数
gave: "{year:year}に献血した人は、実人数で{donors:exact}人でした。"
parts: このうち前年から続けて献血した人は{kept:exact}人、間をおいて再び献血した人は{returned:exact}人、記録上初めての人は{first_time:exact}人です。このほかに、前年は献血したものの、この年は献血しなかった人が{lapsed:exact}人います。
run_off: "{origin:year}の後に新しい献血者がまったく来なかった場合、{year:year}の延べ献血者数は{origin:year}の{share:percent0}になると推計されます。"
year_before: "{year:year}は{value}"
ledger: "{year:year}の献血者（実人数、期末の年齢別・性別）"
tiles:
  donations_per_1000: 人口千人あたり献血件数
  first_time_share: 初回献血者の割合
  twice_or_more_share: 年2回以上の人の割合
  retention: 前年の献血者の継続率
figure_text:
  title: 各年の献血者と、新しい献血者が来ない場合の献血
  alt: 継続・再来・初回・中断の人数の年別の積み上げ棒グラフと、新しい献血者が来ない場合の延べ献血者数の折れ線グラフ。
  ledger: 献血した人と中断した人
  run_off: 新しい献血者が来ない場合
  people: 実人数
  estimate: 新しい献血者が来ない場合の推計
  caption: 継続は前年にも献血した人、再来はそれより前に献血したことのある人です。線より下の中断は、前年に献血し、その年は献血しなかった人です。
  first_seen: 初回献血日の記録がない場合は、記録に初めて現れた人を初回とします。このため、記録の始めの数年は初回が実際より多くなります。
recruits:
  heading: 初回献血者のその後
  each: "{years}に初めて献血した人は、最初の{span}年間に1人あたり{donations:decimal1}回献血しました。"
  ages: 最も多いのは{best:ages}で始めた人の{most:decimal1}回、最も少ないのは{worst:ages}で始めた人の{least:decimal1}回です。
  back: "{year:year}の初回献血者のうち、翌年も献血した人は{share:percent0}でした。"
  title: 初回献血者のその後の献血
  alt: 各年の初回献血者のうち、その後の各年に献血した人の割合のヒートマップと、開始年齢別の献血回数の棒グラフ。
  retention: その後の各年に献血した人の割合
  by_age: 開始年齢別の1人あたり献血回数
  axis: 最初の{span}年間の献血回数
  caption: いずれも実績で、その後一度も献血しなかった人を含みます。初回献血の年を1年目とします。初回献血者を以前からの献血者と区別できない年と、人数の少ない年齢階級は除いています。
tables:
  donors: 献血者の実人数（継続・再来・初回・中断）
  donor_indicators: 献血者に関する指標
  donor_yield: 各年の初回献血者のその後の献血
  donor_run_off: 新しい献血者が来ない場合の実人数と延べ献血者数
columns:
  group: 区分
  donors: 実人数
  first_time: 初回
  returned: 再来
  kept: 継続
  lapsed: 中断
  once: 年1回の献血者
  twice_or_more: 年2回以上の献血者
  donations_per_donor: 1人あたり献血回数
  donations_per_1000: 人口千人あたり献血件数
  donors_per_1000: 人口千人あたり実人数
  first_time_share: 初回献血者の割合
  twice_or_more_share: 年2回以上献血した人の割合
  retention: 再び献血した人の割合
  cohort: 初回献血の年
  years_since: 経過年数
  recruits: 初回献血者数
  donations_per_recruit: 初回献血者1人あたり献血回数
  early: 以前からの献血者を含む

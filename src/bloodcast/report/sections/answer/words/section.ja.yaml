title:
  outlook: "{year:year}の見通し（{origin:year}までのデータによる）"
  two_ends: "{year:year}の見通し（献血は{origin:year}、使用量は{used:year}までのデータによる）"
  findings: 結果の要旨
no_findings: この分析には推計がありません。各分析に必要なものは最後の節に示しています。
warnings: 注意事項
read_first: 結果を引用する前に確認してください
simulated_headline: これらの数値は模擬データに基づきます。目標の設定には使わないでください。
over:
  title: 目標年の{year:year}はすでに終わっています。
  moved: 実績があるため、ここでは{year:year}を目標年としています。
  cut: これは{origin:year}までのデータによる推計です。
  given: 実績は{given:exact}人でした。
  by_date: 計画に使う前に、{origin:year}より後のデータを加え、目標年を先に延ばしてください。
finding:
  short: "{year:year}までに、現在の献血率で得られる数より年間{size:rounded}人（延べ）多くの献血が必要です。"
  spare: 現在の献血率のままで{year:year}の必要数を満たし、{size:rounded}人（延べ）の余裕があります。
  all_short: "{year:year}までに、現在の献血率で得られる数より、需要{low:variant}で年間{least:rounded}人、需要{high:variant}で{most:rounded}人（延べ）多くの献血が必要です。"
  some_short: 需要{high:variant}では、{year:year}までに、現在の献血率で得られる数より年間{most:rounded}人（延べ）多くの献血が必要です。需要{low:variant}では{least:rounded}人の余裕があります。
  none_short: 現在の献血率のままで{year:year}の必要数を満たし、需要{high:variant}でも{most:rounded}人、需要{low:variant}では{least:rounded}人（延べ）の余裕があります。
  keep: "{today:year}の献血者数を保つには、{year:year}までに、現在の献血率で得られる数より年間{size:rounded}人（延べ）多くの献血が必要です。"
  kept: 現在の献血率のままで{today:year}の献血者数を保ち、{year:year}には{size:rounded}人（延べ）上回ります。
  need: "{year:year}には{need:rounded}人（延べ）の献血が必要です。"
  withheld: "{year:year}の数値は少数のため秘匿しています。"
demand_only: この分析には献血のデータがないため、供給が足りるかどうか、誰に呼びかけるべきかは判断できません。年ごとの献血者数の合計があれば推計できます。
tile:
  effort: 追加確保数
  spare: 余裕数
  a_year: 人／年（延べ）
  in_year: "{year:year}"
  total: "{year:year}の献血者数"
  to_keep: 維持する総数
  held: "{year:year}の率が続く場合"
  variants: 需要{low:variant}～{high:variant}
  band: 80%：{band:rounded}
  needed_then: "{year:year}の必要数"
expected:
  supply: これまでどおりの募集が続けば、{year:year}の献血者数は{supply:rounded}人の見込みです。
  short: 必要数を{size:rounded}人下回ります
  spare: 必要数を{size:rounded}人上回ります
  chance: "{text}（不足する確率{chance:chance}）"
  one: これは{text}。
  variant: 需要{variant:variant}では{text}。
  learnt: この見込みは募集の努力が続くことを織り込んでいるため、計画には追加確保数を使ってください。
  slipping: 献血率は下がる見込みのため、現在の率を保つだけでも、追加確保数とは別に{size:rounded}人が必要です。
  no_need: 使用量のデータがないため、これで足りるかどうかは判断できません。
causes:
  heading: 要因
  title: "{year:year}の追加確保数の要因"
  adds: 追加確保数への寄与
  variant: 需要{variant:variant}
  fewer: 人口の変化により、同じ献血率でも献血者数は減ります。
  more: 人口が変化しても、同じ献血率なら献血者数は減りません。
  mix: 人口の規模だけでなく、年齢構成も影響します。
  people:
    donor_age: 献血可能年齢の人口は、{today:year}に{before:rounded}人、{year:year}に{after:rounded}人です。
    everyone: 総人口は、{today:year}に{before:rounded}人、{year:year}に{after:rounded}人です。
ways:
  heading: 確保の方法
  intro: 現在の献血率を保ったうえで、{start:year}から{year:year}まで毎年、次のいずれか（または組み合わせ）を行います。
  between: 幅は需要{low:variant}から{high:variant}までです。
  only: 数値は需要{high:variant}の場合です。
  first_time_donors:
    do: 初回献血者を年{people:rounded}人増やす
    cannot: 初回献血者を増やすだけでは確保できません。
  kept_donors:
    do: 翌年も続ける人を年{people:rounded}人増やす
    cannot: 継続する人を増やすだけでは確保できません。
  returned_donors:
    do: 中断した人の再来を年{people:rounded}人増やす
    cannot: 再来を増やすだけでは確保できません。
  today: 現在の率では約{today:rounded}人。
  aged: 対象は{ages:ages}。
  younger: 増やす人の{share:percent0}は{ages:ages}。
  not_all: 需要{high:variant}では対象者が足りません。
  assumed: 仮定値：これらの実人数は、献血の回数と継続についての仮定に基づきます。
  register: 献血記録にある献血者のその後の献血回数から推定した値です。
  heading_none: とるべき対応
  none: 現在の献血率を維持してください。総数では、{year:year}に追加の確保は必要ありません。
  none_to_keep: 現在の献血率を維持してください。{year:year}に総数を保つための追加の確保は必要ありません。
  earlier: ただし、それまでに最大{size:rounded}人（{year:year}）が不足します。
where:
  heading: 血液型・地域
  group: 最初に不足するのは{group:blood_group}で、{year:year}に{size:rounded}人（必要数の{share:percent0}）が不足します。
  no_group: "{year:year}までに不足する血液型はありません。"
  no_group_shown: "表示できる血液型には、{year:year}までに不足するものはありません。"
  withheld: 少数の血液型は秘匿しており、不足している可能性があります。
  mix: 献血の多い血液型は{shares:list}です。血液型別の使用量がないため、血液型別の不足は分かりません。
  share: "{group:blood_group}（{share:percent}）"
  receives: 他地域からの受け入れが最も多く必要なのは{region}（{size:rounded}人分）です。
  sends: 最も多く送り出せるのは{region}（{size:rounded}人分）です。
  loses: 追加確保数が最も多いのは{region}（{size:rounded}人）です。
  variant: 需要{variant:variant}の場合：{text}
sure:
  heading: 確からしさ
  band: 追加確保数は、5回に4回は{band:rounded}人の範囲に収まります。
  bands: 追加確保数は、5回に4回は、需要{low:variant}で{lower:rounded}人、需要{high:variant}で{upper:rounded}人の範囲に収まります。
  short: 追加の確保が必要になる可能性は高いといえます。
  either: 0未満なら追加は不要のため、不足するとは言い切れません。
  spare: 追加の確保が必要になる可能性は低いといえます。
  firm: 献血可能年齢の人口による{size:rounded}人は、将来推計人口だけで決まる最も確かな部分です。
  use_known: "{year:year}の使用量は実績が判明しているため、幅は示していません。"
  no_band: 追加確保数の範囲は算出できませんでした。
  population: この数値は現在の献血率と将来推計人口だけで決まります。将来推計人口そのものの誤差は不明です。
  need: 必要数は、5回に4回は80%区間に収まる見込みです。将来推計人口の誤差は含みません。
  one_year: 1年
  years: "{count:exact}年"
  one_test: 検証は1件のみ
  tests: 検証{count:exact}件
  supply:
    tested: 過去のデータで{ahead}先を推計すると、献血者数の見込みの誤差は{error:percent}でした（{tests}）。
    shorter: 献血者数の見込みは{ahead}先については未検証で、{reached}先の誤差は{error:percent}でした（{tests}）。
    untested: データの期間が短く、献血者数の見込みは検証できません。
  demand:
    tested: 使用量の推計の{ahead}先の誤差は{error:percent}でした（{tests}）。
    shorter: 使用量の推計は{ahead}先については未検証で、{reached}先の誤差は{error:percent}でした（{tests}）。
    untested: データの期間が短く、使用量の推計は検証できません。
  narrow: 実績が80%区間に収まったのは{coverage:percent0}にとどまり、区間は狭すぎる可能性があります。
  ends: 目標年は{year}年{month:month}に終わります。
  warnings: 数値を引用する前に、報告書のA1節の注意事項（{count}件）を確認してください。
chart:
  both: 献血者数と必要数の実績と推計
  supply: 献血者数の実績と推計
  demand: 必要献血者数の実績と推計
  alt: "{year:year}までの折れ線グラフ：{title}。"
  observed: 実績
  past_need: 過去の必要数
  effort: "{year:year}\n追加確保\n{size:rounded}人"
  spare: "{year:year}\n余裕\n{size:rounded}人"
  band: 色つきの帯は必要数の80%区間です。
  no_past: 過去の年の必要数の合計は分かりません。
  cut: 縦軸は0から始まっていません。
names:
  cause:
    donor_population: 献血可能年齢の人口の変化
    whole_population: 総人口の変化（献血側）
    patient_population: 輸血を受ける側の人口の変化
    use_per_person: 1人あたり使用量の変化
    plasma: 原料血漿の必要量の変化
    starting_gap: 出発点での差
    effort: 追加確保数
tables:
  effort: 追加確保数（必要数 − 現在の献血率での献血者数）とその要因
  effort_levers: 追加確保に必要な各対策の大きさ
  recruits: 年齢階級別の追加の初回献血者数
  headline: 目標年の献血者数の見込み、必要数、不足数
columns:
  cause: 要因
  lever: 対策
  closes: 解消の可否
  people: 年間の実人数
  today: 現在の率での年間の実人数
  source: 根拠
  first_time_donors: 初回献血者
  starting_gap: 出発点での差
  donor_population: 献血可能年齢の人口
  patient_population: 輸血を受ける側の人口
  use_per_person: 1人あたり使用量
  plasma: 原料血漿
  levers: シナリオの対策
  trend_change: 最近の傾向による増減
  cohort_change: コホートモデルによる増減
  held_from: 現在の献血率の年
  first_likely_year: 不足確率が50%を超える年
  supply_lo80: 献血者数 80%下限
  supply_hi80: 献血者数 80%上限
  supply_lo95: 献血者数 95%下限
  supply_hi95: 献血者数 95%上限
  required_lo80: 必要数 80%下限
  required_hi80: 必要数 80%上限
  required_lo95: 必要数 95%下限
  required_hi95: 必要数 95%上限
  shortfall_lo80: 不足数 80%下限
  shortfall_hi80: 不足数 80%上限
  shortfall_lo95: 不足数 95%下限
  shortfall_hi95: 不足数 95%上限

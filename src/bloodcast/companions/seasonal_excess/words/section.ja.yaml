up:
  title: 季節変動からの超過
  found: "{first:year}から{last:year}までに、検定した月のうち{count}か月で季節変動の上限を超え、超過は合計{size:count}件（範囲 {range:count}）でした。"
  none: "{first:year}から{last:year}までに、季節変動の上限を超えた月はありませんでした。"
  counted: 上限を超えた月
  months: 超過のあった月
  seasons: シーズン別の超過
  regions: 上限を超えた地域の数（月別）
down:
  title: 季節変動からの落ち込み
  found: "{first:year}から{last:year}までに、検定した月のうち{count}か月で季節変動の下限を下回り、不足は合計{size:count}件（範囲 {range:count}）でした。"
  none: "{first:year}から{last:year}までに、季節変動の下限を下回った月はありませんでした。"
  counted: 下限を下回った月
  months: 落ち込みのあった月
  seasons: シーズン別の落ち込み
  regions: 下限を下回った地域の数（月別）
largest: 差が最も大きかったのは{year}年{month:month}の{size:count}件です。
clear: 平常の月でも40か月に1回は偶然に限界を超えますが、このうち{count}か月は偶然では説明しにくい大きさです。
unclear: 平常の月でも40か月に1回は偶然に限界を超えるため、この結果は偶然による可能性があります。
untested: 検定できなかった{count}か月は含まれていません。
method:
  marked: 各月の期待値は、流行月を除いたその年の水準に季節指数を掛けたものです。流行月のうち限界を超えた月だけを数え、期待値との差の全体を計上します。
  search: 各月の値を、ほかの月から求めたその年の水準と季節変動による期待値と比べました。1年の大半にわたる変化はその年の水準に含まれるため、検出されません。
limits: 季節変動の範囲
per_month: 月間件数
series:
  title: 月別の件数と季節変動の範囲
  alt: 月別の件数を線で、季節変動の範囲を網かけで示し、範囲を外れた月に印を付けた図。
indices:
  title: 季節指数
  alt: 各月の季節指数とその上下限を示した図。
  caption: 平常月の率を、その年の水準で割ったものです。縦の帯は平常の年の約95%が入る範囲です。
seasons:
  alt: シーズンごとの合計とその範囲を示した棒グラフ。
  caption: 範囲は、期待値の代わりに上限と下限から測った差です。
  axis: シーズン（表示した年の{month:month}から）
  partial: 月が欠けたシーズン
regions:
  heading: 地域別
  peak: 限界を超えた地域が最も多かったのは{year}年{month:month}で、{regions}地域のうち{count}地域でした。
  none: 検定した月に限界を超えた地域はありませんでした。
  alt: 限界を超えた地域の数を月ごとに示した棒グラフ。
  axis: 地域数
  chance: 偶然で見込まれる数
  table: 限界を超えた月（地域別）
eras:
  heading: 時期別・年齢別
  title: 時期別のシーズン平均
  caption: 率は人口10万対です。超過のないシーズンは0として含め、月が欠けたシーズンは除きました。
  rate: 粗率
ages:
  title: 年齢別のシーズン平均
  alt: 年齢階級ごとの値を時期別に示した横棒グラフ。
  rate: 実績－期待値（人口10万対）
  excess: 実績－期待値
  ratio: 比
  mean: 時期別
  against: "{era}に対する比"
  caption: 全年齢の比は、年齢調整率があればその比です。基準の時期に超過のない年齢には比がありません。
certified:
  found: 月のそろった{seasons}シーズンで、インフルエンザなどその原因によると診断されたのは{cause:count}件で、超過の{share:percent0}（範囲 {range:percent0}）に当たります。
  title: 超過と、その原因によると診断された件数
  alt: シーズンごとの超過と診断された件数、および超過に対するその割合を示した棒グラフ。
  caption: 診断された件数は12か月の合計のため、超過が小さいシーズンでは超過を上回ることがあります。超過のないシーズンには割合がありません。
  withheld: 少数のため{count}シーズンは除きました。
  counts: 件数
  share: 診断された割合
  axis: シーズンあたりの件数
pandemics:
  title: パンデミック期と非パンデミック期
  figure: パンデミック期と非パンデミック期の超過
  alt: パンデミック期とそれ以外について、超過の合計と、超過のあったシーズンの平均を比べた棒グラフ。
  total: 該当するシーズンの合計
rates:
  title: シーズン別の率
  alt: シーズンごとの粗率と年齢調整率を棒で、時期別の平均を線で示した図。
  caption: 月が欠けたシーズンは除きました。年齢調整率は高齢化の影響を含みません。
  axis: 人口10万対
  era_mean: 時期別の平均
mix:
  title: シーズン別の年齢構成
  alt: シーズンごとの年齢階級別の割合を積み上げた棒グラフと、若い年齢の割合の棒グラフ。
  caption: いずれかの年齢で限界を超えたシーズンだけを示しています。
  least: 年齢階級別の合計が{least:exact}件に満たないシーズンは除きました。
  ages: 年齢階級別の構成
  young: "{age}歳未満の割合"
  of_count: 合計に占める割合
  of_standardised: 年齢調整率に占める割合
sensitivity:
  heading: 判定基準による違い
  title: 判定基準を変えた場合の結果
  caption: 太字は採用した基準です。基準を下げても流行月が増えるだけで計上される月がほとんど増えない値が適切です。
  rate: 時期別・判定基準別の粗率（人口10万対）
  standardised_rate: 時期別・判定基準別の年齢調整率（人口10万対）
tables:
  seasonal_months: 季節超過：月別
  seasonal_seasons: 季節超過：シーズン別
  seasonal_ages: 季節超過：シーズン別・年齢別
  seasonal_eras: 季節超過：時期別
  seasonal_certified: 季節超過：診断された件数との比較
  seasonal_pandemics: 季節超過：パンデミック期との比較
  seasonal_indices: 季節指数
  seasonal_sensitivity: 季節超過：判定基準別
  seasonal_sensitivity_eras: 季節超過：時期別・判定基準別
columns:
  month: 月
  season: シーズン
  period: 期間
  index: 季節指数
  lower: 下限
  upper: 上限
  years: 年数
  expected: 期待値
  cause_rate: 原因別の率
  status: 判定
  excess: 実績－期待値
  excess_low: 実績－上限
  excess_high: 実績－下限
  excess_range: 範囲
  clear: 明確
  months: 判定できた月数
  era: 時期
  span: シーズン
  first_season: 最初のシーズン
  last_season: 最後のシーズン
  seasons: 対象シーズン数
  standardised_rate: 年齢調整率
  share: 割合
  young_share: 若い年齢の割合
  ratio: 基準の時期に対する比
  cause_events: その原因と診断された件数
  certified_share: 超過に対する割合
  kind: 区分
  excess_seasons: 超過のあったシーズン数
  per_season: シーズン平均
  per_excess_season: 超過のあったシーズンの平均
  threshold: 判定基準
  chosen: 採用
  epidemic_months: 流行月数
  excess_months: 計上した月数
  untested_months: 検定不能
  other_months_beyond: 限界を超えた非流行月数
  added_epidemic: 増えた流行月数
  added_excess: 増えた計上月数
  added_ratio: 増えた流行月あたりの計上月数
names:
  kind: {pandemic: パンデミック期, other: 非パンデミック期}
  era: {all: 全期間}
  status: {within_limits: 限界を超えなかった流行月, untested: 検定不能}

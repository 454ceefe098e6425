title: 目標
appendix: モデル別の需給と目標献血率
appendix_supply: モデル別の献血者数
intro: 献血者数の見込みは推奨モデルによるもので、ここに示すモデルのうち複数を加重平均しています。
intro_effort: 「献血率据え置き」の不足数が追加確保数です。
path:
  need: 追加確保数は、必要数から、{today:year}の献血率と将来推計人口で得られる献血者数を引いたものです。これから行う取り組みの大きさであり、在庫が尽きるという予測ではありません。血液事業は需要に合わせて献血を募るためです。
  keep: 使用量のデータがないため、{today:year}の総数を保つことを目標とします。追加確保数は、その総数から、同じ献血率と将来推計人口で得られる献血者数を引いたものです。
  title: 年ごとの追加確保数と献血者数の見込み
  band: 追加確保数の80%区間
  shortfall: 不足数の見込み
  total: "{year:year}の総数"
  caption: 単位は人（延べ）。負の値は余裕です。右の3列は、これまでどおりの募集が続く場合の予測です。
  caption_total: 単位は人（延べ）。負の値は余裕です。右端の列は、これまでどおりの募集が続く場合の予測です。
beside:
  trend:
    more: 献血率の最近の傾向が続けば、{year:year}の献血者数は現在の献血率の場合より{size:rounded}人多くなります。
    fewer: 献血率の最近の傾向が続けば、{year:year}の献血者数は現在の献血率の場合より{size:rounded}人少なくなります。
  cohort:
    more: 各世代が年をとっても献血の習慣を保つなら、{year:year}には現在の献血率の場合より{size:rounded}人多くなります。
    fewer: 各世代が年をとっても献血の習慣を保つなら、{year:year}には現在の献血率の場合より{size:rounded}人少なくなり、その分も確保が必要です。
  expected: 見込みは、複数のモデルを加重平均したものです。
targets:
  heading: 目標献血率
  rate: 献血率は年間の延べ献血者数をその年齢の人口で割った値で、2回献血した人は2人と数えます。
  intro: 不足数は、不足を補う年齢の各階級に、推計献血者数に比例して割り当てます。
  hold: 現在の献血率で{year:year}の必要数を満たすため、目標はその維持です。
  keep: "{year:year}に総数を保つには、献血率を{today:year}の{now:percent2}に対して{rate:percent2}にする必要があります。"
  title: "{year:year}の推計献血率と目標献血率"
  alt: 年齢階級別の献血率の棒グラフ。現在の率と{year:year}の推計に、目標献血率を重ねて示す。
  axis: 献血率
  before: "{year:year}の実績"
  estimated: "{year:year}（年齢別は補完値）"
  today: "{year:year}の献血率"
  forecast: 推計：{model}
  table: "{year:year}の目標：{model}、{ages:ages}で補う場合"
  surplus: この条件では必要数を満たすため追加は不要で、目標は推計値と同じです。
  none: この推計には目標年の全年齢階級の値がないため、目標を算出できません。
  all: 追加確保に必要な{year:year}の献血率
  column: "{ages:ages}で補う場合の目標"
  extra: "{ages:ages}で補う場合の追加数"
  caption: 追加確保数は、補う年齢の各階級に献血者数に比例して割り当てます。
  spared: 割り当てのない階級でも、階級内の人口構成が変わるため率は少し動くことがあります。
official:
  heading: 公式目標との比較
  legend: 公式目標：{name}
  target: 「{name}」は、{year:year}の{low}～{high}歳の献血率を{official:percent2}とする目標です。
  expected:
    met: 見込みは{rate:percent2}で、目標を{points:decimal2}ポイント上回ります。
    missed: 見込みは{rate:percent2}で、目標を{points:decimal2}ポイント下回ります。
  was:
    met: 実績は{rate:percent2}で、目標を{points:decimal2}ポイント上回りました。
    missed: 実績は{rate:percent2}で、目標を{points:decimal2}ポイント下回りました。
  other_year: この報告書の目標年（{year:year}）とは年が異なります。
  title: 公式の目標献血率と、現在の率・見込み
  dash: 「–」は、該当する年または年齢階級の結果がないことを示します。
  caption: 公式目標の分母は、この分析とは別の将来推計人口の場合があります。
levers:
  heading: 追加確保の方法
  details: 対策の詳細
  intro: 各行は、{start:year}から始めるその対策だけで、{year:year}の追加確保数をまかなう場合を示します。
  title: "{year:year}までに各対策に求められる大きさ"
  all: "{year:year}の追加確保に必要な各対策の変化"
  expected: "{year:year}に見込まれる不足の解消に必要な各対策の変化"
  people: 年間の増加（実人数）
  change: 必要な変化
  cannot: 単独では不可
  no_need: 不要
  assumed: 実人数は仮定値で、献血記録から求めたものではありません。
  register: 実人数は献血記録からの推定値です。
  two_ways: 実人数は毎年同じ人数、変化は変動する人口に対する一定の割合のため、両者は少し異なります。
  recruits: "{year:year}に増やす初回献血者（年齢構成は現在と同じ）"
  recruits_caption: それまでの各年も同じ人数を増やします。
  aged: "{ages:ages}が{people:rounded}人"
  by_age: "{title}：{parts:list}。"
  caption: 変化は相対値です（+10%は、継続率50%を55%にすること）。新規・再来は前年に献血しなかった人、継続は前年も献血した人を指します。
alone: データから計算できるモデルが1つだけのため、モデル間の比較はできません。
spread: "{year:year}の推計は、最も少ない「{lowest:model}」で{low:rounded}人、最も多い「{highest:model}」で{high:rounded}人です。"
models:
  title_both: モデル別の推計献血者数と必要献血者数
  title_supply: モデル別の推計献血者数
  alt: 献血者数の実績と{count}通りの推計の折れ線グラフ。選択中のモデルには区間を付す。
  caption: 選択中のモデルを太線で示し、区間があれば帯で示します。モデル間の差が見えるよう縦軸の範囲を絞っているため、線や帯が枠外に出ることがあります。
view:
  supply: "{model}：{year:year}の献血者数は{supply:rounded}人です。"
  none: "{model}には{year:year}の推計がありません。"
  short: 必要数{required:rounded}人に対し、{gap:rounded}人が不足します。
  spare: 必要数{required:rounded}人に対し、{gap:rounded}人の余裕があります。
  chance: 不足する確率は{chance:chance}です。
years:
  heading: 年ごとの不足数の見込み
  title: 各年の不足数
  alt: 推奨モデルによる不足数の年次推移と区間の折れ線グラフ。
  axis: 必要数 − 献血者数（人）
  caption: 0より上は不足、下は余裕を表します。帯は献血者数と必要数の両方の不確実性を含みます。
  table: 各年の献血者数、必要数、不足する確率
compared:
  heading: モデル間の比較
  models: モデル別にみた{year:year}の献血者数
  caption: 単位は人（延べ）。不足数が負の場合は余裕を表します。必要数はいずれも推奨手法によります。
  methods: 需要の推計手法別にみた{year:year}の必要献血者数
cutoffs:
  heading: データの追加による推計の変化
  finding: "{year:year}の献血者数の推計は、{earlier:year}までのデータでは{was:rounded}人、{latest:year}までのデータでは{now:rounded}人です。"
  title: 使用データの期間別にみた{year:year}の推計：{model}
  models: 使用データの期間別・モデル別にみた{year:year}の献血者数
  total: "{year}基準"
  donations: 献血者数 {year}基準
  rate: 献血率 {year}基準
  caption: 「基準」は使用したデータの最終年です。右端の2列は、{latest:year}までのデータによる推計と{earlier:year}までのデータによる推計との差です。
outturn:
  heading: "{year:year}の実績"
  observed: "{year:year}の献血者数は{observed:exact}人、献血率は{rate:percent2}でした。"
  finding: "{origin:year}までのデータによる見込みは{forecast:rounded}人（{error:+percent}）でした。"
  title: "{year:year}の実績と推計"
  forecast: 推計 {year}基準
  error: 誤差 {year}基準
tables:
  targets: 年齢階級別の目標献血率（追加確保数に対応するのはモデル naive の行）
  official_targets: 公式の目標献血率
  levers: 不足の解消に必要な変化
  gap: 各年の献血者数、必要数、不足数
  supply: 献血者数の実績と推計
  demand: 必要献血者数
  cutoffs: 使用データの期間別にみた目標年の推計
  outturn: 設定された目標年の実績
columns:
  rate: 献血率
  covered_by: 不足を補う年齢
  forecast_rate: 推計献血率
  extra: 追加必要数
  target: 目標献血者数
  target_rate: 目標献血率
  official: 公式目標
  reached: 見込みまたは実績
  today: 現在の率での年間の実人数
  first_time_donors: 初回献血者
  difference: 差（ポイント）
  lever: 対策
  closes: 解消の可否
  observed_rate: 献血率の実績

title: 需給と目標献血率
title_supply: モデル別の献血者数
intro: 推奨モデルは、ここに示すモデルのうち複数を加重平均したものです。
alone: データから計算できるモデルが1つだけのため、モデル間の比較はできません。
spread: "{year:year}の推計は、最も少ない「{lowest:model}」で{low:count}人、最も多い「{highest:model}」で{high:count}人です。"
models:
  title_both: モデル別の推計献血者数と必要献血者数
  title_supply: モデル別の推計献血者数
  alt: 献血者数の実績と{count}通りの推計の折れ線グラフ。選択中のモデルには区間を付す。
  caption: 選択中のモデルを太線で示し、区間があれば帯で示します。モデル間の差が見えるよう縦軸の範囲を絞っているため、線や帯が枠外に出ることがあります。
view:
  supply: "{model}：{year:year}の献血者数は{supply:count}人です。"
  none: "{model}には{year:year}の推計がありません。"
  short: 必要数{required:count}人に対し、{gap:count}人が不足します。
  spare: 必要数{required:count}人に対し、{gap:count}人の余裕があります。
  chance: 不足する確率は{chance:chance}です。
targets:
  heading: 年齢階級別の目標献血率
  intro: 不足数は、不足を補う年齢の各階級に、推計献血者数に比例して割り当てます。献血率は延べ献血者数を人口で割った値で、2回献血した人は2人と数えます。
  title: "{year:year}の推計献血率と目標献血率"
  alt: 年齢階級別の献血率の棒グラフ。直近の実績と{year:year}の推計に、目標献血率を重ねて示す。
  axis: 献血率
  before: "{year:year}の実績"
  forecast: 推計：{model}
  table: "{year:year}の目標：{model}、{ages:ages}で補う場合"
  surplus: この条件では必要数を満たすため追加は不要で、目標は推計値と同じです。
  none: この推計には目標年の全年齢階級の値がないため、目標を算出できません。
  all: 推奨モデルによる{year:year}の目標献血率
  column: "{ages:ages}で補う場合の目標"
official:
  heading: 公式目標との比較
  legend: 公式目標：{name}
  met: 「{name}」の{year:year}の目標は{official:percent}です。献血率は{rate:percent}で、目標に届きます。
  missed: 「{name}」の{year:year}の目標は{official:percent}です。献血率は{rate:percent}で、目標を下回ります。
  title: 公式の目標献血率と推計
  caption: 推奨モデルによる推計（過去の年は実績）。「–」は、該当する年または年齢階級の結果がないことを示します。公式目標の分母は、この分析とは別の将来推計人口の場合があります。
levers:
  heading: 不足を解消するには
  intro: 各行は、その対策だけで{year:year}の不足を解消する場合を示します。変化は{start:year}に始まり、その後も続くものとします。
  title: "{year:year}の不足の解消に必要な変化"
  change: 必要な変化
  cannot: 単独では不可
  no_need: 不要
  caption: 変化は相対値です（+10%は、継続率50%を55%にすること）。新規・再来は前年に献血しなかった人、継続は前年も献血した人を指します。
years:
  heading: 年ごとの見通し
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
  finding: "{year:year}の献血者数の推計は、{earlier:year}までのデータでは{was:count}人、{latest:year}までのデータでは{now:count}人です。"
  title: 使用データの期間別にみた{year:year}の推計：{model}
  models: 使用データの期間別・モデル別にみた{year:year}の献血者数
  total: "{year}基準"
  donations: 献血者数 {year}基準
  rate: 献血率 {year}基準
  caption: 「基準」は使用したデータの最終年です。右端の2列は、{latest:year}までのデータによる推計と{earlier:year}までのデータによる推計との差です。
outturn:
  heading: "{year:year}の実績"
  observed: "{year:year}の献血者数は{observed:count}人、献血率は{rate:percent}でした。"
  finding: "{origin:year}までのデータによる推奨モデルの推計は{forecast:count}人（{error:+percent}）でした。"
  title: "{year:year}の実績と推計"
  forecast: 推計 {year}基準
  error: 誤差 {year}基準
names:
  lever:
    recruitment: 新規・再来の献血者
    retention: 献血の継続率
    frequency: 1人あたり献血回数
    clinical_use: 医療での使用量
tables:
  targets: 年齢階級別の目標献血率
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
  expected: 推計または実績
  difference: 差（ポイント）
  lever: 対策
  closes: 解消の可否
  observed_rate: 献血率の実績

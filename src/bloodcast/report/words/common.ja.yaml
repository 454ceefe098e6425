kicker: bloodcast 報告書
kicker_brief: bloodcast 要旨
appendix: 付録
in_full: 分析の全文
footer_brief: bloodcast により作成。報告書の全文は同じフォルダの report.html にあります。
estimated: 補完値
estimated_cells: † は補完値です（データにない数値を推定で補ったもの）。
hatched: 斜線：秘匿または値なし
in_appendix: 表「{title}」は長いため、付録に載せています。
contents: 目次
footer: bloodcast により作成。数値は同じフォルダの report.xlsx と tables/ に、図は figures/ にあります。
figure: 図{number}
simulated: 模擬データ
simulated_study: この分析の入力は模擬データです。結果は手法の動作を示すためのもので、実在の集団を表すものではありません。
marked_simulated: "{name}（模擬データ）"
marked_published: "{name}（公表値）"
for_variant: "{text}（需要{variant:variant}）"
target_year: 目標年
withheld: 秘匿
interval: "{level}%区間"
range: "{low}～{high}"
calendar_year: "{year}年"
fiscal_year: "{year}年度"
colon: ：
list_comma: 、
list_end: "{first}、{last}"
sentence_gap: ""
ages: {all: 全年齢, band: "{low}～{high}歳", open: "{low}歳以上", one: "{low}歳"}
axis:
  year: 年
  fiscal_year: 年度
  age: 年齢
  cohort: 出生年
  donations: 献血者数（延べ人数）
  per_100: 人口100人あたり献血者数
workbook:
  summary: 概要
  sheets: シート一覧
  simulated: basis が simulated の行は模擬データに基づきます。
  estimated: basis が estimated の行（斜体）は、データにない数値を推定で補ったものです。
  cut: このシートには全{rows:exact}行のうち{shown:exact}行を載せています。全行は tables/{name}.csv にあります。

names:
  lever:
    first_time_donors: 初回献血者
    kept_donors: 翌年も続ける人
    returned_donors: 中断後に再来する人
    recruitment: 新規・再来の献血者
    retention: 献血の継続率
    frequency: 1人あたり献血回数
    clinical_use: 医療での使用量
    source_plasma: 原料血漿の必要量
  bool: {"True": はい, "False": いいえ}
  sex: {female: 女性, male: 男性, all: 男女計}
  month: {1: 1月, 2: 2月, 3: 3月, 4: 4月, 5: 5月, 6: 6月, 7: 7月, 8: 8月, 9: 9月, 10: 10月, 11: 11月, 12: 12月}
  region: {all: 全地域}
  term: {age: 年齢, period: 時代, cohort: コホート}
  scenario: {baseline: 基本ケース}
  blood_group:
    {O+: O型Rh陽性, O-: O型Rh陰性, A+: A型Rh陽性, A-: A型Rh陰性, B+: B型Rh陽性, B-: B型Rh陰性, AB+: AB型Rh陽性,
     AB-: AB型Rh陰性, O: O型, A: A型, B: B型, AB: AB型, unknown: 不明, all: 全血液型}
  variant: {base: 基本, low: 低位, high: 高位}
  model:
    observed: 実績
    recommended: 推奨モデル
    naive: 献血率据え置き
    trend: 減衰トレンド
    cohort: コホート（直近補正）
    steady: 総数一定
    apc_invariant: APC（制約非依存）
    markov_pooled: マルコフ（複数年）
    markov: マルコフ
    a: 年齢のみ
    ap: 年齢・時代
    ac: 年齢・コホート（AC）
    apc: 年齢・時代・コホート（APC）
  method:
    observed: 実績
    recommended: 推奨手法
    constant: 使用率据え置き
    trend: 使用率トレンド
    damped: 減衰トレンド
    steady: 総量一定
    published: 公表単位数
  type:
    all: 全種類
    any: 種類を問わない
    unknown: 種類不明
    wb200: 200mL全血
    wb400: 400mL全血
    plasma: 血漿成分
    platelet: 血小板成分
    source_plasma: 原料血漿
  product: {all: 全製剤, red_cells: 赤血球製剤, plasma: 血漿製剤, platelets: 血小板製剤, whole_blood: 全血製剤}

columns:
  year: 年
  origin: 推計の基準年
  fit_until: 使用データの最終年
  region: 地域
  sex: 性別
  age: 年齢
  age_group: 年齢階級
  age_from: 年齢（下限）
  age_to: 年齢（上限）
  model: モデル
  method: 需要の推計手法
  variant: 需要ケース
  scenario: シナリオ
  type: 献血の種類
  product: 製剤
  name: 名称
  basis: データの種別
  population: 人口
  donations: 献血者数
  rate: 率
  units: 単位数
  supply: 推計献血者数
  required: 必要献血者数
  held: 現在の献血率の場合
  effort: 追加確保数
  expected: 見込み
  blood_group: 血液型
  shortfall: 不足数
  chance: 不足する確率
  observed: 実績
  forecast: 推計
  fitted: 当てはめ値
  change: 増減
  beyond_test: 未検証の期間
  lo80: 80%下限
  hi80: 80%上限
  lo95: 95%下限
  hi95: 95%上限
  interval80: 80%区間
  interval95: 95%区間
  term: 効果
  level: 水準
  estimate: 推定値
  se: 標準誤差
  deviance: 逸脱度
  df: 自由度
  dispersion: 過分散
  aic: AIC
  r2_cor: R²（COR）

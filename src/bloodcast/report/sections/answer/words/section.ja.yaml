title: "{year:year}の見通し"
verdict:
  likely: "{year:year}の献血者数は、必要数を下回る可能性が高い見通しです。"
  unlikely: "{year:year}の献血者数は、必要数を満たす可能性が高い見通しです。"
  close: "{year:year}の献血者数が必要数を満たすかどうかは、五分五分の見通しです。"
  depends: "{year:year}に献血者数が足りるかどうかは、需要の大きさによって変わります。"
  short: "{year:year}の献血者数は、必要数を下回ると推計されます。"
  spare: "{year:year}の献血者数は、必要数を満たすと推計されます。"
supply:
  down: "{year:year}の献血者数（延べ）は約{supply:count}人で、{origin:year}より{change:percent}減少する見込みです。"
  up: "{year:year}の献血者数（延べ）は約{supply:count}人で、{origin:year}より{change:percent}増加する見込みです。"
  level: "{year:year}の献血者数（延べ）は約{supply:count}人で、{origin:year}とほぼ同じ見込みです。"
  alone: "{year:year}の献血者数（延べ）は約{supply:count}人の見込みです。"
need:
  one: "{need}。"
  variant: 需要が{variant:variant}の場合、{need}。
  short: 必要数は約{required:count}人で、約{gap:count}人が不足します
  spare: 必要数は約{required:count}人で、約{gap:count}人の余裕があります
first:
  all: 不足する確率が初めて50%を超えるのは{year:year}です。
  some: 不足する確率が初めて50%を超えるのは、{years:list}です。
  item: 需要{variant:variant}で{year:year}
  none: "{year:year}まで、不足する確率が50%を超える年はありません。"
supply_only: この分析には需要の推計がないため、これで足りるかどうかは判断できません。
needed: "{year:year}に必要な献血者数（延べ）は、約{needs}の見込みです。"
demand_only: この分析には献血のデータがないため、供給が足りるかどうかは判断できません。
with_variant: "{text}（需要{variant:variant}）"
amount: "{value:count}人"
alternatives: または
simulated_headline: これらの数値は模擬データに基づきます。目標の設定には使わないでください。
tile:
  interval: "{level}%区間 {range}"
  no_interval: 区間は算出できません
  rate: 献血率
  before: "{year:year}は{rate:percent}"
  surplus: 余裕数
  first: 初めて50%を超えるのは{year:year}
  never: "{year:year}まで50%を超えません"
meaning:
  title: 「不足」が意味すること、しないこと
  shortfall: 不足数とは、最近の献血の傾向が続いた場合に、追加で確保する必要がある献血者数です。血液の在庫が尽きるという予測ではありません。血液事業は需要に合わせて献血を募るため、実際の採血量は需要に追随する傾向があります。
  upkeep: この推計は、そうした募集の努力をすでに一部見込んでいます（総数が維持されるとするモデルの重みが{weight:percent0}）。年齢別の献血率が直近のまま続く場合の献血者数は{naive:count}人です。
  target: "{year:year}の不足を解消するには、献血率（{low}～{high}歳人口に対する延べ献血者数）を、推計値の{forecast}から{rates}に引き上げる必要があります。"
  surplus: 中心となる推計では余裕があるため、追加の確保は求めていません。余裕があっても血液が無駄になるわけではなく、需要が少なければ採血量も抑えられます。
caveats:
  title: 推計の確からしさ
  intervals: 実績は、5回に4回は80%区間に、20回に19回は95%区間に収まると見込まれます。
  either: 区間が0をまたぐ場合は、不足と余裕のどちらも起こりえます。
  no_intervals: 区間を算出できなかったため、これらの数値には不確実性が示されていません。
  tested_supply: 同じ手法を過去の年に当てはめたところ、献血者総数の誤差は平均{error:percent}でした。
  tested_demand: 同じ手法を過去の年に当てはめたところ、使用単位数の誤差は平均{error:percent}でした。
  narrow: その際、実績が80%区間に収まったのは{coverage:percent0}にとどまり、区間は狭すぎる可能性があります。
  untested: データの期間が短く、過去の年での検証ができないため、このデータでの精度は不明です。
  published: なお、公表されている{year:year}の推計は{figures}人です。
  moved: 設定された目標年（{wanted:year}）はすでに実績があるため、本報告書では{year:year}を目標年としています。
  cut: モデルには{origin:year}までのデータだけを使っています。それ以降の実績は比較のためにのみ示します。
  happened: "{year:year}の実績は{observed:count}人でした。"
  warnings: 数値を引用する前に、「推計は信頼できるか」の注意事項（{count}件）を確認してください。
chart:
  observed: 献血者数の実績
  forecast: 献血者数の推計
  both:
    title: 献血者数と必要献血者数
    alt: 献血者数と必要献血者数の年次推移の折れ線グラフ。{year:year}の推計は{supply:count}人、必要数は{required:count}人。
    caption: 推奨モデルによる推計。必要数の線が推計の線より上にあるとき、その差が不足数です。帯は献血者数のみの不確実性を示します。縦軸は0から始まっていません。
  supply:
    title: 献血者数の実績と推計
    alt: 献血者数の年次推移の折れ線グラフ。{year:year}の推計は{supply:count}人。
    caption: 推奨モデルによる推計。最近の献血の傾向が続くと仮定しています。縦軸は0から始まっていません。
  demand:
    title: 必要献血者数
    alt: 必要献血者数の年次推移の折れ線グラフ。{year:year}の推計は{required:count}人。
    caption: 推奨手法による必要数の推計。帯は80%区間です。縦軸は0から始まっていません。
table:
  title: "{year:year}の推計値の表"
  caption: 単位は人（延べ）。不足数が負の場合は余裕を表します。
tables:
  headline: 目標年の献血者数、必要数、不足数
columns:
  quantity: 項目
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

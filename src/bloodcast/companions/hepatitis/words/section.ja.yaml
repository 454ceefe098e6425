title: 肝炎
carriers:
  heading: 感染を知らないキャリア
  found: "{virus}：{year:year}時点で、感染を知らないキャリアは約{carriers:count}人（95%区間 {interval95:count}）と推計されます。"
  ages: 検査の対象となった年齢だけの数です。
  figure: 年齢別の潜在キャリア数
  alt: ウイルスごとに、性・年齢階級別のキャリア数と95%区間を示した図。
  bars: 線は95%区間です。陽性者がいない層でも、上限は0になりません。
  table: キャリア数（検査対象の全年齢）
  caption: 陽性率は人口で重み付けしているため、陽性者数を検査数で割った値とは異なります。
history:
  heading: 自然史
  about: "{start:list}から始まるキャリアを{years}年間追跡しました。累積罹患率は、その後に進行したかどうかを問わず、その状態に一度でも達した人の割合です。"
  treated: 治療ありの場合は、{from_year}年目から毎年、{states:list}の人の{uptake:percent}が治療を受け、その{success:percent}が治癒するものとしました。
  cohort: "{sex:sex}・{age}歳から"
  column: "{cohort}（{scenario:course}）"
  figure: キャリアの累積罹患率
  alt: コホートごとに、各状態に達した人の割合を年齢別に示した図。
  table: "{years}年後の累積罹患率"
risk:
  heading: 輸血の残存リスク
  about: 感染して間もない献血者の血液は、検査で陰性になります。残存リスクは、献血者の新規感染率にこのウインドウ期の長さを掛けたものです。区間は陽転者数の偶然変動だけを反映しています。また、感染性のある血液が必ず患者に感染するとは限りません。
  figure: 検査をすり抜ける感染性の献血
  alt: ウイルスごとに、検査法別の残存リスクと95%区間を示した棒グラフ。
  table: 検査法別の残存リスク
infectious:
  table: 1年間に見込まれる感染性の献血
  forecast: 各行は、その検査法のリスクを推奨モデルの推計献血者数に掛けたものです。同じウイルスの行は合算できません。
  given: 各行は、その検査法のリスクを設定した年間献血者数に掛けたものです。同じウイルスの行は合算できません。
tables:
  hepatitis_carriers: 肝炎：潜在キャリア数
  hepatitis_natural_history: 肝炎：自然史
  hepatitis_residual_risk: 肝炎：献血1件あたりの残存リスク
  hepatitis_infectious: 肝炎：見込まれる感染性の献血
columns:
  virus: ウイルス
  tested: 検査数
  positive: 陽性者数
  prevalence: 陽性率
  viraemic_share: 陽性者中のキャリア割合
  carriers: キャリア数
  state: 状態
  start_age: 開始時の年齢
  cumulative_incidence: 累積罹患率
  assay: 検査法
  window_days: ウインドウ期（日）
  seroconverters: 陽転者数
  person_years: 観察人年
  incidence: 新規感染率（10万人年対）
  risk: 献血1件あたりのリスク
  per_million: 献血100万件あたり
  one_in: 何件に1件か
  infectious: 感染性の献血（件）
names:
  state: {other_death: 他の死因による死亡}
  course: {baseline: 治療なし, treatment: 治療あり}

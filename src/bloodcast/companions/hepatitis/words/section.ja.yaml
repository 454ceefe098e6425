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
no_figure: 非表示
prevalence:
  figure: 初回献血者の年齢別陽性率
  alt: ウイルスごとに、性・年齢階級別の陽性率と95%区間を示した図。
regions:
  figure: 地域別・年齢別の陽性率
  alt: ウイルスごとに、陽性率の高い順に並べた地域とその95%区間、および地域・年齢別の陽性率を色の濃さで示した図。
  caption: 線は95%区間です。地域の陽性率はその地域の人口で重み付けしているため、陽性率が年齢とともに上がる場合、高齢者の多い地域ほど高くなります。
  all: "{virus}（検査対象の全年齢）"
  ages: "{virus}（年齢別）"
  hatched: 斜線の部分は少数のため表示していません。
  percent: 陽性率（%）
classes:
  heading: キャリアの4分類
  figure: 存在状態別のキャリア数
  alt: ウイルスごとに、4分類それぞれのキャリア数とその割合を示した棒グラフ。
  given: 値は入力されたものです。
  estimated: 線の付いた棒は初回献血者からの推計（その年齢のみ）で、線は95%区間です。それ以外は入力された値です。
cascade:
  heading: 受検から治療までの流れ
  found: "{virus}：前の段階から進む割合が最も低いのは「{step}」で、{retained:percent0}です。"
  figure: 各段階に達した人数
  alt: ウイルスごとに、各段階に達した人数と、最初の段階に対する割合を示した棒グラフ。
  caption: 割合は最初の段階に対するものです。値は入力されたものです。
history:
  heading: 自然史
  about: "{start:list}から始まるキャリアを{years}年間追跡しました。累積罹患率は、その後に進行したかどうかを問わず、その状態に一度でも達した人の割合です。"
  treated: 治療ありの場合は、{from_year}年目から毎年、{states:list}の人の{uptake:percent}が治療を受け、その{success:percent}が治癒するものとしました。
  cohort: "{sex:sex}・{age}歳から"
  column: "{cohort}（{scenario:course}）"
  figure: キャリアの累積罹患率
  alt: コホートごとに、各状態に達した人の割合を年齢別に示した図。
  table: "{years}年後の累積罹患率"
  bands: 帯は、治療なしの場合の95%区間です。
  intervals: "{years}年後の累積罹患率と95%区間"
  limits: 区間は、推移確率に与えられた信頼限界だけを反映しています。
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
  hepatitis_classes: 肝炎：キャリアの4分類
  hepatitis_cascade: 肝炎：受検から治療までの流れ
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
  prevalence_lo95: 陽性率の95%下限
  prevalence_hi95: 陽性率の95%上限
  carrier_class: 分類
  people: 人数
  share: 割合
  share_lo95: 割合の95%下限
  share_hi95: 割合の95%上限
  estimated: 推計値
  step: 段階
  order: 順序
  retained: 前の段階に対する割合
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
  carrier_class:
    undiagnosed: 感染を知らない
    in_care: 通院・入院中
    not_in_care: 未受診・受診中断
    new_infections: 新規感染
    all: キャリア全体
  state: {other_death: 他の死因による死亡}
  course: {baseline: 治療なし, treatment: 治療あり}

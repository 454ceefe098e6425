title: 不足の内訳
title_need: 必要数の求め方
appendix: 推計の背景
given_in: "{year:year}の献血者数"
everyone: 全体
ages:
  heading: 年齢階級別
  heading_sexes: 男女別
  fall: 現在の献血率のままでは、{year:year}までの減少が最も大きいのは{ages:ages}で、年間{change:rounded}人減ります。
  rise: 同じ率で{year:year}までの増加が最も大きいのは{ages:ages}で、年間{change:rounded}人増えます。
  title: {both: 年齢階級別・男女別の献血者数, ages: 年齢階級別の献血者数, sexes: 男女別の献血者数}
  alt: 実績と見込みの年次推移の折れ線グラフ：{title}。
  panel: "{ages:ages}"
  caption: 点は実績、線は推奨モデルによる推計、帯は80%区間です。
  table: "{origin:year}と{year:year}の献血者数"
need:
  heading: 必要数
  by_age: 必要数は、医療機関で使われる単位数から求めます。年齢別の1人あたり使用量を将来に延ばし、将来推計人口を掛けます。
  by_head: 必要数は、医療機関で使われる単位数から求めます。年齢別の使用量がないため総人口1人あたりで将来に延ばしており、高齢化による増加は含みません。
  by_both: 必要数は、医療機関で使われる単位数から求めます。1人あたり使用量を、年齢別の値がある製剤は年齢別に、ほかは総人口あたりで将来に延ばします。
  typed: 単位数から献血者数への換算には設定された係数を使い、実績には合わせていません。
  anchored: 必要数は{year:year}の実績に合わせています。その年には、どの種類の献血も実績どおりの数が必要だったものとします。
  anchored_in_total: 必要数は{year:year}の実績に合わせています。その年の献血はすべて必要だったものとします。
  unmet: さらに、その年の必要数の{unmet:percent}は満たされなかったものとします。
  as_given: 次の種類はどの製剤にも対応しないため、直近の実績と同じ数が必要とします：{types:list}。
  anchors: "{year:year}の献血者数と、設定された係数による必要数"
plasma:
  title: 原料血漿（リットル）
  donations: そのための献血者数
groups:
  heading: 血液型別
  table: 現在の献血率での{year:year}の血液型別の需給
  share: 必要数に対する割合
  first: 最初に不足する年
  caption: 負の値は余裕です。必要数は供給された単位数に基づき、患者の血液型とは異なります（O型Rh陰性は他の型の患者にも使われます）。
  part: "{group:blood_group} {share}"
  mix: "{year:year}の献血の内訳は、{shares:list}です。"
  estimated_mix: "{year:year}の献血の内訳（補完値）は、{shares:list}です。"
  no_gap: 血液型別の使用量がないため、総数が足りていても特定の型が不足する可能性は分かりません。
regions:
  heading: 地域別
  shared:
    finding: 血液は地域間で融通されるため、地域の不足は他地域から受け入れる量を意味します。現在の献血率では、{year:year}に{count}地域のうち{short}地域で計{brought:rounded}人分の受け入れが必要となり、他の地域が送り出せるのは{sent:rounded}人分です。
    title: "{year:year}に受け入れる地域と送り出せる地域（人）"
    short: 受け入れが必要
    spare: 送り出せる
  keep:
    finding: 現在の献血率では、{count}地域のうち{short}地域で、{year:year}の献血者数が{today:year}を下回ります。地域別の必要数がないため、地域間の融通は分かりません。
    title: 各地域の総数を保つための{year:year}の追加確保数（人）
    short: 追加確保
    spare: 余裕
  as_shares: 地域別の人口がないため、各地域は全国に占める割合を保つものとしており、人口減少の地域差は反映されません。
  ends: 上位と下位の各{count}地域です。全地域の数値は付録にあります。
  more: 各地域の数値は付録にあります。
  table: "{year:year}の地域別の結果"
types:
  heading: 献血の種類別
  title: 種類別の献血者数
  alt: 献血の種類ごとに献血者数の年次推移を示した折れ線グラフ。
  caption: 線は推計、点（ある場合）は実績です。モデル：{model}。
  table: "{year:year}の種類別の追加確保数"
  gap_caption: 負の値は余裕です。献血の種類は、献血者への案内によってある程度振り替えられます。
  with_plasma: 必要数は原料血漿の分を含みます。
causes:
  down: "{origin:year}から{year:year}までに、年間の献血者数の見込みは{size:rounded}人減少します。"
  up: "{origin:year}から{year:year}までに、年間の献血者数の見込みは{size:rounded}人増加します。"
  parts: 要因別には、{parts:list}です。
  part_down: "{cause:cause}で{size:rounded}人の減少"
  part_up: "{cause:cause}で{size:rounded}人の増加"
  title: "{origin:year}から{year:year}までの献血者数の増減要因"
  whole: 全体の増減
  axis: 献血者数の増減（人）
  caption:
    donor_age: 人口規模は献血可能年齢の人口の増減、献血行動は献血率そのものの変化による分です。
    everyone: 人口規模は総人口の増減、献血行動は献血率そのものの変化による分です。
  ageing: 年齢構成は、献血率の異なる性・年齢の間での構成の変化による分です。
use:
  heading: 血液製剤の使用量
  title: 製剤別の使用単位数
  alt: 使用単位数の実績と手法別の推計を、製剤ごとに示した折れ線グラフ。
  axis: 年間の単位数
  table: "{year:year}の種類別の必要献血者数"
names:
  cause:
    population_size: 人口規模の変化
    ageing: 年齢構成の変化
    behaviour: 献血行動の変化
tables:
  decomposition: 献血者数の増減要因
  supply_by_type: 種類別の献血者数
  gap_by_type: 種類別の献血者数、必要数、不足数
  units: 使用単位数の実績と推計
  source_plasma: 原料血漿（リットル）
  anchors: 基準とした年の献血者数と必要数
  factors: 1単位に必要な献血者数
  supply_by_blood_group: 血液型別の献血者数
  gap_by_blood_group: 血液型別の献血者数、必要数、不足数
columns:
  population_size: 人口規模
  ageing: 年齢構成
  behaviour: 献血行動
  group: 区分
  litres: 必要量
  recovered: 他の献血から得る量
  from_source: 原料血漿の献血から得る量
  given: 実績
  needed: 係数による必要数
  factor: 実績に合わせる倍率
  donations_per_unit: 1単位あたり献血者数
  brings_in: 受け入れが必要
  sends: 送り出せる
  to_keep: 総数を保つための追加数

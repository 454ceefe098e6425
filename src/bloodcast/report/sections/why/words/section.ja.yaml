title: 推計の背景
observed_in: "{year:year}の実績"
forecast_for: "{year:year}の推計"
causes:
  down: "{origin:year}から{year:year}までに、年間の献血者数は{size:count}人減少します。"
  up: "{origin:year}から{year:year}までに、年間の献血者数は{size:count}人増加します。"
  parts: 要因別には、{parts:list}です。
  part_down: "{cause:cause}で{size:count}人の減少"
  part_up: "{cause:cause}で{size:count}人の増加"
  title: "{origin:year}から{year:year}までの献血者数の増減要因"
  whole: 全体の増減
  axis: 献血者数の増減（人）
  caption: 人口規模は献血可能年齢の人口の増減、年齢構成は献血率の異なる性・年齢の間での構成の変化、献血行動は献血率そのものの変化による分です。3つの合計が全体の増減になります。
ages:
  heading: 年齢階級別・男女別
  fall: "{year:year}までの減少が最も大きいのは{ages:ages}で、年間{change:count}人減ります。"
  rise: "{year:year}までの増加が最も大きいのは{ages:ages}で、年間{change:count}人増えます。"
  title: 年齢階級別・男女別の献血者数
  alt: 男女別の献血者数の実績と推計を、年齢階級ごとに示した折れ線グラフ。
  panel: "{ages:ages}"
  caption: 点は実績、線は推奨モデルによる推計、帯は80%区間です。
  table: "{origin:year}と{year:year}の献血者数"
scenarios:
  heading: シナリオの比較
  and: 、
  nothing: 変更なし
  title_shortfall: シナリオ別の不足数
  title_supply: シナリオ別の献血者数
  axis_shortfall: 必要数 − 献血者数（人）
  axis_supply: 献血者数（延べ人数）
  alt: "{count}通りのシナリオの年次推移を示した折れ線グラフ。"
  caption: 各シナリオは、その変化が実現した場合の結果です。実現できるかどうかを示すものではありません。
  table: "{year:year}のシナリオ別の結果"
lever:
  age_limits: "{start:year}から献血可能年齢を{low}～{high}歳に変更"
  recruitment: "{start:year}から{who}の新規・再来の献血者を{change:+percent}"
  retention: "{start:year}から{who}の継続率を{change:+percent}"
  frequency: "{start:year}から{who}の1人あたり献血回数を{change:+percent}"
  clinical_use: "{start:year}から{product:product}の使用量を{change:+percent}"
  population: 別の将来推計人口を使用
  ages: "{ages:ages}"
  all_ages: 全年齢
regions:
  heading: 地域別
  finding: "{origin:year}から{year:year}までの献血者数の増減率は、{first}の{low:+percent}から{last}の{high:+percent}までの幅があります。"
  title: 地域別の献血者数の増減率（{origin:year}～{year:year}）
  axis: 献血者数の増減率
  table: "{year:year}の地域別の結果"
  caption: 不足数が負の場合は余裕を表します。地域の必要数は全国の年齢別使用率から求めています。血液は地域間で融通されるため、地域の不足は他地域への依存度を示します。
types:
  heading: 献血の種類別
  title: 種類別の献血者数
  alt: 献血の種類ごとに献血者数の年次推移を示した折れ線グラフ。
  caption: 線は推計、点（ある場合）は実績です。モデル：{model}。
  table: "{year:year}の種類別の献血者数と必要数"
  gap_caption: 不足数が負の場合は余裕を表します。血漿成分は原料血漿を含みます。献血の種類は、献血者への案内によってある程度振り替えられます。
use:
  heading: 血液製剤の使用量
  intro: 必要献血者数は、医療機関で使われる製剤の単位数から求めます。年齢別の1人あたり使用量を将来に延ばして将来推計人口を掛け、その単位数の製造に必要な献血者数に換算します。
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
columns:
  population_size: 人口規模
  ageing: 年齢構成
  behaviour: 献血行動
  group: 区分
  rate: 推計献血率
  against: 基本ケースとの差

title: シナリオの比較
and: 、
nothing: 変更なし
figure: シナリオ別の残る追加確保数
alt: "{count}通りのシナリオについて、追加確保数の年次推移を示した折れ線グラフ。"
caption: 各シナリオは、その変化が実現した場合に残る追加確保数を示します。実現できるかどうかを示すものではありません。
table: "{year:year}のシナリオ別の結果"
lever:
  age_limits: "{when}献血可能年齢を{low}～{high}歳に変更"
  donors: "{when}{who}の{lever:lever}を{size}"
  extra: 年{extra:+exact}人
  clinical_use: "{when}{product:product}の使用量を{change:+percent}"
  source_plasma: "{when}原料血漿の必要量を{change:+percent}"
  population: 別の将来推計人口を使用
  ages: "{ages:ages}"
  all_ages: 全年齢
  from: "{start:year}から"
  until: "{start:year}から{until:year}まで"
columns:
  changes: 内容

title: 計画を試す
intro: スライダーを動かすと、対策を組み合わせた効果が分かります。どの対策も{start:year}に始まり、その後も続くものとします。
assumed: 献血者のその後の献血回数は仮定値です。
register: 献血者のその後の献血回数は、献血記録からの推定値です。
no_script: スライダーを使うには、スクリプトを実行できるブラウザが必要です。
alt: 目標、現在の献血率での献血者数、この計画での献血者数の年次推移の折れ線グラフ。
with_plan: この計画の場合
need:
  line: 必要献血者数
  short: "{year:year}には、あと{gap}人（延べ）の確保が必要です。"
  spare: "{year:year}の必要数を満たし、{gap}人（延べ）の余裕があります。"
total:
  line: 現在の総数
  short: 現在の総数を保つには、{year:year}にあと{gap}人（延べ）の確保が必要です。
  spare: "{year:year}に現在の総数を保ち、{gap}人（延べ）の余裕があります。"
people: 初回献血者なら、さらに年{people}人に相当します。
config: この計画をシナリオとして残すには、次の行を config.yaml に加えてください。すでにシナリオがある場合は、2行目以降をその下に加えます。
name: 試算した計画
lever:
  first_time_donors: 初回献血者（人／年）
  kept_donors: 翌年も続ける人（人／年）
  returned_donors: 中断後に再来する人（人／年）
  frequency: 1人あたり献血回数
  clinical_use: 医療での使用量
  source_plasma: 原料血漿の必要量
tables:
  plans: スライダーの各段階の効果
columns:
  first_time_donors: 初回献血者の増加
  kept_donors: 継続する人の増加
  returned_donors: 再来する人の増加
  frequency: 1人あたり献血回数
  clinical_use: 医療での使用量
  source_plasma: 原料血漿
  more_supply: 献血者数の増加
  more_need: 必要数の増加

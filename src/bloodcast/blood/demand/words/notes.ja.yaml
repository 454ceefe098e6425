products_lacking: "{key} の{years}年は一部の製剤の値を欠くため、合計を算出せず、推計の起点にも用いていません。"
method_left_out: "データ不足のため、需要の手法 {method} は計算していません。"
no_age_shares: "{products} は年齢別の使用割合がないため総人口あたりで推計しており、高齢化の影響を含みません。"
young_left_out: "人口が{age}歳から始まるため、使用率の分母にはそれ未満の年齢を含みません。"
litres_held: "原料血漿の必要量（{variant}）は{years}年のみ与えられています。他の年は最も近い年の値で固定しました。"
forecast: 需要
series: 各製剤の使用量

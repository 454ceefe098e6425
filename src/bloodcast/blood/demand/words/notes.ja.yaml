products_lacking: "{key} の{years}年は一部の製剤の値を欠くため、合計を算出せず、推計の起点にも用いていません。"
method_left_out: "データ不足のため、需要の手法 {method} は計算していません。"
no_age_shares: "{products} は年齢別の使用割合がないため総人口あたりで推計しており、高齢化の影響を含みません。"
young_left_out: "人口が{age}歳から始まるため、使用率の分母にはそれ未満の年齢を含みません。"
litres_held: "原料血漿の必要量（{variant}）は{years}年のみ与えられています。他の年は最も近い年の値で固定しました。"
forecast: 需要
series: 各製剤の使用量
litres_error: "原料血漿の必要量には、年{shock:.1%}の変動と年{trend:.1%}の傾向の誤差を見込んでいます。"
anchored: "必要量は{year}年の実績に合わせています。同年には、各献血種類とも実績と同じ量が必要だったものとしました。"
anchored_in_total: "必要量は{year}年の実績に合わせています。同年には、献血の全量が必要だったものとしました。種類別の献血者数がないため、全量が指定の製剤に比例して増減します。"
not_anchored: "fit_until（{year}年）までに献血者数と供給単位数がそろう年がないため、必要量は実績に合わせず、指定の換算係数によっています。"
plasma_not_anchored: "原料血漿の必要量が基準年（{year}年）より後の年しかないため、{type} の必要量は実績に合わせず、指定の換算係数によっています。demand.source_plasma.litres に基準年の値を追加してください。"
anchored_on_later_litres: "原料血漿の必要量が基準年（{year}年）より後の年しかないため、最初の値が基準年にも当てはまるものとしました。その間の増加は必要量に含まれません。demand.source_plasma.litres に基準年の値を追加してください。"
anchored_on_shock: "献血者数と供給単位数がそろう年が他にないため、必要量を特異な年である{year}年の実績に合わせています。献血の減少が使用の減少より大きかった場合、必要量は過小です。平常の年の値を追加するか、満たされなかった割合を demand.unmet に指定してください。"
type_not_given: "基準年（{year}年）に {types} の献血がありません。その必要量は実績に合わせず指定の換算係数によっており、全量が不足となります。行の欠落と demand の献血種類を確認してください。"
plasma_not_needed: "{year}年は他の献血からの回収量だけで demand.source_plasma.litres を満たすため、{type} の献血は余剰とみなされ、追加で必要な献血者数はその分だけ過小です。必要量に回収分が含まれているか確認し、{type} を原料とする製剤があれば指定してください。"
nothing_recovered: "demand.source_plasma.recovered_litres に {types} の指定がありますが、製剤の原料が any のため、その回収量は計上されません。製剤の献血種類を指定するか、any の回収量を指定してください。"
units_stop: "{year}年以降、{level} の {product} の供給単位数がないため、必要量をゼロとしています。行の欠落であれば追加してください。その場合は全国の必要量も過小です。"
group_stops: "{year}年以降、血液型 {level} の献血者がないため、推計もゼロです。行の欠落であれば追加してください。"
unmet: "これに加え、{year}年の必要量の{unmet:.1%}は満たされなかったものとしました。"
needed_as_given: "{types} を原料とする製剤の指定がないため、直近（{year}年）の実績と同じ量が必要なものとしました。"
stale_factor: "指定の換算係数では、{year}年の供給単位数に{needed:,.0f}人の献血（{type:kind}）が必要な計算ですが、実績は{given:,.0f}人です。この差は不足数にそのまま反映されます。単位数と製剤の漏れを確認し、係数が古い場合は demand.anchor: true を指定してください。"
regional_use: "地域別の使用量がないため、各地域の必要量は全国の年齢別使用率から求めました。"
breakdown_summed: "献血者数に{column:column}別の値がないため、供給単位数の{column:column}を合計しました。"
no_need_by: "{column:column}別の不足数には、{column:column}別の供給単位数（demand.units）が必要です。"
on_one_side: "{levels}：この{column:column}には献血者数と供給単位数の一方しかありません。もう一方はゼロとしています。"
names:
  column: {region: 地域, blood_group: 血液型}
  kind: {all: 全種類, any: 種類不問}

missing_months: 季節超過：{missing}は使用できるデータがありません。この間の超過は含まれていません。
epidemic_months_outside: 季節超過：epidemic_monthsのうち{absent}は分析対象の期間外です。
zero_counts: "季節超過：件数が0の月が{zeros}件（最初は{first}）あり、当てはめでは0.5として扱いました。欠測の場合は空欄にしてください。"
no_population: 季節超過：人口の列がないため、率の代わりに1日あたりの件数を用いました。
chance_findings: 季節超過：延べ{tested:,}か月を検定したため、約{by_chance:.0f}か月は偶然でも限界を超えます。「明確」とされる月が偶然に生じるのは、40系列に1つ程度です。
few_years: 季節超過：{fewest}年分だけに基づく季節指数があります。年数が少ないと、1.96 SDの限界は狭すぎます。
untested_raise_threshold: 季節超過：{spans}は比較できる平常月が足りず検定できなかったため、合計に含まれていません。判定基準を{lowest:.1f}より高くすると、すべての月で季節指数が得られます。
untested_add_years: 季節超過：{spans}は比較できる平常月が足りず検定できなかったため、合計に含まれていません。年数を増やしてください。
incomplete_era: 季節超過：時期「{era}」は{length}シーズンのうち、データのそろった{seasons}シーズンの平均です。
ages_disagree: 季節超過：{spans}は、年齢別の件数の合計が総数と{limit:.0%}を超えて異なります。
closed_top_band: 季節超過：by_age.{name}は{end}歳までですが、ほかの表にはそれより上の年齢があります。最高齢の階級がそれ以上の全員を含むものとしました。含まない場合は年齢別の率が誤りとなるため、不足する年齢を追加してください。
nearest_population: 年齢別人口は{first}～{last}年のものです。それ以外のシーズンの超過率には、最も近い年の人口を用いました。
false_zeros: "{source}は{spans}の件数が0ですが、この月（{cell}）は通常{usual:,.0f}件程度のため、欠測として扱いました。値を入力するか空欄にしてください。実際に0であればseasonal_excess.check_scale: falseを設定してください。"
odd_months: "季節超過：{spans}の件数が例年と大きく異なります（{cell}は通常の{times:.1f}倍）。集計途中か入力誤りの可能性がありますが、そのまま用いました。修正するか空欄にし、正しい場合はseasonal_excess.check_scale: falseを設定してください。"
no_young_share: "{age}歳で始まる共通の年齢階級がないため、超過に占める{age}歳未満の割合は省略しました。seasonal_excess.by_age.young_belowに階級の始まる年齢を設定してください。"
partial_pandemics: 次のパンデミック期は月が欠けているため、比較から除きました：{seasons}。

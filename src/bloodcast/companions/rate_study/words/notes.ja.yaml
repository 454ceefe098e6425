nordpred_left_out: "率の分析（{sex:sex}）：期間に欠けがあるか件数が少ないため、nordpredは省略しました。"
nordpred_choice: "率の分析（{sex:sex}）：nordpredは{fit_from}歳以上の直近{periods}期間に当てはめ、{trend:trend}傾向を延長しました。{use_from}歳未満は直近2期間の率の平均としました。"
no_forecast: "率の分析に推計はありません。検証にはrate_study.fit_untilを、将来推計にはrate_study.futureを設定してください。"
empty_years: "率の分析：{years}年は、男女の一方または両方の件数がすべて0であり、実際の値として扱いました。欠測であれば、rate_study.yearsでその年を除いてください。"
top_band: "率の分析：最高齢の階級{band}の将来推計には、{taken}歳の将来人口を用いました。上限のない階級であれば、両方のファイルで{start}+と表記してください。"
years_pooled: "率の分析：年齢が{step}歳階級のため、{step}年ごとに合算し、各期間を最初の年で表しました。単年の値を使う場合は、rate_study.yearsに{step}年おきの年を指定してください。"
years_left_out: "率の分析：次の年は{step}年の期間を構成できないため除外しました：{years}。"
future_pooled: "率の分析：将来人口は、件数の期間に合わせて{step}年ごとに合算しました。"
year_breaks: "率の分析（{sex:sex}）：{before}年から{year}年にかけて率が{change:+.0%}変化しており、傾向や偶然では説明できません。どちらかの年に集計漏れか重複がある可能性があります。修正するか、rate_study.yearsにそれ以外の年を指定してください。実際の変化であればrate_study.check_scale: falseを設定してください。"
cell_breaks: "率の分析：件数（{cell}）が{before}年と3倍以上異なりますが、他の年齢には同じ変化がありません。誤っている方を修正し、どちらも正しければrate_study.check_scale: falseを設定してください。"
short_period: "率の分析：最後の期間（{first}～{last}年）は他の期間（{years}年）より短いため、件数はその年数分のみで、率は期間全体の値として扱いました。除外する場合は、rate_study.yearsに他の期間を指定してください。"

names:
  trend: {recent: 最近の, average: 平均の}

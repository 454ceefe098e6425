nordpred_left_out: "率の分析（{sex:sex}）：期間に欠けがあるか件数が少ないため、nordpredは省略しました。"
nordpred_choice: "率の分析（{sex:sex}）：nordpredは{fit_from}歳以上の直近{periods}期間に当てはめ、{trend:trend}傾向を延長しました。{use_from}歳未満は直近2期間の率の平均としました。"
no_forecast: "率の分析に推計はありません。検証にはrate_study.fit_untilを、将来推計にはrate_study.futureを設定してください。"
empty_years: "率の分析：{years}年は、男女の一方または両方の件数がすべて0であり、実際の値として扱いました。欠測であれば、rate_study.yearsでその年を除いてください。"
top_band: "率の分析：最高齢の階級{band}の将来推計には、{taken}歳の将来人口を用いました。上限のない階級であれば、両方のファイルで{start}+と表記してください。"
years_pooled: "率の分析：年齢が{step}歳階級のため、{step}年ごとに合算し、各期間を最初の年で表しました。単年の値を使う場合は、rate_study.yearsに{step}年おきの年を指定してください。"
years_left_out: "率の分析：次の年は{step}年の期間を構成できないため除外しました：{years}。"
names:
  trend: {recent: 最近の, average: 平均の}

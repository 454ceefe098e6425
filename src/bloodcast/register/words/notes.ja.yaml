missing_years: 献血記録に{missing}年のデータがありません。この前後では献血者を連結しません。ファイルの不足を確認してください。
jump: 献血記録の件数が{before}年から{year}年にかけて{change:+.0%}変化しています。両年のデータがそろっているか、同じファイルが重複していないかを確認してください。
incomplete_year: "{year}年の献血記録は不完全です（{months}の記録がほとんど、または全くありません）。この年は{fate:fate}。"
last_days: 献血記録は{end}で終わっており、{year}年の末尾が欠けている可能性があります。この年はそのまま使用します。
overactive_ids: 1年に{most}回を超えて献血したIDがあります。複数の人に同じIDが使われていないか確認してください。
copied_file: "{name} は {other} と行数も年別の合計も同じです。日付のない行は合算されるため、複製であれば二重に数えています。一方を削除してください。"
too_many_regions: 献血記録の地域は{regions}種類あり、上限の{most}を超えるため、全国の結果のみを示します。donations.records.values.regionで地域をまとめてください。
blank_regions: "{year}年の献血の{share:.0%}に地域の記載がないため、献血記録は全国の値のみを使用します。"
simulated: "{first}～{last}年の献血者記録はシミュレーションで作成し、年・性別・年齢別の献血件数に合わせて拡大したものです。再来・中断・献血種類の選択は架空の設定であり、マルコフモデルの結果は手法の例示にすぎません。"
few_links: "{before}年から{year}年に連結できた献血者は{rate:.0%}にとどまります。"
fewer_links: "{before}年から{year}年に連結できた献血者は{rate:.0%}にとどまります（他の年は{usual:.0%}）。"
disputed_links: "{before}年から{year}年に連結したIDの{share:.0%}で、性別か生年月日が一致しません。"
reissued_ids: "{sign}IDが振り直されている場合、マルコフモデルは再来する献血者の数を誤って見積もります。"

names:
  fate: {kept: keep_incomplete_yearsの設定によりそのまま使用します, left_out: モデルの当てはめから除外しました}

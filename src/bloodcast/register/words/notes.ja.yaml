missing_years: 献血記録に{missing}年のデータがありません。この前後では献血者を連結しません。ファイルの不足を確認してください。
incomplete_year: "{year}年の献血記録は不完全です（{months}の記録がほとんど、または全くありません）。この年は{fate:fate}。"
last_days: 献血記録は{end}で終わっており、{year}年の末尾（献血の約{share:.0%}）が欠けている可能性があります。この年はそのまま使用します。
empty_days: 献血記録には{first}から{last}までの記録がほとんどありません。休業でなければ{year}年の献血の約{share:.0%}が欠けていますので、その期間を出力し直してください。この年はそのまま使用します。
overactive_ids: 1年に{most}回を超えて献血したIDがあります。複数の人に同じIDが使われていないか確認してください。
copied_file: "{name} には {other} の{years}年と同じ行があります。日付のない行は合算されるため、二重に数えています。各年は1つのファイルだけに収めてください。"
twice_in_files: "{name} と {other} には、{year}年の同じ献血が別のIDで重複しているようです（献血日・生年月日・性別・種類の一致が偶然では説明できません）。IDの振り直しや先頭のゼロの欠落が考えられます。"
twice_in_year: "{year}年のほぼすべての献血が別のIDで重複しているようです（献血日・生年月日・性別・種類が一致します）。IDの振り直しや先頭のゼロの欠落が考えられます。"
twice_in_part: 献血の約{share:.0%}が別のIDで重複しているようです（献血日・生年月日・性別・種類が一致します）。一部のIDの振り直しや先頭のゼロの欠落が考えられます。
counted_twice: "{sign}両方とも数えています。"
nobody_twice: 献血記録には1年に2回以上献血した人がいません。1行が献血者の1年分を表す場合は、献血回数の列をdonations.records.columns.donationsで指定してください。
deferred: "列「{column}」によると記録の{share:.1%}は不採血または中止ですが、献血として数えています。除くにはdonations.recordsに次を追加してください: {where}"
all_deferred: 列「{column}」によると {files} の行はすべて不採血または中止ですが、献血として数えています。donations.records.filesから除いてください。
thin_end: "{first}以降の献血記録は、それ以前の月と異なり前年より{fall:.0%}少なくなっています。一部のセンターの記録が途中で終わっているか未着であれば、{year}年は過少です。記録を補うか、fit_untilを前年にしてください。"
zeros_lost: "{padded} のIDには先頭のゼロがありますが、{bare} では失われているようです。該当する献血者は連結されません。IDを文字列として出力し直してください。"
where_unmatched: "{source}.where: {entry} に該当する行がありません。誤記であれば、残すべき行を除外しています。"
no_volume: "列「{column}」は記録の{share:.1%}でゼロまたは空欄ですが、献血として数えています。採血していない場合はdonations.recordsに次を追加してください: {where}"
status_unused: "献血記録の列「{column}」には{values}種類の値があり、すべて献血として数えています。不採血を表す値がある場合は、献血に当たる値をdonations.recordsに列挙してください。例: {where}"
unused_columns: "{file} の次の列は使用していません（該当ファイル{files}件）: {headers}。"
no_sex: 献血記録に性別がないため、男女を合わせて扱います。
no_type: 献血記録に献血種類がありません。マルコフモデルの状態では、すべて標準量の全血献血として扱います。
rare_regions: 献血記録の地域の列にある{values}種類の値（最初は {file} の{row}行目）は、日付であるか、該当する献血者が{fewest}人未満で個人の情報のおそれがあるため、表示せず空欄として扱います。セルのずれを確認してください。実在の地域はdonations.records.values.regionで指定してください。
too_many_regions: 献血記録の地域は{regions}種類あり、上限の{most}を超えるため、全国の結果のみを示します。donations.records.values.regionで地域をまとめてください。
blank_regions: "{year}年の献血の{share:.0%}に地域の記載がないため、献血記録は全国の値のみを使用します。"
no_groups: '献血記録に血液型の列がありますが、血液型として読める値がないため使用しません。values.blood_groupで {{"1": O+}} のようにコードを対応づけてください。'
unknown_groups: '{year}年の献血の{share:.0%}は、血液型が空欄か判読できません。独自のコードがある場合は、values.blood_groupで {{"1": O+}} のように対応づけてください。'
simulated: "{first}～{last}年の献血者記録はシミュレーションで作成し、年・性別・年齢別の献血件数に合わせて拡大したものです。再来・中断・献血種類の選択は架空の設定であり、マルコフモデルの結果は手法の例示にすぎません。"
few_links: "{before}年から{year}年に連結できた献血者は{rate:.0%}にとどまります。"
fewer_links: "{before}年から{year}年に連結できた献血者は{rate:.0%}にとどまります（他の年は{usual:.0%}）。"
disputed_links: "{before}年から{year}年に連結したIDの{share:.0%}で、性別か生年月日が一致しません。"
reissued_ids: "{sign}IDが振り直されている場合、マルコフモデルは再来する献血者の数を誤って見積もります。"

names:
  fate: {kept: keep_incomplete_yearsの設定によりそのまま使用します, left_out: モデルの当てはめから除外しました}

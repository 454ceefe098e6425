checks:
  rows_read: 読み込んだ行
  rows_used: 使用した行
  not_data: 空行、表題、注記、繰り返しの見出し行
  filtered: where の条件に該当しない行
  no_table: 対象の表がないシート
  other_sheet: 対象の表がないシート {name}
  unread_sheets: 非表示または指定外のシート {names}
  unused_columns: 列 {names} の数値
  other_measure: 率や平均の行 {names}
  stray_figures: 表の外にある数値
  no_figures: 数値のない列 {names}
  flagged: 記号や注の付いた数値
  ragged: 列数が合わない行
  total: 合計・小計の行
  short_year: 欠けている月がある年
  no_band: 行のない年齢階級
  outside: 献血可能年齢の範囲外
  past_limit: 献血可能年齢の範囲をまたぐ年齢階級
  incomplete: 1年分がそろっていない年の行
  repeated_within: 同じファイル内で重複する献血
  repeated_across: 別のファイルと重複する献血
  other_sex: 性別が同じ献血者の最初の記録と異なる
  other_birth: 生年月日が同じ献血者の最初の記録と異なる
  other_age: 最初の記録の生年月日では献血可能年齢の範囲外
  nothing_given: 献血回数が0の行
  no_donor: 献血者名簿の有効な行にない献血者
  no_visit: 献血記録のない献血者
  listed_again: 名簿で重複している献血者
  listed_otherwise: 性別か生年月日の異なる行が名簿にある献血者
  same_day: 同じ献血者の同じ日の別の種類
  no_id: 献血者IDの欠落
  no_date: 献血日（年）の欠落または読み取り不能
  no_birth: 生年月日（生年）の欠落または読み取り不能
  no_sex: 性別の欠落
  no_type: 献血の種類の欠落
  no_region: 地域の欠落
  no_group: 血液型の欠落・判読不能
  no_first: 初回献血日の欠落・判読不能・ありえない値
  no_number: 献血回数の欠落またはありえない値
  impossible_age: ありえない年齢
  merged_cell: 結合セルの下などで、区分が空欄の行
  repeated_figure: 別のファイルまたはシートと重複する数値
  given_whole: 年計がある年の月別の行
  old_borders: 旧境界による数値
  other_than: "{column} が {values} 以外の行"
  unknown: "{column} が不詳の行"
  blank: "{column} が空欄の行"
  no_rates: 出生率のない国
  ends_after: "{year}年より後に終わる年・期間"
  after: "{year}年より後の年"
actions:
  read: 読み込み
  kept: 使用
  skipped: 読み飛ばし
  left_out: 対象外
  set_aside: 除外
  once: 1回として計上
  earliest: 最初の記録の値を使用
  each: 別の献血として計上
  earliest_birth: 最も早い生年月日を使用
  largest: 最大の地域に計上
  as_unknown: 不明として計上
  first_seen: 記録上の最初の献血を使用
  no_regions: 地域別の集計を行わない
  checked: 内訳と照合（合算しない）
  from_above: 上の行の値を使用
  not_added: 合算しない
  zero: 0として計上
  narrowed: "{ages}歳の範囲内とみなす"

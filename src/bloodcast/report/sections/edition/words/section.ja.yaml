title: 前回の版からの変化
intro: "第{number}版（{date}保存）と比較しています。"
changed:
  both: "その後、データファイル（{files}件）と設定（{settings}件）の両方が変わりました。一覧は付録にあります。"
  files: "その後、データファイル（{files}件）が変わりました。設定は同じです。一覧は付録にあります。"
  settings: "その後、設定（{settings}件）が変わりました。データファイルは同じです。一覧は付録にあります。"
  neither: データファイルと設定は同じです。
inputs:
  none: 入力ファイルとソフトウェアは前回と同じです。
  input: {new: "追加されたファイル：{names}", removed: "使われなくなったファイル：{names}", changed: "変更されたファイル：{names}"}
  software: {new: "追加されたソフトウェア：{names}", removed: "使われなくなったソフトウェア：{names}", changed: "バージョンが変わったソフトウェア：{names}"}
settings:
  none: 設定は前回と同じです。
  table: 変更された設定
  unset: （未設定）
other_years: 年度の開始月が変わったため、過去の実績と前回の推計は今回の値と比較できません。
gap:
  supply: "{year:year}の献血者数の見込みは、前回{before:rounded}人、今回{now:rounded}人です。"
  shortfall: "不足数は前回{before:rounded}人、今回{now:rounded}人です（負の値は余剰）。"
  effort: "{year:year}の追加確保数は、前回{before:rounded}人、今回{now:rounded}人です。"
  variant: "需要{variant:variant}の場合：{text}"
  table: "{year:year}の推奨モデル：前回と今回（不足数の負の値は余剰）"
forecast:
  none: 前回の版が推計した年のうち、新たに実績が得られた年はありません。
  result: "{year:year}の献血者数は推計{forecast:rounded}人に対し実績{observed:exact}人で、誤差は{error:+percent}でした。"
  in80: 実績は80%予測区間の内側です。
  in95: 実績は80%予測区間の外側、95%予測区間の内側です。
  out: 実績は95%予測区間の外側です。
  table: 前回の版の推計と実績
revisions:
  none: 献血者数、人口、供給単位数の過去の値に変更はありません。
  some: "{years}年の値が変わりました（合計欄を含めて{n:exact}か所）。"
  table: 大きな修正
  caption: 空欄は取り下げられた値です。すべての修正はワークブックにあります。
tables:
  edition_forecast: 前回の推計と実績
  edition_revisions: 修正された過去の値
  edition_gap: 需給の前回比
  edition_settings: 設定の変更
  edition_inputs: 入力の前回比
columns: {measure: 項目, item: 年齢・種類・製剤, setting: 設定項目, before: 前回, now: 今回, change: 変化, error: 誤差, edition: 版, status: 状態,
  effort_before: 追加確保数（前回）, effort_now: 追加確保数（今回）,
  supply_before: 供給（前回）, supply_now: 供給（今回）, required_before: 必要数（前回）, required_now: 必要数（今回）,
  shortfall_before: 不足数（前回）, shortfall_now: 不足数（今回）}
names:
  measure: {effort: 追加確保数, donations: 献血者数, population: 人口, units: 供給単位数, supply: 供給, required: 必要数, shortfall: 不足数}
  item: {all: 全年齢}

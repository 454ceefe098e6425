title: データと前提
assumption: 前提
left_out: 実施しなかった分析とその理由
quality:
  heading: データの品質
  read: "{files:exact}個のファイルから、計{rows:exact}行を読み込みました。"
  found: 点検で見つかった事項とその扱いは、次の表のとおりです。
  clean: 点検の結果、除外や修正が必要な行はありませんでした。
  table: 点検で見つかった事項
  files: ファイル別の読み込み行数
settings:
  ages: 献血可能年齢は{low}～{high}歳です。献血者数は延べ人数で、献血率の分母はこの年齢の人口です。
  fiscal: 年度は{month:month}に始まり、始まる年の西暦で表します。
  unit: "{product:product}1単位に必要な献血は、{parts:list}です。"
  takes: "{donations:number}人分（{type:type}）"
  plasma: 原料血漿の必要量（需要{variant:variant}）は、{parts:list}です。
  litres: "{year:year}に{litres:exact}L"
  suppressed: 献血者の特定を防ぐため、{below}未満の件数と、それを逆算できる数値は空欄にしています。
provenance:
  heading: 作成の記録
  software: 使用したソフトウェアは{versions:list}です。乱数のシードは{seed}です。
  inputs: 入力ファイルとハッシュ値
  caption: SHA-256のハッシュ値が同じファイルは、内容も同じです。
names:
  month: {1: 1月, 2: 2月, 3: 3月, 4: 4月, 5: 5月, 6: 6月, 7: 7月, 8: 8月, 9: 9月, 10: 10月, 11: 11月, 12: 12月}
tables:
  quality: データの品質
  notes: 注意事項、前提、実施しなかった分析
  provenance: 入力ファイルとソフトウェア
columns:
  file: ファイル
  check: 点検項目
  rows: 行数
  action: 扱い
  stage: 段階
  level: 種別
  text: 英語
  text_ja: 日本語
  kind: 種別
  value: SHA-256またはバージョン
  bytes: バイト数
  sha256: SHA-256

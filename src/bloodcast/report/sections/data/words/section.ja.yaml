title: データと前提
assumption: 前提
left_out: 実施しなかった分析とその理由
quality:
  heading: データの品質
  read: 読み込んだデータは計{rows:exact}行です。
  found: 点検で見つかった事項とその扱いは、次の表のとおりです。
  clean: 点検の結果、除外や修正が必要な行はありませんでした。
  unused: 使用しなかった行と列
  unused_item: "{file}：{check}（{rows:exact}行）。"
  table: 点検で見つかった事項
  used: 使用した行数は、献血の個票についてのみ数えています。
  files: ファイル別の読み込み行数
settings:
  ages:
    donor_age: 献血可能年齢は{low}～{high}歳です。献血者数は延べ人数で、献血率の分母はこの年齢の人口です。
    everyone: 献血可能年齢は{low}～{high}歳です。献血者数は延べ人数で、献血率の分母は総人口です。
  fiscal: 年度は{month:month}に始まり、始まる年の西暦で表します。
  unit: "{product:product}1単位に必要な献血は、{parts:list}です。"
  takes: "{donations:number}人分（{type:type}）"
  plasma: 原料血漿の必要量（需要{variant:variant}）は、{parts:list}です。
  litres: "{year:year}に{litres:exact}L"
privacy:
  title: 少数の件数の秘匿
  blank: >-
    個人の特定を防ぐため、0より大きく{below}未満の件数を空欄にし、合計から逆算できないよう他の件数も一部空欄にしています。空欄や「–」は0ではなく、少数とも限りません。
  estimates: >-
    予測とあてはめには空欄の件数の代わりの値を使うため、そこから元の件数は分かりません。マルコフモデルだけは、献血者の実際の推移も、年齢と状態をまたいで合成して使います。
  open: >-
    0件、人口、供給単位数、データ点検の行数は秘匿していません。他で公表された数値や、設定が異なる版・その後に改訂された版と照合すると、空欄の値が分かることがあります。
provenance:
  heading: 作成の記録
  software: 使用したソフトウェアは{versions:list}です。乱数のシードは{seed}です。
  inputs: 入力ファイルとハッシュ値
  caption: SHA-256のハッシュ値が同じファイルは、内容も同じです。
names:
  file: {simulated register: 模擬の献血記録}
tables:
  quality: データの品質
  notes: 注意事項、前提、実施しなかった分析
  provenance: 入力ファイルとソフトウェア
columns:
  file: ファイル
  check: 点検項目
  rows: 行数
  used: 使用した行数
  action: 扱い
  check_ja: 点検項目（日本語）
  action_ja: 扱い（日本語）
  stage: 段階
  level: 種別
  text: 英語
  text_ja: 日本語
  kind: 種別
  value: SHA-256またはバージョン
  bytes: バイト数
  sha256: SHA-256

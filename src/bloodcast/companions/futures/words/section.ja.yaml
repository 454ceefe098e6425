title: 将来人口のシナリオ
finding: "{ages:ages}の人口は、{start:year}の{now:count}人から{year:year}には{then:count}人になります（{future:future}）。"
spread: 出生率のシナリオによる幅は{range:count}人です。
delay: 出生数が変わっても、その子どもたちが{age}歳になる{year:year}より前の献血者数には影響しません。
gap:
  variants: この幅には需要ケースの違いも含みます。
  short: 献血率と血液使用率が変わらなければ、{year:year}には延べ{size:count}人分の献血が不足します。
  spare: 献血率と血液使用率が変わらなければ、{year:year}には延べ{size:count}人分の余剰が生じます。
  either: 献血率と血液使用率が変わらなければ、{year:year}は延べ{spare:count}人分の余剰から{short:count}人分の不足までの範囲になります。
limits:
  title: 過去データで検証できる範囲をはるかに超えています
  untested: これは予測ではなく、仮定に基づく試算です。この報告書のどの検証もこれほど先には及びません。目標の設定には使わないでください。
  held: 本推計の最終年より先は、年齢別の1人あたり献血回数と血液使用量を据え置いています。数十年の間にこれらが変われば、ここに示した差をすべて上回る可能性があります。
  shortfall: 不足数は、行動が変わらない場合に追加で必要となる献血者数です。在庫切れの予測ではありません。
  births: シナリオ間で異なるのは出生だけです。死亡と人口移動の仮定は共通のため、シナリオの幅は実際の不確実性より小さくなります。
low_to_high: 出生低位～高位
official: 公式の人口
baseline: 本推計（公式の人口）
axis: {below_replacement: 国の数, tfr: 女性1人あたりの子ども数, births: 年間出生数, donor_ages: 人口, population: 人口}
people:
  title: シナリオ別の出生率・出生数・人口
  alt: 合計特殊出生率、出生数、献血可能年齢の人口、総人口の推移を、シナリオごとの折れ線で四つの図に示しています。
  tfr: 合計特殊出生率
  births: 出生数
  donor_ages: "{ages:ages}の人口"
  population: 総人口
blood:
  title: シナリオ別の血液の見通し
  alt: 献血者数の推移を、各シナリオと本推計の折れ線で示しています。
  caption: 線の違いは人口の違いだけによるものです。献血行動や血液使用の不確実性は含みません。
table:
  title: "{year:year}のシナリオ別の見通し"
  caption: 献血者数と不足数は年間の延べ人数です。不足数が負の場合は余剰を表します。
step:
  title: 公式の将来推計人口との差
  why: この報告書の他の節は公式の人口を使っています。ここでのシナリオは基準年から独自の死亡率と人口移動で推計し直しているため、出生の影響が現れる前から公式の人口とずれます。
  size: "{year:year}の{ages:ages}の人口は公式には{official:count}人で、この推計（{future:future}）との差は\
    {difference:+count}人（{share:+percent}）です。このうち{already_born:+count}人は基準年にすでに生まれていた世代の差で、\
    基準人口・死亡・人口移動によるものです。残る{born_later:+count}人がその後に生まれる世代の差で、出生数の違いと、その世代の人口移動の違いによるものです。"
  supply: 本推計の最終年である{year:year}には、この人口の違いによって推計献血者数が{change:+percent}変わります。
  table: "{ages:ages}の人口：公式の値とこの推計"

fertility_title: 出生率
tfr_finding: "{name}の合計特殊出生率は、{then:year}の{now:decimal2}から{year:year}には{tfr:decimal2}（95%区間 {range:decimal2}）になると推計されます。"
below: "{year:year}以降は人口置換水準（{level}）を下回ります。"
above: 推計の最終年でも人口置換水準（{level}）以上です。
no_country: "{countries}か国の出生率を推計しました。結果はすべてワークブックにあります。ここに表示する国は fertility.country で指定します。"
smoothed: 実績（平滑化）
replacement: 人口置換水準
figure:
  title: 合計特殊出生率の推移と推計
  alt: 合計特殊出生率の実績とシナリオ別の推計を折れ線で、参照シナリオの95%区間を帯で示しています。
  caption: 帯は参照シナリオの区間です。目標をすでに達成しているシナリオは参照シナリオと重なります。
tfr_table: 合計特殊出生率：{name}
method:
  ensemble: "推計は世界疾病負担研究（GBD 2021）の方法によります。各世代の女性が生涯に産む子どもの数を、教育年数、避妊の需要充足率、\
    およびデータがあれば5歳未満死亡率と人口密度から推計します。直近の実績とその傾向を起点とし、回復は仮定しません。\
    政策シナリオは、教育目標の達成、避妊需要の完全な充足、少子化対策、およびその三つすべてです。\
    国どうしの違いを将来に当てはめたものであり、政策の因果効果を測ったものではありません。"
  own_rates: "推計はこの国の出生率だけに基づきます。最近の傾向は10年ほどで収まるものとします。その後、高い出生率は他の国々と同じように低下を続け、低い出生率の回復は仮定しません。\
    少子化対策シナリオは、仮定した上昇分を加えたものです。教育と避妊のシナリオには、この国と他の国々の共変量が必要です。"
regions:
  heading: 世界と地域
  found: "{origin:year}には{countries:exact}か国中{now:exact}か国が人口置換水準を下回っていました。参照シナリオでは、{year:year}には{then:exact}か国になります。"
  no_women: 出生数とその割合を示すには、年齢別の fertility.women が必要です。
  title: 世界と地域の出生率
  alt: 置換水準を下回る国の数と、女性人口がある場合は地域別の出生率・出生数を、年次別に示した図。
  caption: 世界とは、この分析に含まれるすべての国のことです。縦線（{origin:year}）より後は参照シナリオの推計です。国の数は中心の推計値で数え、出生数には入力された女性人口を用いています。
  others: その他の地域
  all_countries: すべての国
skill:
  title: 未使用の年による出生率推計の検証
  test: "{first}年より前の情報だけで推計をやり直し、{first}～{last}年の実績と比べました（{countries}か国）。"
  better: すべての年齢階級で、出生率を据え置いた場合より誤差が小さくなりました。
  worse: "{groups:list}では、出生率を据え置いた場合より良くなりませんでした。"
  coverage: 合計特殊出生率の実績のうち95%区間に入ったのは{coverage:percent0}です。これより先の期間は検証していません。
  caption: スキルは、1 −（推計の二乗平均平方根誤差 ÷ 据え置きの同誤差）です。0を上回れば据え置きより良く、1なら完全です。

names:
  region: {world: 世界, unknown: 地域の指定なし}
  country: {world: 世界, study: 対象国}
  future:
    reference: 参照シナリオ
    education: 教育目標の達成
    contraception: 避妊需要の充足
    pronatal: 少子化対策
    combined: 三政策の複合
    low: 出生低位（95%下限）
    high: 出生高位（95%上限）
    given: 指定した出生率
tables:
  projection: シナリオ別の将来人口
  projection_balance: 出生・死亡・人口移動
  projection_step: 公式の人口との差
  fertility: 合計特殊出生率
  fertility_by_age: 年齢別出生率
  fertility_cohorts: コホート完結出生率
  fertility_regions: 地域別の出生率
  fertility_replacement: 置換水準を下回る年
  fertility_skill: 出生率推計のスキル
  fertility_published: 出生率の公表値
columns:
  donor_ages: 献血可能年齢の人口
  tfr: 合計特殊出生率
  births: 出生数
  deaths: 死亡数
  net_migration: 純移動数
  official: 公式の値
  difference: 差
  already_born: うち既に生まれた世代
  born_later: うち今後生まれる世代
  country: 国
  asfr: 年齢別出生率
  births_lo95: 出生数の95%下限
  births_hi95: 出生数の95%上限
  birth_share: 出生数の割合
  below_replacement: 置換水準を下回る国の数
  cohort: 出生年
  completed: 完結済み
  ccf50: 50歳時の累積出生率
  ensemble: アンサンブル（接続前）
  first_below: 初めて置換水準を下回る年
  below_from: 置換水準割れの開始年
  chosen: 対象国
  first_year: 開始年
  last_year: 終了年
  countries: 国の数
  rmse: 誤差（RMSE）
  rmse_constant: 据え置きの誤差
  skill: スキル
  coverage95: 95%区間に入った割合

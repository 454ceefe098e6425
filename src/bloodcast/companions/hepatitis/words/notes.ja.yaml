no_donations: 感染性の献血の見込み数は省略しました。献血データかresidual_risk.donations_per_yearが必要です。
carrier_ages: キャリア数は{year}年の人口のうち{span}歳だけを対象としています。初回献血者からは他の年齢の状況は分からず、献血者は同年代より健康なため、実際の人数はこれより多いと考えられます。
untested_strata: "{virus}：{span}歳の人口の{left:.1%}は検査数のない層に属しており、そのキャリアは含まれていません。"
all_positives_carry: "{virus}：陽性者をすべてキャリアとみなしました。抗体検査の場合はviraemic_shareを設定してください。"
unreached_states: 自然史：{islands}に到達する人がいません。状態名の表記がすべての行で同じか確認してください。
dead_ends: 自然史：{ends}からの推移は表にないため、その先には進行しないものとしました。
no_background_mortality: 自然史：背景死亡率が与えられていないため、他の死因で死亡しない場合のリスクです。
no_seroconverters: 陽転者数が与えられていない検査法については、残存リスクの区間を示していません。
partial_transitions: 自然史：{partial}は一部の年齢または性別の行がないため、その確率を0としました。
mortality_ends: 自然史：死亡率の表は{top}歳までです。それより上の年齢には{top}歳の値を用いました。
most_tested: "キャリア：初回献血者の検査数が人口の{share:.0%}を超えています（{cell}）。人口の`unit`と、再来献血者が含まれていないかを確認してください。正しい場合はhepatitis.check_scale: falseを設定してください。"
many_positive: "キャリア：陽性の割合が{share:.0%}を超えており（{cell}）、献血者としては多すぎます。検査数が千人単位であれば`unit: {{tested: 1000}}`を追加し、正しい場合はhepatitis.check_scale: falseを設定してください。"
odd_incidence: "残存リスク：{assay}の罹患率が10万人年あたり{low:g}～{high:,}の範囲外で、献血者では考えにくい値です。1人年あたりであれば`unit: {{incidence: 100000}}`を、人年が千単位であれば`unit: {{person_years: 1000}}`をassaysに追加してください。正しい場合はhepatitis.check_scale: falseを設定してください。"
short_window: "残存リスク：{assay}のウインドウ期間を{days:g}日として読み込みましたが、この種の検査としては短すぎます。週単位であればassaysに`unit: {{window_days: 7}}`を追加し、正しい場合はhepatitis.check_scale: falseを設定してください。"
no_limits: 自然史：推移確率の信頼限界（lowとhighの列）がないため、区間を示していません。
some_limits: 自然史：区間の計算では、信頼限界のない次の確率を既知としました：{known}。
undiagnosed_estimated: "{virus}：4分類のうち感染を知らないキャリアは初回献血者からの推計で、その年齢だけが対象です。他の分類が全年齢の値であれば、その割合は過小になります。"
blank_classes: "{virus}：hepatitis.care.classesに{blank}の値がないため、4分類の合計と割合は示していません。"

title: 率の分析
fitted_until: "{origin:year}までのデータにモデルを当てはめました。"
spaced: 件数が複数年の合計である場合、年はその年に始まる期間全体を表します。
who: {female: 女性では, male: 男性では, all: 全体では}
compared: "{who}、{year:year}の実績は{observed:exact}件で、原著どおりのAPCモデルの推計は{apc:exact}件、傾向を減衰させた推計は{damped:count}件（80%区間 {interval:count}）でした。"
projected: "{who}、傾向を減衰させたAPCモデルによる{year:year}の推計は{damped:count}件（80%区間 {interval:count}）です。原著どおりのAPCモデルでは{apc:count}件です。"
models: 原著どおりのACとAPCは、最後の時代効果を据え置き、新しいコホートには最後のコホート効果を用います。ほかのAPC推計は、全体の傾向をそのまま延長するか、減衰させるか、延長しないかが異なります。nordpredは5年刻みのデータに限り、直近の数期間の傾向を減衰させて延長します。区間は、これまでの傾向の変わりやすさと、各モデルが過去の時点から推計した場合の誤差に基づくため、過去に例のない傾向の転換があれば実績が区間を外れることがあります。
events: 件数
first_age: 年齢（階級の下限）
by_model: モデル別の推計件数
totals:
  title: 件数の当てはめと推計
  alt: 各年の実績を点で、各モデルの推計を線で示した図。
  caption: 網かけは、傾向を減衰させたAPCモデルの予測区間です。
by_age:
  title: "{year:year}の年齢別件数"
  alt: 各モデルの年齢別の推計件数と、判明している場合はその実績を示した図。
ties:
  why: 原著どおりのAPC推計は、どの2つのコホートの効果を等しいと置くかによって変わります。当てはまりは変わらないため、どの制約が正しいかはデータからは決められません。{year:year}の推計の幅は次のとおりです。
  span: "{who}、{count}通りの制約で{span:count}件です。"
rates:
  title: 率の推移
  alt: 各年の率の実績を点で、モデルの値を線で、全年齢と一部の年齢階級について示した図。
  caption: 点は実績です。線は{origin:year}まではAPCモデルの当てはめ、その後は傾向を減衰させた推計です。年齢調整率はその年の年齢構成を基準としており、高齢化の影響を含みません。
  all: 全年齢
  ages: 一部の年齢階級
  crude: 粗率
  standardised: 年齢調整率
  axis: 率（10万対）
  cut_off: 当てはめの終点
surfaces:
  title: 年齢・年次別の率（実績とモデル）
  alt: 年齢と年次ごとの率を色の濃さで表し、実績とモデルを同じ尺度で並べた図。
  caption: 同じ世代は右上がりの対角線上に並びます。モデルはAPCモデルの当てはめで、その終点より後は傾向を減衰させた推計です。
  hatched: 斜線の部分は少数のため表示していません。
  observed: 実績
  predicted: モデル
effects:
  title: 年齢・時代・コホートの効果
  alt: APCモデルによる率比と95%区間を3つの図で示したもの。
  caption: 率比と95%区間。曲がり方はデータで決まりますが、傾きは制約の置き方で変わります。件数のない水準は示していません。
  ratio: 率比
  age: 年齢
  period: 年
  cohort: 年－年齢
fit:
  title: モデルの当てはまり
  caption: 過分散が1を大きく超える場合、偶然を上回るばらつきがあります。R²はほとんどのモデルで1に近くなります。
tables:
  rate_study: 率の分析：推計件数と実績
  rate_study_ties: 率の分析：制約別のAPC推計
  rate_study_effects: 率の分析：効果
  rate_study_fit: 率の分析：モデルの当てはまり
columns:
  predicted: 推計
  error: 実績との差
  exposure: 人年
  stage: 当てはめ・推計の別
  observed_rate: 実績の率（10万対）
  predicted_rate: 推計の率（10万対）
  observed_standardised: 実績の年齢調整率
  predicted_standardised: 推計の年齢調整率
names:
  model:
    apc_drift: APC（傾向を延長）
    apc_damped: APC（傾向を減衰）
    apc_zero_drift: APC（傾向なし）
    nordpred_power5: nordpred（5乗）
    nordpred_log: nordpred（対数）

title: 推計は信頼できるか
warnings: 注意事項
read_first: 結果を引用する前に確認してください
no_warnings: 分析のどの段階でも警告はありませんでした。
one_year: 1年先
years_ahead: 最長{years}年先
supply:
  heading: 献血者数の推計の検証
  untested: 献血のデータの期間が短く、過去の年での検証ができません。精度は不明で、重みと区間は既定値に基づいています。
  error: 過去の各時点までのデータだけで{span}を推計したところ、推奨モデルの献血者総数の誤差は平均{error:percent}でした。
  replay: 過去の時点からの献血者数の推計と実績
  horizons: 推計年数別にみた献血者数の誤差と区間の的中率
  scores: モデル別の精度（5年先まで）
demand:
  heading: 需要の推計の検証
  untested: 使用単位数のデータの期間が短く、過去の年での検証ができません。需要の推計の精度は不明で、重みと区間は既定値に基づいています。
  error: 過去の各時点までのデータだけで{span}を推計したところ、推奨手法の使用単位数の誤差は平均{error:percent}でした。
  replay: 過去の時点からの使用単位数の推計と実績
  axis: 年間の単位数
  horizons: 推計年数別にみた需要の誤差と区間の的中率
  scores: 需要の推計手法別の精度（5年先まで）
  group_error: 製剤別の誤差
benchmark:
  better: 直近の率を据え置くだけの方法（誤差{error:percent}）より良い結果です。
  worse: 直近の率を据え置くだけの方法（誤差{error:percent}）のほうが良い結果でした。
  same: 直近の率を据え置くだけの方法（誤差{error:percent}）と同程度です。
coverage: 実績が区間に収まった割合は、80%区間で{narrow:percent0}、95%区間で{wide:percent0}でした。
few: 検証できた推計は{count:exact}件のみで、精度を判断するには不十分です。
overlap: この{count:exact}件の推計は期間が重なっているため、件数ほど強い根拠にはなりません。
replay:
  alt: 実績の推移に、過去の各年を基準とした推計を細線で重ねた折れ線グラフ。
  caption: 細線はそれぞれ、推計に使った最後の年から最長{years}年先までを示します。縦軸は0から始まっていません。
horizon:
  title: 推計年数別の誤差
  alt: 推奨モデル、献血率据え置き、論文のモデルについて、推計年数別の平均誤差を示した折れ線グラフ。
  axis: 平均誤差
  caption: 低いほど良い結果です。年齢階級別の誤差は、各階級の誤差を相殺させずに合計したものです。先の年ほど検証できた件数は少なくなります。
  own: 誤差（推奨）
  benchmark: 誤差（{name}）
scores: 誤差は実績の総数に対する割合で、偏りが正なら過大推計です。区間の的中率は、それぞれ80%、95%に近いほど適切です。重みは推奨モデルに占める割合です。
weights: 推奨モデルでの重み
tables:
  accuracy: 推計年数別の検証結果（0は1～5年先の平均）
  weights: 推奨モデルでの重み
  backtest: 過去の時点からの献血者数の推計と実績
  backtest_units: 過去の時点からの使用単位数の推計と実績
columns:
  side: 供給・需要
  horizon: 推計年数（年先）
  forecasts: 検証件数
  total_error: 総数の誤差
  group_error: 年齢階級別の誤差
  bias: 偏り
  coverage80: 80%区間の的中率
  coverage95: 95%区間の的中率
  interval_score: 区間スコア
  weight: 重み

title: 過去の推計と実績
came: "{year:year}の献血者数（延べ）は{observed:exact}人でした。"
ours: "{origin:year}までのデータで本報告書の手法により推計すると{forecast:rounded}人で、{miss}でした。"
theirs_one: 公表されていた推計は、{miss}でした。
theirs: 公表されていた推計は、最も近いもので{best}、最も離れたもので{worst}でした。
worst: 5年先までの推計で本手法が最も外れたのは、{origin:year}時点からの{year:year}の推計で、{miss}でした。
high: 実績より{miss:percent}多い値
low: 実績より{miss:percent}少ない値
exact: 実績との差は0.1%未満
from: 本手法（{origin:year}までのデータ）
what_came: 実績
figure: 献血者数の過去の推計と実績
alt: 各年の献血者数の実績に、過去の時点からの推計とその80%区間、公表されていた推計を重ねた折れ線グラフ。
table: "{year:year}の献血者数の推計"
rerun: 本手法の値は、当時までの献血実績と現在得られている人口を用いて、今回あらためて計算したものです。
advantage: また本手法は公表推計より後に作られたため、この比較は本手法に有利です。
all_published: 実績が判明した献血者数の公表推計
published_units: 実績が判明した使用単位数の公表推計
shortfall: 過去の時点からの不足数の推計（5年先まで、{count:exact}件）の誤差は平均で必要数の{error:percent}で、実績の{held:percent0}が80%区間に収まりました。
tables:
  backtest_gap: 過去の時点からの不足数の推計と実績
columns:
  given: 献血者数の実績
  needed: 必要数の実績
  made_by: 推計の出所
  miss: 実績との差
  our_miss: 本手法の実績との差

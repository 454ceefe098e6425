regional_shares_held: 将来推計人口に地域別の値がないため、各地域の性・年齢別の構成比を{year}年の値で固定しました。
rebased: 将来推計人口は{year}年の実績と{jump:+.1%}の差があったため、実績に合わせて補正しました。
jump: "将来推計人口の出発点は{year}年の実績と{jump:+.1%}の差があります。population.rebase: true で実績に合わせられます。"
bands_split: 年齢階級別の人口は、各階級の合計を保ったまま各歳に分割しました。
long_gap: "{start}年から{end}年の間の人口がありません。この期間の補間は粗いものです。"
interpolated: 人口が与えられていない{years}年分は、出生コホートに沿って補間しました。

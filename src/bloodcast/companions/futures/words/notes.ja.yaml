untested: 出生率推計の検証は行っていません。検証には{first}年より前の出生率が{needed}年分必要です。
pronatal_size: 少子化対策シナリオは、合計特殊出生率が{below:g}を下回った年から{years}年かけて{rise:g}上昇すると仮定しています。この大きさは設定値であり、推定値ではありません。
covariate_trend: 途中で終わる出生率の共変量は、直近{years}年の傾向を毎年{fading:.0%}ずつ弱めながら延長しています。教育年数だけは弱めず、S字曲線に沿って延長しています。
own_rates: "{countries}か国中{alone}か国の出生率は、共変量を使わず自国の出生率だけから推計しています。これらの国には教育・避妊・複合のシナリオはありません。"
own_fall: 共変量のない国では、合計特殊出生率が{settled}を上回る場合、最近の傾向が収まるにつれて、その差が毎年{fall:.1%}ずつ縮むものとしました。世界各国の過去の推移に最もよく合う速さです。
filled_from_region: "{count}か国（{listed}）の出生率データは{origin}年より前に終わるため、残りの年は地域の傾向から補っています。"
no_consecutive_years: fertility.rates に連続する年がなく、各行を1年分として読んでいます。複数年の期間の値であれば fertility.period_years を設定してください。
world_mean: 世界の出生率は、{countries}か国中{count}か国を fertility.women（{weights:weights}）で加重平均したものです。重みはどのシナリオでも同じです。
reversed_effects: この推定では、教育や避妊の普及が出生率を高める結果になっています。共変量どうしの相関が強く、効果を分離できていない可能性があるため、これらのシナリオは信頼できません。国の数を増やすと改善します。
covariates_unused: "{origin}年起点の出生率推計では共変量を使っていません。共変量と、15歳から49歳まで追跡できるコホートの両方がある国が{needed}か国未満のためです。"
stale_countries: 次の国の出生率は{origin}年よりかなり前に終わっています：{early}。その後{origin}年までの値は外挿であり、その誤差は予測区間に含まれません。新しい年を追加するか、observed_until を早めてください。
starts_late: "{source} は{first}年から始まるため、{start}年からそれまでの間にも同年の値を使っています。"
ends_early: "{source} は{last}年で終わるため、人口推計ではそれ以降も同年の値を据え置いています。"
no_migration: projection.migration の指定がないため、将来人口は国際人口移動がないものとして推計しています。
migrants_without_ages: 純移動数に年齢の内訳がないため、20代を頂点とする標準的な年齢分布で配分しています。
migrants_of_one_sex: projection.migration には男女の一方しかないため、もう一方の純移動数を0としています。
migration_skips_years: "projection.migrationには値のない年があります。値は期間の合計ではなく、1年あたりの移動数として扱いました。"
migration_in_periods: "projection.migrationの値は{years}年おきで、それぞれ1年間の移動数として読み込みました。期間の合計であればprojection.migration_years: {years}を、1年あたりであれば1を設定してください。"
migration_divided: "projection.migrationの各値は{years}年間の合計として、各年に均等に配分しました。"
many_migrants: "projection.migrationの{year}年の純移動数は{migrants:,.0f}人で、1年間で基準人口の{share:.1%}にあたります。5年間の合計であればprojection.migration_years: 5を、正しい場合はprojection.check_scale: falseを設定してください。"
few_migrants: "人口{people:,.0f}人に対し、projection.migrationの移動数は最大でも年{migrants:,.0f}人です。千人単位であれば`unit: 1000`を追加し、正しい場合はprojection.check_scale: falseを設定してください。"
many_deaths: "projection.mortalityでは{year}年に人口の{share:.1%}が死亡することになり、平時のどの国よりも高い値です。5歳階級の間に死亡する確率（nqx）であればprojection.mortality_per_band: trueを、正しい場合はprojection.check_scale: falseを設定してください。"
unmet_emigration: projection.migration の転出超過数が一部の年齢で人口を上回るため、転出を人口の範囲に抑えています。単位を確認してください。
another_population: "{year}年の人口は、将来人口シナリオでは{ours:,.0f}人、この分析の人口では{theirs:,.0f}人です。projection.base が同じ人口かどうかと、その単位を確認してください。"

names:
  weights: {by_age: 年齢別の女性人口, all_ages: 年齢区分のない値}

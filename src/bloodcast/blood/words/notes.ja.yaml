no_supply: 供給の推計には donations.counts または donations.records と人口が必要です。
no_register: マルコフモデルには、連続する2年分の献血者の個票（donations.records）が必要です。
no_demand: 需要の推計には、供給単位数（demand.units）と demand.donations_per_unit が必要です。
no_gap: 不足数と目標献血率の算出には、供給と需要の両方が必要です。
unknown_shared: "{files}: {value:quantity}の{share:.2%}は{name:breakdown}が不明です。合計に含め、判明分の構成比で按分しました。"
tables_differ: "{first} と {later} は{years}で一致しません（{value:quantity}の差は最大で{most}の{moved:,.0f}、{share:.2%}）。前者の値を用い、後者は構成比のみを用いています。"
names:
  breakdown: {region: 地域, sex: 性別, age: 年齢}
  quantity: {donations: 献血者数, units: 供給単位数}

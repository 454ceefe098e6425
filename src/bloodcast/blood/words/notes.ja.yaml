no_supply: 供給の推計には donations.counts または donations.records と人口が必要です。
no_register: マルコフモデルには、連続する2年分の献血者の個票（donations.records）が必要です。
no_demand: 需要の推計には、供給単位数（demand.units）と demand.donations_per_unit が必要です。
no_gap: 不足数と目標献血率の算出には、供給と需要の両方が必要です。

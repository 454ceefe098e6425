names:
  sex: {female: 女性, male: 男性, all: 男女計}

origins_differ: 需要は{demand}年までの供給単位数から、供給は{supply}年までの献血者数から推計しています。
target_observed: 目標年の{wanted}年はすでに実績があるため、目標は{year}年について設定しました。

names:
  sex: {female: 女性, male: 男性, all: 男女計}

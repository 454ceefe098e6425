# The lists under `names` serve every package's notes.
names:
  sex: {female: female, male: male, all: all}

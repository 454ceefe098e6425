# All four parts of the hepatitis analysis; each runs without the others. docs/hepatitis.md describes every key.
# The data is made up, except for the rows whose `source` column names a paper.
name: Hepatitis example
simulated: true

hepatitis:
  carriers:
    first_time_donors: {files: first_time_donors.csv}
    viraemic_share: {HCV: 0.7}        # the test finds antibody, and 70% of those who have it carry the virus
    population: {files: population.csv}

  care:
    classes: {files: classes.csv}     # without a column `undiagnosed`, those are the estimate above
    cascade: {files: cascade.csv}

  natural_history:
    transitions: {files: transitions.csv}   # F0 to F4 are stages of fibrosis, and F4 is cirrhosis
    mortality: {files: mortality.csv}
    death_states: [liver_death]
    start: F0
    start_ages: [40]
    years: 40
    treatment:
      moves: {F1: cured, F2: cured, F3: cured, F4: cured_F4}
      uptake: 0.1
      success: 0.95
      from_year: 10

  residual_risk:
    assays: {files: assays.csv}
    donations_per_year: 400000        # a study with donations uses its supply forecast instead

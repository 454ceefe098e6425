title: Population futures
finding: People aged {ages:ages} number {now:count} in {start:year} and {then:count} in {year:year} ({future:future}).
spread: Across the futures of fertility, that ranges from {range:count}.
delay: No change in births can add or remove a donor before {year:year}, when the first of these children are {age}.
gap:
  variants: That range covers all demand variants too.
  short: If people go on giving and using blood at the same rates, {year:year} falls short by {size:count} donations.
  spare: If people go on giving and using blood at the same rates, {year:year} has {size:count} donations to spare.
  either: If people go on giving and using blood at the same rates, {year:year} lies between {spare:count} donations to spare and {short:count} short.
limits:
  title: This is far beyond any back-test
  untested: These are what-ifs, not forecasts. No test of this report reaches so far ahead, and no target should be set from them.
  held: Past the end of the main forecast, donations and use of blood per person stay as they are at each age. Decades of change in either could outweigh every difference shown here.
  shortfall: A shortfall is the extra recruitment needed if behaviour stays as it is. It does not predict empty shelves.
  births: The futures differ in births alone. They share one path of mortality and migration, so their spread understates the uncertainty.
low_to_high: Low to high fertility
official: Official population
baseline: Main forecast (official population)
axis: {tfr: Children per woman, births: Births a year, donor_ages: People, population: People, below_replacement: Countries}
people:
  title: Fertility, births and population under each future
  alt: Four panels show the total fertility rate, births, people of donor age and all people by year, with a line for each future.
  tfr: Total fertility rate
  births: Births
  donor_ages: People aged {ages:ages}
  population: All people
blood:
  title: Blood under each future
  alt: Panels show donations by year, with a line for each future and for the main forecast.
  caption: The lines differ in population only. They carry none of the uncertainty in how people give or use blood.
table:
  title: The futures in {year:year}
  caption: Supply, need and shortfall are donations a year. A negative shortfall is a surplus.
step:
  title: The step from the official projection
  why: The rest of this report uses the official population. The futures are projected afresh from a base year, with their own mortality and migration, so they part from it even before births matter.
  size: >-
    In {year:year} the official figure for ages {ages:ages} is {official:count}, and this projection ({future:future})
    differs by {difference:+count} ({share:+percent}). Of that, {already_born:+count} is among people already born
    in the base year, and comes from the base, mortality and migration. The other {born_later:+count} is among those
    born later: it comes from births, and from the migrants in those generations.
  supply: In {year:year}, the last year of the main forecast, the change of population moves supply by {change:+percent}.
  table: People aged {ages:ages}, official and projected here

fertility_title: Fertility
tfr_finding: "{name}: the total fertility rate goes from {now:decimal2} in {then:year} to {tfr:decimal2} in {year:year} (95% interval {range:decimal2})."
below: It is under the replacement level of {level} from {year:year} on.
above: It ends at or above the replacement level of {level}.
no_country: Fertility was forecast for {countries} countries; the workbook has them all. Set fertility.country to see one here.
smoothed: Past, smoothed
replacement: Replacement level
figure:
  title: Total fertility rate, past and future
  alt: Lines show the past total fertility rate and its forecast under each scenario, with a 95% band around the reference.
  caption: The band belongs to the reference. A scenario whose target is already met lies on the reference.
tfr_table: "Total fertility rate: {name}"
method:
  ensemble: >-
    The forecast follows the Global Burden of Disease Study 2021. It relates the number of children that each
    generation of women has to their schooling, their access to contraception and, where given, child mortality and
    population density. It starts from the last observed rates and their trend, and assumes no recovery. The policy scenarios
    meet a target for schooling, meet all need for contraception, add pro-natal policy, or do all three. They carry
    differences between countries over to the future, and do not measure what a policy would cause.
  own_rates: >-
    The forecast rests on this country's own rates alone: their recent trend fades within about ten years. High
    fertility then goes on falling, as it has in other countries, and low fertility is not assumed to recover. The pro-natal scenario adds an assumed rise. Scenarios for schooling and contraception need
    covariates for this and other countries.
regions:
  heading: The world and its regions
  found: >-
    In {origin:year}, {now:exact} of the {countries:exact} countries were under replacement. In the reference forecast,
    {then:exact} are by {year:year}.
  no_women: Births and their shares need fertility.women by age.
  title: Fertility in the world and its regions
  alt: Panels by year show the countries under replacement and, where women are given, fertility and births by region.
  caption: >-
    The world is all the countries in this study. The reference forecast starts at the upright line, after {origin:year}.
    Countries are counted by their central forecast, and births use the numbers of women as given.
  others: Other regions
  all_countries: All countries
skill:
  title: How the fertility forecast did on years it had not seen
  test: "The forecast was made again from what came before {first}, and compared with {first} to {last} (countries: {countries})."
  better: It beat holding the rates constant in every age group.
  worse: It did no better than holding the rates constant at ages {groups:list}.
  coverage: Its 95% intervals held {coverage:percent0} of the total fertility rates. Nothing further ahead has been tested.
  caption: Skill is 1 minus the forecast's root mean squared error over that of constant rates. Above 0 is better; 1 is perfect.

names:
  region: {world: World, unknown: No region given}
  country: {world: World, study: This country}
  future:
    reference: Reference
    education: Education target
    contraception: Contraception target
    pronatal: Pro-natal policy
    combined: All three policies
    low: Low fertility (95% limit)
    high: High fertility (95% limit)
    given: Given rates
tables:
  projection: Population futures
  projection_balance: Births, deaths and migration
  projection_step: Step from official population
  fertility: Total fertility rate
  fertility_by_age: Fertility by age
  fertility_cohorts: Completed cohort fertility
  fertility_regions: Fertility by region
  fertility_replacement: Fall below replacement
  fertility_skill: Fertility forecast skill
  fertility_published: Published fertility
columns:
  donor_ages: People of donor age
  tfr: Total fertility rate
  births: Births
  deaths: Deaths
  net_migration: Net migration
  official: Official
  difference: Difference
  already_born: "Of it: already born"
  born_later: "Of it: born later"
  country: Country
  asfr: Births per woman and year
  births_lo95: Births, 95% lower
  births_hi95: Births, 95% upper
  birth_share: Share of births
  below_replacement: Countries under replacement
  cohort: Year of birth
  completed: Completed
  ccf50: Children by age 50
  ensemble: Ensemble, before anchoring
  first_below: First under replacement
  below_from: Under replacement from
  chosen: The study's country
  first_year: First year
  last_year: Last year
  countries: Countries
  rmse: Error (RMSE)
  rmse_constant: Error of constant rates
  skill: Skill
  coverage95: Inside the 95% interval
